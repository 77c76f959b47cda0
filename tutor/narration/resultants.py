"""The step that replaces each distributed load by its resultant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal

from tutor.exact import AXES, ORIGIN, Exact, tidy
from tutor.exact.calculus import coefficients, name_of, substitute, symbols_in
from tutor.figures.loads import has_a_formula, load_formula
from tutor.figures.sketch import goes_by_its_name
from tutor.figures.structure import resultants_figure
from tutor.model.curves import Edge
from tutor.narration.document import Figure, Group, Panel, Paragraph, Table, Text
from tutor.narration.outcomes import worked_out
from tutor.narration.phrases import Filling, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.digits import is_plain_length, terminates
from tutor.notation.inclines import incline, is_oblique
from tutor.notation.numbers import Style
from tutor.notation.senses import dimension, own_letter, resultant_names
from tutor.notation.tree import Math
from tutor.statics.forces import Force
from tutor.statics.internal import joint_at
from tutor.statics.origins import Origin
from tutor.statics.runs import Resultant

_FEW_SHAPES = 2


def resultant_panel(words: Vocabulary) -> Panel:
    forces = [force for force in words.system.forces if force.resultant]
    several = len({force.on for force in forces}) > 1
    opening = run_on(words.say("resultant.why"), words.say("resultant.by-piece") if several else ())
    figure = Figure(partial(resultants_figure, words.system, words.style), words.say("describe.resultants"))
    return Panel(((Paragraph(opening),), *resultant_groups(words, forces, words.style)), figure)


def resultant_groups(
    words: Vocabulary, forces: Sequence[Force], style: Style, *, on_a_cut: bool = False
) -> list[Group]:
    """Each resultant's size and place, after any lengths that they need. The brief page may put them in a table."""
    measures = list(dict.fromkeys(text for force in forces for text in _measures(words, force, style)))
    lead = [Paragraph(run_on(*measures))] if measures else []
    if words.brief and not on_a_cut and _suit_a_table(forces):
        return [(*lead, _table(words, forces, style))]
    symbols = _symbols(words, forces, on_a_cut=on_a_cut)
    shapes = [_Shape.of(words, force, forces, symbols[force], style) for force in forces]
    if words.brief:
        return _briefly(words, shapes, measures, on_a_cut=on_a_cut)
    return [*((paragraph,) for paragraph in lead), *(shape.in_full() for shape in shapes)]


def _symbols(words: Vocabulary, forces: Sequence[Force], *, on_a_cut: bool) -> dict[Force, t.Name]:
    """Each resultant's name. Where the brief page names only the integrals, they are numbered among themselves."""
    symbols = dict(zip(forces, resultant_names(words.problem, forces), strict=True))
    if words.brief and not on_a_cut:
        integrals = [force for force in forces if force.resultant and force.resultant.shape == "integral"]
        symbols.update(zip(integrals, resultant_names(words.problem, integrals), strict=True))
    return symbols


