"""The steps of a solution, each with its figure, reasons, working and sign flips."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from string import ascii_lowercase

from tutor.exact import ONE, ZERO, Exact, Vec
from tutor.figures.freebody import free_body_figure
from tutor.figures.sketch import ShownSum, Sketch
from tutor.narration import inspection, reasons
from tutor.narration.descriptions import free_body_description
from tutor.narration.document import Block, Figure, Group, Panel, Paragraph, Section, Text, display, text_panel
from tutor.narration.geometry import Measures
from tutor.narration.outcomes import Outcome, in_a_row, in_full, outcome_of, sum_in_a_row, sum_in_full, trial_in_a_row
from tutor.narration.phrases import run_on
from tutor.narration.resultants import acts_along_its_member, resultant_groups
from tutor.narration.vectors import vector_table
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import Board, assumed_sense, name, resultant_names
from tutor.notation.terms import Writer, needs_angles
from tutor.notation.tree import Math
from tutor.notation.working import Working, released_text, work
from tutor.solving.steps import Equation, LinearForm, Rule, Step, StepKind
from tutor.statics.forces import Force, FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.naming import is_free
from tutor.statics.sums import Sum

_MOST_ZERO_FIGURES = 6
_FEW_IMAGES = 2
_MANY_FIGURES = 3  # extra ones


def _with_opening(opening: list[Block], groups: list[Group], *, run_together: bool) -> list[Group]:
    """The reason for the first sum may run on from the reason for the free body."""
    first, *rest = groups
    if run_together and opening and isinstance(opening[-1], Paragraph) and isinstance(first[0], Paragraph):
        *earlier, last = opening
        assert isinstance(last, Paragraph)
        return [(*earlier, Paragraph(run_on(last.text, first[0].text)), *first[1:]), *rest]
    return [tuple(opening), *groups] if opening else groups


def paragraphs(*texts: Text) -> list[Block]:
    return [Paragraph(text) for text in texts if text]


class Narrator:
    """Goes through the steps in order, keeping what the reader knows so far."""

    def __init__(self, words: Vocabulary, *, is_a_trial: bool = False) -> None:
        self.words, self.say, self.is_a_trial = words, words.say, is_a_trial
        self.values: dict[Unknown, Exact] = {}
        self.pending: dict[Unknown, LinearForm] = {}
        self.letters: set[Unknown] = set()
        self.reversed: set[Unknown] = set()
        self.steps = self.equations = 0
        self._cuts: dict[frozenset[Unknown | None], str] = {}
        self._halves: set[FreeBody] = set()  # of a truss that is parted at a hinge
        self._points: dict[Vec, str] = {}
        self.flips = 0
        self.carries_figures = 0
        self.has_named_axes = False
        self.cuts: dict[str, FreeBody] = {}  # the sections of a truss, by their letters
        self.measures = Measures()
        self._said: set[object] = set()
        self._drawn: tuple[Figure, Sketch] | None = None

    def is_new(self, remark: object) -> bool:
        """True the first time that it is asked of a remark."""
        was_said = remark in self._said
        self._said.add(remark)
        return not was_said

    def board(self, body: FreeBody) -> Board:
        """A snapshot, since a figure is drawn later."""
        values = {unknown: self.values[unknown] for unknown in body.unknowns if unknown in self.values}
        redrawn = frozenset(self.reversed.intersection(body.unknowns))
        return Board(self.words.problem, self.words.style_along(body.within), values, redrawn)

    def numbered(self, title: Text, panels: Sequence[Panel]) -> Section:
        self.steps += 1
        return Section(
            tuple(panels), title, self.say.word("brief.step" if self.words.brief else "title.step", number=self.steps)
        )

    def named_axes(self, steps: Sequence[Step]) -> Sequence[Step]:
        """In a space truss, the brief page calls an axis through two joints by them."""
        if self.words.brief and self.words.problem.dimension == 3 and not self.words.problem.bodies:
            steps = [reasons.with_named_axes(self.words, step) for step in steps]
            self.has_named_axes = any(len(e.sum.names) == 2 for step in steps for e in step.equations)
        return steps

    def sections(self, steps: Sequence[Step]) -> list[Section]:
        if self.words.brief and self.words.problem.kind == "beam":
            self.reversed.update(unknown for step in steps for unknown in hung_from(step))
        sections: list[Section] = []
        for (kind, axial), run in groupby(steps, key=lambda s: (s.kind, s.equations[0].rule is Rule.NO_AXIAL_LOAD)):
            group = list(run)
            if kind is StepKind.ZERO_FORCE:
                sections.append(self._axial(group) if axial else self._zero_force(group))
            else:
                sections += map(self._mirrored if kind is StepKind.SYMMETRY else self._step, group)
        return sections

    def figure(
        self, writer: Writer, readings: Sequence[ShownSum], hidden: Sequence[str] = (), named: Sequence[Force] = ()
    ) -> Figure:
        """`named` are the resultants that this step has given names to."""
        names = dict(zip(named, resultant_names(self.words.problem, named), strict=True))
        writer = writer.finer(writer.style.carrying.extra)
        sketch = Sketch(
            self.words.system, writer, tuple(readings), self._cut_name(writer.body), hidden=hidden, resultants=names
        )
        self.measures.note(sketch)
        figure = Figure(partial(free_body_figure, sketch), free_body_description(self.words, sketch))
        self._drawn = figure, sketch
        return figure

    def last_drawn(self, section: Section) -> Sketch | None:
        """What the latest figure shows, if it closes this section."""
        return self._drawn[1] if self._drawn and self._drawn[0] is section.panels[-1].figure else None

    def letter_of(self, section: FreeBody) -> str | None:
        """That of its cut, if a step has made it."""
        return self._cuts.get(_cut_bars(section))

    def _cut_name(self, body: FreeBody) -> str:
        if body.kind is not FreeBodyKind.SECTION or body in self._halves:
            return ""
        free = [
            letter
            for letter in ascii_lowercase
            if letter not in "ijlmorxyz" and is_free(self.words.problem, (letter, ""))
        ]
        letter = self._cuts.setdefault(_cut_bars(body), free[len(self._cuts) % len(free)])
        self.cuts.setdefault(letter, body)
        return letter

    def label(self, sum_: Sum, step: Step) -> str:
        """The subscript of a sum."""
        problem = self.words.problem
        if sum_.about is None:
            return sum_.axis_name or _turned_axis_name(sum_, step, problem.dimension)
        if problem.dimension == 2:
            return sum_.names[0] if sum_.names else self._point_name(sum_.about)
        if self.words.brief and sum_.axis_name and _is_about_the_wall(sum_, step):
            return sum_.axis_name
        if len(sum_.names) == 1:
            return sum_.names[0] + (sum_.axis_name or "u")
        return "".join(sum_.names)

    def _point_name(self, point: Vec) -> str:
        """A letter for a point that is no joint, the same each time."""
        problem = self.words.problem
        labels = (letter + "′" * marks for marks in range(40) for letter in "OQSUWZ")
        free = [label for label in labels if label not in problem.joints and is_free(problem, (label, ""))]
        return self._points.setdefault(point, free[len(self._points) % len(free)])

    def _open(self, body: FreeBody) -> list[Unknown]:
        settled = (self.values, self.pending, self.letters)
        return [unknown for unknown in body.unknowns if not any(unknown in group for group in settled)]

    def written(self, principle: Math, working: Working, outcome: Outcome | None) -> list[Block]:
        """One sum and its result."""
        # Where results in a letter nearly cancel, every line must have as many figures as the last one needs.
        is_delicate = working.division is not None and working.extra >= _MANY_FIGURES
        self.carries_figures = max(self.carries_figures, working.extra if is_delicate else min(working.extra, 1))
        if self.words.brief:
            first, *rest = sum_in_a_row(principle, working, outcome)
            return [first, *paragraphs(self.say("brief.nearly-cancels") if is_delicate and rest else ()), *rest]
        self.equations += 1
        following = in_full(self.words, outcome)
        return [sum_in_full(principle, working, self.equations, following), *following]

    def resultants(self, body: FreeBody) -> list[Group]:
        """On the brief page, each is worked out in the first step that uses it."""
        fresh = [force for force in body.forces if force.resultant and self.is_new((force.size, force.point))]
        if not fresh or not self.words.brief:
            return []
        general = self.say("brief.resultants") if self.is_new("resultants") else ()
        is_along = any(map(acts_along_its_member, fresh)) and self.is_new("along")
        lead = paragraphs(run_on(general, self.say("brief.along") if is_along else ()))
        return _with_opening(lead, resultant_groups(self.words, fresh, self.words.style.carrying), run_together=True)

    def vectors(self, step: Step, board: Board) -> list[Block]:
        return vector_table(self.words, step, board, lambda sum_: self.label(sum_, step))

    def _opening(self, step: Step, board: Board, lead: Text) -> list[Block]:
        words, open_ones = self.words, self._open(step.body)
        if words.brief:
            why = self._no_easy_joint(step) or reasons.brief_choice(words, step, board, open_ones, self.is_new)
            why = run_on(self._needs_a_section(step), why, reasons.links(words, step))
        else:
            has_bars = any(unknown.kind is UnknownKind.BAR for unknown in open_ones)
            why = reasons.choice(words, step, board, open_ones, has_bars and self.is_new("assume"))
        why, loads = run_on(lead, why), [block for group in self.resultants(step.body) for block in group]
        opening = _with_opening(paragraphs(why), [tuple(loads)], run_together=True) if loads else [paragraphs(why)]
        return [*(block for group in opening for block in group), *self.vectors(step, board)]

    def _no_easy_joint(self, step: Step) -> Text:
        """Said at the first joint of a plane truss that is taken with three unknowns, if none has fewer."""
        system, count = self.words.system, len(self._open(step.body))
        is_busy = (
            step.body.kind is FreeBodyKind.JOINT and count > 2 and not step.letters and not step.equations[0].together
        )
        if not is_busy or system.pieces or system.problem.dimension == 3 or "busy" in self._said:
            return ()
        if self._has_an_easy_joint():
            return ()
        self._said.add("busy")
        return self.say("brief.no-easy-joint", count=count)

    def _needs_a_section(self, step: Step) -> Text:
        """Said at the first section of a plane truss, if no joint can be solved."""
        system = self.words.system
        if (
            step.body.kind is not FreeBodyKind.SECTION
            or step.body in self._halves
            or system.pieces
            or system.problem.dimension == 3
        ):
            return ()
        is_due = self.is_new("first section") and not self._has_an_easy_joint()
        has_reactions = all(unknown in self.values for unknown in system.whole.unknowns)
        return self.say("brief.cut-first") if is_due and has_reactions else ()

    def _has_an_easy_joint(self) -> bool:
        system = self.words.system
        return any(0 < len(self._open(system.free_body([joint]))) <= 2 for joint in system.problem.joints)

    def _step(self, step: Step) -> Section:
        words, body = self.words, step.body
        if reasons.parting_hinge(words, step):
            self._halves.add(body)
        else:
            self._halves.discard(body)
        if words.brief and not self.is_a_trial and (source := inspection.in_line_with(step, self.board(body))):
            return self._passed_on(step, source)
        panels = self.panels(step)
        return self.numbered(self.again(body, reasons.title(words, step, self._cut_name(body))), panels)

    def panels(self, step: Step, lead: Text = ()) -> list[Panel]:
        """A step's free body and sums, and the free body again wherever an arrow is redrawn."""
        words, body, drawn = self.words, step.body, self.board(step.body)
        as_angles = needs_angles(body, [equation.sum for equation in step.equations], drawn)
        opening = self._opening(step, drawn, lead)
        run_together = len(opening) == 1 and (words.brief or body.kind in (FreeBodyKind.JOINT, FreeBodyKind.WHOLE))
        self.letters.update(step.letters)
        panels, groups, readings = list[Panel](), list[Group](), list[ShownSum]()

        def close_panel() -> None:
            figure = self.figure(Writer(drawn, body, as_angles), readings)
            panels.append(Panel(tuple(_with_opening(opening, groups, run_together=run_together)), figure))

        for equation in step.equations:
            writer = Writer(self.board(body), body, as_angles)
            turned = writer.board.reversed - drawn.reversed
            if redrawn := [
                name(force.unknown) for force in equation.terms if force.unknown and force.unknown in turned
            ]:
                close_panel()
                opening = paragraphs(self.say("flip.redrawn", forces=redrawn))
                groups, readings, drawn = [], [], writer.board
            reading, blocks = self._equation(step, equation, writer)
            readings.append(reading)
            groups.append(blocks)
        close_panel()
        return panels

    def again(self, body: FreeBody, title: Text) -> Text:
        """The title of a step, which says so if it returns to a joint or piece."""
        is_first = self.is_new(("visit", body.parts)) or body.kind not in (FreeBodyKind.JOINT, FreeBodyKind.PART)
        return title if is_first else self.say("title.again", title=title)

    def _passed_on(self, step: Step, source: Unknown) -> Section:
        """A joint at which two members in line are all that carry a force needs no figure."""
        words, ((bar, value),) = self.words, step.found
        text = self.say("brief.in-line", bars=[words.bar(source), words.bar(bar)])
        same = inspection.same_size(self.board(step.body), bar, value, source)
        result = in_a_row(None, same, self._found(bar, {None: value}, step.body))
        title = self.again(step.body, reasons.title(words, step, ""))
        return self.numbered(title, [Panel(((Paragraph(text), *result),))])

    def _reason(self, step: Step, equation: Equation, reading: ShownSum) -> Text:
        """The sentences above a sum."""
        open_ones, target = self._open(step.body), equation.finds
        assert target is not None
        notes = self._reading_notes(step.body, reading, open_ones)
        if equation.mirror is not None:
            return run_on(self.say("symmetry.equal", force=name(target), mirror=name(equation.mirror)), notes)
        if self.words.brief:
            return self._brief_reason(step, equation, reading, notes)
        closing = self.say("letter.close", letter=name(target)) if target in self.letters else ()
        return run_on(closing, self._why(step, equation, reading, is_needed=True), notes)

    def _reading_notes(self, body: FreeBody, reading: ShownSum, open_ones: Sequence[Unknown]) -> Text:
        """Those that this free body has not had yet."""
        has_slid = self.words.brief and any(term.slid_to for term in reading.terms) and not self.is_new("slid")
        notes = reasons.how_to_read(self.words, reading, body, open_ones, has_slid=has_slid)
        fresh = [note for note in notes if self.is_new((body, note))]
        self._said.update(notes)  # so that no cut repeats them
        return run_on(*fresh)

    def _brief_reason(self, step: Step, equation: Equation, reading: ShownSum, notes: Text) -> Text:
        open_ones = self._open(step.body)
        assert equation.finds is not None
        is_the_last = step.body.kind is FreeBodyKind.JOINT and len(open_ones) == len(step.equations) == 1
        if is_the_last and equation.sum.axis_name:
            return self.say("brief.one-left", force=name(equation.finds))
        is_needed = reasons.needs_a_reason(self.words, step, equation, open_ones)
        if is_needed and _is_routine(step, equation, open_ones) and not self.is_new("routine"):
            return self.say("brief.unknowns", unknowns=[*map(name, open_ones)])
        why = self._why(step, equation, reading, is_needed=is_needed)
        waiting = [name(f.unknown) for f in equation.terms if f.unknown and f.unknown in self.pending]
        if why and waiting and not step.letters:
            why = run_on(self.say("brief.substitute", forces=[*waiting]), why)
        return run_on(why, notes)

    def _why(self, step: Step, equation: Equation, reading: ShownSum, *, is_needed: bool) -> Text:
        """What a sum leaves out. If that needs no saying, only the sloping forces that pass through its point."""
        words, body = self.words, step.body
        drawn = {equation.finds for equation in step.equations}
        if body.kind is FreeBodyKind.SECTION:
            drawn |= _cut_bars(body)
        idle = [u for u in body.unknowns if u in self.values and not self.values[u] and u not in drawn]
        why = reasons.reason(words, equation, reading, self._open(body), body, idle) if is_needed else ()
        return why or reasons.passing_through(words, equation, reading, body, idle)

    def _equation(self, step: Step, equation: Equation, writer: Writer) -> tuple[ShownSum, Group]:
        words, target, twin, label = self.words, equation.finds, equation.mirror, self.label(equation.sum, step)
        assert target is not None
        pending: dict[Unknown, LinearForm] = self.pending | ({twin: {target: ONE, None: ZERO}} if twin else {})
        working = work(writer, equation, pending)
        reading = ShownSum(equation.sum, working.terms, label)
        why = paragraphs(self._reason(step, equation, reading))
        principle = words.principle(equation.sum, label)
        blocks = self.written(principle, working, self._found(target, equation.result, step.body, twin))
        if self.is_a_trial and words.brief:
            value = words.style.finer(working.extra).result(equation.result[None] * writer.board.sense(target))
            blocks = trial_in_a_row(principle, working, t.equals(name(target), value))
        if twin is not None:
            self._found(twin, equation.result, step.body)
        return reading, (*why, *blocks, *self._put_back(equation, step.body))

    def _put_back(self, equation: Equation, body: FreeBody) -> list[Block]:
        """The results that were waiting for a letter."""
        words, letter = self.words, equation.finds
        released = [(unknown, form) for unknown, form in equation.released if unknown is not equation.mirror]
        if not released or letter is None:
            return []
        blocks, fresh = paragraphs(self.say("letter.back", letter=name(letter))), Board(words.problem, words.style)
        for unknown, form in released:
            line = released_text(unknown, self.pending[unknown], form, letter, equation.result, fresh)
            outcome = self._found(unknown, form, body)
            if words.brief:
                blocks += in_a_row(None, _without_its_value(line) if outcome else line, outcome)
            else:
                blocks += [display(line), *in_full(words, outcome)]
        return blocks

    def _found(
        self, unknown: Unknown, form: LinearForm, body: FreeBody | None, twin: Unknown | None = None
    ) -> Outcome | None:
        """None while it still holds a letter."""
        self.letters.discard(unknown)
        if len(form) > 1:
            self.pending[unknown] = form
            return None
        self.pending.pop(unknown, None)
        self.values[unknown] = form[None]
        outcome = outcome_of(self.words, unknown, form[None], body, twin, is_reversed=unknown in self.reversed)
        if outcome.flip is not None:
            self.flips += 1
            if self.words.problem.conventions.negatives == "redraw":
                self.reversed.add(unknown)
        return outcome

    def _zero_force(self, steps: list[Step]) -> Section:
        """On the brief page only the first joint is drawn, and the answers stand together."""
        words, panels = self.words, list[Panel]()
        # A second joint that is only clear once the first is known is worth its own figure.
        is_a_chain = len(steps) == 2 and any(unknown in steps[1].body.unknowns for unknown, _ in steps[0].found)
        is_listed = words.brief and not is_a_chain
        for step in steps:
            board, zero = self.board(step.body), inspection.found_zero(step)
            is_repeated = words.brief and not self.is_new(inspection.zero_force_rule(step))
            text = inspection.zero_force_reason(words, step, board, is_repeated=is_repeated)
            is_drawn = not (panels and is_listed) if words.brief else len(steps) <= _MOST_ZERO_FIGURES
            answers = () if is_listed else tuple(inspection.all_zero(words, [unknown]) for unknown in zero)
            panels.append(Panel(((text, *answers),), self.figure(Writer(board, step.body), []) if is_drawn else None))
            self.values.update(step.found)
        if is_listed:
            answer = inspection.all_zero(words, [unknown for step in steps for unknown in inspection.found_zero(step)])
            panels = [Panel((*(panel.groups[0] for panel in panels), (answer,)), panels[0].figure)]
        return self.numbered(self.say("title.zero-force"), panels)

    def _axial(self, steps: list[Step]) -> Section:
        found = sorted((item for step in steps for item in step.found), key=lambda item: item[0].joints)
        self.values.update(found)
        blocks = inspection.no_axial_load(self.words, [unknown for unknown, _ in found])
        return self.numbered(self.say("title.axial"), [text_panel(*blocks)])

    def _mirrored(self, step: Step) -> Section:
        if self.words.brief and len(step.found) <= _FEW_IMAGES:
            board = Board(self.words.problem, self.words.style, dict(self.values), frozenset(self.reversed))
            pairs = [(e.finds, e.result[None], e.mirror) for e in step.equations if e.finds and e.mirror]
            rows = [
                in_a_row(
                    None, inspection.same_size(board, image, value, source), self._found(image, {None: value}, None)
                )
                for image, value, source in pairs
            ]
            group = (inspection.mirror_pairs(self.words, step), *(block for row in rows for block in row))
            return self.numbered(self.say("symmetry.title"), [Panel((group,))])
        self.values.update(step.found)
        if self.words.problem.conventions.negatives == "redraw":
            self.reversed.update(unknown for unknown, value in step.found if self._is_flipped(unknown, value))
        return self.numbered(self.say("symmetry.title"), [text_panel(inspection.mirror_images(self.words, step))])

    def _is_flipped(self, unknown: Unknown, value: Exact) -> bool:
        problem = self.words.problem
        return (problem.assumptions.sign(value) or 0) * assumed_sense(problem, unknown) < 0


