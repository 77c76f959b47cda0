"""Numbers and expressions in the problem's own style: decimals, a surd when it is short, or factored symbols."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, groupby
from typing import Literal

from tutor.exact import PI, ZERO, Assumptions, Exact, tidy
from tutor.exact import polynomial as pl
from tutor.exact.calculus import coefficients, evaluate, linear_form, name_of, replaced, substitute, symbols_in
from tutor.exact.number import Atom, Powers, of_atom
from tutor.files.units import Units
from tutor.files.values import GREEK
from tutor.notation import tree as t
from tutor.notation.accuracy import LAST_FIGURE, MOST_EXTRA, Interval, best_station
from tutor.notation.digits import (
    GIVEN_DIGITS,
    has_long_surds,
    has_surds,
    is_short_decimal,
    is_short_surd,
    shorter_as_a_decimal,
    significant,
    terminates,
    usual_figures,
)
from tutor.notation.textbook import Factored, tangents, textbook_product, under_one_root
from tutor.notation.tree import Math
from tutor.statics.origins import Origin

_GREEK = {name: char for char, name in GREEK.items()}
_SHORT_DIVISOR = 99
_PLAIN_DIVISORS = set(range(1, 13)) - {5, 10}
_LONGEST_EXACT = 24  # in terms: beyond it a numerical coefficient is clearer as a decimal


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
    span: Interval | None = None  # the stretch that a formula must hold over
    assumptions: Assumptions = field(default_factory=Assumptions)
    renamed: tuple[tuple[str, t.Name], ...] = ()  # running coordinates whose usual letters the file has taken
    in_decimals: bool = False  # some numbers have long surds, so every surd is given as a decimal
    carried: int = 0  # extra figures that all the working of a page has
    by_angle: frozenset[Exact] = frozenset()  # the slopes that a page never gives as triangles
    arm_unit: str = ""  # the loads are forces in letters, and the lengths are numbers in this unit
    captions: tuple[tuple[str, str], ...] = ()  # the few words in figures, by their keys in the sentences
    origin: Origin | None = None  # functions come in the path's coordinate, and are printed in the page's

    def caption(self, key: str) -> str:
        return dict(self.captions)[key]

    def letter(self, name: str) -> t.Name:
        return dict(self.renamed).get(name) or letter(name)

    def in_radians(self, number: Exact) -> Exact:
        """Beside an arc's θ, an angle's letter stands for its radians: wrα, and not πwrα/180."""
        if "theta" not in self.running:
            return number
        angles = [atom for atom in number.atoms if atom.kind == "symbol" and atom.name in self.assumptions.angles]
        return replaced(number, {atom: of_atom(atom) * 180 / PI for atom in angles}) if angles else number

    def over(self, variable: Exact, start: Exact, end: Exact) -> "Style":
        return replace(self, span=Interval(variable, start, end))

    def _on_the_page(self, origin: Origin) -> "Style":
        """For functions that are in the page's coordinate already."""
        if self.span is None:
            return replace(self, origin=None)
        ends = (origin.place(self.span.start), origin.place(self.span.end))[:: origin.way]
        return replace(self, origin=None, span=Interval(self.span.variable, *ends))

    def finer(self, extra: int) -> "Style":
        return replace(self, extra=extra)

    @property
    def carrying(self) -> "Style":
        return self.finer(max(self.extra, self.carried))

    @property
    def for_working(self) -> "Style":
        """Results may be cut to one or two figures, but lengths and numbers that are worked with keep three."""
        return self.finer(max(self.extra, 3 - self.figures)) if isinstance(self.figures, int) else self

    @property
    def _for_data(self) -> "Style":
        """Lengths have four figures, so that 2.667 and 1.333 add up to their span."""
        return self.for_working if isinstance(self.figures, int) else self.finer(max(self.extra, 1))

    @property
    def exact(self) -> bool:
        return (self.figures == "exact" or (self.symbolic and not self.in_decimals)) and not self.rounded

    @property
    def _shuns_surds(self) -> bool:
        return self.in_decimals and self.figures != "exact"

    def places(self, value: Decimal) -> int:
        """Significant figures. A number that has four already needs no extra one to be worked with."""
        return self.figures + self.extra if isinstance(self.figures, int) else max(usual_figures(value), 3 + self.extra)

    def last_place(self, value: Decimal) -> float:
        return 10.0 ** (value.adjusted() + 1 - self.places(value)) if value else 0.0

    def result(self, number: Exact) -> Math:
        if self.origin is not None:
            return self._on_the_page(self.origin).result(self.origin.function(number))
        if (power := self._power_of_a_distance(number)) is not None:
            return power
        if number.symbolic and not self.exact and not number.den and (has_surds(number) or self._shuns_surds):
            return self._first_faithful(number, self._decimal_forms(self.in_radians(number)))
        if number.symbolic or (self.exact and number.weight <= _LONGEST_EXACT):
            return self.expression(number)
        return self.decimal(number.value)

    def in_full(self, number: Exact) -> Math:
        """A result that others are added to: 22.125 is not rounded."""
        return self.given(number) if terminates(number) else self.result(number)

    def given(self, number: Exact) -> Math:
        """A load, length or arm: in full if it is short."""
        if self.origin is not None:
            return self._on_the_page(self.origin).given(self.origin.function(number))
        if (plainest := self._from_a_station(number)) is not None:
            finer = (self.finer(extra)._from_a_station(number) for extra in range(self.extra + 1, MOST_EXTRA + 1))
            return self.finer(max(self.extra - 1, 0))._first_faithful(number, chain([plainest], filter(None, finer)))
        if (distance := self._to_a_lettered_station(number)) is not None:
            return distance
        if self._shuns_surds and has_surds(number) and not number.den:
            return self._for_data.result(number)
        if number.symbolic or (self.exact and not terminates(number)) or (is_short_surd(number) and not self.rounded):
            return self.expression(number)
        if terminates(number) and not self.rounded:
            return significant(number.value, max(GIVEN_DIGITS, self.places(number.value)))
        return self._for_data.decimal(number.value)

    def _to_a_lettered_station(self, number: Exact) -> Math | None:
        """3L/10 − s shows where it is measured from, as (3L − 10s)/10 does not."""
        variable = self.span.variable if self.span and name_of(self.span.variable) != "theta" else None
        terms = coefficients(number, variable) if variable else None
        if variable is None or terms is None or len(terms) != 2 or abs(terms[1]) != 1 or len(terms[0].num) != 1:
            return None
        way = terms[1].sample_sign
        return t.unwrapped(self._distance(self.letter(name_of(variable)), -terms[0] * way, way))

    def _power_of_a_distance(self, number: Exact) -> Math | None:
        """0.15(20 − x)³ is not multiplied out if its numbers are short, and x³/15 is not made a decimal."""
        terms = coefficients(number, self.span.variable) if self.span else None
        if self.span is None or terms is None or len(terms) < 2:
            return None
        if not terms[0]:
            share = None if any(terms[:-1]) or len(terms) < 3 or terminates(terms[-1]) else terms[-1].rational
            return self.exactly(number) if share and share.denominator <= _SHORT_DIVISOR and abs(share) < 1 else None
        if len(terms) == 2:
            return self._falling_to_zero(self.span, *terms)
        if not is_short_decimal(terms[-1]):
            return None
        return self.given(number) if self._from_a_station(number) is not None else None

    def _falling_to_zero(self, span: Interval, constant: Exact, slope: Exact) -> Math | None:
        """8.12(4 − x), which would miss its zero if it were multiplied out and rounded."""
        is_rounded = not (slope.symbolic or terminates(slope) or self.exact)
        if not is_rounded or not terminates(span.end) or tidy(constant + slope * span.end):
            return None
        distance = self._distance(self.letter(name_of(span.variable)), span.end, -1)
        size = t.grouped(self.for_working.decimal(abs(slope.value)))
        return t.signed_sum([(-slope.sample_sign, t.row(size, distance))])

    def _from_a_station(self, number: Exact) -> Math | None:
        """A multiple of a power of a distance along the member, as 10(8 − x) or (x − 2.5)²/6."""
        variable = self._only_coordinate(number)
        terms = coefficients(number, variable) if variable else None
        if variable is None or terms is None or (self.exact and len(number.num) == 1):
            return None
        degree, scale = len(terms) - 1, terms[-1]
        station = -terms[-2] / (scale * degree)
        if number != scale * (variable - station) ** degree or (degree == 1 and (station / scale).weight > 2):
            return None
        way = scale.sample_sign if degree % 2 and station.value > 0 else 1
        lies_ahead = self.span is not None and (station - self.span.end).value >= 0
        if lies_ahead and degree > 1:
            way = -1
        distance = self._distance(self.letter(name_of(variable)), station, way)
        whole = self._multiple(abs(scale), t.raised(distance, degree))
        return whole if scale.sample_sign == way**degree else t.row(t.MINUS, t.grouped(whole))

    def _only_coordinate(self, number: Exact) -> Exact | None:
        """The distance along a straight member, if that is the number's only letter and nothing is below its line."""
        letters = symbols_in(number)
        if len(letters) != 1 or not letters <= self.running or "theta" in letters or number.den:
            return None
        return next((of_atom(atom) for atom in number.atoms if atom.kind == "symbol"), None)

    def _multiple(self, size: Exact, factor: Math) -> Math:
        """Over a small divisor where that reads better than a decimal: x²/6, but 0.2x² and 1.5x²."""
        ratio = size.rational
        if not ratio or ratio.denominator not in _PLAIN_DIVISORS or (ratio >= 1 and terminates(size)):
            return t.unwrapped(t.times(t.grouped(self.given(size)), factor))
        top = t.times(t.Number(str(ratio.numerator)), factor)
        return t.Fraction(t.unwrapped(top), t.Number(str(ratio.denominator)))

    def decimal(self, value: Decimal) -> Math:
        return significant(value, self.places(value))

    def degrees(self, angle: float) -> Math:
        """A positive angle given in radians."""
        degrees = Decimal(repr(round(math.degrees(angle), 10)))
        decimals = max(1, self.places(Decimal(45)) - 2, 2 - degrees.adjusted() if degrees else 0)
        decimals = max(decimals, 2 - (90 - degrees).adjusted()) if 89 < degrees < 90 else decimals
        short = degrees.normalize() if degrees == round(degrees, 2) else round(degrees, min(decimals, 10))
        return t.Number(f"{short:f}", degrees=True)

    def angle(self, radians: Exact) -> Math:
        """In degrees, as a symbolic angle is; but in radians if it has a length in it or π remains."""
        degrees = radians * 180 / PI
        if not degrees.symbolic and degrees.rational is not None:
            return self.degrees(float(radians))
        if radians.running or PI.atoms & degrees.atoms or not symbols_in(radians) <= self.assumptions.angles:
            return self.exactly(self.in_radians(radians))
        constant, _ = linear_form(degrees) or (ZERO, {})
        if not constant or constant.symbolic:
            return self.exactly(degrees)
        letters = [
            (1 if size > 0 else -1, self.exactly(abs(Exact({m: size})))) for m, size in (degrees - constant).num.items()
        ]
        terms = [*letters, (constant.sample_sign, self.degrees(abs(float(constant * PI / 180))))]
        return t.signed_sum(sorted(terms, key=lambda term: -term[0]))

    def with_unit(self, number: Math, dimension: str, value: Exact | None = None) -> Math:
        """Letters carry their own units, so an expression in symbols takes none."""
        unit = self.units.of(dimension)
        if value is not None and symbols_in(value) - self.running:
            if dimension != "moment":
                return number
            if unit and not self.symbolic:  # 190L: the 190 is in the file's units
                return t.row(t.Brackets(number), t.THIN, t.Words(unit))
            return self.with_arm(number)
        if not unit or number == t.NOUGHT:
            return number
        varies = value is not None and value.symbolic
        if varies and self.span and symbols_in(self.span.end) - self.running and dimension != "moment":
            return number  # the coordinate is measured in a letter
        is_open = t.is_sum(number) or (varies and not t.is_bracketed(t.parts_of(number)[-1]))
        return t.row(t.Brackets(number) if is_open else number, t.THIN, t.Words(unit))

    def with_arm(self, moment: Math) -> Math:
        """Ps − 2P becomes Ps − (2 m)P. A form with brackets or fractions is left as it is."""
        parts = t.parts_of(moment)
        if not self.arm_unit or not all(isinstance(part, t.Number | t.Name | t.Sign) for part in parts):
            return moment
        running, written = {self.letter(name) for name in self.running}, list[Math]()
        for is_a_sign, run in groupby(parts, key=lambda part: part in (t.PLUS, t.MINUS)):
            term = list(run)
            letters = [part for part in term if isinstance(part, t.Name)]
            if not is_a_sign and len(letters) == 1 and letters[0] not in running:
                term = [t.Brackets(t.row(*(term[:-1] or [t.UNITY]), t.THIN, t.Words(self.arm_unit))), letters[0]]
            written += term
        return t.row(*written)

    def quantity(self, number: Exact, dimension: str) -> Math:
        return self.with_unit(self.result(number), dimension, number)

    def datum(self, number: Exact, dimension: str) -> Math:
        return self.given(number) if number.symbolic else self.with_unit(self.given(number), dimension)

    def expression(self, number: Exact) -> Math:
        """Exact and factored; but a numerical function of x is expanded, with decimal coefficients."""
        if self.origin is not None:
            return self._on_the_page(self.origin).expression(self.origin.function(number))
        number = self.in_radians(number)
        letters = symbols_in(number)
        if (letters and letters <= self.running and not self.exact) or (number and self._unwieldy(number)):
            return self._first_faithful(number, self._decimal_forms(number))
        return self.exactly(number)

    def exactly(self, number: Exact) -> Math:
        if not number:
            return t.NOUGHT
        if not number.symbolic and not number.den and not number.atoms and _all_whole(number):
            return self._sum(number)
        product = self._flipped(textbook_product(number))
        size = self._product(product)
        return t.row(t.MINUS, t.grouped(size)) if product.size < 0 else size

    def measured_from(self, number: Exact, variable: Exact, origin: Exact, way: int = 1) -> Math:
        """A function written in the distance from a station, as 2(x − 3)² or, with `way` −1, in (3 − x)."""
        if (page := self.origin) is not None:
            return self._on_the_page(page).measured_from(
                page.function(number), variable, page.place(origin), way * page.way
            )
        own, shifted = self.letter(name_of(variable)), substitute(number, variable, origin + variable * way)
        tidy_enough = shifted.weight <= _LONGEST_EXACT and not self._unwieldy(shifted)
        formula = self.exactly(self.in_radians(shifted)) if tidy_enough else self.finer(3)._with_decimals(shifted)
        powers = coefficients(shifted, variable) if tidy_enough and t.is_sum(formula) else None
        if powers and all(factor.rational is not None for factor in powers):  # rising, as they will be integrated
            terms = ((factor.sample_sign, abs(factor) * variable**i) for i, factor in enumerate(powers) if factor)
            formula = t.signed_sum((sign, self.exactly(term)) for sign, term in terms)
        return t.substituted(formula, own, self.finer(3)._distance(own, origin, way))

    def _distance(self, variable: t.Name, origin: Exact, way: int = 1) -> Math:
        if not origin:
            return variable if way > 0 else t.Brackets(t.row(t.MINUS, variable))
        ends = [(way, variable), (-way * origin.sample_sign, t.grouped(self.given(abs(origin))))]
        return t.Brackets(t.signed_sum(sorted(ends, key=lambda end: -end[0])))

    def _decimal_forms(self, number: Exact) -> Iterator[Math]:
        """Plainest first. Far from the origin the powers of x cancel, and those of x − a do not."""
        span, extras = self.span, range(self.extra, max(self.extra, MOST_EXTRA) + 1)
        station = best_station(number, span) if span else None
        if span is None or station is None:
            yield from (self.finer(extra)._with_decimals(number) for extra in extras)
            return
        terms = coefficients(number, span.variable)
        # Multiplied out and rounded, a cubic no longer shows where its numbers came from.
        if terms is not None and (len(terms) <= 3 or all(map(terminates, terms))):
            yield from (self.finer(extra)._with_decimals(number) for extra in extras[:2])
        origin, way = station
        own, shifted = (
            self.letter(name_of(span.variable)),
            substitute(number, span.variable, origin + span.variable * way),
        )
        for style in map(self.finer, extras):
            yield t.substituted(style._with_decimals(shifted), own, style._distance(own, origin, way))

    def _first_faithful(self, number: Exact, forms: Iterable[Math]) -> Math:
        """The first form that is accurate enough, or else the last."""
        if self.span is None or not number.running:
            return next(iter(forms))
        is_faithful = self.finer(max(0, self.extra - self.carried)).accuracy_test(number)
        for form in forms:
            if is_faithful(form):
                break
        return form

    def accuracy_test(self, number: Exact, slack: float = LAST_FIGURE) -> Callable[[Math], bool]:
        """A test of whether a form gives the number, to the last figure of its largest value, all over the span."""
        if self.origin is not None:
            return self._on_the_page(self.origin).accuracy_test(self.origin.function(number), slack)
        points = list(self.span.points(number)) if self.span else []
        values = [evaluate(number, point) for point in points]
        largest = Decimal(f"{max(map(abs, values), default=0.0):.12e}")
        allowed = slack * self.for_working.last_place(largest)
        # Only the running coordinate gets a value. With other letters, some of them degrees, a form is not judged.
        letters = [{self.letter(name): at for name, at in point.items() if name in self.running} for point in points]

        def is_faithful(form: Math) -> bool:
            errors = (t.printed_value(form, here) - value for here, value in zip(letters, values, strict=True))
            return not any(abs(error) > allowed for error in errors)

        return is_faithful

    def _flipped(self, product: Factored) -> Factored:
        """−(Q − P) reads better as P − Q, unless Q is known to be the larger. A distance such as L − x stays one."""
        for i, (part, count) in enumerate(product.sums):
            is_a_factor = bool(product.powers)
            if (
                not count % 2
                or len({c > 0 for c in part.num.values()}) < 2
                or (is_a_factor and self._is_a_distance(part))
            ):
                continue
            is_open = part.running or self.assumptions.sign(part) is None
            if (product.size < 0 and is_open) or (is_a_factor and self._is_a_distance(-part)):
                return replace(product, term=-product.term).with_sum(i, -part)
        return product

    def _is_a_distance(self, part: Exact) -> bool:
        """Linear along a straight span, and nowhere negative on it."""
        span = self.span
        if span is None or name_of(span.variable) == "theta" or len(coefficients(part, span.variable) or []) != 2:
            return False
        return all(evaluate(part, point) > -1e-9 for point in span.points(part))

    def _unwieldy(self, number: Exact) -> bool:
        numerical = [atom for atom in number.atoms if not atom.symbolic]
        if self.rounded or any(atom.kind == "alias" for atom in numerical):
            return True
        if self.figures != "exact" and not number.den and has_long_surds(number):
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
            size = (
                self.given(abs(whole))
                if scale == 1 and is_short_decimal(whole)
                else self.for_working.decimal(abs(value))
            )
            terms.append((1 if value > 0 else -1, self._product(Factored(Exact({(1, powers): Fraction(1)})), size)))
        top = t.signed_sum(sorted(terms, key=lambda term: -term[0]) if len(terms) == 2 else terms)
        bottom = [t.raised(t.Brackets(self._with_decimals(part)), count) for part, count in below if part.symbolic]
        return t.Fraction(top, t.unwrapped(t.row(*bottom))) if bottom else top

    def _order(self, powers: Powers) -> tuple[object, ...]:
        running = sum(power for atom, power in powers if symbols_in(of_atom(atom)) & self.running)
        return -running, not powers, [(atom.name.casefold() or atom, -power) for atom, power in powers]

    def _sum(self, number: Exact) -> Math:
        for root in sorted(atom for atom in number.atoms if atom.kind == "root" and atom.symbolic):
            with_root = Exact({term: c for term, c in number.num.items() if root in dict(term[1])})
            if 1 < len(with_root.num) < len(number.num):
                # A long root is written once.
                parts = sorted((with_root, number - with_root), key=lambda part: -part.sample_sign)
                return t.signed_sum((part.sample_sign, t.grouped(self.exactly(abs(part)))) for part in parts)
        items = sorted(number.num.items(), key=lambda item: (self._order(item[0][1]), item[0][0]))
        if items[0][1] < 0 and (first := next((item for item in items if item[1] > 0), None)):
            items = [first, *(item for item in items if item is not first)]
        return t.signed_sum((1 if c > 0 else -1, self._product(Factored(Exact({term: c})))) for term, c in items)

    def _product(self, product: Factored, lead: Math | None = None) -> Math:
        """Its size without its sign; `lead` stands in for the coefficient."""
        product, radicands = under_one_root(product)
        powers, slopes = tangents(product.powers)
        ranked = sorted(powers, key=lambda item: self._rank(item[0]))
        written = [
            *self._coefficient(product, lead),
            *((self._atom(atom), power) for atom, power in ranked if atom.arg is None),
            *((t.Brackets(self._sum(part)), count) for part, count in product.sums),
            *((self._atom(atom, radicands.get(atom)), power) for atom, power in ranked if atom.arg is not None),
            *((self._wave("tan", angle), power) for angle, power in slopes),
        ]
        top = [t.raised(node, power) for node, power in written if power > 0]
        bottom = [t.raised(node, -power) for node, power in written if power < 0]
        above = t.unwrapped(t.row(*top)) if top else t.UNITY
        return t.Fraction(above, t.unwrapped(t.row(*bottom))) if bottom else above

    def _coefficient(self, product: Factored, lead: Math | None) -> list[tuple[Math, int]]:
        size = abs(product.size)
        if lead is None and shorter_as_a_decimal(size):
            lead = self.given(Exact(size))
        written: list[tuple[Math, int]] = [(t.Number(str(size.numerator)), 1), (t.Number(str(size.denominator)), -1)]
        if lead is not None:
            written = [(t.grouped(lead), 1)]
        if product.radicand != 1:
            written.append((t.Root(t.Number(str(product.radicand))), 1))
        return [item for item in written if item[0] != t.UNITY]

    def _rank(self, atom: Atom) -> tuple[object, ...]:
        """Loads before lengths, as in wL², Pab and qx; a root, then sin α cos α sin β."""
        is_load = atom.name[:1] in ("P", "Q", "F", "W", "M", "T", "w", "q", "p")
        names = sorted(name.casefold() for name in symbols_in(of_atom(atom)))
        return atom.kind != "pi", not is_load, atom.running, atom.kind != "root", names, atom.kind != "sin", atom

    def _atom(self, atom: Atom, radicand: Exact | None = None) -> Math:
        if atom.arg is None:
            return t.Name("π") if atom.kind == "pi" else self.letter(atom.name)
        if atom.kind == "root":
            return t.Root(self._sum(atom.arg) if radicand in (None, atom.arg) else self.exactly(radicand or ZERO))
        if atom.kind in ("atan", "asin"):
            inside = self.exactly(atom.arg) if atom.running else self.expression(atom.arg)
            return t.Function("arc" + atom.kind[1:], t.Brackets(inside))
        return t.Brackets(self.expression(atom.arg)) if atom.kind == "alias" else self._wave(atom.kind, atom.arg)

    def _wave(self, name: str, radians: Exact) -> Math:
        angle = self.angle(radians)
        return t.Function(name, angle if isinstance(angle, t.Name | t.Number) else t.Brackets(angle))


def _all_whole(number: Exact) -> bool:
    return len(number.num) > 1 and all(c.denominator == 1 for c in number.num.values())
