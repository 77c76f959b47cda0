"""Lines that give a student's own name a meaning: theta = 53.13, tan α = 4/3, let F1 = F_AB, total load = 33 kN."""

from collections.abc import Sequence
from dataclasses import replace

from tutor.files.units import FORCES
from tutor.marking.examiner import Examiner
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.context import Context
from tutor.marking.judging.equality import Equality
from tutor.marking.judging.findings import Repair, Verdict
from tutor.marking.judging.interpretation import OpenNameError, claims_of
from tutor.marking.judging.rounding import alike
from tutor.marking.marks import Outcome
from tutor.marking.names.meanings import InternalName, Option, typeset
from tutor.marking.names.table import Alias, Definition, Names
from tutor.marking.read_as import as_read
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression
from tutor.marking.reading.statements import Side, UnreadableError
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.truth import Kind, Quantity
from tutor.marking.verdicts.chains import Chain
from tutor.notation import tree as t


def name_being_defined(first: Side, names: Names) -> tuple[str, str] | None:
    """The free name that a first side is, and the function round it if it is an angle's."""
    for reading in first:
        inside, function = (reading.argument, reading.function) if isinstance(reading, e.Call) else (reading, "")
        inside = inside.inside if isinstance(inside, e.Group) and function else inside
        if function not in ("", *e.RATIOS) or not isinstance(inside, e.Name) or inside.aspect is not e.Aspect.ANY:
            continue
        is_a_corner = function and not names.is_constant(inside.spelling) and not names.is_coordinate(inside.spelling)
        if names.is_free(inside.spelling) or is_a_corner:
            return inside.spelling, function
        if not function:
            return None
    return None


def is_about_a_force(chain: Chain) -> bool:
    """Whether the undeclared name that starts a chain stands for one of the structure's unknowns."""
    options = [option for name in e.spellings(chain.sides[0][0]) for option in chain.context.options(name)]
    if not any(isinstance(option.meaning, Quantity | InternalName) for option in options):
        return False
    about = [finding for finding in chain.trials() if finding.claim.lone and finding.claim.lone.kind is not Kind.LENGTH]
    if any(finding.verdict in (Verdict.CORRECT, Verdict.FOLLOWS) and not finding.claim.strain for finding in about):
        return True
    about = [finding for finding in about if not finding.claim.strain or finding.verdict is not Verdict.WRONG]
    return bool(about) and not _names_a_load(about[-1].claim, chain)


def _names_a_load(claim: Claim, chain: Chain) -> bool:
    """R1 = 4*6 may be the resultant of a load, M1 = 10*2 its moment, and F = 150 lb/ft its intensity."""
    context, subject, working = chain.context, claim.subject, e.split_unit(chain.sides[1][0])[0]
    if subject is None or (chain.label and chain.label.is_definite) or subject in context.notebook.used_on:
        return False
    if _is_in_no_unit_of(subject, claim):
        return True
    if claim.guesses and subject.unknown in context.truth.evident:  # H on a beam with no horizontal load
        return True
    if subject.kind is Kind.INTERNAL:
        if _is_only_spelt_like_the_shear(claim.left, context):
            return True
        if _is_placed(chain) or claim.is_in_x:
            return False
        if subject.dimension == "moment" and _is_one_term_with_a_load(working, context):
            return not context.truth.problem.wanted.sections
    return _has_the_size_of_a_load(claim, working, context)


def _is_in_no_unit_of(subject: Quantity, claim: Claim) -> bool:
    """Whether the claim's unit is that of an intensity, or has no force in it at all."""
    if not claim.has_wrong_unit or not claim.unit:
        return False
    is_an_intensity = subject.dimension == "force" and any(power < 0 for _, power in claim.unit.powers)
    return is_an_intensity or not any(unit in FORCES for unit, _ in claim.unit.powers)


def _is_only_spelt_like_the_shear(name: Expression, context: Context) -> bool:
    """As F is in F = wx."""
    if not isinstance(name, e.Name) or context.topic:
        return False
    return name.spelling[0] in "FS" and not context.names.internal_key(name.spelling)


def _is_placed(chain: Chain) -> bool:
    context, equation = chain.context, chain.equation
    return bool(context.heading.settings or context.spot or equation.station or equation.stretch)


def _is_one_term_with_a_load(working: Expression, context: Context) -> bool:
    numbers = [float(number.text) for number in e.numbers_in(working)]
    return not e.has(e.Terms, working) and any(alike(n, load) for n in numbers for load in context.truth.load_sizes)


