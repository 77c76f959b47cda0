"""Lines that are not equations of equilibrium: assumptions, a student's own names, positions, and prose."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from tutor.exact.calculus import evaluate, name_of
from tutor.marking.algebra import Rough, Scope, literal, value_of
from tutor.marking.claims import Claim
from tutor.marking.echo import written
from tutor.marking.grammar import Call, Leaf, Node, references, split_unit
from tutor.marking.judge import Finding
from tutor.marking.lexicon import Constant, InternalName
from tutor.marking.marks import Outcome
from tutor.marking.places import Setting, at_position, whole_segments
from tutor.marking.readings import ways
from tutor.marking.statements import sense_named, split_label
from tutor.marking.tokens import UnreadableError, own_spelling, tokenise
from tutor.marking.truth import Quantity, World
from tutor.notation import tree as t
from tutor.notation.numbers import letter

if TYPE_CHECKING:
    from tutor.marking.marker import Marker

# Short words that could be spelt from joints' names.
_ENGLISH = re.compile(
    "a|an|and|as|at|be|by|for|from|get|he|hence|i|if|in|is|it|let|of|on|or|so|the|then|thus|to|we|now|also|but", re.I
)


def is_name(marker: Marker, word: str) -> bool:
    """Whether a word can be read as mathematics, as a name, a function or a unit."""
    try:
        tokens = tokenise("1 " + word, marker.examiner.lexicon, marker.notebook.own)[0][1:]
    except UnreadableError:
        return False
    forces = [token for token in tokens if token.meanings and not isinstance(token.meanings[0], Constant)]
    if len(word) == 1 and any(isinstance(token.meanings[0], Quantity) for token in forces):
        return False  # a lone C is compression sooner than the reaction at C
    return len(forces) <= 1 and len(tokens) <= (
        2 if word.islower() and forces and not any(x.kind == "f" for x in tokens) else 4
    )


def _is_english(marker: Marker, word: str) -> bool:
    spelt = any(same and isinstance(m, Quantity) and m.unknown for same, m in marker.examiner.lexicon.lookup(word))
    common = (bool(_ENGLISH.fullmatch(word)) and not word.isupper()) or word == "I"
    return word.isalpha() and not spelt and (common or (len(word) > 2 and not is_name(marker, word)))


def is_prose(marker: Marker, text: str) -> bool:
    """A sentence that happens to hold an equals sign. One that starts as an equation is never passed over."""
    words = re.findall(r"[^\W\d_]+", text)[:30]
    before = re.findall(r"[^\W\d_]+", text.partition("=")[0])
    return sum(_is_english(marker, word) for word in words) >= 3 and any(_is_english(marker, word) for word in before)


def without_lead_in(marker: Marker, text: str) -> str:
    """Drops the "So" or "By symmetry," before a statement."""
    if "=" not in text or split_label(text, partial(is_name, marker))[0]:
        return text
    if (match := re.match(r"([^=:Σ]*)(?::|(?=Σ))", text)) and re.search(r"[^\W\d_]{3}", match[1]):
        return text[match.end() :]
    cut = 0
    for match in re.finditer(r"([^\W\d_]+)(?:,\s*|\s+)(?![\s=*/^])", text.partition("=")[0] + "="):
        starts_a_word = not match.start() or text[match.start() - 1].isspace()
        if split_label(text[match.start() :], partial(is_name, marker))[0] and starts_a_word:
            return text[match.start() :]
        if (
            starts_a_word
            and (_is_english(marker, match[1]) or (cut and "," in match[0]))
            and match[1] not in ("sin", "cos", "tan")
        ):
            cut = match.end()
    return text[cut:]


def insist_on_equals(marker: Marker, text: str) -> None:
    """Mathematics with no equals sign is not passed over as prose."""
    if re.search(r"[0-9]", text) and not any(_is_english(marker, word) for word in re.findall(r"[^\W\d_]+", text)):
        try:
            tokens = tokenise(text, marker.examiner.lexicon, marker.notebook.own)[0]
        except UnreadableError:
            return
        if (
            len(tokens) > 1
            and any(token.kind == "n" for token in tokens)
            and any(token.kind in "q+-*/" for token in tokens)
        ):
            raise UnreadableError("no-equals")


def assumption(marker: Marker, text: str) -> Outcome | None:
    """As in "assume AB, AF compression" or "assume A_x left and M_A cw"."""
    if not re.match(r"(?i)\W*(?:(?:i|we|let'?s)\s+)?assum(e|ed|ing)\b", text) or "=" in text:
        return None
    truth, arrows, say = marker.examiner.truth, marker.notebook.arrows, marker.say
    waiting: list[Quantity | InternalName] = []
    said = []
    for word in re.findall(r"(?:counter|anti)-clockwise|[\w']+|[←-↻]", text)[1:]:
        meanings = [m for _, m in marker.examiner.lexicon.lookup(word.replace("_", "")) if not isinstance(m, Constant)]
        meanings = [m for m in meanings if isinstance(m, InternalName) or m.kind not in ("length", "size", "phantom")]
        if word.lower() in ("reversed", "opposite") and waiting:
            for quantity in _as_quantities(marker, waiting):
                arrows.settle(quantity, -arrows.usual(quantity))
            said.append(say("read.assume", forces=[meaning.math for meaning in waiting], sense=word.lower()))
            waiting = []
        elif (sense := sense_named(word)) and not (meanings and not waiting and len(word) == 1):
            bars = [q for q in truth.unknowns.values() if q.kind == "bar" and not marker.notebook.belief(q)]
            general = not waiting and sense in ("tension", "compression")
            for quantity in (q for q in (bars if general else waiting) if isinstance(q, Quantity)):
                if not (options := ways(quantity, sense, marker.reader.heading, truth.worlds[0])):
                    raise UnreadableError("assumption", text=word)
                if len(options) == 1:
                    arrows.settle(quantity, options[0])
            forces = say("read.all") if general else [meaning.math for meaning in waiting]
            said += [say("read.assume", forces=forces, sense=sense)] if forces else []
            waiting = []
        elif meanings and (not _ENGLISH.fullmatch(word) or word.isupper()):
            waiting.append(meanings[0])
        elif word.isupper() and len(word) == 2 and len(marker.examiner.headings.run_of_joints(word)) == 2:
            raise UnreadableError("member", text=word)
    return Outcome("note", say("read.assumed", senses=said)) if said else None


def _as_quantities(marker: Marker, meanings: list[Quantity | InternalName]) -> list[Quantity]:
    """An internal force's name is taken in the current segment."""
    truth, settings = marker.examiner.truth, marker.reader.heading.settings
    internal = [truth.internal(s.where, m.key) for m in meanings if isinstance(m, InternalName) for s in settings[:1]]
    return [meaning for meaning in meanings if isinstance(meaning, Quantity)] + internal


