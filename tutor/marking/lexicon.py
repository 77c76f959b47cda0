"""The names that a student may use in one problem, and what each could mean."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

from tutor.exact import AXES, PI, Exact
from tutor.exact.calculus import evaluate
from tutor.marking.truth import Quantity, Truth, World
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.numbers import letter
from tutor.notation.tree import Math
from tutor.problem.model import is_named
from tutor.problem.values import GREEK
from tutor.statics.naming import internal_label, is_free, running_labels

_SPELLED = {name: char for char, name in GREEK.items()}
_FEW_JOINTS = 60


@dataclass(frozen=True)
class InternalName:
    """N, V or M: in the current segment, at a joint, or at its largest."""

    key: str
    joint: str = ""
    extreme: str = ""

    @property
    def math(self) -> Math:
        return t.Name(self.key[0], self.key[1:] + (self.joint or self.extreme))


@dataclass(frozen=True)
class Constant:
    """A symbol or given number of the problem, or with no value the running coordinate or a student's own name."""

    name: str
    value: Exact | None = None

    @property
    def math(self) -> Math:
        return letter(GREEK.get(self.name, self.name))


Meaning = Quantity | InternalName | Constant


class Lexicon:
    """Spellings have no underscores. Those that differ only in letter case share an entry."""

    def __init__(self, truth: Truth) -> None:
        self.truth, self.problem = truth, truth.problem
        self._entries: dict[str, list[tuple[str, Meaning]]] = {}
        self._constants()
        self._bars()
        for unknown, quantity in truth.unknowns.items():
            self._add(["".join(unknown.label)] if unknown.label else [], quantity)
        for joint in filter(is_named, self.problem.joints):
            self._at_joint(joint)
        self._internal()
        self._absent()
        self.longest = max(map(len, self._entries), default=0)

    def lookup(self, word: str) -> list[tuple[bool, Meaning]]:
        """Each meaning, with whether the letter case matches too. A single letter must match, unless it is a symbol."""
        found = [(spelling == word, meaning) for spelling, meaning in self._entries.get(word.casefold(), [])]
        return [
            (same, meaning) for same, meaning in found if same or len(word) > 1 or not isinstance(meaning, Quantity)
        ]

    def _add(self, spellings: Iterable[str], meaning: Meaning) -> None:
        for spelling in spellings:
            entry = (spelling.replace("_", "").replace("′", "'"), meaning)
            if not isinstance(meaning, Constant) and not is_free(self.problem, (spelling, "")):
                continue
            if entry not in (entries := self._entries.setdefault(entry[0].casefold(), [])):
                entries.append(entry)

    def _constants(self) -> None:
        problem = self.problem
        for key, value in {**problem.given, **problem.symbols}.items():
            self._add([key, _SPELLED.get(key, key)], Constant(key, value))
        if problem.bodies:
            arcs = any(edge.centre is not None for edge in problem.edges)
            for key in ["x", "s", "x1", "x2", "x3", "x4", "x'", *["theta"] * arcs]:
                if is_free(problem, (key, "")):
                    self._add([key, _SPELLED.get(key, key)], Constant(key))
            for key in sorted(problem.assumptions.angles) if arcs else ():
                self._add([key, _SPELLED.get(key, key)], Constant(key, problem.symbols[key] * PI / 180))  # as in wrα
            for key, (own, _) in running_labels(problem).items():
                self._add([own, GREEK.get(own, own)], Constant(key))

    def _bars(self) -> None:
        for unknown, quantity in self.truth.unknowns.items():
            if unknown.kind == "bar":
                a, b = unknown.joints
                pairs = [a + b, b + a, f"{a}-{b}", f"{b}-{a}", unknown.body or a + b]
                self._add((prefix + pair for prefix in "FTNPSC" for pair in pairs), quantity)
                self._add((pair for pair in pairs[:2] if not pair[0].isdigit()), quantity)
        for force in self.truth.system.forces if len(self.problem.joints) <= _FEW_JOINTS else ():
            if force.far_joint and force.joint and is_oblique(force.vector):
                for part in self.truth.components(force):
                    pairs = [force.joint + force.far_joint + part.key, force.far_joint + force.joint + part.key]
                    self._add((p + pair for p in "FT" for pair in pairs), replace(part, math=t.Name("F", pairs[0])))

    def _at_joint(self, joint: str) -> None:
        truth, system = self.truth, self.truth.system
        parts = [part for part in (joint, *system.pieces) if part in system.on]
        forces = [f for part in dict.fromkeys(parts) for f in system.on[part] if f.joint == joint and f.unknown]
        here = [truth.unknowns[u] for u in dict.fromkeys(f.unknown for f in forces) if u and u.kind != "bar"]
        for force in forces:
            pinned = force.far_joint and joint in self.problem.shared_joints
            if pinned or (force.unknown and force.unknown.kind == "reaction" and is_oblique(force.vector)):
                here += truth.components(force)
        here.sort(key=lambda quantity: quantity.kind != "reaction")
        for quantity in here:
            self._add(self._spellings(joint, quantity), quantity)
        self._sizes(joint, [q for q in here if q.dimension == "force"])

    def _spellings(self, joint: str, quantity: Quantity) -> list[str]:
        axis = next((key for key, line in AXES.items() if line == quantity.line), "")
        if quantity.dimension == "moment":
            plain = [f"M{joint}", f"MR{joint}", f"M{joint}z"]
            return plain if self.problem.dimension == 2 else [f"M{axis}{joint}", f"M{joint}{axis}"]
        if not axis:
            return []
        spellings = self._along(joint, axis)
        piece = quantity.unknown.superscript if quantity.unknown else ""
        return (
            spellings
            + [f"{joint}{axis}{mark}{piece}" for mark in ("", "^") if piece]
            + [f"{joint}{axis}'"] * (quantity.kind == "pin")
        )

    def _along(self, joint: str, axis: str) -> list[str]:
        word = "V" if axis == self.problem.vertical else "H" if axis == "x" else ""
        spellings = [f"{prefix}{pair}" for prefix in "RF" for pair in (joint + axis, axis + joint)]
        spellings += [joint + axis] * (not joint[0].isdigit())
        return spellings + (
            [word + joint, f"R{joint}{word}", f"{joint}{word.lower()}", axis.upper() + joint] if word else []
        )

    def _sizes(self, joint: str, forces: list[Quantity]) -> None:
        """R_A: a roller's force; or for a pin, its upright part as beams are often written, or its resultant."""
        spellings = [f"R{joint}", f"F{joint}", f"N{joint}", *[joint] * (not joint[0].isdigit())]
        reactions = [q for q in forces if q.kind == "reaction"]
        upright = [q for q in reactions or forces if q.line == AXES[self.problem.vertical]]
        for quantity in reactions if len(reactions) == 1 else upright:
            self._add(spellings, quantity)
        groups: dict[object, list[Quantity]] = {}
        for quantity in forces:
            groups.setdefault(quantity.of or (quantity.kind, quantity.unknown and quantity.unknown.body), []).append(
                quantity
            )
        for group in (group for group in groups.values() if len(group) > 1):
            self._add(spellings, Quantity(t.Name("R", joint), "force", partial(_length, group), "size", joint=joint))

    def _internal(self) -> None:
        if not self.truth.segments:
            return
        flat = self.problem.dimension == 2
        for key in self.truth.segments[0].forces:
            letters = {"V": ["V", "Q", "SF"], "M": ["M", "BM"], "N": ["N"]}.get(key, [key]) if flat else [key]
            letters.append("".join(internal_label(self.problem, key)))
            self._add(
                (word + tail for word in letters for tail in ("", *("x", "s", "θ", "1", "2", "3", "4") * flat)),
                InternalName(key),
            )
            for extreme in ("max", "min"):
                self._add((word + extreme for word in letters), InternalName(key, extreme=extreme))
            for joint in (joint for body in self.problem.bodies for joint in body.joints if is_named(joint)):
                self._add((word + joint for word in letters), InternalName(key, joint))

    def _absent(self) -> None:
        """Names for what does not exist, so that the mistake can be explained; and lengths between joints."""
        problem, zero = self.problem, lambda _: 0.0
        named = [joint for joint in problem.joints if is_named(joint)]
        supported = {support.joint for support in problem.supports}
        for joint in named if len(named) <= _FEW_JOINTS else supported:
            why = "support" if joint in supported else "no-support"
            options = [
                (axis, "force", self._along(joint, axis), t.Name(joint, axis)) for axis in "xyz"[: problem.dimension]
            ]
            for _, kind, spellings, written in [*options, ("", "moment", [f"M{joint}"], t.Name("M", joint))]:
                if not any(isinstance(m, Quantity) and m.joint == joint for _, m in self.lookup(spellings[0])):
                    self._add(spellings, Quantity(written, kind, zero, "phantom", joint=joint, key=why))
        bars = {frozenset(unknown.joints) for unknown in self.truth.unknowns if unknown.kind == "bar"}
        for a, b in ((a, b) for a in named for b in named if a != b) if len(named) <= _FEW_JOINTS else ():
            span = partial(_distance, problem.joints[b] - problem.joints[a])
            self._add([f"L{a}{b}", *[a + b] * (not a[0].isdigit())], Quantity(t.Name(a + b), "length", span, "length"))
            if frozenset((a, b)) not in bars and problem.members:
                self._add(
                    [f"F{a}{b}", f"T{a}{b}"], Quantity(t.Name("F", a + b), "force", zero, "phantom", key="member")
                )


def _length(parts: list[Quantity], world: World) -> float:
    return math.hypot(*(part.value(world) for part in parts))


def _distance(span: Iterable[Exact], world: World) -> float:
    return math.hypot(*(evaluate(part, world) for part in span))
