"""Other ways to write a value, turned into the grammar's own: 12'-6", 2½, 10 k, cos 30°, tan⁻¹(3/4)."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction
from unicodedata import normalize

from tutor.errors import TutorError
from tutor.files import units as un
from tutor.files.shapes import NUMBER
from tutor.files.units import Units

_SIGNS = str.maketrans(
    {"×": "*", "·": "*", "⋅": "*", "∙": "*", "•": "*", "÷": "/", "⁄": "/", "²": "^2", "³": "^3", "π": " pi "}
    | dict.fromkeys("’′´‘", "'")
    | dict.fromkeys("”″“", '"')
    | dict.fromkeys("º˚", "°")
)
_VULGAR = "[¼-¾⅐-⅞]"
_START = r"(?<![\w.])"
_MIXED = r"[0-9]+[ -][0-9]+/[0-9]+"
_AMOUNT = rf"(?:{_MIXED}|[0-9]+/[0-9]+|{NUMBER})"
_FEET, _INCHES = r"(?:ft|feet|foot)(?![A-Za-z_])\.?", r"(?:inches|inch|in)\b\.?"
_FEET_AND_INCHES = re.compile(
    rf"""{_START}(?P<feet>{NUMBER}) ?(?:' ?-? ?|{_FEET} ?)(?P<inches>{_AMOUNT}) ?(?:"|{_INCHES}|$)""", re.IGNORECASE
)
FEET_DASH_INCHES = re.compile(
    rf"(?P<sign>[-+]?)(?P<feet>{NUMBER}) ?{_FEET}(?P<dash> ?- ?)(?P<inches>{_AMOUNT}) ?{_INCHES}", re.IGNORECASE
)
DEGREES = r"(?:°|(?<![A-Za-z_])deg(?:rees?|s)?\b\.?)"
_JOINED_UNITS = re.compile(r"(?<![A-Za-z_])([A-Za-z]+)[-.]([A-Za-z]+)(?!\w)")
_CUSTOMARY = {"k": "kip", "K": "kip", "kft": "kip ft", "ftk": "kip ft", "klf": "kip/ft", "plf": "lb/ft"}


def in_grammar(text: str, names: Collection[str], units: Units) -> str:
    """The file's own names are never taken for anything else."""
    text = " ".join(text.replace("⁻¹", "^-1").translate(_SIGNS).replace("''", '"').split()).removeprefix("=")
    text = _vulgar_fractions(text)
    text = _degrees(text, names)
    text = _feet_and_inches(text)
    text = _numbers(text, names)
    text = _functions(text.replace("**", "^"), names)
    return _units(text, names, units)


def _replace(pattern: str, by: Callable[[re.Match[str]], str], text: str, names: Collection[str]) -> str:
    """Replace each match that holds none of the file's names."""

    def unless_named(match: re.Match[str]) -> str:
        return match[0] if any(word in names for word in re.findall(r"[^\W\d]\w*", match[0])) else by(match)

    return re.sub(pattern, unless_named, text)


def _vulgar_fractions(text: str) -> str:
    def spelt(match: re.Match[str]) -> str:
        fraction = normalize("NFKC", match["part"]).replace("⁄", "/")
        if match["whole"]:
            return f"{match['whole']} {fraction}"
        return fraction if match.string[match.end() :].startswith(('"', "'")) else f"({fraction})"

    return re.sub(rf"(?:(?<![\d.])(?P<whole>[0-9]+)[ -]?)?(?P<part>{_VULGAR})", spelt, text)


def _degrees(text: str, names: Collection[str]) -> str:
    minutes_and_seconds = rf"""([0-9]+) ?° ?({NUMBER}) ?'(?: ?({NUMBER}) ?")?"""
    text = re.sub(minutes_and_seconds, lambda match: f"({match[1]}+{match[2]}/60+{match[3] or 0}/3600)", text)
    return _replace(f"(?i)°|(?<=.){DEGREES}", lambda _: "", text, names).strip()


