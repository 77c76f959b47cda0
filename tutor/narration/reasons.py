"""Why this free body, and why this sum."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from tutor.exact import Vec, tidy
from tutor.figures.sketch import ShownSum, has_arms_in_words
from tutor.narration.document import Text
from tutor.narration.phrases import Filling, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique, member_beside
from tutor.notation.senses import Board, name
from tutor.notation.terms import Term
from tutor.notation.tree import Math
from tutor.solving.steps import Equation, Step
from tutor.statics.cuts import hinge_of
from tutor.statics.forces import Force, FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.sums import Sum

_MOST_NAMED = 5  # joints of one side of a cut
_LEAST_MEAN_PULL = 0.35  # below it, the cut members point too many ways for a side to be "left" or "upper"
_LEVEL_ENOUGH = 0.7  # their pull across, over their pull upward, from which a side is "left" or "right"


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
    if words.problem.dimension == 3 or max(abs(across), abs(up)) < _LEAST_MEAN_PULL * len(pull):
        kept = [joint for joint in joints if joint in body.parts]
        if len(kept) > _MOST_NAMED:  # a few of them would read as all
            kept = [support.joint for support in words.problem.supports if support.joint in kept][:1] or kept[:1]
        return words.say("side.with", joints=[t.Name(joint) for joint in kept])
    if abs(across) >= _LEVEL_ENOUGH * abs(up):
        return words.say("side.left" if across > 0 else "side.right")
    return words.say("side.lower" if up > 0 else "side.upper")


def choice(words: Vocabulary, step: Step, board: Board, open_ones: Collection[Unknown], first_bars: bool) -> Text:
    """Why this free body, with the letters that it starts and the sense assumed for its members."""
    sentences = [_why_this_body(words, step, board, open_ones)]
    if step.letters:
        sentences.append(words.say("letter.start", letters=[*map(name, step.letters)]))
    has_bars = any(unknown.kind is UnknownKind.BAR for unknown in open_ones)
    if has_bars and (first_bars or step.body.kind is FreeBodyKind.SECTION):
        sentences.append(words.say(f"assume.{words.problem.conventions.assume}"))
    return run_on(*sentences)


def _why_this_body(words: Vocabulary, step: Step, board: Board, open_ones: Collection[Unknown]) -> Text:
    say, body = words.say, step.body
    names: list[Math] = [name(unknown) for unknown in open_ones]
    found = {equation.finds for equation in step.equations}
    if body.kind is FreeBodyKind.WHOLE:
        return say("why.whole", structure=words.noun)
    if step.equations[0].together and not step.letters:
        return say("why.letter-on")
    if body.kind is FreeBodyKind.SECTION:
        return _section(words, step, board)
    if step.letters and found.issuperset(step.letters):
        return say("why.together", unknowns=names)
    if step.letters:
        return say("why.stuck", unknowns=names, count=len(names))
    if body.kind is FreeBodyKind.JOINT:
        is_solvable = found.issuperset(open_ones) or len(names) <= words.problem.dimension
        return say("why.joint" if is_solvable else "why.busy-joint", unknowns=names, count=len(names))
    key = "why.piece" if len(names) <= _sums_on_a_body(words) else "why.busy-piece"
    return run_on(say(key, unknowns=names, count=len(names)), _opposite(words, body, board))


def _sums_on_a_body(words: Vocabulary) -> int:
    return 3 if words.problem.dimension == 2 else 6


def brief_choice(
    words: Vocabulary, step: Step, board: Board, open_ones: Collection[Unknown], is_new: Callable[[object], bool]
) -> Text:
    """Only what the title and the figure do not say. `is_new` tells whether a remark is still to be made."""
    say, body = words.say, step.body
    if _is_along_a_hinged_beam(words, step):
        return say("brief.level-first") if is_new("level") else ()
    if step.letters:
        return _letters(words, step, board, open_ones)
    if body.kind is FreeBodyKind.SECTION:
        return _section(words, step, board) if is_new(body.parts) else ()
    if step.equations[0].together:
        return ()
    if body.kind is FreeBodyKind.WHOLE:
        return say("brief.whole", structure=words.noun)
    names: list[Math] = [name(unknown) for unknown in open_ones]
    remarks = []
    if body.kind is FreeBodyKind.JOINT:
        if any(unknown.superscript for unknown in body.unknowns) and is_new("on the pin"):
            remarks.append(say("brief.on-the-pin"))
        if len(names) > max(words.problem.dimension, len(step.equations)) and is_new("busy"):
            remarks.append(say("why.busy-joint", unknowns=names, count=len(names)))
    else:
        if len(names) <= len(step.equations) and is_new("piece"):
            remarks.append(say("brief.piece", unknowns=names, count=len(names)))
        if (opposite := _opposite(words, body, board)) and is_new("opposite"):
            remarks.append(opposite)
    return run_on(*remarks)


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
    kept = side(words, step.body)
    if hinge := parting_hinge(words, step):
        return words.say("why.half", side=kept, hinge=t.Name(hinge))
    return run_on(words.say(_why_this_side(words, step.body, board), side=kept), _wide_cut(words, step.body, board))


def _why_this_side(words: Vocabulary, body: FreeBody, board: Board) -> str:
    """The key of the sentence."""

    def are_known(forces: list[Force]) -> bool:
        return all(force.unknown in board.values for force in forces if force.unknown)

    inside = [force for force in body.forces if not force.far_joint]
    outside = [force for force in words.system.whole.forces if force.on not in body.parts]
    if are_known(inside) and not are_known(outside):
        return "why.section-known" if any(force.unknown for force in inside) else "why.section-no-reactions"
    return "why.section-fewer" if len(inside) < len(outside) else "why.section-plain"


def _wide_cut(words: Vocabulary, body: FreeBody, board: Board) -> Text:
    """Why a cut will do though it crosses more members than there are sums."""
    if (count := len(body.cut_bars)) <= _sums_on_a_body(words):
        return ()
    if known := [words.bar(f.unknown) for f in body.cut_bars if f.unknown and f.unknown in board.values]:
        return words.say("why.wide-cut-known", bars=known, count=count)
    return words.say("brief.wide-cut" if words.brief else "why.wide-cut", count=count)


def reason(
    words: Vocabulary,
    equation: Equation,
    reading: ShownSum,
    open_ones: Collection[Unknown],
    body: FreeBody,
    idle: Collection[Unknown] = (),
) -> Text:
    """Why this sum: what it leaves out. `idle` are known to be zero, and not drawn."""
    present = {force.unknown for force in equation.terms}
    gone = [unknown for unknown in open_ones if unknown not in present]
    absent = [u for u in body.unknowns if u in gone or (u not in present and u not in idle)]
    why = _WhyThisSum(words, equation, reading, body, gone, absent)
    if equation.sum.about is None:
        return why.along_an_axis()
    return why.about_a_point() if words.problem.dimension == 2 else why.about_an_axis()


@dataclass(frozen=True)
class _WhyThisSum:
    words: Vocabulary
    equation: Equation
    reading: ShownSum
    body: FreeBody
    gone: list[Unknown]  # those still to be found that the sum leaves out
    absent: list[Unknown]  # the same, with the known ones that are drawn and left out

    @property
    def _letters(self) -> list[Math]:
        return [name(letter) for letter in self.equation.result if letter is not None]

    def _say(self, key: str, /, **fields: Filling) -> Text:
        target = name(self.equation.finds) if self.equation.finds else t.NOUGHT
        return self.words.say(key, target=target, **fields)

    def along_an_axis(self) -> Text:
        words, sum_, is_plane = self.words, self.equation.sum, self.words.problem.dimension == 2
        gone = [unknown for unknown in self.gone if not unknown.is_moment]
        line = _guide(words, sum_, self.body, self.gone)
        if not is_plane:
            return self._resolved("sum.axis" if sum_.axis_name else "sum.normal", gone, line)
        if sum_.axis_name:
            return self._resolved(f"sum.{sum_.axis_name}", gone, line)
        if gone:  # a known member in the same line drops out too
            gone = [unknown for unknown in self.absent if unknown in gone or unknown.kind is UnknownKind.BAR]
        if len(parallel := _parallel_bars(words, self.body, gone)) > 1:
            line = words.say.listed(parallel)
        text = self._resolved("sum.turned", gone, line, relates=bool(self._letters))
        return run_on(text, _axis_angle(words, self.reading, self.body) if words.brief else ())

    def _resolved(self, key: str, gone: list[Unknown], line: Text, *, relates: bool = False) -> Text:
        sum_ = self.equation.sum
        if gone:
            key += "-relates" if relates else "-drops"
        axis, vector = t.Name(sum_.axis_name or self.reading.label), self.words.vector(sum_.axis)
        return self._say(key, gone=[*map(name, gone)], axis=axis, line=line, vector=vector, letters=self._letters)

    def about_a_point(self) -> Text:
        passing = [unknown for unknown in self.absent if not unknown.is_moment]
        is_a_clean_section = self.body.kind is FreeBodyKind.SECTION and not _holds_another_bar(self.equation)
        key = "sum.moment"
        if self.gone or (passing and is_a_clean_section):
            key += "-relates" if self._letters else "-drops"
        gone = [*((name(unknown),) for unknown in passing), *self._passing_load()]
        return self._say(key, gone=gone, point=t.Name(self.reading.label), letters=self._letters)

    def _passing_load(self) -> list[Text]:
        """The brief page names a load that passes through the point too, if only one does."""
        words, forces = self.words, self.body.forces
        loads = [force for force in forces if not force.unknown and force not in self.equation.terms and force.vector]
        if not words.brief or len(loads) != 1:
            return []
        if loads[0].resultant:
            return [words.say("word.the-resultant", count=sum(1 for force in forces if force.resultant))]
        return [words.force(loads[0])]

    def about_an_axis(self) -> Text:
        gone, axis = self.gone, _axis_in_words(self.words, self.equation.sum, self.body)
        names: list[Math] = [name(unknown) for unknown in gone]
        if not gone:
            return self._say("sum.axis-moment", gone=names, axis=axis)
        if not self.words.brief or any(unknown.is_moment for unknown in gone):
            return self._say("sum.axis-moment-drops", gone=names, axis=axis)
        way = self.equation.sum.axis
        alongside = [f.unknown for f in self.body.forces if f.unknown in gone and not f.vector.cross(way)]
        if not 0 < len(alongside) < len(gone):
            return self._say("brief.meets-axis" if alongside else "brief.on-axis", gone=names, axis=axis)
        meeting, parallel = [name(u) for u in gone if u not in alongside], [name(u) for u in gone if u in alongside]
        return self._say("brief.meets-or-parallel", gone=meeting, parallel=parallel, axis=axis)


def _axis_in_words(words: Vocabulary, sum_: Sum, body: FreeBody) -> Text:
    if len(line := _joints_on_the_axis(words, sum_, body)) == 2:
        return words.say("axis.line", line=t.Name("".join(line)))
    way = t.Name(sum_.axis_name) if sum_.axis_name else words.vector(sum_.axis)
    return words.say("axis.parallel", axis=way, joint=t.Name(sum_.names[0]))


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
    words: Vocabulary, equation: Equation, reading: ShownSum, body: FreeBody, idle: Collection[Unknown]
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


def _axis_angle(words: Vocabulary, reading: ShownSum, body: FreeBody) -> Text:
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


def _holds_another_bar(equation: Equation) -> bool:
    """Whether a sum holds another cut member than the one that it finds."""
    return any(force.far_joint and force.unknown is not equation.finds for force in equation.terms)


def _guide(words: Vocabulary, sum_: Sum, body: FreeBody, gone: Collection[Unknown]) -> Text:
    """The member or force that an axis is square to."""
    square = [force for force in body.forces if force.vector and not force.vector.dot(sum_.axis)]
    guide = next((force for force in square if force.unknown in gone), square[0] if square else None)
    return () if guide is None else member_or_force(words, guide)


def member_or_force(words: Vocabulary, force: Force) -> Text:
    """What a line of action is called: by its member if it has one, and otherwise by its force."""
    return (words.bar(force.unknown),) if force.unknown and force.far_joint else words.force(force)


def how_to_read(
    words: Vocabulary, reading: ShownSum, body: FreeBody, open_ones: Collection[Unknown] = (), *, has_slid: bool = False
) -> list[Text]:
    """Notes on how a sum's terms are read from the figure. `has_slid` if sliding a force was explained before."""
    notes = []
    if reading.sum.about is not None and not reading.sum.names and body.kind is not FreeBodyKind.CUT:
        notes.append(words.say("sum.point", point=t.Name(reading.label), place=_place(words, reading.sum.about, body)))
    for term in reading.terms:
        notes += [_arm(words, reading, term), _where_resolved(words, term, body, has_slid=has_slid)]
    if has_arms_in_words(words.problem, reading):
        notes.append(_arms_in_space(words, reading))
    notes += _angles(words, reading, body, open_ones)
    return list(dict.fromkeys(filter(None, notes)))


