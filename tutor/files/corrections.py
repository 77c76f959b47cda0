"""What to write instead, for guesses that have no one plain meaning."""

import re

_NO_STIFFNESS = "statics needs no stiffness or section; delete it"
_ROLLER_LINES = (
    "{type: roller, direction: up} stands on level ground, {type: roller, direction: right} bears on a wall, "
    "and {type: roller, surface: 30} stands on a slope"
)
_LOAD_LINE = "write 'direction: down' (or up, left, right), 'direction: [3, -4]', or 'angle: -60' from +x"

# Each table is tried in order: a pattern for what is being read, one for what was typed, and the advice.
_KEYS = (
    (".*", r".*:.*", "put a space after the colon"),
    (".*", r".*=.*", "write a colon and a space in place of '='"),
    (".*", r"e|ei|ea|i|area|materials?|modulus|stiffness|cross.sections?|properties", _NO_STIFFNESS),
    ("a problem file", r"length|l|spans?|beam", "give the beam's points by position, as in 'joints: {A: 0, B: 6}'"),
    (
        "a problem file",
        r"author|date|course|notes?|comments?|remarks?",
        "put it in 'source', or after a '#' as a comment",
    ),
    ("a problem file", r"self.weight|weights?|mass(es)?", "give it as a load, under 'loads'"),
    ("a load", r"name|label|id", "delete it; a load is named by a given, as in 'given: {P: 10}' and 'force: P'"),
    ("a load", r"horizontal|vertical|up|down|left|right|f[xyz]", "give signed components, as in 'force: [3, -4]'"),
    ("a load", r"[wq]_?[xyz]", "write its size and its direction, as in 'distributed: 2, direction: down'"),
    ("a load", r"units?", "put the unit after the number, as in 'force: 500 N'"),
    ("a load", r"dead|live|wind|snow|.*case.*", "a file has one load case; list all its loads directly under 'loads'"),
    ("a load", r"slope|towards?|along", "give the run and the rise, as in 'direction: [4, -3]'"),
    ("a load", r"length|width", "say where the load starts and ends, as in 'from: 2, to: 5'"),
    ("a load", r"total|resultant", "divide it by its length, as in 'distributed: 30/6'"),
    ("a force load", r"from|to", "a force acts 'at' one point; for one spread out, write 'distributed: 2' per length"),
    ("a distributed load", r"at", "say where it starts and ends, as in 'from: A, to: B'"),
    (
        "a support",
        r"roller|slope|axis|orientation|rotation|reaction|rolls|along|plane|free",
        f"say which way it pushes: {_ROLLER_LINES}",
    ),
    ("a joint", r"d?[xyz]|r|theta|offset", "a joint is written [3, 4] or {from: A, length: 5, angle: 30}"),
    ("a joint", r"support|load|force|type|hinge", "list it under 'supports', 'loads' or 'hinges', by the joint's name"),
    ("a body", r"radius|arc", "an arc is given by its centre, as in {path: [A, B], centre: [0, 0]}"),
)
_WORDS = (
    ("support", r"simpl.*", "write 'pin' at one end and 'roller' at the other"),
    ("support", r".*(roll|rock|smooth|inclin|sliding).*", f"say which way it pushes: {_ROLLER_LINES}"),
    ("support", r"wall", "write 'fixed' if it is built in, or {type: roller, direction: right} if it leans there"),
    ("support", r"cable|rope|wire|tie|strut|rod|spring", "write {type: link, angle: 150}, with the angle of its line"),
    ("direction", r"vertical.*", "write 'direction: down' or 'direction: up' (for a roller, the line of its force)"),
    (
        "direction",
        r"horizontal.*",
        "write 'direction: right' or 'direction: left' (for a roller, the line of its force)",
    ),
    ("direction", r"perp.*|normal", f"'direction: normal' is for a distributed load; otherwise {_LOAD_LINE}"),
    ("direction", r"c?cw|.*clockwise", "a load that turns is a couple, as in {at: B, moment: 5, direction: cw}"),
    ("direction", r".*[^a-z+-].*|.*\w-\w.*|(north|south)\w+|[ns][ew]", _LOAD_LINE),
)
_FORMS = {
    "a problem file": "joints: {A: 0, B: 6}",
    "'joints'": "joints: {A: [0, 0], B: [3, 4]}, or on a beam joints: {A: 0, B: 6}",
    "'supports'": "supports: {A: pin, B: roller}",
    "'given'": "given: {P: 10, a: [2, 3]}",
    "'units'": "units: {length: m, force: kN} or units: {length: ft, force: kip}",
    "a support": "A: pin, or A: {restrains: [x, y]}",
    "a load": "- {at: B, force: 10, direction: down}",
}
_UNITS = {
    **dict.fromkeys(("kgf", "kp"), "write a weight as a force, as in 20*9.81 N"),
    **dict.fromkeys(
        ("t", "ton", "tons", "tonne", "tonnes"), "tons differ; for two, write 2*2000 lb or 2*9.81 kN, or as a mass 2 Mg"
    ),
    **dict.fromkeys(("kpa", "pa", "psf", "psi", "ksf"), "multiply a pressure by the width, as in 2*1.5 kN/m"),
    **dict.fromkeys(("rad", "radian", "radians"), "write the angle alone, as in 'angle: 0.5 rad', or in degrees"),
    **dict.fromkeys(("yd", "yard", "yards"), "write it in feet, as in 2*3 ft"),
    "mn": "write it in newtons, as in 0.002 N, or write MN for meganewtons",
    "km": "write it in metres, as in 2000 m",
    "k": "write kN or kip, or list k under 'symbols' or 'given'",
}
_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(,\d{3})+(?![\d,])")