@dataclass(frozen=True)
class _Shape:
    """One resultant, with what is needed to tell of it."""

    words: Vocabulary
    force: Force
    how: Resultant
    sibling: Force | None  # the other half, where a load comes to a force and a couple
    symbol: t.Name
    style: Style

    @classmethod
    def of(cls, words: Vocabulary, force: Force, among: Sequence[Force], symbol: t.Name, style: Style) -> "_Shape":
        how = force.resultant
        assert how is not None
        sibling = next((other for other in among if other.resultant is how and other is not force), None)
        return cls(words, force, how, sibling, symbol, style if how.ends_at_the_cut else replace(style, origin=None))

    @property
    def kind(self) -> Literal["couple", "moved", "projection", "rectangle", "triangle", "integral"]:
        if not self.force.vector:
            return "couple"
        if self.sibling:
            return "moved"
        is_on_an_arc = self.how.run.edge.centre is not None
        return "projection" if self.how.shape == "rectangle" and is_on_an_arc else self.how.shape

    @cached_property
    def size(self) -> Math:
        return self.style.datum(self.force.size, dimension(self.force))

    @property
    def total(self) -> Math:
        return t.equals(_product(self.words, self.how, self.style), self.size)

    @property
    def place(self) -> Text:
        return _place(self.words, self.force, self.how, self.style)

    @property
    def needs_its_working(self) -> bool:
        """Whether even the brief page gives it a name and a line of its own."""
        if self.kind == "couple" or self.how.shape == "integral":
            return True
        return self.kind != "projection" and bool(self.force.size.running) and goes_by_its_name(self.size)

    def say(self, key: str, **fields: Filling) -> Text:
        start, end = (station(self.words, self.how.run.edge, at) for at in (self.how.start, self.how.end))
        return self.words.say(key, start=start, end=end, **fields)

    def in_full(self) -> Group:
        words, how, style = self.words, self.how, self.style
        if self.kind == "couple":
            moment = t.equals(self.symbol, _moment_integral(words, self.force, self.sibling, style), self.size)
            return Paragraph(self.say("resultant.couple")), worked_out(words, moment)
        key, centroid = f"resultant.{self.kind}", list[Math]()
        if self.kind == "moved" and not how.run.intensity.running:
            key = "resultant.moved-round"
        if self.kind == "integral":
            if words.brief and is_a_symmetric_load(how.density, how.run.edge, how.start, how.end):
                key = "brief.symmetric-load"
            else:
                centroid += _centroid_integrals(words, self.force, self.symbol, style)
        text = run_on(self.say(key, place=self.place), _in_what_powers(words, how, style))
        running, dummy = style.letter(name_of(how.run.edge.variable)), _dummy(words, how, style)
        if how.shape == "integral" and dummy != running:
            text = run_on(words.say("resultant.dummy", letter=dummy, variable=running), text)
        total = t.equals(_product(words, how, style), _term_by_term(how, style, how.start, 0), self.size)
        return Paragraph(text), worked_out(words, t.equals(self.symbol, total), *centroid)


def _briefly(words: Vocabulary, shapes: Sequence[_Shape], measures: Sequence[Text], *, on_a_cut: bool) -> list[Group]:
    """Plain shapes share a paragraph, and a cut's rectangle is left to its figure."""
    groups, sentences = list[Group](), list(measures)
    rectangles: dict[Math, list[Text]] = {}  # the stretches that have each total
    trapezoid: object = None  # the one whose rectangle was the last to be given
    for shape in shapes:
        how = shape.how
        if shape.kind == "rectangle" and not how.run.intensity.running:
            if not on_a_cut or how.run.load.projected:
                rectangles.setdefault(shape.total, []).append(shape.say("brief.stretch"))
        elif shape.needs_its_working:
            groups.append(shape.in_full())
        elif shape.kind == "rectangle":
            sentences.append(shape.say("brief.trapezoid", place=shape.place, total=shape.total))
            trapezoid = (how.run, how.start)
        else:
            is_on_top = shape.kind == "triangle" and trapezoid == (how.run, how.start)
            key = "brief.on-top" if is_on_top else f"brief.{shape.kind}"
            sentences.append(shape.say(key, place=shape.place, total=shape.total))
            trapezoid = None
    alike = [words.say("brief.rectangle", stretches=stretches, total=total) for total, stretches in rectangles.items()]
    return [(Paragraph(run_on(*alike, *sentences)),), *groups] if alike or sentences else groups


def acts_along_its_member(force: Force) -> bool:
    edge = force.resultant.run.edge if force.resultant else None
    return edge is not None and edge.centre is None and bool(force.vector) and not force.vector.cross(edge.tangent)


def _suit_a_table(forces: Sequence[Force]) -> bool:
    shapes = [force.resultant for force in forces if force.resultant]
    return len(forces) > _FEW_SHAPES and all(how.shape != "integral" and how.run.edge.centre is None for how in shapes)


def _table(words: Vocabulary, forces: Sequence[Force], style: Style) -> Table:
    say, rows = words.say, []
    for force in forces:
        how = force.resultant
        assert how is not None
        start, end = (station(words, how.run.edge, at) for at in (how.start, how.end))
        way = words.arrow(force.vector) if words.problem.dimension == 2 else words.heading(force.vector)
        total = t.row(t.equals(_product(words, how, style), style.datum(force.size, "force")), t.SPACE, way)
        place = _place(words, force, how, style)
        rows.append((say("area.stretch", start=start, end=end), say(f"word.{how.shape}"), (total,), place))
    return Table(tuple(say(f"table.{key}") for key in ("stretch", "shape", "resultant", "acts")), tuple(rows), "llll")


