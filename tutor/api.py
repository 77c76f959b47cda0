"""The library."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal, overload

from tutor.problem.model import Problem
from tutor.problem.reader import Overrides, load_problem
from tutor.rendering.output import Options, solution_output
from tutor.solving.solution import Solution, solve

__all__ = ["Problem", "Solution", "load", "render", "solve"]


def load(
    path: str | Path,
    *,
    values: Mapping[str, object] | None = None,
    find: Sequence[str] | None = None,
    method: str | None = None,
) -> Problem:
    """Read a problem file, or a shipped problem by name. The keywords do what --set, --find and --method do."""
    texts = {name: str(value) for name, value in (values or {}).items()}
    return load_problem(path, Overrides(texts, find.split(",") if isinstance(find, str) else find, method))


@overload
def render(
    solution: Solution,
    format: Literal["pdf"],
    *,
    engine: str = ...,
    paper: str = ...,
    templates: str | Path | None = ...,
) -> bytes: ...
@overload
def render(
    solution: Solution, format: str = ..., *, engine: str = ..., paper: str = ..., templates: str | Path | None = ...
) -> str | bytes: ...
def render(
    solution: Solution,
    format: str = "text",
    *,
    engine: str = "auto",
    paper: str = "a4",
    templates: str | Path | None = None,
) -> str | bytes:
    """Write a solution: bytes for "pdf", and text for every other format."""
    output = solution_output(solution, format, Options(engine, paper, Path(templates) if templates else None))
    for message in output.warnings:
        warnings.warn(message, stacklevel=2)
    return output.content
