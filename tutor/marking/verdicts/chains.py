"""Mark a chain of equalities, a = b = c, and keep what it establishes."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tutor.marking.examiner import Examiner
from tutor.marking.judging import places
from tutor.marking.judging.context import Context
from tutor.marking.judging.equality import Equality
from tutor.marking.judging.findings import Finding, Verdict
from tutor.marking.judging.headings import CutKind, Heading
from tutor.marking.judging.interpretation import OpenNameError, claims_of
from tutor.marking.judging.notebook import Entry
from tutor.marking.judging.signs import is_only_a_size
from tutor.marking.marks import Outcome
from tutor.marking.names.meanings import InternalName
from tutor.marking.reading import expressions as e
from tutor.marking.reading.sides import has_unknowns
from tutor.marking.reading.statements import Equation, Joints, Label, Side, UnreadableError
from tutor.marking.truth import Kind
from tutor.marking.verdicts.equalities import finding_on


@dataclass(frozen=True)
class Chain:
    examiner: Examiner
    context: Context
    equation: Equation
    sides: list[Side]
    label: Label | None

    def marked(self) -> Outcome:
        """Raises OpenNameError if it would earn a tick with its last side unmarked for want of a name."""
        self._go_to_its_segment()
        equalities, findings = list(self._equalities()), list[Finding]()
        has_a_found_force = self._has_a_found_force()
        for equality in equalities:
            try:
                found = self._findings(_going_on_from(findings[0], equality) if findings else equality)
            except OpenNameError:
                is_at_fault = any(each.verdict in (Verdict.WRONG, Verdict.FOLLOWS) for each in findings)
                if equality is equalities[-1] and not is_at_fault:
                    raise
                continue  # a formula in letters on the way to a result, as in M = wL²/8 = 18
            for finding in found:
                is_worked = has_a_found_force and finding.verdict is not Verdict.WRONG
                self._keep(replace(finding, is_working=True) if is_worked else finding)
            findings += found
        if any(finding.claim.quantities for finding in findings) or (findings and equalities[0].is_balance):
            self.context.label = None
        return self.examiner.feedback.outcome(findings, replace(self.equation, label=self.label))

    def _go_to_its_segment(self) -> None:
        """V = 35 − 10x = 0 seeks a zero, and may come long after the segment that its formula is from."""
        context, first = self.context, self.sides[0][0]
        is_a_search = len(self.sides) > 2 and e.is_nought(self.sides[-1][0]) and not self.equation.station
        if not is_a_search or not isinstance(first, e.Name) or not context.names.is_function(first.spelling):
            return
        formula, truth = next(self._equalities()), context.truth
        in_hand = context.measured(context.heading.settings)
        others = (places.along(truth, where.segment.joints) for where in truth.segments)
        for settings in filter(None, map(tuple, (in_hand, *others, places.whole_segments(truth)))):
            with suppress(OpenNameError, UnreadableError):
                finding = self._judged(replace(formula, only_in=settings))
                setting = finding.claim.scope.setting
                if finding.verdict is not Verdict.WRONG and finding.claim.is_in_x and setting:
                    if setting not in in_hand or context.spot:
                        context.enter(Heading(CutKind.RANGE, settings=(setting,)))
                    return

    def trials(self) -> Iterator[Finding]:
        """What each equality would earn, with nothing kept."""
        for equality in self._equalities():
            try:
                yield self._judged(equality)
            except (OpenNameError, UnreadableError):
                continue

    def holds(self) -> bool:
        first = next(self.trials(), None)
        return first is not None and first.verdict is not Verdict.WRONG

    def _judged(self, equality: Equality) -> Finding:
        return finding_on(equality, self.context, self.examiner.candidates)

    def _is_lone(self, side: Side) -> bool:
        node = side[0]
        is_an_unknown = isinstance(node, e.Name) and not self.context.names.is_constant(node.spelling)
        return is_an_unknown or isinstance(node, e.At)

    def _has_a_found_force(self) -> bool:
        """In F_BC = F_AB = 20, the force that is known is the working for the other."""
        names = [side[0] for side in self.sides if isinstance(side[0], e.Name)]
        meanings = [option.meaning for name in names for option in self.context.names.options(name.spelling)[:1]]
        return len(set(meanings)) > 1 and any(meaning in self.context.notebook.beliefs for meaning in meanings)

    def _equalities(self) -> Iterator[Equality]:
        equation, last = self.equation, self.sides[-1]
        unit = e.split_unit(last[0])[1]
        has_working = any(e.has(e.Terms, side[0]) and not e.signed_number(side[0]) for side in self.sides)
        is_balance = e.is_nought(last[0]) or e.is_nought(self.sides[0][0])
        pairs = list(self._pairs())
        is_a_list = sum(map(self._is_lone, self.sides)) > 1 and len(self.sides) > 2  # A_x = B_x = 0 is no one sum
        for left, right in pairs:
            yield Equality(
                left,
                right,
                None if is_a_list else self.label,
                equation.senses,
                equation.station,
                final_unit=unit,
                is_middle=right is not pairs[-1][1],
                has_working=has_working,
                is_balance=is_balance,
            )

    def _pairs(self) -> Iterator[tuple[Side, Side]]:
        """Each force that stands alone is held against every value; otherwise each later side against the first."""
        lone = [side for side in self.sides if self._is_lone(side)]
        others = [side for side in self.sides if not self._is_lone(side)]
        if len(self.sides) > 2 and lone and others and not has_unknowns(others[-1], self.context.names):
            yield from ((name, value) for value in others for name in lone)
            return
        first, second, *rest = self.sides
        yield first, second
        yield from ((second if e.is_nought(first[0]) else first, side) for side in rest)

    def _findings(self, equality: Equality) -> list[Finding]:
        if not self._is_lone(equality.left) or equality.station:
            return [self._judged(equality)]
        if any(e.has(e.Macaulay, reading) for reading in equality.right):
            return self._in_macaulay_brackets(equality)
        stretch = self._stretch
        settings = self.context.measured(list(places.along(self.context.truth, stretch))) if stretch else []
        segments = dict.fromkeys(setting.where for setting in settings)
        in_each = [replace(equality, only_in=tuple(s for s in settings if s.where is where)) for where in segments]
        if in_each:
            return [self._judged(each) for each in in_each]
        finding = self._judged(equality)
        return [finding, *self._in_other_segments(finding, equality)]

    def _in_other_segments(self, finding: Finding, equality: Equality) -> Iterator[Finding]:
        """A formula that is given no place of its own counts wherever it holds."""
        context, claim, heading = self.context, finding.claim, self.context.heading
        is_placed = heading.kind is CutKind.RANGE or (heading.settings and not context.sums_done)
        is_a_formula = claim.subject is not None and claim.subject.is_a_function and not finding.reversed
        is_bare = isinstance(claim.left, e.Name) and not context.names.joints_in(claim.left.spelling[1:])
        if finding.verdict is not Verdict.CORRECT or is_placed or not is_a_formula or not is_bare:
            return
        everywhere = tuple(places.whole_segments(context.truth))
        unplaced = replace(equality, left=(claim.left,), right=(claim.right,), only_in=everywhere)
        for other in claims_of(unplaced, context):
            signs = {quantity: context.notebook.arrows.usual(quantity) for quantity in other.named}
            is_another_formula = other.subject and other.subject.is_a_function and other.subject is not claim.subject
            if is_another_formula and other.holds(signs):
                yield Finding(Verdict.CORRECT, other, signs, is_working=finding.is_working)

    @property
    def _stretch(self) -> Joints:
        """All along which an internal force is said to have its formula."""
        first = self.sides[0][0]
        options = self.context.names.options(first.spelling) if isinstance(first, e.Name) else []
        is_a_function = any(isinstance(option.meaning, InternalName) and option.meaning.is_bare for option in options)
        return self.equation.stretch if is_a_function else ()

    def _in_macaulay_brackets(self, equality: Equality) -> list[Finding]:
        """Such a formula must hold along the whole beam, unless a range says where."""
        heading = self.context.heading
        stepped = tuple(reading for reading in equality.right if e.has(e.Macaulay, reading))
        plain = tuple(reading for reading in equality.right if reading not in stepped)
        cuts = places.whole_segments(self.context.truth)
        everywhere = [self._judged(replace(equality, right=stepped, only_in=(cut,))) for cut in cuts]
        if everywhere and all(finding.verdict is not Verdict.WRONG for finding in everywhere):
            return everywhere
        if not everywhere or (heading.firm and heading.settings):
            return [self._judged(equality)]
        as_brackets = self._judged(replace(equality, right=plain)) if plain else None
        return [as_brackets] if as_brackets and as_brackets.verdict is not Verdict.WRONG else everywhere

    def _keep(self, finding: Finding) -> None:
        context, claim = self.context, finding.claim
        if finding.verdict is Verdict.NOTE or finding.is_condition:
            return
        if claim.quantities and context.is_solved:
            context.sought = ()
        for spelling, options in finding.open_names.items():
            context.names.infer(spelling, options)
        if finding.verdict is not Verdict.WRONG and claim.quantities and (claim.label or not claim.subject):
            context.sums_done.append(claim.label)
        if claim.subject and claim.subject.kind is Kind.REACTION:
            context.last_key = context.line, "R"
        if claim.subject and claim.subject.where:
            context.last_key = context.line, claim.subject.key
            if isinstance(claim.left, e.Name) and claim.left.spelling[0] in "FS" and claim.subject.key == "V":
                context.topic = "V"
        if finding.verdict is Verdict.CORRECT and is_only_a_size(finding, context.notebook):
            context.notebook.written.append(Entry(finding, context.line, frozenset()))
        else:
            context.notebook.record(finding, context.line, next(iter(context.heading.bodies), context.line))


def _going_on_from(first: Finding, equality: Equality) -> Equality:
    """A later side has no label of its own, and stays at the cut where the first was found to be."""
    setting = first.claim.scope.setting
    is_placed = setting and setting.fixed and first.verdict is not Verdict.WRONG and first.claim.left in equality.left
    return replace(equality, label=None, only_in=(setting,) if setting and is_placed else ())
