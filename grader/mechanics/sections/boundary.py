"""The straight edges and circular arcs that bound a section. Each runs with the material on its left."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from grader.mechanics.arithmetic import difference, pi_like, sign
from grader.mechanics.model import Num, Point
from grader.mechanics.sections.outline import Loop, edges

Convert: TypeAlias = Callable[[Num], Num]
"""Changes a length, as to another unit or to a float."""


def as_complex(point: Point) -> complex:
    """Return a point as z + iy, on floats."""
    return complex(float(point[0]), float(point[1]))


def moved(point: Point, by: Point) -> Point:
    return difference(point[0], -by[0]), difference(point[1], -by[1])


def _converted(point: Point, convert: Convert) -> Point:
    return convert(point[0]), convert(point[1])


class Segment(NamedTuple):
    start: Point
    end: Point

    def backward(self) -> Segment:
        return Segment(self.end, self.start)

    def moved(self, by: Point) -> Segment:
        return Segment(moved(self.start, by), moved(self.end, by))

    def converted(self, convert: Convert) -> Segment:
        return Segment(_converted(self.start, convert), _converted(self.end, convert))

    def point_at(self, share: float) -> complex:
        """Return the point that is this share of the way along."""
        return as_complex(self.start) * (1 - share) + as_complex(self.end) * share

    def share_at(self, point: complex) -> float:
        """Return how far along the nearest point of the edge's line is."""
        start = as_complex(self.start)
        return ((point - start) / (as_complex(self.end) - start)).real

    def moments(self) -> list[Num]:
        """Return ∫1, ∫z, ∫y, ∫z², ∫y² and ∫yz over the triangle between the origin and the edge."""
        (z1, y1), (z2, y2) = self
        cross = z1 * y2 - z2 * y1
        return [
            cross / 2,
            cross * (z1 + z2) / 6,
            cross * (y1 + y2) / 6,
            cross * (z1 * z1 + z1 * z2 + z2 * z2) / 12,
            cross * (y1 * y1 + y1 * y2 + y2 * y2) / 12,
            cross * (2 * z1 * y1 + z1 * y2 + z2 * y1 + 2 * z2 * y2) / 24,
        ]


class Arc(NamedTuple):
    """An arc that turns by `sweep` radians, counter-clockwise if that is positive."""

    start: Point
    end: Point
    centre: Point
    radius: Num
    sweep: Num

    @classmethod
    def circle(cls, radius: Num) -> Arc:
        zero = 0 * radius
        return cls((radius, zero), (radius, zero), (zero, zero), radius, 2 * pi_like(radius))

    @property
    def is_convex(self) -> bool:
        return float(self.sweep) > 0

    @property
    def is_whole(self) -> bool:
        return abs(float(self.sweep)) > math.tau - 1e-9

    @property
    def first_angle(self) -> float:
        return cmath.phase(as_complex(self.start) - as_complex(self.centre))

    def backward(self) -> Arc:
        return self._replace(start=self.end, end=self.start, sweep=-self.sweep)

    def moved(self, by: Point) -> Arc:
        return self._replace(start=moved(self.start, by), end=moved(self.end, by), centre=moved(self.centre, by))

    def converted(self, convert: Convert) -> Arc:
        """Return the arc with other lengths. Its sweep is then a float, unless its radius is still exact."""
        start, end, centre = (_converted(point, convert) for point in (self.start, self.end, self.centre))
        radius = convert(self.radius)
        return Arc(start, end, centre, radius, float(self.sweep) if isinstance(radius, float) else self.sweep)

    def point_at(self, share: float) -> complex:
        """Return the point that is this share of the way along."""
        return as_complex(self.centre) + cmath.rect(float(self.radius), self.first_angle + share * float(self.sweep))

    def share_at(self, point: complex) -> float:
        """Return how far along the nearest point of the arc's circle is. Past the arc's end, that is more than 1."""
        turn = cmath.phase(point - as_complex(self.centre)) - self.first_angle
        return (turn if self.is_convex else -turn) % math.tau / abs(float(self.sweep))

    def radii(self) -> tuple[Point, Point]:
        """Return the two ends, from the centre."""
        zc, yc = self.centre
        return moved(self.start, (-zc, -yc)), moved(self.end, (-zc, -yc))

    def faces(self, gz: Num, gy: Num) -> bool:
        """Say whether the arc bulges in this direction somewhere between its ends."""
        if not self.is_convex or self.is_whole:
            return self.is_convex
        (z1, y1), (z2, y2) = self.radii()
        sides = (sign(difference(*products)) > 0 for products in ((z1 * gy, y1 * gz), (gz * y2, gy * z2)))
        return all(sides) if float(self.sweep) < math.pi + 1e-9 else any(sides)

    def moments(self) -> list[Num]:
        """Return ∫1, ∫z, ∫y, ∫z², ∫y² and ∫yz between the origin and the arc: its sector, and two triangles."""
        (z1, y1), (z2, y2) = self.radii()
        zc, yc = self.centre
        r2 = self.radius**2
        A, Sz, Sy = r2 * self.sweep / 2, r2 * (y2 - y1) / 3, r2 * (z1 - z2) / 3
        mean, spread = A * r2 / 4, r2 * (z2 * y2 - z1 * y1) / 8
        sector = [
            A,
            Sz + A * zc,
            Sy + A * yc,
            mean + spread + 2 * zc * Sz + A * zc * zc,
            mean - spread + 2 * yc * Sy + A * yc * yc,
            r2 * (y2 * y2 - y1 * y1) / 8 + zc * Sy + yc * Sz + A * zc * yc,
        ]
        return _added([sector, Segment(self.start, self.centre).moments(), Segment(self.centre, self.end).moments()])