def hung_from(step: Step) -> list[Unknown]:
    """The hinge forces that hold a span up, though their usual arrows point down on it. They are drawn upward.

    So is the one that holds up a loaded pin.
    """
    negative = [u for u, value in step.found if u.kind is UnknownKind.PIN and _is_plainly_negative(value)]
    if step.body.kind is FreeBodyKind.JOINT:
        return [unknown for unknown in negative if unknown.subscript == "y"]
    if step.body.kind is not FreeBodyKind.PART or not _finds_one_at_a_time(step):
        return []
    downward = {f.unknown for f in step.body.forces if f.unknown in negative and f.vector.y.sample_sign < 0}
    return [unknown for unknown in negative if unknown in downward and not unknown.superscript]


def _finds_one_at_a_time(step: Step) -> bool:
    return not step.letters and not any(equation.together or equation.mirror for equation in step.equations)


def _turned_axis_name(sum_: Sum, step: Step, dimension: int) -> str:
    """A step's sloping axes are y′, y″ and so on in the plane, and n, n′ and so on in space."""
    turned = [e.sum for e in step.equations if e.sum.about is None and is_oblique(e.sum.axis)]
    return ("y′" if dimension == 2 else "n") + "′" * turned.index(sum_)


def _is_plainly_negative(value: Exact) -> bool:
    return not value.symbolic and value.sample_sign < 0


