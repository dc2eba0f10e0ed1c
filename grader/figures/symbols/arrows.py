"""Arrows for forces and couples, set on the free side of the point where they act."""

from __future__ import annotations

from cmath import phase, rect
from itertools import chain, product
from math import radians
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.geometry import DIAGONALS, DOWN, LEFT, RIGHT, UP, Box, dot, unit
from grader.figures.canvas.ink import pen
from grader.figures.canvas.labels import Label, Spot, around, around_one_side_first
from grader.figures.symbols.scene import Scene

_LENGTH = 38
_LENGTH_INSIDE = 28
_STANDOFF = 4
_LEAST_ANGLE = 20  # An arrow fewer degrees than this from its neighbours is hard to tell from them.
_ARC_STEPS = 14


class _ArrowPlace(NamedTuple):
    near_end: complex
    outward: complex  # It leads from the near end to the free one.


def arrowhead(tip: complex, direction: complex, size: float = 9) -> list[complex]:
    """Return the closed outline of an arrow's head."""
    return [tip, tip - direction * size * (1 + 0.33j), tip - direction * size * (1 - 0.33j), tip]


def draw_arrowhead(canvas: Canvas, tip: complex, direction: complex, colour: str, size: float = 9) -> None:
    canvas.symbol([arrowhead(tip, direction, size)], pen(colour, 0.6, fill=colour))


def draw_arrow(canvas: Canvas, tail: complex, tip: complex, colour: str, width: float = 1.8) -> None:
    direction = unit(tip - tail)
    canvas.line((tail, tip - direction * 4), pen(colour, width))
    draw_arrowhead(canvas, tip, direction, colour, 5 + 2.2 * width)


def label_arrow(
    canvas: Canvas, text: str, free_end: complex, outward: complex, colour: str, rank: int = 1, weight: int = 1
) -> None:
    """Label an arrow beyond its free end, or else beside it."""
    sides = sorted((outward * 1j, outward * -1j), key=lambda side: side.imag)
    beside = [Spot(free_end - outward * back, side, 6) for back, side in product((7, 16), sides)]
    above = []
    if abs(outward.real) > 0.9:  # A label above a level arrow keeps the figure narrow.
        above = [beside[0], Spot(free_end + outward * 8, UP, 6)]
    spots = chain(above, [Spot(free_end, outward)], beside, around(free_end, outward))
    canvas.label(Label(text, spots, colour, rank=rank, displaced_weight=weight))


def draw_force(
    scene: Scene,
    point: complex,
    direction: complex,
    text: str,
    colour: str,
    *,
    double_headed: bool = False,
    stays_close: bool = False,
) -> complex:
    """Draw an arrow that pushes on the point, or pulls on it if that side is freer, and return its free end.

    An arrow with two heads is a moment's vector. One that `stays_close` never slides along its line of action.
    """
    room_behind, room_ahead = scene.clearance(point, -direction), scene.clearance(point, direction)
    if max(room_behind, room_ahead) < _LEAST_ANGLE:
        if scene.half_width_at(point + direction * _STANDOFF):
            return _draw_inside_block(scene, point, direction, text, colour)
        further = None if stays_close else _further_along(scene, point, direction, colour)
        near_end, outward = further or _set_aside(scene, point, direction, colour)
    else:
        outward = -direction if room_behind >= min(room_ahead, 60) else direction
        near_end = point + outward * _STANDOFF
        scene.take_direction(point, outward)
    free_end = near_end + outward * max(_LENGTH, scene.depth_of_loads(point, outward) + 18)
    tail, tip = (near_end, free_end) if outward == direction else (free_end, near_end)
    draw_arrow(scene.canvas, tail, tip, colour)
    if double_headed:
        draw_arrowhead(scene.canvas, tip - direction * 8, direction, colour)
    # On a truss, a label that is pushed aside lands by the next joint's load, so it alone calls for a larger figure.
    is_truss = all(member.bar for member in scene.structure.members.values())
    label_arrow(scene.canvas, text, free_end, outward, colour, weight=2 if is_truss else 1)
    return free_end


