"""Why this free body, and why this sum."""

from collections.abc import Callable, Collection
from dataclasses import replace

from tutor.exact import Vec, tidy
from tutor.figures.sketch import Reading, has_arms_in_words
from tutor.narration.document import Text
from tutor.narration.phrases import Field, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique, member_beside
from tutor.notation.senses import Board, name
from tutor.notation.tree import Math
from tutor.solving.steps import Equation, Step
from tutor.statics.cuts import hinge_of
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.sums import Sum

_MOST_NAMED = 5  # joints of one side of a cut


def parting_hinge(words: Vocabulary, step: Step) -> str | None:
    """The hinge that a truss is parted at. A step that finds a member there is an ordinary section."""
    finds_a_member = any(equation.finds and equation.finds.kind is UnknownKind.BAR for equation in step.equations)
    return None if finds_a_member else hinge_of(words.system, step.body)


def title(words: Vocabulary, step: Step, cut_name: str) -> Text:
    say, body = words.say, step.body
    if body.kind is FreeBodyKind.JOINT:
        return say("title.pin" if words.problem.bodies else "title.joint", joint=t.Name(body.joint))
    if body.kind is FreeBodyKind.PART:
        return say(
            "title.piece-and-pins" if words.pins(body) else "title.piece",
            pieces=words.pieces(body),
            pins=words.pins(body),
        )
    if body.kind is FreeBodyKind.WHOLE:
        unknowns = [unknown for equation in step.equations for unknown in (equation.finds, equation.mirror) if unknown]
        found = {unknown.joints[0] for unknown in unknowns}
        joints = [support.joint for support in words.problem.supports if support.joint in found]
        return say("title.reactions", joints=[t.Name(joint) for joint in joints], count=len(unknowns))
    if hinge := parting_hinge(words, step):
        return say("title.half", side=side(words, body), hinge=t.Name(hinge))
    bars: list[Math] = [words.bar(force.unknown) for force in body.cut_bars if force.unknown]
    return say("title.section", cut=(t.Name(cut_name), "–", t.Name(cut_name)), bars=bars)


def side(words: Vocabulary, body: FreeBody) -> Text:
    """Which side of a section is kept."""
    joints, pull = words.problem.joints, [force.direction for force in body.cut_bars]
    across, up = (sum(float(getattr(way, axis)) for way in pull) for axis in ("x", words.problem.vertical))
    if words.problem.dimension == 3 or max(abs(across), abs(up)) < 0.35 * len(pull):
        kept = [joint for joint in joints if joint in body.parts]
        if len(kept) > _MOST_NAMED:  # a few of them would read as all
            kept = [support.joint for support in words.problem.supports if support.joint in kept][:1] or kept[:1]
        return words.say("side.with", joints=[t.Name(joint) for joint in kept])
    return words.say(
        "side."
        + (("left" if across > 0 else "right") if abs(across) >= 0.7 * abs(up) else "lower" if up > 0 else "upper")
    )


def choice(words: Vocabulary, step: Step, board: Board, open_ones: Collection[Unknown], first_bars: bool) -> Text:
    """Why this free body."""
    say, body, problem = words.say, step.body, words.problem
    names: list[Math] = [name(unknown) for unknown in open_ones]
    found = [equation.finds for equation in step.equations]
    bars = [unknown for unknown in open_ones if unknown.kind is UnknownKind.BAR]
    assume = (
        say(f"assume.{problem.conventions.assume}")
        if bars and (first_bars or body.kind is FreeBodyKind.SECTION)
        else ()
    )
    letters = say("letter.start", letters=[name(letter) for letter in step.letters]) if step.letters else ()
    if body.kind is FreeBodyKind.WHOLE:
        why = say("why.whole", structure=words.noun)
    elif step.equations[0].together and not step.letters:
        why = say("why.letter-on")
    elif body.kind is FreeBodyKind.SECTION:
        why = _section(words, step, board)
    elif step.letters and set(step.letters) <= set(found):
        why = say("why.together", unknowns=names)
    elif step.letters:
        why = say("why.stuck", unknowns=names, count=len(names))
    elif body.kind is FreeBodyKind.JOINT:
        why = say(
            "why.joint" if set(open_ones) <= set(found) or len(names) <= problem.dimension else "why.busy-joint",
            unknowns=names,
            count=len(names),
        )
    else:
        complete = len(names) <= 3 * (problem.dimension - 1)
        why = run_on(
            say("why.piece" if complete else "why.busy-piece", unknowns=names, count=len(names)),
            _opposite(words, body, board),
        )
    return run_on(why, letters, assume)


