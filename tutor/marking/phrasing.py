"""Put what a student said in words or shorthand into the plain form that the grammar reads."""

import math
import re
from collections.abc import Mapping

from tutor.marking.lexicon import Constant, Lexicon
from tutor.marking.statements import sense_named

_INTERNAL = r"(?P<force>(?:bending\s+)?moment|shear(?:\s+force)?|(?-i:BM|SF|M|V))"
_EXTREME = re.compile(rf"(?i)^(?:the\s+)?(?P<which>max|min)(?:imum|\.)?\s*{_INTERNAL}\b")
_PLACED = re.compile(
    rf"(?i)^(?:the\s+)?{_INTERNAL}\s+(?:at|(?:just\s+)?(?:to\s+the\s+)?(?P<side>left|right)\s+of)\s+"
    r"(?:[xs]\s*=\s*)?(?P<place>[^=:]{1,20}?)\s*(?:=|\bis\b)(?P<value>[^=]*(?:=(?!\s*0\s*$)[^=]*)*)$"
)
_POSITION_LAST = re.compile(r"(?i)^(.*=[^=]*?),?\s*(\()?(?:\bat|\bwhen|@)\s*([xs])\s*=\s*([^=]+?)(?(2)\))\.?$")
_IN_WORDS = re.compile(
    r"(?i)^(?:the\s+)?(?:force\s+in\s+)?(?:member\s+)?(?P<name>\w{2,12})\s*(?:\s(?:is|must be|equals)\s|[:⇒→]|\s)\s*"
    r"(?P<value>-?[\d.]+\s*(?:[a-z]{1,4}(?:[-.* ](?:m|mm|ft|in)\b)?)?\s*(?:in\s+)?\(?(?P<sense>[a-z]+|[←-↻])?\)?)\.?$"
)
# No one means an angle of a degree or so, to three decimals.
_RADIANS = re.compile(r"(sin|cos|tan)\s*(\()?\s*(?:([\d]*\.?\d+)\s*rad\b|(0?\.\d{3,}|1\.[0-5]\d{2,})(?![\d°]))(?(2)\))")
# Vectors, load functions and the count of members and joints: true or not, they are no claim about a force.
_BACKGROUND = re.compile(
    r"^(?:[mb]\s*\+\s*r\s*=|[wq]\s*\([xs]\)\s*=|[ruenλ]_?[A-Z]\w{0,5}\s*=(?=.*(?:[\d)\s][ijk]\b|,.*,)))"
)


def is_background(text: str) -> bool:
    return bool(_BACKGROUND.match(text))


def rephrased(text: str, lexicon: Lexicon, aliases: Mapping[str, str]) -> str:
    def is_force(word: str) -> bool:
        return any(not isinstance(meaning, Constant) for _, meaning in lexicon.lookup(word.replace("_", "")))

    for alias, name in aliases.items():
        # F1 may run into sin, but a bare F or T must not be taken out of Fab, Tension or (T).
        ends = r"(?![\d_])" if alias[-1].isdigit() else r"(?!\w|(?<=\([TC])\))"
        text = re.sub(rf"(?<![^\W\d]){'_?'.join(map(re.escape, alias))}{ends}", name, text)
    text = re.sub(r"^[ES]([FM]_?\w+)(?=\s*[=:])", lambda m: m[0] if is_force(m[0]) else f"Σ{m[1]}", text)
    text = re.sub(r"\b([FT])\((\w{2,8})\)", lambda m: f"{m[1]}_{m[2]}" if is_force(m[1] + m[2]) else m[0], text)
    text = re.sub(r"^\|([A-Z]\d*[A-Z]\d*)\|", r"L_\1", text)
    text = re.sub(r"\|([^|=]+)\|", r"abs(\1)", text)
    text = re.sub(r"(?i)^(?:the\s+)?reaction\s+at\s+(\w+)(?=\s*(?:[:=]|is)\s*-?[\d.]+[^=]*$)", r"R_\1", text)
    text = re.sub(r",?\s+(?:i\.e\.,?|that is,?|or)\s+(?=[\d.][^=]*$)", " = ", text) if "=" in text else text
    text = re.sub(r"\(([^()]+)\)\s+(?=\w+\s*=)", lambda m: f"{m[0]};" if _ends_a_result(m) else m[0], text)
    text = _RADIANS.sub(lambda m: f"{m[1]}({math.degrees(float(m[3] or m[4])):.4g}°)", text)
    if lexicon.truth.segments:
        text = _of_bending(text, lexicon)
    said = _IN_WORDS.match(text)
    if said and is_force(said["name"]) and (not said["sense"] or sense_named(said["sense"])):
        return f"{said['name']} = {said['value']}"
    return text


def _ends_a_result(match: re.Match[str]) -> bool:
    is_sense = bool(sense_named(match[1])) and match[1] not in ("t", "c")
    return is_sense and "=" in match.string[: match.start()]


def _letter(match: re.Match[str]) -> str:
    return "M" if "m" in match["force"].lower() else "V"


def _of_bending(text: str, lexicon: Lexicon) -> str:
    problem = lexicon.problem
    text = _EXTREME.sub(lambda m: _letter(m) + m["which"].lower(), text)
    text = re.sub(r"\bdM\s*/\s*d[xs]\b", "V" if problem.conventions.shear == "down" else "-V", text)
    if placed := _PLACED.match(text):
        force, place, value = _letter(placed), placed["place"], placed["value"]
        if placed["side"]:
            return f"just {placed['side'].lower()} of {place}: {force} = {value}"
        return f"{force}_{place} = {value}" if place in problem.joints else f"{force}({place}) = {value}"
    if last := _POSITION_LAST.match(text):
        # Where a force vanishes or peaks, the position is a second result. Otherwise it says where the first holds.
        is_result = re.search(r"(?i)=\s*0\s*$|m(ax|in)", last[1])
        return f"{last[1]}; {last[3]} = {last[4]}" if is_result else f"at {last[3]} = {last[4]}: {last[1]}"
    return text
