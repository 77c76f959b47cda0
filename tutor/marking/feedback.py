"""What a teacher would write beside a line. It never gives the answer away."""

from dataclasses import dataclass

from tutor.marking.echo import written
from tutor.marking.grammar import Leaf
from tutor.marking.judge import Finding
from tutor.marking.places import Heading
from tutor.marking.repairs import Repair
from tutor.marking.statements import Statement
from tutor.marking.sums import RealSum
from tutor.marking.truth import Quantity
from tutor.notation import tree as t
from tutor.notation.senses import dimension, name
from tutor.notation.tree import Math
from tutor.rendering import reasons
from tutor.rendering.document import Text
from tutor.rendering.phrases import Phrases, run_on
from tutor.rendering.vocabulary import Vocabulary
from tutor.statics.forces import Force, FreeBody

_MARKS = {"up": "↑", "down": "↓", "left": "←", "right": "→", "ccw": "↺", "cw": "↻"}
_DETAILED = {
    *("missing-force.zero", "missing-force.component", "arm.couple", "sin-cos.component", "sign.internal"),
    *(
        "resultant.length",
        "resultant.half",
        "resultant.third",
        "resultant.middle",
        "solving.radians",
        "solving.arithmetic",
    ),
    *("sense.bar", "sense.pin", "sense.result", "sense.direction", "units.kind", "units.size", "units.mixed"),
    *(f"extra-force.{why}" for why in ("support", "no-support", "member", "outside", "twice", "couple")),
}


@dataclass(frozen=True)
class Feedback:
    words: Vocabulary
    say: Phrases

    def echo(self, statement: Statement, sides: list[Math]) -> Math:
        label, sense = statement.label, statement.sense
        head = (
            t.row(t.SUM, t.Name(label.kind, self._subscript(label.kind, label.sub)), t.Sign(":"), t.SPACE)
            if label
            else None
        )
        word = {"tension": "(T)", "compression": "(C)"}.get(sense, f"({sense})")
        mark = t.Sign(_MARKS.get(sense, sense)) if sense in _MARKS or len(sense) == 1 else t.Words(word)
        return t.row(head, t.joined(sides, t.EQUALS), *((t.SPACE, mark) if sense else ()))

    def _subscript(self, kind: str, sub: str) -> str:
        return (
            sub.upper()
            if kind == "M" and sub.upper() in self.words.problem.joints
            else sub.lower()
            if kind == "F" and len(sub) == 1
            else sub
        )

    @staticmethod
    def sides(finding: Finding) -> tuple[Math, Math]:
        claim = finding.claim
        left, right = (written(side, claim.scope.binding) for side in (claim.left, claim.right))
        if claim.unit is None:
            return left, right
        return left, t.row(t.Brackets(right) if t.is_sum(right) else right, written(Leaf(claim.unit), {}))

    def message(self, finding: Finding) -> Text:
        assumed = [self._assumed(quantity, finding.signs[quantity]) for quantity in finding.reversed]
        note = self.say("line.assumed", senses=assumed) if assumed else ()
        if finding.verdict == "correct":
            return run_on(self.say("line.correct"), note)
        if finding.verdict == "follows":
            return run_on(self.say("line.follows", line=finding.slip or 0), note)
        causes = [_capitalised(self._cause(repair, finding.real)) for repair in finding.repairs]
        subject = finding.claim.subject
        bare = subject and not finding.claim.scope.setting
        other = self.say("line.other-result", force=subject.math) if subject and bare else self.say("line.other")
        return run_on(self.say("line.lucky") if finding.lucky else (), *dict.fromkeys(causes or [other]))

    def _assumed(self, quantity: Quantity, sign: int) -> Text:
        if quantity.kind in ("bar", "reaction") and quantity.unknown:
            return self.say(
                f"line.assumed-{quantity.kind}", force=quantity.math, way=self.words.way(quantity.unknown, sign)
            )
        return self.say(
            "line.assumed-internal" if quantity.kind == "internal" else "line.assumed-pin", force=quantity.math
        )

    def _cause(self, repair: Repair, real: RealSum | None) -> Text:
        force, key = repair.force, f"{repair.kind}.{repair.detail}"
        is_moment = real is not None and real.sum.about is not None
        if key not in _DETAILED:
            key = f"{repair.kind}.{self._case(repair, is_moment)}"
        what = (repair.quantity.math,) if repair.quantity else self._force(force) if force else ()
        joint = (repair.quantity.joint if repair.quantity else "") or (force.joint if force else "") or ""
        point = (
            t.Name(real.sum.names[0])
            if real and real.sum.names
            else self.say("word.cut" if real and real.body.kind == "cut" else "word.point")
        )
        return self.say(key, force=what, joint=t.Name(joint), point=point, body=self.body(real.body) if real else ())

    def _case(self, repair: Repair, is_moment: bool) -> str:
        force = repair.force
        if repair.kind == "arm" and force is not None and self.words.problem.dimension == 2:
            return "horizontal" if not force.vector.y else "vertical" if not force.vector.x else "general"
        if repair.kind == "missing-force" and force is not None and not force.vector:
            return "couple"
        by_sum = repair.kind in ("sign", "unresolved", "missing-force", "extra-force")
        return ("moment" if is_moment else "force") if by_sum else "general"

    def _force(self, force: Force) -> Text:
        if force.unknown:
            return (name(force.unknown),)
        if force.resultant:
            load = force.resultant.run.load
            return self.say("word.distributed", start=self.words.joint(load.start), end=self.words.joint(load.end))
        size = self.words.style.datum(force.size, dimension(force))
        return self.say(
            "word.load" if force.vector else "word.couple", size=size, joint=self.words.joint(force.joint or "")
        )

    def body(self, body: FreeBody) -> Text:
        words = self.words
        if body.kind == "section":
            bars = [words.bar(force.unknown) for force in body.cut_bars if force.unknown]
            return words.say("check.section", side=reasons.side(words, body), bars=bars)
        if body.kind == "cut":
            return self.say("word.kept")
        return self.say(f"word.{body.kind}", joint=t.Name(body.joint), structure=words.noun, pieces=words.pieces(body))

    def heading(self, heading: Heading) -> Text:
        if heading.kind == "section" and len(heading.bodies) != 1:
            return self.say("read.section", bars=[self.words.bar(bar) for bar in heading.bars])
        if heading.kind == "part" and not (heading.bodies and self.words.problem.bodies):
            return self.say("read.part", joints=[t.Name(joint) for joint in heading.joints])
        if heading.kind == "point":
            return self.say("read.point", joint=t.Name(heading.joints[0]))
        return self.body(heading.bodies[0])


def _capitalised(text: Text) -> Text:
    return (text[0][:1].upper() + text[0][1:], *text[1:]) if text and isinstance(text[0], str) else text
