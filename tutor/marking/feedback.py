"""What a teacher would write beside a line. It never gives the answer away."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.errors import nearest
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.findings import Finding, Repair, Slips, Verdict
from tutor.marking.judging.headings import CutKind, Heading
from tutor.marking.marks import Outcome, worst
from tutor.marking.names.meanings import Constant, Meaning, typeset
from tutor.marking.names.table import Names
from tutor.marking.read_as import as_read
from tutor.marking.reading.statements import BodyKind, Equation, Label, Sense, Senses, Station
from tutor.marking.reading.vocabulary import SENSE_LETTERS
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import MOST_KNOWN_SIZES
from tutor.marking.truth import Kind, Quantity
from tutor.narration import reasons
from tutor.narration.document import Text
from tutor.narration.phrases import Filling, Phrases, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import dimension, name
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, FreeBodyKind
from tutor.statics.sums import Sum

_ARROWS = {"up": "↑", "down": "↓", "left": "←", "right": "→", "ccw": "↺", "cw": "↻"} | {
    arrow: arrow for arrow in "↗↖↘↙"
}
# Slips with one message for a sum of forces, and another for moments.
_BY_SUM = (SlipKind.SIGN, SlipKind.UNRESOLVED, SlipKind.MISSING_FORCE, SlipKind.EXTRA_FORCE)
_WITHOUT_A_MESSAGE = ("", "none", "no-effect")


def label_math(label: Label) -> Math:
    return t.row(t.SUM, t.Name("M" if label.of_moments else "F", "".join(label.joints) + label.axis))


@dataclass(frozen=True)
class Feedback:
    words: Vocabulary
    say: Phrases

    # Outcomes

    def right(self, read: Text, slips: Slips) -> Outcome:
        if slips:
            return Outcome(Verdict.FOLLOWS, read, self.say("line.follows", line=min(slips)), slips=slips)
        return Outcome(Verdict.CORRECT, read, self.say("line.correct"))

    def slip(self, repair: Repair, read: Text, **fields: Filling) -> Outcome:
        return Outcome(Verdict.WRONG, read, _capitalised(self._cause(repair, None, None, **fields)), repair.kind)

    def outcome(self, findings: Sequence[Finding], equation: Equation) -> Outcome:
        """Of a chain of equalities: that of its worst."""
        finding = worst(findings, lambda each: each.verdict)
        remarks = [self._misspelt(equation.senses), self._taken(findings), self._assumed(findings)]
        slip = finding.repairs[0].kind if finding.repairs else SlipKind.OTHER
        return Outcome(
            finding.verdict,
            (self._read_as(findings, equation),),
            run_on(self._message(finding), *remarks),
            mistake=slip if finding.verdict is Verdict.WRONG else None,
            slips=finding.slips,
            body=finding.body,
            culprits=tuple(repair.force for repair in finding.repairs if repair.force),
            quantities=frozenset(quantity for each in findings for quantity in each.claim.quantities),
            is_a_result=finding.claim.subject is not None,
            inferred=any(q.kind not in (Kind.PIN, Kind.COMPONENT) for each in findings for q in each.reversed),
        )

    def asking(self, spelling: str, names: Names) -> Text:
        """Which force a name is, if it could be several; otherwise what it is."""
        forces = [o.meaning.math for o in names.options(spelling) if isinstance(o.meaning, Quantity)]
        if forces and names.familiarity(spelling) is None:
            return self.say("unreadable.which", text=spelling, example=forces[0])
        known = [*(unknown.name for unknown in self.words.system.unknowns), *self.words.problem.symbols]
        near = nearest(spelling, known[:MOST_KNOWN_SIZES])
        if not near or len(spelling) == 1:
            return self.say("unreadable.letter", text=spelling)
        return self.say("unreadable.name", text=spelling, hint=self.say.word("unreadable.near", name=near))

    # How it was read

    def _read_as(self, findings: Sequence[Finding], equation: Equation) -> Math:
        pairs = list(dict.fromkeys(_sides(finding.claim) for finding in findings))
        first = pairs[0][0]
        sides = [
            first,
            *(left if left != first and i < len(pairs) - 1 else right for i, (left, right) in enumerate(pairs)),
        ]
        label = equation.label
        head = t.row(label_math(label), t.Sign(":"), t.SPACE) if label and label.firm else None
        marks = [part for sense in equation.senses.words for part in (t.SPACE, _mark(sense))]
        return t.row(head, t.joined(sides, t.EQUALS), *marks)

    def heading(self, heading: Heading) -> Text:
        if heading.kind is BodyKind.SECTION and len(heading.bodies) != 1:
            return self.say("read.section", bars=[self.words.bar(bar) for bar in heading.bars])
        if heading.kind is BodyKind.PART and not any(body.kind is FreeBodyKind.PART for body in heading.bodies[:1]):
            return self.say("read.part", joints=[t.Name(joint) for joint in heading.joints])
        if heading.kind is CutKind.POINT:
            return self.say("read.point", joint=t.Name(heading.joints[0]))
        return self.body(heading.bodies[0])

    def station(self, station: Station) -> Text:
        if station.distance is None and not station.joint:
            return self.say("read.middle")
        if station.distance is None:
            return self.say("read.point", joint=self.words.joint(station.joint))
        if station.joint:
            return self.say("read.from", distance=as_read(station.distance), joint=t.Name(station.joint))
        return self.say("read.point", joint=as_read(station.distance))

    def body(self, body: FreeBody) -> Text:
        words = self.words
        if body.kind is FreeBodyKind.SECTION:
            bars = [words.bar(force.unknown) for force in body.cut_bars if force.unknown]
            return words.say("check.section", side=reasons.side(words, body), bars=bars)
        if body.kind is FreeBodyKind.CUT:
            return self.say("word.kept")
        return self.say(f"word.{body.kind}", joint=t.Name(body.joint), structure=words.noun, pieces=words.pieces(body))

    # What was taken for granted

    def _misspelt(self, senses: Senses) -> Text:
        return self.say("line.misspelt", text=senses.misspelt, sense=str(senses.words[0])) if senses.misspelt else ()

    def _taken(self, findings: Sequence[Finding]) -> Text:
        guesses = {name: option.meaning for finding in findings for name, option in finding.claim.guesses.items()}
        taken = [self.say("line.taken-as", name=typeset(n), meaning=self._meaning(m)) for n, m in guesses.items()]
        return self.say("line.taken", names=taken) if taken and findings[0].verdict is not Verdict.NOTE else ()

    def _meaning(self, meaning: Meaning) -> Text:
        if isinstance(meaning, Quantity):
            return (meaning.math,)
        if not isinstance(meaning, Constant) or not meaning.dimension:
            return self.say("word.symbol")
        load = self._force(meaning.load) if meaning.load else ()
        return load if meaning.dimension == "force" else self.say(f"word.{meaning.dimension}", load=load)

    def _assumed(self, findings: Sequence[Finding]) -> Text:
        turned = {quantity: finding.signs[quantity] for finding in findings for quantity in finding.reversed}
        senses = [
            self._drawn(quantity, sign) for quantity, sign in turned.items() if quantity.kind is not Kind.COMPONENT
        ]
        return self.say("line.assumed", senses=senses) if senses else ()

    def _drawn(self, quantity: Quantity, sign: int) -> Text:
        if quantity.kind in (Kind.BAR, Kind.REACTION) and quantity.unknown:
            way = self.words.way(quantity.unknown, sign)
            return self.say(f"line.assumed-{quantity.kind}", force=quantity.math, way=way)
        key = "line.assumed-internal" if quantity.kind is Kind.INTERNAL else "line.assumed-pin"
        return self.say(key, force=quantity.math)

    # Why it is wrong

    def _message(self, finding: Finding) -> Text:
        if finding.verdict is Verdict.NOTE:
            if finding.claim.is_empty:
                return self.say("line.empty")
            return self.say("line.not-marked" if finding.claim.quantities else "line.no-force")
        if finding.verdict is not Verdict.WRONG:
            return self.right((), finding.slips).message
        return run_on(self.say("line.lucky") if finding.lucky else (), *dict.fromkeys(self._causes(finding)))

    def _causes(self, finding: Finding) -> Iterator[Text]:
        claim = finding.claim
        label = label_math(claim.label) if claim.label else ()
        for repair in finding.repairs:
            yield _capitalised(self._cause(repair, finding.body, finding.sum, label=label))
        if not finding.repairs:
            is_bare = claim.subject is not None and (not claim.scope.setting or claim.scope.setting.fixed)
            yield self.say("line.other-result", force=_sides(claim)[0]) if is_bare else self.say("line.other")

    def _cause(self, repair: Repair, body: FreeBody | None, sum_: Sum | None, **fields: Filling) -> Text:
        force, quantity = repair.force, repair.quantity
        case = self._case(repair, sum_) if repair.detail in _WITHOUT_A_MESSAGE else repair.detail
        joint = (quantity.joint if quantity else "") or (force.joint if force else "") or ""
        unnamed = self.say("word.cut" if body and body.kind is FreeBodyKind.CUT else "word.point")
        point = self.words.joint(sum_.names[0]) if sum_ and sum_.names else unnamed
        usual: dict[str, Filling] = {"force": self._culprit(repair), "joint": t.Name(joint), "point": point}
        return self.say(f"{repair.kind}.{case}", **usual | fields, body=self.body(body) if body else ())

    def _case(self, repair: Repair, sum_: Sum | None) -> str:
        """Which of its kind's sentences a slip takes, if it has none of its own."""
        force = repair.force
        if repair.kind is SlipKind.ARM and force is not None and self.words.problem.dimension == 2:
            if not force.vector.y:
                return "horizontal"
            return "general" if force.vector.x else "vertical"
        if repair.kind is SlipKind.MISSING_FORCE and force is not None and not force.vector:
            return "couple"
        if repair.kind in _BY_SUM:
            return "moment" if sum_ is not None and sum_.about is not None else "force"
        return "general"

    def _culprit(self, repair: Repair) -> Text:
        if repair.quantity:
            return (repair.quantity.math,)
        return self._force(repair.force) if repair.force else ()

    def _force(self, force: Force) -> Text:
        if force.unknown:
            return (name(force.unknown),)
        if whole := force.lumped:
            size, body = self.words.style.datum(force.size, "force"), self.words.by_joints(whole.patches[0].edge.body)
            return self.say("word.lumped", size=size, body=body)
        if force.resultant:
            load = force.resultant.run.load
            if load.is_lumped:
                return self.say("word.kept-part", body=self.words.by_joints(load.patches[0].edge.body))
            return self.say("word.distributed", start=self.words.joint(load.start), end=self.words.joint(load.end))
        size, joint = self.words.style.datum(force.size, dimension(force)), self.words.joint(force.joint or "")
        return self.say("word.load" if force.vector else "word.couple", size=size, joint=joint)


def _sides(claim: Claim) -> tuple[Math, Math]:
    """An inferred name stays as the student wrote it, and the message says what it was taken for."""
    binding = {
        name: meaning
        for name, meaning in claim.scope.binding.items()
        if getattr(name, "spelling", "") not in claim.guesses
    }
    left, right = as_read(claim.left, binding), as_read(claim.right, binding)
    if claim.unit is None:
        return left, right
    return left, t.row(t.Brackets(right) if t.is_sum(right) else right, as_read(claim.unit))


def _mark(sense: Sense) -> Math:
    if str(sense) in _ARROWS:
        return t.Sign(_ARROWS[str(sense)])
    letter = next((letter.upper() for letter, axial in SENSE_LETTERS.items() if axial is sense), sense)
    return t.Words(f"({letter})")


def _capitalised(text: Text) -> Text:
    return (text[0][:1].upper() + text[0][1:], *text[1:]) if text and isinstance(text[0], str) else text
