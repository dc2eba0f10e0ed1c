"""Cross-sections. z runs right and y up; points are (z, y), and second moments are about the centroid."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import chain

from grader.mechanics.arithmetic import (
    cleaned,
    difference,
    direction,
    first_largest,
    inverse_angle,
    one_like,
    pi_like,
    sign,
    sqrt,
)
from grader.mechanics.exact.number import Exact
from grader.mechanics.exact.samples import Sample
from grader.mechanics.model import Num, Point
from grader.mechanics.sections.boundary import Arc, Convert, Edge, backward, segments
from grader.mechanics.sections.outline import Loop, convex_hull, edges, outline_fault
from grader.messages import GraderError, Message


class Section(ABC):
    """A cross-section, with its area, its centroid and its second moments."""

    area: Num
    centroid: Point
    Iz: Num  # ∫y² dA
    Iy: Num  # ∫z² dA
    Iyz: Num  # ∫yz dA

    @abstractmethod
    def reach(self, gz: Num, gy: Num) -> Num:
        """Return the largest gz·z + gy·y on the section, with z and y from the centroid."""

    @abstractmethod
    def kern_outline(self) -> list[Point]:
        """Return the kern's corners, from the centroid."""

    @property
    @abstractmethod
    def boundary(self) -> list[Edge]:
        """Return the edges, in the section's own coordinates. Those that two parts share come once each way."""

    @abstractmethod
    def converted(self, convert: Convert) -> Section:
        """Return the same section with each length converted."""

    def as_ring(self) -> Ring | None:
        """Return a circle or a tube as such, however it is written, and None for any other section."""
        return None

    @property
    def depth(self) -> Num:
        one = one_like([self.area])
        return self.reach(0 * one, one) + self.reach(0 * one, -one)

    def modulus(self, about: str) -> Num:
        """Return the elastic modulus about "z" or "y", to the farther fibre."""
        one = one_like([self.area])
        reaches = [self.reach(0 * one, way) if about == "z" else self.reach(way, 0 * one) for way in (one, -one)]
        return (self.Iz if about == "z" else self.Iy) / reaches[first_largest(reaches)]

    def principal_moments(self) -> tuple[Num, Num]:
        """Return the larger principal second moment, and the smaller."""
        mean, half_gap = (self.Iz + self.Iy) / 2, difference(self.Iz, self.Iy) / 2
        radius = sqrt(half_gap**2 + self.Iyz**2) if self.Iyz else sign(half_gap) * half_gap
        return mean + radius, mean - radius

    def principal_angle(self) -> Num:
        """Return the angle in (−π/2, π/2] from z to the axis of the larger principal moment, or 0 if all are alike."""
        gap, pi = difference(self.Iz, self.Iy), pi_like(self.area)
        if not self.Iyz:
            return pi / 2 if sign(gap) < 0 else 0 * pi
        if not gap:
            return -sign(self.Iyz) * pi / 4
        tangent = -2 * self.Iyz / gap
        nearer = (inverse_angle("atan", tangent) if isinstance(tangent, Exact) else math.atan(tangent)) / 2
        return nearer if sign(gap) > 0 else nearer - sign(self.Iyz) * pi / 2

    def kern_of_hull(self, hull: Loop) -> list[Point]:
        """Return one corner of the kern for each edge of the convex hull, taken as the neutral axis."""
        corners = []
        for (z1, y1), (z2, y2) in edges(hull):
            scale = self.area * (z1 * y2 - z2 * y1)
            gz, gy = (y1 - y2) / scale, (z2 - z1) / scale
            corners.append((self.Iy * gz + self.Iyz * gy, self.Iyz * gz + self.Iz * gy))
        return corners

    def gradient(self, My: Num, Mz: Num) -> Point:
        """Return ∂σ/∂z and ∂σ/∂y under My = ∫σ·z dA and Mz = ∫σ·y dA, on any axes."""
        determinant = self.Iy * self.Iz - self.Iyz**2
        return (
            difference(My * self.Iz, Mz * self.Iyz) / determinant,
            difference(Mz * self.Iy, My * self.Iyz) / determinant,
        )

    def kern(self, angle: Num) -> Num:
        """Return the distance from the centroid to the kern's edge, at that angle in radians from z toward y."""
        gz, gy = self.gradient(*direction(angle))
        return 1 / (self.area * self.reach(-gz, -gy))


