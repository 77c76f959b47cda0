"""The errors that users see: each is a message for a person, never a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

_CLOSE_ENOUGH = 0.55  # difflib's ratio of likeness
_MOST_LISTED = 16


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


def require_templates(folder: Path | None) -> None:
    """Refuse a folder of templates that is not there, or the shipped ones would be used without a word."""
    if folder is not None and not folder.is_dir():
        raise TutorError("there is no such folder of templates", Place(str(folder)))


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that the word is most likely a slip for, or None if none is close."""
    folded = {choice.casefold(): choice for choice in choices}
    close = get_close_matches(word.casefold(), folded, n=1, cutoff=_CLOSE_ENOUGH)
    return folded[close[0]] if close else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest choice, or else the choices."""
    known = list(choices)
    if (meant := nearest(word, known)) is not None:
        return f"; did you mean '{meant}'?"
    if not known:
        return ""
    more = ", …" if len(known) > _MOST_LISTED else ""
    return f"; did you mean one of {', '.join(known[:_MOST_LISTED])}{more}?"
