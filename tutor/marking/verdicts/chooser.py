"""Choose the verdict on one equality, from its interpretations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.files import units as un
from tutor.marking.diagnosis.causes import diagnosis
from tutor.marking.diagnosis.doubts import doubt_about
from tutor.marking.diagnosis.search import Search
from tutor.marking.judging.carrying import carried_values, with_right_numbers
from tutor.marking.judging.claims import Claim, Signs
from tutor.marking.judging.elimination import derivation, sources
from tutor.marking.judging.findings import Finding, Slips, Verdict
from tutor.marking.judging.notebook import Entry, Notebook
from tutor.marking.judging.rounding import alike
from tutor.marking.judging.signs import drawings
from tutor.marking.names.meanings import Option
from tutor.marking.reading import expressions as e
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import CLOSER_LOOKS, NOTHING, FitCost, Strain
from tutor.marking.truth import Kind, Quantity, World

_OTHER_UNIT = {"kN": "N", "N": "kN", "MN": "kN", "kip": "lb", "lb": "kip"}


@dataclass(frozen=True)
class VerdictChooser:
    """`claims` are the interpretations of one equality, the plainest first."""

    claims: Sequence[Claim]
    search: Search

    @property
    def notebook(self) -> Notebook:
        return self.search.context.notebook

    @cached_property
    def _likely(self) -> list[Claim]:
        """Those that are worth comparing with the student's own work and with the real sums."""
        is_placed = bool(self.search.context.heading.settings) and not any(claim.guesses for claim in self.claims)
        plain = [claim for claim in self.claims if not claim.strain][: CLOSER_LOOKS if is_placed else 2 * CLOSER_LOOKS]
        guessed = [claim for claim in self.claims if 0 < claim.strain <= Strain.TOO_MUCH]
        return plain + guessed[: CLOSER_LOOKS // 2 if plain else CLOSER_LOOKS]

    def finding(self) -> Finding | None:
        """None if its undeclared names stay open. A sense is inferred only after a repeated slip is ruled out."""
        steps = (self._true_as_drawn, self._slip_repeated, self._true_if_redrawn, self._worked_out, self._wrong)
        found = next((finding for step in steps if (finding := step())), None)
        return found and replace(found, is_working=self._is_working(found), open_names=self._open_names(found))

    def _drawings(self, claim: Claim) -> Iterator[Signs]:
        return drawings(claim, self.notebook, may_infer=self.search.context.may_infer)

    def _right(self, claim: Claim, possible: Sequence[Signs], slips: Slips = frozenset()) -> Finding:
        usual = self.notebook.arrows.usual
        turned = tuple(quantity for quantity, sign in possible[0].items() if sign != usual(quantity))
        verdict = Verdict.FOLLOWS if slips else Verdict.CORRECT
        return Finding(verdict, claim, possible[0], tuple(possible), turned, slips=slips)

    # Lines that are true

    @cached_property
    def _true(self) -> list[Finding]:
        claims = [*self.claims, *self._in_other_units()]
        return [self._right(claim, possible) for claim in claims if (possible := self._true_for(claim))]

    def _true_for(self, claim: Claim) -> list[Signs]:
        """The ways of drawing its arrows under which it holds."""
        if claim.has_wrong_unit or self._uses_an_absent_force(claim) or self._is_true_by_a_zero(claim):
            return []
        return [signs for signs in self._drawings(claim) if claim.holds(signs)]

    def _uses_an_absent_force(self, claim: Claim) -> bool:
        """A reaction that does not exist may be said to be zero, and used after that. A missing member may not."""
        phantoms = (quantity for quantity in claim.quantities if quantity.kind is Kind.PHANTOM)
        return any(q.key == "member" or not (claim.subject or self.notebook.belief(q)) for q in phantoms)

    def _is_true_by_a_zero(self, claim: Claim) -> bool:
        """(200N)(2m) is not zero because the axial force N is."""
        is_idle = all(abs(quantity.value(world)) < NOTHING for quantity in claim.forces for world in claim.worlds)
        return (
            is_idle and (claim.left, claim.right) != (self.claims[0].left, self.claims[0].right) and not claim.subject
        )

    def _in_other_units(self) -> Iterator[Claim]:
        """A whole equation in newtons is as good as one in kilonewtons, and its bare result may be in them too."""
        own = self.search.context.truth.problem.units.force
        if own not in _OTHER_UNIT:
            return
        for claim in self.claims[:2]:
            scaled = replace(claim, scale=float(un.FORCES[_OTHER_UNIT[own]] / un.FORCES[own]))
            is_bare = claim.forces and not claim.unit and not e.units_in(claim.left, claim.right)
            is_in_use = not claim.subject or self.notebook.scale == scaled.scale or len(e.numbers_in(claim.right)) > 1
            # Forces that cancel among themselves would make any numbers look right at a thousandth of their size.
            if is_bare and is_in_use and not self._true_for(replace(scaled, scale=NOTHING)):
                yield scaled

    def _true_as_drawn(self) -> Finding | None:
        plain = [right for right in self._true if not right.reversed and not right.claim.strain]
        return next((right for right in plain if not self._doubt(right)), None)

    def _convincing(self) -> list[Finding]:
        return [right for right in self._true[: 2 * CLOSER_LOOKS] if self._names_convince(right.claim)]

    def _true_if_redrawn(self) -> Finding | None:
        convincing = self._convincing()
        convincing.sort(key=lambda right: right.claim.strain + FitCost.REVERSED_ARROW * len(right.reversed))
        doubts = []
        for right in convincing:
            if (doubt := self._doubt(right)) is None:
                return right
            doubts.append(doubt)
        return next(iter(doubts), None)

    def _doubt(self, right: Finding) -> Finding | None:
        return doubt_about(right, self.claims[0], self.search)

    def _names_convince(self, claim: Claim) -> bool:
        """A guess that the structure alone does not settle must make the line a real sum, term for term."""
        if not claim.strain:
            return True
        if claim.is_a_bare_value and not claim.label:
            return self._is_the_only_match(claim)
        fit, form = self.search.fit(claim), self.search.form(claim)
        if fit is None or form is None or not fit.is_exact:
            return False
        if fit.matched > 2 or (not fit.rescaled and self._is_plainly_a_sum(claim)):
            return True
        is_term_for_term = not fit.lumped or (len(form.named) == 2 and not fit.rescaled)
        return fit.matched == 2 and is_term_for_term and not _could_match_by_chance(claim, rescaled=fit.rescaled)

    def _is_plainly_a_sum(self, claim: Claim) -> bool:
        """By its label, or since it has a term on each side and the likeliest names."""
        is_the_likeliest = claim.strain <= min(Strain.SLIGHT, self.claims[0].strain)
        return not claim.subject and (claim.names_its_sum or (is_the_likeliest and not e.is_nought(claim.right)))

    def _is_the_only_match(self, claim: Claim) -> bool:
        """Among the few forces on one body, a value with its unit shows which is meant."""
        bodies = self.search.context.truth.problem.bodies
        matches = {right.claim.subject for right in self._true if right.claim.named}
        is_alone = (
            len(bodies) == 1
            and matches <= {claim.subject}
            and not any(map(self.search.context.names.is_own, claim.guesses))
        )
        return claim.unit is not None and (is_alone or self._is_the_likeliest(claim)) and bool(self._true_for(claim))

    def _is_the_likeliest(self, claim: Claim) -> bool:
        """Its guesses are slight, and no other claim's are as slight."""
        rivals = (other for other in self.claims if other.strain <= claim.strain and other.guesses != claim.guesses)
        return claim.strain <= Strain.SLIGHT and not any(rivals)

    # Lines that are right given what came before

    def _slip_repeated(self) -> Finding | None:
        """The same wrong equation or value again, or simplified, with the arrows as they were."""
        if not self.notebook.mistakes_on:
            return None
        for claim in self._settled():
            for source in sources(self.notebook, claim):
                if len(source) == 1 and source[0].slips and self._may_come_from(claim, source):
                    signs = {q: source[0].signs.get(q, self.notebook.arrows.usual(q)) for q in claim.named}
                    derived = derivation(self.notebook, claim, signs, source)
                    if derived and derived.agrees:
                        return self._right(claim, [signs], derived.slips)
        return None

    def _settled(self) -> list[Claim]:
        return [claim for claim in self._likely if claim.quantities and not claim.strain and not claim.has_wrong_unit]

    @staticmethod
    def _may_come_from(claim: Claim, source: Sequence[Entry]) -> bool:
        """A newly labelled sum is a fresh start."""
        if claim.label is None or not claim.label.firm:
            return True
        return all(entry.claim.label in (None, claim.label) and not entry.claim.subject for entry in source)

    def _worked_out(self) -> Finding | None:
        settled = self._settled()
        steps = (self._from_own_equations, self._from_a_real_sum, self._from_carried_values)
        found = next((finding for step in steps for claim in settled if (finding := step(claim))), None)
        found = found or next(filter(None, map(self._from_an_unknown_arrow, settled)), None)
        others = [claim for claim in self._likely if claim not in settled and not claim.has_wrong_unit]
        return found or next((f for c in others if (f := self._from_a_real_sum(c)) and self._names_convince(c)), None)

    def _from_own_equations(self, claim: Claim) -> Finding | None:
        """With no slip behind it this is rounding, which may move a result once and only so far."""
        for source in sources(self.notebook, claim):
            if not self._may_come_from(claim, source):
                continue
            outcomes = [(signs, derivation(self.notebook, claim, signs, source)) for signs in self._drawings(claim)]
            agreeing = [(signs, derived.slips) for signs, derived in outcomes if derived and derived.agrees]
            if not agreeing:
                continue
            signs, slips = agreeing[0]
            if slips or (claim.is_near(signs) and not any(_is_second_hand(entry) for entry in source)):
                return replace(self._right(claim, [signs for signs, _ in agreeing], slips), drifted=not slips)
        return None

    def _from_an_unknown_arrow(self, claim: Claim) -> Finding | None:
        """A wrong equation does not show which way a reaction was drawn, so its result may be either way."""
        subject = claim.subject
        if not claim.way or not subject or subject.kind is Kind.BAR or self.notebook.arrows.is_settled(subject):
            return None
        found = None if self.notebook.belief(subject) else self._from_own_equations(replace(claim, way=-claim.way))
        return replace(found, claim=claim) if found and found.slips else None

    def _from_a_real_sum(self, claim: Claim) -> Finding | None:
        """With the student's own earlier values put in."""
        fit = self.search.fit(claim)
        if fit is None or fit.repairs:
            return None
        signs = {quantity: fit.signs.get(quantity, self.notebook.arrows.usual(quantity)) for quantity in claim.named}
        is_bare, is_redrawn = claim.is_a_bare_value, signs not in self._drawings(claim)
        if not fit.slips and (is_bare or is_redrawn or fit.lumped or fit.cost > FitCost.PLAIN):
            return None
        if is_bare and replace(claim, way=-claim.way).holds({quantity: -sign for quantity, sign in signs.items()}):
            return None  # the true size with the wrong sense is a slip of its own
        if not fit.slips and claim.subject and not claim.is_near(signs):
            return None
        return replace(self._right(claim, [signs], fit.slips), body=fit.real.body, sum=fit.real.sum)

    def _from_carried_values(self, claim: Claim) -> Finding | None:
        is_fresh_sum = claim.label is not None and claim.label.firm and not claim.subject
        if claim.scope.setting or not is_fresh_sum:
            for values, slips in carried_values(self.search.context.truth, self.notebook, claim):
                for signs in self._drawings(claim):
                    if claim.holds(signs, values):
                        return self._right(claim, [signs], slips)
        mended = with_right_numbers(self.notebook, claim)
        possible = [signs for signs in self._drawings(claim) if mended[0].holds(signs)] if mended else []
        return self._right(claim, possible, mended[1]) if mended and possible else None

    # Wrong lines

    def _wrong(self) -> Finding | None:
        """An interpretation that finds more forces in the line, such as N for the unit, is not used to explain it."""
        plainest, found = self.claims[0], []
        names = set(e.references(plainest.left, plainest.right))
        for index, claim in enumerate(self._likely):
            is_resplit = not names.issuperset(e.references(claim.left, claim.right))
            if (is_resplit and len(claim.forces) > len(plainest.forces)) or (claim.strain and not plainest.strain):
                continue
            cost, finding = diagnosis(claim, self.search)
            if self._is_sure(finding):
                found.append((cost + claim.strain + FitCost.LATER_READING * min(index, CLOSER_LOOKS), finding))
        return min(found, key=lambda entry: entry[0])[1] if found else None

    def _is_sure(self, wrong: Finding) -> bool:
        """A line is not called wrong on a guess at its names, unless it is plainly a real sum with one slip."""
        claim = wrong.claim
        if not claim.strain:
            has_numbers = not all(map(e.is_nought, e.numbers_in(claim.left, claim.right)))
            return bool(not claim.guesses or len(wrong.repairs) == 1 or has_numbers or claim.subject)
        fit = self.search.fit(claim)
        if fit is None or wrong.sum is None or len(fit.repairs) != 1:
            return False
        is_plain_slip = _strained_guesses(claim) == 1 and fit.repairs[0].kind is not SlipKind.MISSING_FORCE
        return fit.matched >= (2 if claim.names_its_sum or is_plain_slip else 3)

    # What a finding shows

    def _is_working(self, finding: Finding) -> bool:
        """Whether it is a sum of the structure, or is worked from its loads and from forces already found."""
        claim, form = finding.claim, self.search.form(finding.claim)
        if finding.verdict is Verdict.WRONG or form is None or not claim.forces:
            return finding.is_working
        if claim.is_a_bare_value and not claim.label:
            return False
        if not claim.is_a_bare_value and self._draws_on_the_problem(claim):
            return True
        fit = self.search.fit(claim)
        if fit is None or not fit.is_exact or not self.search.stands_on_known(claim, fit):
            return len(form.named) == 2 and not e.numbers_in(claim.left, claim.right)  # by symmetry
        return not fit.lumped or len(form.named) > 1 or (claim.label is not None and not fit.rescaled)

    def _draws_on_the_problem(self, claim: Claim) -> bool:
        """Whether it works one force out from a load or a found force, without just writing down its value."""
        numbers = [float(number.text) for number in e.numbers_in(claim.left, claim.right)]
        if len(claim.forces) != 1 or len(numbers) < 2:
            return False
        (force,), world = claim.forces, claim.worlds[0]
        data = [*self.search.context.truth.load_sizes, *self._sizes_found(world, besides=force)]
        others = [number for number in numbers if not any(alike(number, size) for size in data)]
        gives_itself = any(number and alike(number, abs(force.value(world))) for number in others)
        return len(others) < len(numbers) and not gives_itself

    def _sizes_found(self, world: World, besides: Quantity) -> list[float]:
        beliefs = self.notebook.beliefs.items()
        return [abs(belief.value(world)) for q, belief in beliefs if q is not besides and (q.at or not q.where)]

    def _open_names(self, finding: Finding) -> dict[str, tuple[Option, ...]]:
        """What each undeclared name may still be: every meaning that makes the line true, or else the nearest."""
        if finding.verdict is Verdict.CORRECT:
            rivals = [right.claim for right in self._convincing()]
        else:
            rivals = list(self.claims)
        return {name: _with_rivals(name, option, rivals) for name, option in finding.claim.guesses.items()}


def _with_rivals(name: str, chosen: Option, rivals: Sequence[Claim]) -> tuple[Option, ...]:
    """The chosen meaning with no strain left, and then the others."""
    others = {claim.guesses[name].meaning: claim.guesses[name] for claim in rivals if name in claim.guesses}
    others.pop(chosen.meaning, None)
    behind = (replace(o, strain=max(o.strain - chosen.strain, FitCost.STRANGER)) for o in others.values())
    return replace(chosen, strain=Strain.NONE), *behind


def _strained_guesses(claim: Claim) -> int:
    return sum(option.strain > 0 for option in claim.guesses.values())


def _could_match_by_chance(claim: Claim, *, rescaled: bool) -> bool:
    """Any two terms are in proportion to some two forces, if there is enough freedom and few numbers."""
    guessed = _strained_guesses(claim)
    numbers = sum(not e.is_nought(number) for number in e.numbers_in(claim.left, claim.right))
    if guessed == 1 < len(claim.guesses):  # another name is plain, and anchors it
        return False
    return not numbers or (rescaled and guessed > 1 and numbers <= guessed)


def _is_second_hand(entry: Entry) -> bool:
    """A bare value, or a line that has drifted already: rounding it again is only restating it."""
    return entry.finding.drifted or entry.claim.is_a_bare_value
