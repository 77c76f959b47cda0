"""The lecturer's conventions: which way each unknown is drawn, and what its sign then means."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from tutor.exact import Exact, Vec
from tutor.exact.calculus import name_of, symbols_in
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.digits import has_surds, is_short_surd
from tutor.notation.numbers import Style
from tutor.notation.tree import Math
from tutor.statics.forces import Force, Unknown, UnknownKind
from tutor.statics.naming import free_label, internal_label, resultant_letter, running_labels


def style_of(problem: Problem) -> Style:
    running = frozenset(name_of(edge.variable) for edge in problem.edges)
    sizes = [load.size for load in problem.forces] + [couple.size for couple in problem.couples]
    sizes += [patch.intensity for load in problem.distributed for patch in load.patches]
    symbolic = any(symbols_in(size) & set(problem.symbols) for size in sizes)
    renamed = tuple((name, t.Name(*label)) for name, label in running_labels(problem).items())
    figures, assumptions = problem.conventions.figures, problem.assumptions
    style = Style(problem.units, figures, symbolic, running=running, assumptions=assumptions, renamed=renamed)
    arm_unit = problem.units.length if symbolic and _has_only_forces_in_letters(problem) else ""
    return replace(style, in_decimals=not symbolic and _mixes_surds_and_decimals(problem), arm_unit=arm_unit)


def _has_only_forces_in_letters(problem: Problem) -> bool:
    """Then each number in a moment is a length."""
    if problem.distributed or problem.couples or any(edge.centre is not None for edge in problem.edges):
        return False
    return not any(part.symbolic for point in problem.joints.values() for part in point)


def _mixes_surds_and_decimals(problem: Problem) -> bool:
    """Whether its dimensions would otherwise have 3√3/2 beside 1.299."""
    places = {part for point in problem.joints.values() for part in point if not part.symbolic and has_surds(part)}
    return not all(map(is_short_surd, places))


def in_unit(style: Style, value: Exact, unit: str) -> Math:
    """A datum in a unit that is not the file's own. Letters carry theirs."""
    return style.given(value) if value.symbolic else t.row(style.given(value), t.THIN, t.Words(unit))


def own_letter(problem: Problem, usual: str, *others: str) -> t.Name:
    """A letter that the page brings in, such as r for a radius, unless the file has taken it."""
    return t.Name(*free_label(problem, (usual, ""), *((other, "") for other in others)))


def internal_name(problem: Problem, key: str) -> t.Name:
    return t.Name(*internal_label(problem, key))


def resultant_names(problem: Problem, forces: Sequence[Force]) -> list[t.Name]:
    """W, or W₁, W₂, …; a load's moment is M_W, so as not to be taken for a force at a joint."""
    loads = list(dict.fromkeys(id(force.resultant) for force in forces))
    letter, names = resultant_letter(problem, len(loads)), []
    for force in forces:
        number = str(loads.index(id(force.resultant)) + 1) if len(loads) > 1 else ""
        moment = free_label(problem, ("M", letter + number))
        names.append(t.Name(letter, number) if force.vector else t.Name(*moment))
    return names


def name(unknown: Unknown) -> t.Name:
    if unknown.label is not None:
        return t.Name(*unknown.label, unknown.superscript)
    if unknown.letter[0].isdigit():  # 1_x would read as a number
        return t.Name("R", unknown.letter + unknown.subscript, unknown.superscript)
    return t.Name(unknown.letter, unknown.subscript, unknown.superscript)


def dimension(force: Force | Unknown) -> Literal["force", "moment"]:
    turns = force.is_moment if isinstance(force, Unknown) else not force.vector
    return "moment" if turns else "force"


def assumed_sense(problem: Problem, unknown: Unknown) -> int:
    """1 if the unknown is first drawn in the default sense (tension, along the axis), else −1."""
    conventions = problem.conventions
    if unknown.kind is UnknownKind.BAR:
        return -1 if conventions.assume == "compression" else 1
    return -1 if unknown.kind is UnknownKind.INTERNAL and unknown.letter == "V" and conventions.shear == "up" else 1


@dataclass(frozen=True)
class Board:
    """What is known at one moment of the working, as the page shows it."""

    problem: Problem
    style: Style
    values: Mapping[Unknown, Exact] = field(default_factory=dict)  # in the default conventions
    reversed: frozenset[Unknown] = frozenset()  # redrawn after a negative result

    def sense(self, unknown: Unknown | None) -> int:
        if unknown is None:
            return 1
        return assumed_sense(self.problem, unknown) * (-1 if unknown in self.reversed else 1)

    def shown(self, unknown: Unknown) -> Exact:
        """The value along the arrow as it is drawn."""
        return self.values[unknown] * self.sense(unknown)

    def arrow(self, force: Force) -> Vec:
        return (force.vector or force.couple) * self.sense(force.unknown)

    def is_zero(self, force: Force) -> bool:
        return force.unknown is not None and force.unknown in self.values and not self.values[force.unknown]
