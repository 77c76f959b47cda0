"""Whether a printed formula is good to its figures all along the stretch that it describes."""

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.exact import Exact
from tutor.exact.calculus import coefficients, name_of, sample_point

_STOPS = 12
# Numbers are printed finely enough for a reader who works with them to come within this much of the last figure.
LAST_FIGURE = 0.8
MOST_EXTRA = 12


@dataclass(frozen=True)
class Interval:
    """The range of a running coordinate."""

    variable: Exact
    start: Exact
    end: Exact

    def points(self, *numbers: Exact) -> Iterator[dict[str, float]]:
        """Evenly along it, with the symbols of the numbers at their sample values."""
        symbols = sample_point([*numbers, self.start, self.end])
        start, end = float(self.start), float(self.end)
        for i in range(_STOPS + 1):
            yield symbols | {name_of(self.variable): start + (end - start) * i / _STOPS}


def best_station(number: Exact, span: Interval) -> tuple[Exact, int] | None:
    """Where a formula is best measured from, and which way: the start of its span, or where its root is zero."""
    roots = [atom.arg for atom in number.atoms if atom.running and atom.kind == "root" and atom.arg]
    if len(roots) == 1 and len(terms := coefficients(roots[0], span.variable) or []) == 2:
        return -terms[0] / terms[1], terms[1].sample_sign
    is_polynomial = len(coefficients(number, span.variable) or []) > 1
    return (span.start, 1) if is_polynomial and span.start and not span.start.symbolic else None
