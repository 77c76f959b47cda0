"""What an answer earns of its share of the grade, which a set may change."""

from dataclasses import dataclass, fields

from tutor.errors import TutorError
from tutor.files.nodes import Node


@dataclass(frozen=True)
class Weights:
    """Each is from 0 to 1: for a `right` answer with right equations, a right one with `no_working`, and one that
    `follows` by sound working from one slip."""

    right: float = 1.0
    no_working: float = 0.5
    follows: float = 0.75

    def __post_init__(self) -> None:
        for field in fields(self):
            if not 0 <= getattr(self, field.name) <= 1:
                raise TutorError(f"the weight '{field.name}' must be from 0 to 1")


USUAL_WEIGHTS = Weights()


def read_weights(node: Node) -> Weights:
    stated = node.fields("'grading'", [field.name for field in fields(Weights)])
    return Weights(**{name: _share(name, value) for name, value in stated.items()})


def _share(name: str, node: Node) -> float:
    text = node.text(f"'{name}'").strip()
    top, _, bottom = text.replace("%", "/100").partition("/")
    try:
        share = float(top) / float(bottom or 1)
    except (ValueError, ZeroDivisionError):
        share = -1
    if not 0 <= share <= 1:
        raise node.error(f"'{name}' must be a share from 0 to 1, such as 0.5, 1/2 or 50%, not '{text}'")
    return share
