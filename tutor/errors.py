"""The errors that users see: each is a message for a person, never a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Place:
    """A line of a file, or a whole file or command-line option when there is no line."""

    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


class TutorError(Exception):
    """Something that the user can mend. `str()` gives "file:line: cause"."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class NotSolvableError(TutorError):
    """The structure is unstable or indeterminate, and the job needs its forces."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest choice, or else the choices."""
    known = list(choices)
    folded = {choice.casefold(): choice for choice in known}
    if close := get_close_matches(word.casefold(), folded, n=1, cutoff=0.55):
        return f"; did you mean '{folded[close[0]]}'?"
    if not known:
        return ""
    return f"; did you mean one of {', '.join(known[:16])}{', …' if len(known) > 16 else ''}?"