Edge: TypeAlias = Segment | Arc


def _added(rows: Iterable[Sequence[Num]]) -> list[Num]:
    return [sum(column) for column in zip(*rows, strict=True)]


def moments_inside(boundary: Iterable[Edge]) -> list[Num]:
    """Return ∫1, ∫z, ∫y, ∫z², ∫y² and ∫yz inside closed loops, by Green's theorem."""
    return _added(edge.moments() for edge in boundary)


def segments(loop: Loop) -> list[Edge]:
    return [Segment(start, end) for start, end in edges(loop)]


def backward(boundary: Sequence[Edge]) -> list[Edge]:
    """Return the boundary of a hole of this shape."""
    return [edge.backward() for edge in reversed(boundary)]


def extent(boundary: Sequence[Edge]) -> float:
    """Return roughly how large a shape is, to judge rounding errors by."""
    first = as_complex(boundary[0].start)
    return max(abs(edge.point_at(share) - first) for edge in boundary for share in (0.5, 1))


def outer_loops(boundary: Sequence[Edge]) -> list[list[Edge]]:
    """Return the loops that are left when edges cancel, as they do where two parts touch or a hole meets the outside.

    The sweep of an arc that has been cut is a float, so these loops are not for integrals.
    """
    noise = 1e-8 * extent(boundary)
    corners = [(as_complex(edge.start), edge.start) for edge in boundary]
    kept: list[tuple[complex, complex, complex, Edge]] = []
    for piece in (piece for edge in boundary for piece in _cut_at(edge, corners, noise)):
        start, middle, end = as_complex(piece.start), piece.point_at(0.5), as_complex(piece.end)
        for index, (other_start, other_middle, _, _) in enumerate(kept):
            if abs(other_middle - middle) < noise and abs(other_start - end) < noise:
                del kept[index]
                break
        else:
            kept.append((start, middle, end, piece))
    loops: list[list[Edge]] = []
    while kept:
        first, _, end, piece = kept.pop(0)
        loops.append([piece])
        while kept and abs(end - first) > noise:
            gaps = [abs(start - end) for start, *_ in kept]
            _, _, end, piece = kept.pop(gaps.index(min(gaps)))
            loops[-1].append(piece)
    return loops


def _cut_at(edge: Edge, corners: Sequence[tuple[complex, Point]], noise: float) -> list[Edge]:
    """Cut an edge at each corner that lies on it."""
    plain = edge.converted(float)
    seen = [as_complex(plain.start), as_complex(plain.end)]
    cuts = [(0.0, edge.start), (1.0, edge.end)]
    for place, corner in corners:
        share = plain.share_at(place)
        if 0 < share < 1 and abs(plain.point_at(share) - place) < noise < min(abs(place - each) for each in seen):
            seen.append(place)
            cuts.append((share, corner))
    if len(cuts) == 2:
        return [edge]
    cuts.sort(key=lambda cut: cut[0])
    pieces: list[Edge] = []
    for (low, start), (high, end) in pairwise(cuts):
        if isinstance(edge, Arc):
            pieces.append(edge._replace(start=start, end=end, sweep=float(edge.sweep) * (high - low)))
        else:
            pieces.append(Segment(start, end))
    return pieces


def points_along(boundary: Iterable[Edge], degrees: float = 4) -> list[tuple[float, float]]:
    """Return the start of each edge, and points so many degrees apart on each arc."""
    points = []
    for edge in boundary:
        count = math.ceil(abs(math.degrees(float(edge.sweep))) / degrees) if isinstance(edge, Arc) else 1
        plain = edge.converted(float)
        points += [plain.point_at(index / count) for index in range(count)]
    return [(point.real, point.imag) for point in points]
