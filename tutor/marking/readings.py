"""Every way in which a statement can reasonably be meant."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice, product

from tutor.exact.calculus import evaluate
from tutor.marking.algebra import Scope, value_of
from tutor.marking.claims import Claim
from tutor.marking.grammar import At, Call, Leaf, Node, Product, parses, references, split_unit, units_of, walk
from tutor.marking.lexicon import Constant, InternalName, Lexicon
from tutor.marking.notebook import Notebook
from tutor.marking.places import Heading, Position, Setting, at_joint, at_position, whole_segments
from tutor.marking.statements import Label
from tutor.marking.tokens import Token, UnreadableError, tokenise
from tutor.marking.truth import Quantity, Truth, World
from tutor.problem.units import LENGTHS
from tutor.solving.extremes import Ordinate, ordinates

_MOST_BINDINGS = 24
_MOST_CLAIMS = 160
_WAYS = {
    "up": (0, 1),
    "down": (0, -1),
    "left": (-1, 0),
    "right": (1, 0),
    "↗": (1, 1),
    "↖": (-1, 1),
    "↘": (1, -1),
    "↙": (-1, -1),
}


def is_running(node: Node, own: Sequence[str] | dict[str, object] = ()) -> bool:
    meanings = (part.token.meanings[0] for part in walk(node) if isinstance(part, Leaf) and part.token.meanings)
    return any(isinstance(m, Constant) and m.value is None and m.name not in own for m in meanings)


@dataclass
class Interpreter:
    truth: Truth
    lexicon: Lexicon
    notebook: Notebook
    heading: Heading = field(default_factory=Heading)
    seen_from: Heading = field(default_factory=Heading)
    spot: tuple[Setting, ...] = ()  # the position last worked out, as in x = 3.5
    varying: frozenset[str] = frozenset()  # the student's own names that depend on the running coordinate

    def sides(self, text: str) -> list[Node]:
        if not text:
            raise UnreadableError("empty-side")
        found: list[Node] = []
        errors = []
        for tokens in tokenise(text, self.lexicon, self.notebook.own):
            try:
                found += parses(tokens)
            except UnreadableError as error:
                errors.append(error)
        if not found:
            raise errors[0]
        return list(dict.fromkeys(found))[:6]

    def scope(self, setting: Setting | None = None) -> Scope:
        problem = self.truth.problem
        coarse = problem.conventions.figures in (1, 2)
        return Scope(problem.units, {}, own=dict(self.notebook.own), setting=setting, coarse=coarse)

    def varies(self, node: Node) -> bool:
        names = (
            m.name
            for part in walk(node)
            if isinstance(part, Leaf)
            for m in part.token.meanings[:1]
            if isinstance(m, Constant)
        )
        return is_running(node, dict(self.notebook.own)) or not self.varying.isdisjoint(names)

    def position(self, node: Node, *, angle: bool = False) -> Position:
        scope, scale = replace(self.scope(), in_angle=angle), math.pi / 180 if angle else 1.0

        def at(world: World) -> float:
            return value_of(node, replace(scope, world=world)).value * scale

        for world in self.truth.worlds:
            try:
                at(world)
            except (ArithmeticError, ValueError):
                raise UnreadableError("position") from None
        return at

    def claims(
        self, left: str, right: str, label: Label | None, sense: str, *, loose: bool = False, unit_from: str = ""
    ) -> list[Claim]:
        """With `loose`, the sense and unit at the end of a chain may or may not apply to this side of it."""
        found: list[Claim] = []
        for a, b in sorted(
            product(enumerate(self.sides(left)), enumerate(self.sides(right))), key=lambda pair: pair[0][0] + pair[1][0]
        ):
            first, second = (b[1], a[1]) if _is_name(b[1]) and not references(a[1]) else (a[1], b[1])
            value, unit = split_unit(second) if _is_name(first) else (second, None)
            inherited = (
                [split_unit(node)[1] for node in self.sides(unit_from)[:1]]
                if unit_from and not units_of(second)
                else []
            )
            for setting in self._settings(first, second):
                worlds = tuple(setting.worlds(self.truth) if setting else self.truth.worlds)
                for binding in islice(
                    self._bindings([*references(first), *references(second)], setting), _MOST_BINDINGS
                ):
                    if self._misreads_a_member(first, second, binding, inherited):
                        continue
                    claim = Claim(first, value, replace(self.scope(setting), binding=binding), worlds, label, unit=unit)
                    for way in dict.fromkeys([*self._ways(claim, sense), *[0] * loose]):
                        for unit_ in dict.fromkeys([unit, *inherited]):
                            found += replace(claim, way=way, unit=unit_).with_size_only()
            if len(found) > _MOST_CLAIMS:
                break
        # In "A_x = 4N" the N is newtons, not four times the axial force.
        return [claim for claim in found if claim.subject] if found and found[0].subject else found

    def _settings(self, *sides: Node) -> list[Setting | None]:
        meanings = [
            m for side in sides for node in references(side) if isinstance(node, Leaf) for m in node.token.meanings[:1]
        ]
        bare = any(isinstance(m, InternalName) and not m.joint and not m.extreme for m in meanings)
        varies = any(map(self.varies, sides))
        at_joints = [
            m.joint
            for side in sides
            for node in references(side)
            for m in node.token.meanings
            if isinstance(m, InternalName) and m.joint
        ]
        if not bare and not varies:
            return [None, *(self.heading.settings if self.heading.kind == "point" and at_joints else ())]
        asked = [setting for joint in self.truth.problem.find.sections for setting in at_joint(self.truth, joint)]
        usual = list(self.heading.settings) or [*(asked if not varies else ()), *whole_segments(self.truth)]
        return [*usual, *self.spot] if not self.spot or varies else [*self.spot, *usual]

    def _bindings(self, nodes: list[Leaf | At], setting: Setting | None) -> Iterator[dict[Leaf | At, Quantity]]:
        """A name means one thing throughout a line."""
        keys = [node if isinstance(node, At) else node.token.meanings for node in nodes]
        options = {key: self._meanings(node, setting) for key, node in zip(keys, nodes, strict=True)}
        for choice in product(*options.values()):
            chosen = dict(zip(options, choice, strict=True))
            yield {node: chosen[key] for key, node in zip(keys, nodes, strict=True)}

    def _meanings(self, node: Leaf | At, setting: Setting | None) -> list[Quantity]:
        found: list[Quantity] = []
        for meaning in node.token.meanings:
            if isinstance(meaning, InternalName):
                found += self._internal(meaning, node, setting)
            elif isinstance(meaning, Quantity) and isinstance(node, Leaf):
                found.append(meaning)
        exposed = {unknown for body in self.heading.bodies for unknown in body.unknowns}
        at_a_point = self.heading.kind == "point" and setting is not None

        def likelihood(quantity: Quantity) -> tuple[bool, ...]:
            here = (
                quantity.kind == "internal"
                if at_a_point
                else (quantity.unknown or (quantity.of and quantity.of.unknown)) in exposed
            )
            return quantity.kind == "phantom", not here

        real = [quantity for quantity in found if quantity.kind != "phantom"]
        only_internal = all(quantity.kind in ("internal", "length", "size") for quantity in real)
        return sorted(dict.fromkeys(found if only_internal else real), key=likelihood)

    def _internal(self, name: InternalName, node: Leaf | At, setting: Setting | None) -> list[Quantity]:
        truth = self.truth
        if name.extreme:
            return self._extremes(name)
        if isinstance(node, At):
            if references(node.position) or self.varies(node.position):
                return []
            arcs = any(where.segment.edge.centre is not None for where in truth.segments)
            places = [self.position(node.position, angle=angle) for angle in (False, True)[: 1 + arcs]]
            here = [setting.where for setting in self.heading.settings]
            found = [
                s
                for among in (here, [])
                for at in places
                for s in at_position(truth, at, node.side, among if not node.side else ())
            ]
        elif name.joint:
            found = (
                [setting]
                if setting and setting.fixed and name.joint in self.heading.joints
                else at_joint(truth, name.joint)
            )
        else:
            found = [setting] if setting else []
        return [truth.internal(s.where, name.key, s.low if s.fixed else None) for s in found]

    def _extremes(self, name: InternalName) -> list[Quantity]:
        """The largest in size, in value, or within the current segment: all are called the maximum."""
        truth, found = self.truth, []
        for segments in filter(None, ([setting.where for setting in self.heading.settings[:1]], truth.segments)):
            points = ordinates(segments, name.key)
            for measure in (abs, float) if name.extreme == "max" else (lambda x: -x,):
                # With symbols the extreme may move, and each place that it can be in is a fair answer.
                best = [_highest(points, measure, world) for world in truth.worlds]
                best += [point for point in points if point.needs and measure(float(point.value)) > 0]
                found += [truth.internal(point.where, name.key, partial(evaluate, point.at)) for point in best]
        return [*found, *(self._size_of(quantity, name) for quantity in found if name.extreme == "max")]

    @staticmethod
    def _size_of(quantity: Quantity, name: InternalName) -> Quantity:
        return Quantity(name.math, quantity.dimension, lambda world: abs(quantity.value(world)), "size")

    def _ways(self, claim: Claim, sense: str) -> list[int]:
        lone = isinstance(claim.left, Leaf | At) and claim.left in claim.scope.binding
        if not (sense and lone):
            return [0]
        quantity, world = claim.quantities[0], claim.worlds[0]
        # "M_A = 50 cw" is said of the reaction, not of the bending moment beside it, for which either turn could do.
        directed = sense in ("up", "down", "left", "right", "cw", "ccw")
        if directed and quantity.line is None and self.heading.kind != "point" and isinstance(claim.left, Leaf):
            reactions = (m for m in claim.left.token.meanings if isinstance(m, Quantity) and m.kind == "reaction")
            if any(math.isclose(abs(m.value(world)), abs(quantity.value(world))) for m in reactions):
                return []
        return ways(quantity, sense, self.seen_from, world)

    def _misreads_a_member(
        self, left: Node, right: Node, binding: dict[Leaf | At, Quantity], inherited: Sequence[Token | None]
    ) -> bool:
        """A bare AB is the member's force, unless it is being given a length or is some named force's arm."""
        lengths = [node for node, quantity in binding.items() if quantity.kind == "length"]
        if not any(isinstance(m, Quantity) and m.kind == "bar" for node in lengths for m in node.token.meanings):
            return False
        if _is_name(left) and not references(right):
            units = [unit for token in (*units_of(right), *inherited) if token for unit, _ in token.units]
            just_found = any(entry.claim.subject is binding[lengths[0]] for entry in self.notebook.entries[-1:])
            by_pythagoras = isinstance(right, Call) and right.function == "sqrt"
            return not (any(unit in LENGTHS for unit in units) if units else just_found or by_pythagoras)
        products = [references(part) for side in (left, right) for part in walk(side) if isinstance(part, Product)]
        return not any({binding[node].kind == "length" for node in names} == {True, False} for names in products)


def _highest(points: Sequence[Ordinate], measure: Callable[[float], float], world: World) -> Ordinate:
    present = [point for point in points if all(evaluate(need, world) > 0 for need in point.needs)]
    return max(present, key=lambda point: measure(evaluate(point.value, world)))


def _is_name(node: Node) -> bool:
    return node in references(node)[:1]


def _heading(sense: str) -> list[float]:
    """Of +x, -z or (1,2,2)."""
    if sense[0] == "(":
        return [float(part) for part in re.findall(r"-?\d+(?:\.\d+)?", sense)]
    return [float(sense[0] + "1") if axis == sense[1].lower() else 0.0 for axis in "xyz"]


def ways(quantity: Quantity, sense: str, heading: Heading, world: World) -> list[int]:
    """What a sense word can say of a force: 1 for its default sense, −1 for the opposite, 0 for nothing.

    It is empty if the word cannot apply, as "up" cannot to a horizontal force.
    """
    if sense in ("tension", "compression"):
        along = quantity.kind == "bar" or quantity.key == "N"
        return [1 if sense == "tension" else -1] if along else [1, -1] if quantity.kind in ("reaction", "size") else []
    if sense in ("sagging", "hogging"):
        if quantity.where is None:
            return []
        edge = quantity.where.segment.edge
        run = 0.0 if edge.centre is not None else evaluate(edge.tangent.x, world)
        return [1, -1] if abs(run) < 1e-9 else [1 if (sense == "sagging") == (run > 0) else -1]
    if quantity.line is None:
        return [1, -1]
    x, y, z = (evaluate(part, world) for part in quantity.line)
    if sense[0] in "+-(":
        lean = sum(a * b for a, b in zip((x, y, z), _heading(sense), strict=False))
    elif quantity.dimension == "moment":
        lean = z * {"ccw": 1, "cw": -1}.get(sense, 0)
    else:
        across, up = _WAYS.get(sense, (0, 0))
        lean = x * across + (y + z) * up
    if abs(lean) < 1e-9:
        return []
    sign = 1 if lean > 0 else -1
    if quantity.kind not in ("pin", "component"):
        return [sign]
    # A pin force points opposite ways on its two pieces, so the heading decides which is meant.
    seen = {
        1 if f.vector == quantity.line else -1
        for body in heading.bodies[:1]
        for f in body.forces
        if f.unknown is quantity.unknown is not None
    }
    return (
        [sign * seen.pop()] if len(seen) == 1 else [sign] if quantity.of and quantity.of.by is None else [sign, -sign]
    )
