"""Physical dimensions. Statics needs force and length only; an angle is a pure number."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    force: int | Fraction = 0
    length: int | Fraction = 0
    mass: int | Fraction = 0  # Only so that `kg` can be recognised, and refused as a force.

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(self.force + other.force, self.length + other.length, self.mass + other.mass)

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(self.force - other.force, self.length - other.length, self.mass - other.mass)

    def __pow__(self, power: int | Fraction) -> Dimension:
        return Dimension(self.force * power, self.length * power, self.mass * power)


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
AREA = LENGTH**2
SECOND_MOMENT = LENGTH**4
MOMENT = FORCE * LENGTH
LINE_LOAD = FORCE / LENGTH
STRESS = FORCE / AREA
RIGIDITY = FORCE * AREA
