"""Go through a student's work line by line."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

from tutor.marking import asides
from tutor.marking.claims import Claim
from tutor.marking.cleaning import clean
from tutor.marking.echo import written
from tutor.marking.feedback import Feedback
from tutor.marking.grammar import references
from tutor.marking.judge import Finding, Judge
from tutor.marking.lexicon import Lexicon
from tutor.marking.marks import Mark, Outcome
from tutor.marking.notebook import Notebook
from tutor.marking.phrasing import is_background, rephrased
from tutor.marking.places import RANGE, Heading, Headings, at_joint, at_position, in_range
from tutor.marking.readings import Interpreter
from tutor.marking.repairs import Repair
from tutor.marking.statements import Label, Statement, split_label, statements
from tutor.marking.sums import Candidates
from tutor.marking.tokens import UnreadableError
from tutor.marking.truth import Truth
from tutor.notation import tree as t
from tutor.notation.numbers import letter
from tutor.problem.model import Problem
from tutor.problem.values import GREEK
from tutor.rendering.phrases import Phrases
from tutor.rendering.vocabulary import Vocabulary

MAX_LINE = 600
_BULLET = re.compile(
    r"(?i)^\s*(?:\(?[0-9]{1,2}[.)](?=\s)|\(?[a-h]\)(?=\s)|[*>!](?=\s)|step\s*[0-9]+[.:]?|(?:eq\.?\s*)?\([0-9]{1,2}\):)\s*"
)
_AT = re.compile(
    r"(?i)^(?:(?:internal forces|section|cut)\s+)?(?:at|when|(just left of|just right of))\s+"
    r"(?:[xsθ]\s*=\s*)?([^:,=]+?)\s*(?:[:,]|$)"
)


class Examiner:
    """All that can be prepared for a problem before any work is seen."""

    def __init__(self, problem: Problem, templates: Path | None = None) -> None:
        self.truth = Truth(problem)
        self.lexicon, self.headings = Lexicon(self.truth), Headings(self.truth)
        self.candidates = Candidates(self.truth, self.headings)
        self.feedback = Feedback(Vocabulary(self.truth.system, Phrases(templates)), Phrases(templates, "feedback.yaml"))


@dataclass
class Marker:
    """One pass through the work. On the lines in `strict`, no undeclared sense is inferred."""

    examiner: Examiner
    strict: frozenset[int] = frozenset()
    notebook: Notebook = field(default_factory=Notebook)
    label: Label | None = None  # left at the end of the line before
    last_side: str = ""  # of the line before, for a line that starts with "="
    broken_cut: int = 0  # the line of a section that does not separate the truss
    seeking_zero: bool = False  # an equation for a position has been written
    line_goes_on: bool = False
    aliases: dict[str, str] = field(default_factory=dict)  # the student's own names for forces

    @cached_property
    def reader(self) -> Interpreter:
        return Interpreter(self.examiner.truth, self.examiner.lexicon, self.notebook)

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.examiner.truth, self.examiner.candidates, self.notebook)

    @property
    def say(self) -> Phrases:
        return self.examiner.feedback.say

    def mark(self, number: int, line: str) -> Mark:
        self.judge.may_infer = number not in self.strict
        outcomes: list[Outcome] = []
        text = line.partition("#")[0]
        try:
            if len(text) > MAX_LINE:
                raise UnreadableError("too-long")
            self._read(rephrased(_BULLET.sub("", clean(text)), self.examiner.lexicon, self.aliases), number, outcomes)
        except UnreadableError as error:
            outcomes.append(Outcome("unreadable", message=self.say(f"unreadable.{error.key}", **error.fields)))
        return Mark.of(number, line, outcomes, self.reader.heading)

    def _read(self, text: str, number: int, outcomes: list[Outcome]) -> None:
        if is_background(text):
            outcomes.append(Outcome("note", message=self.say("line.not-marked")))
            return
        text = self._heading(text, number, outcomes)
        if aside := asides.assumption(self, text):
            outcomes.append(aside)
            return
        text = asides.zero_force_claim(self, text) or text
        found, left_over = statements(asides.without_lead_in(self, text), partial(asides.is_name, self))
        carried, self.label = self.label, left_over or (self.label if not text else None)
        if left_over and not found:
            outcomes.append(Outcome("note", (t.row(t.SUM, t.Name(left_over.kind, left_over.sub), t.EQUALS, t.NOUGHT),)))
        for i, statement in enumerate(found):
            if len(statement.sides) == 1 and not statement.label:
                asides.insist_on_equals(self, statement.sides[0])
                continue
            self.line_goes_on = i < len(found) - 1
            statement = replace(statement, label=statement.label or (carried if not i else None))
            try:
                outcomes.append(self._statement(statement, number))
            except UnreadableError:
                if not asides.is_prose(self, text):
                    raise

    def _enter(self, heading: Heading, number: int) -> None:
        self.reader.heading = self.judge.heading = heading
        self.judge.heading_used = False
        self.reader.spot, self.label, self.broken_cut = (), None, number if heading.fault else 0

    def _heading(self, text: str, number: int, outcomes: list[Outcome]) -> str:
        """Takes in a heading at the start of a line, or a range anywhere in it, and returns the rest."""
        feedback, truth = self.examiner.feedback, self.examiner.truth
        span = RANGE.search(text) if truth.segments else None
        rest = (
            text
            if span is None
            else f"{text[: span.start()].rstrip(' ,(')}:{text[span.end() :].lstrip(' ,:)')}".strip(": ")
        )
        head, tail = re.match(r"((?:[^:=Σ](?!\bsum\b))*)[:]?(.*)", rest, re.S | re.I).groups()  # type: ignore[union-attr]
        is_label = split_label(rest, partial(asides.is_name, self))[0] is not None
        ends_head = not tail.startswith("=") and not is_label and not re.match(r"(?i)\s*(assum|zero)", head)
        heading = self.examiner.headings.read(head) if ends_head else None
        if heading is not None:
            self._enter(heading, number)
            fault = (
                Outcome("wrong", feedback.heading(heading), self.say("line.not-separated"), "other", "cut")
                if heading.fault
                else None
            )
            outcomes.append(fault or Outcome("note", feedback.heading(heading)))
            rest = tail
        if span is not None:
            outcomes.append(self._range(span, text, heading, number))
        elif heading is None and truth.segments and (match := _AT.match(rest)):
            rest = self._at(match, rest, number, outcomes)
        return rest.strip(" ,:")

    def _range(self, span: re.Match[str], text: str, heading: Heading | None, number: int) -> Outcome:
        name = GREEK.get(span["name"], span["name"].lower())
        limits = [
            span["low"].lstrip("(") if span["low"].count("(") > span["low"].count(")") else span["low"],
            span["high"].rstrip("."),
        ]
        limits[1] = limits[1].rstrip(")") if limits[1].count(")") > limits[1].count("(") else limits[1]
        nodes = [self.reader.sides(limit)[0] for limit in limits]
        low, high = (self.reader.position(node, angle=name in ("theta", "phi")) for node in nodes)
        current = heading or (
            self.reader.heading
            if self.reader.heading.kind == "part" and self.examiner.truth.problem.kind == "frame"
            else None
        )
        among = list(dict.fromkeys(setting.where for setting in current.settings)) if current else []
        last = list(self.examiner.truth.problem.joints)[-1]
        backward = bool(re.search(rf"(?i)from\s+(the\s+)?(right|{re.escape(last)}\b)", text))
        find = partial(in_range, self.examiner.truth, low, high, backward=backward, own_name=len(name) == 2)
        settings = find(among) or find([])
        self._enter(Heading("segment", settings=tuple(settings)), number)
        read = (t.row(written(nodes[0], {}), t.LESS, letter(name), t.LESS, written(nodes[1], {})),)
        return (
            Outcome("note", read)
            if settings
            else Outcome("wrong", read, self.say("line.no-segment"), "other", "segment")
        )

    def _at(self, match: re.Match[str], text: str, number: int, outcomes: list[Outcome]) -> str:
        """A position that leads a line holds for that line; one on a line of its own is a heading."""
        truth, joint = self.examiner.truth, self.examiner.headings.joint(match[2])
        side = 0 if not match[1] else -1 if "left" in match[1].lower() else 1
        try:
            node = None if joint else self.reader.sides(match[2])[0]
            angle = "°" in match[2] or "θ" in match[0]
            settings = (
                at_joint(truth, joint or "", side)
                if node is None
                else at_position(truth, self.reader.position(node, angle=angle), side)
            )
        except UnreadableError:
            return text
        if not settings:
            return text
        if not text[match.end() :].strip():
            self._enter(Heading("point", settings=tuple(settings), joints=(joint or "",)), number)
        self.reader.spot = tuple(settings)
        outcomes.append(
            Outcome("note", self.say("read.point", joint=t.Name(joint or "") if node is None else written(node, {})))
        )
        return text[match.end() :]

    def _statement(self, statement: Statement, number: int) -> Outcome:
        sides = [*statement.sides, *["0"] * (len(statement.sides) == 1)]
        sides[0] = sides[0] or self.last_side
        if len(worked_out := [side for side in sides if "∫" not in side]) < 2:
            self.last_side = sides[0]
            return Outcome("note", message=self.say("line.not-marked"))
        sides = worked_out
        if not statement.label and (
            aside := asides.definition(self, sides, number) or asides.position(self, sides, number)
        ):
            return aside
        self.reader.seen_from = self._piece(statement.on)
        findings = self._chain(sides, statement, number)
        self.seeking_zero |= self.line_goes_on and bool(re.fullmatch(r"(?i)B?M_?m(ax|in)", sides[0]))
        self.last_side = sides[0] if references(findings[0].claim.left) else sides[-1]
        pairs = [self.examiner.feedback.sides(finding) for finding in findings]
        shown = [
            pairs[0][0],
            *(left if left != pairs[0][0] and i < len(pairs) - 1 else right for i, (left, right) in enumerate(pairs)),
        ]
        if findings[0].claim.subject and not references(self.reader.sides(sides[0])[0]) and len(shown) == 2:
            shown.reverse()
        read = self.examiner.feedback.echo(statement, shown)
        worst = min(findings, key=lambda finding: ("wrong", "follows", "correct").index(finding.verdict))
        worst = replace(
            worst, reversed=worst.reversed or findings[0].reversed, signs={**findings[0].signs, **worst.signs}
        )
        return Outcome.of(worst, (read,), self.examiner.feedback.message(worst), findings)

    def _piece(self, name: str) -> Heading:
        """The free body on which a pin force is said to act: the one named, or else the one in hand."""
        return (self.examiner.headings.read(f"piece {name}") or Heading()) if name else self.reader.heading

    def _chain(self, sides: list[str], statement: Statement, number: int) -> list[Finding]:
        """In a = b = c, each later side is held against the first."""
        findings: list[Finding] = []
        for side in sides:
            self.reader.sides(side)
        for i in range(1, len(sides)):
            last = i == len(sides) - 1
            lone = not last and bool(found := references(node := self.reader.sides(sides[i])[0])) and found[0] is node
            left, right = (sides[i], sides[-1]) if lone else (sides[0], sides[i])
            left, right = (right, sides[-1]) if left == "0" and not last and not lone else (left, right)
            loose = not (last or lone)
            label = statement.label if not findings else None
            claims = self.reader.claims(left, right, label, statement.sense, loose=loose, unit_from=sides[-1] * loose)
            findings.append(self._judged(claims, left, right, statement, number))
            self.judge.record(findings[-1], number)
        return findings

    def _judged(self, claims: list[Claim], left: str, right: str, statement: Statement, number: int) -> Finding:
        if not claims and statement.sense and (claims := self.reader.claims(left, right, None, "")):
            repair = Repair("sense", "direction", quantity=claims[0].quantities[0])
            return Finding("wrong", claims[0], next(self.notebook.arrows.options(claims[0].named)), repairs=(repair,))
        if not any(claim.computable for claim in claims):
            raise UnreadableError("value" if claims else "off-structure")
        finding = self.judge.finding(claims)
        if finding.verdict == "wrong" and (condition := asides.condition(self, claims)):
            return condition
        left_out = {
            repair.force.unknown for repair in finding.repairs if repair.force and repair.kind == "missing-force"
        }
        if finding.repairs and len(left_out) == len(finding.repairs) and left_out <= set(self.reader.heading.uncut):
            return replace(finding, verdict="follows", repairs=(), slip=self.broken_cut)
        return finding
