"""Exact vectors with three components; the plane is z = 0."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.exact.factoring import tidy
from tutor.exact.functions import sqrt
from tutor.exact.number import ONE, ZERO, Exact, Operand


@dataclass(frozen=True, slots=True)
class Vec:
    x: Exact = ZERO
    y: Exact = ZERO
    z: Exact = ZERO

    def __iter__(self) -> Iterator[Exact]:
        return iter((self.x, self.y, self.z))

    def __bool__(self) -> bool:
        return bool(self.x or self.y or self.z)

    def __add__(self, other: Vec) -> Vec:
        return Vec(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: Vec) -> Vec:
        return Vec(self.x - other.x, self.y - other.y, self.z - other.z)

    def __neg__(self) -> Vec:
        return Vec(-self.x, -self.y, -self.z)

    def __mul__(self, scale: Operand) -> Vec:
        return Vec(self.x * scale, self.y * scale, self.z * scale)

    def __truediv__(self, scale: Operand) -> Vec:
        return self * (ONE / scale)

    def dot(self, other: Vec) -> Exact:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: Vec) -> Vec:
        return Vec(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )

    def length(self) -> Exact:
        parts = [part for part in self if part]
        return abs(tidy(parts[0])) if len(parts) == 1 else sqrt(self.dot(self))

    def unit(self) -> Vec:
        return self / self.length()

    def left(self) -> Vec:
        """Turned a quarter turn counter-clockwise in the plane."""
        return Vec(-self.y, self.x)

    def __complex__(self) -> complex:
        return complex(float(self.x), float(self.y))


ORIGIN = Vec()
AXES = {"x": Vec(x=ONE), "y": Vec(y=ONE), "z": Vec(z=ONE)}
