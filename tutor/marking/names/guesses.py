"""What an undeclared name such as T, R1, W or θ could be, from its spelling and the structure."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import combinations

from tutor.exact import AXES, Exact, Vec
from tutor.exact.calculus import evaluate
from tutor.files.units import FORCES
from tutor.files.values import GREEK
from tutor.marking.names.lexicon import Lexicon
from tutor.marking.names.meanings import Constant, Meaning, Option
from tutor.marking.tolerances import CARRIED, MOST_GUESSES, MOST_MOMENT_POINTS, NOTHING, SAME_FIGURES, Strain
from tutor.marking.truth import Kind, Quantity, World
from tutor.statics.forces import FreeBody

_TIES = ("t", "tension", "cable", "rope", "wire", "string", "chain", "tie", "strut")
_AT_THE_PIN = ("hinge", "pivot", "pin", "wall")
_WEIGHTS = ("g", "w", "grav", "gravity", "load", "weight", "beam", "sign", "app", "applied", "appliedforce")
_ENDS = {"l": 0, "left": 0, "r": -1, "right": -1}
_GRAVITIES = (9.81, 10.0)
_ANGLES = tuple(name for name in GREEK.values() if name not in ("tau", "sigma", "mu", "rho"))
Guess = tuple[float, Sequence[Meaning]]  # some meanings, after the strain of each


class Guesses:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon, self.truth, self.problem = lexicon, lexicon.truth, lexicon.problem

    def for_name(self, word: str, bodies: Sequence[FreeBody]) -> list[Option]:
        """The likeliest first. One with no strain is what a teacher would take it for without a second look."""
        best: dict[Meaning, float] = {}
        for strain, meanings in self._guesses(word, bodies):
            for meaning in meanings:
                best[meaning] = min(strain, best.get(meaning, strain))
        ranked = sorted(best.items(), key=lambda item: item[1])[:MOST_GUESSES]
        return [Option(meaning, strain, guessed=True) for meaning, strain in ranked]

    def any_force(self, bodies: Sequence[FreeBody]) -> list[Option]:
        """For a name in words, such as "force on scale"."""
        return [Option(force, Strain.SOME, guessed=True) for force in self._forces(bodies)[:MOST_GUESSES]]

    def has_angle(self, degrees: float) -> bool:
        """Whether any two of the structure's lines and axes meet at this acute angle."""
        return any(math.isclose(degrees, angle, rel_tol=SAME_FIGURES) for angle in self._angles_between_lines)

    def _guesses(self, word: str, bodies: Sequence[FreeBody]) -> Iterator[Guess]:
        letter, tail = word[0], word[1:].lower()
        if word.startswith(_ANGLES):
            yield Strain.SLIGHT, self._angles
        elif word == "g":
            yield Strain.NONE, self._gravities
        elif _is_spelt_as_a_weight(word):
            yield Strain.SLIGHT, self._loads
            if letter in "WP":
                yield Strain.SOME, self._intensities if letter == "W" else self._forces(bodies)
        elif letter in "wq" and word != "wire":
            yield Strain.SLIGHT, self._intensities
            yield Strain.SOME, self._loads
        elif letter == "M":
            if tail in ("", "r", "0", *_AT_THE_PIN):
                yield Strain.NONE if len(self._couples) == 1 else Strain.SLIGHT, self._couples
            yield Strain.SOME, [*self._couples, *self._masses]
        elif letter == "m":
            yield Strain.SOME, self._masses
        elif _is_spelt_as_a_length(word):
            yield Strain.SLIGHT if word in ("L", "l") else Strain.SOME, self._whole_lengths
            yield Strain.MUCH, self._distances
        elif _is_spelt_as_a_force(word):
            yield from self._a_force(word.lower(), bodies)

    def _a_force(self, word: str, bodies: Sequence[FreeBody]) -> Iterator[Guess]:
        letter, tail, axis = word[0].upper(), word[1:], self._axis_of(word)
        stem = tail[:-1] if axis else tail
        subscript = stem.rstrip("0123456789")
        if word in _TIES or (letter == "T" and len(word) <= len("T1y")) or (letter in "FT" and subscript in _TIES):
            yield self._a_tie(stem, axis, bodies)
            return
        if letter == "F" and subscript in _WEIGHTS:
            yield Strain.SLIGHT, self._loads
            return
        if tail == "c":
            yield Strain.SLIGHT, self.ties
        if axis:
            yield from self._along(axis, letter, stem, bodies)
            return
        if letter in "RNFV":
            yield from self._counted_reaction(letter, tail)
            yield from self._reactions(letter, tail)
        if letter in "FRNS" or (letter in "QCABDEXYZ" and (not tail or tail.isdecimal())):
            yield Strain.SOME, self._forces(bodies)
            yield Strain.SOME if letter in "FQ" else Strain.MUCH, self._loads

    def _axis_of(self, word: str) -> str:
        """Empty unless the word names a component."""
        axis = {"h": "x", "v": self.problem.vertical}.get(word[-1], word[-1])
        return axis if axis in AXES and (len(word) > 1 or word in "hv") and word not in _TIES else ""

    def _a_tie(self, stem: str, axis: str, bodies: Sequence[FreeBody]) -> Guess:
        ties = self.ties or self._forces(bodies)
        parts = [part for tie in ties for part in self.lexicon.component_named(tie, axis)] if axis else ties
        is_plain = len(self.ties) == 1 and not stem[-1:].isdigit() and stem not in _WEIGHTS
        return Strain.NONE if is_plain else Strain.SLIGHT, parts

    def _along(self, axis: str, letter: str, stem: str, bodies: Sequence[FreeBody]) -> Iterator[Guess]:
        """Rx, Hy, H, R1y."""
        reactions = self._supports(AXES[axis])
        at_pins = [reaction for reaction in reactions if reaction.joint in self._pins]
        if stem.isdigit() and 0 < int(stem[:3]) <= len(self._joints) and letter != "F":
            yield Strain.NONE, [q for q in reactions if q.joint == self._joints[int(stem[:3]) - 1]]
        elif len(self._pins) == 1 and not stem.isdigit() and (len(reactions) == 1 or letter != "F" or stem):
            yield Strain.NONE, at_pins
        yield Strain.SLIGHT, reactions
        forces = self._forces(bodies)
        yield Strain.SOME, [part for force in forces for part in self.lexicon.component_named(force, axis)]

    def _counted_reaction(self, letter: str, tail: str) -> Iterator[Guess]:
        """R1 and R2 are counted from the left."""
        upright = self._supports(AXES[self.problem.vertical])
        place = int(tail[:3]) - 1 if tail.isdecimal() else _ENDS.get(tail)
        if place is None or (place < 0 and tail.isdecimal()):
            return
        if len(upright) > max(place, 1):
            is_plain = letter in "RN" or len(tail) > 1 or (tail == "l" and letter == "F")
            yield Strain.NONE if is_plain else Strain.SLIGHT, [upright[place]]
        elif 0 <= place < len(self._upright_everywhere):
            yield Strain.SLIGHT, [self._upright_everywhere[place]]

    def _reactions(self, letter: str, tail: str) -> Iterator[Guess]:
        """A bare R is plain if there is one support, or all are alike."""
        upright, is_bare = self._supports(AXES[self.problem.vertical]), letter == "R" and not tail
        whole = [entry.meaning for pin in self._pins for entry in self.lexicon.lookup(f"R_{pin}") if not entry.is_rare]
        if (tail in _AT_THE_PIN or is_bare) and len(self._joints) == 1:
            yield Strain.NONE, [*whole, *self._supports(AXES["x"])] if tail else whole
        elif is_bare and len(upright) > 1 and self._are_alike(upright):
            yield Strain.NONE, upright[:1]
        yield Strain.SLIGHT if letter != "F" or tail in ("n", "normal", "r") else Strain.SOME, [*upright, *whole]

    def _are_alike(self, quantities: Sequence[Quantity]) -> bool:
        return all(math.isclose(q.value(w), quantities[0].value(w)) for q in quantities for w in self.truth.worlds)

    # The structure's forces

    @cached_property
    def ties(self) -> list[Quantity]:
        """The cables and struts that hold a body, or the few that hold a joint."""
        unknowns = self.truth.unknowns.values()
        bars = [quantity for quantity in unknowns if quantity.kind is Kind.BAR]
        links = {support.joint for support in self.problem.supports if support.is_link}
        is_a_truss = not self.problem.bodies and len(bars) > self.problem.dimension
        return [*([] if is_a_truss else bars), *(q for q in unknowns if q.kind is Kind.REACTION and q.joint in links)]

    @cached_property
    def _joints(self) -> list[str]:
        """The supported joints from left to right, without those that only anchor a cable."""
        on_bodies = {joint for body in self.problem.bodies for joint in body.joints}
        supports = [s for s in self.problem.supports if not s.is_link and (s.joint in on_bodies or not on_bodies)]
        return sorted((support.joint for support in supports), key=lambda joint: float(self.problem.joints[joint].x))

    @cached_property
    def _pins(self) -> list[str]:
        return [s.joint for s in self.problem.supports if len(s.lines) > 1 and s.joint in self._joints]

    @cached_property
    def _main_reactions(self) -> list[Quantity]:
        reactions = [q for q in self.truth.unknowns.values() if q.kind is Kind.REACTION and q.joint in self._joints]
        return sorted(reactions, key=lambda quantity: self._joints.index(quantity.joint))

    @cached_property
    def _upright_everywhere(self) -> list[Quantity]:
        """With those at the far end of a strut or a cable."""
        reactions = [quantity for quantity in self.truth.unknowns.values() if quantity.kind is Kind.REACTION]
        upright = [q for q in reactions if q.line == AXES[self.problem.vertical] and q.dimension == "force"]
        return sorted(upright, key=lambda quantity: float(self.problem.joints[quantity.joint].x))

    def _supports(self, line: Vec) -> list[Quantity]:
        return [q for q in self._main_reactions if q.line == line and q.dimension == "force"]

    @cached_property
    def _couples(self) -> list[Quantity]:
        return [quantity for quantity in self._main_reactions if quantity.dimension == "moment"]

    def _forces(self, bodies: Sequence[FreeBody]) -> list[Quantity]:
        """The unknown forces on the free body in hand, or else anywhere."""
        exposed = [self.truth.unknowns[unknown] for body in bodies for unknown in body.unknowns]
        inner = [quantity for quantity in self.truth.unknowns.values() if quantity.kind is not Kind.REACTION]
        forces = exposed or [*self.ties, *self._main_reactions, *inner]
        return [quantity for quantity in dict.fromkeys(forces) if quantity.dimension == "force"]

    # Its numbers

    def _distinct(self, constants: Iterable[Constant]) -> list[Constant]:
        world = self.truth.worlds[0]
        first = {f"{constant.value(world):.9g}": constant for constant in reversed(list(constants))}
        return [constant for constant in reversed(first.values()) if abs(constant.value(world)) > NOTHING]

    @cached_property
    def _loads(self) -> list[Constant]:
        loads = [force for force in self.truth.system.forces if not force.unknown and force.vector]
        return [Constant(partial(evaluate, force.size), "force", load=force) for force in loads]

    @cached_property
    def _intensities(self) -> list[Constant]:
        sizes = (run.intensity_at(end) for run in self.truth.system.runs for end in (run.start, run.end))
        return self._distinct(Constant(partial(_size, size), "intensity") for size in sizes)

    @cached_property
    def _gravities(self) -> list[Constant]:
        """As the problem states it; or else what would turn kilograms into the file's unit of force."""
        if gravity := self.problem.gravity:
            values = [float(gravity.g)]
        else:
            values = [g / float(FORCES.get(self.problem.units.force, 1)) for g in _GRAVITIES]
        return [Constant(partial(_fixed, g), "gravity", slack=CARRIED * g) for g in values]

    @cached_property
    def _masses(self) -> list[Constant]:
        """In the unit that makes mg a load, and in kilograms if that is another."""
        weights_of_one = [self._gravities[0].value({})]
        if (gravity := self.problem.gravity) and gravity.newton != 1:
            weights_of_one.append(float(gravity.g * gravity.newton))
        pairs = ((load, g) for g in weights_of_one for load in self._loads)
        return [Constant(partial(_divided, load.value, g), "mass", load=load.load) for load, g in pairs]

    @cached_property
    def _whole_lengths(self) -> list[Constant]:
        edges = [self.problem.edges] if self.problem.kind == "beam" else [body.edges for body in self.problem.bodies]
        lengths = (sum((edge.length for edge in run), Exact(0)) for run in edges)
        return self._distinct(Constant(partial(evaluate, length), "length") for length in lengths)

    @cached_property
    def _distances(self) -> list[Constant]:
        points = list(self.problem.joints.values())[: MOST_MOMENT_POINTS // 2]
        return self._distinct(Constant(partial(_distance, b - a), "length") for a, b in combinations(points, 2))

    @cached_property
    def _lines(self) -> tuple[list[Vec], list[Vec]]:
        """Of the forces, and of the bodies' straight edges."""
        forces = [force.vector for force in self.truth.system.forces if force.vector]
        return forces, [edge.tangent for edge in self.problem.edges if edge.centre is None]

    @cached_property
    def _angles_between_lines(self) -> set[float]:
        (forces, edges), world = self._lines, self.truth.worlds[0]
        lines = {_in_numbers(line, world) for line in (*AXES.values(), *forces, *edges)}
        return {_acute(*pair) for pair in combinations(filter(any, lines), 2)}

    @cached_property
    def _angles(self) -> list[Constant]:
        """Between each inclined line and an axis, and between a tie and the body that it holds."""
        lines, edges = self._lines
        pairs = [(line, axis) for axis in (AXES["x"], AXES["y"], *edges) for line in dict.fromkeys([*lines, *edges])]
        angles = self._distinct(Constant(partial(_angle, *pair), "angle") for pair in pairs)
        return [angle for angle in angles if not math.isclose(angle.value(self.truth.worlds[0]), 90)]


def _is_spelt_as_a_weight(word: str) -> bool:
    return word.lower() in _WEIGHTS[2:] or (word[0] in "mM" and word[1:].lower().endswith("g")) or word[0] in "WPG"


def _is_spelt_as_a_length(word: str) -> bool:
    return word == "r" or (word[0] in "Lldabch" and len(word) <= len("d12"))


def _is_spelt_as_a_force(word: str) -> bool:
    return word.lower() in _TIES or ("net" not in word[1:].lower() and (len(word) <= len("R1y") or word[0] in "FRTN"))


def _fixed(value: float, world: World) -> float:
    return value


def _size(value: Exact, world: World) -> float:
    return abs(evaluate(value, world))


def _divided(value: Callable[[World], float], by: float, world: World) -> float:
    return value(world) / by


def _in_numbers(line: Vec, world: World) -> tuple[float, ...]:
    return tuple(evaluate(part, world) for part in line)


def _distance(span: Vec, world: World) -> float:
    return math.hypot(*_in_numbers(span, world))


def _angle(first: Vec, second: Vec, world: World) -> float:
    return _acute(_in_numbers(first, world), _in_numbers(second, world))


def _acute(first: Sequence[float], second: Sequence[float]) -> float:
    """The angle between two lines, in degrees."""
    along = sum(a * b for a, b in zip(first, second, strict=True))
    cosine = abs(along) / (math.hypot(*first) * math.hypot(*second))
    return math.degrees(math.acos(cosine)) if cosine < 1 - NOTHING else 0.0
