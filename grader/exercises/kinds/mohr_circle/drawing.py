"""A student's circle, as it is read. Its numbers are in the unit of the grid, and in the course's signs."""

from __future__ import annotations

from math import dist, isfinite
from typing import Any, NamedTuple, TypeAlias

from grader.exercises.kinds.kind import as_object, unless_unreadable
from grader.figures.floats.values import FloatPoint
from grader.figures.plane_stress.grid import Grid
from grader.messages import GraderError, Message
from grader.notation import QuantityForm, format_number, parse_unit, read_quantity
from grader.notation.dimension import STRESS

_FARTHEST = 1000  # A number may be this many times the reach of the grid.


class TwoPoints(NamedTuple):
    """The points (σ, τ) of the faces whose normals are x and y."""

    X: FloatPoint
    Y: FloatPoint

    @property
    def centre(self) -> float:
        return (self.X[0] + self.Y[0]) / 2

    @property
    def radius(self) -> float:
        return dist(self.X, self.Y) / 2


class CentreAndRadius(NamedTuple):
    centre: float
    radius: float


Drawing: TypeAlias = TwoPoints | CentreAndRadius


def read_drawing(answer: Any, grid: Grid, lang: str) -> Drawing:
    """Read `{"X": [σ, τ], "Y": [σ, τ]}` or `{"centre": σ, "radius": R}`. A value is a number, or text as typed."""
    written = as_object(answer)
    if written is not None and written.keys() == {"centre", "radius"}:
        drawing = CentreAndRadius(*(_number(written[key], grid, lang) for key in CentreAndRadius._fields))
        if drawing.radius < 0:
            raise GraderError(Message("mohr_circle.negative_radius"))
        return drawing
    if written is None or written.keys() != {"X", "Y"}:
        raise GraderError(Message("mohr_circle.unreadable"))
    return TwoPoints(_point(written["X"], grid, lang), _point(written["Y"], grid, lang))


def _point(written: Any, grid: Grid, lang: str) -> FloatPoint:
    if not isinstance(written, list | tuple) or len(written) != 2:
        raise GraderError(Message("mohr_circle.unreadable"))
    return _number(written[0], grid, lang), _number(written[1], grid, lang)


def _number(written: Any, grid: Grid, lang: str) -> float:
    if isinstance(written, str):
        if not written.strip():
            raise GraderError(Message("mohr_circle.unfinished"))
        reading = unless_unreadable(read_quantity(written, lang, QuantityForm(dimension=STRESS, unit=grid.unit)))
        written = float(reading.value.in_unit(parse_unit(grid.unit)))
    if type(written) not in (int, float):
        raise GraderError(Message("mohr_circle.unreadable"))
    if not abs(written) <= _FARTHEST * grid.reach or not isfinite(written):
        raise GraderError(Message("mohr_circle.far_off", unit=grid.unit))
    return float(written) + 0.0


def in_words(drawing: Drawing, unit: str, lang: str) -> str:
    if isinstance(drawing, CentreAndRadius):
        centre, radius = (format_number(each, lang) for each in drawing)
        return Message("mohr_circle.read_circle", centre=centre, radius=radius, unit=unit).text(lang)
    x, y = (
        Message("figures.pair", first=format_number(sigma, lang), second=format_number(tau, lang))
        for sigma, tau in drawing
    )
    return Message("mohr_circle.read_points", x=x, y=y, unit=unit).text(lang)
