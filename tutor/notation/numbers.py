"""Numbers and expressions in the problem's own style: decimals, a surd when it is short, or factored symbols."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from typing import Literal

from tutor.exact import PI, Exact, factors
from tutor.exact import polynomial as pl
from tutor.exact.calculus import coefficients, name_of, symbols_in
from tutor.exact.number import of_atom
from tutor.exact.polynomial import Atom, Powers
from tutor.notation import tree as t
from tutor.notation.tree import Math
from tutor.problem.model import Units
from tutor.problem.values import GREEK

_GREEK = {name: char for char, name in GREEK.items()}
_LONGEST_EXACT = 24  # in terms: beyond it a numerical coefficient is clearer as a decimal
_GIVEN_DIGITS = 6


def letter(name: str) -> t.Name:
    """A symbol's name as it is printed: w0 and w_0 take a subscript, theta is θ."""
    stem = name.rstrip("0123456789")
    base, sub = name.split("_", 1) if "_" in name else (stem, name[len(stem) :])
    return t.Name(_GREEK.get(base, base), sub)


@dataclass(frozen=True)
class Style:
    units: Units
    figures: int | Literal["exact"] | None = None
    symbolic: bool = False  # the loads are letters, so results stay exact
    extra: int = 0  # figures beyond the usual, for numbers that later working depends on
    rounded: bool = False  # the value is only known to a dozen figures
    running: frozenset[str] = frozenset()  # the running coordinates among the letters

    def finer(self, extra: int) -> "Style":
        return replace(self, extra=extra)

    @property
    def for_working(self) -> "Style":
        """Results may be cut to one or two figures, but lengths and numbers that are worked with keep three."""
        return self.finer(max(self.extra, 3 - self.figures)) if isinstance(self.figures, int) else self

    @property
    def exact(self) -> bool:
        return (self.figures == "exact" or self.symbolic) and not self.rounded

    def places(self, value: Decimal) -> int:
        """Significant figures."""
        usual = self.figures if isinstance(self.figures, int) else 4 if value.as_tuple().digits[0] == 1 else 3
        return usual + self.extra

    def last_place(self, value: Decimal) -> float:
        return 10.0 ** (value.adjusted() + 1 - self.places(value)) if value else 0.0

    def result(self, number: Exact) -> Math:
        if number.symbolic or (self.exact and number.weight <= _LONGEST_EXACT):
            return self.expression(number)
        return self.decimal(number.value)

    def given(self, number: Exact) -> Math:
        """A load, length or arm: in full if it is short."""
        if (stretch := self._from_a_station(number)) is not None:
            return stretch
        if number.symbolic or (self.exact and not _terminates(number)) or (is_short_surd(number) and not self.rounded):
            return self.expression(number)
        if _terminates(number) and not self.rounded:
            return _decimal(number.value, max(_GIVEN_DIGITS, self.places(number.value)))
        return self.for_working.decimal(number.value)

    def _from_a_station(self, number: Exact) -> Math | None:
        """A multiple of a power of a distance along the member, as 10(8 − x) or (x − 2.5)²/6."""
        letters = symbols_in(number)
        if len(letters) != 1 or not letters <= self.running or number.den or (self.exact and len(number.num) == 1):
            return None
        variable = next((of_atom(atom) for atom in number.atoms if atom.kind == "symbol"), None)
        terms = coefficients(number, variable) if variable else None
        if variable is None or terms is None or name_of(variable) == "theta":
            return None
        degree, scale = len(terms) - 1, terms[-1]
        station = -terms[-2] / (scale * degree)
        if number != scale * (variable - station) ** degree or (degree == 1 and (station / scale).weight > 2):
            return None
        sign = scale.sample_sign if degree % 2 and station.value > 0 else 1
        ends = [(sign, letter(name_of(variable))), (-sign * station.sample_sign, t.grouped(self.given(abs(station))))]
        distance = t.signed_sum(sorted(ends[: 1 + bool(station)], key=lambda end: -end[0]))
        size, ratio = abs(scale), abs(scale).rational
        parts = (
            ratio.as_integer_ratio()
            if ratio and ratio.denominator <= 12 and (ratio < 1 or not _terminates(size))
            else None
        )
        parts = None if parts and parts[1] in (5, 10) else parts
        lead = t.Number(str(parts[0])) if parts else t.grouped(self.given(size))
        top = t.row(None if lead == t.UNITY else lead, _raised(t.grouped(distance), degree))
        whole = t.Fraction(_unwrapped(top), t.Number(str(parts[1]))) if parts else _unwrapped(top)
        return whole if scale.sample_sign == sign else t.row(t.MINUS, t.grouped(whole))

    def decimal(self, value: Decimal) -> Math:
        return _decimal(value, self.places(value))

    def degrees(self, angle: float) -> Math:
        """A positive angle given in radians."""
        degrees = Decimal(repr(round(math.degrees(angle), 10)))
        decimals = max(1, self.places(Decimal(45)) - 2, 2 - degrees.adjusted() if degrees else 0)
        decimals = max(decimals, 2 - (90 - degrees).adjusted()) if 89 < degrees < 90 else decimals
        short = degrees.normalize() if degrees == round(degrees, 2) else round(degrees, min(decimals, 10))
        return t.Number(f"{short:f}", degrees=True)

    def with_unit(self, number: Math, dimension: str, value: Exact | None = None) -> Math:
        """Letters carry their own units, so an expression in symbols takes none."""
        unit = self.units.of(dimension)
        if not unit or number == t.NOUGHT or (value is not None and symbols_in(value) - self.running):
            return number
        varies = value is not None and value.symbolic
        return t.row(t.Brackets(number) if varies or t.is_sum(number) else number, t.THIN, t.Words(unit))

    def quantity(self, number: Exact, dimension: str) -> Math:
        return self.with_unit(self.result(number), dimension, number)

    def datum(self, number: Exact, dimension: str) -> Math:
        return self.given(number) if number.symbolic else self.with_unit(self.given(number), dimension)

    def expression(self, number: Exact) -> Math:
        """Exact and factored; but a numerical function of x is expanded, with decimal coefficients."""
        if not number:
            return t.NOUGHT
        letters = symbols_in(number)
        if (letters and letters <= self.running and not self.exact) or self._unwieldy(number):
            return self._with_decimals(number)
        term, parts = factors(number)
        if not number.symbolic and not number.den and not number.atoms and _all_whole(number):
            return self._sum(number)
        (((radicand, powers), coefficient),) = term.num.items()
        coefficient, parts = self._flipped(coefficient, parts)
        product = self._product(abs(coefficient), radicand, powers, parts)
        return t.row(t.MINUS, t.grouped(product)) if coefficient < 0 else product

    def _flipped(
        self, coefficient: Fraction, parts: list[tuple[Exact, int]]
    ) -> tuple[Fraction, list[tuple[Exact, int]]]:
        """−P(a − x) reads better as P(x − a)."""
        for i, (part, count) in enumerate(parts):
            mixed = len({c > 0 for c in part.num.values()}) > 1
            if coefficient < 0 and count == 1 and mixed and symbols_in(part) & self.running:
                return -coefficient, [*parts[:i], (-part, 1), *parts[i + 1 :]]
        return coefficient, parts

    def _unwieldy(self, number: Exact) -> bool:
        numerical = [atom for atom in number.atoms if not atom.symbolic]
        if self.rounded or any(atom.kind == "alias" for atom in numerical):
            return True
        return bool(numerical) and number.weight > _LONGEST_EXACT

    def _with_decimals(self, number: Exact) -> Math:
        below = [(Exact(dict(factor)), count) for factor, count in number.den]
        scale = math.prod((part.value**count for part, count in below if not part.symbolic), start=Decimal(1))
        groups = pl.grouped(number.num, lambda atom: atom.symbolic)
        terms = []
        for powers in sorted(groups, key=self._order):
            value = pl.evaluate(groups[powers]) / scale
            whole = Exact(groups[powers])
            size = self.given(abs(whole)) if scale == 1 and _short(whole) else self.for_working.decimal(abs(value))
            terms.append((1 if value > 0 else -1, self._product(Fraction(1), 1, powers, [], size)))
        top = t.signed_sum(sorted(terms, key=lambda term: -term[0]) if len(terms) == 2 else terms)
        bottom = [_raised(t.Brackets(self._with_decimals(part)), count) for part, count in below if part.symbolic]
        return t.Fraction(top, _unwrapped(t.row(*bottom))) if bottom else top

    def _order(self, powers: Powers) -> tuple[object, ...]:
        running = sum(power for atom, power in powers if symbols_in(of_atom(atom)) & self.running)
        return -running, not powers, [(atom.name.casefold() or atom, -power) for atom, power in powers]

    def _sum(self, number: Exact) -> Math:
        items = sorted(number.num.items(), key=lambda item: (self._order(item[0][1]), item[0][0]))
        if items[0][1] < 0 and (first := next((item for item in items if item[1] > 0), None)):
            items = [first, *(item for item in items if item is not first)]
        return t.signed_sum((1 if c > 0 else -1, self._product(abs(c), n, powers, [])) for (n, powers), c in items)

    def _product(
        self, size: Fraction, radicand: int, powers: Powers, parts: list[tuple[Exact, int]], lead: Math | None = None
    ) -> Math:
        top: list[Math] = []
        bottom: list[Math] = []
        if lead is not None:
            top += [] if lead == t.UNITY else [t.grouped(lead)]
        elif size.denominator > 64 and _terminates(Exact(size)):
            top.append(t.grouped(self.given(Exact(size))))
        else:
            top += [t.Number(str(size.numerator))] * (size.numerator != 1)
            bottom += [t.Number(str(size.denominator))] * (size.denominator != 1)
        top += [t.Root(t.Number(str(radicand)))] * (radicand != 1)
        powers, parts = _roots_below(powers, parts)
        late: list[tuple[Math, int]] = []
        for atom, power in sorted(powers, key=lambda item: self._rank(item[0])):
            if atom.arg is None:
                (top if power > 0 else bottom).append(_raised(self._atom(atom), abs(power)))
            else:
                late.append((self._atom(atom), power))
        for node, power in [*((t.Brackets(self._sum(part)), count) for part, count in parts), *late]:
            (top if power > 0 else bottom).append(_raised(node, abs(power)))
        above = _unwrapped(t.row(*top)) if top else t.UNITY
        return t.Fraction(above, _unwrapped(t.row(*bottom))) if bottom else above

    def _rank(self, atom: Atom) -> tuple[object, ...]:
        """Loads before lengths, as in wL², Pab and qx."""
        is_load = atom.name[:1] in ("P", "Q", "F", "W", "M", "T", "w", "q", "p")
        return atom.kind != "pi", not is_load, atom.name in self.running, atom.name.casefold(), atom.kind

    def _atom(self, atom: Atom) -> Math:
        if atom.arg is None:
            return t.Name("π") if atom.kind == "pi" else letter(atom.name)
        if atom.kind == "root":
            return t.Root(self._sum(atom.arg))
        if atom.kind == "atan":
            return t.Function("arctan", t.Brackets(self.expression(atom.arg)))
        degrees = atom.arg * 180 / PI
        if degrees.rational is not None:
            return t.Function(atom.kind, self.degrees(float(atom.arg)))
        argument = self.expression(atom.arg if PI.atoms & degrees.atoms else degrees)
        return t.Function(atom.kind, argument if isinstance(argument, t.Name) else t.Brackets(argument))


