"""The closing check: a sum that the solution has not used, with a figure to read it from."""

from dataclasses import replace

from tutor.exact import AXES
from tutor.figures.sketch import ShownSum, Sketch
from tutor.narration import reasons
from tutor.narration.document import Panel, Paragraph, Section, SumRow, Text, display, sums
from tutor.narration.narrator import Narrator
from tutor.narration.phrases import Filling, run_on
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.notation.terms import Writer, needs_angles
from tutor.notation.tree import Math
from tutor.notation.working import Working, work
from tutor.solving.other_side import OtherSide
from tutor.solving.steps import Equation, Step
from tutor.statics.forces import FreeBody, FreeBodyKind, UnknownKind
from tutor.statics.sums import Sum

_FEW_JOINTS = 12


def with_check(narrator: Narrator, sections: list[Section], step: Step) -> list[Section]:
    """On the brief page, a check on the free body of the last step shares that step's figure."""
    words, say, body, (equation,) = narrator.words, narrator.say, step.body, step.equations
    board, label = narrator.board(body), narrator.label(equation.sum, step)
    writer = Writer(board, body, needs_angles(body, [equation.sum], board))
    working = work(writer, equation, {})
    reading = ShownSum(equation.sum, working.terms, label)
    where, notes = _checked_body(narrator, body), run_on(*reasons.how_to_read(words, reading, body))
    if unknown := [name(u) for u in body.unknowns if u not in narrator.values and equation.sum.about is not None]:
        key = "check.drop-out" if words.problem.dimension == 2 else "check.drop-out-in-space"
        notes = run_on(say(key, forces=[*unknown], point=t.Name(label)), notes)
    if not words.brief:
        principle = words.sum_of(equation.sum, label)
        lines = display(t.equals(principle, working.in_names), t.row(t.EQUALS, _balanced(working)))
        group = Paragraph(run_on(say("check.why", body=where), notes)), *narrator.vectors(step, board), lines
        return [*sections, Section((Panel((group,), narrator.figure(writer, [reading])),), say("title.check"))]
    narrator.measures.note(Sketch(words.system, writer, (reading,)))
    tests = [(reading, working), *_other_sum(narrator, writer, equation)]
    rows = [SumRow(t.row(words.sum_of(r.sum, r.label), t.Sign(":")), _balanced(w)) for r, w in tests]
    text = run_on(say("brief.check-notes" if notes else "brief.check", body=where), notes)
    loads = [block for group in narrator.resultants(body) for block in group]
    blocks = (*loads, *narrator.vectors(step, board), sums(*rows))
    drawn = narrator.last_drawn(sections[-1])
    if drawn and drawn.body is body:
        sections = [*sections[:-1], _with_reading(narrator, sections[-1], drawn, reading)]
    elif _needs_a_figure(narrator, step, working):
        figure = narrator.figure(writer, [reading for reading, _ in tests])
        return [*sections, Section((Panel(((Paragraph(text), *blocks),), figure),), say("title.check"))]
    return [*sections, Section((Panel(((Paragraph(text, say("diagram.lead-check")), *blocks),)),))]


def with_other_side(narrator: Narrator, sections: list[Section], other: OtherSide) -> list[Section]:
    """The reactions that the check needs come first, with their own free body."""
    reactions, check = narrator.named_axes([other.reactions, other.check])
    bars = (
        force.unknown for force in check.equations[0].terms if force.unknown and force.unknown.kind is UnknownKind.BAR
    )
    tested = [name(bar) for bar in bars if narrator.values[bar]]
    first = narrator.panels(reactions, lead=narrator.say("brief.other-side", force=[*tested]))
    *earlier, last = with_check(narrator, sections, check)
    return [*earlier, Section((*first, *last.panels), narrator.say("title.check"))]


def _needs_a_figure(narrator: Narrator, step: Step, working: Working) -> bool:
    """The forces on a whole structure are listed easily enough. A large one is not drawn again for its arms.

    One member against one load is read from the problem's figure, which shows the cut.
    """
    has_no_reaction = all(term.force.far_joint or not term.force.unknown for term in working.terms)
    is_cut_already = step.body.kind is FreeBodyKind.SECTION and narrator.letter_of(step.body) is not None
    if is_cut_already and has_no_reaction and len(working.terms) == 2 and narrator.words.problem.dimension == 2:
        return False
    is_a_list = step.equations[0].sum.about is None
    return step.body.kind is not FreeBodyKind.WHOLE or not (
        is_a_list or len(narrator.words.problem.joints) > _FEW_JOINTS
    )


def _with_reading(narrator: Narrator, section: Section, drawn: Sketch, reading: ShownSum) -> Section:
    """Its figure gains the check's moment point and arms."""
    if reading.sum.about is None:
        return section
    *earlier, last = section.panels
    figure = narrator.figure(drawn.writer, [*drawn.readings, reading])
    return replace(section, panels=(*earlier, replace(last, figure=figure)))


def _other_sum(narrator: Narrator, writer: Writer, equation: Equation) -> list[tuple[ShownSum, Working]]:
    """A plane joint that no step has used can test its forces both ways."""
    body, axis = writer.body, equation.sum.axis_name
    is_unused = body.kind is FreeBodyKind.JOINT and narrator.is_new(("visit", body.parts))
    is_known = all(unknown in narrator.values for unknown in body.unknowns)
    if not (is_unused and is_known and axis) or narrator.words.problem.dimension == 3:
        return []
    label = "y" if axis == "x" else "x"
    other = Sum(AXES[label])
    terms = tuple(force for force in body.forces if other.of(force) and not writer.board.is_zero(force))
    if not any(force.unknown and force not in equation.terms for force in terms):
        return []
    working = work(writer, replace(equation, sum=other, terms=terms), {})
    return [(ShownSum(other, working.terms, label), working)]


def _balanced(working: Working) -> Math:
    return t.row(working.in_numbers, t.EQUALS, t.NOUGHT, t.SPACE, t.Sign("✓"))


def _checked_body(narrator: Narrator, body: FreeBody) -> Text:
    words = narrator.words
    if body.kind is not FreeBodyKind.SECTION:
        fields: dict[str, Filling] = {"pieces": words.pieces(body), "pins": words.pins(body)}
        key = "part-and-pins" if body.kind is FreeBodyKind.PART and words.pins(body) else body.kind
        return words.say(f"check.{key}", joint=t.Name(body.joint), structure=words.noun, **fields)
    if words.brief and (letter := narrator.letter_of(body)):
        return words.say("brief.cut-side", side=reasons.side(words, body), cut=(t.Name(letter), "–", t.Name(letter)))
    bars: list[Math] = [words.bar(force.unknown) for force in body.cut_bars if force.unknown]
    return words.say("check.section", side=reasons.side(words, body), bars=bars)
