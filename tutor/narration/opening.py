"""How a solution opens: the determinacy argument and the plan."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from tutor.figures.movement import mechanism_figure
from tutor.model.problem import Problem
from tutor.narration.document import Figure, Panel, Paragraph, Section, SumRow, Sums, Text, sums, text_panel
from tutor.narration.phrases import Field, joined, run_on
from tutor.narration.reasons import parting_hinge
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import name, own_letter
from tutor.notation.tree import Math
from tutor.solving.free_bodies import catalogue_of
from tutor.solving.solution import Solution
from tutor.solving.steps import Rule, Step, StepKind
from tutor.statics.assembly import building_order, linked_parts
from tutor.statics.cuts import hinge_of
from tutor.statics.determinacy import Classification
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.mechanism import Instability

_MAGNIFIED = 10
_MOST_SPELLED_OUT = 5  # joints
_GOES_WITHOUT_SAYING = ("some-reactions", "together")


def determinacy(words: Vocabulary, found: Classification, *, with_verdict: bool = True) -> Text:
    problem, say = words.problem, words.say
    relation = "equal" if found.unknowns == found.equations else "more" if found.unknowns > found.equations else "fewer"
    sign = {"equal": t.EQUALS, "more": t.GREATER, "fewer": t.LESS}[relation]
    left, right = t.Number(str(found.unknowns)), t.Number(str(found.equations))
    if problem.bodies:
        pins = words.system.pins
        key = "count.one-body" if len(problem.bodies) == 1 and not problem.members and not pins else "count.pieces"
        count = say(
            key,
            pieces=len(problem.bodies) + len(problem.members),
            unknowns=found.unknowns,
            equations=found.equations,
            reactions=found.reactions,
            structure=words.noun,
        )
    else:
        m, r, j = _counting_letters(problem)
        joints = t.row(t.Number(str(problem.dimension)), j)
        test = t.row(
            m,
            t.PLUS,
            r,
            t.EQUALS,
            left,
            sign,
            joints,
            *(() if relation == "equal" else (t.EQUALS, right)),
        )
        test = t.equals(t.row(m, t.PLUS, r), joints, left) if relation == "equal" else test
        count = say(
            "count.truss",
            members=len(problem.members),
            reactions=found.reactions,
            joints=len(problem.joints),
            test=test,
        )
    if not with_verdict:
        return run_on(count, say("rigidity.neither"))
    verdict = (
        found.verdict if found.verdict != "unstable" else "unstable-count" if relation == "fewer" else "unstable-rank"
    )
    held = _held(words, found)
    verdict = "shown" if held and verdict == "determinate" else verdict
    return run_on(
        count, _rigidity(words, found), held, say(f"verdict.{verdict}", structure=words.noun, degree=found.redundants)
    )


def brief_determinacy(words: Vocabulary, found: Classification) -> Text:
    """Of a structure that is determinate."""
    problem = words.problem
    if problem.bodies:
        pieces = len(problem.bodies) + len(problem.members)
        key = "brief.one-body" if pieces == 1 else "brief.pieces"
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


def signs(words: Vocabulary, solution: Solution, *, has_flips: bool) -> Text:
    """What the arrows assume, and once for all what a negative result means."""
    conventions, say = words.problem.conventions, words.say
    has_bars = any(unknown.kind is UnknownKind.BAR for unknown in solution.values)
    flips = run_on(
        say(
            f"brief.flip-{conventions.assume}" if has_bars else "brief.flip",
            kinds=len({u.kind for u in solution.values}),
        ),
        say(f"brief.{conventions.negatives}"),
    )
    assumed = say(f"brief.assume-{conventions.assume}") if has_bars else ()
    return run_on(assumed, flips if has_flips else (), _superscripts(words, solution))


def _superscripts(words: Vocabulary, solution: Solution) -> Text:
    marked = sorted((u for u in solution.values if u.superscript), key=lambda unknown: not solution.values[unknown])
    if not marked:
        return ()
    fields = {"force": name(marked[0]), "joint": t.Name(marked[0].joints[0])}
    return words.say("brief.on-piece", body=words.target(marked[0], None), **fields)


def _counting_letters(problem: Problem) -> tuple[Math, Math, Math]:
    """For the numbers of members, reactions and joints."""
    return own_letter(problem, "m", "b"), own_letter(problem, "r", "c"), own_letter(problem, "j", "n")


def _rigidity(words: Vocabulary, found: Classification) -> Text:
    if not found.rigidity:
        return ()
    dimension = words.problem.dimension
    m, _, j = _counting_letters(words.problem)
    needed = t.row(t.Number(str(dimension)), j, t.MINUS, t.Number(str(3 * (dimension - 1))))
    key = found.assembly or found.rigidity
    if key == "not-rigid" and found.verdict == "indeterminate":
        return ()
    key = "held-by-supports" if key == "not-rigid" and found.verdict != "unstable" else key
    order = building_order(words.problem, words.problem.joints) if key == "over-rigid" else []
    relation = t.GREATER if found.rigidity == "over-rigid" else t.EQUALS
    fields: dict[str, Field] = {"test": t.row(m, relation, needed)}
    if len(order) > 3:
        return words.say("rigidity.built-over", **_built_up(order), **fields, bars=_left_over(words, order))
    return words.say(f"rigidity.{key}", **fields)


def _built_up(order: Sequence[str]) -> dict[str, Field]:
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


def _held(words: Vocabulary, found: Classification) -> Text:
    """Why the supports of a stable plane structure are enough, where that can be seen without equations."""
    problem = words.problem
    if problem.dimension == 3 or found.verdict == "unstable":
        return ()
    is_rigid = found.rigidity in ("just-rigid", "over-rigid") or (len(problem.bodies) == 1 and not problem.members)
    if is_rigid and found.reactions == 3 and not any(support.turns for support in problem.supports):
        return words.say("rigidity.three-reactions")
    pins = problem.pinned_joints
    if found.verdict != "determinate" or len(pins) != 2 or len(problem.supports) != 2:
        return ()
    if (hinge := _crown(words)) is None:
        return ()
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
    say = words.say
    if (instability := found.instability) is not None:
        is_driven = instability.is_driven and len(words.problem.symbols) <= 1  # several might cancel
        is_news = found.redundants and instability.reason != "critical"
        blocks = [
            Paragraph(_instability(words, instability)),
            Paragraph(say("unstable.driven" if is_driven else "unstable.drawing", count=found.mechanisms)),
        ]
        blocks += [Paragraph(say("unstable.also-redundant", count=found.redundants))] if is_news else []
        figure = Figure(partial(mechanism_figure, words.problem, words.style, instability), say("describe.mechanism"))
        return Section(
            (Panel(tuple((block,) for block in blocks), figure),), say("title.unstable", structure=words.noun)
        )
    options = [say("redundant.ring", body=words.body(body)) for body in found.rings]
    options += _redundants(words, found.removable, "word.and")
    others = [unknown for unknown in found.alternatives if unknown not in found.removable]
    bars = words.system.of_kind(UnknownKind.BAR)
    spare = [bar for bar in bars if bar in (*found.removable, *others)] if found.redundants == 1 else []
    if spare and len(spare) == len(bars):
        cure = say("redundant.any-bar", count=len(bars))
    elif len(spare) > 1 and words.problem.dimension == 3:  # where a list of reactions to let go says little
        cure = say("redundant.one-of", bars=[words.bar(bar) for bar in spare])
    else:
        instead = say.listed(_redundants(words, others, "word.or"), "word.or")
        cure = run_on(say("redundant.remove", items=options), say("redundant.instead", items=instead) if others else ())
    is_internal = found.reactions == 3 * (words.problem.dimension - 1)
    inside = say("redundant.internal", count=found.reactions, structure=words.noun) if is_internal else ()
    text = run_on(inside or say("redundant.degree", degree=found.redundants), cure)
    return Section((text_panel(Paragraph(text)),), say("title.indeterminate", structure=words.noun))


def _redundants(words: Vocabulary, unknowns: Sequence[Unknown], last: str) -> list[Text]:
    """The word "member" is said once."""
    say, bars = words.say, [words.bar(unknown) for unknown in unknowns if unknown.kind is UnknownKind.BAR]
    others = [
        say(f"redundant.{u.kind}", bar=words.bar(u), force=name(u)) for u in unknowns if u.kind is not UnknownKind.BAR
    ]
    if not bars:
        return others
    key = "redundant.bars" if len(bars) > 1 and last == "word.and" else "redundant.bar"
    return [say(key, bar=say.listed(bars, last), force=t.NOUGHT), *others]


def _instability(words: Vocabulary, instability: Instability) -> Text:
    joints: list[Math] = [t.Name(joint) for joint in instability.joints]
    point = (
        words.vector(instability.point)
        if instability.point is not None and not joints
        else joints[0]
        if joints
        else t.NOUGHT
    )
    reason = instability.reason + "-in-space" * (instability.reason == "flat-joint" and words.problem.dimension == 3)
    reason = "moves" if reason == "folds" and not joints else reason
    return words.say(
        f"unstable.{reason}",
        joints=joints,
        point=point,
        panel=t.Name("".join(instability.joints)),
        structure=words.noun,
    )


def plan(words: Vocabulary, solution: Solution) -> Text:
    problem, say = words.problem, words.say
    steps = [step for step in solution.steps if step.kind is not StepKind.CHECK]
    clauses = _clauses(words, steps)
    places = [words.joint(joint) for joint in problem.find.sections]
    is_substituted = words.brief and solution.segments and not solution.by_areas
    clauses += [say("plan.cut-at", joints=places)] if solution.sections and not is_substituted else []
    if solution.segments:
        clauses.append(say("plan.areas") if solution.by_areas else say("plan.segments", count=len(solution.segments)))
    clauses += [say("plan.put-in", joints=places)] if solution.sections and is_substituted else []
    route = say("plan.route", steps=joined(clauses, *say("word.then"), " "))
    links = [
        say("plan.two-force", body=words.body(body), line=t.Name("".join(ends)))
        for body, ends in words.system.links.items()
    ]
    if problem.bodies and (bars := [words.bar(u) for u in words.system.of_kind(UnknownKind.BAR) if not u.body]):
        links.append(say("plan.bars", bars=bars))
    remarks = [
        say(f"plan.{key}", structure=words.noun)
        for key in _remarks(solution, steps)
        if not (words.brief and key in _GOES_WITHOUT_SAYING)
    ]
    return run_on(*links, *remarks, route if 0 < len(clauses) <= 7 else () if clauses else say("plan.none-zero"))


def _clauses(words: Vocabulary, steps: list[Step]) -> list[Text]:
    clauses, taken = list[Text](), set[Text]()
    for kind, run in groupby(steps, key=lambda step: step.kind):
        group = list(run)
        pieces = list(dict.fromkeys(piece for step in group for piece in words.pieces(step.body)))
        if kind == "part":
            key = "plan.pieces-again" if taken >= set(pieces) else "plan.pieces"
            clause, pins = words.say(key, pieces=pieces), words.pins(group[0].body) if len(group) == 1 else []
            clauses.append(words.say("plan.with-pins", piece=clause, pins=pins) if pins else clause)
            taken.update(pieces)
        else:
            clauses.append(_clause(words, group))
    return [clause for clause in clauses if clause]


def _clause(words: Vocabulary, steps: list[Step]) -> Text:
    say, kind = words.say, steps[0].kind
    if kind is StepKind.ZERO_FORCE:
        return () if steps[0].equations[0].rule is Rule.NO_AXIAL_LOAD else say("plan.zero-force")
    if kind is StepKind.SYMMETRY:
        return say("plan.symmetry")
    if kind is StepKind.JOINT:
        order = [step.body.joint for step in steps]
        joints = [
            say("title.again", title=t.Name(joint)) if joint in order[:i] else (t.Name(joint),)
            for i, joint in enumerate(order)
        ]
        return say("plan.pins" if words.problem.bodies else "plan.joints", joints=joints)
    if kind is StepKind.SECTION:
        hinges = [parting_hinge(words, step) for step in steps]
        if all(hinges):
            return say("plan.hinge", joints=[t.Name(hinge or "") for hinge in dict.fromkeys(hinges)])
        cuts = list(dict.fromkeys(tuple(f.unknown for f in step.body.cut_bars if f.unknown) for step in steps))
        key = {1: "section", 2: "two-sections"}.get(len(cuts), "sections")
        return say(f"plan.{key}", bars=[*map(words.bar, cuts[0])], more=[*map(words.bar, cuts[-1])], count=len(cuts))
    found = sorted((unknown for step in steps for unknown, _ in step.found), key=lambda unknown: unknown.index)
    if not found:  # they are in terms of a letter
        found = [equation.finds for step in steps for equation in step.equations if equation.finds]
    is_every_one = len(found) == len(words.system.whole.unknowns)
    forces = [say("question.reactions")] if is_every_one else [(name(unknown),) for unknown in found]
    return say("plan.whole", forces=forces, structure=words.noun)


def _has_bare_angles(solution: Solution) -> bool:
    """As the length of an arc, or the area of an ellipse, brings in."""
    angles = (
        {*solution.problem.assumptions.angles, "theta"}
        if any(e.centre is not None for e in solution.problem.edges)
        else set()
    )
    results = [*solution.values.values(), *(force for where in solution.segments for force in where.forces.values())]
    atoms = {atom for result in results if result.symbolic for atom in result.atoms if atom.symbolic}
    return any(atom.kind in ("atan", "asin") or atom.name in angles for atom in atoms)


def _is_nearly_critical(solution: Solution) -> bool:
    """A long span makes large forces too, but no more than its loads times its number of members."""
    loads = [force.size for force in solution.system.forces if not force.unknown]
    forces = [value for unknown, value in solution.values.items() if not unknown.is_moment]
    if solution.problem.couples or any(number.symbolic for number in (*loads, *forces)):
        return False
    bound = _MAGNIFIED * len(solution.system.unknowns) * sum(abs(float(load)) for load in loads)
    return any(abs(float(force)) > bound for force in forces)


def _remarks(solution: Solution, steps: list[Step]) -> Iterator[str]:
    problem, kinds = solution.problem, {step.kind for step in steps}
    reactions = [unknown for unknown in solution.values if unknown.kind is UnknownKind.REACTION]
    if any(equation.mirror for step in steps for equation in step.equations):
        yield "symmetric"
    if lettered := [step for step in steps if step.letters]:
        is_closed_at_once = all(set(step.letters) <= {e.finds for e in step.equations} for step in lettered)
        yield "together" if is_closed_at_once else "letter"
    if _is_nearly_critical(solution):
        yield "nearly-critical"
    if _has_bare_angles(solution):
        yield "radians"
    if problem.bodies:
        yield from ["free-end"] * (not reactions and bool(solution.sections or solution.segments))
        return
    if problem.method == "joints" and StepKind.SECTION in kinds:
        yield "joints-stuck"
    if problem.method == "sections" and StepKind.JOINT in kinds:
        yield "joint-helps" if StepKind.SECTION in kinds else "joints-shorter"
    if steps and not reactions:
        yield "no-reactions"
    elif reactions and StepKind.WHOLE not in kinds and StepKind.SECTION not in kinds:
        yield "reactions-last"
    elif len(reactions) < solution.classification.reactions and reactions:
        yield "some-reactions"