def brief_choice(
    words: Vocabulary, step: Step, board: Board, open_ones: Collection[Unknown], is_new: Callable[[object], bool]
) -> Text:
    """Only what the title and the figure do not say. `is_new` tells whether a remark is still to be made."""
    say, body = words.say, step.body
    if _is_along_a_hinged_beam(words, step):
        return say("brief.level-first") if is_new("level") else ()
    if step.letters:
        return _letters(words, step, board, open_ones)
    if step.equations[0].together:
        return _section(words, step, board) if body.kind is FreeBodyKind.SECTION and is_new(body.parts) else ()
    if body.kind is FreeBodyKind.WHOLE:
        return say("brief.whole", structure=words.noun)
    if body.kind is FreeBodyKind.SECTION:
        return _section(words, step, board) if is_new(body.parts) else ()
    if body.kind is FreeBodyKind.JOINT:
        is_busy = len(open_ones) > max(words.problem.dimension, len(step.equations))
        busy = say("why.busy-joint", count=len(open_ones), unknowns=[*map(name, open_ones)])
        has_pieces = any(unknown.superscript for unknown in body.unknowns)
        return run_on(
            say("brief.on-the-pin") if has_pieces and is_new("on the pin") else (),
            busy if is_busy and is_new("busy") else (),
        )
    opposite = _opposite(words, body, board)
    is_solvable = len(open_ones) <= len(step.equations)
    names: list[Math] = [name(unknown) for unknown in open_ones]
    return run_on(
        say("brief.piece", unknowns=names, count=len(names)) if is_solvable and is_new("piece") else (),
        opposite if opposite and is_new("opposite") else (),
    )


def _is_along_a_hinged_beam(words: Vocabulary, step: Step) -> bool:
    is_hinged = words.problem.kind == "beam" and len(words.system.pieces) > 1
    return is_hinged and all(e.sum.about is None and e.sum.axis_name == "x" for e in step.equations)


def _letters(words: Vocabulary, step: Step, board: Board, open_ones: Collection[Unknown]) -> Text:
    letters: list[Math] = [name(letter) for letter in step.letters]
    kept = _section(words, step, board) if step.body.kind is FreeBodyKind.SECTION else ()
    solved_here = {equation.finds for equation in step.equations}.issuperset(step.letters)
    key = "brief.together" if solved_here else "brief.letters"
    return run_on(kept, words.say(key, letters=letters, unknowns=[*map(name, open_ones)], count=len(open_ones)))


def needs_a_reason(words: Vocabulary, step: Step, equation: Equation, open_ones: Collection[Unknown]) -> bool:
    """A point or an axis that was chosen to leave unknowns out does. So does the first sum at a joint."""
    sum_, present = equation.sum, {force.unknown for force in equation.terms}
    leaves_out = any(unknown not in present and (sum_.about is None) != unknown.is_moment for unknown in open_ones)
    if sum_.axis_name is None:
        return True
    if sum_.about is None:
        is_first = equation is step.equations[0] and step.body.kind in (FreeBodyKind.JOINT, FreeBodyKind.SECTION)
        return (
            is_first
            and not step.letters
            and not equation.together
            and (leaves_out or step.body.kind is FreeBodyKind.JOINT)
        )
    leaves_out = any(unknown not in present for unknown in open_ones)
    if step.body.kind is FreeBodyKind.SECTION and words.problem.dimension == 2:
        return True
    return leaves_out and (words.problem.dimension == 2 or not words.problem.bodies)


def _opposite(words: Vocabulary, body: FreeBody, board: Board) -> Text:
    pins = [force for force in body.forces if force.unknown and force.unknown.kind is UnknownKind.PIN]
    known = [force for force in pins if force.unknown in board.values and not board.is_zero(force)]
    joints = [t.Name(joint) for joint in dict.fromkeys(force.joint or "" for force in known)]
    # One that is named for its piece was found as it acts on that piece.
    key = "brief.known-pin" if any(f.unknown and f.unknown.superscript for f in known) else "why.opposite"
    return words.say(key, joints=[*joints]) if joints else ()