def _measures(words: Vocabulary, force: Force, style: Style) -> Iterator[Text]:
    """The numbers in a resultant that the figure does not give."""
    assert force.resultant is not None
    if words.problem.dimension == 3:  # a plane frame's lengths are given with its geometry
        yield from _sloping_length(words, force.resultant, style)
    elif not force.size.running:
        yield from _square_to_a_slope(words, force, style)
    yield from _similar_triangles(words, force, style)


def _square_to_a_slope(words: Vocabulary, force: Force, style: Style) -> Iterator[Text]:
    """A load across a sloping member leans at the complement of that member's angle."""
    assert force.resultant is not None
    edge = force.resultant.run.edge
    if edge.centre is not None or not force.vector or not is_oblique(edge.tangent) or force.vector.dot(edge.tangent):
        return
    how = force.resultant
    if how.shape == "rectangle" and not (length := tidy(how.end - how.start)).symbolic and words.brief:
        half = t.equals(t.row(style.given(length), t.Sign("/"), t.Number("2")), style.datum(length / 2, "length"))
        yield words.say("resultant.half-way", half=half)
    member, load = (incline(way, style).angle for way in (edge.tangent, force.vector))
    if isinstance(member, t.Number) and isinstance(load, t.Number) and member != load:
        angle = t.equals(t.row(t.Number("90", degrees=True), t.MINUS, member), load)
        yield words.say("resultant.square", member=t.Name("".join(edge.joints)), angle=angle)


def _sloping_length(words: Vocabulary, how: Resultant, style: Style) -> Iterator[Text]:
    edge, length = how.run.edge, tidy(how.end - how.start)
    if edge.centre is not None or how.run.load.projected or length.symbolic or not is_oblique(edge.tangent):
        return
    sides = [t.raised(t.grouped(style.finer(1).given(tidy(abs(part * length)))), 2) for part in edge.tangent if part]
    working = t.equals(t.Root(t.joined(sides, t.PLUS)), style.finer(1).datum(length, "length"))
    ends = {"start": station(words, edge, how.start), "end": station(words, edge, how.end)}
    yield words.say("resultant.length", length=working, **ends)


def _similar_triangles(words: Vocabulary, force: Force, style: Style) -> Iterator[Text]:
    """The intensity wherever a sloping load is cut short."""
    how = force.resultant
    assert how is not None
    run, fine = how.run, style.finer(1)
    first, last = run.intensity_at(run.start), run.intensity_at(run.end)
    if how.shape == "integral" or run.edge.centre is not None or first == last:
        return
    sign = (first + last).sample_sign or 1
    first, last = first * sign, last * sign
    for at in (at for at in (how.start, how.end) if at not in (run.start, run.end)):
        low, high, reach = (
            (first, last, at - run.start) if (last - first).sample_sign > 0 else (last, first, run.end - at)
        )
        top = t.row(t.grouped(fine.given(tidy(high - low))), t.Brackets(fine.given(tidy(reach))))
        rise = t.Fraction(top, fine.given(tidy(run.end - run.start)))
        working = t.signed_sum([(1, fine.given(low)), (1, rise)]) if low else rise
        value = style.datum(run.intensity_at(at) * sign, "intensity")
        yield words.say("resultant.similar", place=station(words, run.edge, at), value=t.equals(working, value))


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
        short = (at.rational is not None or (at.symbolic and is_plain_length(at))) and not style.rounded
        return style.datum(at, "length") if short else style.for_working.quantity(at, "length")
    if at.symbolic:
        return style.angle(at)
    return t.signed_sum([(at.sample_sign, style.degrees(abs(float(at))))])


