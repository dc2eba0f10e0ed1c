"""A finished drawing, and the map from the model's coordinates to its own."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from grader.figures.canvas.geometry import RIGHT, UP, Box, unit
from grader.figures.canvas.text import FONT_SIZE
from grader.figures.floats.values import FloatPoint

_RECEDING = 0.48 - 0.52j  # This is the y axis of the oblique view, in which z is up.
_HALF_COLUMN = 345  # Two figures of this width in pixels stand side by side in a solution.
_LEAST_SCALE = 0.75  # Below this, the lettering is too small to read.


class View(NamedTuple):
    """The model's point (x, y) is drawn at `origin + x·ex + y·ey`, read as (real, imaginary) in the SVG's units."""

    origin: complex
    ex: complex
    ey: complex

    @classmethod
    def fitting(cls, points: Iterable[FloatPoint], width: float, height: float, *, oblique: bool = False) -> View:
        """Return the largest view in which the points fit in a box of this size."""
        unscaled = cls(0j, RIGHT, _RECEDING if oblique else UP)
        box = Box.holding(map(unscaled.place, points))
        narrowing = 1.3 if oblique else 1
        overflow = max(box.width / width * narrowing, box.height / height)
        scale = 1 / (overflow or 1)
        return cls(-complex(box.left, box.top) * scale, unscaled.ex * scale, unscaled.ey * scale)

    @property
    def oblique(self) -> bool:
        return self.ey.real != 0

    @property
    def matrix(self) -> tuple[float, ...]:
        """Return the six numbers of an SVG `matrix(…)`."""
        return self.ex.real, self.ex.imag, self.ey.real, self.ey.imag, self.origin.real, self.origin.imag

    def place(self, point: FloatPoint) -> complex:
        """Return where a point of the model falls on the page."""
        x, y = point
        return self.origin + x * self.ex + y * self.ey

    def direction(self, vector: FloatPoint) -> complex:
        """Return the unit direction on the page of a vector of the model."""
        x, y = vector
        return unit(x * self.ex + y * self.ey)

    def axis_direction(self, axis: str) -> complex:
        """Return the unit direction on the page of the model's axis x, y or z."""
        return {"x": unit(self.ex), "y": unit(self.ey), "z": UP}[axis]


class Figure(NamedTuple):
    """A finished drawing. No label is ever clipped, since the frame grows round them."""

    svg: str
    description: str
    colliding_labels: tuple[str, ...]  # These found no free place at all, and stand over something else.
    displaced_count: int  # So many labels had no room beside what they name. A leader line joins each that moved.
    view: View
    frame: Box

    def text_size(self, width: float) -> float:
        """Return the size of the lettering, in pixels, when the figure is shown this wide."""
        return FONT_SIZE * width / self.frame.width

    def reduced(self) -> Figure:
        """Return the same drawing at a smaller size on the screen, to stand beside another."""
        scale = max(_LEAST_SCALE, min(0.9, _HALF_COLUMN / self.frame.width))
        size = f'width="{self.frame.width * scale:.0f}" height="{self.frame.height * scale:.0f}"'
        return self._replace(svg=re.sub(r'width="\d+" height="\d+"', size, self.svg, count=1))