def _section(words: Vocabulary, step: Step, board: Board) -> Text:
    say, system, body, kept = words.say, words.system, step.body, side(words, step.body)
    if hinge := parting_hinge(words, step):
        return say("why.half", side=kept, hinge=t.Name(hinge))
    inside = [force for force in body.forces if not force.far_joint]
    outside = [force for force in system.whole.forces if force.on not in body.parts]
    unfound = [any(f.unknown and f.unknown not in board.values for f in forces) for forces in (inside, outside)]
    key = (
        "no-reactions"
        if unfound[1] and not any(f.unknown for f in inside)
        else "known"
        if unfound[1] and not unfound[0]
        else ""
    )
    key = key or ("fewer" if len(inside) < len(outside) else "plain")
    idle = [words.bar(f.unknown) for f in body.cut_bars if f.unknown and f.unknown in board.values]
    many = len(body.cut_bars) > 3 * (words.problem.dimension - 1)
    extra = (
        ()
        if not many
        else say("why.wide-cut-known", bars=idle, count=len(body.cut_bars))
        if idle
        else say("brief.wide-cut" if words.brief else "why.wide-cut", count=len(body.cut_bars))
    )
    return run_on(say(f"why.section-{key}", side=kept), extra)


def reason(
    words: Vocabulary,
    equation: Equation,
    reading: Reading,
    open_ones: Collection[Unknown],
    body: FreeBody,
    idle: Collection[Unknown] = (),
) -> Text:
    """Why this sum: what it leaves out. `idle` are known to be zero, and not drawn."""
    say, sum_, flat = words.say, equation.sum, words.problem.dimension == 2
    present = {force.unknown for force in equation.terms}
    gone = [unknown for unknown in open_ones if unknown not in present]
    fields: dict[str, Field] = {
        "gone": [name(unknown) for unknown in gone],
        "target": name(equation.finds) if equation.finds else t.NOUGHT,
    }
    letters: list[Math] = [name(letter) for letter in equation.result if letter is not None]
    if sum_.about is None:
        kind = (sum_.axis_name if flat else "axis") if sum_.axis_name else "turned" if flat else "normal"
        line = _guide(words, sum_, body, gone)
        gone = [unknown for unknown in gone if not unknown.is_moment]
        if gone and kind == "turned":  # a known member in the same line drops out too
            gone = [
                u
                for u in body.unknowns
                if u in gone or (u.kind is UnknownKind.BAR and u not in present and u not in idle)
            ]
        if kind == "turned" and len(parallel := _parallel_bars(words, body, gone)) > 1:
            line = say.listed(parallel)
        ending = "-relates" if gone and letters and kind == "turned" else "-drops" * bool(gone)
        text = say(
            f"sum.{kind}{ending}",
            **fields | {"gone": [name(u) for u in gone]},
            axis=t.Name(sum_.axis_name or reading.label),
            line=line,
            vector=words.vector(sum_.axis),
            letters=letters,
        )
        text = run_on(text, _axis_angle(words, reading, body) if kind == "turned" and words.brief else ())
    elif flat:
        point = t.Name(reading.label)
        passing = [unknown for unknown in body.unknowns if unknown not in present and not unknown.is_moment]
        passing = [unknown for unknown in passing if unknown in gone or unknown not in idle]
        loads = [f for f in body.forces if not f.unknown and f not in equation.terms and f.vector]
        resultant = say("word.the-resultant", count=sum(bool(force.resultant) for force in body.forces))
        named = [resultant if load.resultant else words.force(load) for load in loads]
        named = named if words.brief and len(loads) == 1 else []
        fields["gone"] = [*((name(unknown),) for unknown in passing), *named]
        drops = gone or (passing and body.kind is FreeBodyKind.SECTION and not _leans(equation))
        key = "sum.moment-relates" if drops and letters else "sum.moment-drops" if drops else "sum.moment"
        text = say(key, **fields, point=point, letters=letters)
    else:
        through, line = t.Name(sum_.names[0]), _joints_on_the_axis(words, sum_, body)
        axis = (
            say("axis.line", line=t.Name("".join(line)))
            if len(line) == 2
            else say(
                "axis.parallel",
                axis=t.Name(sum_.axis_name) if sum_.axis_name else words.vector(sum_.axis),
                joint=through,
            )
        )
        are_forces = words.brief and gone and not any(unknown.is_moment for unknown in gone)
        alongside = [f.unknown for f in body.forces if f.unknown in gone and not f.vector.cross(sum_.axis)]
        brief = "brief.on-axis" if not alongside else "brief.meets-axis"
        if are_forces and 0 < len(alongside) < len(gone):
            brief, fields["gone"] = "brief.meets-or-parallel", [name(u) for u in gone if u not in alongside]
            fields["parallel"] = [name(u) for u in gone if u in alongside]
        text = say(brief if are_forces else "sum.axis-moment" + "-drops" * bool(gone), **fields, axis=axis)
    return text


