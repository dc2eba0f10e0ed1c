"""The peak that a student may give to a curved stretch: whether it is right, and the curve that goes through it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import sqrt
from typing import NamedTuple

from grader.exercises.kinds.diagram.reading import DrawnStretch
from grader.figures.floats.curves import FloatPiece

_PLACE_SLACK = 2  # A peak's place is worked out and rounded, so it may be this many times as far off as a breakpoint.


class _Ordinate(NamedTuple):
    place: float
    value: float
    piece: FloatPiece


def peak_rule(
    stretch: DrawnStretch,
    piece: FloatPiece,
    curve: Sequence[FloatPiece],
    margin: Callable[[float], float],
    slack: float,
) -> str | None:
    """Return the rule that a stretch's peak breaks, if any. Only the piece that has the true peak is charged."""
    if stretch.peak is None and stretch.peak_at is None:
        return None
    true = max(_possible_extremes(stretch, curve), key=lambda ordinate: stretch.bulge * ordinate.value)
    if true.piece is not piece:
        return None
    is_right_value = stretch.peak is None or abs(stretch.peak - true.value) <= margin(true.value)
    is_right_place = stretch.peak_at is None or abs(stretch.peak_at - true.place) <= _PLACE_SLACK * slack
    if is_right_value and is_right_place:
        return None
    if min(true.place - stretch.start, stretch.end - true.place) < 1e-6 * slack:
        return "no_peak"
    return "misplaced_peak" if is_right_value else "wrong_peak"


def _possible_extremes(stretch: DrawnStretch, curve: Sequence[FloatPiece]) -> Iterator[_Ordinate]:
    """Yield the true ordinates at the ends and at the turning points of the curve's part under a stretch."""
    for piece in curve:
        start, end = max(stretch.start, piece.start), min(stretch.end, piece.end)
        if start < end:
            turning_points = [s for s in piece.turning_points() if start < s < end]
            yield from (_Ordinate(s, piece.at(s), piece) for s in (start, *turning_points, end))


def through_peak(stretch: DrawnStretch) -> list[FloatPiece]:
    """Return the two arcs of parabola that meet, level, at a stretch's peak, or none if it has no peak inside it."""
    if stretch.peak is None:
        return []
    rise, fall = stretch.peak - stretch.start_value, stretch.peak - stretch.end_value
    if rise * fall <= 0:
        return []
    width = stretch.end - stretch.start
    if stretch.peak_at is None:
        before = width * sqrt(abs(rise)) / (sqrt(abs(rise)) + sqrt(abs(fall)))  # The arcs are then one parabola.
    else:
        before = stretch.peak_at - stretch.start
    if not 1e-3 < before / width < 1 - 1e-3:
        return []
    place = stretch.start + before
    return [
        FloatPiece(stretch.start, place, (stretch.start_value, 2 * rise / before, -rise / before**2)),
        FloatPiece(place, stretch.end, (stretch.peak, 0.0, -fall / (width - before) ** 2)),
    ]
