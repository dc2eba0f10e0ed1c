"""Splits any section into pieces whose properties a handbook gives."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from grader.mechanics import Composed, Num, Part, Point, Polygon, Ring, Rolled, Section, Sector
from grader.mechanics.arithmetic import difference, sign
from grader.mechanics.sections.boundary import moved, points_along, segments
from grader.mechanics.sections.outline import Loop, edges
from grader.mechanics.sections.sides import sides_of
from grader.messages import Message
from grader.methods.core.problem import Unsuitable
from grader.methods.sections.parts import rectangles_in

_MOST_SLOPING_PIECES = 12


class Piece(NamedTuple):
    """A rectangle or a right triangle, `b` wide and `h` high, or a round or rolled `part`."""

    kind: str
    b: Num
    h: Num
    centre: Point
    sign: int  # A hole counts as −1.
    legs: tuple[int, int] = (0, 0)  # A triangle's legs run these ways from its right angle.
    part: Part | None = None

    @property
    def origin(self) -> Point:
        """Return a triangle's right angle, or a sector's apex."""
        if self.part is not None:
            return self.part.at
        return moved(self.centre, (-self.legs[0] * self.b / 3, -self.legs[1] * self.h / 3))

    def outline(self) -> list[Point]:
        """Return a polygon to draw."""
        if self.part is not None:
            return list(points_along(self.part.boundary[:1] if self.kind == "tube" else self.part.boundary))
        if self.kind == "triangle":
            z, y = self.origin
            return [(z, y), (z + self.legs[0] * self.b, y), (z, y + self.legs[1] * self.h)]
        ways = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        return [moved(self.centre, (z * self.b / 2, y * self.h / 2)) for z, y in ways]


def has_sloping_edge(polygon: Polygon) -> bool:
    return any(map(_slopes, (polygon.outline, *polygon.holes)))


def _slopes(loop: Loop) -> bool:
    return any(difference(z1, z2) and difference(y1, y2) for (z1, y1), (z2, y2) in edges(loop))


def leg_through_corner(pieces: Sequence[Piece]) -> tuple[Piece, Piece] | None:
    """If the pieces are an angle's two legs, return the one without the corner, and that leg at its full length."""
    if len(pieces) != 2 or any(piece.kind != "rectangle" or piece.sign < 0 for piece in pieces):
        return None
    for leg, other in permutations(pieces):
        dz, dy = (difference(end, start) for start, end in zip(leg.centre, other.centre, strict=True))
        across, up = 2 * sign(dz) * dz, 2 * sign(dy) * dy
        if dz and not difference(up, leg.h + other.h) and not difference(across + leg.b, other.b):
            return leg, leg._replace(h=up, centre=moved(leg.centre, (0, sign(dy) * other.h / 2)))
        if dy and not difference(across, leg.b + other.b) and not difference(up + leg.h, other.h):
            return leg, leg._replace(b=across, centre=moved(leg.centre, (sign(dz) * other.b / 2, 0)))
    return None


def pieces_of(section: Section) -> list[Piece]:
    """Return the pieces of a polygon or a composed section, or raise Unsuitable if there would be too many."""
    if isinstance(section, Polygon):
        return _of_polygon(section, 1)
    assert isinstance(section, Composed)
    return [piece for part in section.parts for piece in _of_part(part)]


def _of_part(part: Part) -> list[Piece]:
    shape, way = part.shape, -1 if part.is_hole else 1
    if isinstance(shape, Polygon):
        return [piece._replace(centre=moved(piece.centre, part.at)) for piece in _of_polygon(shape, way)]
    if isinstance(shape, Rolled):
        return [Piece("rolled", shape.b, shape.h, part.centroid, way, part=part)]
    if isinstance(shape, Ring):
        kind = "tube" if shape.inner_radius else "circle"
        return [Piece(kind, 2 * shape.outer_radius, 2 * shape.inner_radius, part.centroid, way, part=part)]
    assert isinstance(shape, Sector)
    first, sweep = (round(float(angle) / (math.pi / 2), 9) for angle in (shape.first, shape.sweep))
    kind = {1.0: "quarter", 2.0: "half"}.get(sweep, "sector") if first.is_integer() else "sector"
    return [Piece(kind, shape.radius, shape.sweep, part.centroid, way, part=part)]


def _of_polygon(polygon: Polygon, way: int) -> list[Piece]:
    found = _in_loop(polygon.outline, way)
    for hole in polygon.holes:
        found += _in_loop(hole, -way)
    return found


def _in_loop(loop: Loop, way: int) -> list[Piece]:
    if not _slopes(loop):
        return [Piece("rectangle", *rectangle) for rectangle in rectangles_in(loop, way)]
    columns = [
        each._replace(b=each.h, h=each.b, centre=(each.centre[1], each.centre[0]), legs=(each.legs[1], each.legs[0]))
        for each in _layers([(y, z) for z, y in loop], way)
    ]
    found = min(list(_layers(loop, way)), columns, key=lambda pieces: (len(pieces), -sum(way * p.sign for p in pieces)))
    if len(found) > _MOST_SLOPING_PIECES:
        raise Unsuitable(Message("composed.too_many_pieces", limit=_MOST_SLOPING_PIECES))
    return found


def _layers(loop: Loop, way: int) -> Iterator[Piece]:
    """Slice a loop at the level of each corner, into trapezoids."""
    sides = sides_of(segments(loop))
    for low, high in pairwise(sorted((y for _, y in loop), key=float)):
        if difference(high, low):
            middle = (low + high) / 2
            crossed = [side for side in sides if float(side.low) < float(middle) < float(side.high)]
            ends = [(side.z_at(low), side.z_at(high)) for side in crossed]
            ends.sort(key=lambda pair: float(pair[0] + pair[1]))
            for left, right in zip(ends[::2], ends[1::2], strict=True):
                yield from _trapezoid(left, right, low, high, way)


def _trapezoid(left: Point, right: Point, low: Num, high: Num, way: int) -> Iterator[Piece]:
    """Yield a rectangle with a triangle at each sloping side. A side has its z at the foot, and then at the top.

    If the sides overhang each other, the rectangle holds them both, and the triangles are taken away.
    """
    h = high - low
    start, end = max(left, key=float), min(right, key=float)
    noise = 1e-9 * (float(max(right, key=float)) - float(min(left, key=float)))
    added = 1 if float(end - start) > -noise else -1
    if added < 0:
        start, end = min(left, key=float), max(right, key=float)
    if float(end - start) > noise:
        yield Piece("rectangle", end - start, h, (difference(start, -end) / 2, difference(low, -high) / 2), way)
    for (foot, top), upright in ((left, start), (right, end)):
        if abs(float(top - foot)) > noise:
            is_on_foot = abs(float(foot - upright)) > noise
            leg = (foot if is_on_foot else top) - upright
            centre = upright + leg / 3, low + h / 3 if is_on_foot else high - h / 3
            yield Piece("triangle", sign(leg) * leg, h, centre, way * added, (sign(leg), 1 if is_on_foot else -1))
