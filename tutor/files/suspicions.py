"""What is legal but probably not meant. Each function says how it is read, and what to write instead."""

import math
import re
from collections.abc import Collection, Iterator
from itertools import pairwise

from tutor.files import units as un
from tutor.files.nodes import Node
from tutor.files.rounding import rounding_of
from tutor.files.shapes import NUMBER, phrase
from tutor.files.spellings import FEET_DASH_INCHES, dashed_feet_and_inches
from tutor.files.units import Units

_DASHED_PAIR = re.compile(rf"({NUMBER})( ?[A-Za-z/]*)( ?- ?)({NUMBER})( ?[A-Za-z/]*)")
_TRIGONOMETRY = re.compile(r"(?i)(?:sin|cos|tan) ?(?:\((?:[^()]|\([^()]*\))*\)|[\d.]+ ?[°º])")


def about_a_value(text: str, kind: str, names: Collection[str], units: Units) -> Iterator[str]:
    """`kind` is a length, force, moment, intensity, number or given."""
    yield from _dashes(text, kind, units)
    yield from _units_and_names(text, kind, names, units)
    if kind in ("length", "force", "moment", "intensity") and re.search("[°º]", _TRIGONOMETRY.sub("", text)):
        form = "{from: A, length: 5, angle: 30}" if kind == "length" else "'force: 10, angle: 30'"
        yield f"'{text}' is taken as a {kind.replace('intensity', 'load')}, not as an angle; for an angle, write {form}"
    for argument in re.findall(r"(?i)(?<![a-z])(?:sin|cos|tan) ?\(([^()]*)\)", text):
        yield from about_an_angle(argument)
        if re.search(r"180 ?/ ?(pi|π)", argument):
            yield f"'{argument}' is taken as radians, since it has pi in it; write the angle in degrees, without pi"


def _dashes(text: str, kind: str, units: Units) -> Iterator[str]:
    if match := dashed_feet_and_inches(text):
        feet, inches = match["feet"], match["inches"]
        yield f"'{text}' is taken as feet and inches, not as a subtraction; to be plain, write {feet} ft {inches} in"
    elif match := FEET_DASH_INCHES.search(text):
        yield f"'{match[0]}' is a subtraction; for feet and inches, write {match['feet']} ft {match['inches']} in"
    elif (match := re.fullmatch(r"-?([0-9]+)-([0-9]+)/([0-9]+)( ?[A-Za-z/]*)", text)) and int(match[2]) < int(match[3]):
        whole, part = text.rpartition("-")[::2]
        yield f"'{text}' is a subtraction; for a mixed number, write {whole} {part}"
    elif match := _DASHED_PAIR.fullmatch(text):
        yield from _dashed_pair(match, kind, units)


def _dashed_pair(pair: re.Match[str], kind: str, units: Units) -> Iterator[str]:
    """Two numbers with a dash between, such as 2-5 kN/m."""
    text, (first, first_unit, dash, last, last_unit) = pair[0], pair.groups()
    if any(unit.strip() and not un.units_in(unit.strip().split("/")[0]) for unit in (first_unit, last_unit)):
        return
    tight, rising = dash == "-", float(first) < float(last)
    if kind == "intensity" and (tight or rising):
        ends = f"[{first}{(first_unit or last_unit).rstrip()}, {last}{last_unit}]"
        yield f"'{text}' is a subtraction; for a load that varies along its length, write {ends}"
    elif kind == "length" and tight and units.length == "ft" and _could_be_inches(pair):
        yield f"'{text}' is a subtraction; for feet and inches, write {first} ft {last} in"
    elif (kind == "given" and (tight or rising)) or (kind in ("force", "moment") and rising):
        yield f"'{text}' is a subtraction; a range goes under 'given', written {{from: {first}, to: {last}, step: 1}}"


def _could_be_inches(pair: re.Match[str]) -> bool:
    return float(pair[4]) < 12 and not pair[2].strip() and pair[5].strip() in ("", "in")