def zero_force_claim(marker: Marker, text: str) -> str | None:
    """A claim that BF and DG are zero-force members, as the equations that it stands for."""
    if (
        "=" in text
        or not re.search(r"(?i)\bzero[- ]force|\bzfm", text)
        or re.search(r"(?i)\b(not?|none|because|since|if|whether)\b|\?", text)
    ):
        return None
    bars = [
        bar for word in re.findall(r"\w[\w-]*", text) if word.isupper() and (bar := marker.examiner.headings.bar(word))
    ]
    return " = ".join([*(bar.name for bar in bars), "0"]) if bars else None


def definition(marker: Marker, sides: list[str], number: int) -> Outcome | None:
    """A name that the problem does not have, given a value: theta = 53.13, or tan(theta) = 4/3."""
    match = re.fullmatch(r"(?:(sin|cos|tan)\s*\(?\s*)?([^\W\d][\w']{0,15}?)\s*\)?", sides[0])
    if not match or (not match[1] and sides[0].endswith(")")):
        return None
    name, lexicon = own_spelling(match[2]), marker.examiner.lexicon
    is_angle = bool(match[1]) and match[2] in lexicon.problem.joints
    if name not in marker.notebook.own and not is_angle and _is_taken(marker, match[2], bare=not match[1]):
        return None
    nodes = _readable(marker, sides[1:])
    if not match[1] and len(nodes) == 1 and nodes[0] in references(nodes[0]):
        marker.aliases[match[2].replace("_", "")] = sides[-1]
        return Outcome("note", message=marker.say("line.own-name"))
    if not (nodes := [node for node in nodes if not references(node)]):
        raise UnreadableError("own-name", text=match[2])
    value = Call("a" + match[1], nodes[-1]) if match[1] else nodes[-1]
    own, varies = dict(marker.notebook.own), marker.reader.varies(value)
    if not varies and not _agree(marker, nodes):
        outcome = Outcome("wrong", message=marker.say("solving.general"), mistake="solving")
    else:
        outcome = Outcome("note", message=marker.say("line.own-name"))
    marker.notebook.own[name] = lambda scope: value_of(value, replace(scope, own=own, slip=""))
    marker.reader.varying = marker.reader.varying - {name} | ({name} if varies else set())
    left = t.Function(match[1], letter(name)) if match[1] else letter(name)
    return replace(outcome, read=(t.equals(left, *(written(node, {}) for node in nodes)),))


