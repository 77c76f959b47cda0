"""Every way in which an equality can fairly be meant, the plainest first."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from tutor.marking.judging.bindings import Binder
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.context import Context
from tutor.marking.judging.cuts import CutChooser
from tutor.marking.judging.directions import is_a_direction, ways
from tutor.marking.judging.equality import Equality
from tutor.marking.judging.headings import CutKind, heading_for
from tutor.marking.names.meanings import InternalName
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression
from tutor.marking.reading.statements import BodyHeading, BodyKind, Senses
from tutor.marking.tolerances import MOST_CLAIMS
from tutor.marking.truth import Kind, Quantity


class OpenNameError(Exception):
    """A name could stand for nothing in the problem, or for several things with nothing to choose between them."""

    def __init__(self, spelling: str) -> None:
        super().__init__(spelling)
        self.spelling = spelling


def claims_of(equality: Equality, context: Context) -> list[Claim]:
    ranked = sorted(product(enumerate(equality.left), enumerate(equality.right)), key=lambda p: p[0][0] + p[1][0])
    pairs = [(left, right) for (_, left), (_, right) in ranked]
    strangers = {pair: [name for name in e.spellings(*pair) if not context.options(name)] for pair in pairs}
    if all(strangers.values()):
        raise OpenNameError(strangers[pairs[0]][0])
    every = (claim for pair in pairs if not strangers[pair] for claim in _claims(*pair, equality, context))
    found = sorted(islice(every, MOST_CLAIMS), key=lambda claim: claim.strain)
    # In "A_x = 4N" the N is newtons, not four times the axial force.
    return [claim for claim in found if claim.subject] if found and found[0].subject else found


def _claims(left: Expression, right: Expression, equality: Equality, context: Context) -> Iterator[Claim]:
    truth, cuts = context.truth, CutChooser(context, equality)
    if isinstance(right, e.Name | e.At) and not context.names.has_forces(left):
        left, right = right, left
    plain = [
        option.meaning for name in e.spellings(left, right) for option in context.options(name) if not option.strain
    ]
    for setting in cuts.settings(plain):
        worlds = tuple(setting.worlds(truth) if setting else truth.worlds)
        for choice in Binder(context, equality, cuts).choices(left, right, setting):
            binding = {name: o.meaning for name, o in choice.items() if not isinstance(o.meaning, InternalName)}
            guesses = {name.spelling: o for name, o in choice.items() if o.guessed and isinstance(name, e.Name)}
            scope = replace(context.scope(setting), binding=binding)
            for value, unit in _with_units(left, right, equality, context):
                claim = Claim(left, value, scope, worlds, truth.typical, equality.label, unit=unit, guesses=guesses)
                yield from _with_senses(replace(claim, label=None) if claim.resolves else claim, equality, context)


def _with_units(
    left: Expression, right: Expression, equality: Equality, context: Context
) -> Iterator[tuple[Expression, e.Unit | None]]:
    """The right side, with any unit that belongs to the whole of it."""
    value, unit = e.split_unit(right)
    is_a_result = isinstance(left, e.Name | e.At) and not context.names.has_forces(right)
    if not is_a_result:
        yield right, None
    if is_a_result or (unit and isinstance(right, e.Terms)):
        yield value, unit
    if equality.is_middle and equality.final_unit and not e.units_in(right):
        yield right, equality.final_unit


def _with_senses(claim: Claim, equality: Equality, context: Context) -> Iterator[Claim]:
    senses, quantity = equality.senses, claim.lone
    if not senses.words or quantity is None or quantity.kind is Kind.PHANTOM:
        yield claim
        return
    if not (any(map(is_a_direction, senses.words)) and _stands_beside_a_reaction(claim, quantity, context)):
        said = [_ways_on(quantity, each, claim, context) for each in (senses, senses.also) if each]
        for way in (way for way in said[0] if way in said[-1]):
            yield from _with_size_only(replace(claim, way=way))
    if equality.is_middle:
        yield claim


def _ways_on(quantity: Quantity, senses: Senses, claim: Claim, context: Context) -> list[int]:
    """As seen from the piece or pin that the words name, or else from the heading."""
    seen_from, source = context.heading, quantity.source
    if senses.on:
        seen_from = heading_for(BodyHeading(BodyKind.PART, senses.on), context.truth)
    elif senses.on_the_pin and source is not None and source.superscript:
        seen_from = heading_for(BodyHeading(BodyKind.JOINT, source.joints[:1]), context.truth)
    return ways(quantity, senses.words, seen_from, claim.worlds[0])


def _stands_beside_a_reaction(claim: Claim, quantity: Quantity, context: Context) -> bool:
    """A direction, as in "M_A = 50 cw", is said of the reaction; for the bending moment there either turn could do."""
    if quantity.line is not None or context.heading.kind is CutKind.POINT or not isinstance(claim.left, e.Name):
        return False
    world, meanings = claim.worlds[0], (o.meaning for o in context.options(claim.left.spelling) if not o.strain)
    reactions = (meaning for meaning in meanings if isinstance(meaning, Quantity) and meaning.kind is Kind.REACTION)
    return any(math.isclose(abs(reaction.value(world)), abs(quantity.value(world))) for reaction in reactions)


def _with_size_only(claim: Claim) -> Iterator[Claim]:
    """In −7.07 kN (C) the minus and the (C) say the same thing. In −10 kN → the arrow may be how it was drawn."""
    try:
        negative = claim.subject and all(claim.stated(world, {}).value * claim.way < 0 for world in claim.worlds)
    except (ArithmeticError, ValueError):
        negative = False
    if negative:
        yield replace(claim, right=e.negated(claim.right))
    if not negative or claim.quantities[0].kind is not Kind.BAR:
        yield claim