def _units_and_names(text: str, kind: str, names: Collection[str], units: Units) -> Iterator[str]:
    openings = re.findall(r"(?:^-?|\+| - ) *([A-Za-z]+)(?![\w(])", text)
    for word in (word for word in openings if word not in names and un.units_in(word)):
        yield f"'{word}' has no number, so it is taken as 1 {word}; for a letter, list it as in 'symbols: [{word}]'"
    if (match := re.fullmatch(rf"-?({NUMBER}) ?([A-Za-z]+)", text)) and match[2] in names:
        number, word = match.groups()
        unit = "kip" if word == "k" and units.force in ("kip", "lb") else word
        if (kind == "length" and unit in un.LENGTHS and units.length) or (
            kind == "force" and unit in un.FORCES and units.force
        ):
            yield (
                f"'{text}' is {number} times this file's {word}, not the unit; "
                f"write {number}*{word} if that is meant, or else leave the unit out"
            )


def about_an_angle(text: str) -> Iterator[str]:
    """1.571 is a small angle, and almost certainly π/2."""
    if re.fullmatch(r"-?[0-6]\.[0-9]{2,}", text := text.strip()):
        degrees = 15 * round(math.degrees(float(text)) / 15)
        if degrees and abs(math.radians(degrees) - float(text)) <= 1.5 * rounding_of(text).error:
            yield f"the angle {text} is taken as degrees; if it is in radians, write {degrees}"


def about_a_bare_component(node: Node) -> Iterator[str]:
    """In [10 kN, 30], the number without a unit looks like an angle."""
    parts = [phrase(part) for part in node.items("a force")]
    size = re.fullmatch(rf"{NUMBER} ?([A-Za-z]+)", parts[0])
    if len(parts) == 2 and size and un.unit_named(size[1]) and re.fullmatch(r"-?[1-9][0-9.]*", parts[1]):
        yield f"these are x and y components; for a size and an angle, write 'force: {parts[0]}, angle: {parts[1]}'"


def about_commas(node: Node) -> Iterator[str]:
    """A list such as [1,500, 2,000] or [2,5, 3,5], whose commas may be inside its numbers."""
    items = node.content if isinstance(node.content, list) else []
    groups = _digit_groups(items)
    joined = [group for group in groups if len(group) > 1]
    if not joined or not all(len(group) == 2 or _in_thousands(group) for group in joined):
        return
    # [0,0, 3] is only untidy: nobody writes a decimal comma for a plain zero.
    if all(group[1] == "0" for group in joined):
        return
    meant = ", ".join(("" if _in_thousands(group) else ".").join(group) for group in groups)
    yield f"commas separate items, so this list has {len(items)} values; if they are inside numbers, write [{meant}]"


def _digit_groups(items: list[Node]) -> list[list[str]]:
    """The items' texts, with those together that may be the parts of one number."""
    groups: list[list[str]] = [[phrase(item)] for item in items[:1]]
    for before, item in pairwise(items):
        if item.tight and re.fullmatch(r"-?[0-9]+", phrase(before)) and re.fullmatch(r"[0-9]+( ?\D+)?", phrase(item)):
            groups[-1].append(phrase(item))
        else:
            groups.append([phrase(item)])
    if len(groups) == len(items) or not all(item.tight for item in items[1:]):
        return groups
    # With no spaces at all, only the look of thousands tells.
    texts = [phrase(item) for item in items]
    pairs = [texts[i : i + 2] for i in range(0, len(texts), 2)]
    if all(re.fullmatch(r"-?[1-9],[0-9]00|-?[1-9][0-9]{0,2},0[0-9]+", ",".join(pair)) for pair in pairs):
        return pairs
    return [[text] for text in texts]


def _in_thousands(group: list[str]) -> bool:
    return group[0].lstrip("-") != "0" and all(re.match(r"[0-9]{3}(?![0-9])", part) for part in group[1:])


def about_a_cut_text(key: str, node: Node) -> Iterator[str]:
    """A comment has a space after its '#' and is words; "Homework #3" and "Problem # 3" are not like that."""
    if re.match(r"#(?:[^\s#]| ?[0-9])", node.comment):
        whole = f"{node.content} {node.comment}".strip().replace("'", "''")
        yield f"'#' starts a comment, so '{node.comment}' is left out; to keep it, write {key}: '{whole}'"


def about_a_sign(key: str, size: Node, way: str) -> str:
    """For a negative size whose direction is itself a negative one, which says the same thing twice."""
    opposite = {"down": "upward", "left": "to the right", "cw": "counter-clockwise"}.get(way, "the opposite way")
    plain = re.sub(r"(^|[\[ ])-", r"\1", size.written().replace("−", "-"))
    mended = f"write '{key}: {plain}'" if plain != size.written() else "make it positive"
    return (
        f"{size.written()} is negative, so this load acts {opposite}; if it should act as its direction says, {mended}"
    )
