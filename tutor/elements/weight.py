"""Weights and masses: at a joint, of a uniform body, of members, and per length."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from tutor.elements.bar import BAR, member_ends
from tutor.elements.distributed_load import SpreadLoad, read_spread
from tutor.elements.layout import Layout, titles
from tutor.elements.load import Load, check_it_can_bend
from tutor.errors import suggest
from tutor.exact import AXES, ONE, Exact, Vec, tidy, total
from tutor.figures.drawing import Drawing
from tutor.figures.loads import has_a_formula
from tutor.files import units as un
from tutor.files.fields import NAME, VALUE, Field, Fields, FieldSet, Needs, any_of, keywords, list_of
from tutor.files.nodes import Node
from tutor.files.shapes import phrase
from tutor.files.synonyms import DIRECTIONS, PER
from tutor.model.actions import Action, Body, DistributedLoad, GivenUnit, Gravity, Member, Patch, PointLoad
from tutor.model.curves import X
from tutor.narration.document import Block, Paragraph, Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.senses import in_unit, own_letter
from tutor.notation.tree import Math
from tutor.statics.distributed import lumped

_USUAL_G = Exact(Fraction("9.81"))
_NEAR_THE_USUAL_G = (9.7, 10.0)  # a given that is called g, and is not within these, may be a length
_LOOKS_LIKE_FEET = 20  # as g = 32.2 does
_ACCELERATION = re.compile(r"(.+?) ?(m|ft) ?(?:/ ?s(?:ec)?(?:\^?2|²)|s\^?-2)")
_FEW_MEMBERS = 3  # more arrows would hide the truss, and the statement has their weights
_PLACES = ("at", "body", "member")
_IN_KILOGRAMS = {"type": "string", "pattern": "kg|Mg"}
_WHERE = "a weight needs one of 'at' (a joint), 'body' (a uniform one) and 'member', as in - {at: B, mass: 20}"


@dataclass(frozen=True)
class Heft:
    """A weight, and the mass that it comes from if that is what the file gives."""

    weight: Exact
    mass: Exact | None = None
    gravity: Gravity | None = None

    @property
    def key(self) -> str:
        return "weight" if self.mass is None else "mass"

    def as_given(self, style: Style) -> Math:
        return style.datum(self.weight, "force") if self.mass is None else in_unit(style, self.mass, "kg")

    def weighed(self, words: Vocabulary, thing: Text) -> Text:
        """W = mg, with the numbers put in."""
        if self.mass is None or self.gravity is None:
            return ()
        in_newtons = None if self.gravity.newton == ONE else "N"
        working = _times_g(words.style, self.gravity, self.mass, words.style.datum(self.weight, "force"), in_newtons)
        m_is_this_mass = words.problem.symbols.get("m", self.mass) == self.mass
        if m_is_this_mass and not (self.gravity.g.symbolic and self.mass.symbolic):
            working = t.equals(own_letter(words.problem, "W", "Q"), t.row(t.Name("m"), t.Name("g")), working)
        return words.say("weight.weighs", thing=thing, working=working)


class Weight(Load):
    sizes = ("weight", "mass")
    settings = (Field("g", VALUE, "The acceleration of gravity in m/s², for masses. By default 9.81."),)
    entry = FieldSet(
        "a weight",
        (
            Field("weight", VALUE, "A downward force.", is_a_size=True),
            Field("mass", VALUE, "In kg.", is_a_size=True),
            Field("at", VALUE, is_a_place=True),
            Field("body", NAME, "A uniform body whose own weight it is."),
            Field("member", any_of(BAR, list_of(BAR, 1)), "One member, a list of them, or all. Half goes to each end."),
            Field("direction", keywords(["down"], DIRECTIONS)),
            Field("distributed", any_of(_IN_KILOGRAMS, {"type": "array", "contains": _IN_KILOGRAMS}), is_a_size=True),
            Field("from", VALUE, is_a_place=True),
            Field("to", VALUE, is_a_place=True),
            Field("per", keywords(["length", "projection"], PER)),
        ),
        needs=(Needs((*sizes, "distributed"), lambda _: _WHERE), Needs((*_PLACES, "from"), lambda _: _WHERE)),
    )

    @classmethod
    def claims(cls, fields: Fields, layout: Layout) -> bool:
        """A distributed load in kilograms too."""
        if "distributed" not in fields:
            return super().claims(fields, layout)
        scope = layout.scope if "x" in layout.scope.names else layout.scope.including("x", X)
        values = (leaf for _, leaf in fields["distributed"].walk())
        return any(scope.measure(value, "a distributed load", "intensity").mass for value in values)

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Iterator[Load]:
        entries = [(item, cls.entry.read(item)) for item in items]
        gravity = next((_gravity(item, layout) for item, fields in entries if "weight" not in fields), None)
        parts, members, hefts = list[Heavy](), list[tuple[Member, Heft]](), list[Heft]()
        for item, fields in entries:
            if "direction" in fields and layout.space.direction(fields) != _down(layout):
                raise fields["direction"].error("a weight acts downward; delete 'direction', or give a 'force'")
            if gravity and "distributed" in fields:
                parts.append(_per_length(item, fields, layout, gravity))
                continue
            place = _place(item, fields)
            hefts.append(heft := _heft(fields, layout, gravity))
            if place == "at":
                parts.append(AtAJoint(heft, PointLoad(layout.joint(fields["at"]), heft.weight, _down(layout))))
            elif place == "body":
                parts.append(_own_weight(heft, _bodies(fields["body"], layout), _down(layout)))
            else:
                members += [(member, heft) for member in _members(fields["member"], layout)]
        if members:
            parts.append(HeavyMembers(tuple(members), _down(layout)))
        if parts:
            yield AllWeights(tuple(parts), _with_masses(gravity, hefts))


def _with_masses(gravity: Gravity | None, hefts: Sequence[Heft]) -> Gravity | None:
    return gravity and replace(gravity, masses=tuple(heft.mass for heft in hefts if heft.mass is not None))


class Heavy(Protocol):
    """One way in which a weight bears on the structure."""

    def actions(self) -> Iterable[Action]: ...
    def draw(self, drawing: Drawing) -> None: ...
    def describe(self, words: Vocabulary) -> Iterable[Text]: ...
    def particulars(self, words: Vocabulary) -> Iterable[Text]: ...
    def explain(self, words: Vocabulary) -> Iterable[Text]: ...


@dataclass(frozen=True)
class AllWeights(Weight):
    """They are one element, so that g is given once and they are worked out in one paragraph."""

    parts: tuple[Heavy, ...]
    gravity: Gravity | None

    def actions(self) -> Iterator[Action]:
        yield from (action for part in self.parts for action in part.actions())
        if self.gravity:
            yield self.gravity

    def draw(self, drawing: Drawing) -> None:
        for part in self.parts:
            part.draw(drawing)

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        return (text for part in self.parts for text in part.describe(words))

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        yield from (text for part in self.parts for text in part.particulars(words))
        if self.gravity and not self.gravity.g.symbolic:
            yield words.say("weight.gravity", value=t.equals(t.Name("g"), in_unit(words.style, self.gravity.g, "m/s²")))

    def working(self, words: Vocabulary) -> Iterator[Block]:
        if text := run_on(*(text for part in self.parts for text in part.explain(words))):
            yield Paragraph(text, words.say("weight.title"))


@dataclass(frozen=True)
class AtAJoint:
    heft: Heft
    load: PointLoad

    def actions(self) -> Iterator[Action]:
        yield self.load

    def draw(self, drawing: Drawing) -> None:
        heft = self.heft if drawing.as_posed else Heft(self.load.size)
        if self.load.size:
            drawing.load(drawing.at(self.load.joint), self.load.direction, heft.as_given(drawing.style))

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        size = words.say(f"weight.a-{self.heft.key}", size=self.heft.as_given(words.style))
        yield words.say("describe.at", load=size, joint=words.joint(self.load.joint))

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        """A letter on an arrow would pass for a force."""
        if self.heft.mass is not None and self.heft.mass.symbolic:
            yield words.say(
                "weight.in-letters", size=self.heft.as_given(words.style), joint=words.joint(self.load.joint)
            )

    def explain(self, words: Vocabulary) -> Iterator[Text]:
        yield self.heft.weighed(words, words.say("weight.the-mass", joint=words.joint(self.load.joint)))


@dataclass(frozen=True)
class OwnWeight:
    """Of one body, or of all the pieces of a hinged beam. Each piece bears its share, spread along it."""

    heft: Heft
    loads: tuple[DistributedLoad, ...]

    def actions(self) -> Iterable[Action]:
        return self.loads if self.heft.weight else ()

    def draw(self, drawing: Drawing) -> None:
        """Over a beam's diagrams it is a band, which the figure draws. A hinged beam's shares are not data."""
        if drawing.as_posed and self.heft.weight and len(self.loads) == 1:
            whole, text = lumped(self.loads[0]), self.heft.as_given(drawing.style)
            drawing.at_centroid(drawing.view.at(whole.point), whole.vector, text, drawing.next_tag("weight"))

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        size = words.say(f"weight.a-{self.heft.key}", size=self.heft.as_given(words.style))
        yield words.say("weight.spread-over", load=size, body=self._name(words))

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        size = self.heft.as_given(words.style)
        yield words.say(f"weight.uniform-{self.heft.key}", body=self._name(words), size=size)

    def explain(self, words: Vocabulary) -> Iterator[Text]:
        if not self.heft.weight:
            return
        style, wanted = words.style, words.problem.wanted
        yield self.heft.weighed(words, self._name(words))
        length = tidy(total(_length(load) for load in self.loads))
        intensity = t.equals(
            _quotient(style, self.heft.weight, length), style.datum(self.heft.weight / length, "intensity")
        )
        if len(self.loads) == 1:
            yield words.say("weight.acts", body=self._name(words), place=_centroid(words, self.loads[0]))
            if wanted.sections or wanted.formulas:
                yield words.say("weight.spread", intensity=intensity)
        else:
            shares = [_share(words, load) for load in self.loads]
            yield words.say("weight.by-piece", body=self._name(words), intensity=intensity, shares=joined(shares, "; "))

    def _name(self, words: Vocabulary) -> Text:
        if len(self.loads) == len(words.problem.bodies) and not words.problem.members:
            return words.say("weight.the-whole", structure=words.noun)
        return words.say("weight.the-piece", body=words.body(self.loads[0].patches[0].edge.body))


def _length(load: DistributedLoad) -> Exact:
    return total(patch.edge.length for patch in load.patches)


def _quotient(style: Style, above: Exact, below: Exact) -> Math:
    return t.Fraction(style.given(above), style.given(below))


def _share(words: Vocabulary, load: DistributedLoad) -> Text:
    style, patch = words.style, load.patches[0]
    product = t.row(t.grouped(style.given(patch.intensity)), t.Brackets(style.given(tidy(_length(load)))))
    share = t.equals(product, style.datum(lumped(load).size, "force"))
    return words.say("weight.share", size=share, body=words.body(patch.edge.body), place=_centroid(words, load))


def _centroid(words: Vocabulary, load: DistributedLoad) -> Text:
    """Half way along a straight body; or else by the lengths and centroids of its edges, from its first joint."""
    edges, style, start = [patch.edge for patch in load.patches], words.style, words.joint(load.start)
    if all(edge.centre is None and edge.tangent == edges[0].tangent and edge.path == edges[0].path for edge in edges):
        return words.say("weight.middle", distance=style.datum(tidy(_length(load) / 2), "length"), joint=start)
    axes = [axis for axis in "xyz"[: words.problem.dimension] if axis != words.problem.vertical]
    offsets = [_offset(words, load, axis) for axis in axes]
    if (centre := edges[0].centre) is None:
        return words.say("weight.centroid", joint=start, offsets=offsets)
    if len({edge.path for edge in edges}) > 1:
        return words.say("weight.centroid-of-arcs", joint=start, offsets=offsets)
    radius, length = edges[0].speed, tidy(_length(load))
    chord = (words.problem.joints[load.end] - words.problem.joints[load.start]).length()
    product = t.row(t.grouped(style.given(radius)), t.Brackets(style.given(chord)))
    distance = t.equals(t.Fraction(product, style.given(length)), style.datum(tidy(radius * chord / length), "length"))
    middle = t.equals(t.Name("x", "O"), style.datum(tidy(centre.x - words.problem.joints[load.start].x), "length"))
    return words.say("weight.centroid-of-arc", distance=distance, joint=start, centre=middle, offsets=offsets)


def _offset(words: Vocabulary, load: DistributedLoad, axis: str) -> Math:
    """Σ L x / Σ L."""
    style, origin = words.style, words.problem.joints[load.start]

    def reach(part: DistributedLoad) -> Exact:
        return tidy(getattr(lumped(part).point - origin, axis))

    name, result = t.Name(axis, "G"), style.datum(reach(load), "length")
    if load.patches[0].edge.centre is not None:
        return t.equals(name, result)
    pairs = [(patch.edge.length, reach(replace(load, patches=(patch,)))) for patch in load.patches]
    moments = [t.row(t.grouped(style.given(length)), t.Brackets(style.given(arm))) for length, arm in pairs]
    return t.equals(name, t.Fraction(t.joined(moments, t.PLUS), style.given(tidy(_length(load)))), result)


@dataclass(frozen=True)
class HeavyMembers:
    """All of them together, so that a joint has one load however many meet there."""

    members: tuple[tuple[Member, Heft], ...]
    down: Vec

    @cached_property
    def _by_joint(self) -> dict[str, list[tuple[str, Exact]]]:
        """The name and the weight of each member that ends there."""
        found: dict[str, list[tuple[str, Exact]]] = {}
        for member, heft in self.members:
            for joint in member.joints:
                found.setdefault(joint, []).append((member.name, heft.weight))
        return found

    @cached_property
    def _alike(self) -> dict[Heft, list[Math]]:
        found: dict[Heft, list[Math]] = {}
        for member, heft in self.members:
            found.setdefault(heft, []).append(t.Name(member.name))
        return found

    def actions(self) -> Iterator[PointLoad]:
        for joint, ending in self._by_joint.items():
            names, weights = zip(*ending, strict=True)
            yield PointLoad(joint, tidy(total(weights) / 2), self.down, share_of=names)

    def draw(self, drawing: Drawing) -> None:
        if not drawing.as_posed:
            for load in (load for load in self.actions() if load.size):
                drawing.load(drawing.at(load.joint), self.down, drawing.style.datum(load.size, "force"))
        elif len(self.members) <= _FEW_MEMBERS:
            for member, heft in self.members:
                middle = (drawing.at(member.start) + drawing.at(member.end)) / 2
                drawing.at_centroid(middle, self.down, heft.as_given(drawing.style), drawing.next_tag("weight"))

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        for heft, names in self._alike.items():
            size = words.say(f"weight.a-{heft.key}", size=heft.as_given(words.style))
            yield words.say("weight.along-members", load=size, members=names)

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        for heft, names in self._alike.items():
            size = heft.as_given(words.style)
            yield words.say(f"weight.uniform-{heft.key}", body=self._named(words, names), size=size)

    def explain(self, words: Vocabulary) -> Iterator[Text]:
        style, shares = words.style, list[Text]()
        yield from (heft.weighed(words, self._named(words, names)) for heft, names in self._alike.items())
        for load in self.actions():
            weights = t.joined((t.grouped(style.given(weight)) for _, weight in self._by_joint[load.joint]), t.PLUS)
            half = t.equals(t.Fraction(weights, t.Number("2")), style.datum(load.size, "force"))
            shares.append(words.say("describe.at", load=half, joint=t.Name(load.joint)))
        yield words.say("weight.halves", shares=words.say.listed(shares, in_full=True))

    def _named(self, words: Vocabulary, names: list[Math]) -> Text:
        if len(names) == 1:
            return words.say("weight.the-member", member=names[0])
        if len(set(names)) == len(names) == len(words.problem.members):
            return words.say("weight.every-member")
        return words.say("weight.each-member", members=words.say.listed(names, in_full=True))


@dataclass(frozen=True)
class MassPerLength(SpreadLoad):
    gravity: Gravity
    unit: GivenUnit

    def explain(self, words: Vocabulary) -> Iterator[Text]:
        """For each value that the figure gives; a formula is converted by its factor."""
        style, unit, runs = words.style, self.unit, [run for run in words.system.runs if run.load is self.load]
        ends = [run.intensity_at(at) for run in runs for at in (run.start, run.end)]
        intensities = [unit.worth] if any(map(has_a_formula, runs)) else list(dict.fromkeys(filter(None, ends)))
        places = {"start": words.joint(self.load.start), "end": words.joint(self.load.end)}
        for intensity in intensities:
            mass, newtons = tidy(intensity / unit.worth), unit.name.replace("kg", "N")
            in_newtons = None if newtons == words.problem.units.of("intensity") else newtons
            working = _times_g(style, self.gravity, mass, style.datum(intensity, "intensity"), in_newtons)
            yield words.say("weight.per-length", mass=in_unit(style, mass, unit.name), weight=working, **places)


def _times_g(style: Style, gravity: Gravity, mass: Exact, result: Math, in_newtons: str | None) -> Math:
    """20(9.81) = 196.2 N = 0.1962 kN. In letters there is nothing to work out."""
    if (mass * gravity.g).symbolic:
        return result
    numbers = t.row(style.given(mass), t.Brackets(style.given(gravity.g)))
    return t.equals(numbers, in_unit(style, mass * gravity.g, in_newtons) if in_newtons else None, result)


def _down(layout: Layout) -> Vec:
    return -AXES[layout.space.vertical]


def _place(item: Node, fields: Fields) -> str:
    for key in fields.keys() & {"from", "to", "per"}:
        raise fields[key].error(f"{_WHERE}; between two points, write 'distributed: 2' or 'distributed: 75 kg/m'")
    if len(places := [key for key in _PLACES if key in fields]) != 1:
        raise item.error(f"{_WHERE}; this has {' and '.join(map(repr, places))}")
    return places[0]


def _heft(fields: Fields, layout: Layout, gravity: Gravity | None) -> Heft:
    key = "weight" if "weight" in fields else "mass"
    _check_unit(key, fields[key], layout)
    size = layout.scope.value(fields[key], "force" if key == "weight" else "mass")
    if size.value < 0:
        raise fields[key].error(f"a {key} cannot be negative; it acts downward by itself, so delete the sign")
    return Heft(size) if key == "weight" or gravity is None else Heft(gravity.weight_of(size), size, gravity)


def _check_unit(key: str, node: Node, layout: Layout) -> None:
    if re.fullmatch(r"[\d.]+ ?(g|grams?)", text := phrase(node)) and "g" not in layout.scope.names:
        raise node.error(f"'{text}': a mass is in kg, as in 0.5 kg; a weight of so many g is written 'mass'")
    measure = layout.scope.measure(node, f"a {key}", "force")
    if measure.dimension in (un.DIMENSIONS["intensity"], un.DIMENSIONS["mass per length"]):
        raise node.error(f"'{key}' is the whole {key}; per length, write {{from: A, to: B, distributed: {text}}}")
    if key == "mass" and measure.dimension == un.DIMENSIONS["force"] and not measure.mass:
        raise node.error(f"'{text}' is a force, so write 'weight: {text}'; a mass is in kg")
    if key == "mass" and not measure.mass and not measure.number.symbolic and layout.scope.units.force in ("lb", "kip"):
        layout.scope.advise(node, [f"'mass: {text}' is taken as {text} kg; for pounds, write 'weight: {text} lb'"])


def _gravity(item: Node, layout: Layout) -> Gravity:
    g, newton = _acceleration(item, layout), un.ratio("N", layout.scope.units)
    if newton is None and not g.symbolic:
        raise item.error("to weigh a mass, the file must say its unit of force, as in units: {force: N}")
    return Gravity(g, Exact(newton or 1))


def _acceleration(item: Node, layout: Layout) -> Exact:
    """The file's `g`; or else its symbol or given of that name; or else the usual one."""
    scope = layout.scope
    if "g" not in layout.top:
        g = scope.names["g"].number if "g" in scope.names else _USUAL_G
        if not g.symbolic and not _NEAR_THE_USUAL_G[0] <= float(g) <= _NEAR_THE_USUAL_G[1]:
            raise item.error(
                f"the given g is {float(g):g}, which may not be gravity; add 'g: g' if it is, or 'g: 9.81'"
            )
        return g
    node = layout.top["g"]
    match = _ACCELERATION.fullmatch(node.text("'g'"))
    g = scope.value(node.holding(match[1]) if match else node, "number")
    if g.value <= 0:
        raise node.error("'g' must be positive")
    if match:
        return g * un.LENGTHS[match[2]]
    if not g.symbolic and g.value > _LOOKS_LIKE_FEET:
        units = f"write 'g: {node.content} ft/s^2' or 'g: {node.content} m/s^2'"
        raise node.error(f"say the unit of this g: {units}. A mass is in kg; in pounds, give the 'weight'")
    return g


