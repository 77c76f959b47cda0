"""A solution's answers, for the key and for quizzes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from tutor.exact import PI, Exact, tidy
from tutor.exact.calculus import name_of
from tutor.exact.factoring import decimal_text
from tutor.figures.plots import page_sign
from tutor.formats.json_data import exact
from tutor.formats.plain import plain
from tutor.model.joints import is_named
from tutor.narration.document import Text
from tutor.narration.landmarks import contender_text
from tutor.narration.segments import force_dimension, live_forces, section_name
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import dimension, name
from tutor.solving.extremes import Reach, extreme
from tutor.solving.results import pin_forces
from tutor.solving.solution import Solution
from tutor.statics.forces import UnknownKind
from tutor.statics.naming import unknown_label


@dataclass(frozen=True)
class Answer:
    """`value` is signed and in the default conventions; `shown` is that value as the problem's own page puts it."""

    quantity: str
    value: Exact
    unit: str
    sense: str
    title: Text
    shown: Text
    is_bar: bool = False
    is_internal: bool = False
    is_moment: bool = False
    is_exact: bool = True
    meaning: Text = ()  # for a quiz: what `title` stands for, and which way is positive
    page_sign: int = 1  # what turns `value` into the page's conventions, in which `title` names it

    @property
    def number(self) -> str:
        if not self.value.symbolic:
            return f"{float(self.value):.10g}"
        return exact(self.value) if self.is_exact else decimal_text(self.value, 10)


def answers(words: Vocabulary, solution: Solution) -> list[Answer]:
    return [answer for part in (_forces, _pins_of_links, _sections, _extremes) for answer in part(words, solution)]


def _forces(words: Vocabulary, solution: Solution) -> Iterator[Answer]:
    problem = solution.problem
    wanted = {*solution.asked, *(u for u in solution.values if u.kind is not UnknownKind.BAR and problem.bodies)}
    for unknown in sorted(wanted, key=lambda unknown: (unknown.kind is not UnknownKind.REACTION, unknown.index)):
        value, sign = solution.values[unknown], problem.assumptions.sign(solution.values[unknown])
        sense = "" if sign is None else plain(words.way(unknown, sign)) if sign else "zero"
        sense += f" on {unknown.body}" * (unknown.kind is UnknownKind.PIN and bool(sign))
        shown = words.stated(unknown, value)
        title = (
            name(unknown),
            *((" ", *words.say("mark.on", body=words.body(unknown.body))) if unknown.kind is UnknownKind.PIN else ()),
        )
        unit, is_bar = problem.units.of(dimension(unknown)), unknown.kind is UnknownKind.BAR
        meaning = () if is_bar else words.say(f"course.quiz-{unknown.kind}", way=words.way(unknown, 1))
        yield Answer(
            unknown.name, value, unit, sense, title, (shown,), is_bar, is_moment=unknown.is_moment, meaning=meaning
        )


def _pins_of_links(words: Vocabulary, solution: Solution) -> Iterator[Answer]:
    """A pin that holds a two-force body has no unknowns of its own, but its force was asked for."""
    problem, own = solution.problem, {u.joints[0] for u in solution.values if u.kind is UnknownKind.PIN}
    pins = {pin.joint: pin for pin in pin_forces(solution) if pin.joint not in own} if problem.find.pins else {}
    for pin, axis in product(pins.values(), "xyz"[: problem.dimension]):
        value, on = getattr(pin.force, axis), words.say("mark.on", body=words.body(pin.body))
        symbol = t.Name(*unknown_label(problem, pin.joint, axis, pin.joint))
        shown = (words.style.quantity(value, "force"),)
        quantity, title = f"{pin.joint}_{axis}_{pin.body}", (symbol, " ", *on)
        meaning = words.say("course.quiz-pin", way=_along(words, axis))
        yield Answer(quantity, value, problem.units.force, plain(on), title, shown, meaning=meaning)


def _along(words: Vocabulary, axis: str) -> Text:
    if words.problem.dimension == 3:
        return words.say("way.along", axis=t.row(t.PLUS, t.Name(axis)))
    return words.say("way.right" if axis == "x" else "way.up")


def _signed(words: Vocabulary, key: str) -> str:
    return "the page has the opposite sign" if page_sign(words.problem, key) < 0 else ""


def _sections(words: Vocabulary, solution: Solution) -> Iterator[Answer]:
    problem = solution.problem
    for where in solution.sections:
        place, joint = section_name(words, where), where.cut.joint or ""
        at = exact(problem.joints[joint].x) if not is_named(joint) else joint
        face = {"before": "-", "after": "+", "": ""}[where.cut.face]
        within = f" in {''.join(where.segment.joints)}" * (problem.kind == "frame" and bool(face))
        for key, value in where.forces.items():
            size = words.style.quantity(value * page_sign(problem, key), force_dimension(key))
            quantity = f"{key}({at}{within or face})"
            yield Answer(
                quantity,
                value,
                problem.units.of(force_dimension(key)),
                _signed(words, key),
                (words.internal(key), " ", *place),
                (size,),
                is_internal=True,
                is_moment=force_dimension(key) == "moment",
                page_sign=page_sign(problem, key),
            )


def _extremes(words: Vocabulary, solution: Solution) -> Iterator[Answer]:
    problem, segments = solution.problem, solution.segments
    for key in (key for key in live_forces(segments) if key[0] in "VM") if segments and problem.find.diagrams else ():
        for word, sign in (("max", 1), ("min", -1)):
            if (best := extreme(segments, key, sign, problem.assumptions).certain) is None:
                continue
            page_word = "max" if sign * page_sign(problem, key) > 0 else "min"
            on_page = replace(words.internal(key), sub=words.internal(key).sub + page_word)
            shown = contender_text(words, best, key)
            yield Answer(
                f"{key}_{word}",
                best.point.value,
                problem.units.of(force_dimension(key)),
                _signed(words, key),
                (on_page,),
                shown,
                meaning=words.say(f"course.quiz-{page_word}", force=words.internal(key)),
                is_exact=best.point.exact,
                is_internal=True,
                is_moment=force_dimension(key) == "moment",
                page_sign=page_sign(problem, key),
            )
            for number, reach in enumerate(best.reaches, 1):
                yield from _places(words, reach, f"{key}_{word}" + (f"_{number}" if number > 1 else ""))


def _places(words: Vocabulary, reach: Reach, quantity: str) -> Iterator[Answer]:
    """Where an extreme is first reached, and where a level stretch of it ends."""
    problem, edge = words.problem, reach.first.where.segment.edge
    along = name_of(edge.variable) + (f" along {''.join(edge.path)}" if problem.kind == "frame" else "")
    for word, point in (("at", reach.first), ("end_at", reach.last)):
        if point is not None:
            at, unit = (point.at, problem.units.length) if edge.centre is None else (tidy(point.at * 180 / PI), "deg")
            yield Answer(f"{quantity}_{word}", at, unit, along, (), (), is_exact=point.exact)
