"""Sections with arcs: a sector, a rolled section, and a section that is composed of parts."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

from grader.mechanics.arithmetic import cleaned, direction, first_largest, pi_like, sqrt
from grader.mechanics.exact.number import Exact
from grader.mechanics.exact.samples import Sample
from grader.mechanics.model import Num, Point
from grader.mechanics.sections.boundary import (
    Arc,
    Convert,
    Edge,
    Segment,
    as_complex,
    backward,
    extent,
    moments_inside,
    moved,
    outer_loops,
    points_along,
)
from grader.mechanics.sections.outline import convex_hull
from grader.mechanics.sections.overlap import parts_fault
from grader.mechanics.sections.profiles import Profile
from grader.mechanics.sections.shapes import Ring, Section, value_at
from grader.messages import GraderError, Message


class Bounded(Section):
    """A section that is known by its boundary."""

    def __init__(self, boundary: Sequence[Edge]) -> None:
        self._boundary = list(boundary)
        # Measuring from a point of the section keeps the digits of one that is drawn far from the origin.
        z0, y0 = boundary[0].start
        A, Sz, Sy, zz, yy, yz = moments_inside(edge.moved((-z0, -y0)) for edge in boundary)
        noise = 0.0 if isinstance(A, Exact) else 1e-11 * extent(boundary)
        self.area = A
        self.centroid = cleaned(z0 + Sz / A, noise), cleaned(y0 + Sy / A, noise)
        self.Iy, self.Iz = zz - Sz * Sz / A, yy - Sy * Sy / A
        self.Iyz = cleaned(yz - Sz * Sy / A, 0.0 if isinstance(A, Exact) else 1e-12 * float(zz + yy))

    @property
    def boundary(self) -> list[Edge]:
        return self._boundary

    @cached_property
    def loops(self) -> list[list[Edge]]:
        """Return the edges that have material on one side only."""
        return outer_loops(self._boundary)

    @cached_property
    def _centred_edges(self) -> list[Edge]:
        zc, yc = self.centroid
        return [edge.moved((-zc, -yc)) for edge in chain(*self.loops)]

    @property
    def corners(self) -> list[Point]:
        """Return the ends of the edges, from the centroid."""
        return [edge.start for edge in self._centred_edges if not (isinstance(edge, Arc) and edge.is_whole)]

    @property
    def is_rounded(self) -> bool:
        """Say whether an arc bulges outward, so that the convex outline may not be a polygon."""
        return any(isinstance(edge, Arc) and edge.is_convex for edge in self._centred_edges)

    def farthest(self, gz: Num, gy: Num) -> Point:
        """Return the point, from the centroid, where gz·z + gy·y is largest."""
        if not gz and not gy:
            return self._centred_edges[0].start
        points = self.corners
        for edge in self._centred_edges:
            if isinstance(edge, Arc) and edge.faces(gz, gy):
                factor = edge.radius / sqrt(gz * gz + gy * gy)
                points.append(moved(edge.centre, (gz * factor, gy * factor)))
        return points[first_largest([gz * z + gy * y for z, y in points])]

    def reach(self, gz: Num, gy: Num) -> Num:
        z, y = self.farthest(gz, gy)
        return gz * z + gy * y

    def hull(self) -> list[Point]:
        """Return the convex outline, from the centroid. Its arcs are fine polygons."""
        return convex_hull(points_along(self._centred_edges) if self.is_rounded else self.corners)

    def kern_outline(self) -> list[Point]:
        if self.is_rounded and isinstance(self.area, Exact):
            return self.converted(float).kern_outline()
        return self.kern_of_hull(self.hull())

    def converted(self, convert: Convert) -> Section:
        return Bounded([edge.converted(convert) for edge in self._boundary])

    def as_ring(self) -> Ring | None:
        arcs = [edge for edge in self._centred_edges if isinstance(edge, Arc)]
        noise = 1e-9 * extent(self._boundary)
        if len(arcs) < len(self._centred_edges) or len(self.loops) > 2:
            return None
        if any(abs(as_complex(arc.centre)) > noise for arc in arcs):
            return None
        radii = sorted((arc.radius for arc in arcs), key=float)
        return Ring(radii[-1], radii[0]) if len(self.loops) == 2 else Ring(radii[0])


class Sector(Bounded):
    """A part of a disc with its apex at the origin. It starts at the angle `first`, and turns by `sweep`."""

    def __init__(self, radius: Num, first: Num, sweep: Num) -> None:
        self.radius, self.first, self.sweep = radius, first, sweep
        apex = 0 * radius, 0 * radius
        start, end = ((radius * cos, radius * sin) for cos, sin in map(direction, (first, first + sweep)))
        arc = Arc(start, end, apex, radius, sweep)
        super().__init__([arc] if arc.is_whole else [Segment(apex, start), arc, Segment(end, apex)])

    def converted(self, convert: Convert) -> Sector:
        radius = convert(self.radius)
        if isinstance(radius, Exact):
            return Sector(radius, self.first, self.sweep)
        return Sector(radius, float(self.first), float(self.sweep))


class Rolled(Bounded):
    """A rolled section with its root fillets, centred on the origin, and with its web upright."""

    def __init__(self, profile: Profile, millimetre: Num = 1.0) -> None:
        self.profile, self.millimetre = profile, millimetre
        self.h, self.b, self.tw, self.tf, self.r = (millimetre * Fraction(str(size)) for size in profile[1:])
        tip, top, web, r = self.b / 2, self.h / 2, self.tw / 2, self.r
        under, turn = top - self.tf, -pi_like(millimetre) / 2
        boundary: list[Edge] = []
        for way in (1, -1):  # The left half is the right half, turned about the centre.
            right: list[Edge] = [
                Segment((tip, -top), (tip, -under)),
                Segment((tip, -under), (web + r, -under)),
                Arc((web + r, -under), (web, r - under), (web + r, r - under), r, turn),
                Segment((web, r - under), (web, under - r)),
                Arc((web, under - r), (web + r, under), (web + r, under - r), r, turn),
                Segment((web + r, under), (tip, under)),
                Segment((tip, under), (tip, top)),
                Segment((tip, top), (-tip, top)),
            ]
            boundary += right if way > 0 else map(_half_turned, right)
        super().__init__(boundary)

    def converted(self, convert: Convert) -> Rolled:
        # A conversion may round, so it is given a length that has few digits in any unit.
        return Rolled(self.profile, convert(self.millimetre * 25400) / 25400)


def _half_turned(edge: Edge) -> Edge:
    turned = edge.converted(lambda length: -length)
    return turned._replace(radius=-turned.radius) if isinstance(turned, Arc) else turned


class Part(NamedTuple):
    """A shape whose own origin is placed `at` a point. `kind` is its key in a file, such as "rectangle"."""

    kind: str
    shape: Section
    at: Point
    is_hole: bool = False
    name: str = ""

    @property
    def centroid(self) -> Point:
        return moved(self.shape.centroid, self.at)

    @property
    def boundary(self) -> list[Edge]:
        """Return the shape's boundary in its place, as if it were solid."""
        return [edge.moved(self.at) for edge in self.shape.boundary]

    @property
    def anchors(self) -> list[Point]:
        """Return the points that place the part: its corners, or else its centre or its apex."""
        shape = self.shape
        if isinstance(shape, Rolled):
            return [moved((z * shape.b / 2, y * shape.h / 2), self.at) for z in (-1, 1) for y in (-1, 1)]
        return [self.at] if self.radii else [edge.start for edge in self.boundary]

    @property
    def radii(self) -> list[Num]:
        """Return the radius of a sector or a circle, or the two of a tube."""
        shape = self.shape
        if isinstance(shape, Ring):
            return [radius for radius in (shape.outer_radius, shape.inner_radius) if radius]
        return [shape.radius] if isinstance(shape, Sector) else []

    def converted(self, convert: Convert) -> Part:
        return self._replace(shape=self.shape.converted(convert), at=(convert(self.at[0]), convert(self.at[1])))


