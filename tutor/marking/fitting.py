"""Compare a student's equation with a real sum term by term, and find the fewest repairs that make them agree."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from operator import sub

from tutor.marking.algebra import CARRIED
from tutor.marking.claims import Claim
from tutor.marking.notebook import Notebook
from tutor.marking.repairs import Repair, parts, scaled, variants
from tutor.marking.sums import RealSum, Series, quantity_of
from tutor.marking.truth import Quantity
from tutor.statics.forces import Force

MOST_REPAIRS = 2
_SCALED, _REVERSED, _SEEN = 0.55, 0.12, 0.3  # costs of a rescaled sum and of a reversed arrow; worth of direct evidence
_UNIT_SLIPS = (1000, 0.001, 100, 0.01, 12, 1 / 12)


@dataclass(frozen=True, eq=False)
class Written:
    """One of the student's terms, or all those in one force, in every world."""

    value: Series
    slack: Series
    factors: tuple[float, ...]
    swapped: Series

    def near(self, other: Sequence[float], drift: float = CARRIED) -> bool:
        for a, b, slack in zip(self.value, other, self.slack, strict=True):
            if not abs(a - b) <= slack + drift * abs(b) + 1e-10:
                return False
        return True

    def shows(self, size: float) -> bool:
        """Whether this number is one of its factors, or the product of two."""
        low, high = abs(size) * 0.994, abs(size) * 1.006
        return bisect_left(self._products, low) < bisect_right(self._products, high)

    @cached_property
    def _products(self) -> list[float]:
        return sorted([*self.factors, *(a * b for a, b in combinations(self.factors[:5], 2) if len(self.factors) > 2)])

    @cached_property
    def with_swap(self) -> "Written":
        return replace(self, value=self.swapped)


def _merged(terms: Sequence[Written]) -> Written:
    value, slack, swapped = (
        tuple(map(sum, zip(*(getattr(term, key) for term in terms), strict=True)))
        for key in ("value", "slack", "swapped")
    )
    return Written(value, slack, tuple(factor for term in terms for factor in term.factors), swapped)


@dataclass(frozen=True)
class Form:
    named: dict[Quantity, Written]
    constants: list[Written]
    repeats: bool  # a force is named more than once, as when another is written in terms of it


def form_of(claim: Claim) -> Form | None:
    plain, swapped = ([claim.terms(world, slip) or [] for world in claim.worlds] for slip in ("", "swap"))
    if not all(plain) or not all(swapped):
        return None
    groups: dict[Quantity | None, list[Written]] = {}
    for terms, others in zip(zip(*plain, strict=True), zip(*swapped, strict=True), strict=True):
        way = claim.way if claim.way and terms[0].quantity is claim.quantities[0] else 1
        series = [tuple(term.size.value * way for term in version) for version in (terms, others)]
        if any(abs(value) > 1e-12 for value in series[0]):
            written = Written(series[0], tuple(term.size.slack for term in terms), terms[0].factors, series[1])
            groups.setdefault(terms[0].quantity, []).append(written)
    named = {quantity: _merged(terms) for quantity, terms in groups.items() if quantity}
    return Form(named, groups.get(None, []), any(len(terms) > 1 for quantity, terms in groups.items() if quantity))


@dataclass(frozen=True)
class Fit:
    real: RealSum
    repairs: tuple[Repair, ...]
    cost: float
    matched: int
    signs: dict[Quantity, int] = field(default_factory=dict)
    slips: tuple[int, ...] = ()  # earlier mistakes whose values it carries
    lumped: bool = False  # some of the numbers agree only in total

    @property
    def rank(self) -> float:
        return self.cost + 0.5 * len(self.repairs)


@dataclass(frozen=True, eq=False)
class _Piece:
    """A real term that the student must have given as a number."""

    force: Force
    size: Series
    value: Series
    quantity: Quantity | None = None
    slip: int | None = None


@dataclass(frozen=True)
class _Edit:
    change: Series  # what the mistake adds to the total
    repair: Repair
    target: object
    uses: frozenset[Written] = frozenset()
    vague: bool = False  # it would explain any value

    @property
    def cost(self) -> float:
        return self.repair.cost - _SEEN * bool(self.uses and self.repair.kind != "extra-force") + 0.3 * self.vague


def _difference(a: Sequence[float], b: Sequence[float]) -> Series:
    return tuple(map(sub, a, b))


