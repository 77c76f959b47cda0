"""The section that shows the deflected shape."""

from decimal import Decimal
from functools import partial

from tutor.figures.movement import deflected_figure
from tutor.notation import tree as t
from tutor.notation.senses import own_letter
from tutor.rendering.document import Figure, Gallery, Panel, Paragraph, Section
from tutor.rendering.phrases import run_on
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.deflection import SLENDERNESS, Deflection
from tutor.solving.solution import Solution


def deflected_section(words: Vocabulary, solution: Solution, shape: Deflection) -> Section:
    problem, say = words.problem, words.say
    stiffness = {"EA": t.Name("EA"), "EI": t.Name("EI")}
    size = own_letter(problem, "d", "D")
    ratio = t.equals(
        t.Name("EA"),
        t.Fraction(t.row(t.Number(str(SLENDERNESS**2)), t.Name("EI")), t.Power(size, t.Number("2"))),
    )
    largest = t.Fraction(words.style.decimal(Decimal(f"{shape.largest:.8e}")), t.Name("EI" if problem.bodies else "EA"))
    sliding = [
        t.Name(s.joint)
        for s in problem.supports
        if len(s.lines) == 1 and abs(shape.joints[s.joint]) > 0.02 * shape.largest
    ]
    idle = [words.bar(u) for u, value in solution.values.items() if u.kind == "bar" and not value and not u.body]
    text = run_on(
        say("deflected.bodies" if problem.bodies else "deflected.truss", **stiffness, ratio=ratio, d=size),
        say("deflected.bars") if problem.members else (),
        say("deflected.idle", bars=idle) if idle else (),
        say("deflected.sliding", joints=sliding) if sliding else (),
        say("deflected.hinges", joints=[t.Name(joint) for joint in problem.shared_joints])
        if problem.shared_joints
        else (),
        say("deflected.symbolic") if problem.symbols else say("deflected.largest", size=largest),
    )
    figure = Figure(
        partial(deflected_figure, words.system, words.style, shape, solution.values), say("describe.deflected")
    )
    return Section((Panel(((Gallery((figure,)), Paragraph(text)),)),), say("title.deflected"))