def _bodies(node: Node, layout: Layout) -> Sequence[Body]:
    """One body; or all the pieces of a beam, which may be called "beam" or by its ends."""
    word = node.text("'body'")
    if not layout.bodies:
        raise node.error(f"a truss has no bodies; for a bar's weight, write 'member: {word}'")
    found = [body for body in layout.bodies if body.name == word]
    found = found or [body for body in layout.bodies if word in titles(body) or word[::-1] in titles(body)[1:]]
    if len(found) > 1:
        raise node.error(f"'{word}' could be {' or '.join(body.name for body in found)}; say which")
    path = layout.bodies[0].edges[0].path
    if not found and layout.kind == "beam" and word in ("beam", "".join(path), path[0] + path[-1]):
        return layout.bodies
    if not found:
        raise node.error(f"no body is called '{word}'{suggest(word, [body.name for body in layout.bodies])}")
    return found


def _own_weight(heft: Heft, bodies: Sequence[Body], down: Vec) -> OwnWeight:
    intensity = tidy(heft.weight / total(edge.length for body in bodies for edge in body.edges))
    loads = []
    for body in bodies:
        patches = tuple(Patch(edge, intensity, down) for edge in body.edges)
        loads.append(DistributedLoad(body.joints[0], body.joints[-1], patches, is_lumped=True))
    return OwnWeight(heft, tuple(loads))


