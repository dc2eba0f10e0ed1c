"""The units in which a section is drawn and tabulated, whatever those of its file."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from grader.figures import has_letters
from grader.mechanics import Composed, Num, Point, Polygon, Ring, Section, Stress
from grader.notation import parse_unit
from grader.notation.dimension import LENGTH, MOMENT
from grader.structures import SectionModel, Units


class SectionScale(NamedTuple):
    """The unit of length in which a section is shown, and the factor from its file's unit to that one."""

    unit: str
    factor: Fraction
    stress_unit: str
    moment_unit: str

    @classmethod
    def of(cls, model: SectionModel) -> SectionScale:
        """Return the section's own unit, or else the file's.

        For a file in metres it is centimetres, unless a size would then have decimals.
        """
        units = model.own_units.units if model.own_units else model.units
        unit = units.length
        if any(map(has_letters, _sizes(model.section))):
            unit = model.units.length
        elif unit == "m" and model.own_units is None:
            are_whole = all(round(100 * float(size), 6).is_integer() for size in _sizes(model.section))
            unit = "cm" if are_whole else "mm"
        factor = model.units.size(LENGTH) / Fraction(parse_unit(unit).factor)
        return cls(unit, factor, units.stress, (Units() if units.is_metric else units).text(MOMENT))

    @property
    def units(self) -> Units:
        """Return the units for a figure of the section."""
        return Units(self.unit, "")

    def power(self, exponent: int) -> str:
        """Return a power of the unit, such as "cm^4"."""
        return self.unit if exponent == 1 else f"{self.unit}^{exponent}"

    def point(self, point: Point) -> Point:
        """Return a point in this unit, on floats."""
        z, y = point
        return self._length(z), self._length(y)

    def _length(self, length: Num) -> float:
        return round(float(length * self.factor), 9)

    def section(self, section: Section) -> Section:
        """Return a section in this unit, on floats. One in letters stays as it is."""
        if self.factor == 1 and any(map(has_letters, _sizes(section))):
            return section
        return section.converted(self._length)

    def stress(self, stress: Stress) -> Stress:
        """Return a stress on the section in this unit, with the same neutral axis."""
        return Stress(self.section(stress.section), stress.N, stress.My * self.factor, stress.Mz * self.factor)


def _sizes(section: Section) -> list[Num]:
    """Return a ring's diameter and thickness, or the coordinates of a polygon's corners from its first."""
    if isinstance(section, Ring):
        return [2 * section.outer_radius, section.outer_radius - section.inner_radius]
    if isinstance(section, Composed):
        radii = [radius for part in section.parts for radius in part.radii]
        (left, bottom), *others = section.anchors
        return [*radii, *(z - left for z, _ in others), *(y - bottom for _, y in others)]
    assert isinstance(section, Polygon)
    first_z, first_y = section.outline[0]
    return [z - first_z for z, _ in section.outline] + [y - first_y for _, y in section.outline]
