"""Read `find`."""

import re
from dataclasses import replace

from tutor.elements.bar import BAR, member_ends
from tutor.elements.layout import Layout
from tutor.errors import TutorError, suggest
from tutor.files.fields import VALUE, Field, FieldSet, Shape, any_of, keywords, list_of
from tutor.files.nodes import Node
from tutor.files.synonyms import QUESTIONS, folded
from tutor.model.problem import Question

_WORDS = ("reactions", "zero-force", "pins", "diagrams", "deflected-shape")


def sections_named(items: list[Node]) -> list[Node]:
    mappings = [item for item in items if not item.is_text and not item.is_list]
    return [item.fields("a question", ("section",), ("section",))["section"] for item in mappings]


def read_question(items: list[Node], structure: Layout) -> Question:
    members = {frozenset((member.start, member.end)): member.name for member in structure.members}
    bends = bool(structure.bodies)
    if not items:
        return Question(True, tuple(members.values()), reactions=True, pins=bends, diagrams=bends)
    question = Question()
    asked: list[str] = []
    for item in items:
        word = QUESTIONS.get(folded(item.text("a question")), "") if item.is_text else ""
        if word not in _WORDS and item.content in members.values():
            word = ""
        if word == "everything":
            if len(items) > 1:
                raise item.error(f"'{item.content}' stands alone; delete it, or the other items")
            return read_question([], structure)
        if word == "members" and members:
            asked += members.values()
        elif word in _WORDS:
            question = _with_word(question, word, item, structure)
        elif item.is_text or item.is_list:
            asked.append(_member(item, members, structure))
    sections = [_section(node, structure) for node in sections_named(items)]
    return replace(question, members=tuple(dict.fromkeys(asked)), sections=tuple(dict.fromkeys(sections)))


def _with_word(question: Question, word: str, item: Node, structure: Layout) -> Question:
    if word in ("pins", "diagrams") and not structure.bodies:
        raise item.error(f"'{word}' is for beams and frames; in a truss, ask for members")
    if word == "zero-force" and not structure.members:
        raise item.error("'zero-force' asks about members, and this structure has none")
    if word == "deflected-shape" and structure.space.dimension == 3:
        raise item.error("'deflected-shape' is for plane structures")
    return replace(question, **{word.replace("-", "_"): True})  # type: ignore[arg-type]


def _member(item: Node, members: dict[frozenset[str], str], structure: Layout) -> str:
    if item.content in members.values():
        return str(item.content)
    # F_AB is the force in AB.
    bare = item.holding(re.sub(r"^[FNT]_?", "", item.content)) if isinstance(item.content, str) else item
    ends = _ends(item, structure) or _ends(bare, structure) or ("", "")
    if frozenset(ends) not in members:
        word = "".join(ends) or "-".join(str(leaf.content) for _, leaf in item.walk())
        if re.fullmatch(r"[RM]_?\w{1,3}|\w{1,3}_?[xyz]", word) or word in structure.joints:
            raise item.error(f"there is no member '{word}' to find; for a support's forces, write 'find: [reactions]'")
        raise item.error(f"there is no member '{word}' to find{suggest(word, [*members.values(), *_WORDS])}")
    return members[frozenset(ends)]


def _ends(item: Node, structure: Layout) -> tuple[str, str] | None:
    try:
        return member_ends(item, structure.joints)
    except TutorError:
        return None


def _section(node: Node, structure: Layout) -> str:
    joint = structure.joint(node)
    if not structure.bodies_at[joint]:
        raise node.error(
            "'section' asks for the internal forces at a point of a beam or body; for a bar, give its name"
        )
    return joint


def find_shape() -> Shape:
    return list_of(
        any_of(keywords(_WORDS), BAR, FieldSet("a question", (Field("section", VALUE, required=True),)).schema)
    )
