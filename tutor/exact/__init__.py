"""Exact numbers: rationals, surds, trigonometric values and symbols, with a decisive zero test."""

from tutor.exact.factoring import factors, tidy
from tutor.exact.functions import PI, arctan, cos, sin, sqrt, symbol
from tutor.exact.number import ONE, ZERO, Exact, TooComplexError, total
from tutor.exact.polynomial import precise
from tutor.exact.signs import Assumptions
from tutor.exact.vector import AXES, ORIGIN, Vec

__all__ = [
    "AXES",
    "ONE",
    "ORIGIN",
    "PI",
    "ZERO",
    "Assumptions",
    "Exact",
    "TooComplexError",
    "Vec",
    "arctan",
    "cos",
    "factors",
    "precise",
    "sin",
    "sqrt",
    "symbol",
    "tidy",
    "total",
]
