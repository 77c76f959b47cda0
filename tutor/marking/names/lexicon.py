"""The names that a problem has before any student adds to them, in all their usual spellings."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial

from tutor.exact import AXES
from tutor.exact.calculus import evaluate
from tutor.marking.names.meanings import Constant, Coordinate, ExtremeKind, InternalName, Meaning, normal
from tutor.marking.truth import Kind, Quantity, Truth, World
from tutor.model.joints import is_named
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.statics.forces import Force, UnknownKind
from tutor.statics.naming import internal_label, is_free, running_labels, stated_givens

_PLANE_WORDS = {"V": ("V", "Q", "SF"), "M": ("M", "BM"), "N": ("N", "AF")}
_FACES = {
    **dict.fromkeys(("l", "left", "lhs"), -1),
    **dict.fromkeys(("r", "right", "rhs"), 1),
    **dict.fromkeys(("", "1", "2", "'"), 0),
}
_EXTREMES = {"maximum": ExtremeKind.LARGEST, "minimum": ExtremeKind.LOWEST} | {
    extreme.value: extreme for extreme in ExtremeKind
}
# Subscripts that only say that the force is at some cut: M_xx, V_II, M_cut, V_0a.
_SECTION = re.compile(r"xx|XX|aa|I{1,3}|cut|sec(?:tion)?|int(?:ernal)?|[bfz]|0\w{1,3}|\d[A-Za-z]{1,2}\d?")
_LONGEST_RUN = 40


@dataclass(frozen=True)
class Listing:
    meaning: Meaning
    exact: bool  # its capitals are as they should be

    @property
    def kind(self) -> Kind | None:
        return self.meaning.kind if isinstance(self.meaning, Quantity) else None

    @property
    def is_rare(self) -> bool:
        return self.kind in (Kind.PHANTOM, Kind.LENGTH)

    @property
    def is_a_mere_span(self) -> bool:
        """The distance between two joints, or the force in a member that is not there."""
        return self.is_rare and isinstance(self.meaning, Quantity) and not self.meaning.joint


class Lexicon:
    def __init__(self, truth: Truth) -> None:
        self.truth, self.problem = truth, truth.problem
        named = [joint for joint in self.problem.joints if is_named(joint)]
        self._joints = {joint.casefold(): joint for joint in named} | {joint: joint for joint in named}
        self.bars = {frozenset(u.joints): q for u, q in truth.unknowns.items() if q.kind is Kind.BAR}
        self._on_bodies = {joint for body in self.problem.bodies for joint in body.joints}
        self._listed: dict[str, list[tuple[str, Meaning]]] = {}
        self._list_constants()
        self._list_bars()
        for answer, quantity in truth.named.items():
            self._list([answer.name, answer.symbol.base + answer.symbol.sub], quantity)
        for joint in named:
            self._list_forces_at(joint)
        self.longest = max(map(len, self._listed), default=0)
        self._rare = cache(self._new_rare)
        self._found: dict[str, tuple[Listing, ...]] = {}

    def joints_in(self, word: str) -> tuple[str, ...]:
        """The joints that a word such as ABC spells, if it is nothing else."""
        word = word.replace("-", "").replace("_", "")
        if len(word) > _LONGEST_RUN:
            return ()
        for size in range(len(word), 0, -1):
            if first := self._joints.get(word[:size]) or self._joints.get(word[:size].casefold()):
                if size == len(word):
                    return (first,)
                if rest := self.joints_in(word[size:]):
                    return first, *rest
        return ()

    def lookup(self, spelling: str) -> tuple[Listing, ...]:
        """The plain meanings of a name. One that needs other capitals counts only if there is no other."""
        if not normal(spelling):
            return ()
        if spelling not in self._found:
            self._found[spelling] = self._plainest(spelling, list(dict.fromkeys(self._entries(normal(spelling)))))
        return self._found[spelling]

    def _plainest(self, spelling: str, entries: list[Listing]) -> tuple[Listing, ...]:
        if stated := [e for e in entries if e.exact and isinstance(e.meaning, Constant) and e.meaning.is_stated]:
            return tuple(stated)
        spells_two_joints = len(self.joints_in(spelling)) == 2
        if spelling[1:2] == "_" and spells_two_joints:  # F_C is not the length from F to C
            entries = [entry for entry in entries if not entry.is_a_mere_span]
        entries = _best_spelt(spelling, entries)
        return _bar_or_other_force(spelling, entries, is_subscripted="_" in spelling and spells_two_joints)

    def _entries(self, word: str) -> Iterator[Listing]:
        yield from (Listing(meaning, known == word) for known, meaning in self._listed.get(word.casefold(), []))
        yield from self._components(word)
        yield from self._internal(word)
        yield from self._lengths_and_missing_bars(word)
        yield from self._missing_reactions(word)

    # What is listed

    def _list(self, spellings: Iterable[str], meaning: Meaning) -> None:
        for spelling in map(normal, spellings):
            entries = self._listed.setdefault(spelling.casefold(), [])
            if (spelling, meaning) not in entries:
                entries.append((spelling, meaning))

    def _list_constants(self) -> None:
        problem = self.problem
        stated = {*problem.symbols, *stated_givens(problem)}
        arcs = any(edge.centre is not None for edge in problem.edges)
        for name, value in {**problem.given, **problem.symbols}.items():
            self._list([name], Constant(partial(evaluate, value), is_stated=name in stated))
            if arcs and name in problem.assumptions.angles:
                self._list([name], Constant(partial(evaluate, value), in_radians=True))
        names = ["x", "s", "x1", "x2", "x3", "x4", "x'", *(["theta"] if arcs else [])] if problem.bodies else []
        for name in names:
            if is_free(problem, (name, "")):
                self._list([name], Coordinate(name))
        for name, (own, _) in running_labels(problem).items():
            self._list([own], Coordinate(name))

    def _list_bars(self) -> None:
        for unknown, quantity in self.truth.unknowns.items():
            if unknown.label:
                self._list(["".join(unknown.label)], quantity)
            if quantity.kind is Kind.BAR:
                a, b = unknown.joints
                pairs = [a + b, b + a, f"{a}-{b}", f"{b}-{a}", unknown.body or a + b]
                self._list((prefix + pair for prefix in "FTNPSCR" for pair in pairs), quantity)
                self._list((pair for pair in pairs[:2] if not pair[0].isdigit()), quantity)

    def _list_forces_at(self, joint: str) -> None:
        here = sorted(self._quantities_at(joint), key=lambda quantity: quantity.kind is not Kind.REACTION)
        for quantity in here:
            self._list(self._spellings(joint, quantity), quantity)
        self._list_sizes(joint, [quantity for quantity in here if quantity.dimension == "force"])

    def _quantities_at(self, joint: str) -> Iterator[Quantity]:
        """Its reactions and pin forces, and then the components of the inclined forces there."""
        truth, system = self.truth, self.truth.system
        parts = [part for part in dict.fromkeys((joint, *system.pieces)) if part in system.on]
        forces = [force for part in parts for force in system.on[part] if force.joint == joint and force.unknown]
        for unknown in dict.fromkeys(force.unknown for force in forces):
            if unknown and unknown.kind is not UnknownKind.BAR:
                yield truth.unknowns[unknown]
        for force in forces:
            pinned = force.far_joint and joint in self.problem.shared_joints
            if pinned or (force.unknown and force.unknown.kind is UnknownKind.REACTION and is_oblique(force.vector)):
                yield from truth.components(force)

    def _spellings(self, joint: str, quantity: Quantity) -> list[str]:
        axis = next((key for key, line in AXES.items() if line == quantity.line), "")
        if quantity.dimension == "moment":
            plain = [f"M{joint}", f"MR{joint}", f"M{joint}z"]
            return plain if self.problem.dimension == 2 else [f"M{axis}{joint}", f"M{joint}{axis}"]
        if not axis:
            return []
        spellings = self._along(joint, axis)
        if quantity.unknown and (piece := quantity.unknown.superscript):
            spellings += [f"{joint}{axis}{piece}", f"{joint}{axis}^{piece}"]
        return [*spellings, f"{joint}{axis}'"] if quantity.kind is Kind.PIN else spellings

    def _along(self, joint: str, axis: str) -> list[str]:
        spellings = [f"{prefix}{pair}" for prefix in "RFN" for pair in (joint + axis, axis + joint)]
        spellings += [axis.upper() + joint] + ([] if joint[0].isdigit() else [joint + axis])
        if word := {"x": "H", self.problem.vertical: "V"}.get(axis):
            spellings += [word + joint, joint + word, joint + word.lower()]
            spellings += [prefix + pair for prefix in "RF" for pair in (joint + word, word + joint)]
        return spellings

    def _list_sizes(self, joint: str, forces: list[Quantity]) -> None:
        """R_A: a roller's force; or for a pin, its upright part as beams are often written, or its resultant."""
        spellings = [f"R{joint}", f"F{joint}", f"N{joint}", *([] if joint[0].isdigit() else [joint])]
        reactions = [quantity for quantity in forces if quantity.kind is Kind.REACTION]
        upright = [quantity for quantity in reactions or forces if quantity.line == AXES[self.problem.vertical]]
        plainly_meant = reactions if len(reactions) == 1 else upright
        for quantity in plainly_meant:
            self._list(spellings, quantity)
        groups: dict[object, list[Quantity]] = {}
        for quantity in forces:
            group = quantity.of or (quantity.kind, quantity.unknown and quantity.unknown.body)
            groups.setdefault(group, []).append(quantity)
        for parts in groups.values():
            is_one_reaction = len(reactions) == 1 and parts[0].source is reactions[0].unknown
            if len(parts) > 1 and not is_one_reaction:
                self._list(spellings, self.truth.size_of(tuple(parts), t.Name("R", joint)))

    # What is worked out from the spelling

    def _components(self, word: str) -> Iterator[Listing]:
        """DCx, F_ABy and H_CD."""
        splits = [(word[:-1], word[-1]), *([(word[1:], word[0].lower())] if word[0] in "HV" else [])]
        for bar, axis in splits:
            for known, meaning in self._listed.get(bar.casefold(), []):
                if isinstance(meaning, Quantity) and meaning.kind is Kind.BAR:
                    exact = known == bar and axis.islower()
                    yield from (Listing(part, exact) for part in self.component_named(meaning, axis))

    def component_named(self, quantity: Quantity, letter: str) -> list[Quantity]:
        axis = {"h": "x", "v": self.problem.vertical}.get(letter.lower(), letter.lower())
        if quantity.kind is Kind.SIZE:
            return [part for part in quantity.parts if axis in AXES and part.line == AXES[axis]]
        force = self._defining(quantity)
        return [part for part in self.truth.components(force) if part.key == axis] if force and force.vector else []

    def _defining(self, quantity: Quantity) -> Force | None:
        unknown, system = quantity.unknown, self.truth.system
        forces = system.on[system.holder[quantity.joint]] if unknown else []
        return next((force for force in forces if force.unknown is unknown), None)

    def _internal(self, word: str) -> Iterator[Listing]:
        keys = [key for where in self.truth.segments[:1] for key in where.forces]
        for key in keys:
            letters = _PLANE_WORDS[key] if self.problem.dimension == 2 else (key,)
            for prefix in dict.fromkeys((*letters, normal("".join(internal_label(self.problem, key))))):
                if word.casefold().startswith(prefix.casefold()):
                    for meaning, exact in self._placed(key, word[len(prefix) :]):
                        yield Listing(meaning, exact and word.startswith(prefix))
        if word[:1] in ("F", "S") and self.problem.kind == "beam" and self.problem.dimension == 2:
            for meaning, exact in self._placed("V", word[1:]):
                yield Listing(replace(meaning, needs_topic=True), exact)
        if self.problem.kind == "beam" and self.joints_in(word) == (word,) and word[0].isalpha():
            yield from (Listing(InternalName(key, word, needs_topic=True), True) for key in "VM")

    def _placed(self, key: str, tail: str) -> Iterator[tuple[InternalName, bool]]:
        """What follows the letter of an internal force, and whether its capitals are right."""
        flat = self.problem.dimension == 2
        if not tail or (flat and self._means_any_cut(key, tail)):
            yield InternalName(key), True
        if tail.lower() in _EXTREMES:
            yield InternalName(key, extreme=_EXTREMES[tail.lower()]), True
        number = tail.removeprefix("x").removesuffix(self.problem.units.length or "m")
        is_a_number = number.isascii() and number.replace(".", "", 1).isdigit()
        if is_a_number and (flat or number == "0") and not self.joints_in(tail):
            yield InternalName(key, number=number), True
        yield from self._at_joints(key, tail)

    def _means_any_cut(self, key: str, tail: str) -> bool:
        if tail in ("x", "s", "theta"):
            return True
        is_a_section = _SECTION.fullmatch(tail) is not None and not tail.endswith(("m", "ft"))
        return key != "N" and is_a_section and not self.joints_in(tail)

    def _at_joints(self, key: str, tail: str) -> Iterator[tuple[InternalName, bool]]:
        """V_B, V_Bleft and V_AB."""
        for face, side in _FACES.items():
            joints = self.joints_in(tail[: len(tail) - len(face)]) if tail.lower().endswith(face) else ()
            if joints and self._on_bodies.issuperset(joints):
                exact = tail.replace("-", "").startswith("".join(joints))
                if len(joints) == 1:
                    yield InternalName(key, joints[0], side), exact
                elif len(set(joints)) == len(joints) == 2 and not face and frozenset(joints) not in self.bars:
                    yield InternalName(key, along=joints), exact

    def _lengths_and_missing_bars(self, word: str) -> Iterator[Listing]:
        for prefix in ("", "L", "l", "d", "r", "F", "T", "f"):
            joints = self.joints_in(word[len(prefix) :]) if word.startswith(prefix) else ()
            if len(set(joints)) != 2 or len(joints) != 2 or word[0].isdigit():
                continue
            exact = word == prefix + "".join(joints) or prefix in ("L", "F", "T")
            if prefix not in ("F", "T", "f") and (exact or prefix):
                yield Listing(self._rare(Kind.LENGTH, joints), exact)
            could_be_a_bar = prefix in ("F", "T") or (not prefix and exact and not self.problem.bodies)
            if could_be_a_bar and self.problem.members and frozenset(joints) not in self.bars:
                yield Listing(self._rare(Kind.PHANTOM, joints), exact)

    def _missing_reactions(self, word: str) -> Iterator[Listing]:
        """So that the use of one can be explained."""
        for joint in dict.fromkeys(j for part in (word[:-1], word[1:], word[1:-1]) for j in self.joints_in(part)[:1]):
            for axis in "xyz"[: self.problem.dimension]:
                usual = [joint + axis, f"R{joint}{axis}", f"F{joint}{axis}", *([f"H{joint}"] if axis == "x" else [])]
                if word in usual:
                    yield Listing(self._rare(Kind.PHANTOM, (joint,), axis), True)
            if word == f"M{joint}":
                yield Listing(self._rare(Kind.PHANTOM, (joint,)), True)

    def _new_rare(self, kind: Kind, joints: tuple[str, ...], axis: str = "") -> Quantity:
        if kind is Kind.LENGTH:
            span = self.problem.joints[joints[1]] - self.problem.joints[joints[0]]

            def length(world: World) -> float:
                return math.hypot(*(evaluate(part, world) for part in span))

            return Quantity(t.Name("".join(joints)), "length", length, kind)
        if len(joints) == 2:
            return Quantity(t.Name("F", "".join(joints)), "force", _nothing, kind, key="member")
        why = "support" if any(support.joint == joints[0] for support in self.problem.supports) else "no-support"
        written, dimension = (t.Name(joints[0], axis), "force") if axis else (t.Name("M", joints[0]), "moment")
        return Quantity(written, dimension, _nothing, kind, joint=joints[0], key=why)


def _best_spelt(spelling: str, entries: list[Listing]) -> list[Listing]:
    if any(entry.exact and not entry.is_rare for entry in entries):
        return [entry for entry in entries if entry.exact]
    if len(normal(spelling)) == 1 and spelling != "X":
        return [entry for entry in entries if entry.exact or isinstance(entry.meaning, Constant | InternalName)]
    return entries


def _bar_or_other_force(spelling: str, entries: list[Listing], *, is_subscripted: bool) -> tuple[Listing, ...]:
    """AH is the bar if there is one, and A_H the horizontal force at A. Any real force rules out a missing one."""
    has_a_bar = any(entry.kind is Kind.BAR for entry in entries)
    others = [entry for entry in entries if entry.kind not in (None, Kind.BAR) and not entry.is_rare]
    if has_a_bar and others and is_subscripted:
        return tuple(others)
    if has_a_bar and not spelling.startswith(("H", "V", "R")):
        entries = [entry for entry in entries if entry not in others]
    if has_a_bar or others:
        entries = [entry for entry in entries if entry.kind is not Kind.PHANTOM]
    return tuple(sorted(entries, key=lambda entry: entry.is_rare))


def _nothing(world: World) -> float:
    return 0.0
