"""A roster's bytes as text. A file in a legacy code page does not say which, and a few names are little to go on."""

import codecs
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from tutor.errors import Place, TutorError
from tutor.files.disk import MAX_FILE_BYTES, read_text

_WESTERN = "cp1252"
# What spreadsheets save in: Windows' pages for each region, then those of "CSV (MS-DOS)" and "CSV (Macintosh)".
_CODE_PAGES = (
    *(_WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("gb18030", "cp932", "cp949", "big5hkscs", "cp850", "cp852", "cp866", "mac-roman"),
)
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
# A run of accented letters is another code page, and Ã before a sign is UTF-8 with a stray byte somewhere.
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}|\xc3[\x80-\x9f\xa1-\xbf]")
_FOREIGN_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f](?:[A-Za-z]|[^\x00-\x7f])*")
# Signs that are at home in a roster: spaces, apostrophes, quotes and dashes around words, and N° or Mª.
_USUAL_SIGNS = re.compile(r"[\u00a0\u3000’·・]|[‘“”–—](?![a-z])|(?<![A-Za-z])[‘“]|(?:\b[NnM]|\d)[°ºª]")
_MOST_OFFERED = 3


@dataclass(frozen=True)
class TextReading:
    encoding: str
    text: str


@dataclass(frozen=True)
class Decoded:
    """`rivals` are the other readings that might be meant, the likeliest first."""

    reading: TextReading
    rivals: tuple[TextReading, ...] = ()
    western: TextReading | None = None  # as Windows-1252, unless the bytes rule that out
    is_certain: bool = True
    was_told: bool = False


def decode(path: Path, encoding: str | None) -> Decoded:
    data = _bytes_of(path)
    if data is None or data.startswith(_MARKS):
        return Decoded(TextReading("unicode", read_text(path)))
    utf8 = _read_as(data, "utf-8")
    if encoding:
        reading = _read_as_told(data, encoding, path)
        if utf8 and utf8.text != reading.text and not data.isascii() and b"\0" not in data:
            return Decoded(reading, (utf8,), is_certain=False, was_told=True)
        return Decoded(reading)
    if b"\0" in data:
        return Decoded(TextReading("unicode", read_text(path)))
    return Decoded(utf8) if utf8 else _guess(data, path)