def _feet_and_inches(text: str) -> str:
    def both(match: re.Match[str]) -> str:
        if inches_in(match) >= 12:
            raise TutorError(f"there are 12 inches in a foot; write {match['feet']} ft + {match['inches']} in")
        return f"({match['feet']} ft+{_bracketed(match['inches'])} in)"

    if match := dashed_feet_and_inches(text):
        return match["sign"] + both(match)
    if match := re.fullmatch(r'([0-9]+) ?- ?([0-9.]+(?: [0-9]+/[0-9]+)?) ?"', text):
        raise TutorError(f"the feet need their mark; write {match[1]}'-{match[2]}\"")
    text = _FEET_AND_INCHES.sub(both, text)
    marked = rf"""{_START}({_AMOUNT}) ?(['"])"""
    return re.sub(marked, lambda match: f"({_bracketed(match[1])} {'in' if match[2] == chr(34) else 'ft'})", text)


def dashed_feet_and_inches(text: str) -> re.Match[str] | None:
    """12 ft-6 in is how drawings write 12½ ft. With spaces round the dash, it stays a subtraction."""
    match = FEET_DASH_INCHES.fullmatch(text)
    return match if match and match["dash"] == "-" and inches_in(match) < 12 else None


def inches_in(match: re.Match[str]) -> Fraction:
    try:
        return sum(map(Fraction, re.split("[ -]", match["inches"])), Fraction(0))
    except ZeroDivisionError:
        raise TutorError("it divides by zero") from None


def _bracketed(amount: str) -> str:
    return f"({re.sub('[ -]', '+', amount)})"


def _numbers(text: str, names: Collection[str]) -> str:
    def mixed(match: re.Match[str]) -> str:
        return _bracketed(match[0]) if int(match[1]) < int(match[2]) else match[0]

    text = re.sub(r"(?<![\w./^])[0-9]+ ([0-9]+)/([0-9]+)(?![\d.^])", mixed, text)
    spaced_thousands = r"(?<![\w.])[1-9][0-9]{0,2}(?: [0-9]{3})+(?![\d/])"
    text = re.sub(spaced_thousands, lambda match: match[0].replace(" ", ""), text)
    return _replace(r"(?<=\d) x (?=\d)", lambda _: "*", text, names)


def _functions(text: str, names: Collection[str]) -> str:
    text = re.sub(r"\b(?:math|numpy|np)\.(?=[a-z])", "", text)
    text = re.sub(r"√\s*([\w.]+)", r"sqrt(\1)", text).replace("√", "sqrt")
    text = re.sub(r"(?i)(sin|cos|tan) ?\^ ?(?:-1|\(-1\)) ?(?=\()", r"a\1", text)
    text = _replace(r"(?i)(?<![A-Za-z_])(a|arc)?(sin|cos|tan)d?(?= ?\()", _short_name, text, names)
    text = _replace(r"(?<=sin\(|cos\(|tan\()(?:radians|deg2rad)(?=\()", lambda _: "", text, names)
    # In cos 30/2 the end of the angle is in doubt, so only a plain ending is read.
    bare = rf"(?<![A-Za-z_])(sqrt|sin|cos|tan) ?({NUMBER}|(?<= )[^\W\d]\w*)(?=$|\)| [-+] | [A-Za-z])"
    return re.sub(bare, lambda match: match[0] if match[0] in names else f"{match[1]}({match[2]})", text)


def _short_name(match: re.Match[str]) -> str:
    return f"a{match[2]}" if match[1] else match[2]


def _units(text: str, names: Collection[str], units: Units) -> str:
    def customary(match: re.Match[str]) -> str:
        is_mistyped_name = match[0].swapcase() in names
        has_a_number = re.search(r"(?:[\d)] ?|(?:ft|in)[ *.-])$", match.string[: match.start()])
        is_customary = len(match[0]) > 1 or (has_a_number and units.force in ("kip", "lb"))
        return _CUSTOMARY[match[0]] if is_customary and not is_mistyped_name else match[0]

    def product(match: re.Match[str]) -> str:
        return f"{match[1]} {match[2]}" if all(map(un.unit_named, match.groups())) else match[0]

    text = re.sub(r"(?<=\d) ?#", " lb", text)
    text = _replace(rf"(?<![A-Za-z_])(?:{'|'.join(_CUSTOMARY)})(?!\w)", customary, text, names)
    text = _replace(r" per ", lambda _: "/", text, names)
    text = re.sub(r"(?<![A-Za-z_])(ft|in|lbs?)\.(?![\w.])", r"\1", text)
    return _replace(_JOINED_UNITS.pattern, product, text, names)
