"""A structure laid out on a canvas: where its parts fall, and which sides of each point are still free."""

from __future__ import annotations

from collections.abc import Collection
from math import acos, degrees
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import View
from grader.figures.canvas.geometry import UP, Box, Pixel, Segment, dot, pixel, unit
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import point_of
from grader.figures.symbols.annotations import Place

WIDTH, HEIGHT = 320, 200


class Band(NamedTuple):
    """The strip that a load takes up on one side of a member, between two of its points."""

    start: complex
    end: complex
    side: complex
    depth: float


class Scene:
    """Its points and directions are on the page. `cut_ends` are nodes that only stand for a cut, and are no joints."""

    def __init__(self, structure: FloatStructure, wording: Wording, view: View, cut_ends: Collection[str] = ()) -> None:
        self.structure = structure
        self.wording = wording
        self.view = view
        self.canvas = Canvas(view)
        self.nodes = {name: view.place(point) for name, point in structure.nodes.items()}
        self.joints = {name: point for name, point in self.nodes.items() if name not in cut_ends}
        self.centre = Box.holding(self.nodes.values()).centre
        self.ends: dict[str, Segment] = {
            name: (self.nodes[member.start], self.nodes[member.end]) for name, member in structure.members.items()
        }
        self.bands: list[Band] = []
        self.half_widths: dict[str, float] = {}  # These members are drawn as blocks, not as lines.
        self._taken: dict[Pixel, list[complex]] = {}

    @classmethod
    def fitted(cls, structure: FloatStructure, wording: Wording, zoom: float) -> Scene:
        """Return a scene in which the structure has the usual size, times the zoom."""
        return cls(structure, wording, View.fitting(structure.nodes.values(), WIDTH * zoom, HEIGHT * zoom))

    def point_at(self, place: Place) -> complex:
        return self.view.place(point_of(self.structure.nodes, place))

    def point_on(self, member: str, s: float) -> complex:
        start, end = self.ends[member]
        return start + (end - start) * (s / self.structure.lengths[member])

    def middle(self, member: str) -> complex:
        return sum(self.ends[member]) / 2

    def tangent(self, member: str) -> complex:
        start, end = self.ends[member]
        return unit(end - start)

    def normal(self, member: str) -> complex:
        return self.tangent(member) * -1j

    def leaving(self, node: str, member: str) -> complex:
        """Return the direction in which a member leaves one of its nodes."""
        return self.tangent(member) * (1 if self.structure.members[member].start == node else -1)

    def outward(self, point: complex, direction: complex) -> complex:
        """Return `direction` or its opposite, whichever leads away from the structure. Up or left wins a tie."""
        return direction if dot(point - self.centre + UP - 0.1, direction) >= 0 else -direction

    def outer_side(self, member: str) -> complex:
        """Return the direction across a member that leads away from the structure."""
        return self.outward(self.middle(member), self.normal(member))

    def taken_directions(self, point: complex) -> list[complex]:
        """Return the directions in which something leaves a point: its members first, then what was drawn there."""
        key = pixel(point)
        if key not in self._taken:
            self._taken[key] = self._directions_of_members(point)
        return self._taken[key]

    def take_direction(self, point: complex, direction: complex) -> None:
        """Record that something is drawn from a point in this direction, so that later symbols go elsewhere."""
        self.taken_directions(point).append(direction)

    def clearance(self, point: complex, direction: complex) -> int:
        """Return the angle in degrees from a direction to the nearest one that is taken at the point."""
        cosine = max((dot(direction, other) for other in self.taken_directions(point)), default=-1)
        return round(degrees(acos(max(-1, min(1, cosine)))))

    def depth_of_loads(self, point: complex, direction: complex, least_cosine: float = 0.7) -> float:
        """Return how far the bands over a point reach. Only those whose side is near `direction` count."""
        depth = 0.0
        for band in reversed(self.bands):  # The last are the deepest, which spares most of the tests.
            if (
                band.depth > depth
                and dot(band.side, direction) > least_cosine
                and _lies_on(point, band.start, band.end)
            ):
                depth = band.depth
        return depth

    def half_width_at(self, point: complex) -> float:
        """Return how far the widest block at a point reaches on each side of it."""
        return max((half for name, half in self.half_widths.items() if _lies_on(point, *self.ends[name])), default=0)

    def _directions_of_members(self, point: complex) -> list[complex]:
        directions = []
        for start, end in self.ends.values():
            if _lies_on(point, start, end):
                directions += [unit(far - point) for far in (start, end) if abs(far - point) > 0.5]
        return directions


def _lies_on(point: complex, start: complex, end: complex) -> bool:
    return abs(point - start) + abs(point - end) - abs(end - start) < 1e-3