class Composed(Bounded):
    """Solids that may touch but not overlap, less holes that lie within them."""

    def __init__(self, parts: Sequence[Part], *, is_checked: bool = False) -> None:
        self.parts = list(parts)
        boundaries = [part.boundary for part in parts]
        if not is_checked and (len(parts) > 1 or parts[0].is_hole):
            _check(boundaries, [part.is_hole for part in parts], parts[0].shape.area)
        signed = (backward(edges) if part.is_hole else edges for part, edges in zip(parts, boundaries, strict=True))
        super().__init__(list(chain.from_iterable(signed)))

    @property
    def anchors(self) -> list[Point]:
        """Return the points that the dimensions run through."""
        return [anchor for part in self.parts for anchor in part.anchors]

    def converted(self, convert: Convert) -> Composed:
        return Composed([part.converted(convert) for part in self.parts], is_checked=True)


def in_floats_at(sample: Sample, boundary: Sequence[Edge]) -> list[Edge]:
    """Return a boundary in letters, at these values of them."""
    convert = partial(value_at, sample)
    return [
        edge._replace(sweep=convert(edge.sweep)).converted(convert)
        if isinstance(edge, Arc)
        else edge.converted(convert)
        for edge in boundary
    ]


def _check(boundaries: Sequence[Sequence[Edge]], are_holes: Sequence[bool], number: Num) -> None:
    """Refuse parts that make no section. Letters are taken to have values that make one, if any do."""

    def fault_at(sample: Sample) -> Message | None:
        in_floats = [in_floats_at(sample, boundary) for boundary in boundaries]
        edges = list(chain(*in_floats))
        shortest = min(abs(edge.point_at(0.5) - as_complex(edge.start)) for edge in edges)
        # An overlap as small as such an edge would pass for rounding error.
        return parts_fault(in_floats, are_holes) if shortest > 1e-6 * extent(edges) else Message("mechanics.no_area")

    if isinstance(number, Exact):
        fault = fault_at(number.letters.samples.typical())
        if number.letters.samples.restrict(lambda sample: fault_at(sample) is None):
            return
    else:
        fault = parts_fault(boundaries, are_holes)
    if fault is not None:
        raise GraderError(fault)