def _is_taken(marker: Marker, word: str, *, bare: bool) -> bool:
    """Whether a word names something in the problem, or looks as if it were meant to."""
    for same, meaning in marker.examiner.lexicon.lookup(word.replace("_", "")):
        spare = isinstance(meaning, Quantity) and meaning.key == "no-support" and not word[-1].islower()
        if (same or len(word) > 1) and not spare:
            return True
    if re.fullmatch(r"[FTR]_?[A-Z]\w?", word) and not word[-1].isdigit():
        return True
    return bare and len(own_spelling(word)) > 1 and _is_product(marker, word)


def _readable(marker: Marker, sides: list[str]) -> list[Node]:
    """A formula on the way, as in W = wL = 16, may use letters that the problem does not have."""
    nodes = []
    for side in sides[:-1]:
        with suppress(UnreadableError):
            nodes.append(marker.reader.sides(side)[0])
    return [*nodes, marker.reader.sides(sides[-1])[0]]


def _is_product(marker: Marker, word: str) -> bool:
    """Such as Fabsin32, which starts an equation rather than naming something new."""
    try:
        tokens = tokenise(word, marker.examiner.lexicon, marker.notebook.own)[0]
    except UnreadableError:
        return False
    return any(
        isinstance(m, Quantity) and m.unknown and len(token.text) > 1 for token in tokens for m in token.meanings[:1]
    )


def _agree(marker: Marker, nodes: list[Node]) -> bool:
    scope = replace(marker.reader.scope(), world=marker.examiner.truth.worlds[0])
    try:
        versions = [[_final(part, scope) for part in (node, split_unit(node)[0])] for node in nodes]
    except (ArithmeticError, ValueError):
        raise UnreadableError("value") from None
    return all(any(a.plus(b, -1).vanishes for a in first for b in versions[-1]) for first in versions[:-1])


def _final(node: Node, scope: Scope) -> Rough:
    value = (
        literal(node.token.text, final=True)
        if isinstance(node, Leaf) and node.token.kind == "n"
        else value_of(node, scope)
    )
    return Rough(value.value, value.slack + 0.002 * abs(value.value))


def _functions(marker: Marker) -> list[tuple[Setting, Quantity]]:
    truth = marker.examiner.truth
    settings = [s for s in marker.reader.heading.settings if not s.fixed] + whole_segments(truth)
    return [(s, truth.internal(s.where, key)) for s in settings for key in s.where.forces if key[0] in "VM"]


