"""Unknown forces and couples at one point, and the space that they span.

Directions are angles in degrees, counter-clockwise from x. Points and vectors are complex numbers.
"""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Iterable, Mapping, Sequence
from math import degrees, radians
from typing import NamedTuple, TypeAlias

SAME_LINE = 0.5  # Lines this many degrees apart are one, so that 37 may be written for 36.87.
AXES = (0.0, 90.0)


class Unknown(NamedTuple):
    """A force that points at `angle`, or else a couple, which is counter-clockwise if `turn` is 1."""

    angle: float | None
    turn: int = 0


Diagram: TypeAlias = Mapping[str, Sequence[Unknown]]
"""Maps each place to the unknowns that are drawn there."""


class Span(NamedTuple):
    """All that some unknowns can add up to: no force, any force on one line or any force at all, and maybe a couple."""

    lines: tuple[float, ...]
    has_couple: bool

    @classmethod
    def of(cls, unknowns: Sequence[Unknown]) -> Span:
        return cls(_independent(forces_among(unknowns)), any(each.angle is None for each in unknowns))

    @classmethod
    def sum(cls, spans: Sequence[Span]) -> Span:
        return cls(_independent(line for span in spans for line in span.lines), any(span.has_couple for span in spans))

    @property
    def size(self) -> int:
        """Return the number of independent unknowns."""
        return len(self.lines) + self.has_couple

    def holds(self, unknown: Unknown) -> bool:
        if unknown.angle is None:
            return self.has_couple
        return len(self.lines) == 2 or any(are_parallel(unknown.angle, line) for line in self.lines)

    def has_basis(self, unknowns: Sequence[Unknown]) -> bool:
        """Say whether these unknowns span it, with none to spare."""
        return len(unknowns) == self.size == Span.of(unknowns).size and all(map(self.holds, unknowns))


def forces_among(unknowns: Iterable[Unknown]) -> list[float]:
    return [each.angle for each in unknowns if each.angle is not None]


def angle_of(vector: complex) -> float:
    return normalised(degrees(phase(vector)))


def normalised(angle: float) -> float:
    """Return the same direction from 0 up to 360, to two decimals."""
    return round(angle % 360.0, 2) % 360


def vector_at(angle: float) -> complex:
    """Return the unit vector at an angle. One along an axis is exact."""
    vector = rect(1, radians(angle))
    return complex(round(vector.real, 12), round(vector.imag, 12))


def are_parallel(first: float, second: float, within: float = SAME_LINE) -> bool:
    return abs((first - second + 90) % 180 - 90) <= within


def _independent(angles: Iterable[float]) -> tuple[float, ...]:
    lines: list[float] = []
    for angle in angles:
        if len(lines) < 2 and not any(are_parallel(angle, line) for line in lines):
            lines.append(angle)
    return tuple(lines)
