"""What a figure of the whole structure asks of an element."""

from abc import ABC, abstractmethod
from enum import IntEnum, auto
from typing import ClassVar

from tutor.figures.drawing import Drawing
from tutor.model.problem import Problem


class Layer(IntEnum):
    """In the order of drawing: each keeps clear of those before it."""

    MEMBERS = auto()
    BODIES = auto()
    JOINTS = auto()
    SUPPORTS = auto()
    LOADS = auto()


class Symbol(ABC):
    layer: ClassVar[Layer]

    @abstractmethod
    def draw(self, drawing: Drawing) -> None:
        """Put its symbol on the drawing."""

    def annotate(self, drawing: Drawing) -> None:  # noqa: B027
        """Mark the angles and lengths that only the problem's own figure gives."""


def symbols(problem: Problem, *layers: Layer) -> list[Symbol]:
    """Of some layers, or of all."""
    return [symbol for symbol in problem.each(Symbol) if symbol.layer in layers or not layers]
