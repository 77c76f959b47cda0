"""Read `find`."""

from dataclasses import replace

from tutor.errors import TutorError, suggest
from tutor.problem.model import Question
from tutor.problem.source import DASHES, Node
from tutor.problem.structure import Structure, member_ends

_WORDS = ("reactions", "zero-force", "pins", "diagrams", "deflected-shape")


def sections_named(items: list[Node]) -> list[Node]:
    mappings = [item for item in items if not item.is_text and not item.is_list]
    return [item.fields("a question", ("section",), ("section",))["section"] for item in mappings]


def read_question(items: list[Node], structure: Structure) -> Question:
    members = {frozenset((member.start, member.end)): member.name for member in structure.members}
    bends = bool(structure.bodies)
    if not items:
        return Question(True, tuple(members.values()), reactions=True, pins=bends, diagrams=bends)
    question, asked = Question(), []
    for item in items:
        word = item.text("a question").translate(DASHES).casefold() if item.is_text else ""
        if word in _WORDS:
            question = _with_word(question, word, item, structure)
        elif item.is_text or item.is_list:
            asked.append(_member(item, members, structure))
    sections = [_section(node, structure) for node in sections_named(items)]
    return replace(question, members=tuple(dict.fromkeys(asked)), sections=tuple(dict.fromkeys(sections)))


def _with_word(question: Question, word: str, item: Node, structure: Structure) -> Question:
    if word in ("pins", "diagrams") and not structure.bodies:
        raise item.error(f"'{word}' is for beams and frames; in a truss, ask for members")
    if word == "zero-force" and not structure.members:
        raise item.error("'zero-force' asks about members, and this structure has none")
    if word == "deflected-shape" and structure.space.dimension == 3:
        raise item.error("'deflected-shape' is for plane structures")
    return replace(question, **{word.replace("-", "_"): True})  # type: ignore[arg-type]


def _member(item: Node, members: dict[frozenset[str], str], structure: Structure) -> str:
    if item.content in members.values():
        return str(item.content)
    try:
        ends = member_ends(item, structure.joints)
    except TutorError:
        ends = ("", "")
    if frozenset(ends) not in members:
        word = "".join(ends) or "-".join(str(leaf.content) for _, leaf in item.walk())
        raise item.error(f"there is no member '{word}' to find{suggest(word, [*members.values(), *_WORDS])}")
    return members[frozenset(ends)]


def _section(node: Node, structure: Structure) -> str:
    joint = structure.joint(node)
    if not any(joint in body.joints for body in structure.bodies):
        raise node.error(
            "'section' asks for the internal forces at a point of a beam or body; for a bar, give its name"
        )
    return joint
