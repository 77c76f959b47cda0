"""Carry out a plan exactly."""

from dataclasses import replace

from tutor.errors import TutorError
from tutor.exact import AXES, ONE, ZERO, Exact, tidy
from tutor.exact.number import TooComplexError
from tutor.solving.moves import Move, Visit
from tutor.solving.steps import Equation, LinearForm, Rule, Step, StepKind
from tutor.statics.forces import Force, FreeBody, Unknown
from tutor.statics.sums import Sum
from tutor.statics.symmetry import Image

MAX_TERMS = 250  # in one symbolic result: no one could read more, and each step would be slower than the last
_Linear = dict[Unknown | None, Exact]


class Ledger:
    """Every unknown found so far, divided by its scale."""

    def __init__(self) -> None:
        self._forms: dict[Unknown, _Linear] = {}
        self._pending: list[Unknown] = []
        self.values: dict[Unknown, Exact] = {}

    def take(self, unknown: Unknown, value: Exact) -> None:
        """Start from a value that was found elsewhere."""
        self._forms[unknown], self.values[unknown] = {None: value / unknown.scale}, value

    def visit(self, visit: Visit) -> Step:
        if visit.images:
            return Step(StepKind.SYMMETRY, visit.body, tuple(map(self._mirror, visit.images)))
        for letter in visit.letters:
            self._forms[letter] = {None: ZERO, letter: ONE}
        equations = [self._move(visit, move) for move in visit.moves]
        kind = StepKind.ZERO_FORCE if visit.moves[0].rule else StepKind(visit.body.kind)
        return Step(kind, visit.body, tuple(equations), visit.letters)

    def _move(self, visit: Visit, move: Move) -> Equation:
        if move.candidate.pair is None:
            return self.solve(visit.body, move.candidate.make(), move.finds, visit.together, move.rule)
        # One of the pair is carried as a letter, and the other is written in terms of it.
        finds, twin = move.candidate.pair
        self._forms[finds], self._forms[twin] = {None: ZERO, finds: ONE}, {None: ZERO, finds: ONE}
        self._pending.append(twin)
        return replace(self.solve(visit.body, move.candidate.make(), finds, rule=Rule.SYMMETRY), mirror=twin)

    def _mirror(self, image: Image) -> Equation:
        """It has no terms, so its sum is only a placeholder."""
        unknown, source = image.unknown, image.source
        self._forms[unknown] = {None: self._forms[source][None] * image.sign}
        value = self.values[unknown] = self.values[source] * image.sign
        return Equation(Sum(AXES["y"]), (), unknown, {None: value}, rule=Rule.SYMMETRY, mirror=source)

    def solve(
        self, body: FreeBody, sum_: Sum, finds: Unknown, together: tuple[Unknown, ...] = (), rule: Rule | None = None
    ) -> Equation:
        is_letter = finds in self._forms
        self._forms.setdefault(finds, {None: ZERO, finds: ONE})
        terms, balance = self._balance(body, sum_)
        share = -1 / tidy(balance.pop(finds))
        form = self._forms[finds] = {key: tidy(value * share) for key, value in balance.items()}
        released = []
        waiting = list(self._pending) if is_letter else []
        for unknown in waiting:
            if (amount := self._forms[unknown].pop(finds, None)) is not None:
                _add(self._forms[unknown], form, amount)
                self._pending.remove(unknown)
                released.append((unknown, self._record(unknown)))
        return Equation(sum_, terms, finds, self._record(finds), together, tuple(released), rule)

    def check(self, body: FreeBody, sum_: Sum) -> Equation:
        terms, balance = self._balance(body, sum_)
        if any(balance.values()):
            raise TutorError("the solution failed its own check; please report this problem file")
        return Equation(sum_, terms, None, {None: ZERO})

    def _balance(self, body: FreeBody, sum_: Sum) -> tuple[tuple[Force, ...], _Linear]:
        terms, balance = [], dict[Unknown | None, Exact]({None: ZERO})
        for force in body.forces:
            if coefficient := sum_.of(force):
                terms.append(force)
                _add(balance, self._forms[force.unknown] if force.unknown else {None: force.size}, coefficient)
        return tuple(terms), balance

    def _record(self, unknown: Unknown) -> LinearForm:
        scaled = {key: value * unknown.scale for key, value in self._forms[unknown].items()}
        form = {key: tidy(value / key.scale if key else value) for key, value in scaled.items()}
        if any(value.symbolic and len(value.num) > MAX_TERMS for value in form.values()):
            raise TooComplexError
        if len(form) == 1:
            self.values[unknown] = form[None]
        else:
            self._pending.append(unknown)
        return form


def _add(target: _Linear, form: _Linear, share: Exact) -> None:
    for key, value in form.items():
        target[key] = target.get(key, ZERO) + value * share
        if key is not None and not target[key]:
            del target[key]
