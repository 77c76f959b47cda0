"""Mark an equation: first what kind of line it is, then each equality in its chain."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tutor.files.units import FORCES, LENGTHS
from tutor.marking.examiner import Examiner
from tutor.marking.judging import vectors
from tutor.marking.judging.context import Context
from tutor.marking.judging.findings import Repair, Verdict
from tutor.marking.judging.interpretation import OpenNameError
from tutor.marking.judging.locations import located, stated_spots
from tutor.marking.judging.rounding import alike
from tutor.marking.marks import Outcome
from tutor.marking.names.meanings import normal, typeset
from tutor.marking.names.table import Alias, Definition, Familiarity
from tutor.marking.read_as import as_read
from tutor.marking.reading import expressions as e
from tutor.marking.reading.sides import has_unknowns
from tutor.marking.reading.statements import BodyKind, Equation, Label, Landmark, Location, Side, Station
from tutor.marking.reading.vocabulary import AXIAL_SENSES
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.verdicts.chains import Chain
from tutor.marking.verdicts.own_names import define, is_about_a_force, name_being_defined
from tutor.notation import tree as t


def mark_location(examiner: Examiner, context: Context, location: Location) -> Outcome:
    """A bare x = 3 only says where the next values are, unless an equation for it has just been written."""
    feedback = examiner.feedback
    read, found = feedback.station(location.station), located(context, location)
    is_claimed = location.landmark is not Landmark.ANY or bool(context.sought)
    context.go_to(found.spots if found else tuple(stated_spots(context, location)))
    was_sought, context.sought = context.sought, ()
    if found and was_sought:
        context.sought, context.is_solved = was_sought, True
    if found:
        return feedback.right(read, found.slips)
    if not is_claimed or (location.landmark is Landmark.ANY and not context.spot):  # a root off the member
        context.sought = was_sought
        return Outcome(Verdict.NOTE, read)
    context.notebook.mistakes_on[context.line] = 1
    return feedback.slip(Repair(SlipKind.SOLVING, location.landmark), read)


def mark_equation(examiner: Examiner, context: Context, equation: Equation) -> Iterator[Outcome]:
    if equation.continues:
        is_next = context.last_side and context.last_side_line >= context.line_before
        before = (context.last_side,) if is_next else ()
        equation = replace(equation, sides=(*before, *equation.sides), continues=False)
        equation = equation if before else replace(equation, label=context.label, in_prose=True)
    context.last_side_line = context.line
    yield from _EquationLine(examiner, context, equation).outcomes()


def _is_of_length(unit: e.Unit) -> bool:
    return all(name in LENGTHS for name, _ in unit.powers)


@dataclass(frozen=True)
class _EquationLine:
    examiner: Examiner
    context: Context
    equation: Equation

    def outcomes(self) -> Iterator[Outcome]:
        context, equation = self.context, self.equation
        sides = [tuple(map(context.names.expanded, side)) for side in equation.sides]
        has_forces = self._has_forces(equation.sides[0])
        context.last_side = equation.sides[0] if has_forces or self._name else equation.sides[-1]
        if self._is_of_vectors(sides):
            yield from self._vectors(sides)
        elif equation.apart and all(sides[:2]) and not self._chain(sides[:2]).holds():
            yield from (outcome for part in equation.apart for outcome in mark_equation(self.examiner, context, part))
        elif location := self._location(sides):
            yield mark_location(self.examiner, context, location)
        elif self._is_of_geometry(sides):
            yield self._note("line.not-marked")
        elif self._restates_a_load(sides):
            yield self._given(sides)
        elif self._name and (outcome := self._with_own_name(self._name, sides)):
            yield outcome
        elif self._is_on_a_heavy_member(sides) and not self._holds(sides):
            yield self._note("line.heavy-member", counts=False)
        else:
            yield self._marked(self._with_implied_sides([side for side in sides if side]))

    def _holds(self, sides: list[Side]) -> bool:
        return len(sides) > 1 and all(sides) and self._chain(sides).holds()

    def _is_on_a_heavy_member(self, sides: list[Side]) -> bool:
        """Taken by itself, it has forces across its ends, which the model does not have. Its tension is marked."""
        context, heading = self.context, self.context.heading
        if heading.kind is not BodyKind.PART or not context.truth.problem.is_heavy(heading.joints):
            return False
        return not any(context.names.is_axial(name) for side in sides for name in e.spellings(*side[:1]))

    def _note(self, key: str, *, counts: bool = True) -> Outcome:
        return Outcome(Verdict.NOTE, message=self.examiner.feedback.say(key), uncounted=not counts)

    def _has_forces(self, side: Side) -> bool:
        return self.context.names.has_forces(*side[:1])

    @property
    def _name(self) -> tuple[str, str] | None:
        is_sum = self.equation.label is not None or len(self.equation.sides) < 2
        return None if is_sum else name_being_defined(self.equation.sides[0], self.context.names)

    def _chain(self, sides: list[Side]) -> Chain:
        return Chain(self.examiner, self.context, self.equation, sides, self._label(sides))

    def _label(self, sides: list[Side]) -> Label | None:
        """One on an earlier line binds the equation that follows, but not a bare result."""
        waiting = self.context.label
        if self.equation.label or waiting is None:
            return self.equation.label
        is_a_result = isinstance(sides[0][0], e.Name | e.At) and e.signed_number(sides[-1][0]) is not None
        return replace(waiting, firm=False) if is_a_result and not e.is_nought(sides[-1][0]) else waiting

    # Equations

    def _with_implied_sides(self, sides: list[Side]) -> list[Side]:
        """The "= 0" after a label, and the M in "at 2 m: 9*2 = 18 kNm"."""
        equation = self.equation
        context = self.context
        if len(sides) == 1 == len(equation.sides) and equation.label and self._has_names(sides):
            return [*sides, (e.NOUGHT,)]
        if not sides or self._has_names(sides) or equation.label:
            return sides
        line, key = context.last_key
        key = self._key_by_unit(sides[-1][0]) or (key if line == context.line else context.topic)
        if key == "R":
            joint = equation.station and equation.station.joint
            return [(e.Name(f"R_{joint}"),), *sides] if joint else sides
        is_placed = equation.station or (context.spot and context.spot_line == context.line)
        return [(e.Name(key, e.Aspect.INTERNAL),), *sides] if is_placed and key else sides

    def _has_names(self, sides: list[Side]) -> bool:
        return any(has_unknowns(side, self.context.names) for side in sides)

    def _key_by_unit(self, value: e.Expression) -> str:
        """The internal force that a value's last unit shows it to be, if any."""
        if not (units := e.units_in(value)):
            return ""
        powers = units[-1].powers
        if [power for _, power in powers] == [1, 1]:
            return "M"
        return "V" if powers[0][0] in FORCES and self.context.topic == "V" else ""

    def _marked(self, sides: list[Side]) -> Outcome:
        if len(self.equation.sides) == len(sides) == 1:
            return Outcome(Verdict.NOTE)
        if len(sides) < 2:
            units = e.units_in(*(side[0] for side in sides))
            is_a_force = any(name in FORCES for unit in units for name, _ in unit.powers)
            return self._note("line.not-marked", counts=not any(map(self._has_forces, sides)) and not is_a_force)
        try:
            return self._chain(sides).marked()
        except OpenNameError as error:
            self.context.label = None
            return self._asking(error.spelling, sides)

    def _asking(self, spelling: str, sides: list[Side]) -> Outcome:
        """A formula in letters is background. An equation with one of the problem's forces in it was meant to count."""
        names, readings = self.context.names, [side[0] for side in sides]
        spellings = e.spellings(*readings)
        has_numbers = any(float(number.text) > 2 or "." in number.text for number in e.numbers_in(*readings))
        if not has_numbers or self.equation.in_prose:
            return self._note("line.formula")
        message = self.examiner.feedback.asking(spelling, names)
        is_meant = any(names.knows(known) and names.is_force(known) and len(known) > 1 for known in spellings)
        is_a_sum = is_meant and not isinstance(readings[0], e.Name)
        return Outcome(Verdict.UNREADABLE if is_a_sum else Verdict.NOTE, message=message, uncounted=True)

    # Lines of other kinds

    def _is_of_geometry(self, sides: list[Side]) -> bool:
        """In "the angle between F_AB and BC is 30°" and "AB is 5 m long", a member's name is not its force."""
        if len(sides) < 2 or not sides[0] or not sides[-1] or not self._has_forces(self.equation.sides[0]):
            return False
        value, unit = e.split_unit(sides[-1][0])
        is_an_angle = (number := e.signed_number(value)) is not None and number[1].degrees
        is_a_length = unit is not None and _is_of_length(unit)
        return is_an_angle or (is_a_length and self.equation.in_prose)

    def _restates_a_load(self, sides: list[Side]) -> bool:
        """As in "we are given that the moment at C is M = 200 lb·ft"."""
        value = e.signed_number(sides[-1][0]) if len(sides) == 2 and all(sides) else None
        loads = self.context.truth.load_sizes
        is_a_load = value is not None and any(alike(float(value[1].text), size) for size in loads)
        return self.equation.of_the_data and is_a_load and isinstance(self.equation.sides[0][0], e.Name | e.At)

    def _given(self, sides: list[Side]) -> Outcome:
        """The name is now the load's, unless the problem needs it."""
        name, names = self.equation.sides[0][0], self.context.names
        if not isinstance(name, e.Name) or names.is_function(name.spelling):
            return Outcome(Verdict.NOTE)
        is_needed = names.familiarity(name.spelling) is Familiarity.FORCE and not names.is_free(name.spelling)
        return Outcome(Verdict.NOTE) if is_needed else self._defined((name.spelling, ""), sides[1:])

    def _location(self, sides: list[Side]) -> Location | None:
        """The position that a line such as x = 3.5 m gives."""
        if len(sides) < 2 or not sides[0] or not sides[-1]:
            return None
        name, value = sides[0][0], sides[-1][0]
        if isinstance(name, e.Name) and self._names_a_position(name.spelling) and self._is_a_distance(value):
            return Location(Landmark.ANY, replace(self.equation.station or Station(), distance=value))
        return None

    def _names_a_position(self, spelling: str) -> bool:
        names = self.context.names
        may_be_a_distance = names.is_free(spelling) and not names.is_force(spelling) and spelling[0] not in "FRTN"
        return names.is_coordinate(spelling) or (bool(self.context.sought) and may_be_a_distance)

    def _is_a_distance(self, value: e.Expression) -> bool:
        return self.context.names.is_fixed(value) and all(_is_of_length(unit) for unit in e.units_in(value))

    def _with_own_name(self, name: tuple[str, str], sides: list[Side]) -> Outcome | None:
        rest = [side for side in sides[1:] if side]
        return self._defined(name, rest) if rest and self._defines(*name, rest) else None

    def _defines(self, spelling: str, function: str, rest: list[Side]) -> bool:
        """A free name on the left is being defined, unless the structure or the line shows which force it is."""
        names = self.context.names
        own, is_numeric = names.own(spelling), not self._has_forces(rest[-1])
        is_renamed = len(rest) == 1 and isinstance(rest[0][0], e.Name) and not is_numeric
        chain = self._chain([(e.Name(spelling),), *rest])
        if self.equation.declared or function or (is_renamed and not names.is_force(spelling)):
            return True
        if isinstance(own, Definition):
            return not (own.has_forces and is_numeric and len(rest) == 1)
        if isinstance(own, Alias) and names.is_force(spelling):
            return own.declared and is_renamed and not chain.holds()
        return not is_about_a_force(chain)

    def _defined(self, name: tuple[str, str], sides: list[Side]) -> Outcome:
        """A value with a sense, such as "S1 = 25 kN (C)", was meant as an answer."""
        names = self.context.names
        is_an_answer = any(sense in AXIAL_SENSES for sense in self.equation.senses.words) and not names.is_own(name[0])
        question = self.examiner.feedback.asking(name[0], names)
        outcome = define(self.examiner, self.context, name, sides)
        is_open = is_an_answer and outcome.verdict is Verdict.NOTE
        return replace(outcome, message=question, uncounted=True) if is_open else outcome

    def _is_of_vectors(self, sides: list[Side]) -> bool:
        readings = [side[0] for side in sides if side]
        spellings = [normal(spelling) for spelling in e.spellings(*readings)]
        are_named = len(spellings) > 1 and self.context.names.vectors.issuperset(spellings)
        is_bare_sum = all(not float(number.text) for number in e.numbers_in(*readings))
        is_written_so = self.equation.of_vectors or e.has(e.Basis, *readings) or self._is_along_z(sides)
        return is_written_so or (are_named and is_bare_sum)

    def _is_along_z(self, sides: list[Side]) -> bool:
        """In space, the k of W = −36k is no unit."""
        is_in_space = self.context.truth.problem.dimension == 3 and self._name is not None
        return is_in_space and any(vectors.is_vector(reading) for reading in sides[-1])

    def _vectors(self, sides: list[Side]) -> Iterator[Outcome]:
        context, feedback = self.context, self.examiner.feedback
        first = self.equation.sides[0][0] if self.equation.sides[0] else None
        readings = (tuple(each for each in side if vectors.is_vector(each) or e.is_nought(each)) for side in sides)
        written_out = [side for side in readings if side]
        if isinstance(first, e.Name) and written_out:
            context.names.vectors.add(normal(first.spelling))
            read = (t.equals(typeset(first.spelling), *(as_read(side[0]) for side in written_out)),)
            if False in (vectors.agrees_with_the_structure(context, first, side[0]) for side in written_out):
                context.notebook.mistakes_on[context.line] = 1
                yield feedback.slip(Repair(SlipKind.OTHER, "vector"), read, force=typeset(first.spelling))
            else:
                yield Outcome(Verdict.NOTE, read, feedback.say("line.not-marked"))
        elif any(vectors.is_vector(side[0]) for side in written_out) and (len(written_out) > 1 or self.equation.label):
            for row in vectors.rows(self.equation, written_out, context.truth.problem.dimension):
                yield from mark_equation(self.examiner, context, row)
        else:
            yield self._note("line.not-marked")