def _members(node: Node, layout: Layout) -> list[Member]:
    """One member, however it is written; a list of them; or all."""
    if not layout.members:
        raise node.error("there are no members here; for the weight of a beam or a piece that bends, write 'body'")
    if phrase(node).casefold() == "all":
        return list(layout.members)
    items = node.items("'member'") if node.is_list else [node]
    if len(items) == 2 and all(phrase(item) in layout.joints for item in items):
        items = [node]
    by_ends, found = {frozenset(member.joints): member for member in layout.members}, list[Member]()
    for item in items:
        ends = member_ends(item, layout.joints)
        if (member := by_ends.get(frozenset(ends))) is None or member in found:
            raise item.error(f"the member {''.join(ends)} is " + ("repeated" if member else "not under 'members'"))
        found.append(member)
    if not found:
        raise node.error("'member' is empty; name a member, or write 'member: all'")
    return found


def _per_length(item: Node, fields: Fields, layout: Layout, gravity: Gravity) -> MassPerLength:
    check_it_can_bend(item, layout, "a load between joints")
    fields = SpreadLoad.entry.read(item.holding({"direction": item.holding("down")} | fields))
    units, per_file_length = layout.scope.units, gravity.weight_of(ONE)
    load = read_spread(item, fields, layout, "mass per length", per_file_length)
    per = "ft" if units.length in ("ft", "in") else "m"
    unit = GivenUnit(f"kg/{per}", per_file_length / Exact(un.ratio(per, units) or 1))
    return MassPerLength(replace(load, given_in=unit), gravity, unit)