class Ring(Section):
    """A tube, or with no inner radius a circle, centred on the origin."""

    def __init__(self, outer_radius: Num, inner_radius: Num = 0) -> None:
        self.outer_radius, self.inner_radius = outer_radius, inner_radius
        pi = pi_like(outer_radius)
        zero = 0 * outer_radius
        self.area = pi * (outer_radius**2 - inner_radius**2)
        self.centroid = zero, zero
        self.Iz = self.Iy = pi * (outer_radius**4 - inner_radius**4) / 4
        self.Iyz = zero
        self.J = 2 * self.Iz

    @property
    def boundary(self) -> list[Edge]:
        bore = [Arc.circle(self.inner_radius).backward()] if self.inner_radius else []
        return [Arc.circle(self.outer_radius), *bore]

    def converted(self, convert: Convert) -> Ring:
        return Ring(convert(self.outer_radius), convert(self.inner_radius))

    def as_ring(self) -> Ring:
        return self

    def reach(self, gz: Num, gy: Num) -> Num:
        return self.outer_radius * sqrt(gz * gz + gy * gy)

    def kern_outline(self) -> list[Point]:
        """Return a fine polygon to draw, since a circle has no corners."""
        radius = float(self.Iz / (self.area * self.outer_radius))
        return [(radius * math.cos(k * math.pi / 36), radius * math.sin(k * math.pi / 36)) for k in range(72)]


class Polygon(Section):
    """An outline with any number of holes. Each loop may run either way round."""

    def __init__(self, outline: Loop, holes: Sequence[Loop] = ()) -> None:
        corners = chain(outline, *holes)
        one = one_like(chain.from_iterable(corners))
        self.outline = [(one * z, one * y) for z, y in outline]
        self.holes = [[(one * z, one * y) for z, y in hole] for hole in holes]
        self._check(one)
        # Measuring from a corner keeps the digits of a section drawn far from the origin.
        z0, y0 = self.outline[0]
        totals = [0 * one] * 6
        for loop in (self.outline, *self.holes):
            moments = _moments([(z - z0, y - y0) for z, y in loop])
            signed_area = moments[0]
            weight = sign(signed_area) if loop is self.outline else -sign(signed_area)
            totals = [total + weight * moment for total, moment in zip(totals, moments, strict=True)]
        A, Sz, Sy, zz, yy, yz = totals
        self.area = A
        self.centroid = difference(z0, -Sz / A), difference(y0, -Sy / A)
        self.Iy, self.Iz = zz - Sz * Sz / A, yy - Sy * Sy / A
        self.Iyz = cleaned(yz - Sz * Sy / A, 0.0 if type(A) is Exact else 1e-12 * float(zz + yy))

    @classmethod
    def rectangle(cls, b: Num, h: Num) -> Polygon:
        return cls([(-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2)])

    def _check(self, one: Num) -> None:
        """Refuse loops that bound no section."""

        def fault_at(sample: Sample) -> Message | None:
            def in_floats(loop: Loop) -> Loop:
                return [(value_at(sample, z), value_at(sample, y)) for z, y in loop]

            return outline_fault(in_floats(self.outline), [in_floats(hole) for hole in self.holes])

        if not isinstance(one, Exact):
            fault = outline_fault(self.outline, self.holes)
        else:
            # Letters are taken to have values that make the outline sound.
            fault = fault_at(one.letters.samples.typical())
            if one.letters.samples.restrict(lambda sample: fault_at(sample) is None):
                return
        if fault is not None:
            raise GraderError(fault)

    @property
    def corners(self) -> list[Point]:
        """Return the outline, from the centroid."""
        z0, y0 = self.centroid
        return [(z - z0, y - y0) for z, y in self.outline]

    def reach(self, gz: Num, gy: Num) -> Num:
        heights = [gz * z + gy * y for z, y in self.corners]
        return heights[first_largest(heights)]

    def hull(self) -> list[Point]:
        """Return the convex outline, from the centroid."""
        return convex_hull(self.corners)

    def kern_outline(self) -> list[Point]:
        return self.kern_of_hull(self.hull())

    @property
    def boundary(self) -> list[Edge]:
        found: list[Edge] = []
        for loop in (self.outline, *self.holes):
            is_counter_clockwise = sign(_moments(loop)[0]) > 0
            found += segments(loop) if is_counter_clockwise == (loop is self.outline) else backward(segments(loop))
        return found

    def converted(self, convert: Convert) -> Polygon:
        outline, *holes = ([(convert(z), convert(y)) for z, y in loop] for loop in (self.outline, *self.holes))
        return Polygon(outline, holes)


def value_at(sample: Sample, number: Num) -> float:
    """Return a number at these values of the letters."""
    return sample.value(number) if isinstance(number, Exact) else number


def _moments(loop: Loop) -> list[Num]:
    """Return ∫1, ∫z, ∫y, ∫z², ∫y² and ∫yz inside a counter-clockwise loop, by Green's theorem."""
    sums: list[Num] = [0] * 6
    for (z1, y1), (z2, y2) in edges(loop):
        cross = z1 * y2 - z2 * y1
        weights = (
            1,
            z1 + z2,
            y1 + y2,
            z1 * z1 + z1 * z2 + z2 * z2,
            y1 * y1 + y1 * y2 + y2 * y2,
            2 * z1 * y1 + z1 * y2 + z2 * y1 + 2 * z2 * y2,
        )
        sums = [total + cross * weight for total, weight in zip(sums, weights, strict=True)]
    return [total / divisor for total, divisor in zip(sums, (2, 6, 6, 12, 12, 24), strict=True)]