def links(words: Vocabulary, step: Step) -> Text:
    """Why the reaction of a sloping link has the line that is drawn."""
    joints = {s.joint for s in words.problem.supports if s.is_link and is_oblique(s.lines[0])}
    forces = [
        name(unknown)
        for unknown, _ in step.found
        if unknown.kind is UnknownKind.REACTION and unknown.joints[0] in joints
    ]
    return words.say("brief.link", forces=[*forces]) if forces else ()


def passing_through(
    words: Vocabulary, equation: Equation, reading: Reading, body: FreeBody, idle: Collection[Unknown]
) -> Text:
    """A sloping force that has no moment, though it acts elsewhere, would seem to have been forgotten."""
    about = equation.sum.about
    if about is None or words.problem.dimension == 3:
        return ()
    absent = (force for force in body.forces if force not in equation.terms and force.unknown not in idle)
    forces = [words.force(force) for force in absent if force.point != about and is_oblique(force.vector)]
    return words.say("read.passes", forces=forces, point=t.Name(reading.label)) if forces else ()


def _parallel_bars(words: Vocabulary, body: FreeBody, gone: Collection[Unknown]) -> list[Math]:
    """Those that a section cuts, which are seen to be parallel only if that is said."""
    return [
        words.bar(f.unknown)
        for f in body.cut_bars
        if f.unknown and f.unknown in gone and body.kind is FreeBodyKind.SECTION
    ]


def _axis_angle(words: Vocabulary, reading: Reading, body: FreeBody) -> Text:
    """If a level or upright force is resolved along it."""
    factors = (factor for term in reading.terms if not is_oblique(term.force.vector) for factor in term.factors)
    angle = next((factor.argument for factor in factors if isinstance(factor, t.Function)), None)
    line = _guide(words, reading.sum, body, body.unknowns) or words.say("word.that-line")
    return words.say("read.axis-angle", axis=t.Name(reading.label), angle=angle, line=line) if angle else ()


def with_named_axes(words: Vocabulary, step: Step) -> Step:
    """In a space truss, an axis through two joints is called by them, in the order that points along it."""
    joints, equations = words.problem.joints, []
    for equation in step.equations:
        sum_ = equation.sum
        if sum_.about is not None and len(line := _joints_on_the_axis(words, sum_, step.body)) == 2:
            line = line[:: (joints[line[1]] - joints[line[0]]).dot(sum_.axis).sample_sign]
            sum_ = replace(sum_, about=joints[line[0]], names=line)
        equations.append(replace(equation, sum=sum_))
    return replace(step, equations=tuple(equations))


def _joints_on_the_axis(words: Vocabulary, sum_: Sum, body: FreeBody) -> tuple[str, ...]:
    """Those that it was chosen by, or else with a second that an unknown on the free body passes through."""
    ends = (joint for force in body.forces if force.unknown for joint in (force.joint, force.far_joint) if joint)
    assert sum_.about is not None
    on_it = (j for j in ends if j not in sum_.names and not (words.problem.joints[j] - sum_.about).cross(sum_.axis))
    return (*sum_.names, *on_it)[:2]