def _dummy(words: Vocabulary, how: Resultant, style: Style) -> t.Name:
    """Under the integral sign the running coordinate needs another letter, if it is also a limit."""
    return own_letter(words.problem, "ξ", "η") if how.ends_at_the_cut else style.letter(name_of(how.run.edge.variable))


def _inside(words: Vocabulary, how: Resultant, style: Style, function: Exact) -> Math:
    variable = how.run.edge.variable
    formula = style.over(variable, how.run.start, how.run.end).finer(2).given(function)
    return t.substituted(formula, style.letter(name_of(variable)), _dummy(words, how, style))


def _density(words: Vocabulary, how: Resultant, style: Style) -> Math:
    """In the form that the figure gives it, if that is the same function."""
    run = how.run
    if how.density != run.intensity or not has_a_formula(run):
        return _inside(words, how, style, how.density)
    parts = t.parts_of(load_formula(style, run))
    formula = t.unwrapped(t.row(*parts[:-2])) if isinstance(parts[-1], t.Words) else t.row(*parts)
    return t.substituted(formula, style.letter(name_of(run.edge.variable)), _dummy(words, how, style))


def _integral(words: Vocabulary, how: Resultant, style: Style, arm: Math | None = None) -> Math:
    """Of the load, or of the load times an arm."""
    on_an_arc, origin = how.run.edge.centre is not None, style.origin or Origin(how.run.edge.variable)
    limits, plain = [origin.place(at) for at in (how.start, how.end)][:: origin.way], replace(style, origin=None)
    lower, upper = (
        plain.exactly(style.in_radians(at)) if on_an_arc and at.weight < 3 else plain.finer(2).given(at)
        for at in limits
    )
    density = _density(words, how, style)
    body = t.grouped(density) if arm is None else t.row(t.Brackets(t.unwrapped(density)), t.Brackets(t.unwrapped(arm)))
    return t.Integral(lower, upper, body, _dummy(words, how, style))


def is_a_symmetric_load(intensity: Exact, edge: Edge, start: Exact, end: Exact) -> bool:
    mirrored = substitute(intensity, edge.variable, start + end - edge.variable)
    return edge.centre is None and not (start + end).running and not tidy(intensity - mirrored)


def _in_what_powers(words: Vocabulary, how: Resultant, style: Style) -> Text:
    if not how.start or _term_by_term(how, style, how.start, 0) is None:
        return ()
    distance, length = style.given(how.run.edge.variable - how.start), style.given(tidy(how.end - how.start))
    return words.say("brief.term-by-term", distance=distance, length=length)


def _term_by_term(how: Resultant, style: Style, end: Exact, arm_power: int) -> Math | None:
    """A polynomial load's integral at its upper limit, in powers of the distance from one end. In numbers only."""
    variable, length = how.run.edge.variable, tidy(how.end - how.start)
    shifted = substitute(how.density, variable, end + variable * (1 if end == how.start else -1))
    factors = coefficients(shifted, variable) if how.shape == "integral" and how.run.edge.centre is None else None
    if not factors or not terminates(length) or any(factor.rational is None for factor in factors):
        return None
    terms = []
    for power, factor in enumerate(factors, arm_power + 1):
        share = abs(factor) / power
        size = style.given(share) if terminates(share) else style.exactly(share)
        term = t.row(None if share == 1 else size, t.raised(t.Brackets(style.given(length)), power))
        terms += [(factor.sample_sign, term)] if factor else []
    return t.signed_sum(terms)


def _centroid_integrals(words: Vocabulary, force: Force, symbol: t.Name, style: Style) -> list[Math]:
    """On a straight member, as a distance from the end that the text names; on an arc, each coordinate that matters."""
    how = force.resultant
    assert how is not None
    edge, worked = how.run.edge, None
    if edge.centre is None:
        anchor, distance = _from_an_end(force, how)
        arm = tidy(edge.variable - anchor if anchor == how.start else anchor - edge.variable)
        if anchor == edge.variable:
            ends = (_dummy(words, how, style), style.letter(name_of(anchor)))
            written = t.joined(ends if anchor == how.start else ends[::-1], t.MINUS)
        else:
            written = _inside(words, how, style, arm)
        places = [(own_letter(words.problem, "d", "c"), written, distance)]
        if (moment := _term_by_term(how, style, anchor, 1)) is not None:
            worked = t.Fraction(moment, style.finer(1).given(force.size))
    else:
        axes = [axis for axis, line in AXES.items() if line.cross(force.vector) and getattr(edge.point, axis).running]
        places = [
            (
                t.Name(axis, symbol.base),
                _inside(words, how, style, getattr(edge.point, axis)),
                getattr(force.point, axis),
            )
            for axis in axes
        ]
    return [
        t.equals(
            name,
            t.row(t.Fraction(t.UNITY, symbol), _integral(words, how, style, arm)),
            worked,
            style.datum(value, "length"),
        )
        for name, arm, value in places
    ]


