"""Read `find`."""

from functools import reduce
from operator import or_

from tutor.elements.bar import BAR
from tutor.elements.layout import Layout
from tutor.errors import TutorError, suggest
from tutor.files.fields import Shape, any_of, keys_of, keywords, list_of, places_in
from tutor.files.nodes import Node
from tutor.files.shapes import phrase
from tutor.files.synonyms import folded, table
from tutor.model.problem import Wanted
from tutor.questions.kinds import QUESTIONS
from tutor.questions.member_forces import MemberForces, NoSuchMemberError
from tutor.questions.question import Question

_BY_WORD = {synonym: kind for kind in QUESTIONS for synonym in table(kind.words)}
_BY_KEY = {kind.entry.keys[0]: kind for kind in QUESTIONS if kind.entry}
_WORDS = [word for kind in QUESTIONS for word in kind.words]
_ENTRIES = [kind.entry for kind in QUESTIONS if kind.entry]
_EVERYTHING = ("everything", "all")


def find_shape() -> Shape:
    return list_of(any_of(keywords(_WORDS), BAR, *(entry.schema for entry in _ENTRIES)))


def places_asked(items: list[Node]) -> list[Node]:
    return places_in([item for item in items if item.is_mapping], "a question", _ENTRIES)


def read_questions(items: list[Node], layout: Layout) -> tuple[list[Question], Wanted]:
    if _asks_everything(items, layout):
        questions = [question for kind in QUESTIONS if (question := kind.by_default(layout))]
        wanted = Wanted(everything=True, all_forces=True)
    else:
        questions, wanted = _named(items, layout), Wanted()
    return questions, reduce(or_, (question.wanted() for question in questions), wanted)


def _asks_everything(items: list[Node], layout: Layout) -> bool:
    for item in items:
        if folded(phrase(item)) in _EVERYTHING and all(member.name != item.content for member in layout.members):
            if len(items) > 1:
                raise item.error(f"'{item.content}' stands alone; delete it, or the other items")
            return True
    return not items


def _named(items: list[Node], layout: Layout) -> list[Question]:
    by_kind: dict[type[Question], list[Node]] = {kind: [] for kind in QUESTIONS}
    for item in items:
        by_kind[_kind(item)].append(item)
    try:
        return [kind.read(own, layout) for kind, own in by_kind.items() if own]
    except NoSuchMemberError as error:
        advice = suggest(
            error.word, [*(member.name for member in layout.members), *(w for w in _WORDS if w != "members")]
        )
        raise TutorError(error.cause + advice, error.place) from None


def _kind(item: Node) -> type[Question]:
    """What is no other question is taken for a member."""
    if not item.is_mapping:
        return _BY_WORD.get(folded(phrase(item)), MemberForces)
    fields = item.fields("a question", keys_of(_ENTRIES))
    if len(kinds := [kind for key, kind in _BY_KEY.items() if key in fields]) != 1:
        raise item.error(f"a question needs {' or '.join(map(repr, _BY_KEY))}")
    return kinds[0]