def _has_the_size_of_a_load(claim: Claim, working: Expression, context: Context) -> bool:
    is_one_letter = isinstance(claim.left, e.Name) and len(claim.left.spelling) == 1
    could_be_one = bool(claim.strain) or is_one_letter or e.has(e.Product, working)
    size, loads = abs(claim.stated(claim.worlds[0], {}).value), context.truth.load_sizes
    gravity = context.truth.problem.gravity
    masses = [float(mass) for mass in gravity.masses if not mass.symbolic] if gravity else []
    return could_be_one and any(alike(size, load) for load in (*loads, sum(loads), *masses))


def name_a_force(examiner: Examiner, context: Context, spelling: str, meaning: Expression) -> Outcome:
    say, names = examiner.feedback.say, context.names
    assert isinstance(meaning, e.Name)
    options = [Option(option.meaning) for option in names.options(meaning.spelling) if not option.strain]
    forces = [o for o in options if not (isinstance(o.meaning, Quantity) and o.meaning.kind is Kind.LENGTH)] or options
    first = forces[0].meaning if forces else None
    if isinstance(first, Quantity) and first.key == "member":
        return examiner.feedback.slip(Repair(SlipKind.EXTRA_FORCE, "member", quantity=first), ())
    if first is None:
        return Outcome(Verdict.NOTE)
    names.enter(spelling, Alias(tuple(forces), declared=True))
    read = t.equals(typeset(spelling), first.math if isinstance(first, Quantity) else as_read(meaning))
    return Outcome(Verdict.NOTE, (read,), say("line.own-name"))


def define(examiner: Examiner, context: Context, name: tuple[str, str], sides: Sequence[Side]) -> Outcome:
    """The value is the last side that can be worked out. Any arithmetic on the way to it must be right."""
    say, names, (spelling, function) = examiner.feedback.say, context.names, name
    values = [value for side in sides if (value := _plain_reading(side, names)) is not None]
    left = t.Function(function, typeset(spelling)) if function else typeset(spelling)
    read = (t.equals(left, *(as_read(side[0]) for side in sides)),)
    if not values:
        return Outcome(Verdict.NOTE, read, say("line.formula"))
    numbers = [value for value in values if not names.has_forces(value)]
    value = (numbers or values)[-1]
    if isinstance(value, e.Name) and (not numbers or names.is_axial(value.spelling)) and not function:
        return name_a_force(examiner, context, spelling, value)
    agrees = all(_agree(context, earlier, value) for earlier in numbers[:-1])
    names.enter(spelling, Definition(e.Call("a" + function, value) if function else value, has_forces=not numbers))
    if not agrees:
        context.notebook.mistakes_on[context.line] = 1
        return examiner.feedback.slip(Repair(SlipKind.SOLVING), read)
    return Outcome(Verdict.NOTE, read, say("line.own-name"))


def _plain_reading(side: Side, names: Names) -> Expression | None:
    """The first in which every name is known. A member's name is its length, in a sum with no force in it."""

    def is_known(spelling: str) -> bool:
        return spelling == "g" or names.knows(spelling) or names.is_force(spelling)

    return next((reading for reading in side if all(map(is_known, e.spellings(reading)))), None)


def _agree(context: Context, first: Expression, last: Expression) -> bool:
    """With or without their units, since a side in the middle often has none."""
    equality = Equality((first, _without_units(first)), (last, _without_units(last)))
    try:
        claims: list[Claim] = claims_of(equality, context)
    except OpenNameError:
        return True
    if claims and not any(claim.computable for claim in claims):
        raise UnreadableError("value")
    scales = (e.Number(text) for text in ("1000", "0.001")) if e.units_in(last) else ()
    rescaled = [replace(c, left=e.Product((("*", e.Group(c.left)), ("*", scale)))) for scale in scales for c in claims]
    return not claims or any(claim.holds({}) for claim in (*claims, *rescaled))


def _without_units(value: Expression) -> Expression:
    def dropped(node: Expression) -> Expression:
        if not isinstance(node, e.Product):
            return node
        return e.Product(tuple(item for item in node.items if not isinstance(item[1], e.Unit)))

    bare = e.rebuilt(value, dropped)
    return bare.items[0][1] if isinstance(bare, e.Product) and len(bare.items) == 1 else bare
