"""A cross-section and its neutral axis on floats. Points are (z, y)."""

from __future__ import annotations

from typing import NamedTuple

from grader.figures.floats.values import FloatPoint, float_point
from grader.mechanics import Composed, Polygon, Ring, Section, Stress
from grader.mechanics.sections.boundary import Edge, points_along


class FloatSection:
    """A round section has `radii` and a polygon has `loops`. In each, the outside comes first, and then any holes.

    A `composed` section has `loops` too, in which its arcs are fine polygons. Where there are arcs, `edges` has them.
    """

    def __init__(self, section: Section) -> None:
        self._section = section
        self.centroid = float_point(section.centroid)
        self.radii: list[float] = []
        self.loops: list[list[FloatPoint]] = []
        self.edges: list[list[Edge]] = []
        self.composed: Composed | None = None
        if isinstance(section, Composed):
            self._section = self.composed = section.converted(float)
            self.edges = self.composed.loops
            self.loops = [points_along(loop, degrees=15) for loop in self.edges]
        elif isinstance(section, Ring):
            self._section = Ring(float(section.outer_radius), float(section.inner_radius))
            self.radii = [float(radius) for radius in (section.outer_radius, section.inner_radius) if radius]
            self.edges = [[circle] for circle in self._section.boundary]
        else:
            assert isinstance(section, Polygon)
            self.loops = [list(map(float_point, loop)) for loop in (section.outline, *section.holes)]

    @property
    def is_round(self) -> bool:
        return bool(self.radii)

    def from_centroid(self, offset: FloatPoint) -> FloatPoint:
        """Return the point at this offset from the centroid, in the outline's own coordinates."""
        zc, yc = self.centroid
        z, y = offset
        return zc + z, yc + y

    def reach(self, gz: float, gy: float) -> float:
        """Return the largest gz·z + gy·y on the section, with z and y from the centroid."""
        return float(self._section.reach(gz, gy))

    def kern_outline(self) -> list[FloatPoint]:
        """Return the kern's corners, measured from the centroid."""
        return [float_point(corner) for corner in self._section.kern_outline()]

    def hull(self) -> list[FloatPoint]:
        """Return a polygon's convex outline, from the centroid. Its sides come in the order of the kern's corners."""
        assert isinstance(self._section, Polygon | Composed)
        return [float_point(corner) for corner in self._section.hull()]

    def kern_radius(self) -> float:
        """Return the radius of a round section's kern."""
        return float(self._section.kern(0.0))


class NeutralAxis(NamedTuple):
    gradient: FloatPoint  # The stress grows this way, so it points to the side in tension.
    nearest_point: FloatPoint  # It is the axis's nearest point to the centroid, and is measured from there.
    crossed_axis: str  # It is "y" or "z", whichever the neutral axis crosses more squarely.
    intercept: float


def neutral_axis_of(stress: Stress | None) -> NeutralAxis | None:
    """Return the neutral axis, or None if there is no stress or it is uniform."""
    if stress is None or not (stress.gz or stress.gy):
        return None
    gz, gy = float(stress.gz), float(stress.gy)
    share = -float(stress.mean) / (gz**2 + gy**2)
    crossed_axis = "y" if abs(gy) >= abs(gz) else "z"
    return NeutralAxis((gz, gy), (share * gz, share * gy), crossed_axis, float(stress.neutral(crossed_axis)))