def advice_on_key(what: str, key: str) -> str:
    """The end of a message about an unknown key; empty if there is nothing special to say."""
    return _advice(_KEYS, what, key)


def advice_on_word(what: str, word: str) -> str:
    return _advice(_WORDS, what, word)


def advice_on_form(what: str) -> str:
    return f", as in {_FORMS[what]}" if what in _FORMS else ""


def _advice(table: tuple[tuple[str, str, str], ...], what: str, typed: str) -> str:
    for context, pattern, advice in table:
        if re.fullmatch(context, what) and re.fullmatch(pattern, typed[:80].casefold()):
            return f"; {advice}"
    return ""


def without_comma(text: str) -> str:
    """How to write a value that has a comma between digits."""
    if not re.search(r"\d,\d", text):
        return f"for several values, write [{text}]"
    decimal = re.sub(r"(?<=\d),(?=\d)", ".", re.sub(r"\.(?=\d{3}[\d.]*,\d)", "", text))
    whole = _THOUSANDS.sub(lambda match: match[0].replace(",", ""), text)
    if whole == text:
        return f"write {decimal}"
    if re.search(r"\.\d+\.", decimal):
        return f"write {whole}"
    return f"write {whole} (or {decimal}, if the comma is a decimal point)"


def mended_line(line: str) -> str | None:
    """A line that YAML refuses, as it was probably meant."""
    line = line.strip()
    if len(line) > 200:
        return None
    if match := re.fullmatch(r"(?i)(title|statement|source|name|description): +(.*: .*|.*:|[\"'\[{*&@`%].*)", line):
        quoted = match[2].replace("'", "''")
        return f"{match[1]}: '{quoted}'"
    if match := re.search(r"(\[[^\[\]]*\]) *(?:\S+ +)?(down|up|left|right)\w*", line):
        return f"{match[1]} alone, with any unit inside the brackets, and 'direction: {match[2]}' after it"
    if "{" in line and (spaced := re.sub(r"(: [^\s,{\[]+) +(?=\w+: )", r"\1, ", line)) != line:
        return spaced
    if match := re.search(r"\[([^\[\]]*)\] *([A-Za-z][\w/·*-]*)", line):
        parts = ", ".join(f"{part.strip()} {match[2]}" for part in match[1].split(","))
        return f"{line[: match.start()]}[{parts}]{line[match.end() :]}"
    if match := re.fullmatch(r"- +(\w+: [^{}]*, *\w+: [^{}]*)", line):
        return f"- {{{match[1]}}}"
    if match := re.fullmatch(r"(\w+): +(\w+: [^{}]*)", line):
        return f"{match[1]}: {{{match[2]}}}"
    if match := re.fullmatch(r"(\w+)(?: *= *|:(?=\S))(.+)", line):
        return f"{match[1]}: {match[2]}"
    return None


def advice_on_value(text: str) -> str | None:
    """For a value that the grammar refuses."""
    if re.search(r"\d,\d", text) and "(" not in text:
        return f"a number has no comma in it; {without_comma(text)}"
    if match := re.fullmatch(r"(\w+) ?= ?(.+)", text):
        return f"write just {match[2]}, or write {match[1]} here and 'given: {{{match[1]}: {match[2]}}}' above"
    if match := re.fullmatch(r"(\d+) ?(?::|in) ?(\d+)", text):
        return f"a slope's angle is written atan({match[1]}/{match[2]}), with the rise first"
    if match := re.search(r"atan2 ?\(([^(),]+), ?([^(),]+)\)", text):
        return f"write atan({match[1]}/{match[2]}), and add 180 if {match[2]} is negative"
    if match := re.search(r"(sin|cos|tan) ?\^ ?2 ?\(?([\w.]+)", text):
        return f"write {match[1]}({match[2]})^2"
    if match := re.fullmatch(r"([\d.]+ ?[cm]?m) ([\d.]+ ?[cm]m)", text):
        return f"write {match[1]} + {match[2]}"
    if re.search(r"\b(from|left of|right of)\b(?!.*(horizontal|vertical|axis))", text):
        return "a position is one distance from the origin, as in 4 + 2"
    if match := re.fullmatch(r"[~≈$]+([^$]+)\$*", text):
        return f"write {match[1]}"
    if match := re.search(r"([\d.]+) ?%", text):
        return f"write {match[1]}/100"
    if re.search(r"(?i)\b(above|below|horizontal|vertical|up|down|left|right|c?cw)\b| at \d", text):
        return f"give the size and the direction apart: {_LOAD_LINE}"
    return None


def advice_on_unit(word: str) -> str | None:
    """For a unit that is not read, since it could mean several things or is not of statics."""
    return _UNITS.get(word.casefold())
