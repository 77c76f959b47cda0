"""A rigid piece that can bend: straight lengths through some joints, or a circular arc."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from tutor.elements.arcs import fit_arc
from tutor.elements.element import Element
from tutor.elements.layout import MAX_BODY_JOINTS, Layout, check_length, known_joint
from tutor.errors import TutorError
from tutor.exact import Vec
from tutor.figures.drawing import Drawing
from tutor.figures.symbol import Layer
from tutor.files.fields import NAME, VECTOR, Field, Fields, FieldSet, Needs, Shape, any_of, list_of
from tutor.files.nodes import Node
from tutor.files.rounding import EXACT_VECTOR
from tutor.files.space import Space, point_rounding, read_point
from tutor.model.actions import Action, Body
from tutor.model.curves import arc_edges, straight_edges
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t

_PATH, _CENTRE = list_of(NAME, 2), any_of(VECTOR, NAME)
_ONE_OUTLINE = "a body needs either 'path' or 'paths'"


@dataclass(frozen=True)
class RigidBody(Element):
    body: Body

    key = "bodies"
    layer = Layer.BODIES
    entry = FieldSet(
        "a body",
        (
            Field("name", NAME),
            Field("path", _PATH, "Its joints, in order."),
            Field("paths", list_of(_PATH, 1), "For a body with branches."),
            Field("centre", _CENTRE, "Makes it an arc."),
            Field("center", _CENTRE),
        ),
        needs=(Needs(("path", "paths"), lambda _: _ONE_OUTLINE),),
    )

    @classmethod
    def shape(cls, kinds: Sequence[type[Self]]) -> Shape:
        return list_of(any_of(_PATH, cls.entry.schema)) | {"description": "Rigid pieces that can bend."}

    @classmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterable[Element]:
        items = node.items("'bodies'")
        # Arcs are fitted first, as they may move a joint that another body ends at.
        centres = [_fitted_centre(item, layout.joints, layout.space) for item in items[:MAX_BODY_JOINTS]]
        bodies: dict[str, Body] = {}
        for item, centre in zip(items, centres, strict=False):
            if (body := _body(item, centre, layout)).name in bodies:
                raise item.error(f"there are two bodies called '{body.name}'")
            bodies[body.name] = body
            if sum(len(body.joints) for body in bodies.values()) > MAX_BODY_JOINTS:
                raise item.error(f"the bodies have more than {MAX_BODY_JOINTS} joints")
        return map(cls, bodies.values())

    def actions(self) -> Iterator[Action]:
        yield self.body

    def draw(self, drawing: Drawing) -> None:
        drawing.edges(self.body.edges, "body")

    def describe(self, words: Vocabulary) -> Iterable[Text]:
        yield words.body(self.body.name)

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        """The figure shows neither its name nor that it runs on unbroken through a pin."""
        name, by_joints = self.body.name, words.by_joints(self.body.name)
        if words.body(name) != (t.Name(name),) and any(u.superscript == name for u in words.system.unknowns):
            yield words.say("statement.called", body=by_joints, name=name)
        meetings = Counter(joint for edge in self.body.edges for joint in edge.joints)
        if through := [t.Name(joint) for joint in words.problem.shared_joints if meetings[joint] > 1]:
            yield words.say("statement.continuous", body=by_joints, joints=through)


def _outline(node: Node, joints: dict[str, Vec]) -> tuple[Fields, list[tuple[str, ...]]]:
    """A body's fields, and its paths."""
    if node.is_text:
        raise node.error("a body is a list of joints, such as '- [A, B, C]'")
    fields = {"path": node} if node.is_list else RigidBody.entry.read(node)
    if "path" in fields and "paths" in fields:
        raise node.error(_ONE_OUTLINE)
    lists = [fields["path"]] if "path" in fields else fields["paths"].items("'paths'")
    paths = [tuple(known_joint(item, joints) for item in path.items("a path")) for path in lists]
    if not paths or not all(2 <= len(path) <= MAX_BODY_JOINTS for path in paths):
        raise node.error(f"a path needs from 2 to {MAX_BODY_JOINTS} joints")
    return fields, paths


def _fitted_centre(node: Node, joints: dict[str, Vec], space: Space) -> Vec | None:
    """The centre of a body that is an arc. What is off the circle only by its rounding is moved, with a warning."""
    fields, paths = _outline(node, joints)
    if (centre_node := fields.get("centre") or fields.get("center")) is None:
        return None
    if space.dimension == 3:
        raise centre_node.error("arcs are for plane frames; in space, a body is made of straight lengths")
    if centre_node.is_text:
        name = known_joint(centre_node, joints)
        centre, rounding = joints[name], space.rounded_joints.get(name, EXACT_VECTOR)
    else:
        centre, rounding = read_point(centre_node, joints, space), point_rounding(centre_node, space)
    on_arc = {name: joints[name] for path in paths for name in path}
    fit = fit_arc(on_arc, space.rounded_joints, centre, rounding)
    if fit is None:
        return centre
    space.scope.warn(node, fit.warning)
    joints.update(fit.joints)
    for name in on_arc:
        space.rounded_joints.pop(name, None)  # a later arc must not move it off this one
    return fit.centre


def _body(node: Node, centre: Vec | None, layout: Layout) -> Body:
    joints = layout.joints
    fields, paths = _outline(node, joints)
    pairs = [pair for path in paths for pair in pairwise(path)]
    for a, b in pairs:
        check_length(a, b, layout, node)
    if len(set(map(frozenset, pairs))) < len(pairs):
        raise node.error("this body runs between the same two joints twice")
    _check_connected(paths, node)
    name = (fields["name"].text("a body's name") if "name" in fields else "") or "".join(paths[0])
    if centre is None:
        return Body(name, tuple(edge for path in paths for edge in straight_edges(name, path, joints)))
    try:
        return Body(
            name, tuple(edge for path in paths for edge in arc_edges(name, path, joints, centre, layout.assumptions))
        )
    except TutorError as error:
        raise node.error(error.cause) from None


def _check_connected(paths: list[tuple[str, ...]], node: Node) -> None:
    reached, rest = set(paths[0]), paths[1:]
    while touching := [path for path in rest if reached.intersection(path)]:
        reached.update(*touching)
        rest = [path for path in rest if path not in touching]
    if rest:
        raise node.error(f"the path {''.join(rest[0])} shares no joint with the rest of this body")
