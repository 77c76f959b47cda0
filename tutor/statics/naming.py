"""Names for the page that the file's own symbols and givens have not taken."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

from tutor.exact import AXES
from tutor.exact.calculus import name_of
from tutor.files.values import GREEK
from tutor.model.problem import Problem

Label = tuple[str, str]  # a letter and its subscript

_INTERNAL: dict[str, tuple[Label, ...]] = {
    "N": (("N", "a"), ("N", "i")),
    "V": (("Q", ""), ("V", "i")),
    "M": (("M", "b"), ("M", "i")),
    "T": (("T", "t"), ("M", "t")),
}


def stated_givens(problem: Problem) -> list[str]:
    """The givens that the author's own words name. A reader meets the others only as numbers."""
    without_articles = re.sub(r"\b[aA] (?=[^\W\d]{3}|\d)", "", problem.statement)
    words = {_spelled(word) for word in re.findall(r"\w+", without_articles)}
    return [name for name in problem.given if words & {_spelled(name), name.split("_")[0].rstrip("0123456789")}]


def _spelled(name: str) -> str:
    """W1, W_1 and W₁ look alike on paper, and so do θ and theta."""
    return "".join(GREEK.get(char, char) for char in name.replace("_", ""))


@lru_cache(maxsize=8)
def _taken(problem: Problem) -> frozenset[str]:
    return frozenset(map(_spelled, (*problem.symbols, *stated_givens(problem))))


def is_free(problem: Problem, label: Label) -> bool:
    return _spelled("".join(label)) not in _taken(problem)


def free_label(problem: Problem, usual: Label, *others: Label) -> Label:
    """The first that is free, or else the usual one with primes."""
    return next(label for label in _choices(usual, others) if is_free(problem, label))


def _choices(usual: Label, others: tuple[Label, ...]) -> Iterator[Label]:
    yield from (usual, *others)
    yield from ((usual[0] + "′" * primes, usual[1]) for primes in count(1))


def internal_label(problem: Problem, key: str) -> Label:
    """For N, V, M, T, or in space Vy, Mz and the like, whose primes set the member's axes apart from x, y and z."""
    letter, axis = key[0], key[1:] and key[1:] + "′"
    return free_label(problem, (letter, axis), *((base, sub + axis) for base, sub in _INTERNAL[letter]))


def unknown_label(problem: Problem, letter: str, subscript: str, joint: str) -> Label:
    """For A_y, R_A, M_A or F_AB; the others are names that textbooks give the same thing."""
    if letter == joint == "F" and subscript in AXES:  # ΣF_x would read as a sum of that force
        return free_label(problem, ("R", letter + subscript))
    if letter == joint and subscript in AXES:
        return free_label(problem, (letter, subscript), ("R", letter + subscript), ("F", letter + subscript))
    others = {"F": (("T", subscript), ("N", subscript)), "R": (("N", subscript), ("F", subscript))}
    return free_label(problem, (letter, subscript), *others.get(letter, ((letter, "R" + subscript),)))


def running_labels(problem: Problem) -> dict[str, Label]:
    """For each running coordinate whose usual letter is a given's."""
    others: dict[str, Label] = {"x": ("x′", ""), "s": ("s′", ""), "theta": ("φ", "")}
    used = {name_of(edge.variable) for edge in problem.edges}
    return {name: free_label(problem, others[name]) for name in sorted(used) if not is_free(problem, (name, ""))}


def resultant_letter(problem: Problem, how_many: int) -> str:
    """W, unless it or one of its numbered forms is taken."""
    subscripts = ["", *(str(number + 1) for number in range(how_many) if how_many > 1)]
    letters = ("W", "R", "F", "W′")
    return next(letter for letter in letters if all(is_free(problem, (letter, sub)) for sub in subscripts))
