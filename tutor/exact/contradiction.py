"""Proof that some exact numbers cannot all be positive: roots and angles are cleared, which leaves polynomials."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from tutor.exact import polynomial as pl
from tutor.exact.calculus import linear_form, replaced, symbols_in
from tutor.exact.factoring import factors
from tutor.exact.functions import PI, cos, sin
from tutor.exact.inequalities import Terms, has_no_solution
from tutor.exact.number import ONE, ZERO, Atom, Exact, TooComplexError, new_atom, of_atom

_MOST_CASES = 120
_MOST_FACTORS = 4  # of unknown sign, whose patterns of signs are tried one by one
_MOST_TERMS = 60  # in a number that is squared to clear its root
_MOST_TURNS = 8  # the multiple of an angle that is still written out
_Tangents = dict[Atom, tuple[Exact, int]]  # for each angle θ, the symbol for tan(θ/2n), and n


def contradictory(facts: Sequence[Exact]) -> bool:
    """True only with a proof. A fact that cannot be handled is left out, which can lose a proof but not fake one."""
    open_cases = [list(facts)]
    try:
        for _ in range(_MOST_CASES):
            if not open_cases:
                return True
            case = open_cases.pop()
            if any(plainly_positive(-fact) or not fact for fact in case):
                continue
            case = [fact for fact in dict.fromkeys(case) if not plainly_positive(fact)]
            if (parts := _by_factors(case) or _by_root(case)) is not None:
                open_cases += parts
            elif any(_is_wave(atom) for fact in case for atom in fact.atoms):
                open_cases.append(_without_waves(case))
            elif not has_no_solution(_polynomials(_with_arc_functions_bounded(case))):
                return False
    except TooComplexError:
        pass
    return False


def plainly_positive(number: Exact) -> bool:
    """It is not zero, and none of its terms can be negative."""
    if not number.symbolic:
        return number.value > 0
    groups = pl.grouped(number.num, lambda atom: atom.symbolic)
    return (
        all(pl.evaluate(coefficient) >= 0 for coefficient in groups.values())
        and all(power % 2 == 0 or _never_negative(atom) for powers in groups for atom, power in powers)
        and all(count % 2 == 0 or plainly_positive(Exact(dict(factor))) for factor, count in number.den)
    )


def _never_negative(atom: Atom) -> bool:
    if atom.arg is None or atom.kind == "root":
        return True
    return not _is_wave(atom) and plainly_positive(atom.arg)


def _is_wave(atom: Atom) -> bool:
    return atom.symbolic and atom.kind in ("sin", "cos")


def signed_factors(number: Exact) -> tuple[int, list[Exact]]:
    """A sign, and the factors whose own signs are not plain: the number has the sign of their product."""
    term, parts = factors(number)
    (((_, powers), size),) = term.num.items()
    sign, doubtful = (1 if size > 0 else -1), list[Exact]()
    for atom in (atom for atom, power in powers if power % 2):
        if atom.arg is not None and atom.kind in ("atan", "asin", "alias"):
            inner_sign, inner = signed_factors(atom.arg)
            sign, doubtful = sign * inner_sign, doubtful + inner
        else:
            parts = [(of_atom(atom), 1), *parts]
    for part in (part for part, count in parts if count % 2):
        if plainly_positive(-part):
            sign = -sign
        elif not plainly_positive(part):
            doubtful.append(part)
    return sign, doubtful


def _by_factors(case: list[Exact]) -> list[list[Exact]] | None:
    """The first fact that is a product, as the patterns of signs that make it positive."""
    for i, fact in enumerate(case):
        sign, parts = signed_factors(fact)
        single = len(parts) == 1 and not fact.den and len(parts[0].num) == len(fact.num)
        if (single and parts[0].atoms == fact.atoms) or (len(parts) > _MOST_FACTORS and not fact.den):
            continue
        others = case[:i] + case[i + 1 :]
        if len(parts) > _MOST_FACTORS:
            return [[*others, math.prod(parts, start=ONE) * sign]]
        patterns = [signs for signs in product((1, -1), repeat=len(parts)) if math.prod(signs) == sign]
        return [[*others, *(part * s for part, s in zip(parts, signs, strict=True))] for signs in patterns] or [[ZERO]]
    return None


def _by_root(case: list[Exact]) -> list[list[Exact]] | None:
    """The first a + b√r > 0, as the three ways in which it can hold."""
    for i, fact in enumerate(case):
        roots = [atom for atom in fact.atoms if atom.kind == "root" and atom.symbolic]
        if not roots or len(fact.num) > _MOST_TERMS:
            continue
        root = max(roots, key=lambda atom: (atom.weight, atom))
        groups = pl.grouped(fact.num, root.__eq__)
        a, b = Exact(groups.get((), {})), Exact(groups.get(((root, 1),), {}))
        radicand = root.arg or ZERO
        excess = a * a - b * b * radicand
        others = [*case[:i], *case[i + 1 :], radicand]
        return [[*others, a, b], [*others, a, -b, excess], [*others, -a, b, -excess]]
    return None


def _without_waves(case: list[Exact]) -> list[Exact]:
    """Sines and cosines as rational functions of t = tan(θ/2), which is positive for an angle below 180°."""
    linear = [fact for fact in case if linear_form(fact)]
    waves, tangents = _waves_in_tangents(case, linear)
    kept = [fact for fact in case if all(atom in waves for atom in fact.atoms if _is_wave(atom))]
    bare = {atom for fact in kept if fact not in linear for atom in fact.atoms if atom in tangents}
    bounds = [bound for angle in sorted(bare) for bound in _bounds_on_an_angle(angle, *tangents[angle])]
    return [*(replaced(fact, waves) for fact in kept), *_orders_of_angles(linear, tangents), *bounds]


def _waves_in_tangents(case: list[Exact], linear: list[Exact]) -> tuple[dict[Atom, Exact], _Tangents]:
    """Each sine and cosine that can be written in tangents of half angles, so written; and those tangents."""
    angles = {atom: _degrees(atom) for fact in case for atom in fact.atoms if _is_wave(atom)}
    tangents = _half_angle_tangents([angle[1] for angle in angles.values() if angle], linear)
    waves = {}
    for atom, angle in angles.items():
        if angle and (direction := _direction(*angle, tangents, halved=False)):
            cosine, sine = direction
            waves[atom] = sine if atom.kind == "sin" else cosine
    return waves, tangents


def _bounds_on_an_angle(angle: Atom, tangent: Exact, parts: int) -> tuple[Exact, Exact]:
    """3t/(3 + t²) < arctan t < t, which is enough to compare an arc with its sine or its tangent."""
    half = of_atom(angle) * PI / (360 * parts)
    return half * (3 + tangent**2) - tangent * 3, tangent - half


def _degrees(wave: Atom) -> tuple[Exact, dict[Atom, Fraction]] | None:
    return linear_form((wave.arg or ZERO) * 180 / PI)


def _half_angle_tangents(uses: list[dict[Atom, Fraction]], linear: list[Exact]) -> _Tangents:
    """For each angle, a symbol for tan(θ/2n), with n such that every use is a whole multiple of θ/n."""
    tangents = {}
    for angle in sorted({atom for multiples in uses for atom in multiples}):
        parts = math.lcm(*(multiples[angle].denominator for multiples in uses if angle in multiples))
        if _below(of_atom(angle), 180 * parts, linear):
            half = of_atom(angle) * PI / (360 * parts)
            value = pl.CONTEXT.divide(sin(half).value, cos(half).value)
            tangents[angle] = new_atom("symbol", value, name=f"~tan {angle.name}/{parts}"), parts
    return tangents


def _below(number: Exact, bound: int, linear: list[Exact]) -> bool:
    return has_no_solution(_polynomials([*linear, number - bound]))


def _direction(
    degrees: Exact, multiples: dict[Atom, Fraction], tangents: _Tangents, *, halved: bool
) -> tuple[Exact, Exact] | None:
    """The cosine and sine of a sum of angles; or a positive multiple of those of half the sum."""
    start = degrees * PI / (360 if halved else 180)
    x, y = cos(start), sin(start)
    for angle, multiple in multiples.items():
        if angle not in tangents:
            return None
        tangent, parts = tangents[angle]
        turns = multiple * parts
        if turns.denominator != 1 or abs(turns) > _MOST_TURNS:
            return None
        step = tangent if turns > 0 else -tangent
        for _ in range(abs(int(turns)) * (1 if halved else 2)):
            x, y = x - y * step, y + x * step
        if not halved:
            x, y = (part / (1 + tangent**2) ** abs(int(turns)) for part in (x, y))
    return x, y


def _orders_of_angles(linear: list[Exact], tangents: _Tangents) -> Iterator[Exact]:
    """A sum of angles that lies between 0° and 360° has a half whose sine is positive."""
    for fact in linear:
        constant, multiples = linear_form(fact) or (ZERO, {})
        scale = min(map(abs, multiples.values()), default=Fraction(1))
        turn = _direction(constant / scale, {a: m / scale for a, m in multiples.items()}, tangents, halved=True)
        if turn and _below(fact / scale, 360, linear):
            yield turn[1]


def _with_arc_functions_bounded(case: list[Exact]) -> list[Exact]:
    """An arctangent or arcsine counts as one more variable, of which only the range is known."""
    opaque = {atom for fact in case for atom in fact.atoms if atom.symbolic and atom.kind not in ("symbol", "root")}
    plain = [fact for fact in case if not fact.atoms & opaque]
    stand_ins, bounds = {}, []
    for atom in sorted(atom for atom in opaque if atom.kind != "alias"):
        lowest = ZERO if contradictory([*plain, -(atom.arg or ZERO)]) else -PI / 2
        value = pl.CONTEXT.subtract(atom.value, lowest.value)
        stand_ins[atom] = new_atom("symbol", value, name=f"~{atom}") + lowest
        bounds.append(PI / 2 - stand_ins[atom])
    kept = [fact for fact in case if fact.atoms & opaque <= stand_ins.keys()]
    return [*(replaced(fact, stand_ins) for fact in kept), *bounds]


def _polynomials(facts: Sequence[Exact]) -> list[Terms]:
    """Of facts with no denominator."""
    variables = sorted({atom for fact in facts for atom in fact.atoms if atom.symbolic})
    system = []
    for fact in facts:
        groups = pl.grouped(fact.num, lambda atom: atom.symbolic).items()
        sizes = {tuple(dict(powers).get(atom, 0) for atom in variables): pl.evaluate(poly) for powers, poly in groups}
        system.append({powers: size for powers, size in sizes.items() if size})
    return system


def bearing_on(conditions: Sequence[Exact], facts: Sequence[Exact]) -> list[Exact]:
    """The facts that share a symbol with the conditions, directly or through one another."""
    names = set[str]().union(*map(symbols_in, conditions))
    found: list[Exact] = []
    while more := [fact for fact in facts if fact not in found and symbols_in(fact) & names]:
        found += more
        names.update(*map(symbols_in, more))
    return found