def _bytes_of(path: Path) -> bytes | None:
    """None for a file that `read_text` will refuse in its own words."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError:
        return None
    return data if len(data) <= MAX_FILE_BYTES else None


def _reading(data: bytes, encoding: str) -> TextReading:
    return TextReading(encoding, data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n"))


def _read_as(data: bytes, encoding: str) -> TextReading | None:
    try:
        return _reading(data, encoding)
    except UnicodeError:
        return None


def _read_as_told(data: bytes, encoding: str, path: Path) -> TextReading:
    try:
        reading = _reading(data, codecs.lookup(encoding).name)
        reading.text.encode()  # some codecs let half of a surrogate pair through
    except UnicodeError as error:
        line = _line_at(data, getattr(error, "start", 0))
        raise TutorError(f"this text is not in {encoding}; check --encoding", Place(str(path), line)) from None
    except (LookupError, ValueError):
        raise TutorError(
            f"unknown encoding '{encoding}'; give one such as utf-8, cp1250, cp850 or mac-roman", Place("--encoding")
        ) from None
    return reading


def _line_at(data: bytes, offset: int) -> int:
    return len((data[:offset] + b".").splitlines())


def _guess(data: bytes, path: Path) -> Decoded:
    western = None if _NOT_WESTERN.search(data) else _read_as(data, _WESTERN)
    if (stray := _stray_byte(data)) is not None and western is None:
        raise TutorError(
            "this line is not in UTF-8, as others are; type its accented letters again and save the file as UTF-8",
            Place(str(path), _line_at(data, stray)),
        )
    readings = list(_ranked_readings(data))
    oddness = {reading: _oddness(reading.text) for reading in readings}
    readings.sort(key=oddness.__getitem__)
    least = oddness[readings[0]]
    # Windows-1252 is the commonest by far, which outweighs what a detector makes of a few names.
    best = western if western and oddness[western] == least else readings[0]
    rivals = tuple(reading for reading in readings if oddness[reading] == least and reading.text != best.text)
    return Decoded(best, rivals, western, is_certain=best == western and not rivals and not least)


def _stray_byte(data: bytes) -> int | None:
    """Where a file that is mostly UTF-8 first is not."""
    text = data.decode(errors="surrogateescape")
    strays = [i for i, char in enumerate(text) if "\udc80" <= char <= "\udcff"]
    # Two bytes of a Chinese or Japanese page are often UTF-8 by chance, but not inside a Latin word.
    accented = re.findall(r"[A-Za-z][\u00c0-\u017f]|[\u00c0-\u017f][a-z]", text)
    is_mixed = accented or sum(not char.isascii() for char in text) > 4 * len(strays)
    return len(text[: strays[0]].encode()) if is_mixed else None


def _ranked_readings(data: bytes) -> Iterator[TextReading]:
    import chardet

    guesses = chardet.detect_all(data, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False)
    names = [codecs.lookup(guess["encoding"]).name for guess in guesses if guess["encoding"]]
    for name in dict.fromkeys([*names, *_CODE_PAGES]):
        if name in _CODE_PAGES and (reading := _read_as(data, name)):
            yield reading


def _oddness(text: str) -> int:
    """How many words could not be part of a name."""
    words = set(_FOREIGN_WORD.findall(_USUAL_SIGNS.sub(" ", text)))
    return sum(_is_odd(word) for word in words if len(word) > 1)  # a sign by itself, such as £, tells nothing


def _is_odd(word: str) -> bool:
    if any(unicodedata.category(char) not in ("Lu", "Ll", "Lo", "Mn") or char in "ƒªº" for char in word):
        return True
    scripts = {unicodedata.name(char, "?").split()[0] for char in word}
    if "HALFWIDTH" in scripts or len(scripts - {"HIRAGANA", "KATAKANA"}) > 1:
        return True
    if scripts == {"LATIN"} and re.search(r"[^A-Za-z]{4}|^[^A-Za-z]{2,}$", word):
        return True
    pairs = [(a, b) for a, b in pairwise(word) if not (a + b).isascii()]
    return not word.isupper() and any(a.islower() and b.isupper() for a, b in pairs)


def compare(decoded: Decoded, chosen: TextReading, names: Sequence[tuple[int, str]]) -> tuple[int, str, str]:
    """Of the names and their lines, the one that best shows whether the code page is right, with its other readings."""
    others = {other.encoding: other.text.split("\n") for other in (decoded.reading, *decoded.rivals) if other != chosen}
    own, likeliest = chosen.text.split("\n"), next(iter(others.values()), None)
    line, name = next(
        (named for named in names if likeliest and likeliest[named[0] - 1] != own[named[0] - 1]), names[0]
    )
    offers: dict[str, str] = {}
    for page, lines in others.items():
        if lines[line - 1] != own[line - 1]:
            offers.setdefault(" ".join(_FOREIGN_WORD.findall(lines[line - 1])), page)
    listed = (f"--encoding {page} reads '{words}'" for words, page in list(offers.items())[:_MOST_OFFERED])
    return line, name, ", ".join(listed)


def looks_garbled(name: str) -> bool:
    """Whether a name had lost letters, or been read in the wrong code page, before the file was saved."""
    if "\ufffd" in name or "?" in name or any(unicodedata.category(char) == "Cc" for char in name):
        return True
    for page in (_WESTERN, "mac-roman"):
        with_page = name.encode(page, errors="replace")
        if (again := _read_as(with_page, "utf-8")) and re.search("[\u00c0-\u017f\u0370-\u04ff]", again.text):
            return True
    return False
