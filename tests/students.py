"""A simulated student: takes a random route through a problem, in a random notation, and may make one mistake."""

import math
from dataclasses import dataclass, replace
from itertools import product

from tutor.exact import AXES
from tutor.solving.pool import Bodies


@dataclass(frozen=True)
class Term:
    force: object
    sign: int
    share: float | None = None  # the component's factor, for an oblique force
    axis: str = ""
    arm: float | None = None
    by_name: bool = False
    size: float = 1.0

    @property
    def coefficient(self):
        return self.sign * (self.share or 1) * (self.arm or 1)


def rounded(value, figures=3):
    figures += f"{abs(value):e}"[0] == "1"
    text = f"{float(f'{abs(value):.{figures}g}'):f}".rstrip("0").rstrip(".")
    short = float(text) != round(abs(value), 9) and len(text.replace(".", "").lstrip("0")) < figures
    return f"{abs(value):.{max(0, figures - 1 - math.floor(math.log10(abs(value))))}f}" if short else text


class Student:
    def __init__(self, solution, rng):
        self.solution, self.system, self.problem, self.rng = solution, solution.system, solution.problem, rng
        self.values = {unknown: float(value) for unknown, value in solution.values.items()}
        self.known, self.lines, self.sums, self.result_of = set(), [], [], {}
        self.bar_name = rng.choice(["F_{a}{b}", "F{b}{a}", "T_{a}{b}", "F_{{{a}{b}}}", "{a}{b}", "lower"])
        self.reaction_name = rng.choice(["{j}_{axis}", "{j}{axis}", "R_{j}{axis}", "hv"])
        self.times = rng.choice(["*", " × ", "·", "()", " x "])
        self.sigma = rng.choice(["sum {}:", "Σ{} = 0 =>", "∑{}=0:", r"\sum {} = 0 \Rightarrow", "{}:"])
        self.trig, self.headings = rng.choice(["sin({})", "sin {}°", "sin{}", "decimal"]), rng.random() < 0.7
        usual = -1 if self.problem.conventions.assume == "compression" else 1
        self.senses = {u: usual if u.kind == "bar" else 1 for u in self.values}
        self.usual, self.own_senses = dict(self.senses), rng.random() < 0.3
        if self.own_senses:
            self.senses = {
                u: (1 if value > 0 else -1) if abs(value) > 1e-9 else self.senses[u] for u, value in self.values.items()
            }

    def name(self, unknown):
        if unknown.kind == "bar":
            a, b = unknown.joints
            return f"F{(a + b).lower()}" if self.bar_name == "lower" else self.bar_name.format(a=a, b=b)
        if unknown.subscript not in ("x", "y") or unknown.superscript:
            return unknown.name
        if self.reaction_name == "hv":
            return {"x": "H", "y": "V"}[unknown.subscript] + unknown.letter
        return self.reaction_name.format(j=unknown.letter, axis=unknown.subscript)

    def terms(self, body, axis, about):
        for force in body.forces:
            unknown = force.unknown
            if unknown in self.known and abs(self.values[unknown]) < 1e-9:
                continue
            by_name = unknown is not None and (unknown not in self.known or self.rng.random() < 0.4)
            size = 1.0 if by_name else self.values[unknown] if unknown else float(force.size)
            sense = self.senses[unknown] if by_name else 1 if size > 0 else -1
            term = Term(force, sense, by_name=by_name, size=abs(size))
            way = complex(force.direction)
            lever = complex(force.point) - complex(self.problem.joints[about]) if about else 0
            if not force.vector:
                yield from [replace(term, sign=sense * force.couple.z.sample_sign)] * bool(about)
            elif about and abs((lever.conjugate() * way).imag) < 1e-9:
                continue
            for name, part, arm in (("x", way.real, -lever.imag), ("y", way.imag, lever.real)):
                product = part * (arm if about else name == axis)
                if abs(product) > 1e-9:
                    share = abs(part) if abs(abs(part) - 1) > 1e-9 else None
                    yield replace(
                        term,
                        sign=sense * (1 if product > 0 else -1),
                        share=share,
                        axis=name,
                        arm=abs(arm) if about else None,
                    )

    def written(self, term):
        text = self.name(term.force.unknown) if term.by_name else rounded(term.size, 3 if term.force.unknown else 5)
        if term.share and self.trig == "decimal":
            text = f"{rounded(term.share).lstrip('0')}{'' if term.by_name else '*'}{text}"
        elif term.share:
            angle = math.degrees(math.asin(term.share) if term.axis == "y" else math.acos(term.share))
            text += " " + self.trig.format(f"{angle:.1f}".removesuffix(".0")).replace(
                "sin", "sin" if term.axis == "y" else "cos"
            )
        if term.arm is None:
            return text
        return (
            f"({text})({rounded(term.arm, 4)})" if self.times == "()" else f"{text}{self.times}{rounded(term.arm, 4)}"
        )

    def equation(self, terms, axis, about, labelled, split):
        def side(group, flip):
            text = " ".join(f"{'+' if term.sign * flip > 0 else '-'} {self.written(term)}" for term in group)
            return text.removeprefix("+ ") or "0"

        label = self.sigma.format(f"M_{about}" if about else f"F{axis}") + " " if labelled else ""
        left, right = ([t for t in terms if t.by_name], [t for t in terms if not t.by_name]) if split else (terms, [])
        return f"{label}{side(left, 1)} = {side(right, -1)}"

    def result(self, unknown):
        value, unit = self.values[unknown], "kN m" if unknown.is_moment else self.rng.choice(["kN", "KN", ""])
        if abs(value) < 1e-9:
            return f"{self.name(unknown)} = 0"
        if unknown.kind == "bar" and self.rng.random() < 0.6:
            return f"{self.name(unknown)} = {rounded(value)} {unit} {self.rng.choice(['(T)', 'tension'] if value > 0 else ['(C)', 'C'])}"
        return f"{self.name(unknown)} = {'-' * (value * self.senses[unknown] < 0)}{rounded(value)}{unit}"

    def heading(self, body):
        if body.kind == "section":
            return f"section through {', '.join(force.unknown.subscript for force in body.cut_bars)}"
        pieces = [piece for part, piece in self.system.pieces.items() if part in body.parts]
        if body.kind == "part":
            return "part " + " ".join(joint for piece in pieces for joint in piece.joints if joint[0] != "@")
        return f"joint {body.joint}" if body.kind == "joint" else f"whole {self.problem.kind}"

    def work(self, most=8):
        """Any sum on any free body that has just one unknown left."""
        bodies = Bodies(self.system)
        cuts = (
            [body for unknown in self.system.of_kind("bar") for body in bodies.cuts(unknown, 3)]
            if not self.problem.bodies
            else []
        )
        pool = list(dict.fromkeys([self.system.whole, *bodies.singles, *cuts]))
        joints = [joint for joint in self.problem.joints if joint[0] != "@"]
        for _ in range(most):
            options = [(body, axis, None) for body in pool for axis in list(AXES)[:2]]
            options += [(body, None, joint) for body in pool if body.kind != "joint" for joint in joints]
            for body, axis, about in self.rng.sample(options, len(options)):
                terms = list(self.terms(body, axis, about))
                open_ones = {t.force.unknown for t in terms if t.force.unknown} - self.known
                if len(open_ones) == 1:
                    self._write(body, axis, about, terms, open_ones.pop())
                    break
        return self.lines

    def _write(self, body, axis, about, terms, unknown):
        self.lines += [self.heading(body)] * self.headings
        flip = self.rng.choice([1, -1])
        terms = [replace(term, sign=term.sign * flip) for term in self.rng.sample(terms, len(terms))]
        style = (axis, about, self.rng.random() < 0.85, self.rng.random() < 0.3)
        self.result_of[len(self.lines)] = unknown
        self.sums.append((len(self.lines), body, terms, style))
        self.lines += [self.equation(terms, *style), self.result(unknown)]
        self.known.add(unknown)

    def slips(self):
        """Each single mistake that could be planted: its kind, the index of the line, and the line."""
        for index, body, terms, style in self.sums:
            for kind, edited in self._edits(body, terms, style[1]):
                if len(terms) > 2 and not any(map(self._has_a_namesake, edited)) and self._plainly_false(edited):
                    yield kind, index, self.equation(edited, *style)
            line = self.lines[index + 1]
            if ("(T)" in line or "(C)" in line) and not self.own_senses:
                yield (
                    "sense",
                    index + 1,
                    line.replace("(T)", "(c)").replace("(C)", "(T)").replace("(c)", "(C)"),
                )
            if line.endswith("kN"):
                yield "units", index + 1, line.removesuffix("kN") + "N"
            sizes = [abs(t.coefficient * self._size(t)) for t in terms]
            own = abs(
                sum(
                    t.coefficient * self._size(t)
                    for t in terms
                    if t.force.unknown and self.result_of[index] is t.force.unknown
                )
            )
            if len(terms) > 1 and own > 0.08 * sum(sizes):
                name, _, rest = line.partition("= ")
                size = rest.lstrip("-").split()[0].rstrip("kKN")
                yield "solving", index + 1, f"{name}= {rest.replace(size, rounded(float(size) * 1.37), 1)}"

    def _has_a_namesake(self, term):
        """Where a support or a load acts on a pin, A_y may be the reaction or the force on any piece there."""
        shear = self.reaction_name == "hv"  # V_A may be the shear at A too
        return (
            term.by_name
            and bool(self.problem.bodies)
            and not term.force.far_joint
            and (shear or term.force.joint in self.system.on)
        )

    def _plainly_false(self, terms):
        """By more than rounding, and whichever way the named forces were drawn."""
        named = list({term.force for term in terms if term.by_name})
        sizes = [(term.force if term.by_name else None, term.coefficient * self._size(term)) for term in terms]
        flips = (dict(zip(named, signs, strict=True)) for signs in product((1, -1), repeat=len(named)))
        return all(
            abs(sum(size * flip.get(force, 1) for force, size in sizes)) > 0.03 * sum(abs(size) for _, size in sizes)
            for flip in flips
        )

    def _size(self, term):
        return self.values[term.force.unknown] * self.senses[term.force.unknown] if term.by_name else term.size

    def _edits(self, body, terms, about):
        for term in terms:
            rest, force = [other for other in terms if other is not term], term.force
            alone = all(other.force is not force for other in rest)
            if not term.by_name and alone:
                yield "missing-force", rest
            if not force.unknown and sum(not other.by_name for other in rest):
                yield "sign", [*rest, replace(term, sign=-term.sign)]
            if term.share:
                yield "sin-cos", [*rest, replace(term, share=math.sqrt(1 - term.share**2))]
                yield "unresolved", [*rest, replace(term, share=None)]
            if term.arm and not term.share:
                yield "resultant" if force.resultant else "arm", [*rest, replace(term, arm=term.arm + 1.7)]
            if about and not force.vector and not term.by_name:
                yield "arm", [*rest, replace(term, arm=2.5)]
        for load in (
            f for f in self.system.forces if not f.unknown and f.vector and f not in body.forces and not about
        ):
            if all(abs(float(load.size) - term.size) > 0.1 for term in terms):
                yield "extra-force", [*terms, Term(load, -1, size=float(load.size))]
