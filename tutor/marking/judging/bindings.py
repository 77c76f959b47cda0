"""One meaning for each name in an equality. A far-fetched meaning is not offered, in case it came out true."""

import math
from dataclasses import dataclass, replace
from heapq import nsmallest

from tutor.files.units import LENGTHS
from tutor.marking import tolerances as tol
from tutor.marking.judging.context import Context
from tutor.marking.judging.cuts import CutChooser
from tutor.marking.judging.directions import is_a_direction
from tutor.marking.judging.equality import Equality
from tutor.marking.judging.places import Setting
from tutor.marking.judging.stations import cuts_at
from tutor.marking.names.meanings import Constant, Coordinate, InternalName, Option
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Aspect, Expression, Reference
from tutor.marking.truth import Kind, Quantity
from tutor.notation import tree as t

Choice = dict[Reference, Option]


@dataclass(frozen=True)
class Binder:
    context: Context
    equality: Equality
    cuts: CutChooser

    def choices(self, left: Expression, right: Expression, setting: Setting | None) -> list[Choice]:
        """A name means one thing throughout a line, and two undeclared names mean two things."""
        names = e.references(left, right)
        is_result = isinstance(left, e.Name | e.At) and not self.context.names.has_forces(right)
        options = [self._meanings(name, setting, is_subject=is_result and name is names[0]) for name in names]
        is_guessing = any(option.strain for each in options for option in each)
        most = tol.MOST_GUESSED_BINDINGS if is_guessing else tol.MOST_BINDINGS
        choices: list[tuple[Option, ...]] = [()]
        for each in options:
            longer = ((*chosen, option) for chosen in choices for option in each if _is_distinct(option, chosen))
            choices = nsmallest(most, longer, key=lambda chosen: sum(option.strain for option in chosen))
        bound = (dict(zip(names, chosen, strict=True)) for chosen in choices)
        return [choice for choice in bound if not self._misreads_a_member(left, right, choice)]

    def _meanings(self, node: Reference, setting: Setting | None, *, is_subject: bool) -> list[Option]:
        if isinstance(node, e.At):
            names = [o.meaning for o in self.context.options(node.name.spelling) if isinstance(o.meaning, InternalName)]
            return [Option(quantity) for name in names[:1] for quantity in self.cuts.quantities_at(name, node)]
        found: list[Option] = []
        for option in self._offered(node.spelling):
            if isinstance(option.meaning, InternalName):
                found += [replace(option, meaning=q) for q in self.cuts.quantities(option.meaning, setting)]
            elif setting is not None or not isinstance(option.meaning, Coordinate):
                found.append(option)
        found = self._in_aspect(node, self._plainly_internal(found, setting, is_subject=is_subject))
        return sorted(found, key=lambda option: (option.strain, *self._unlikelihood(option, setting)))

    def _offered(self, spelling: str) -> list[Option]:
        """At a cut, V is the shear, and no guess at a reaction is made."""
        context, options = self.context, self.context.options(spelling)
        if spelling == "N" and not context.names.is_own(spelling) and (member := self._member_in_hand()):
            return [Option(member)]
        is_at_a_cut = self.cuts.is_of_a_cut or (self.cuts.is_placed and context.truth.problem.kind == "beam")
        is_own = context.names.is_own(spelling) and len(spelling) > 1
        if is_at_a_cut and not is_own and any(map(self._is_an_internal_name, options)):
            return [option for option in options if not option.guessed]
        return options

    def _is_an_internal_name(self, option: Option) -> bool:
        name = option.meaning
        return isinstance(name, InternalName) and not option.strain and name.applies_under(self.context.topic)

    def _member_in_hand(self) -> Quantity | None:
        """The two-force member that the heading names, unless the line is about a cut in another piece."""
        context, station = self.context, self.equality.station
        member, has_a_cut = context.heading.member, bool(self.equality.only_in or context.spot)
        if member is None or has_a_cut or (station and cuts_at(context, station)):
            return None
        is_on_it = station is None or station.joint in member.joints
        return context.truth.unknowns[member] if is_on_it else None

    def _unlikelihood(self, option: Option, setting: Setting | None) -> tuple[bool, bool]:
        """A force that does not exist comes last, and one that is not on the body in hand next."""
        if not isinstance(meaning := option.meaning, Quantity):
            return False, True
        on_the_body = any(meaning.source in body.unknowns for body in self.context.heading.bodies)
        return meaning.kind is Kind.PHANTOM, not (meaning.kind is Kind.INTERNAL if setting else on_the_body)

    def _plainly_internal(self, options: list[Option], setting: Setting | None, *, is_subject: bool) -> list[Option]:
        """The bending moment at B is not excused by a support's moment there being zero, nor M by a given's value."""
        internal = [option for option in options if _is_internal(option) and not option.strain]
        if not internal:
            return options
        has_no_rival = setting is not None and all(option in internal or _is_no_rival(option) for option in options)
        if not is_subject:
            return [option for option in options if not option.guessed] if has_no_rival else options
        if has_no_rival or (self.cuts.is_of_a_cut and not any(map(is_a_direction, self.equality.senses.words))):
            return internal
        return _without_phantoms(options)

    def _in_aspect(self, name: e.Name, options: list[Option]) -> list[Option]:
        if name.aspect is Aspect.SIZE and self.context.names.is_extreme(name.spelling):
            return [option for option in options if _kind(option) is Kind.SIZE][:1]
        if name.aspect is Aspect.SIZE:
            return [self._as_a_size(option) for option in options]
        if name.aspect is Aspect.ANY:
            return options
        return [option for option in options if _is_internal(option) == (name.aspect is Aspect.INTERNAL)]

    def _as_a_size(self, option: Option) -> Option:
        force = option.meaning
        if not isinstance(force, Quantity) or not force.has_a_sense or force.kind is Kind.PHANTOM:
            return option
        size = self.context.truth.size_of((force,), t.row(t.Sign("|"), force.math, t.Sign("|")))
        return replace(option, meaning=size)

    def _misreads_a_member(self, left: Expression, right: Expression, choice: Choice) -> bool:
        """A bare AB is the member's force, unless it is being given a length or is some named force's arm."""
        is_length = {name: kind is Kind.LENGTH for name, option in choice.items() if (kind := _kind(option))}
        either = [name for name in is_length if isinstance(name, e.Name) and self._is_force_or_length(name)]
        if isinstance(left, e.Name) and left in either and all(is_length[name] for name in is_length if name != left):
            return is_length[left] != self._is_given_a_length(left, right)
        if not any(map(is_length.get, either)) or _has_an_arm(is_length, left, right):
            return False
        return not all(is_length.values()) or self.context.names.has_forces(*either)

    def _is_force_or_length(self, name: e.Name) -> bool:
        kinds = set(map(_kind, self.context.options(name.spelling)))
        return Kind.LENGTH in kinds and not kinds.isdisjoint((Kind.BAR, Kind.PHANTOM))

    def _is_given_a_length(self, name: e.Name, value: Expression) -> bool:
        """By its unit, by Pythagoras, or as the rest of a chain. |CD| is whichever of the two its number is."""
        if units := [*e.units_in(value), *filter(None, [self.equality.final_unit])]:
            return all(unit in LENGTHS for each in units for unit, _ in each.powers)
        length = next(o.meaning for o in self.context.options(name.spelling) if _kind(o) is Kind.LENGTH)
        assert isinstance(length, Quantity)
        if name.aspect is Aspect.SIZE and not self.equality.senses.words and (number := e.signed_number(value)):
            world = self.context.truth.worlds[0]
            return math.isclose(float(number[1].text), length.value(world), rel_tol=tol.TWO_FIGURES)
        just_found = any(entry.claim.subject is length for entry in self.context.notebook.entries[-1:])
        return just_found or (isinstance(value, e.Call) and value.function == "sqrt")


def _kind(option: Option) -> Kind | None:
    return option.meaning.kind if isinstance(option.meaning, Quantity) else None


def _is_internal(option: Option) -> bool:
    return isinstance(option.meaning, Quantity) and option.meaning.unsigned_of.kind is Kind.INTERNAL


def _is_no_rival(option: Option) -> bool:
    return option.guessed or isinstance(option.meaning, Constant)


def _without_phantoms(options: list[Option]) -> list[Option]:
    return [option for option in options if _kind(option) is not Kind.PHANTOM]


def _has_an_arm(is_length: dict[Reference, bool], *sides: Expression) -> bool:
    """Whether a length multiplies a force."""
    products = (part for side in sides for part in e.walk(side) if isinstance(part, e.Product))
    return any({is_length.get(name) for name in e.references(part)} >= {True, False} for part in products)


def _is_distinct(option: Option, chosen: tuple[Option, ...]) -> bool:
    if isinstance(option.meaning, Constant) and option.meaning.load is None:
        return True
    return not any(other.meaning is option.meaning and (other.guessed or option.guessed) for other in chosen)