def _roots_below(powers: Powers, parts: list[tuple[Exact, int]]) -> tuple[Powers, list[tuple[Exact, int]]]:
    """√u / u is written 1/√u."""
    for atom, _ in powers:
        for i, (part, count) in enumerate(parts):
            if atom.kind == "root" and count < 0 and part == atom.arg:
                powers = pl.join_powers(powers, ((atom, -2),))
                parts = [*parts[:i], *[(part, count + 1)] * (count < -1), *parts[i + 1 :]]
                break
    return powers, parts


def _raised(node: Math, power: int) -> Math:
    if power == 1:
        return node
    return t.Power(t.Brackets(node) if isinstance(node, t.Function | t.Root) else node, t.Number(str(power)))


def _unwrapped(node: Math) -> Math:
    return node.inside if isinstance(node, t.Brackets) else node


def _all_whole(number: Exact) -> bool:
    return len(number.num) > 1 and all(c.denominator == 1 for c in number.num.values())


def _terminates(number: Exact) -> bool:
    return number.rational is not None and len(number.value.normalize().as_tuple().digits) <= _GIVEN_DIGITS


def _short(number: Exact) -> bool:
    return _terminates(number) and len(number.value.normalize().as_tuple().digits) <= 4


def is_short_surd(number: Exact) -> bool:
    if len(number.num) != 1 or number.atoms or number.den:
        return False
    (((radicand, _), coefficient),) = number.num.items()
    return 1 < radicand < 20 and abs(coefficient.numerator) < 100 and coefficient.denominator <= 3


def _decimal(value: Decimal, places: int) -> Math:
    if not value:
        return t.NOUGHT
    # A value that is a tie to 50 digits is a tie, whatever the working left in its tail.
    clean = Context(prec=50).plus(value.copy_abs())
    rounded = Context(prec=places, rounding=ROUND_HALF_UP).plus(clean)
    rounded = rounded.normalize() if rounded == clean else rounded
    digits: Math = t.Number(f"{rounded:f}")
    if not -5 < (power := rounded.adjusted()) < 8:
        exponent = t.signed_sum([(power, t.Number(str(abs(power))))])
        digits = t.row(t.Number(f"{rounded.scaleb(-power):f}"), t.TIMES, t.Power(t.Number("10"), exponent))
    return t.row(t.MINUS, digits) if value < 0 else digits
