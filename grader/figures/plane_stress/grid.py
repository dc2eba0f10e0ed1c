"""The squared axes on which a student draws Mohr's circle."""

from __future__ import annotations

from collections.abc import Sequence
from math import floor, log10
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP, Box, path_data, unit
from grader.figures.canvas.ink import GREY, INK, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.floats.values import FloatPoint
from grader.figures.symbols.arrows import draw_arrow

_HALF_WIDTH = 160
_FRAME = Box(-204, -196, 196, 186)
# For each reach of the axes, these are the steps of the numbers, of the fine lines, and of a point that is dragged.
_STEPS = {
    1.5: (0.5, 0.1, 0.05),
    2: (1, 0.1, 0.05),
    3: (1, 0.2, 0.1),
    5: (2.5, 0.5, 0.1),
    10: (5, 1, 0.5),
}


class Grid(NamedTuple):
    """Both axes run from −`reach` to `reach`, so they tell nothing of where the circle lies."""

    unit: str
    reach: float
    numbered: float
    fine: float
    snap: float

    @classmethod
    def holding(cls, size: float, unit: str) -> Grid:
        """Return the smallest of the usual grids that reaches past a positive stress."""
        power = 10.0 ** floor(log10(size))
        digit = next((each for each in _STEPS if each * power > size), 10)
        return cls(unit, *(float(f"{each * power:.6g}") for each in (digit, *_STEPS[digit])))


class DrawnCircle(NamedTuple):
    centre: FloatPoint
    radius: float
    points: Sequence[FloatPoint] = ()  # These are X and Y.
    colour: str = INK
    dashes: str = ""


def draw_grid(grid: Grid, lang: str, circles: Sequence[DrawnCircle] = ()) -> Figure:
    wording, scale = Wording(lang, METRIC), _HALF_WIDTH / grid.reach
    canvas = Canvas(View(0j, RIGHT * scale, UP * scale))
    for step, colour in ((grid.fine, "#dfe4ea"), (grid.numbered, "#b4bdc7")):
        places = [value * scale for value in _multiples(grid, step)]
        lines = [(way * complex(at, -_HALF_WIDTH), way * complex(at, _HALF_WIDTH)) for at in places for way in (1, 1j)]
        canvas.add_background(f'<path d="{path_data(lines)}" {pen(colour, 0.7)}/>')
    for value in _multiples(grid, grid.numbered):
        text = wording.number(value + 0.0)
        canvas.label(Label(text, [Spot(complex(value * scale, _HALF_WIDTH), DOWN, 6)], GREY, optional=True))
        canvas.label(Label(text, [Spot(complex(-_HALF_WIDTH, -value * scale), LEFT, 5)], GREY, optional=True))
    for way in (RIGHT, UP):
        draw_arrow(canvas, -way * _HALF_WIDTH, way * (_HALF_WIDTH + 14), INK, 1)
    canvas.label(Label("σ", [Spot(RIGHT * (_HALF_WIDTH + 14), RIGHT, 4)]))
    canvas.label(Label("τ", [Spot(UP * (_HALF_WIDTH + 14), UP, 4)]))
    canvas.label(Label(grid.unit, [Spot(complex(_HALF_WIDTH - 16, -_HALF_WIDTH), UP, 5)], GREY))
    for circle in circles:
        _draw_circle(canvas, circle, scale)
    description = wording.say("mohr_circle.figure_grid", reach=wording.number(grid.reach), unit=grid.unit)
    return canvas.finish(description, _FRAME)


def _multiples(grid: Grid, step: float) -> list[float]:
    count = floor(grid.reach / step + 1e-9)
    return [float(f"{each * step:.6g}") for each in range(-count, count + 1)]


def _draw_circle(canvas: Canvas, circle: DrawnCircle, scale: float) -> None:
    centre, style = canvas.view.place(circle.centre), pen(circle.colour, 1.8, dashes=circle.dashes)
    canvas.add_markup(
        f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{circle.radius * scale:.1f}" {style}/>'
    )
    for name, point in zip("XY", map(canvas.view.place, circle.points), strict=False):
        canvas.circle(point, 3, f'fill="{circle.colour}"')
        canvas.label(Label(name, around(point, unit(point - centre)), circle.colour, optional=True))
