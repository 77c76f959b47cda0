"""Why a structure is determinate, indeterminate or unstable: the count, its rigidity and its supports."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from tutor.figures.movement import mechanism_figure
from tutor.model.problem import Problem
from tutor.narration.document import Figure, Panel, Paragraph, Section, SumRow, Sums, Text, sums, text_panel
from tutor.narration.phrases import Filling, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import name, own_letter
from tutor.notation.tree import Math
from tutor.solving.free_bodies import catalogue_of
from tutor.statics.assembly import building_order, linked_parts
from tutor.statics.cuts import hinge_of
from tutor.statics.determinacy import Classification
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.mechanism import Instability

_MOST_SPELLED_OUT = 5  # joints


def determinacy(words: Vocabulary, found: Classification, *, with_verdict: bool = True) -> Text:
    """The count of unknowns and equations, then what the geometry adds to it, then the verdict."""
    count = _count_of_pieces(words, found) if words.problem.bodies else _count_of_a_truss(words, found)
    if not with_verdict:
        return run_on(count, words.say("rigidity.neither"))
    held, key = _why_held(words, found), str(found.verdict)
    if found.verdict == "unstable":
        key = "unstable-count" if found.unknowns < found.equations else "unstable-rank"
    elif found.verdict == "determinate" and held:
        key = "shown"
    verdict = words.say(f"verdict.{key}", structure=words.noun, degree=found.redundants)
    return run_on(count, _rigidity(words, found), held, verdict)


def _is_one_body(problem: Problem) -> bool:
    return len(problem.bodies) == 1 and not problem.members


def _count_of_pieces(words: Vocabulary, found: Classification) -> Text:
    problem = words.problem
    return words.say(
        "count.one-body" if _is_one_body(problem) and not words.system.pins else "count.pieces",
        pieces=len(problem.bodies) + len(problem.members),
        unknowns=found.unknowns,
        equations=found.equations,
        reactions=found.reactions,
        structure=words.noun,
    )


def _count_of_a_truss(words: Vocabulary, found: Classification) -> Text:
    problem = words.problem
    m, r, j = _counting_letters(problem)
    unknowns, equations = t.Number(str(found.unknowns)), t.Number(str(found.equations))
    per_joint = t.row(t.Number(str(problem.dimension)), j)
    if found.unknowns == found.equations:
        test = t.equals(t.row(m, t.PLUS, r), per_joint, unknowns)
    else:
        relation = t.GREATER if found.unknowns > found.equations else t.LESS
        test = t.row(m, t.PLUS, r, t.EQUALS, unknowns, relation, per_joint, t.EQUALS, equations)
    return words.say(
        "count.truss", members=len(problem.members), reactions=found.reactions, joints=len(problem.joints), test=test
    )


def brief_determinacy(words: Vocabulary, found: Classification) -> Text:
    """The count in one sentence, for a structure that is determinate."""
    problem = words.problem
    if problem.bodies:
        key = "brief.one-body" if _is_one_body(problem) else "brief.pieces"
        pins = [words.joint(part) for part in words.system.pins]
        is_plain = problem.dimension == 2 and not problem.members and not words.system.links
        key = "brief.pieces-and-pins" if pins and is_plain else key
        return words.say(key, structure=words.noun, count=found.unknowns, pins=pins)
    m, r, j = _counting_letters(problem)
    counts = t.row(t.Number(str(len(problem.members))), t.PLUS, t.Number(str(found.reactions)))
    test = t.equals(t.row(m, t.PLUS, r), counts, t.row(t.Number(str(problem.dimension)), j))
    kind = found.assembly if found.assembly in ("simple", "compound", "complex") else "truss"
    return run_on(words.say(f"brief.{kind}", test=test), _linked(words) if kind == "compound" else ())


def _linked(words: Vocabulary) -> Text:
    """How the two parts of a compound truss are joined."""
    problem = words.problem
    if not (parts := linked_parts(problem)):
        return ()
    one, other = sorted("".join(joint for joint in problem.joints if joint in part) for part in parts)
    hinges = [words.say("brief.hinge", joint=t.Name(joint)) for joint in parts[0] & parts[1]]
    bars = [
        words.bar(bar)
        for bar in words.system.of_kind(UnknownKind.BAR)
        if not any(p.issuperset(bar.joints) for p in parts)
    ]
    key = "brief.linked" if len(parts[0]) <= _MOST_SPELLED_OUT else "brief.linked-halves"
    return words.say(key, one=t.Name(one), other=t.Name(other), links=[*hinges, words.say("brief.links", bars=bars)])


def _counting_letters(problem: Problem) -> tuple[Math, Math, Math]:
    """The letters for the numbers of members, reactions and joints."""
    return own_letter(problem, "m", "b"), own_letter(problem, "r", "c"), own_letter(problem, "j", "n")


def _rigidity(words: Vocabulary, found: Classification) -> Text:
    if not found.rigidity:
        return ()
    dimension = words.problem.dimension
    m, _, j = _counting_letters(words.problem)
    needed = t.row(t.Number(str(dimension)), j, t.MINUS, t.Number(str(3 * (dimension - 1))))
    key: str = found.assembly or found.rigidity
    if key == "not-rigid" and found.verdict == "indeterminate":
        return ()
    key = "held-by-supports" if key == "not-rigid" and found.verdict != "unstable" else key
    order = building_order(words.problem, words.problem.joints) if key == "over-rigid" else []
    relation = t.GREATER if found.rigidity == "over-rigid" else t.EQUALS
    fields: dict[str, Filling] = {"test": t.row(m, relation, needed)}
    if len(order) > 3:
        return words.say("rigidity.built-over", **_built_up(order), **fields, bars=_left_over(words, order))
    return words.say(f"rigidity.{key}", **fields)


def _built_up(order: Sequence[str]) -> dict[str, Filling]:
    return {"triangle": t.Name("".join(order[:3])), "joints": [t.Name(joint) for joint in order[3:]]}


def _left_over(words: Vocabulary, order: Sequence[str]) -> list[Math]:
    """The members that hold a joint to earlier ones, beyond the two that it needs."""
    place, spare = {joint: i for i, joint in enumerate(order)}, list[Math]()
    bars = sorted(
        words.system.of_kind(UnknownKind.BAR), key=lambda bar: sorted(map(place.__getitem__, bar.joints))[::-1]
    )
    for _, holding in groupby(bars, key=lambda bar: max(place[joint] for joint in bar.joints)):
        spare += map(words.bar, list(holding)[2:])
    return spare


def _simple_halves(words: Vocabulary, sides: Sequence[set[str]]) -> Text:
    """Why each half of a three-hinged truss is rigid, if it is a simple truss."""
    orders = [building_order(words.problem, side) for side in sides]
    if not orders or any(len(order) <= 3 for order in orders):
        return ()
    return words.say("rigidity.simple-halves", halves=[words.say("rigidity.half", **_built_up(o)) for o in orders])


def verdict_box(words: Vocabulary, found: Classification) -> Sums:
    text = words.say.word(f"verdict.box-{found.verdict}", degree=found.redundants)
    return sums(SumRow(answer=t.Words(text)))


def _why_held(words: Vocabulary, found: Classification) -> Text:
    """Why the supports of a stable plane structure are enough, where that can be seen without equations."""
    problem = words.problem
    if problem.dimension == 3 or found.verdict == "unstable":
        return ()
    is_rigid = found.rigidity in ("just-rigid", "over-rigid") or _is_one_body(problem)
    if is_rigid and found.reactions == 3 and not any(support.turns for support in problem.supports):
        return words.say("rigidity.three-reactions")
    is_on_two_pins = len(problem.pinned_joints) == len(problem.supports) == 2
    if found.verdict == "determinate" and is_on_two_pins and (hinge := _crown(words)) is not None:
        return _three_hinged(words, hinge)
    return ()


def _three_hinged(words: Vocabulary, hinge: str) -> Text:
    problem, pins = words.problem, words.problem.pinned_joints
    sides = [] if problem.bodies else [{*half.pins, hinge} for half in catalogue_of(words.system).halves]
    halves: list[Math] = [t.Name("".join(j for j in problem.joints if j in side)) for side in sides]
    joints: list[Math] = [t.Name(joint) for joint in (pins[0], hinge, pins[1])]
    return run_on(
        words.say("rigidity.named-halves", halves=halves) if len(halves) == 2 else (),
        _simple_halves(words, sides),
        words.say("rigidity.three-hinged", hinge=t.Name(hinge), joints=joints, structure=words.noun),
    )


def _crown(words: Vocabulary) -> str | None:
    """The one joint at which two rigid halves meet."""
    problem, system = words.problem, words.system
    if problem.bodies:
        is_in_two = len(problem.bodies) == 2 and not problem.members and len(problem.shared_joints) == 1
        return next(iter(problem.shared_joints)) if is_in_two else None
    hinges = {hinge_of(system, half) for half in catalogue_of(system).halves} - {None}
    return hinges.pop() if len(hinges) == 1 else None


def why_not(words: Vocabulary, found: Classification) -> Section:
    """Why statics cannot solve the structure: how it moves, or what it has to spare."""
    if found.instability is not None:
        return _unstable(words, found, found.instability)
    if found.reactions == 3 * (words.problem.dimension - 1):
        degree = words.say("redundant.internal", count=found.reactions, structure=words.noun)
    else:
        degree = words.say("redundant.degree", degree=found.redundants)
    text = run_on(degree, _what_to_remove(words, found))
    return Section((text_panel(Paragraph(text)),), words.say("title.indeterminate", structure=words.noun))


def _unstable(words: Vocabulary, found: Classification, instability: Instability) -> Section:
    say = words.say
    is_driven = instability.is_driven and len(words.problem.symbols) <= 1  # several might cancel
    texts = [
        _how_it_moves(words, instability),
        say("unstable.driven" if is_driven else "unstable.drawing", count=found.mechanisms),
    ]
    if found.redundants and instability.reason != "critical":
        texts.append(say("unstable.also-redundant", count=found.redundants))
    figure = Figure(partial(mechanism_figure, words.problem, words.style, instability), say("describe.mechanism"))
    panel = Panel(tuple((Paragraph(text),) for text in texts), figure)
    return Section((panel,), say("title.unstable", structure=words.noun))


def _what_to_remove(words: Vocabulary, found: Classification) -> Text:
    """What would leave the structure determinate."""
    say, bars = words.say, words.system.of_kind(UnknownKind.BAR)
    others = [unknown for unknown in found.alternatives if unknown not in found.removable]
    spare = [bar for bar in bars if bar in (*found.removable, *others)] if found.redundants == 1 else []
    if spare and len(spare) == len(bars):
        return say("redundant.any-bar", count=len(bars))
    if len(spare) > 1 and words.problem.dimension == 3:  # where a list of reactions to let go says little
        return say("redundant.one-of", bars=[words.bar(bar) for bar in spare])
    rings = [say("redundant.ring", body=words.body(body)) for body in found.rings]
    remove = say("redundant.remove", items=[*rings, *_redundants(words, found.removable, "word.and")])
    instead = say.listed(_redundants(words, others, "word.or"), "word.or")
    return run_on(remove, say("redundant.instead", items=instead) if others else ())


def _redundants(words: Vocabulary, unknowns: Sequence[Unknown], last: str) -> list[Text]:
    """The unknowns as items of a list. The bars share one, so that the word "member" is said once."""
    say, bars = words.say, [words.bar(unknown) for unknown in unknowns if unknown.kind is UnknownKind.BAR]
    others = [
        say(f"redundant.{u.kind}", bar=words.bar(u), force=name(u)) for u in unknowns if u.kind is not UnknownKind.BAR
    ]
    if not bars:
        return others
    key = "redundant.bars" if len(bars) > 1 and last == "word.and" else "redundant.bar"
    return [say(key, bar=say.listed(bars, last), force=t.NOUGHT), *others]


def _how_it_moves(words: Vocabulary, instability: Instability) -> Text:
    joints: list[Math] = [t.Name(joint) for joint in instability.joints]
    point = joints[0] if joints else t.NOUGHT
    if instability.point is not None and not joints:
        point = words.vector(instability.point)
    key: str = instability.reason
    if instability.reason == "flat-joint" and words.problem.dimension == 3:
        key = "flat-joint-in-space"
    elif instability.reason == "folds" and not joints:
        key = "moves"
    return words.say(
        f"unstable.{key}",
        joints=joints,
        point=point,
        panel=t.Name("".join(instability.joints)),
        structure=words.noun,
    )
