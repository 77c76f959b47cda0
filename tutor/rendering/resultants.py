"""The step that replaces each distributed load by its resultant."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from tutor.exact import PI, Exact, tidy
from tutor.exact.calculus import name_of
from tutor.figures.structure import resultants_figure
from tutor.notation import tree as t
from tutor.notation.numbers import Style, letter
from tutor.notation.senses import dimension
from tutor.notation.tree import Math
from tutor.problem.model import Edge
from tutor.rendering.document import Figure, Group, Panel, Paragraph, Text, display
from tutor.rendering.phrases import run_on
from tutor.rendering.vocabulary import Vocabulary
from tutor.statics.distributed import Resultant
from tutor.statics.forces import Force


def resultant_panel(words: Vocabulary) -> Panel:
    forces = [force for force in words.system.forces if force.resultant]
    several = len({force.on for force in forces}) > 1
    opening = run_on(words.say("resultant.why"), words.say("resultant.by-piece") if several else ())
    figure = Figure(partial(resultants_figure, words.system, words.style), words.say("describe.resultants"))
    return Panel(((Paragraph(opening),), *resultant_groups(words, forces)), figure)


def resultant_groups(words: Vocabulary, forces: Sequence[Force]) -> list[Group]:
    groups: list[Group] = []
    for i, force in enumerate(forces):
        how = force.resultant
        assert how is not None
        symbol = t.Name("W" if force.vector else "C", str(i + 1) * (len(forces) > 1))
        stretch = {"start": _station(words, how.run.edge, how.start), "end": _station(words, how.run.edge, how.end)}
        if not force.vector:
            text = words.say("resultant.couple", **stretch)
            groups.append((Paragraph(text), display(t.equals(symbol, words.style.datum(force.size, "moment")))))
            continue
        shape: str = "projection" if how.shape == "rectangle" and how.run.edge.centre is not None else how.shape
        shape = "moved" if any(other.resultant is how and not other.vector for other in forces) else shape
        text = words.say(f"resultant.{shape}", **stretch, place=_place(words, force, how))
        size = words.style.datum(force.size, dimension(force))
        groups.append((Paragraph(text), display(t.equals(symbol, _product(words.style, how), size))))
    return groups


def _station(words: Vocabulary, edge: Edge, at: Exact) -> Text:
    if at == edge.variable:
        return words.say("word.the-cut")
    same_path = (other for other in words.problem.edges if other.path == edge.path)
    joints = (joint for e in same_path for joint, there in zip(e.joints, (e.start, e.end), strict=True) if there == at)
    return (words.joint(joint),) if (joint := next(joints, None)) else (position(words, edge, at),)


def position(words: Vocabulary, edge: Edge, at: Exact, style: Style | None = None) -> Math:
    """x = 3.5 m, or θ = 30°."""
    return t.equals(letter(name_of(edge.variable)), coordinate(style or words.style, edge, at))


def coordinate(style: Style, edge: Edge, at: Exact) -> Math:
    if edge.centre is None:
        short = at.rational is not None and not style.rounded
        return style.datum(at, "length") if short else style.for_working.quantity(at, "length")
    if not at.symbolic:
        return style.degrees(float(at))
    degrees = tidy(at * 180 / PI)  # a symbolic angle is itself in degrees
    return style.expression(at if PI.atoms & degrees.atoms else degrees)


def _product(style: Style, how: Resultant) -> Math:
    edge = how.run.edge
    if how.shape == "integral":
        moving = edge.variable in (how.start, how.end)
        dummy = letter("xi" if moving else name_of(edge.variable))
        density = _renamed(style.finer(2).expression(how.density), letter(name_of(edge.variable)), dummy)
        limits = [
            style.expression(at) if edge.centre is not None and at.weight < 3 else style.finer(2).given(at)
            for at in (how.start, how.end)
        ]
        return t.Integral(limits[0], limits[1], t.grouped(density), dummy)
    height, base = style.finer(1).given(how.height), t.Brackets(style.finer(1).given(how.base))
    if how.shape == "triangle":
        return t.row(t.Fraction(t.UNITY, t.Number("2")), t.Brackets(height), base)
    return t.row(t.grouped(height), base)


def _renamed(node: Math, old: t.Name, new: t.Name) -> Math:
    """Under the integral sign the running coordinate needs another letter, as it is also a limit."""
    if node == old:
        return new
    if isinstance(node, t.Row):
        return t.Row(tuple(_renamed(item, old, new) for item in node.items))
    children: dict[str, Any] = {
        k: _renamed(v, old, new) for k, v in vars(node).items() if not isinstance(v, str | bool)
    }
    return replace(node, **children)


def _place(words: Vocabulary, force: Force, how: Resultant) -> Text:
    edge, style = how.run.edge, words.style
    if edge.centre is not None:
        return (words.vector(force.point),)
    anchor = how.start if how.start == edge.variable or (how.end != edge.variable and not how.tall_at_end) else how.end
    distance = tidy((force.point - edge.point_at(anchor)).dot(edge.tangent))
    distance = distance if anchor == how.start else -distance
    return words.say("resultant.from", distance=style.datum(distance, "length"), point=_station(words, edge, anchor))
