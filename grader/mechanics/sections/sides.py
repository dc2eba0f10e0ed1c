"""A boundary as sides that only rise or only fall, so that a level line meets each once at most."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from grader.mechanics.arithmetic import difference, inverse_angle, sign, sqrt
from grader.mechanics.exact.number import Exact
from grader.mechanics.model import Num
from grader.mechanics.sections.boundary import Arc, Edge, as_complex


class StraightSide(NamedTuple):
    """The line z = `offset` + `slope`·y. A side that rises has the material on its left, and a `winding` of 1."""

    low: Num
    high: Num
    winding: int
    offset: Num
    slope: Num

    def z_at(self, y: Num) -> Num:
        return self.offset + self.slope * y

    def moment_to(self, y: Num) -> Num:
        """Return a primitive of z·y along y."""
        return self.offset * y**2 / 2 + self.slope * y**3 / 3


class CurvedSide(NamedTuple):
    """A piece of the right half (`half` 1) or the left half (−1) of a circle."""

    low: Num
    high: Num
    winding: int
    arc: Arc
    half: int

    def _half_chord(self, y: Num) -> Num:
        square = difference(self.arc.radius**2, (y - self.arc.centre[1]) ** 2)
        return sqrt(square if isinstance(square, Exact) else max(square, 0.0))

    def z_at(self, y: Num) -> Num:
        return self.arc.centre[0] + self.half * self._half_chord(y)

    def moment_to(self, y: Num) -> Num:
        """Return a primitive of z·y along y."""
        (zc, yc), radius = self.arc.centre, self.arc.radius
        rise, chord = y - yc, self._half_chord(y)
        moment = -(chord**3) / 3
        if yc:
            sine = rise / radius
            angle = inverse_angle("asin", sine) if isinstance(sine, Exact) else math.atan2(rise, chord)
            moment += yc * (rise * chord + radius**2 * angle) / 2
        return zc * y**2 / 2 + self.half * moment


Side: TypeAlias = StraightSide | CurvedSide


def sides_of(boundary: Iterable[Edge]) -> list[Side]:
    sides: list[Side] = []
    for edge in boundary:
        (z1, y1), (z2, y2) = edge.start, edge.end
        if isinstance(edge, Arc):
            sides += _curved_sides(edge)
        elif winding := sign(difference(y2, y1)):
            slope = difference(z2, z1) / (y2 - y1)
            low, high = (y1, y2)[::winding]
            sides.append(StraightSide(low, high, winding, z1 - slope * y1, slope))
    return sides


def _curved_sides(arc: Arc) -> Iterator[CurvedSide]:
    """Cut an arc where it passes the top or the bottom of its circle."""
    centre, yc = as_complex(arc.centre), arc.centre[1]
    cuts = [(0.0, arc.start[1]), (1.0, arc.end[1])]
    for way in (1, -1):
        share = arc.share_at(centre + way * float(arc.radius) * 1j)
        if 1e-9 < share < 1 - 1e-9:
            cuts.append((share, difference(yc, -way * arc.radius)))
    for (first, y1), (last, y2) in pairwise(sorted(cuts, key=lambda cut: cut[0])):
        half = 1 if (arc.point_at((first + last) / 2) - centre).real > 0 else -1
        winding = half if arc.is_convex else -half
        low, high = (y1, y2)[::winding]
        yield CurvedSide(low, high, winding, arc, half)
