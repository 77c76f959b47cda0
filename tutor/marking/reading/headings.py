"""The free body, or the place along a member, that some words speak of."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from tutor.marking.reading.expressions import Expression
from tutor.marking.reading.grammar import read_side
from tutor.marking.reading.phrases import GLUE, Phrase
from tutor.marking.reading.statements import (
    BodyHeading,
    BodyKind,
    Joints,
    Landmark,
    MeasuredFrom,
    Station,
    UnreadableError,
)
from tutor.marking.reading.tokens import is_unit
from tutor.marking.reading.vocabulary import SIDES, Role
from tutor.marking.reading.words import END, Sort, text_of
from tutor.marking.tolerances import LONGEST_HEADING, SHORT_HEADING


def body_in(phrase: Phrase) -> BodyHeading | None:
    """The free body that a sentence takes in hand."""
    length = len(phrase.spoken)
    if length > 2 * LONGEST_HEADING:
        return BodyHeading(BodyKind.UNSTATED) if phrase.joints or phrase.runs else None
    body = _section(phrase) or _part(phrase) or _joint(phrase)
    if body is None and (phrase.has(Role.WHOLE) or (phrase.has(Role.REACTION) and length <= SHORT_HEADING)):
        body = BodyHeading(BodyKind.WHOLE, firm=phrase.has(Role.WHOLE))
    if body is None:
        return None
    return replace(body, firm=body.firm and (length <= SHORT_HEADING or body.kind is BodyKind.SECTION))


def _section(phrase: Phrase) -> BodyHeading | None:
    if not phrase.has(Role.SECTION) or phrase.names.problem.bodies:
        return None
    cut = phrase.before_first(Role.MOMENT, Role.SUM)
    after = cut.after_last(Role.SECTION)
    bars = tuple(run for run in (after.runs or cut.runs) if len(run) == 2)
    if not bars or (len(bars) == 1 and len(cut.spoken) > SHORT_HEADING):
        return BodyHeading(BodyKind.UNSTATED)
    side = next((SIDES[word.key] for word in cut.words if word.key in SIDES), 0)
    firm = len(cut.spoken) <= LONGEST_HEADING and not after.has(Role.IS)
    return BodyHeading(BodyKind.SECTION, _joints_kept(cut), bars, side, firm)


def _joints_kept(cut: Phrase) -> Joints:
    """Those that a section's heading names, other than as the ends of a bar A-B."""
    ends = {joint for run in cut.runs for joint in run} if "-" in text_of(cut.words) else set()
    return tuple(joint for joint in cut.joints if joint not in ends)


def _part(phrase: Phrase) -> BodyHeading | None:
    clause = phrase.before_first(Role.MOMENT, Role.SUM) if phrase.has(Role.ABOUT) else phrase
    joints = _joints_of_a_part(clause)
    is_worded = clause.has(Role.PART, Role.SECTION, Role.MEMBER, Role.FROM) and not clause.has(Role.JOINT, Role.LENGTH)
    is_bare = bool(clause.runs) and all(word.joints or word.role in (*GLUE, Role.OF) for word in clause.spoken)
    if len(joints) < 2 or not (is_worded or is_bare):
        return None
    problem = phrase.names.problem
    is_a_light_bar = len(joints) == 2 and not problem.is_heavy(joints)
    if not problem.bodies and (is_bare or not clause.has(Role.PART) or is_a_light_bar):
        return None
    return BodyHeading(BodyKind.PART, joints, firm=len(clause.runs) <= 1)


def _joints_of_a_part(clause: Phrase) -> Joints:
    """Of the pieces that it names, by their joints or their titles; or else the single joints that it names."""
    said = {word.text.casefold() for word in clause.words}
    titled = [body.joints for body in clause.names.problem.bodies if body.name.casefold() in said]
    return tuple(dict.fromkeys(joint for run in (*clause.runs, *titled) for joint in run)) or tuple(clause.joints)


def _joint(phrase: Phrase) -> BodyHeading | None:
    words = [word for word in phrase.spoken if word.role is not Role.AT or word is phrase.spoken[0]]
    for before, word in reversed(list(pairwise(words))):
        in_a_truss = not phrase.names.problem.bodies and before.role in (Role.AT, Role.POINT)
        is_heading = in_a_truss and not phrase.has(Role.MOMENT, Role.REACTION, Role.FORCE, Role.SUM, Role.PIVOT)
        if len(word.joints) == 1 and (before.role is Role.JOINT or is_heading) and not phrase.has(Role.ABOUT):
            return BodyHeading(BodyKind.JOINT, word.joints, firm=before.role is Role.JOINT)
    if len(words) == 2 and words[0].key in ("joint", "node") and words[1].role is None:
        raise UnreadableError("joint", text=words[1].text)
    return None