def _draw_inside_block(scene: Scene, point: complex, direction: complex, text: str, colour: str) -> complex:
    """Draw an axial force on a stepped bar's axis, from the section where it acts, with its label beside the bar."""
    tip = point + direction * _LENGTH_INSIDE
    draw_arrow(scene.canvas, point, tip, colour)
    middle, side = (point + tip) / 2, scene.outward(point, direction * 1j)
    edge = max(map(scene.half_width_at, (point, tip)))
    shifts = (0, 12, -12, 24, -24)
    spots = [Spot(middle + direction * shift, side, edge + gap) for gap in (4, 10, 22) for shift in shifts]
    scene.canvas.label(Label(text, spots, colour, rank=0))
    return tip


def _further_along(scene: Scene, point: complex, direction: complex, colour: str) -> _ArrowPlace | None:
    """Look for room on the force's line of action, beyond a support or another arrow, and dash that line."""
    for outward in (-direction, direction):
        for distance in (24, 32, 46):
            if _has_room(scene, point + outward * (distance - 6), outward):
                near_end = point + outward * distance
                scene.canvas.shading([(point, near_end)], pen(colour, 1, dashes="2 2.5"))
                return _ArrowPlace(near_end, outward)
    return None


def _set_aside(scene: Scene, point: complex, direction: complex, colour: str) -> _ArrowPlace:
    """Place the arrow beside its line of action, and draw the short line that joins it to its point."""

    def merit(choice: tuple[complex, complex]) -> tuple[bool, int, float]:
        side, outward = choice
        return _has_room(scene, point + side * 12, outward), scene.clearance(point, side), -side.imag

    sides = (direction * 1j, direction * -1j)
    side, outward = max(product(sides, (-direction, direction)), key=merit)
    scene.canvas.line((point, point + side * 12), pen(colour, 1))
    scene.take_direction(point, side)
    return _ArrowPlace(point + side * 12, outward)


def _has_room(scene: Scene, start: complex, direction: complex) -> bool:
    probes = (Box.around(start + direction * step, 6, 6) for step in range(6, _LENGTH + 6, 6))
    return all(map(scene.canvas.obstacles.is_free, probes))


def draw_arc_arrow(
    canvas: Canvas, centre: complex, middle: complex, sense: float, colour: str, sweep: float = 200
) -> None:
    """Draw an arc of `sweep` degrees through `centre + middle`, counter-clockwise when `sense` is positive."""
    turn = radians(sweep) * (-1 if sense > 0 else 1)
    points = [centre + middle * rect(1, turn * (step / _ARC_STEPS - 0.5)) for step in range(_ARC_STEPS + 1)]
    steps_under_head = max(1, round(8 / abs(points[1] - points[0])))
    # The line stops inside the head, so that it does not blunt the tip.
    steps_left_out = max(1, steps_under_head - 1)
    canvas.line(points[:-steps_left_out], pen(colour, 1.7))
    tip, base = points[-1], points[-1 - steps_under_head]
    draw_arrowhead(canvas, tip, unit(tip - base), colour)


def draw_angle(
    canvas: Canvas,
    point: complex,
    direction: complex,
    text: str,
    colour: str,
    radius: float = 22,
    *,
    base: complex = RIGHT,
) -> None:
    """Draw and label the acute angle from the line of `base` to a direction."""
    reference = base if dot(direction, base) > 0 else -base
    turn = phase(direction / reference)
    canvas.line((point + reference * 5, point + reference * (radius + 8)), pen(colour, 0.6))
    canvas.line([point + reference * rect(radius, turn * step / 6) for step in range(7)], pen(colour, 0.8))
    bisector = reference * rect(1, turn / 2)
    spots = [Spot(point + bisector * (radius + step), reference, 2) for step in (1, 6, 12, 20, 30)]
    canvas.label(Label(text, chain(spots, around(point + bisector * radius, reference)), colour, rank=0))


def draw_couple(scene: Scene, point: complex, sense: float, text: str, colour: str) -> None:
    """Draw a curved arrow on the freest side of the point, counter-clockwise when `sense` is positive."""

    def room(side: complex) -> float:
        return min(scene.clearance(point, side), 90) - 2 * scene.depth_of_loads(point, side)

    side = max((UP, DOWN, LEFT, RIGHT, *DIAGONALS), key=room)
    radius = 17 if scene.clearance(point, side) > 20 else 24
    draw_arc_arrow(scene.canvas, point, side * radius, sense, colour)
    scene.canvas.circle(point, 2, pen(colour, 1, fill=colour))
    scene.take_direction(point, side)
    spots = around_one_side_first(point, side, (radius + 4, radius + 10, radius + 18, radius + 28))
    scene.canvas.label(Label(text, spots, colour))
