"""Numbers as a program reads them."""

from fractions import Fraction
from typing import Any

from tutor.exact import Exact
from tutor.exact.calculus import symbols_in
from tutor.exact.factoring import sympy_text
from tutor.exact.polynomial import evaluate, grouped
from tutor.model.joints import is_named
from tutor.model.problem import Problem

LONGEST_EXACT = 1500  # in terms; a longer number is given to 30 figures instead
Json = dict[str, Any]


def _too_long(number: Exact) -> bool:
    return number.rational is None and number.weight > LONGEST_EXACT


def exact(number: Exact) -> str:
    return sympy_text(
        shortened(number) if _too_long(number) else number, factored=not symbols_in(number) & {"x", "s", "theta"}
    )


def shortened(number: Exact) -> Exact:
    """Each long numerical coefficient as a fraction that agrees with it to 30 figures."""
    groups = grouped(number.num, lambda atom: atom.symbolic).items()
    return Exact({(1, powers): Fraction(f"{evaluate(poly):.29e}") for powers, poly in groups}, number.den)


def quantity(number: Exact, is_exact: bool = True) -> Json:
    found = {"exact": exact(number), "value": None if number.symbolic else float(number)}
    return found if is_exact and not _too_long(number) else found | {"approximate": True}


def joint_text(problem: Problem, joint: str) -> str:
    """A place on a beam that has no name goes by its position."""
    return joint if is_named(joint) else f"x={exact(problem.joints[joint].x)}"
