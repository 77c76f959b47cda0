"""The lines of one equation: principle, terms, numbers put in, and result."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby

from tutor.exact import ZERO, Exact, tidy, total
from tutor.notation import tree as t
from tutor.notation.accuracy import LAST_FIGURE, MOST_EXTRA
from tutor.notation.digits import is_short_surd, significant
from tutor.notation.numbers import Style
from tutor.notation.senses import Board, dimension, name
from tutor.notation.terms import Term, Writer
from tutor.notation.tree import Math
from tutor.solving.steps import Equation, LinearForm
from tutor.statics.forces import Force, Unknown
from tutor.statics.sums import Sum

_FEW_LOADS = 3
_ONE_OUT = 1.4  # in the last figure


@dataclass(frozen=True)
class Working:
    terms: tuple[Term, ...]
    in_names: Math
    in_numbers: Math | None
    result: Math | None
    division: Math | None = None  # what a sum comes to once earlier results in its unknown are collected
    extra: int = 0  # how many more figures its numbers show than results are given with


def form_text(form: LinearForm, unknown: Unknown, board: Board, style: Style) -> Math:
    """A result that may still hold letters."""
    sense, terms = board.sense(unknown), []
    for key in sorted(form, key=lambda key: key is None):
        if value := form[key] * sense * board.sense(key):
            size = style.result(abs(value))
            if key is not None:
                size = _product(size, name(key))
            terms.append((value.sample_sign, t.grouped(size) if len(form) > 1 or value.value < 0 else size))
    return t.signed_sum(terms)


def _product(size: Math, factor: Math) -> Math:
    """A size that ends in a function is bracketed, so that the factor is not read as a part of its angle."""
    ends_open = isinstance(t.parts_of(size)[-1], t.Function)
    return t.times(t.Brackets(size) if ends_open else t.grouped(size), factor)


def work(writer: Writer, equation: Equation, pending: Mapping[Unknown, LinearForm]) -> Working:
    """One equation, line by line. `pending` holds the forces that are so far known only in terms of a letter."""
    extra, fine, terms = _fine_enough(writer, equation, pending)
    in_names = t.signed_sum((term.sign, term.written(_size(term, fine, None))) for term in terms)
    put_in = _collected([(term.sign, term.written(_size(term, fine, pending))) for term in terms], terms, pending)
    if extra and _numbers(terms, fine) == _numbers(writer.terms(equation.sum, equation.terms), writer):
        extra = 0  # no number has more figures to show
    if (target := equation.finds) is None:
        return Working(tuple(terms), in_names, put_in, None, extra=extra)
    first, second = (t.row(side, t.EQUALS, t.NOUGHT) for side in (in_names, put_in))
    result, division = _result(equation, target, writer, fine.style, pending), None
    if _finds_a_letter(equation, pending) and (quotient := _quotient(equation, target, writer, fine.style, pending)):
        division = _collected_form(name(target), quotient)
    changed = None if second == first else second
    return Working(tuple(terms), first, changed, None if result == first else result, division, extra)


def _fine_enough(
    writer: Writer, equation: Equation, pending: Mapping[Unknown, LinearForm]
) -> tuple[int, Writer, list[Term]]:
    """The fewest extra figures with which a reader gets the printed result, a writer with those, and its terms."""
    board, has_letters = writer.board, bool(pending) or len(equation.result) > 1
    extra = max(1 if has_letters else 0, board.style.for_working.carrying.extra)
    while True:
        fine = writer.finer(extra)
        terms = sorted(fine.terms(equation.sum, equation.terms), key=lambda term: _place(term, equation.finds, board))
        if extra == MOST_EXTRA or _reproduces(terms, equation, fine, _judged(board), pending):
            return extra, fine, terms
        extra += 1


def _finds_a_letter(equation: Equation, pending: Mapping[Unknown, LinearForm]) -> bool:
    """Whether earlier results that hold a letter are put in, and no letter is left in this one."""
    put_in = (force.unknown for force in equation.terms if force.unknown and force.unknown is not equation.mirror)
    return len(equation.result) == 1 and any(len(pending.get(unknown, ())) > 1 for unknown in put_in)


def _judged(board: Board) -> Board:
    """A figure that a result has only to match the working beside it calls for none further in that working."""
    style = board.style
    return replace(board, style=style.finer(0)) if style.extra == style.carried else board


def _collected_form(unknown: Math, quotient: Math) -> Math:
    """F = −3/0.2 as the line before it, 0.2F = −3."""
    *sign, fraction = t.parts_of(quotient)
    assert isinstance(fraction, t.Fraction)
    return t.equals(
        t.row(t.grouped(fraction.bottom), unknown), t.row(*sign, t.grouped(fraction.top) if sign else fraction.top)
    )


def _numbers(terms: Sequence[Term], writer: Writer) -> set[Math]:
    return {term.written(_size(term, writer, {})) for term in terms}


def _collected(written: list[tuple[int, Math]], terms: Sequence[Term], pending: Mapping[Unknown, LinearForm]) -> Math:
    """A force and its mirror image come to 2A_y, and a row of equal loads to 7(20)."""
    collected = []
    for (sign, node), run in groupby(zip(written, terms, strict=True), key=lambda pair: pair[0]):
        unknowns = [term.force.unknown for _, term in run]
        count = t.Number(str(len(unknowns)))
        if (
            len(unknowns) == 2
            and any(unknown in pending for unknown in unknowns)
            and isinstance(t.parts_of(node)[0], t.Name)
        ):
            collected.append((sign, t.row(count, node)))
        elif len(unknowns) > _FEW_LOADS and not any(unknowns):
            collected.append((sign, t.row(count, node if isinstance(node, t.Name) else t.Brackets(node))))
        else:
            collected += [(sign, node)] * len(unknowns)
    return t.signed_sum(collected)


def in_numbers(writer: Writer, sum_: Sum, forces: Sequence[Force]) -> list[tuple[int, Math]]:
    """The terms of known forces, each with the sign of its value."""
    found = []
    for term in writer.terms(sum_, forces):
        unknown = term.force.unknown
        value = term.force.size if unknown is None else writer.board.shown(unknown)
        size = writer.style.given(abs(value)) if unknown is None else writer.style.in_full(abs(value))
        found.append((term.sign * value.sample_sign, term.written(size)))
    return found


def with_values(writer: Writer, sum_: Sum, forces: Sequence[Force], sense: int = 1) -> Math:
    """A sum of known forces, each put in with its sign."""
    terms = writer.terms(sum_, forces)
    return t.signed_sum((term.sign * sense, term.written(_size(term, writer, {}))) for term in terms)


def _place(term: Term, target: Unknown | None, board: Board) -> int:
    """The unknown that is sought is written first, then the other unknowns, the forces already found, and the loads."""
    if (unknown := term.force.unknown) is None:
        return 3
    if unknown is target:
        return 0
    return 2 if unknown in board.values else 1


def _size(term: Term, writer: Writer, pending: Mapping[Unknown, LinearForm] | None) -> Math:
    """A force by its name, or with `pending` by its value where it has one."""
    unknown, board = term.force.unknown, writer.board
    if unknown is None:
        return (writer.style.result if term.force.is_worked_out else writer.style.given)(term.force.size)
    if pending is not None and unknown in board.values:
        return writer.style.result(board.shown(unknown))
    if pending is not None and unknown in pending:
        return form_text(pending[unknown], unknown, board, writer.style)
    return name(unknown)


def _reproduces(
    terms: Sequence[Term], equation: Equation, fine: Writer, board: Board, pending: Mapping[Unknown, LinearForm]
) -> bool:
    target = equation.finds
    if target is not None and equation.result[None].running:
        return _reproduces_along(terms, target, equation.result[None] * board.sense(target), fine, board)
    if len(equation.result) > 1 or equation.result[None].symbolic:
        return True
    shown = equation.result[None] * board.sense(target)
    slope, rest, largest = 0.0, 0.0, 0.0
    for term in terms:
        unit, unknown = term.sign * t.printed_value(term.written(t.UNITY)), term.force.unknown
        form = pending.get(unknown) if unknown else None
        if unknown is not None and unknown is target:
            slope += unit
        elif form is not None and unknown is not None and target is not None:
            slope += unit * t.printed_value(
                fine.style.result(form.get(target, ZERO) * board.sense(unknown) * board.sense(target))
            )
            rest += unit * t.printed_value(fine.style.result(form[None] * board.sense(unknown)))
        else:
            value = unit * t.printed_value(_size(term, fine, pending))
            rest, largest = rest + value, max(largest, abs(value))
    if math.isnan(slope + rest):
        return True
    if not shown:
        return abs(rest) <= largest * (2e-3 if target else 1e-3)
    if not slope or abs(-rest / slope - float(shown)) > _slack(board.style) * board.style.last_place(shown.value):
        return False
    # One more figure is worth it to get the very digits that are printed.
    redone, printed = (
        significant(value, board.style.places(shown.value)) for value in (Decimal(-rest / slope), shown.value)
    )
    return fine.style.extra > 0 or t.printed_value(redone) == t.printed_value(printed)


def _reproduces_along(terms: Sequence[Term], target: Unknown, shown: Exact, fine: Writer, board: Board) -> bool:
    """At a cut whose place is a running coordinate, the line must hold from end to end."""
    sign = next(term.sign for term in terms if term.force.unknown is target)
    others = (term for term in terms if term.force.unknown is not target)
    solved = t.signed_sum((-sign * term.sign, term.written(_size(term, fine, {}))) for term in others)
    return board.style.accuracy_test(shown, _slack(board.style))(solved)


def _slack(style: Style) -> float:
    """In the last figure. A page that says that it carries its figures may be one out, sooner than print yet more."""
    return _ONE_OUT if style.carried == 1 else LAST_FIGURE


def _result(
    equation: Equation, target: Unknown, writer: Writer, fine: Style, pending: Mapping[Unknown, LinearForm]
) -> Math:
    board, style = writer.board, writer.style
    if len(equation.result) > 1:
        return t.equals(name(target), form_text(equation.result, target, board, fine))
    shown = equation.result[None] * board.sense(target)
    surd = style.expression(shown) if is_short_surd(shown) and not style.exact else None
    quotient = _quotient(equation, target, writer, fine, pending)
    return t.equals(name(target), surd or quotient, style.quantity(shown, dimension(target)))


def _quotient(
    equation: Equation, target: Unknown, writer: Writer, fine: Style, pending: Mapping[Unknown, LinearForm]
) -> Math | None:
    """The last division, where there is one and it gives a decimal."""
    board, value = writer.board, equation.result[None]
    if not value or value.symbolic or writer.style.exact:
        return None
    shares = [
        equation.sum.coefficient(force) * (1 if force.unknown is target else pending[force.unknown].get(target, ZERO))
        for force in equation.terms
        if force.unknown is not None and (force.unknown is target or force.unknown in pending)
    ]
    slope = abs(tidy(total(shares)))
    if slope.symbolic or slope == 1:
        return None
    shown = value * board.sense(target)
    top = tidy(abs(shown) * slope)
    for extra in range(fine.extra, MOST_EXTRA + 1):
        fraction = t.Fraction(fine.finer(extra).given(top), fine.finer(extra).given(slope))
        if abs(t.printed_value(fraction) - abs(float(shown))) <= LAST_FIGURE * writer.style.last_place(shown.value):
            return t.signed_sum([(shown.sample_sign, fraction)])
    return None


def released_text(
    unknown: Unknown, before: LinearForm, after: LinearForm, letter: Unknown, found: LinearForm, board: Board
) -> Math:
    """An earlier result, with the value of its letter put in."""
    style = board.style
    if len(after) > 1:
        return t.equals(name(unknown), form_text(after, unknown, board, style.finer(1)))
    shown = after[None] * board.sense(unknown)
    quantity = style.quantity(shown, dimension(unknown))
    if len(found) != 1 or len(before) != 2:
        return t.equals(name(unknown), quantity)
    share = before[letter] * board.sense(unknown) * board.sense(letter)
    put_in = None
    for extra in range(max(1, style.carried), MOST_EXTRA + 1):
        fine = style.finer(extra)
        size, value = fine.result(abs(share)), fine.result(found[None] * board.sense(letter))
        terms = [(share.sample_sign, _product(size, t.Brackets(value)))]
        if constant := before[None] * board.sense(unknown):
            terms.append((constant.sample_sign, t.grouped(fine.result(abs(constant)))))
        put_in = t.signed_sum(terms)
        if not abs(t.printed_value(put_in) - float(shown)) > LAST_FIGURE * (style.last_place(shown.value) or 0.01):
            break
    return t.equals(name(unknown), put_in, quantity)
