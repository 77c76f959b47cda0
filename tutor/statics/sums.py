"""A sum of equilibrium, and a force's term in it."""

from dataclasses import dataclass
from functools import cached_property

from tutor.exact import AXES, ORIGIN, Exact, Vec, tidy
from tutor.statics.forces import Force
from tutor.statics.term import gains, term


@dataclass(frozen=True)
class Sum:
    """Forces along `axis`, or their moments about `axis` through the point `about`."""

    axis: Vec
    about: Vec | None = None
    names: tuple[str, ...] = ()  # the joint at `about`, and a second joint on the axis if that is how it was chosen

    @cached_property
    def norm(self) -> Exact:
        return self.axis.length()

    @cached_property
    def axis_name(self) -> str | None:
        return next((name for name, axis in AXES.items() if axis == self.axis), None)

    def of(self, force: Force) -> Exact:
        """The force's term, per unit of its size and times `norm`."""
        return self.of_vector(force.vector, force.point, force.couple)

    def of_vector(self, vector: Vec, point: Vec, couple: Vec = ORIGIN) -> Exact:
        """The term, times `norm`, of any force at any point: one component of a real force, say."""
        return term(gains(self.axis, self.about, point), (*vector, *couple))

    def coefficient(self, force: Force) -> Exact:
        """What multiplies the force's magnitude in the sum as it is written."""
        share = self.of(force) / self.norm
        return tidy(share / force.unknown.scale if force.unknown else share)
