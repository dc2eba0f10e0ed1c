"""Works out which distances a figure dimensions, and their labels."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from grader.figures.canvas.formulas import exact_among, formula_text, has_letters
from grader.figures.canvas.wording import Wording
from grader.figures.floats.values import FloatPoint, point_of
from grader.figures.symbols.annotations import VALUE, Annotation, DimensionLine, OmittedDimension
from grader.mechanics import Point

X, Y = 0, 1
"""An axis is the index of its coordinate in a point."""


class Measurement(NamedTuple):
    """A labelled distance between two coordinates on one axis."""

    axis: int
    low: float
    high: float
    text: str
    is_custom: bool = False  # A custom one comes from the caller's `DimensionLine`.
    is_omitted: bool = False  # Its text is then empty, or a stand-in.

    @property
    def size(self) -> float:
        return self.high - self.low


DimensionRow: TypeAlias = list[Measurement]
"""These measurements do not overlap, and are drawn on one line."""


def dimension_rows(
    nodes: Mapping[str, FloatPoint], points: Sequence[FloatPoint], annotations: Sequence[Annotation], wording: Wording
) -> list[DimensionRow]:
    """Return the rows along x and then along y. On each, the chain through every point comes first."""
    custom = [_measure(nodes, line, wording) for line in annotations if isinstance(line, DimensionLine)]
    custom.sort(key=lambda measurement: measurement.size)
    tolerance = _tolerance(points)
    rows = []
    for axis in (X, Y):
        links = chain_through(points, axis, wording)
        further_rows: list[DimensionRow] = []
        for measurement in custom:
            if measurement.axis == axis and not _replace_link(links, measurement, tolerance):
                _add_to_rows(further_rows, measurement, tolerance)
        for omission in annotations:
            if isinstance(omission, OmittedDimension):
                _omit_links(links, _span(nodes, omission), omission, tolerance)
        rows += [links, *further_rows]
    return [row for row in rows if row]


def chain_through(points: Sequence[FloatPoint], axis: int, wording: Wording) -> DimensionRow:
    """Return the distances from each point to the next along an axis."""
    tolerance = _tolerance(points)
    values = sorted(point[axis] for point in points)
    distinct = [values[0], *(after for before, after in pairwise(values) if after - before > tolerance)]
    return [Measurement(axis, low, high, wording.quantity(high - low, "length")) for low, high in pairwise(distinct)]


def in_letters(rows: Sequence[DimensionRow], points: Sequence[Point]) -> list[DimensionRow]:
    """Return the rows with a formula for each distance between two of these points, if they are in letters."""

    def lettered(link: Measurement) -> Measurement:
        coordinates = [point[link.axis] for point in points]
        sizes = [
            high - low for low in exact_among(coordinates, link.low) for high in exact_among(coordinates, link.high)
        ]
        if link.is_custom or link.is_omitted or len(sizes) != 1 or not has_letters(sizes[0]):
            return link
        return link._replace(text=formula_text(sizes[0]))

    return [list(map(lettered, row)) for row in rows]


def hides_a_value(measurements: Iterable[Measurement], wording: Wording) -> bool:
    """Say whether any label is left out, or is a letter, such as `L` or `2a`, that is not followed by its value."""
    for measurement in measurements:
        if measurement.is_custom or measurement.is_omitted:
            _, _, after_equals = measurement.text.rpartition("=")
            value = wording.quantity(measurement.size, "length")
            if not _without_spaces(after_equals).startswith(_without_spaces(value)):
                return True
    return False


def _without_spaces(text: str) -> str:
    return "".join(text.split())


def _tolerance(points: Sequence[FloatPoint]) -> float:
    """Return the distance below which two coordinates count as one."""
    xs, ys = zip(*points, strict=True)
    extent: float = max(max(xs) - min(xs), max(ys) - min(ys))
    return 1e-6 * extent


def _span(nodes: Mapping[str, FloatPoint], line: DimensionLine | OmittedDimension) -> Measurement:
    """Return the distance between a line's two places, with no text."""
    start, end = point_of(nodes, line.start), point_of(nodes, line.end)
    longer_axis = "y" if abs(end[Y] - start[Y]) > abs(end[X] - start[X]) else "x"
    axis = {"x": X, "y": Y}[line.axis or longer_axis]
    low, high = sorted((start[axis], end[axis]))
    return Measurement(axis, low, high, "")


def _measure(nodes: Mapping[str, FloatPoint], line: DimensionLine, wording: Wording) -> Measurement:
    span = _span(nodes, line)
    return span._replace(text=line.label.replace(VALUE, wording.quantity(span.size, "length")), is_custom=True)


def _omit_links(links: DimensionRow, span: Measurement, omission: OmittedDimension, tolerance: float) -> None:
    inside = [index for index, link in enumerate(links) if link.axis == span.axis and _overlap(link, span) > tolerance]
    for part, index in enumerate(inside, 1):
        if omission.part in (None, part):
            links[index] = links[index]._replace(text=omission.stand_in, is_omitted=True)


def _replace_link(links: DimensionRow, measurement: Measurement, tolerance: float) -> bool:
    """Put a measurement in place of the link with the same ends, and say whether there was one."""
    for index, link in enumerate(links):
        if abs(link.low - measurement.low) + abs(link.high - measurement.high) <= tolerance:
            links[index] = measurement
            return True
    return False


def _add_to_rows(rows: list[DimensionRow], measurement: Measurement, tolerance: float) -> None:
    """Add a measurement to the last row if it fits there, and otherwise start a row with it."""
    if rows and all(_overlap(other, measurement) <= tolerance for other in rows[-1]):
        rows[-1].append(measurement)
    else:
        rows.append([measurement])


def _overlap(first: Measurement, second: Measurement) -> float:
    return min(first.high, second.high) - max(first.low, second.low)