@dataclass(frozen=True)
class Comparison:
    claim: Claim
    form: Form
    real: RealSum
    notebook: Notebook
    may_infer: bool = True

    @cached_property
    def _slots(self) -> dict[Quantity, tuple[Force, Series]]:
        """The real coefficient of each force that the student could name on this body."""
        slots: dict[Quantity, tuple[Force, Series]] = {}
        for force, levers in self.real.levers.items():
            components = [
                q for q in self.form.named if q.of and (q.of.unknown, q.joint) == (force.unknown, force.joint)
            ]
            for quantity in components:
                slots[quantity] = force, tuple(lever.gains["xyz".index(quantity.key)] for lever in levers)
            if not components and (quantity_ := quantity_of(self.real.truth, force, self.claim)):
                slots[quantity_] = force, tuple(lever.coefficient for lever in levers)
        return slots

    @cached_property
    def _pieces(self) -> list[_Piece]:
        pieces, named = [], {force: q for q, (force, _) in self._slots.items() if q in self.form.named}
        for force, levers in self.real.levers.items():
            coefficient = tuple(lever.coefficient for lever in levers)
            quantity = quantity_of(self.real.truth, force, self.claim)
            if force in named and named[force].of:
                given = ["xyz".index(q.key) for q, (other, _) in self._slots.items() if other is force]
                coefficient = tuple(
                    sum(v.direction[i] * v.gains[i] for i in range(3) if i not in given) for v in levers
                )
            elif force in named:
                continue
            if any(abs(c) > 1e-9 for c in coefficient):
                pieces.append(self._piece(force, quantity, coefficient))
        return pieces

    def _piece(self, force: Force, quantity: Quantity | None, coefficient: Series) -> _Piece:
        if quantity is None:
            size = self.real.series(force.size)
            return _Piece(force, size, scaled(size, coefficient))
        size, belief = tuple(map(quantity.value, self.real.worlds)), self.notebook.belief(quantity)
        right_anyway = (
            belief
            and belief.slip
            and not self.claim.subject
            and any(term.shows(size[0]) for term in self.form.constants)
        )
        held = tuple(map(belief.value, self.real.worlds)) if belief else size
        if belief is None or (right_anyway and not any(term.shows(held[0]) for term in self.form.constants)):
            return _Piece(force, size, scaled(size, coefficient), quantity)
        return _Piece(force, held, scaled(held, coefficient), quantity, belief.slip)

    @property
    def strangers(self) -> int:
        return sum(not any(self._slots.get(quantity, (None, ()))[1]) for quantity in self.form.named)

    @property
    def unlikeness(self) -> int:
        """A quick guess at how far apart the two are: the numbers that the student wrote which no force here has."""
        sizes = [piece.size[0] for piece in self._pieces if piece.size[0]]
        foreign = sum(not any(map(term.shows, sizes)) for term in self.form.constants if len(term.factors) > 1)
        absent = sum(not any(term.shows(size) for term in self.form.constants) for size in sizes)
        arms = sum(
            not term.near(r) and not term.near([-x for x in r])
            for q, term in self.form.named.items()
            if any(r := self._slots.get(q, (None, ()))[1])
        )
        return 2 * foreign + absent + 2 * arms

    def best(self, *, rescaled: bool = True) -> Fit | None:
        """Without `rescaled`, a sum that was multiplied through is tried only at the scale of its first term."""
        ones = (1.0,) * len(self.real.worlds)
        scales = {ones: 0.0}
        pairs = [(term.value, self._slots[q][1]) for q, term in self.form.named.items() if q in self._slots]
        if len(self.form.constants) * len(self._pieces) <= 12:
            pairs += [(term.value, piece.value) for term in self.form.constants for piece in self._pieces]
        for written, real in pairs if rescaled else pairs[:1]:
            if all(real) and all(written):
                ratio = tuple(abs(a / b) for a, b in zip(written, real, strict=True))
                if all(any(abs(a / b - 1) > 0.012 for a, b in zip(ratio, other, strict=True)) for other in scales):
                    scales[ratio] = _SCALED * (1 if max(ratio) < 1.02 * min(ratio) else 2)
        fits = [
            replace(fit, cost=fit.cost + cost + 0.001 * (sign < 0))
            for scale, cost in scales.items()
            for sign in (1, -1)
            if (fit := self._at(tuple(sign * k for k in scale)))
        ]
        return min(fits, key=lambda fit: fit.rank, default=None)

    def _at(self, scale: Series) -> Fit | None:
        repairs, signs, cost, matched = list[Repair](), {}, 0.0, 0
        for quantity, term in self.form.named.items():
            if (outcome := self._named_term(quantity, term, scale)) is None:
                return None
            signs[quantity], repair = outcome
            repairs += [repair] if repair else []
            matched += repair is None
            cost += repair.cost - _SEEN if repair else _REVERSED * (signs[quantity] != self._usual(quantity))
        repairs += (
            silent := [Repair("missing-force", "zero", p.force) for p in self._pieces if self._unshown_zero(p)][:1]
        )
        if len(repairs) > MOST_REPAIRS or (found := self._constants(scale, MOST_REPAIRS - len(repairs))) is None:
            return None
        edits, count, unmatched = found
        # Many terms that balance only as a whole are less convincing than all but one matching.

        cost += (0.7 * unmatched + 8 * cost) * (not edits and not repairs and unmatched >= 2)
        if (
            not matched + count
            and repairs + [edit.repair for edit in edits]
            and len(self.form.named) + len(self.form.constants) > 1
        ):
            cost += 1.0
        missed = {edit.target for edit in edits if edit.repair.kind == "missing-force"}
        slips = tuple(piece.slip for piece in self._pieces if piece.slip is not None and piece not in missed)
        unexplained = unmatched - sum(len(edit.uses) for edit in edits) if edits else 0
        cost += sum(edit.cost for edit in edits) + len(silent) + 0.3 * unexplained
        lumped = not edits and unmatched > 0
        return Fit(self.real, (*repairs, *(edit.repair for edit in edits)), cost, matched + count, signs, slips, lumped)

    def _usual(self, quantity: Quantity) -> int:
        return 1 if self.claim.way and quantity is self.claim.quantities[0] else self.notebook.arrows.usual(quantity)

    def _unshown_zero(self, piece: _Piece) -> bool:
        """A force that happens to be zero may be left out only once that is known."""
        quantity = piece.quantity
        if (
            quantity is None
            or quantity.unknown is None
            or any(abs(size) > 1e-9 for size in piece.size)
            or self.claim.subject
        ):
            return False
        return not self.notebook.belief(quantity) and quantity.unknown not in self.real.truth.evident

    def _named_term(self, quantity: Quantity, term: Written, scale: Series) -> tuple[int, Repair | None] | None:
        """The sense in which the name is used, and what is wrong with its term. None if nothing explains it."""
        usual = self._usual(quantity)
        force, right = self._slots.get(quantity, (None, ()))
        if force is None or not any(right):
            why = quantity.key if quantity.kind == "phantom" else "outside" if force is None else "no-effect"
            return usual, Repair("extra-force", why, force, quantity)
        idle = all(abs(quantity.value(world)) < 1e-9 for world in self.real.worlds)
        free = (
            quantity in self.claim.named
            and not self.claim.subject
            and (idle or not self.notebook.arrows.is_settled(quantity))
        )
        senses = (usual, -usual)[: 1 + (free and (self.may_infer or idle))]
        for sense in senses:
            if term.near(scaled(right, [k * sense for k in scale])):
                return sense, None
        for sense in senses:
            by = [k * sense for k in scale]
            if term.with_swap.near(scaled(right, by)):
                return sense, Repair("sin-cos", force=force, quantity=quantity)
            options = [
                repair
                for repair, wrong in variants(self.real, force)
                if not quantity.of and term.near(scaled(wrong, by))
            ]
            if options:
                return sense, self._named_repair(min(options, key=lambda repair: repair.cost), quantity)
        if self.real.sum.about is None:
            return None
        sense = next((s for s in senses if term.value[0] * right[0] * scale[0] * s > 0), 0)
        return (sense, Repair("arm", "couple" * (not force.vector), force, quantity)) if sense else None

    def _named_repair(self, repair: Repair, quantity: Quantity | None) -> Repair:
        """A bar or pin force with the wrong sign on its second free body has changed its sense."""
        elsewhere = quantity is not None and self.notebook.used_on.get(quantity, set()) - {self.real.body}
        if repair.kind == "sign" and quantity is not None and quantity.kind in ("bar", "pin") and elsewhere:
            return Repair("sense", quantity.kind, repair.force, quantity)
        return replace(repair, quantity=quantity)

    def _constants(self, scale: Series, allowed: int) -> tuple[list[_Edit], int, int] | None:
        """The repairs that the numbers need, how many forces match exactly, and how many terms do not."""
        terms = list(self.form.constants)
        pieces = [
            replace(p, value=scaled(p.value, scale)) for p in self._pieces if any(abs(v) > 1e-12 for v in p.value)
        ]
        count = self._cancel(terms, pieces, scale)
        zero = (0.0,) * len(scale)
        total = _merged(
            [
                *terms,
                *(
                    Written(_difference(zero, p.value), tuple(CARRIED * abs(v) for v in p.value), (), zero)
                    for p in pieces
                ),
                Written(zero, zero, (), zero),
            ]
        )
        if total.near(zero):
            luck = self._luck(terms, pieces, scale, total) if pieces and allowed == MOST_REPAIRS else None
            return luck or [], count, len(terms)
        if not allowed or len(pieces) > 12 or len(terms) > 8:
            return None
        edits = [edit for edit in self._edits(terms, pieces, scale) if any(abs(x) > 1e-9 for x in edit.change)]
        if singles := [edit for edit in edits if total.near(edit.change, 0)]:
            return [min(singles, key=lambda edit: edit.cost + 0.4 * len(set(terms) - edit.uses))], count, len(terms)
        pairs = self._pairs(edits, terms, total) if allowed > 1 else []
        return (min(pairs, key=lambda pair: sum(edit.cost for edit in pair)), count, len(terms)) if pairs else None

    def _cancel(self, terms: list[Written], pieces: list[_Piece], scale: Series) -> int:
        """Strike out what matches: a term for a force, or one for each of its components."""
        count = 0
        for strict in (True, False):
            for piece in list(pieces):
                split = [parts(self.real.levers[piece.force], slid=slid) for slid in (False, True)]
                for option in [
                    [piece.value],
                    *([scaled(scaled(part, piece.size), scale) for part in way] for way in split if len(way) > 1),
                ]:
                    found = [
                        next((t for t in terms if t.near(part) and (not strict or t.shows(piece.size[0]))), None)
                        for part in option
                    ]
                    if None not in found and len(set(found)) == len(found):
                        terms[:] = [term for term in terms if term not in found]
                        pieces.remove(piece)
                        count += 1
                        break
        return count

    def _luck(self, terms: list[Written], pieces: list[_Piece], scale: Series, total: Written) -> list[_Edit] | None:
        """Two mistakes that cancel. Terms that are merely gathered or split another way are not mistakes."""
        if (
            len(pieces) != 2
            or len(terms) not in (0, 2)
            or any(piece.force.resultant for piece in pieces)
            or self.claim.subject
        ):
            return None
        if not terms and len(self.form.constants) == 1 and len(self.form.constants[0].factors) <= 1:
            return None
        edits = [
            edit
            for edit in self._edits(terms, pieces, scale)
            if edit.repair.kind != "extra-force" and len(edit.uses) == len(terms) // 2
        ]
        pairs = [
            pair
            for pair in self._pairs(edits, terms, total)
            if terms or all(e.repair.kind == "missing-force" for e in pair)
        ]
        return min(pairs, key=lambda pair: sum(edit.cost for edit in pair), default=None)

    @staticmethod
    def _pairs(edits: list[_Edit], terms: list[Written], total: Written) -> list[list[_Edit]]:
        """Two repairs are believed only if together they account for every odd term."""
        firm = [edit for edit in edits if edit.uses or (edit.repair.kind, edit.repair.detail) == ("missing-force", "")]
        return [
            [a, b]
            for a, b in combinations(firm, 2)
            if a.target is not b.target
            and a.repair.force is not b.repair.force
            and not a.uses & b.uses
            and a.uses | b.uses == set(terms)
            if total.near([x + y for x, y in zip(a.change, b.change, strict=True)], 0)
        ]

    def _edits(self, terms: list[Written], pieces: list[_Piece], scale: Series) -> Iterator[_Edit]:
        zero = (0.0,) * len(scale)
        groups = [(frozenset([term]), term) for term in terms] + [
            (frozenset(pair), _merged(pair)) for pair in combinations(terms, 2)
        ]
        for piece in pieces:
            yield _Edit(_difference(zero, piece.value), Repair("missing-force", force=piece.force), piece)
            for repair, coefficient in variants(self.real, piece.force):
                wrong = scaled(scaled(coefficient, piece.size), scale)
                uses = next((uses for uses, group in groups if group.near(wrong)), frozenset[Written]())
                if any(wrong) and (uses or (terms and repair.detail != "none")):
                    yield _Edit(
                        _difference(wrong, piece.value), self._named_repair(repair, piece.quantity), piece, uses
                    )
            for uses, group in groups:
                if repair_ := self._altered(group, piece, uses):
                    yield _Edit(
                        _difference(group.value, piece.value), repair_, piece, uses, repair_.kind == "resultant"
                    )
        yield from self._whole_loads(groups, pieces, scale)
        for term in terms:
            if repair_ := self._extra(term):
                yield _Edit(term.value, repair_, term, frozenset([term]))

    def _altered(self, term: Written, piece: _Piece, uses: frozenset[Written]) -> Repair | None:
        """A term that is plainly about this force, but not equal to what it should be."""
        force = piece.force
        if term.with_swap.near(piece.value):
            return Repair("sin-cos", force=force)
        if any(term.near([value * ratio for value in piece.value]) for ratio in _UNIT_SLIPS[:4]) and len(uses) == 1:
            return Repair("units", "mixed", force)
        oblique = len(parts(self.real.levers[force])) > 1
        about_it = all(part.shows(piece.size[0]) for part in uses) and (len(uses) == 1 or oblique)
        if self.real.sum.about is None or not about_it or term.near([-value for value in piece.value]):
            return None
        if force.resultant:
            return Repair("resultant", "third" if force.resultant.shape == "triangle" else "middle", force)
        return (
            Repair("arm", "couple" * (not force.vector), force)
            if term.value[0] * piece.value[0] > 0 or oblique
            else None
        )

    def _whole_loads(
        self, groups: list[tuple[frozenset[Written], Written]], pieces: list[_Piece], scale: Series
    ) -> Iterator[_Edit]:
        """A student may divide a distributed load in any way, so its pieces are also taken together."""
        for run in dict.fromkeys(piece.force.resultant.run for piece in pieces if piece.force.resultant):
            mine = [piece for piece in pieces if piece.force.resultant and piece.force.resultant.run is run]
            value, force = tuple(map(sum, zip(*(piece.value for piece in mine), strict=True))), mine[0].force
            yield _Edit(tuple(-x for x in value), Repair("missing-force", force=force), mine[0])
            reversed_ = tuple(-x for x in value)
            seen = next((uses for uses, group in groups if group.near(reversed_)), frozenset[Written]())
            yield _Edit(tuple(-2 * x for x in value), Repair("sign", force=force), mine[0], seen)
            ends = [self.real.series(run.intensity_at(at))[0] for at in (run.start, run.end)]
            marks = [size for size in (*ends, ends[1] - ends[0], sum(piece.size[0] for piece in mine)) if size]
            for uses, group in groups:
                if group.value[0] * value[0] > 0 and all(any(map(term.shows, marks)) for term in uses):
                    detail = "length" if len(group.factors) == 1 else "general"
                    yield _Edit(
                        _difference(group.value, value), Repair("resultant", detail, force), mine[0], uses, True
                    )

    def _extra(self, term: Written) -> Repair | None:
        """A term that carries the size of some force which has no place in this sum."""
        truth, world = self.real.truth, self.real.worlds[0]
        known = [
            (f, self.notebook.believed(truth.unknowns[f.unknown], world))
            for f in truth.system.forces
            if f.unknown and truth.unknowns[f.unknown] in self.notebook.beliefs
        ]
        loads = [(f, self.real.series(f.size)[0]) for f in truth.system.forces if not f.unknown]
        acting = {f.unknown or f: any(v.coefficient for v in levers) for f, levers in self.real.levers.items()}
        shown = [f for f, size in [*loads, *known][:400] if size and term.shows(size)]
        if (force := min(shown, key=lambda f: acting.get(f.unknown or f, 0.5), default=None)) is None:
            return None
        why = {None: "outside", False: "no-effect", True: "twice"}[acting.get(force.unknown or force)]
        return Repair("extra-force", "couple" if why == "no-effect" and not force.vector else why, force)
