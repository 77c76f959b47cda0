"""A beam's segment under a curved load, whose shear and moment come more plainly by integration than by a cut."""

from tutor.exact import ZERO, tidy
from tutor.exact.calculus import name_of
from tutor.figures.plots import page_sign
from tutor.narration.document import Group, Paragraph, SumRow, sums
from tutor.narration.segments import force_dimension, from_its_start, located
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import own_letter
from tutor.notation.tree import Math
from tutor.solving.bending import Internal


def is_integrated(words: Vocabulary, where: Internal) -> bool:
    """A cut would leave a part of the load that has no short formula for its centroid."""
    if not words.brief or words.problem.kind != "beam" or where.cut.joint or where.forces["N"]:
        return False
    return any(force.resultant and force.couple and force.size.running for force in where.cut.body.forces)


def by_integration(words: Vocabulary, where: Internal, before: Internal | None) -> list[Group]:
    """`before` is the segment to the left, if there is one."""
    problem, style, start = words.problem, words.style, where.segment.start
    x, load, sign = (
        style.letter(name_of(where.segment.variable)),
        own_letter(problem, "w", "q"),
        page_sign(problem, "V"),
    )
    intensity = t.equals(load, from_its_start(words, where, -where.slopes["V"]))
    starts = [_at_the_start(words, where, before, key) for key in "VM"]
    rules: list[Math] = [
        t.equals(derivative_symbol(words.internal(key), x), t.signed_sum([(way, integrand)]))
        for key, way, integrand in (("V", -sign, load), ("M", sign, words.internal("V")))
    ]
    text = words.say("cut.integrate", rules=rules, load=intensity, place=located(words, where, start), starts=starts)
    rows = []
    for key, way, integrand in (("V", -sign, load), ("M", sign, words.internal("V"))):
        first = where.value(key, start) * page_sign(problem, key)
        terms = [(1, style.finer(1).result(first))] if first else []
        equation = t.signed_sum([*terms, (way, t.Integral(style.given(start), x, integrand, x))])
        function = where.forces[key] * page_sign(problem, key)
        formula = style.with_unit(from_its_start(words, where, function), force_dimension(key), function)
        rows.append(
            SumRow(equation=t.equals(words.internal(key), equation), answer=t.equals(words.internal(key), formula))
        )
    return [(Paragraph(text),), *((sums(row),) for row in rows)]


def derivative_symbol(force: t.Name, x: t.Name) -> t.Fraction:
    """Such as dV/dx."""
    return t.Fraction(t.Name("d" + force.base, force.sub), t.Name("d" + x.base, x.sub))


def _at_the_start(words: Vocabulary, where: Internal, before: Internal | None, key: str) -> Math:
    """The value that the last segment ended on, and the jump at the joint between them."""
    start, sign = where.segment.start, page_sign(words.problem, key)
    value, arriving = where.value(key, start) * sign, before.value(key, start) * sign if before else ZERO
    parts = [part for part in (arriving, tidy(value - arriving)) if part]
    working = t.signed_sum((part.sample_sign, t.grouped(words.style.finer(1).result(abs(part)))) for part in parts)
    return t.equals(
        words.internal(key), working if len(parts) > 1 else None, words.style.quantity(value, force_dimension(key))
    )