def _leans(equation: Equation) -> bool:
    """Whether a sum holds another cut member than the one that it finds."""
    return any(force.far_joint and force.unknown is not equation.finds for force in equation.terms)


def _guide(words: Vocabulary, sum_: Sum, body: FreeBody, gone: Collection[Unknown]) -> Text:
    """The member or force that an axis is square to."""
    square = [force for force in body.forces if force.vector and not force.vector.dot(sum_.axis)]
    guide = next((force for force in square if force.unknown in gone), square[0] if square else None)
    if guide is None:
        return ()
    return (words.bar(guide.unknown),) if guide.unknown and guide.far_joint else words.force(guide)


def how_to_read(
    words: Vocabulary, reading: Reading, body: FreeBody, open_ones: Collection[Unknown] = (), *, has_slid: bool = False
) -> list[Text]:
    """How its terms are read from the figure."""
    say, notes = words.say, []
    if reading.sum.about is not None and not reading.sum.names and body.kind is not FreeBodyKind.CUT:
        notes.append(say("sum.point", point=t.Name(reading.label), place=_place(words, reading.sum.about, body)))
    for term in reading.terms:
        force = words.force(term.force)
        if term.foot and term.arm and reading.sum.about is not None:
            length = (words.problem.joints[term.foot] - reading.sum.about).length()
            arm = t.equals(t.Name(reading.label + term.foot), words.style.with_unit(term.arm, "length", length))
            notes.append(say("brief.arm" if words.brief else "read.arm", force=force, arm=arm))
        if term.slid_to:
            notes.append(say("again.slid" if has_slid else "read.slid", force=force, joint=t.Name(term.slid_to)))
        elif (
            term.reach
            and term.incline
            and term.force.far_joint
            and term.force.joint
            and body.kind is not FreeBodyKind.CUT
        ):
            notes.append(say("read.resolved", force=force, joint=t.Name(term.force.joint)))
    if has_arms_in_words(words.problem, reading):
        notes.append(_arms_in_space(words, reading))
    sloping = [(words.force(term.force), term.between) for term in reading.terms if term.between]
    is_to_a_member = body.kind is FreeBodyKind.CUT or reading.sum.about is not None
    line = say("word.the-member") if is_to_a_member or not sloping else _guide(words, reading.sum, body, open_ones)
    line = line or say("word.that-line")
    if words.brief:
        for term in (term for term in reading.terms if term.between):
            beside = member_beside(body, term.force, reading.sum.axis) if reading.sum.about is None else None
            named = (words.bar(beside.unknown),) if beside and beside.unknown else line
            notes.append(say("read.makes", force=words.force(term.force), angle=term.between or (), line=named))
    elif sloping:
        notes.append(say("read.angles", angles=[say("read.angle", force=f, angle=a) for f, a in sloping], line=line))
    return list(dict.fromkeys(filter(None, notes)))


def _arms_in_space(words: Vocabulary, reading: Reading) -> Text:
    lengths = [(term.force, tidy(abs(reading.sum.coefficient(term.force)))) for term in reading.terms]
    arms = [
        words.say("read.arm-of", force=words.force(force), arm=words.style.quantity(length, "length"))
        for force, length in lengths
    ]
    axis = (t.Name(reading.label),) if len(reading.sum.names) == 2 else words.say("word.the-axis")
    return words.say("read.arms", arms=arms, axis=axis)


def _place(words: Vocabulary, point: Vec, body: FreeBody) -> Text:
    """From the nearest joint, straight across or up from one if it can be."""
    joints = words.problem.joints
    near = [joint for force in body.forces for joint in (force.joint, force.far_joint) if joint]
    joint = min(near, key=lambda j: (sum(map(bool, point - joints[j])), abs(complex(point - joints[j]))))
    return from_a_joint(words, point, joint)


def from_a_joint(words: Vocabulary, point: Vec, joint: str) -> Text:
    steps = []
    for part, ways in zip(point - words.problem.joints[joint], (("left", "right"), ("below", "above")), strict=False):
        if part:
            steps.append(
                words.say(f"place.{ways[part.value > 0]}", length=words.style.datum(tidy(abs(part)), "length"))
            )
    return run_on(words.say.listed(steps), (words.joint(joint),))
