"""Where the page measures a cut from. The model's own coordinate runs along a whole path, from its first joint."""

from dataclasses import dataclass

from tutor.exact import PI, ZERO, Exact, arctan, cos, sin, tidy
from tutor.exact.calculus import name_of, replaced, substitute
from tutor.model.problem import Problem
from tutor.statics.internal import Segment


@dataclass(frozen=True)
class Origin:
    """The page's coordinate is `way` × (the path's coordinate − `at`)."""

    variable: Exact
    at: Exact = ZERO
    way: int = 1

    @property
    def is_the_paths(self) -> bool:
        return not self.at and self.way > 0

    def place(self, at: Exact) -> Exact:
        """Of a point on the path, or of the cut itself."""
        return at if at == self.variable or self.is_the_paths else tidy((at - self.at) * self.way)

    def function(self, number: Exact) -> Exact:
        """A function of the path's coordinate, as one of the page's."""
        if self.is_the_paths or not number.running:
            return number
        own, step = self.variable, self.variable * self.way
        if name_of(own) != "theta":
            return tidy(substitute(number, own, self.at + step))
        # Substitution would leave the cosine of a sum as it is.
        turned = {
            "symbol": self.at + step,
            "cos": cos(self.at) * cos(step) - sin(self.at) * sin(step),
            "sin": sin(self.at) * cos(step) + cos(self.at) * sin(step),
        }
        return tidy(replaced(number, {atom: turned[atom.kind] for atom in number.atoms if atom.running}))


def origin_of(problem: Problem, segment: Segment) -> Origin:
    """On a frame, s starts again on each straight segment."""
    if problem.kind != "frame":
        return Origin(segment.variable)
    if segment.edge.centre is None:
        return Origin(segment.variable, segment.start)
    return _on_an_arc(problem, segment)


def _on_an_arc(problem: Problem, segment: Segment) -> Origin:
    """From a sloping start, every arm would hold both cos θ and sin θ. From the vertical, it holds one."""
    edge, first = segment.edge, segment.edge.tangent_at(ZERO)
    patches = [patch for load in problem.distributed for patch in load.patches if patch.edge.path == edge.path]
    is_used_by_a_load = any(patch.intensity.running for patch in patches)
    if not (first.x and first.y) or first.x.symbolic or is_used_by_a_load:
        return Origin(edge.variable)
    slope = arctan(abs(first.y), abs(first.x))
    level = [
        at for sign in (1, -1) for turns in range(3) if not tidy(edge.tangent_at(at := slope * sign + PI * turns).y)
    ]
    middle = float(segment.start + segment.end) / 2
    crown = min(level, key=lambda at: abs(float(at) - middle), default=ZERO)
    return Origin(edge.variable, crown, -1 if float(crown - segment.end) > -1e-9 else 1)
