"""The verdict on one equality."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tutor.marking.algebra import Rough
from tutor.marking.claims import Claim, Signs
from tutor.marking.fitting import Comparison, Fit, form_of
from tutor.marking.grammar import units_of
from tutor.marking.notebook import Belief, Entry, Notebook
from tutor.marking.places import Heading
from tutor.marking.repairs import Repair
from tutor.marking.sums import Candidates, RealSum
from tutor.marking.truth import Quantity, Truth, World
from tutor.problem import units as un

_CLOSER_LOOKS = 6  # readings of a false line that are compared with the real sums
_MOST_SUMS, _LIKELY_SUMS = 30, 6
_BELIEVABLE = 2.9  # the dearest explanation that is still offered


@dataclass(frozen=True)
class Finding:
    verdict: str  # correct, follows or wrong
    claim: Claim
    signs: Signs = field(default_factory=dict)
    possible: tuple[Signs, ...] = ()  # every way of drawing the arrows under which it holds
    repairs: tuple[Repair, ...] = ()
    slip: int | None = None
    real: RealSum | None = None
    lucky: bool = False
    is_condition: bool = False  # such as V = 0, written to find a position
    reversed: tuple[Quantity, ...] = ()  # taken to be drawn against the usual sense


@dataclass
class Judge:
    truth: Truth
    candidates: Candidates
    notebook: Notebook
    heading: Heading = field(default_factory=Heading)
    heading_used: bool = False  # a sum has been written under it, so the student may have moved on since
    may_infer: bool = True
    scale: float = 1.0  # the force unit that the student's equations have been in
    _fits: dict[Claim, Fit | None] = field(default_factory=dict)

    def finding(self, claims: Sequence[Claim]) -> Finding:
        """`claims` are the readings of one equality, likeliest first."""
        self._fits.clear()
        usable = [claim for claim in claims if claim.computable][: _CLOSER_LOOKS * (1 + (not self.heading.settings))]
        doubted = None
        for claim in [*claims, *self._in_other_units(claims)]:
            if not self._wrong_unit(claim) and (possible := self._true_for(claim)):
                right = self._right("correct", claim, possible)
                if (doubt := self._luck(right) or self._coincidence(right, usable[0])) is None:
                    return right
                doubted = doubted or doubt
        if doubted:
            return doubted
        for claim in usable:
            if not self._wrong_unit(claim) and (found := self._from_own_work(claim)):
                return found
        for claim in usable:
            fit = self._fit(claim)
            if fit and not fit.repairs and not self._wrong_unit(claim) and (found := self._carried(claim, fit)):
                return found
        findings = [self._diagnosis(claim, self._fit(claim)) for claim in usable]
        return min(enumerate(findings), key=lambda item: item[1][0] + 0.15 * item[0])[1][1]

    # Right lines

    def _options(self, claim: Claim) -> Iterator[Signs]:
        arrows = self.notebook.arrows
        for i, signs in enumerate(arrows.options(claim.named)):
            if (
                i == 0
                or (self.may_infer and self._may_reverse(claim, signs))
                or (
                    not self.may_infer
                    and all(q.kind in ("pin", "component") or signs[q] == arrows.usual(q) for q in signs)
                )
            ):
                yield signs

    def _may_reverse(self, claim: Claim, signs: Signs) -> bool:
        """A bare value does not show how a force was drawn, so it is reversed only where that is natural."""
        subject, arrows = claim.subject, self.notebook.arrows
        if subject is None or subject in arrows.loose or subject.kind in ("pin", "component"):
            return True
        if any(subject in entry.claim.quantities for entry in self.notebook.entries):
            return True
        if subject.kind == "internal":
            return subject.key in arrows.habits
        positive = all(subject.value(world) * signs[subject] > 0 for world in claim.worlds)
        return positive and (subject.kind != "bar" or "bar" in arrows.habits or subject.sense < 0)

    def _true_for(self, claim: Claim) -> list[Signs]:
        if any(q.kind == "phantom" for q in claim.quantities) and not claim.subject:
            form = form_of(claim)
            if form is None or any(q.kind == "phantom" and not self.notebook.belief(q) for q in form.named):
                return []
        return [signs for signs in self._options(claim) if claim.holds(signs)]

    def _right(
        self,
        verdict: str,
        claim: Claim,
        possible: Sequence[Signs],
        slip: int | None = None,
        real: RealSum | None = None,
    ) -> Finding:
        usual = self.notebook.arrows.usual
        reversed_ = tuple(quantity for quantity, sign in possible[0].items() if sign != usual(quantity))
        return Finding(verdict, claim, possible[0], tuple(possible), slip=slip, real=real, reversed=reversed_)

    def _in_other_units(self, claims: Sequence[Claim]) -> Iterator[Claim]:
        """A whole equation in newtons is as good as one in kilonewtons, and its bare result may be in them too."""
        own = self.truth.problem.units.force
        other = {"kN": "N", "N": "kN", "MN": "kN", "kip": "lb", "lb": "kip"}.get(own)
        for claim in claims[:2] if other else ():
            scaled = replace(claim, scale=float(un.FORCES[other or own] / un.FORCES[own]))
            bare = not claim.unit and not units_of(claim.left) + units_of(claim.right)
            # Forces that cancel among themselves would make any numbers look right at a thousandth of their size.
            if bare and (not claim.subject or self.scale == scaled.scale):
                yield from [scaled] * (not self._true_for(replace(scaled, scale=scaled.scale * 1.5)))

    @staticmethod
    def _wrong_unit(claim: Claim) -> bool:
        if claim.unit is None or claim.subject is None or not any(claim.subject.value(world) for world in claim.worlds):
            return False
        known = all(unit in un.FORCES or unit in un.LENGTHS for unit, _ in claim.unit.units)
        powers = tuple(sum(un.dimension_of(unit)[i] * power for unit, power in claim.unit.units) for i in range(2))
        return not known or powers != un.DIMENSIONS[claim.subject.dimension]

    def _luck(self, right: Finding) -> Finding | None:
        """A labelled sum that balances, but only because its mistakes happen not to matter."""
        claim = right.claim
        if claim.label is None or claim.subject or (form := form_of(claim)) is None or form.repeats:
            return None
        fit = self._fit(claim)
        if fit is None or not fit.repairs or not fit.matched or fit.slips or fit.cost > _BELIEVABLE:
            return None
        body, world = fit.real.body, claim.worlds[0]
        # Each of these means that the student may have had another sum in mind, or written this one another way.
        doubts = (
            not self.candidates.is_pinned_down(body, claim.label),
            bool(self.heading.bodies) and body not in self.heading.bodies and body.kind != "cut",
            body.kind == "cut" and any(force.resultant for force in body.forces),
            any(quantity.kind == "size" for quantity in form.named),
            any(r.kind == "extra-force" and r.quantity and abs(r.quantity.value(world)) > 1e-9 for r in fit.repairs),
            # One term that stands for two forces, as by symmetry, looks like a wrong term and a missing one.
            len({repair.kind == "missing-force" for repair in fit.repairs}) > 1,
        )
        return (
            None
            if any(doubts)
            else Finding("wrong", claim, right.signs, repairs=fit.repairs, real=fit.real, lucky=True)
        )

    def _coincidence(self, right: Finding, plainest: Claim) -> Finding | None:
        """A line that is true only on a stretched reading, when read plainly it is a real sum with one clear slip."""
        claim = right.claim
        if (
            claim.subject
            or (claim is plainest and self.notebook.arrows.loose.issuperset(right.reversed))
            or claim.scope.setting is not plainest.scope.setting
        ):
            return None
        own, plain = self._fit(claim), self._fit(plainest)
        if (own and not own.repairs and own.cost < _BELIEVABLE) or plain is None or len(plain.repairs) != 1:
            return None
        clear = plain.matched >= (2 if claim.label else 3) and plain.cost < 1.5
        return self._diagnosis(plainest, plain)[1] if clear else None

    # Lines that are right given what came before

    def _from_own_work(self, claim: Claim) -> Finding | None:
        """Worked correctly from the student's own equations and values: rounding drift, or an earlier slip."""
        notebook = self.notebook
        for source in notebook.sources(claim) if claim.quantities else ():
            if claim.label and not all(
                entry.claim.label in (None, claim.label) and not entry.claim.subject for entry in source
            ):
                continue
            outcomes = [(signs, notebook.residue(claim, signs, source)) for signs in self._options(claim)]
            if agreeing := [(signs, outcome[1]) for signs, outcome in outcomes if outcome and outcome[0]]:
                slips = agreeing[0][1]
                if slips or self._drifted(claim, agreeing[0][0]):
                    return self._right(
                        "follows" if slips else "correct",
                        claim,
                        [signs for signs, _ in agreeing],
                        min(slips, default=None),
                    )
        slips = notebook.slips(claim.quantities)
        for signs in self._options(claim) if slips and not claim.label else ():
            if claim.holds(signs, notebook.believed):
                return self._right("follows", claim, [signs], min(slips))
        return None

    def _drifted(self, claim: Claim, signs: Signs) -> bool:
        """Rounding can move a result, but not by more than a small share of the forces around it."""
        if claim.subject is None:
            return True
        world = claim.worlds[0]
        around = [abs(q.value(world)) for entry in self.notebook.entries[-6:] for q in entry.claim.quantities]
        return abs(claim.stated(world, signs).value - claim.subject.value(world)) <= 0.05 * max(
            [*around, abs(claim.subject.value(world))]
        )

    def _carried(self, claim: Claim, fit: Fit) -> Finding | None:
        """A real sum, with the student's own earlier values put in."""
        signs = {quantity: fit.signs.get(quantity, self.notebook.arrows.usual(quantity)) for quantity in claim.named}
        if not fit.slips and (claim.subject or fit.lumped or fit.cost > 0.8):
            return None
        return self._right(
            "follows" if fit.slips else "correct", claim, [signs], min(fit.slips, default=None), fit.real
        )

    def _fit(self, claim: Claim) -> Fit | None:
        if claim not in self._fits:
            self._fits[claim] = self._best_fit(claim)
        return self._fits[claim]

    def _best_fit(self, claim: Claim) -> Fit | None:
        if (form := form_of(claim)) is None or not (form.named or claim.label):
            return None
        allowed, queue = 2 if claim.label else int(len(form.named) > 1), []
        for cost, real in self.candidates.for_claim(claim, self.heading):
            comparison = Comparison(claim, form, real, self.notebook, self.may_infer)
            if (strangers := comparison.strangers) <= allowed:
                elsewhere = real.body not in self.heading.bodies or bool(strangers)
                queue.append(((elsewhere, cost + strangers + 0.2 * comparison.unlikeness), cost, comparison))
        best = None
        for i, (_, cost, comparison) in enumerate(sorted(queue, key=lambda entry: entry[0])[:_MOST_SUMS]):
            fit = comparison.best(rescaled=i < _LIKELY_SUMS)
            if fit and not (claim.subject and not fit.repairs and not self._stands_on_known(claim, fit)):
                fit = replace(fit, cost=fit.cost + cost)
                # The heading may be left over from an earlier step, but it takes a clear match to overrule it.
                other_side = bool(self.heading.bars) and set(self.heading.bars) <= set(fit.real.body.unknowns)
                under_heading = (
                    best is not None and best.real.body in self.heading.bodies and not (other_side and fit.matched > 2)
                )
                if (
                    under_heading
                    and fit.real.body not in self.heading.bodies
                    and (fit.lumped or fit.matched < 2 or (claim.label and not self.heading_used))
                ):
                    continue
                best = fit if best is None or fit.rank < best.rank else best
                if not fit.repairs and fit.cost - cost < 1:
                    return fit
        return best

    def _stands_on_known(self, claim: Claim, fit: Fit) -> bool:
        """A bare result follows from a sum only if the student had the other forces in it."""
        others = [
            self.truth.unknowns.get(f.unknown)
            for f, levers in fit.real.levers.items()
            if f.unknown and levers[0].coefficient
        ]
        return all(
            q is None or q is claim.subject or self.notebook.belief(q) or not q.value(claim.worlds[0]) for q in others
        )

    # Wrong lines

    def _diagnosis(self, claim: Claim, fit: Fit | None) -> tuple[float, Finding]:
        signs = next(self._options(claim))

        def wrong(cost: float, *repairs: Repair, real: RealSum | None = None) -> tuple[float, Finding]:
            drawn = {q: fit.signs.get(q, sign) if fit and real else sign for q, sign in signs.items()}
            return cost, Finding("wrong", claim, drawn, repairs=repairs, real=real)

        if phantom := next((q for q in claim.quantities if q.kind == "phantom"), None):
            # M_B = 40 where B has no support is a try at the bending moment there.
            meant_otherwise = claim.subject and phantom.key == "no-support" and phantom.dimension == "moment"
            return wrong(6.0 if meant_otherwise else 1.0, Repair("extra-force", phantom.key, quantity=phantom))
        slips = [self._in_a_result(claim, option) for option in self._options(claim)] if claim.subject else []
        if repair := next(
            (repair for repair in slips if repair and repair.kind == "units"), slips[0] if slips else None
        ):
            return wrong(0.0, repair)
        form = form_of(claim)
        itemised = form is not None and (
            len(form.constants) + len(form.named) > 2 or bool(claim.label) or not claim.subject
        )
        believable = (
            fit is not None
            and bool(fit.repairs)
            and fit.cost <= _BELIEVABLE
            and (itemised or (claim.scope.setting is not None and _is_own_sum(claim, fit)))
        )
        decided = "" if claim.label else self._decided(claim, signs)
        if fit and believable and not (decided and (claim.subject or fit.matched < 2)):
            return wrong(fit.cost, *fit.repairs, real=fit.real)
        if decided or not (claim.quantities or claim.label):
            return wrong(0.5 if decided else 3.0, Repair("solving", decided))
        return wrong(5.0)

    def _in_a_result(self, claim: Claim, signs: Signs) -> Repair | None:
        """The number is right, but not its unit or its sense."""
        subject = claim.subject
        assert subject is not None
        expected = list(self._expected(claim, signs))

        def is_expected(version: Claim, factor: float = 1.0) -> bool:
            stated = [version.stated(world, signs).times(Rough(factor)) for world in claim.worlds]
            return any(
                all(s.plus(Rough(v, 0.005 * abs(v)), -1).vanishes for s, v in zip(stated, series, strict=True))
                for series in expected
            )

        if (claim.unit and is_expected(replace(claim, unit=None))) or (self._wrong_unit(claim) and is_expected(claim)):
            return Repair("units", "kind" if self._wrong_unit(claim) else "size", quantity=subject)
        if is_expected(claim, -1):
            return (
                Repair("sign", "internal", quantity=subject)
                if subject.kind == "internal" and not claim.way
                else Repair("sense", "result", quantity=subject)
            )
        return Repair("units", "size", quantity=subject) if any(is_expected(claim, k) for k in (1000, 0.001)) else None

    def _expected(self, claim: Claim, signs: Signs) -> Iterator[list[float]]:
        """The true value, and the one that the student's last equation for it gives."""
        subject = claim.subject
        assert subject is not None
        yield [subject.value(world) for world in claim.worlds]
        for entry in next(self.notebook.sources(claim), []):
            rows = [entry.claim.row(world, entry.signs) or {} for world in claim.worlds]
            if all(
                row.get(subject, Rough(0)).value and all(q in (None, subject) or self.notebook.belief(q) for q in row)
                for row in rows
            ):
                yield [self._solved(row, subject, world) for row, world in zip(rows, claim.worlds, strict=True)]

    def _solved(self, row: dict[Quantity | None, Rough], subject: Quantity, world: World) -> float:
        rest = sum(
            size.value * (self.notebook.believed(q, world) if q else 1) for q, size in row.items() if q is not subject
        )
        return -rest / row[subject].value

    def _decided(self, claim: Claim, signs: Signs) -> str:
        """Why a line disagrees with the student's own equations, if they are enough to settle it."""
        for source in self.notebook.sources(claim) if claim.quantities else ():
            theirs = {quantity for entry in source for quantity in entry.claim.quantities}
            from_them = claim.subject or (
                not all(entry.claim.subject for entry in source) and theirs >= set(claim.quantities)
            )
            if from_them and self.notebook.residue(claim, signs, source) is not None:
                versions = (signs, {q: -sign for q, sign in signs.items()})
                flipped = replace(claim, way=-claim.way)
                outcomes = (
                    self.notebook.residue(c, s, source, "radians")
                    for c, s in zip((claim, flipped), versions, strict=True)
                )
                return "radians" if any(outcome and outcome[0] for outcome in outcomes) else "arithmetic"
        subject = claim.subject
        return "arithmetic" if subject and subject.function and self.notebook.belief(subject.function) else ""

    # Keeping what was written

    def record(self, finding: Finding, line: int) -> None:
        claim, notebook = finding.claim, self.notebook
        self.heading_used |= finding.verdict == "correct" and not claim.subject
        if finding.is_condition:
            return
        slip = line if finding.verdict == "wrong" else finding.slip
        if [repair.kind for repair in finding.repairs] == ["units"] and claim.subject:
            claim = replace(claim, unit=None)
        if finding.possible:
            notebook.arrows.learn(finding.possible)
            notebook.arrows.habits.update(q.key or q.kind for q in finding.reversed if q not in notebook.arrows.loose)
        self.scale = claim.scale if not claim.subject else self.scale
        if claim.quantities:
            notebook.write(Entry(claim, finding.signs, line, slip))
        for quantity in claim.quantities if not claim.subject else ():
            notebook.used_on.setdefault(quantity, set()).update(
                [finding.real.body] if finding.real else self.heading.bodies[:1] or [line]
            )
        if (subject := claim.subject) is not None:
            self._believe(subject, claim, finding, line, slip)

    def _believe(self, subject: Quantity, claim: Claim, finding: Finding, line: int, slip: int | None) -> None:
        arrows = self.notebook.arrows

        def value(world: World) -> float:
            try:
                return claim.stated(world, finding.signs).value
            except (ArithmeticError, ValueError, KeyError):
                return subject.value(world)

        harmless = slip is not None and claim.holds(finding.signs)
        self.notebook.beliefs[subject] = Belief(value, line, None if harmless else slip, finding.verdict == "correct")
        self.notebook.used_on.setdefault(subject, set()).update(self.heading.bodies[:1])
        if subject.kind in ("internal", "size", "length", "phantom") or not (size := value(claim.worlds[0])):
            return
        drawn, actual = finding.signs.get(subject, arrows.usual(subject)), 1 if size > 0 else -1
        if drawn != actual or slip is not None:
            arrows.release(subject, actual if self.truth.problem.conventions.negatives == "redraw" else drawn)
        elif subject not in arrows.loose and subject.kind not in ("pin", "component"):
            arrows.settle(subject, drawn)


def _is_own_sum(claim: Claim, fit: Fit) -> bool:
    """A bare V comes from a sum of forces, and a bare M from one of moments."""
    return claim.subject is None or (claim.subject.dimension == "moment") == (fit.real.sum.about is not None)
