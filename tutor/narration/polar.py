"""Bars that were set by their length and angle."""

import math
from collections.abc import Iterator

from tutor.exact import Vec
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.tree import Math

_MOST_POLAR = 12  # joints, in a structure whose bars are still given so


def is_set_by_its_angle(words: Vocabulary, span: Vec) -> bool:
    return len(words.problem.joints) <= _MOST_POLAR and _length_and_angle(words, span) is not None


def _length_and_angle(words: Vocabulary, span: Vec) -> tuple[Math, Math] | None:
    if not is_oblique(span) or (span.x.rational is not None and span.y.rational is not None):
        return None
    angle = math.atan2(abs(float(span.y)), abs(float(span.x)))
    is_tidy = abs(math.degrees(angle) - round(math.degrees(angle), 1)) < 1e-9
    if not is_tidy or (length := span.length()).rational is None:
        return None
    return words.style.datum(length, "length"), words.style.degrees(angle)


def polar_bars(words: Vocabulary) -> Iterator[Text]:
    """Bars that were set by length and angle, which dimensions along the axes give only roughly."""
    problem = words.problem
    if problem.dimension == 3 or len(problem.joints) > _MOST_POLAR:
        return
    ends = [*((m.start, m.end) for m in problem.members), *(e.joints for e in problem.edges if e.centre is None)]
    spans = {t.Name(f"{a}-{b}" if b[0].isdigit() else a + b): problem.joints[b] - problem.joints[a] for a, b in ends}
    alike: dict[tuple[Math, Math], list[Math]] = {}
    for member, span in spans.items():
        if (setting := _length_and_angle(words, span)) is not None:
            alike.setdefault(setting, []).append(member)
    unitless = "" if problem.units.length else "-unitless"
    for (length, angle), members in alike.items():
        if len(members) == 1:
            yield words.say(f"statement.polar{unitless}", member=members[0], length=length, angle=angle)
        elif len(alike) == 1 and len({span.length() for span in spans.values()}) == 1:
            yield words.say(f"statement.all-alike{unitless}", length=length, angle=angle)
        else:
            listed = words.say.listed(members, in_full=True)
            yield words.say(f"statement.alike{unitless}", members=listed, length=length, angle=angle)
