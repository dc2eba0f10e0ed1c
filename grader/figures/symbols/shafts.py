"""The symbols of a shaft that is seen from the side: its cylinders, its torques and its supports."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from math import acos, cos, pi, sin
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP
from grader.figures.canvas.ink import GREY, INK, PAPER, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.wording import Wording
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.arrows import draw_arrow, draw_arrowhead
from grader.mechanics.loads import Load
from grader.mechanics.shaft import Shaft

_THICKEST, _THINNEST = 17, 5  # These are radii on the page. At the scale of its length, a shaft would be a line.
_RING_CLEARANCE = 11
_RING_HALF_WIDTH = 7
_RING_STEPS = 24
_HALF_VECTOR = 15
_MATERIAL = pen(INK, 1.5, fill="#e6e6e6")
_HATCH = pen(INK, 0.8)


class Cylinder(NamedTuple):
    """A length of shaft between two abscissas. Its diameters are drawn in proportion to those of the others."""

    start: float
    end: float
    diameter: float = 1
    bore: float = 0


class Torque(NamedTuple):
    """A couple about the shaft's axis. Its vector points along +x if `sense` is positive."""

    x: float
    sense: float
    label: str
    colour: str


class SideView:
    """Draws on a canvas whose x axis is the shaft's. A cylinder of the `largest` diameter is drawn thickest."""

    def __init__(self, canvas: Canvas, y: float, cylinders: Sequence[Cylinder], largest: float) -> None:
        self.canvas = canvas
        self._y = y
        self._cylinders = cylinders
        self._largest = largest

    def point(self, x: float) -> complex:
        return self.canvas.view.place((x, self._y))

    def radius_of(self, cylinder: Cylinder) -> float:
        return max(_THINNEST, _THICKEST * cylinder.diameter / self._largest)

    def radius_at(self, x: float) -> float:
        """Return the radius on the page. At a shoulder it is the larger one."""
        near = 0.5 / abs(self.canvas.view.ex)
        return max(self.radius_of(each) for each in self._cylinders if each.start - near <= x <= each.end + near)

    def draw_cylinder(self, cylinder: Cylinder) -> None:
        """Draw its outline, and dash any bore."""
        start, end, radius = self.point(cylinder.start), self.point(cylinder.end), self.radius_of(cylinder)
        up = UP * radius
        self.canvas.symbol([(start + up, end + up, end - up, start - up, start + up)], _MATERIAL)
        if cylinder.bore:
            bore = UP * min(radius * cylinder.bore / cylinder.diameter, radius - 2.5)
            hollow = (start + bore, end + bore, end - bore, start - bore, start + bore)
            self.canvas.symbol([hollow], pen(INK, 0.9, fill=PAPER, dashes="4 3"))

    def draw_axis(self) -> None:
        """Draw the centre line, with the arrow that gives x its sense."""
        start = self.point(min(each.start for each in self._cylinders)) + LEFT * 12
        tip = self.point(max(each.end for each in self._cylinders)) + RIGHT * 40
        self.canvas.line((start, tip), pen(GREY, 0.7, dashes="9 3 1 3"))
        draw_arrowhead(self.canvas, tip, RIGHT, GREY, 7)
        self.canvas.label(Label("x", around(tip, RIGHT), GREY, rank=0))

    def draw_torque(self, torque: Torque, level: int = 0) -> None:
        """Draw a ring that passes in front of the shaft the way it turns, and above it the couple's vector.

        Torques that share a place are stacked by their `level`.
        """
        centre, radius = self.point(torque.x), self.radius_at(torque.x)
        way = 1 if torque.sense > 0 else -1
        if not level:
            self._draw_ring(centre, radius, way, torque.colour)
        middle = centre + UP * (_THICKEST + _RING_CLEARANCE + 9 + 30 * level)
        tip = middle + way * _HALF_VECTOR
        draw_arrow(self.canvas, middle - way * _HALF_VECTOR, tip, torque.colour)
        draw_arrowhead(self.canvas, tip - way * 8, way, torque.colour)
        spots = [Spot(middle + shift, UP, gap) for gap in (6, 26) for shift in (0, 12, -12, 24, -24)]
        self.canvas.label(Label(torque.label, spots, torque.colour, leads_to=middle + UP * 4))

    def _draw_ring(self, centre: complex, radius: float, way: int, colour: str) -> None:
        """By the right-hand rule, a couple along +x moves the near side of the shaft down."""
        height = radius + _RING_CLEARANCE
        behind = acos((radius + 2) / height)  # The shaft hides the rest of the far side.
        angles = [-behind + (pi + 2 * behind) * step / _RING_STEPS for step in range(_RING_STEPS + 1)]
        ring = [centre + LEFT * _RING_HALF_WIDTH * sin(angle) + UP * height * cos(angle) for angle in angles]
        self.canvas.line(ring, pen(colour, 1.8))
        draw_arrowhead(self.canvas, centre + LEFT * _RING_HALF_WIDTH + DOWN * way * 7, DOWN * way, colour, 11)

    def draw_wall(self, x: float, side: complex) -> None:
        """Draw a wall that is hatched on this side."""
        centre, half = self.point(x), self.radius_at(x) + 12
        self.canvas.line((centre + UP * half, centre + DOWN * half), pen(INK, 2))
        feet = [centre + DOWN * offset for offset in range(-round(half), round(half) - 4, 6)]
        self.canvas.symbol([(foot, foot + (side + DOWN) * 7) for foot in feet], _HATCH)

    def draw_stub(self, x: float, shift: float) -> None:
        """Carry the shaft on past its end, far enough to hold a bearing that is so many pixels away."""
        start, up = self.point(x), UP * self.radius_at(x)
        end = start + 1.45 * shift
        self.canvas.symbol([(start + up, end + up, end - up, start - up)], _MATERIAL)

    def draw_collar(self, x: float, shift: float, *, is_bearing: bool) -> None:
        """Draw a block on each side of the shaft: crossed for a bearing, in which it turns, and solid for a clamp."""
        centre, radius = self.point(x) + shift, self.radius_at(x)
        for side in (UP, DOWN):
            near, far = centre + side * (radius + (1.5 if is_bearing else 0)), centre + side * (radius + 9)
            block = (near - 5, near + 5, far + 5, far - 5, near - 5)
            self.canvas.symbol([block], pen(INK, 1.1, fill=PAPER if is_bearing else INK))
            self.canvas.symbol([(near - 5, far + 5), (near + 5, far - 5)], _HATCH)

    def name(self, x: float, text: str) -> None:
        """Write a node's name under the shaft."""
        below = self.point(x) + DOWN * (_THICKEST + _RING_CLEARANCE + 2)
        self.canvas.label(Label(text, around(below, DOWN, (3, 8, 14)), rank=0))

    def label_cylinder(self, cylinder: Cylinder, lines: Sequence[str]) -> None:
        """Write a cylinder's data under it, at the end of a line across its diameter."""
        middle, radius = self.point((cylinder.start + cylinder.end) / 2), self.radius_of(cylinder)
        foot = middle + DOWN * (_THICKEST + _RING_CLEARANCE + 20)
        self.canvas.line((middle + UP * radius, foot), pen(GREY, 0.7))
        for side in (UP, DOWN):
            draw_arrowhead(self.canvas, middle + side * radius, side, GREY, 4.5)
        for text in lines:
            spots = [Spot(foot, DOWN, gap) for gap in range(3, 120, 4)]
            self.canvas.label(Label(text, spots, rank=2))


def applied_torques(shaft: Shaft, loads: Sequence[Load], wording: Wording, labels: Labels) -> dict[int, Torque]:
    """Return the torque that each load is, by the load's index."""
    torques = {}
    for station in shaft.stations:
        for index in station.loads:
            if size := float(loads[index].sizes().get("Mx", 0)):
                label = labels.of_load(index, "Mx", wording.quantity(abs(size), "moment"), wording.lang)
                torques[index] = Torque(float(station.x), size, label, RED)
    return torques


def draw_torques(view: SideView, torques: Mapping[int, Torque]) -> None:
    """Draw each torque in a group that has the index of its load."""
    levels: Counter[float] = Counter()
    for index, torque in torques.items():
        with view.canvas.group("load", str(index)):
            view.draw_torque(torque, levels[torque.x])
        levels[torque.x] += 1
