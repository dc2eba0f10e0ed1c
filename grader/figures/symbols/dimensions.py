"""Draws the dimension chains: below and to the right of everything else, or beside a sloping member."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.geometry import dot, unit
from grader.figures.canvas.ink import pen
from grader.figures.canvas.labels import Label, Spot, around, around_one_side_first
from grader.figures.canvas.text import FONT_SIZE, typeset
from grader.figures.floats.values import FloatPoint
from grader.figures.symbols.measurements import DimensionRow, X, Y
from grader.figures.symbols.scene import Scene

_LINE = pen("#333", 0.8)
_TICK = 3 - 3j  # This is half of the slanting tick that ends a dimension, for a line that runs to the right.


def draw_dimensions(
    canvas: Canvas, points: Sequence[FloatPoint], rows: Iterable[DimensionRow], length_unit: str
) -> None:
    """Draw each row clear of all that is drawn before it, with guides back to the points."""
    canvas.place_labels()
    for row in rows:
        if shown := [link for link in row if link.text or not link.is_omitted]:
            _draw_row(canvas, points, shown, length_unit)
            canvas.place_labels()


def _draw_row(canvas: Canvas, points: Sequence[FloatPoint], row: DimensionRow, length_unit: str) -> None:
    view = canvas.view
    axis = row[0].axis
    along = view.ex if axis == X else view.ey
    outward = -unit(view.ey) if axis == X else unit(view.ex)
    normal = unit(along) * 1j
    is_crowded = any(typeset(link.text).width + 7 > link.size * abs(along) for link in row)
    if is_crowded:
        row = _with_each_value_once(row)
    labels_are_turned = axis == Y and not is_crowded and not view.oblique
    labels_are_inside = labels_are_turned or axis == X
    offset = canvas.obstacles.reach(normal) + (FONT_SIZE + 9 if labels_are_inside else 12)

    def on_row(coordinate: float) -> complex:
        point = view.origin + along * coordinate
        return point + outward * (offset - dot(point, normal)) / dot(outward, normal)

    tick = unit(along) * _TICK
    for coordinate in sorted({link.low for link in row} | {link.high for link in row}):
        end = on_row(coordinate)
        canvas.symbol([(end - outward * 5, end + outward * 4), (end - tick, end + tick)], _LINE)
        in_line = [view.place(point) for point in points if abs((point[axis] - coordinate) * along) < 0.01]
        if in_line:
            nearest = max(in_line, key=lambda point: dot(point, outward))
            canvas.guide(nearest + outward * 6, end)

    # A crowded chain gives its unit once, at its end.
    unit_suffix = ""
    if length_unit and axis == X and is_crowded and len(row) > 2:
        unit_suffix = f"\u00a0{length_unit}"
        if any(link.text.endswith(unit_suffix) for link in row):
            canvas.label(Label(f"({length_unit})", around(on_row(row[-1].high), unit(along), (6, 12, 20))))

    for link in row:
        start, end = on_row(link.low), on_row(link.high)
        canvas.line((start, end), _LINE)
        spots = _spots_by_link((start + end) / 2, unit(along), -normal if labels_are_inside else normal)
        longest_first = round(-abs(end - start))
        canvas.label(
            Label(link.text.removesuffix(unit_suffix), spots, rank=longest_first, upright=not labels_are_turned)
        )


def _with_each_value_once(row: DimensionRow) -> DimensionRow:
    """Shorten the labels that repeat: after `a = 2 m`, the same again is only `a`."""
    shortened = []
    seen: set[str] = set()
    for link in row:
        letter, _, _ = link.text.partition(" = ")
        shortened.append(link._replace(text=letter) if link.text in seen else link)
        seen.add(link.text)
    return shortened


def _spots_by_link(middle: complex, along: complex, side: complex) -> Iterator[Spot]:
    for shift in (0, 5, -5, 11, -11):
        for toward, gap in ((side, 2.5), (side, 7.5), (-side, 7.5)):
            yield Spot(middle + along * shift, toward, gap)
    yield Spot(middle, -side, 24)
    yield Spot(middle, side, 24)


def draw_dimensions_along(scene: Scene, places_by_member: Mapping[str, Sequence[float]]) -> None:
    """Draw a chain through the places on each sloping member, on the side that its loads leave free."""
    for member, places in places_by_member.items():
        points = [scene.point_on(member, s) for s in places]
        side = -scene.outer_side(member)
        if any(scene.depth_of_loads(point, side, least_cosine=0) for point in points[1:]):
            side = -side
        offset = side * 16
        tick = scene.tangent(member) * _TICK
        for point in points:
            scene.canvas.line((point + side * 4, point + side * 20), _LINE)
            scene.canvas.line((point + offset - tick, point + offset + tick), _LINE)
        for (low, high), (start, end) in zip(pairwise(places), pairwise(points), strict=True):
            scene.canvas.line((start + offset, end + offset), _LINE)
            middle = (start + end) / 2 + offset
            spots = [Spot(middle, side, 3), *around_one_side_first(middle, side, (5, 10, 17))]
            scene.canvas.label(Label(scene.wording.quantity(high - low, "length"), spots, leads_to=middle))