def _is_about_the_wall(sum_: Sum, step: Step) -> bool:
    """There the sum's full name would be that of a reaction, so only the text beside it names the point."""
    is_a_wall = any(force.unknown and force.couple and force.point == sum_.about for force in step.body.forces)
    is_tabled = any(
        force.vector.cross(force.point - sum_.about) for force in step.body.forces if sum_.about is not None
    )
    points = {equation.sum.about for equation in step.equations} - {None}
    return is_a_wall and is_tabled and step.kind is not StepKind.CHECK and len(points) == 1


def _is_routine(step: Step, equation: Equation, open_ones: Sequence[Unknown]) -> bool:
    """A sum along x or y at a joint with two unknowns."""
    return step.body.kind is FreeBodyKind.JOINT and equation.sum.axis_name is not None and len(open_ones) <= 2


def _cut_bars(body: FreeBody) -> frozenset[Unknown | None]:
    return frozenset(force.unknown for force in body.cut_bars)


def _without_its_value(line: Math) -> Math | None:
    """Of "F = 2(3) − 1 = 5 kN", what the box after it does not say."""
    parts = t.parts_of(line)
    last = max(index for index, part in enumerate(parts) if part == t.EQUALS)
    return t.row(*parts[:last]) if t.EQUALS in parts[:last] else None