def _arm(words: Vocabulary, reading: ShownSum, term: Term) -> Text:
    """The length of an arm that ends at a joint."""
    if not (term.foot and term.arm) or reading.sum.about is None:
        return ()
    length = (words.problem.joints[term.foot] - reading.sum.about).length()
    arm = t.equals(t.Name(reading.label + term.foot), words.style.with_unit(term.arm, "length", length))
    return words.say("brief.arm" if words.brief else "read.arm", force=words.force(term.force), arm=arm)


def _where_resolved(words: Vocabulary, term: Term, body: FreeBody, *, has_slid: bool) -> Text:
    """The joint at which a sloping force is split into components for its moment."""
    force = term.force
    if term.slid_to:
        return words.say(
            "again.slid" if has_slid else "read.slid", force=words.force(force), joint=t.Name(term.slid_to)
        )
    if term.reach and term.incline and force.far_joint and force.joint and body.kind is not FreeBodyKind.CUT:
        return words.say("read.resolved", force=words.force(force), joint=t.Name(force.joint))
    return ()


def _angles(words: Vocabulary, reading: ShownSum, body: FreeBody, open_ones: Collection[Unknown]) -> list[Text]:
    """The angles that forces make with a sloping line."""
    say, sum_ = words.say, reading.sum
    sloping = [(term.force, term.between) for term in reading.terms if term.between]
    if not sloping:
        return []
    if body.kind is FreeBodyKind.CUT or sum_.about is not None:
        line = say("word.the-member")
    else:
        line = _guide(words, sum_, body, open_ones) or say("word.that-line")
    if not words.brief:
        angles = [say("read.angle", force=words.force(force), angle=angle) for force, angle in sloping]
        return [say("read.angles", angles=angles, line=line)]
    notes = []
    for force, angle in sloping:
        beside = member_beside(body, force, sum_.axis) if sum_.about is None else None
        named = (words.bar(beside.unknown),) if beside and beside.unknown else line
        notes.append(say("read.makes", force=words.force(force), angle=angle, line=named))
    return notes


def _arms_in_space(words: Vocabulary, reading: ShownSum) -> Text:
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
    ways = (("place.right", "place.left"), ("place.above", "place.below"))
    for part, (positive, negative) in zip(point - words.problem.joints[joint], ways, strict=False):
        if part:
            length = words.style.datum(tidy(abs(part)), "length")
            steps.append(words.say(positive if part.value > 0 else negative, length=length))
    return run_on(words.say.listed(steps), (words.joint(joint),))
