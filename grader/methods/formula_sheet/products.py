"""The table of product integrals, from the same shapes and the same integration as the worked solutions."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from grader.mechanics import Exact, Letters
from grader.methods.virtual_work.integral.shapes import FALLING, RECTANGLE, RISING, TABLE, Shape, coefficient

STRAIGHT = (RECTANGLE, RISING, FALLING)
CURVED = tuple(shape for shape in TABLE if shape.is_curved)
_POINTS = 24


class ProductRow(NamedTuple):
    shape: Shape
    coefficients: list[Fraction]  # There is one for each shape that heads a column.
    with_trapezoid: Exact  # The trapezoid's ordinates are a at its start and b at its end.


def product_rows(shapes: tuple[Shape, ...], columns: tuple[Shape, ...]) -> list[ProductRow]:
    letters = Letters(["a", "b"])
    rows = []
    for shape in shapes:
        with_trapezoid = letters["a"] * coefficient(shape, FALLING) + letters["b"] * coefficient(shape, RISING)
        rows.append(ProductRow(shape, [coefficient(shape, other) for other in columns], with_trapezoid))
    return rows


def outline(shape: Shape) -> list[tuple[float, float]]:
    """Return the corners of a polygon that draws the shape, on a base from (0, 0) to (1, 0)."""
    steps = _POINTS if shape.is_curved else 1
    places = [step / steps for step in range(steps + 1)]
    curve = [(t, sum(float(each) * t**power for power, each in enumerate(shape.curve))) for t in places]
    return [(0, 0), *curve, (1, 0)]
