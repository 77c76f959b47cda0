"""The units that files and students may write, and what each is worth."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Units:
    length: str = ""
    force: str = ""

    def of(self, dimension: str) -> str:
        """The unit of a length, force, moment or intensity; empty if the file leaves part of it out."""
        if dimension in ("length", "force"):
            return self.length if dimension == "length" else self.force
        if not (self.length and self.force):
            return ""
        return f"{self.force}{'·' if dimension == 'moment' else '/'}{self.length}"


LENGTHS = {
    "m": Fraction(1),
    "cm": Fraction(1, 100),
    "mm": Fraction(1, 1000),
    "ft": Fraction("0.3048"),
    "in": Fraction("0.0254"),
}
_POUND = Fraction("4.4482216152605")
FORCES = {"N": Fraction(1), "kN": Fraction(1000), "MN": Fraction(10**6), "lb": _POUND, "kip": _POUND * 1000}

MASSES = {"kg": 1, "Kg": 1, "KG": 1, "kgs": 1, "Mg": 1000}  # by letter case, since mg is another
SPELLINGS = {name.casefold(): name for name in (*LENGTHS, *FORCES)} | {
    **dict.fromkeys(("lbs", "lbf", "pound", "pounds"), "lb"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("foot", "feet"), "ft"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("newton", "newtons"), "N"),
    **dict.fromkeys(("kilonewton", "kilonewtons"), "kN"),
    **dict.fromkeys(("meganewton", "meganewtons"), "MN"),
    **dict.fromkeys(("kips", "kilopound", "kilopounds"), "kip"),
    **dict.fromkeys(("centimetre", "centimetres", "centimeter", "centimeters"), "cm"),
    **dict.fromkeys(("millimetre", "millimetres", "millimeter", "millimeters"), "mm"),
}

Dimension = tuple[int, int]  # powers of force and of length
DIMENSIONS: dict[str, Dimension] = {
    "number": (0, 0),
    "angle": (0, 0),
    "length": (0, 1),
    "force": (1, 0),
    "moment": (1, 1),
    "intensity": (1, -1),
    "mass": (0, 0),
    "mass per length": (0, -1),
}
OF_MASS = ("mass", "mass per length")  # these have kilograms too


def unit_named(word: str) -> str | None:
    # A millinewton is a billion times smaller than the MN that it would otherwise be taken for.
    return None if word == "mN" else SPELLINGS.get(word.casefold())


def units_in(word: str) -> tuple[str, ...]:
    """A unit, or a force and a length run together as in "kNm"; empty if the word is neither."""
    if name := unit_named(word):
        return (name,)
    for i in range(1, len(word)):
        first, second = unit_named(word[:i]), unit_named(word[i:])
        if first and second and (first in FORCES) != (second in FORCES) and word != "mN":
            return first, second
    return ()


def dimension_of(unit: str) -> Dimension:
    return DIMENSIONS["force" if unit in FORCES else "length"]


def ratio(unit: str, units: Units) -> Fraction | None:
    """One `unit` in the problem's units, or None if the problem names no unit of that kind."""
    table, own = (FORCES, units.force) if unit in FORCES else (LENGTHS, units.length)
    return table[unit] / table[own] if own else None
