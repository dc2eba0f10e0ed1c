"""Physical dimensions. Statics needs force, length and differences of temperature; an angle is a pure number."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    force: int | Fraction = 0
    length: int | Fraction = 0
    mass: int | Fraction = 0  # It is here only so that `kg` can be recognised, and refused as a force.
    temperature: int | Fraction = 0

    def __mul__(self, other: Dimension) -> Dimension:
        if self is NUMBER:  # Nearly every quantity is a number times a unit.
            return other
        return Dimension(
            self.force + other.force,
            self.length + other.length,
            self.mass + other.mass,
            self.temperature + other.temperature,
        )

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(
            self.force - other.force,
            self.length - other.length,
            self.mass - other.mass,
            self.temperature - other.temperature,
        )

    def __pow__(self, power: int | Fraction) -> Dimension:
        return Dimension(
            _times(self.force, power),
            _times(self.length, power),
            _times(self.mass, power),
            _times(self.temperature, power),
        )


def _times(exponent: int | Fraction, power: int | Fraction) -> int | Fraction:
    """Multiply, keeping a whole result as an int, with which later arithmetic is much faster."""
    product = exponent * power if exponent else 0
    return product.numerator if product.denominator == 1 else product


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
AREA = LENGTH**2
SECOND_MOMENT = LENGTH**4
MOMENT = FORCE * LENGTH
LINE_LOAD = FORCE / LENGTH
STRESS = FORCE / AREA
RIGIDITY = FORCE * AREA
TEMPERATURE = Dimension(temperature=1)  # It is always a difference, so °C and °F have no offset.
EXPANSION = NUMBER / TEMPERATURE
