"""A window on the plane, with its grid and rulers. Unlike other figures, its frame does not follow what is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from grader.figures.canvas.figure import View
from grader.figures.canvas.geometry import Box, path_data
from grader.figures.canvas.ink import GREY, pen
from grader.figures.canvas.text import escaped
from grader.figures.canvas.wording import Wording
from grader.figures.floats.values import FloatPoint

# These are in the figure's units.
_USUAL_SPACING, _LEAST_SPACING, _NUMBER_SPACING = 20, 5, 34
_LEFT_RULER, _TOP_RULER = 30, 18
_ROOM = Box(left=85, top=100, right=95, bottom=100)  # Loads, supports and dimensions take this round the nodes.
_LARGEST_STRUCTURE = 520  # Beside a larger one, the lettering and the symbols would look small.


class Window(NamedTuple):
    """A frame of this size, centred on the model's point (x, y). One of the model's units is drawn `scale` long."""

    width: float
    height: float
    x: float
    y: float
    scale: float
    chosen_step: float = 0  # Without one, the grid's step follows the scale.

    @property
    def frame(self) -> Box:
        return Box(0, 0, self.width, self.height)

    @property
    def step(self) -> float:
        return self.chosen_step or round_above(_USUAL_SPACING / self.scale)

    def view(self, *, oblique: bool = False) -> View:
        axes = View.fitting([(0, 0)], 1, 1, oblique=oblique)
        ex, ey = axes.ex * self.scale, axes.ey * self.scale
        return View(self.frame.centre - self.x * ex - self.y * ey, ex, ey)

    def shows(self, point: FloatPoint) -> bool:
        place = self.view().place(point)
        return 0 <= place.real <= self.width and 0 <= place.imag <= self.height

    def fitting(self, points: Sequence[FloatPoint]) -> Window:
        """Return the window that shows these points, with room round them."""
        box = Box.holding(complex(x, y) for x, y in points)
        width = min(_LARGEST_STRUCTURE, self.width - _ROOM.left - _ROOM.right)
        overflow = max(box.width / width, box.height / (self.height - _ROOM.top - _ROOM.bottom))
        return self._replace(x=box.centre.real, y=box.centre.imag, scale=1 / overflow)


def round_above(number: float) -> float:
    """Return the least of 1, 2, 5, 10, 20… that is as large as a positive number."""
    power = 10.0 ** floor(log10(number))
    return next(digit * power for digit in (1, 2, 5, 10) if digit * power >= number * (1 - 1e-9))


def grid_markup(window: Window, wording: Wording) -> str:
    """Return the SVG of the grid, with a ruler along the top and another down the left."""
    numbered_step = round_above(_NUMBER_SPACING / window.scale)
    if window.chosen_step:
        numbered_step = window.step * round_above(max(1, _NUMBER_SPACING / window.scale / window.step))
    fine = _lines(window, window.step) if window.step * window.scale >= _LEAST_SPACING else ""
    return (
        f'<g data-grid=""><path d="{fine}" {pen("#e9edf1", 0.8)}/>'
        f'<path d="{_lines(window, numbered_step)}" {pen("#d3dae1", 0.8)}/>'
        f"{_rulers(window, numbered_step, wording)}</g>"
    )


def _multiples(window: Window, step: float) -> tuple[dict[float, float], dict[float, float]]:
    """Return each multiple of the step that is in view, with its place on the page: along x, then along y."""

    def within(middle: float, size: float) -> list[float]:
        half = size / window.scale / 2
        return [count * step for count in range(ceil((middle - half) / step), floor((middle + half) / step) + 1)]

    view = window.view()
    return (
        {x: view.place((x, 0)).real for x in within(window.x, window.width)},
        {y: view.place((0, y)).imag for y in within(window.y, window.height)},
    )


def _lines(window: Window, step: float) -> str:
    xs, ys = _multiples(window, step)
    upright = [(complex(place, 0), complex(place, window.height)) for place in xs.values()]
    level = [(complex(0, place), complex(window.width, place)) for place in ys.values()]
    return path_data(upright + level)


def _rulers(window: Window, step: float, wording: Wording) -> str:
    xs, ys = _multiples(window, step)
    texts = [(_LEFT_RULER / 2, 13.0, wording.units.length)]
    texts += [(place, 13, wording.number(x)) for x, place in xs.items() if _LEFT_RULER + 8 < place < window.width - 8]
    texts += [
        (_LEFT_RULER / 2, place + 4, wording.number(y))
        for y, place in ys.items()
        if _TOP_RULER + 6 < place < window.height - 6
    ]
    bands = f"M0 0H{window.width}V{_TOP_RULER}H{_LEFT_RULER}V{window.height}H0Z"
    written = "".join(f'<text x="{x:.1f}" y="{y:.1f}">{escaped(text)}</text>' for x, y, text in texts)
    return f'<path d="{bands}" fill="#f5f6f8"/><g font-size="11" fill="{GREY}">{written}</g>'