def position(marker: Marker, sides: list[str], number: int) -> Outcome | None:
    """x = 3.5: where the shear or the moment is zero, or a joint."""
    truth, reader = marker.examiner.truth, marker.reader
    name = own_spelling(sides[0])
    if (
        not truth.segments
        or name in marker.notebook.own
        or not re.fullmatch(r"[xs][0-9']?|theta", name)
        or name in truth.problem.given
    ):
        return None
    node = reader.sides(sides[-1])[0]
    if reader.varies(node) or references(node):
        return None
    at, read = reader.position(node, angle=name == "theta"), (t.equals(letter(name), written(node, {})),)
    verdict, slip = "wrong", None
    for setting, function in _functions(marker):
        here = partial(_on_path, setting, at)
        if not (spots := at_position(truth, here, among=[setting.where])):
            continue
        belief = marker.notebook.belief(function)
        joints = [
            evaluate(end, truth.worlds[0]) for edge in setting.where.segment.edges for end in (edge.start, edge.end)
        ]
        if all(_crosses(function.value, setting, here, w) for w in truth.worlds) or any(
            math.isclose(j, here(truth.worlds[0]), abs_tol=1e-9) for j in joints
        ):
            verdict, slip, reader.spot = "correct", None, tuple(spots)
            break
        if belief and belief.slip and all(_crosses(belief.value, setting, here, world) for world in truth.worlds):
            verdict, slip, reader.spot = "follows", belief.slip, tuple(spots)
    if verdict == "wrong":
        reader.spot = tuple(at_position(truth, at))
        if not marker.seeking_zero:
            return Outcome("note", read)
    marker.seeking_zero = False
    message = marker.say(
        {"correct": "line.correct", "follows": "line.follows", "wrong": "solving.position"}[verdict], line=slip or 0
    )
    return Outcome(verdict, read, message, "solving" if verdict == "wrong" else None, slip=slip)


def _on_path(setting: Setting, at: Callable[[World], float], world: World) -> float:
    return setting.origin(world) + setting.way * at(world)


def _crosses(function: Callable[[World], float], setting: Setting, at: Callable[[World], float], world: World) -> bool:
    step = 0.006 * abs(at(world)) + 0.001 * abs(setting.high(world) - setting.low(world))
    before, after = (
        function({**world, name_of(setting.where.segment.variable): at(world) + k * step}) for k in (-1, 1)
    )
    return before * after < 0


def condition(marker: Marker, claims: list[Claim]) -> Finding | None:
    """V = 0, or 35 − 10x = 0, written to find where a function vanishes rather than to say that it always does."""
    for claim in (
        claim for claim in claims if claim.scope.setting and not claim.scope.setting.fixed and not claim.label
    ):
        rows = [claim.row(world, {}) for world in claim.worlds]
        values = [row[None] for row in rows if row is not None]
        for setting, function in _functions(marker) if len(values) == len(rows) else ():
            if claim.scope.setting is None or setting.where is not claim.scope.setting.where:
                continue
            belief = marker.notebook.belief(function)
            if claim.subject is function and not any(value.value for value in values):
                sought = setting.where.zeros[function.key].found and (belief or marker.line_goes_on)
                finding = Finding("correct", claim) if sought else None
            elif claim.quantities:
                finding = None
            elif _proportional(values, [function.value(world) for world in claim.worlds]):
                finding = Finding("correct", claim)
            elif belief and belief.slip and _proportional(values, [belief.value(world) for world in claim.worlds]):
                finding = Finding("follows", claim, slip=belief.slip)
            else:
                finding = None
            if finding:
                marker.seeking_zero = True
                return replace(finding, is_condition=True)
    return None


def _proportional(values: list[Rough], function: list[float]) -> bool:
    top = max(range(len(function)), key=lambda i: abs(function[i]))
    if not function[top] or values[top].vanishes:
        return False
    ratio = values[top].times(Rough(1 / function[top]))
    return all(
        value.plus(ratio.times(Rough(f, 0.004 * abs(function[top]))), -1).vanishes
        for value, f in zip(values, function, strict=True)
    )
