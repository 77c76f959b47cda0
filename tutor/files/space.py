"""The file's axes, and how it writes a direction or a point."""

import math
import re
from dataclasses import dataclass, field

from tutor.errors import suggest
from tutor.exact import AXES, Vec, cos, sin, tidy
from tutor.files.fields import DIRECTION, NAME, VALUE, WAYS, Field, FieldSet, Needs
from tutor.files.nodes import Node
from tutor.files.rounding import EXACT, EXACT_VECTOR, Rounding, VectorRounding, is_rounded
from tutor.files.values import Scope

PLACED_JOINT = FieldSet(
    "a joint",
    (
        Field("from", NAME, required=True),
        Field("length", VALUE, required=True),
        Field("angle", VALUE),
        Field("direction", DIRECTION),
    ),
    needs=(Needs(("angle", "direction"), lambda _: "a joint placed from another needs 'angle' or 'direction'"),),
    example="B: [3, 4] or B: {from: A, length: 5, angle: 30}",
)


@dataclass(frozen=True)
class Space:
    """The file's axes, and how it names a direction."""

    dimension: int
    vertical: str
    scope: Scope
    # The joints, and the directions and forces, that were typed with rounded numbers.
    rounded_joints: dict[str, VectorRounding] = field(default_factory=dict)
    rounded_lines: dict[Vec, VectorRounding] = field(default_factory=dict)

    @property
    def axes(self) -> tuple[Vec, ...]:
        return tuple(AXES.values())[: self.dimension]

    @property
    def turns(self) -> tuple[str, ...]:
        """The axes that a body can turn about."""
        return ("x", "y", "z") if self.dimension == 3 else ("z",)

    def at_angle(self, node: Node) -> Vec:
        angle = self.scope.angle(node)
        line, turn = Vec(cos(angle), sin(angle)), self.scope.rounding(node).as_angle().times(math.pi / 180)
        if turn.error:
            across = (turn.times(float(line.y)), turn.times(float(line.x)), EXACT)
            # A surface's angle is used for the line square to it.
            self.rounded_lines.update({line: across, line.left(): (across[1], across[0], EXACT)})
        return line

    def direction(self, fields: dict[str, Node]) -> Vec | None:
        """The unit vector given by `direction` or `angle`, if there is one."""
        if "angle" in fields:
            if "direction" in fields:
                raise fields["angle"].error(
                    "give 'direction' or 'angle', not both; an angle is counter-clockwise from +x, "
                    "so 30° below the horizontal is 'angle: -30' to the right and 'angle: 210' to the left"
                )
            if self.dimension == 3:
                raise fields["angle"].error("in space, give the direction as an axis or a vector, not as an angle")
            return self.at_angle(fields["angle"])
        if (node := fields.get("direction")) is None:
            return None
        if node.is_list:
            if not (vector := self.scope.vector(node, "number", self.dimension)):
                raise node.error("this direction has zero length")
            self.scope.premises.rely_on_sign(vector.length(), node, "which way this direction points")
            if is_rounded(rounding := self.scope.vector_rounding(node)):
                self.rounded_lines[vector.unit()] = tuple(part.times(1 / float(vector.length())) for part in rounding)
            return vector.unit()
        if re.fullmatch(r"-?[\d.]+°?", node.text("a direction")):
            raise node.error(f"a direction in degrees is written 'angle: {node.content}'; or use a word")
        word = node.word("direction", [way for way in WAYS if self.dimension == 3 or "z" not in way])
        word = {"up": self.vertical, "down": "-" + self.vertical, "right": "x", "left": "-x"}.get(word, word)
        return -AXES[word[-1]] if word[0] == "-" else AXES[word[-1]]


def read_point(node: Node, earlier: dict[str, Vec], space: Space) -> Vec:
    if node.is_text:
        beam = f"such as [{node.content}, 0]; a beam has positions, but no 'members' or 'bodies'"
        raise node.error(f"a joint of a truss or frame is written [x, y], not '{node.content}', {beam}")
    if node.is_list:
        return space.scope.vector(node, "length", space.dimension)
    fields = PLACED_JOINT.read(node)
    if (origin := fields["from"].text("'from'")) not in earlier:
        raise fields["from"].error(f"'{origin}' is not a joint listed before this one{suggest(origin, earlier)}")
    direction = space.direction(fields) or Vec()
    return Vec(*map(tidy, earlier[origin] + direction * space.scope.value(fields["length"], "length")))


def point_rounding(node: Node, space: Space) -> VectorRounding:
    if node.is_list:
        return space.scope.vector_rounding(node)
    fields = node.entries("a joint")
    line = space.direction(fields) or Vec()
    origin = space.rounded_joints.get(fields["from"].text("'from'"), EXACT_VECTOR)
    length, stretch = float(space.scope.value(fields["length"], "length")), space.scope.rounding(fields["length"])
    parts = []
    for before, along, swing in zip(origin, line, space.rounded_lines.get(line, EXACT_VECTOR), strict=True):
        step = stretch.times(float(along)) + swing.times(length)
        # Along a chain of joints, errors of either sign add up as their squares.
        parts.append(Rounding(math.hypot(before.error, step.error), 0.0, (step + before).typed[:3]))
    return tuple(parts)