def station_in(phrase: Phrase) -> Station | None:
    """The place along a member in "at 2 m from B", "just left of C" or "at midspan"."""
    if not phrase.names.has_cuts:
        return None
    origin = phrase.after_last(Role.FROM) if phrase.has(Role.FROM) else replace(phrase, words=())
    here = phrase.before_first(Role.FROM)
    side = side_in(here)
    backward = origin.says("right", "rhs")
    if distance := next(_distances(here, measured=phrase.has(Role.FROM)), None):
        if side and here.joints and not phrase.has(Role.FROM):
            return Station(here.joints[0], distance, backward=side < 0)
        return Station(origin.joints[0] if origin.joints else "", distance, side, backward)
    located = [word.joints[0] for word in here.words if word.sort is Sort.PROSE and len(word.joints) == 1]
    if located and (side or here.has(Role.AT, Role.POINT)):
        return Station(located[-1], side=side)
    if end := _named_end(here):
        return Station(end)
    return Station() if here.has(Role.MIDDLE) and here.has(Role.AT) else None


def origin_in(phrase: Phrase) -> MeasuredFrom | None:
    """As in "measuring x from the right" and "a section at a distance x from A"."""
    names, start = phrase.names, phrase.after_last(Role.FROM)
    is_of_x = any(names.is_coordinate(word.text) or word.key.startswith("measur") for word in phrase.words)
    if names.problem.kind != "beam" or not phrase.has(Role.FROM) or not is_of_x:
        return None
    if runs_backward(phrase):
        return MeasuredFrom(backward=True)
    is_forward = side_in(start) < 0 or start.joints[:1] == list(names.problem.joints)[:1]
    return MeasuredFrom(backward=False) if is_forward else None


def runs_backward(phrase: Phrase) -> bool:
    """Whether it says "from" the right, the last joint, or a free end that is on the right."""
    start, problem = phrase.after_last(Role.FROM), phrase.names.problem
    last = list(problem.joints)[-1]
    is_free = start.says("free") and all(support.joint != last for support in problem.supports)
    return phrase.has(Role.FROM) and (side_in(start) > 0 or start.joints[:1] == [last] or is_free)


def landmark_in(phrase: Phrase) -> Landmark | None:
    key = phrase.internal_key
    if phrase.has(Role.CONTRAFLEXURE):
        return Landmark.ZERO_MOMENT
    if phrase.has(Role.ZERO) and key in ("V", "M"):
        return Landmark.ZERO_SHEAR if key == "V" else Landmark.ZERO_MOMENT
    return Landmark.PEAK if phrase.has(Role.LARGEST, Role.SMALLEST) and key == "M" else None


def _named_end(phrase: Phrase) -> str:
    """The joint at "the free end", "the wall" or "the left support" of a beam."""
    is_on_a_beam = phrase.names.problem.kind == "beam" and phrase.has(Role.AT)
    return joints[0] if is_on_a_beam and len(joints := _ends_described(phrase)) == 1 else ""


def _ends_described(phrase: Phrase) -> list[str]:
    problem = phrase.names.problem
    joints, supported = list(problem.joints), {support.joint for support in problem.supports}
    ends, side = [joints[0], joints[-1]], side_in(phrase)
    if phrase.says("free", "tip"):
        return [end for end in ends if end not in supported]
    if phrase.says("fixed", "wall"):
        return [support.joint for support in problem.supports if support.turns]
    if not side or not phrase.says("support", "end"):
        return []
    among = [joint for joint in joints if joint in supported] if phrase.says("support") else ends
    return among[:1] if side < 0 else among[-1:]


def side_in(phrase: Phrase) -> int:
    if phrase.has(Role.BEFORE) or phrase.says("left", "lhs"):
        return -1
    return 1 if phrase.has(Role.AFTER) or phrase.says("right", "rhs") else 0


def _distances(phrase: Phrase, *, measured: bool) -> Iterator[Expression]:
    """What follows "at" need not be a place at all, so it is never an error."""
    for word, after in pairwise([*phrase.words, END]):
        is_a_length = measured and word.sort is Sort.NUMBER and is_unit(after.text, phrase.names)
        if word.sort is Sort.PLACE or is_a_length:
            with suppress(UnreadableError):
                yield read_side(text_of([word, after] if is_a_length else [word]), phrase.names)[0]