def _moment_integral(words: Vocabulary, couple: Force, force: Force | None, style: Style) -> Math | None:
    """The load times its arm about the point where its resultant was put."""
    how = couple.resultant
    assert how is not None
    edge = how.run.edge
    if force is None and edge.centre is not None and how.run.load.normal:
        return None
    direction, base = force.vector if force and force.vector else how.run.direction, edge.centre or ORIGIN
    moving, fixed = (tidy((point - base).cross(direction).dot(couple.couple)) for point in (edge.point, couple.point))
    way = _leading_sign(style.finer(2).given(fixed))
    terms = [(1, _inside(words, how, style, moving))]
    terms += [(-way, t.grouped(style.finer(2).given(fixed * way)))] if fixed else []
    return _integral(words, how, style, t.signed_sum(terms))


def _leading_sign(node: Math) -> int:
    return -1 if t.parts_of(node)[0] == t.MINUS else 1


def _from_an_end(force: Force, how: Resultant) -> tuple[Exact, Exact]:
    """The end that a resultant on a straight member is placed from, and how far from it."""
    edge = how.run.edge
    anchor = how.start if how.start == edge.variable or (how.end != edge.variable and not how.tall_at_end) else how.end
    distance = tidy((force.point - edge.point_at(anchor)).dot(edge.tangent))
    return anchor, distance if anchor == how.start else -distance


def _product(words: Vocabulary, how: Resultant, style: Style) -> Math:
    if how.shape == "integral":
        return _integral(words, how, style)
    height, base = _height(how, style.finer(1)), t.Brackets(_base(words, how, style))
    if how.shape == "triangle":
        return t.row(t.Fraction(t.UNITY, t.Number("2")), t.Brackets(height), base)
    return t.row(t.grouped(height), base)


def _base(words: Vocabulary, how: Resultant, style: Style) -> Math:
    """Up to a cut in a sloping member, a load per projection acts over s cos α."""
    run, fine = how.run, style.finer(1)
    is_projected = run.load.projected and run.edge.centre is None and is_oblique(run.edge.tangent)
    if not is_projected or not how.base.running or is_oblique(run.direction) or words.problem.dimension == 3:
        return fine.given(how.base)
    slope = incline(run.edge.tangent, style, as_angle=not style.exact and run.edge.tangent.x.rational is None)
    return t.row(t.grouped(fine.given(tidy(how.end - how.start))), slope.factor("x" if run.direction.y else "y"))


def _height(how: Resultant, style: Style) -> Math:
    """The triangle on top of a rectangle is as high as the difference of the two ends."""
    ends = [abs(how.run.intensity_at(at)) for at in (how.start, how.end)]
    low, high = ends if how.tall_at_end else ends[::-1]
    has_letters = any(symbols_in(end) - style.running for end in ends)
    if how.shape != "triangle" or not low or has_letters or high.running or tidy(high - low - how.height):
        return style.given(how.height)
    return t.row(style.given(high), t.MINUS, t.grouped(style.given(low)))


def _place(words: Vocabulary, force: Force, how: Resultant, style: Style) -> Text:
    edge = how.run.edge
    if edge.centre is not None:
        return (words.vector(force.point, style),)
    anchor, distance = _from_an_end(force, how)
    if not distance:
        return station(words, edge, anchor)
    return words.say("resultant.from", distance=style.datum(distance, "length"), point=station(words, edge, anchor))
