"""Take a line apart: its statements, and each one's label, sides and sense."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

_SENSES = {
    "tension": r"t|tension|tensile|tens",
    "compression": r"c|compression|compressive|comp",
    "up": r"up|upwards?|↑",
    "down": r"down|downwards?|↓",
    "left": r"left|leftwards?|←",
    "right": r"right|rightwards?|→",
    "ccw": r"ccw|acw|(?:counter|anti)[- ]?clockwise|↺",
    "cw": r"cw|clockwise|↻",
    "sagging": "sagging",
    "hogging": "hogging",
    **{arrow: arrow for arrow in "↗↖↘↙"},
}
_SENSE = "|".join(f"(?P<s{i}>{words})" for i, words in enumerate(_SENSES.values()))
_LEAD_IN = r"(?:(?:acting|acts|in|to|the|i\.e\.,?)\s+)*"
_FINAL_SENSE = re.compile(
    rf"(?i),?\s*(?:\(\s*{_LEAD_IN}(?P<bracketed>[^()]+?)\s*\)"
    rf"|(?<![^\W\d_]){_LEAD_IN}(?P<word>(?:counter|anti)[- ]clockwise|[a-z]+)|(?P<arrow>[←-↻]))\s*$"
)
_HEADING = re.compile(r"(?i)\s(?:along|about)\s+([-+]\s*[xyz]|\((?:-?[\d.]+,\s*){1,2}-?[\d.]+\))$")
_MARKS = r"(?:[\s()+]|[←-↻]|\b(?:c?cw|acw|up|(?:anti|counter)?-?clockwise)\b|\+ve)*"
_SIGMA = r"(?:Σ|(?:the\s+)?sum(?:ming|mation)?(?:\s+of)?(?:\s+the)?)"
_LABEL = re.compile(
    rf"""(?ix) ^ (?P<marks>{_MARKS}) (?:taking\s+|take\s+)? (?P<sigma>{_SIGMA})? \s*
    (?: (?P<word>horizontal|vertical)(?:ly|\s+forces)?
      | (?P<letter>forces?|moments?|[FMVHXY]) \s* (?:about|around|at|@|along|in(?:\s+the)?|_)?
        \s* (?:point\s+|joint\s+)?
        (?: \( (?P<bracketed>[^()]*) \) | (?P<sub>\w*'*) ) (?:[- ]direction)? )
    (?:\s*\((?:[^()=]*[+←-↻][^()=]*)\))? \s* (?P<zero>=\s*0(?![\d.])\s*(?=[:;,⇒→(]|$|\s))?
    (?:\s*\([^()=]*[+←-↻][^()=\d]*\))?
    \s* (?P<end>[:;,⇒→=]*) \s*"""
)
_BETWEEN = re.compile(r"(?i)⇒|;|,\s|\s(?:and|so|thus|hence|therefore|then|gives|giving)\s|→(?=.*=)|\s{3,}")


@dataclass(frozen=True)
class Label:
    kind: str  # F or M
    sub: str = ""


@dataclass(frozen=True)
class Statement:
    sides: tuple[str, ...]
    label: Label | None = None
    sense: str = ""
    on: str = ""  # the piece that the sense is said of


def sense_named(word: str) -> str:
    match = re.fullmatch(_SENSE, word.strip().rstrip("."), re.IGNORECASE)
    return list(_SENSES)[int(match.lastgroup[1:])] if match and match.lastgroup else ""


def split_label(text: str, is_name: Callable[[str], bool]) -> tuple[Label | None, str]:
    """Without Σ or "sum", a label needs its colon; otherwise M_A = 50 would be one."""
    match = _LABEL.match(text)
    if match is None:
        return None, text
    letter, end, rest = (match["letter"] or "").upper(), match["end"], text[match.end() :]
    sub = (match["bracketed"] or match["sub"] or "").strip("_ ")
    opens = bool(match["zero"] and "=" in rest and (end or rest) and not is_name(letter + sub))
    summed = re.search(r"(?i)\b(about|around)\b", match[0]) or (
        re.search(r"=.*=\s*0\s*$", text) and re.search(r"@|\bat\b", match[0])
    )
    spelt = (len(letter) > 1 and (":" in end or not rest)) or (letter[:1] == "M" and summed)
    if not (match["sigma"] or (":" in end and (letter[:1] in "FM" or not sub)) or opens or spelt):
        return None, text
    if match["word"] or letter in "VHXY":
        upright = (match["word"] or letter)[0].upper() in "VY"
        return (Label("F", "y" if upright else "x"), rest) if not sub else (None, text)
    return Label(letter[0], sub), rest


def statements(text: str, is_name: Callable[[str], bool]) -> tuple[list[Statement], Label | None]:
    """The statements on a line, and a label at its end that belongs to the next line."""
    found, label = [], None
    while text.strip():
        new, text = split_label(text.strip(), is_name)
        label = new or label
        breaks = (
            m
            for m in _BETWEEN.finditer(text)
            if "=" in text[: m.start()] and "=" in text[m.end() :] and text[m.end() :].strip()[0] != "="
        )
        cut = next((m for m in breaks if text[: m.start()].count("(") == text[: m.start()].count(")")), None)
        piece, text = (text[: cut.start()], text[cut.end() :]) if cut else (text, "")
        if piece.strip(" ⇒→:;,."):
            found.append(replace(_statement(piece, is_name), label=label))
            label = None
    return found, label


def _statement(text: str, is_name: Callable[[str], bool]) -> Statement:
    text = re.sub(
        r"(?i)^[\s⇒→:,]+|(?:\s{2,}|(?<==\s0)\s*|(?<==0)\s*|\s*\.{2,}\s*)\((?:eq\.?\s*)?[0-9ivx]{1,3}\)$",
        "",
        text.strip(),
    )
    text, sense = text.rstrip(" .,;!"), ""
    on = re.search(r"(?i)\s\(?on\s+(?:the\s+|piece\s+|part\s+|member\s+)?([^()=]{1,40})\)?$", text)
    text = text[: on.start()] if on else text
    if heading := _HEADING.search(text):
        text, sense = text[: heading.start()], heading[1].replace(" ", "")
    for _ in range(8):
        if not (match := _FINAL_SENSE.search(text)):
            break
        word, before = match["bracketed"] or match["word"] or match["arrow"], text[: match.start()].rstrip()
        ends_a_value = bool(before) and before[-1] not in "=+-*/^("
        glued_name = match["word"] and is_name(word) and not re.search(r"[A-Za-z]$", before)
        if (
            ends_a_value
            and sense_named(word)
            and not (len(word) == 1 and word.islower() and is_name(word))
            and not glued_name
        ):
            text, sense = before, sense or sense_named(word)
        elif (
            ends_a_value
            and _is_remark(word, is_name)
            and (match["bracketed"] or text[match.end("word") - len(word) - 1].isspace())
        ):
            text = before.rstrip(" .,;")
        else:
            break
    return Statement(tuple(side.strip() for side in text.split("=")), sense=sense, on=on[1] if on else "")


def _is_remark(words: str, is_name: Callable[[str], bool]) -> bool:
    """Such as "(ans)" or "as expected"."""
    parts = re.split(r"[-\s]+", words.strip(" ."))
    wordy = any((len(part) > 2 and not is_name(part)) or part in ("as", "is", "ok", "OK") for part in parts)
    return wordy and all(part.isalpha() for part in parts)
