"""Reading text as people save it, writing it without loss, and finding the shipped data."""

import codecs
import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tutor.errors import Place, TutorError

MAX_FILE_BYTES = 2_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A run of accented letters is another code page, and Ã before a sign is UTF-8 with a stray byte somewhere.
# Shift JIS leads its pairs with bytes that Western text hardly uses, and never twice running.
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}|\xc3[\x80-\x9f\xa1-\xbf]|(?:[\x81-\x83\x88-\x90][\x40-\xfc]){2}")


def shipped(folder: str) -> Path:
    """`templates` or `problems`: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parent.parent
    installed = package / "_data" / folder
    return installed if installed.is_dir() else package.parent / folder


def shipped_problems() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("problems").glob("*.yaml"))}


def read_text(path: Path) -> str:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise TutorError(f"cannot read this file: {error.strerror}", place) from None
    if len(data) > MAX_FILE_BYTES:
        raise TutorError(f"the file is larger than {MAX_FILE_BYTES // 1_000_000} MB", place)
    text, encoding = _decode(data)
    if encoding == "cp1252" and (odd := _NOT_WESTERN.search(data)):
        line = data.count(b"\n", 0, odd.start()) + 1
        raise TutorError("this text is in neither UTF-8 nor Windows-1252; save it as UTF-8", Place(str(path), line))
    if text is None or "\0" in text:
        raise TutorError("this is not a text file; save it as UTF-8 text", place)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> tuple[str | None, str]:
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        try:
            return data.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    return None, encoding


def write_atomically(path: Path, content: str | bytes, scratch_folder: Path | None = None) -> None:
    with replacing(path, scratch_folder) as file:
        file.write(content.encode(errors="replace") if isinstance(content, str) else content)


@contextmanager
def replacing(path: Path, scratch_folder: Path | None = None) -> Iterator[BinaryIO]:
    """Write to a scratch file and then rename it, so that a failure leaves the old file whole."""
    try:
        if path.exists() and not path.is_file():
            with path.open("wb") as file:  # a device or pipe must be written to, not replaced
                yield file
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch = (scratch_folder or target.parent) / f".{secrets.token_hex(6)}.part"
        try:
            with scratch.open("wb") as file:
                yield file
            os.replace(scratch, target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise TutorError(f"cannot write this file: {error.strerror}", Place(str(path))) from None
