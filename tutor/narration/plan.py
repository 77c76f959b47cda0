"""What a solution says before its first step: the route that it will take, and what its signs mean."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from tutor.narration.document import Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.reasons import parting_hinge
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.solving.solution import Solution
from tutor.solving.steps import Rule, Step, StepKind
from tutor.statics.forces import Unknown, UnknownKind

_MAGNIFIED = 10
_MOST_CLAUSES = 7  # a longer route is not told in advance
_GOES_WITHOUT_SAYING = ("some-reactions", "together")


def plan(words: Vocabulary, solution: Solution) -> Text:
    """The two-force members, any remarks on the method, and then the route in one sentence."""
    steps = [step for step in solution.steps if step.kind is not StepKind.CHECK]
    remarks = [
        words.say(f"plan.{key}", structure=words.noun)
        for key in _remarks(solution, steps)
        if not (words.brief and key in _GOES_WITHOUT_SAYING)
    ]
    clauses = [*_clauses(words, steps), *_clauses_of_cuts(words, solution)]
    return run_on(*_two_force_members(words), *remarks, _route(words, clauses))


def _route(words: Vocabulary, clauses: Sequence[Text]) -> Text:
    if not clauses:
        return words.say("plan.none-zero") if words.problem.wanted.zero_force else ()
    if len(clauses) > _MOST_CLAUSES:
        return ()
    return words.say("plan.route", steps=joined(clauses, *words.say("word.then"), " "))


def _two_force_members(words: Vocabulary) -> Iterator[Text]:
    for body, ends in words.system.links.items():
        yield words.say("plan.two-force", body=words.body(body), line=t.Name("".join(ends)))
    problem = words.problem
    if not problem.bodies:
        return
    light = [member for member in problem.members if member not in problem.heavy_members]
    for key, members in (("plan.bars", light), ("plan.heavy-bars", problem.heavy_members)):
        if members:
            yield words.say(key, bars=[words.bar(words.system.named[f"F_{member.name}"]) for member in members])


def _clauses_of_cuts(words: Vocabulary, solution: Solution) -> Iterator[Text]:
    say, places = words.say, [words.joint(joint) for joint in words.problem.wanted.sections]
    is_substituted = words.brief and solution.segments and not solution.by_areas
    if solution.sections and not is_substituted:
        yield say("plan.cut-at", joints=places)
    if solution.segments:
        yield say("plan.areas") if solution.by_areas else say("plan.segments", count=len(solution.segments))
    if solution.sections and is_substituted:
        yield say("plan.put-in", joints=places)


def _clauses(words: Vocabulary, steps: list[Step]) -> list[Text]:
    clauses, taken = list[Text](), set[Text]()
    for kind, run in groupby(steps, key=lambda step: step.kind):
        group = list(run)
        pieces = list(dict.fromkeys(piece for step in group for piece in words.pieces(step.body)))
        if kind is StepKind.PART:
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
        return _clause_of_joints(words, steps)
    if kind is StepKind.SECTION:
        return _clause_of_sections(words, steps)
    return _clause_of_the_whole(words, steps)


def _clause_of_joints(words: Vocabulary, steps: list[Step]) -> Text:
    order = [step.body.joint for step in steps]
    joints = [
        words.say("title.again", title=t.Name(joint)) if joint in order[:i] else (t.Name(joint),)
        for i, joint in enumerate(order)
    ]
    return words.say("plan.pins" if words.problem.bodies else "plan.joints", joints=joints)


def _clause_of_sections(words: Vocabulary, steps: list[Step]) -> Text:
    hinges = [parting_hinge(words, step) for step in steps]
    if all(hinges):
        return words.say("plan.hinge", joints=[t.Name(hinge or "") for hinge in dict.fromkeys(hinges)])
    cuts = list(dict.fromkeys(tuple(f.unknown for f in step.body.cut_bars if f.unknown) for step in steps))
    key = {1: "section", 2: "two-sections"}.get(len(cuts), "sections")
    return words.say(f"plan.{key}", bars=[*map(words.bar, cuts[0])], more=[*map(words.bar, cuts[-1])], count=len(cuts))


def _clause_of_the_whole(words: Vocabulary, steps: list[Step]) -> Text:
    found = sorted((unknown for step in steps for unknown, _ in step.found), key=lambda unknown: unknown.index)
    if not found:  # they are in terms of a letter
        found = [equation.finds for step in steps for equation in step.equations if equation.finds]
    is_every_one = len(found) == len(words.system.whole.unknowns)
    forces = [words.say("question.reactions")] if is_every_one else [(name(unknown),) for unknown in found]
    return words.say("plan.whole", forces=forces, structure=words.noun)


def _has_bare_angles(solution: Solution) -> bool:
    """Whether a result has an angle outside any sine or cosine, as from an arc's length or an ellipse's area."""
    angles = (
        {*solution.problem.assumptions.angles, "theta"}
        if any(e.centre is not None for e in solution.problem.edges)
        else set()
    )
    results = [*solution.values.values(), *(force for where in solution.segments for force in where.forces.values())]
    atoms = {atom for result in results if result.symbolic for atom in result.atoms if atom.symbolic}
    return any(atom.kind in ("atan", "asin") or atom.name in angles for atom in atoms)


def _is_nearly_critical(solution: Solution) -> bool:
    """Whether a force is larger than a long span explains, which is about the loads times the number of members."""
    loads = [force.size for force in solution.system.forces if not force.unknown]
    forces = [value for unknown, value in solution.values.items() if not unknown.is_moment]
    if solution.problem.couples or any(number.symbolic for number in (*loads, *forces)):
        return False
    bound = _MAGNIFIED * len(solution.system.unknowns) * sum(abs(float(load)) for load in loads)
    return any(abs(float(force)) > bound for force in forces)


def _remarks(solution: Solution, steps: list[Step]) -> Iterator[str]:
    """The keys of the sentences that apply, in the group `plan`."""
    if any(equation.mirror for step in steps for equation in step.equations):
        yield "symmetric"
    if lettered := [step for step in steps if step.letters]:
        is_closed_at_once = all(set(step.letters) <= {e.finds for e in step.equations} for step in lettered)
        yield "together" if is_closed_at_once else "letter"
    if _is_nearly_critical(solution):
        yield "nearly-critical"
    if _has_bare_angles(solution):
        yield "radians"
    reactions = [unknown for unknown in solution.values if unknown.kind is UnknownKind.REACTION]
    if not solution.problem.bodies:
        yield from _remarks_on_a_truss(solution, steps, reactions)
    elif not reactions and (solution.sections or solution.segments):
        yield "free-end"


def _remarks_on_a_truss(solution: Solution, steps: list[Step], reactions: list[Unknown]) -> Iterator[str]:
    problem, kinds = solution.problem, {step.kind for step in steps}
    if problem.method == "joints" and StepKind.SECTION in kinds:
        yield "joints-stuck"
    if problem.method == "sections" and StepKind.JOINT in kinds:
        yield "joint-helps" if StepKind.SECTION in kinds else "joints-shorter"
    if steps and not reactions:
        yield "no-reactions"
    elif reactions and StepKind.WHOLE not in kinds and StepKind.SECTION not in kinds:
        yield "reactions-last"
    elif 0 < len(reactions) < solution.classification.reactions:
        yield "some-reactions"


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
