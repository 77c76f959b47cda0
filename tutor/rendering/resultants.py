"""The step that replaces each distributed load by its resultant."""

from collections.abc import Sequence
from functools import partial

from tutor.exact import Exact, tidy
from tutor.exact.calculus import name_of
from tutor.figures.structure import resultants_figure
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.senses import dimension, own_letter, resultant_names
from tutor.notation.tree import Math
from tutor.problem.model import Edge
from tutor.rendering.document import Figure, Group, Panel, Paragraph, Text, display
from tutor.rendering.phrases import run_on
from tutor.rendering.vocabulary import Vocabulary
from tutor.statics.distributed import Resultant
from tutor.statics.forces import Force
from tutor.statics.internal import joint_at


def resultant_panel(words: Vocabulary) -> Panel:
    forces = [force for force in words.system.forces if force.resultant]
    several = len({force.on for force in forces}) > 1
    opening = run_on(words.say("resultant.why"), words.say("resultant.by-piece") if several else ())
    figure = Figure(partial(resultants_figure, words.system, words.style), words.say("describe.resultants"))
    return Panel(((Paragraph(opening),), *resultant_groups(words, forces, words.style)), figure)


def resultant_groups(words: Vocabulary, forces: Sequence[Force], style: Style) -> list[Group]:
    groups: list[Group] = []
    for force, symbol in zip(forces, resultant_names(words.problem, forces), strict=True):
        how = force.resultant
        assert how is not None
        stretch = {"start": station(words, how.run.edge, how.start), "end": station(words, how.run.edge, how.end)}
        if not force.vector:
            text = words.say("resultant.couple", **stretch)
            groups.append((Paragraph(text), display(t.equals(symbol, style.datum(force.size, "moment")))))
            continue
        shape: str = "projection" if how.shape == "rectangle" and how.run.edge.centre is not None else how.shape
        shape = "moved" if any(other.resultant is how and not other.vector for other in forces) else shape
        text = words.say(f"resultant.{shape}", **stretch, place=_place(words, force, how, style))
        size = style.datum(force.size, dimension(force))
        groups.append((Paragraph(text), display(t.equals(symbol, _product(words, how, style), size))))
    return groups


def station(words: Vocabulary, edge: Edge, at: Exact) -> Text:
    if at == edge.variable:
        return words.say("word.the-cut")
    joint = joint_at(words.problem, edge, at)
    return (position(words, edge, at) if joint is None else words.joint(joint),)


def position(words: Vocabulary, edge: Edge, at: Exact, style: Style | None = None) -> Math:
    """x = 3.5 m, or θ = 30°."""
    return t.equals(words.style.letter(name_of(edge.variable)), coordinate(style or words.style, edge, at))


def coordinate(style: Style, edge: Edge, at: Exact) -> Math:
    if edge.centre is None:
        short = at.rational is not None and not style.rounded
        return style.datum(at, "length") if short else style.for_working.quantity(at, "length")
    return style.angle(at) if at.symbolic else style.degrees(float(at))


def _product(words: Vocabulary, how: Resultant, style: Style) -> Math:
    edge = how.run.edge
    if how.shape == "integral":
        # Under the integral sign the running coordinate needs another letter, if it is also a limit.
        own = style.letter(name_of(edge.variable))
        dummy = own_letter(words.problem, "ξ", "η") if edge.variable in (how.start, how.end) else own
        density = style.over(edge.variable, how.run.start, how.run.end).finer(2).given(how.density)
        limits = [
            style.exactly(style.in_radians(at))
            if edge.centre is not None and at.weight < 3
            else style.finer(2).given(at)
            for at in (how.start, how.end)
        ]
        return t.Integral(limits[0], limits[1], t.grouped(t.substituted(density, own, dummy)), dummy)
    height, base = style.finer(1).given(how.height), t.Brackets(style.finer(1).given(how.base))
    if how.shape == "triangle":
        return t.row(t.Fraction(t.UNITY, t.Number("2")), t.Brackets(height), base)
    return t.row(t.grouped(height), base)


def _place(words: Vocabulary, force: Force, how: Resultant, style: Style) -> Text:
    edge = how.run.edge
    if edge.centre is not None:
        return (words.vector(force.point),)
    anchor = how.start if how.start == edge.variable or (how.end != edge.variable and not how.tall_at_end) else how.end
    distance = tidy((force.point - edge.point_at(anchor)).dot(edge.tangent))
    distance = distance if anchor == how.start else -distance
    if not distance:
        return station(words, edge, anchor)
    return words.say("resultant.from", distance=style.datum(distance, "length"), point=station(words, edge, anchor))
