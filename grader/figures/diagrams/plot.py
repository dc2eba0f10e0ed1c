"""Piecewise polynomials plotted across a baseline, as true Bézier curves with their key values."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.geometry import Pixel, coordinates, pixel, unit
from grader.figures.canvas.ink import BLUE, RED, pen
from grader.figures.canvas.labels import Label, Spot, around_one_side_first
from grader.figures.canvas.wording import Wording
from grader.figures.floats.curves import FloatPiece

OVERLAY_STYLE = pen(RED, 1.8, dashes="6 4")
_CURVE_STYLE = pen(BLUE, 1.5)
_POSITIVE_FILL = 'fill="#d5e3f7"'
_NEGATIVE_FILL = 'fill="#f8dedb"'
_SIGN_HEIGHT = 15  # A lobe needs this many pixels to hold its sign.
_SAME_PLACE = 14  # Two equal values within so many pixels, such as a corner and a peak, are written once.
_THIN = 5  # An ordinate of fewer pixels does not show which point a value beside it belongs to.
_LEAST_PEAK = 0.3  # A turning point fewer pixels than this from the baseline cannot be seen, and gets no label.


class _PieceInterval(NamedTuple):
    piece: FloatPiece
    low: float
    high: float


class _Lobe(NamedTuple):
    """The intervals over which a curve keeps one sign."""

    is_positive: bool
    intervals: list[_PieceInterval]


class _KeyValue(NamedTuple):
    s: float
    value: float
    inward: int  # It leads along s into the value's piece: 1 at its start, −1 at its end, and 0 inside it.
    level_ends: tuple[float, ...] = ()  # A value that holds over a stretch has the two ends of that stretch.


class Plot(NamedTuple):
    """The value v at s is drawn at `origin + s·along + v·across`. Values below `noise` count as zero."""

    canvas: Canvas
    origin: complex
    along: complex
    across: complex
    noise: float

    def point(self, s: float, value: float = 0) -> complex:
        return self.origin + s * self.along + value * self.across

    def shade(self, pieces: Sequence[FloatPiece], *, with_signs: bool = True) -> None:
        """Tint each lobe of the curve, and write its sign in it."""
        for lobe in _lobes(pieces, self.noise):
            outline = ""
            for piece, low, high in lobe.intervals:
                start, end = coordinates([self.point(low)]), coordinates([self.point(high)])
                outline += f"M{start}L{self._path(piece, low, high)}L{end}Z"
            fill = _POSITIVE_FILL if lobe.is_positive else _NEGATIVE_FILL
            self.canvas.add_background(f'<path d="{outline}" {fill}/>')
            if with_signs and (spots := self._spots_inside(lobe)):
                self.canvas.label(Label("+" if lobe.is_positive else "−", spots, rank=3, optional=True))

    def trace(self, pieces: Sequence[FloatPiece], style: str = _CURVE_STYLE) -> None:
        """Draw the curve, from the baseline at its start back to the baseline at its end."""
        first, last = self.point(pieces[0].start), self.point(pieces[-1].end)
        path = "".join(f"L{self._path(piece, piece.start, piece.end)}" for piece in pieces)
        self.canvas.add_markup(f'<path d="M{coordinates([first])}{path}L{coordinates([last])}" {style}/>')
        # Labels keep clear of a polygon that follows the curve.
        points = [first]
        for piece in pieces:
            steps = 1 if piece.is_straight(self.noise) else 8
            points += [self.point(s, piece.at(s)) for s in _evenly_spaced(piece.start, piece.end, steps)]
        for start, end in pairwise([*points, last]):
            if abs(end - start) > 0.1:
                self.canvas.obstacles.add_segment(start, end)

    def label_values(self, pieces: Sequence[FloatPiece], wording: Wording, written: set[tuple[str, Pixel]]) -> None:
        """Write the curve's key values. `written` collects them, so that two members that meet write theirs once."""
        smooth_joins = {before.end for before, after in pairwise(pieces) if _joins_smoothly(before, after, self.noise)}
        turning_points = {s for piece in pieces for s in piece.turning_points()}
        # At a jump, the smaller value has less room, and so chooses its place first.
        key_values = sorted(_key_values(pieces, self.noise), key=lambda each: (each.s, abs(each.value)))
        for s, value, inward, level_ends in key_values:
            if s in turning_points and abs(value * self.across) < _LEAST_PEAK:
                continue
            point = self.point(s, value)
            text = wording.result(value, s)
            places = {(text, pixel(self.point(each, value))) for each in (s, *level_ends)}
            is_written = not written.isdisjoint(places) or any(
                text == other and abs(point - complex(*place)) < _SAME_PLACE for other, place in written
            )
            written |= places
            if is_written:
                continue
            if s in smooth_joins:  # The value there matters least, so it may be left out.
                self.canvas.guide(self.point(s), point)
                self.canvas.label(Label(text, self._spots_beside(s, value, 0), rank=3, optional=True))
            else:
                self.label_ordinate(s, value, text, inward, has_guide=len(set(level_ends)) < 2)

    def label_ordinate(self, s: float, value: float, text: str, inward: int = 0, *, has_guide: bool = True) -> None:
        """Write a value right by its point, or else far enough off to get a leader line."""
        point = self.point(s, value)
        if has_guide:
            self.canvas.guide(self.point(s), point)
        toward = unit(self.across * value) + unit(self.along) * inward / 2
        is_thin = has_guide and abs(value * self.across) < _THIN
        further = around_one_side_first(point, toward, (18, 25, 34) if is_thin else (12, 18, 25, 34))
        beside = () if is_thin else self._spots_beside(s, value, inward)
        self.canvas.label(Label(text, chain(beside, further), leads_to=point))

    def label_by_leader(self, s: float, value: float, text: str) -> None:
        """Write a value at the end of a leader line, where one beside its point would seem to be another curve's."""
        point = self.point(s, value)
        spots = around_one_side_first(point, -unit(self.across * value), (18, 25, 34))
        self.canvas.label(Label(text, spots, leads_to=point))

    def _spots_inside(self, lobe: _Lobe) -> list[Spot]:
        """Return the spots where a lobe is tall enough for its sign, the tallest first."""
        tall = []
        for piece, low, high in lobe.intervals:
            for share in (0.5, 0.3, 0.7, 0.15, 0.85):
                s = low + (high - low) * share
                value = piece.at(s)
                if abs(value * self.across) > _SIGN_HEIGHT:
                    tall.append(_KeyValue(s, value, inward=0))
        tall.sort(key=lambda ordinate: -abs(ordinate.value))
        return [Spot(self.point(ordinate.s, ordinate.value / 2), 0) for ordinate in tall]

    def _spots_beside(self, s: float, value: float, inward: int) -> Iterator[Spot]:
        point = self.point(s, value)
        outward, along = unit(self.across * value), unit(self.along)
        senses = (inward,) if inward else (1, -1)
        for gap in (3, 7):
            yield Spot(point, outward, gap)
            for sense in senses:
                yield Spot(point + along * sense * 9, outward, gap)
                yield Spot(point, unit(outward + along * sense), gap)
        if inward:
            yield Spot(point, unit(outward - along * inward), 3)

    def _path(self, piece: FloatPiece, low: float, high: float) -> str:
        """Return a piece's SVG path. One Bézier segment is exact up to a cubic, and a higher degree takes four."""
        path = coordinates([self.point(low, piece.at(low))])
        if piece.is_straight(self.noise):
            return f"{path} {coordinates([self.point(high, piece.at(high))])}"
        slope = piece.slope()
        segment_count = 1 if len(piece.coefficients) <= 4 else 4
        for start, end in pairwise(_evenly_spaced(low, high, segment_count)):
            third = (end - start) / 3
            first_control = self.point(start + third, piece.at(start) + slope.at(start) * third)
            second_control = self.point(end - third, piece.at(end) - slope.at(end) * third)
            path += "C" + coordinates([first_control, second_control, self.point(end, piece.at(end))])
        return path


def _evenly_spaced(low: float, high: float, steps: int) -> list[float]:
    return [low + (high - low) * step / steps for step in range(steps + 1)]


def _lobes(pieces: Sequence[FloatPiece], noise: float) -> list[_Lobe]:
    lobes: list[_Lobe] = []
    for piece in pieces:
        for low, high in pairwise([piece.start, *piece.zeros(), piece.end]):
            value = piece.at((low + high) / 2)
            if abs(value) > noise:
                is_positive = value > 0
                if not lobes or lobes[-1].is_positive != is_positive:
                    lobes.append(_Lobe(is_positive, []))
                lobes[-1].intervals.append(_PieceInterval(piece, low, high))
    return lobes


def _joins_smoothly(before: FloatPiece, after: FloatPiece, noise: float) -> bool:
    """Say whether two pieces meet with no jump, no kink and no turning point."""
    slope_before, slope_after = before.slope().at(before.end), after.slope().at(after.start)
    slope_noise = noise / (after.end - before.start)
    jump = before.at(before.end) - after.at(after.start)
    return abs(jump) <= noise and abs(slope_before - slope_after) <= slope_noise < abs(slope_before)


def _key_values(pieces: Sequence[FloatPiece], noise: float) -> Iterator[_KeyValue]:
    """Yield the values at ends and turning points, except zeros. A level run gives its value once, in its middle."""
    runs: list[list[_KeyValue]] = []
    for piece in pieces:
        for s in piece.key_places():
            key_value = _KeyValue(s, piece.at(s), _inward(piece, s))
            if runs and abs(key_value.value - runs[-1][0].value) <= noise:
                runs[-1].append(key_value)
            else:
                runs.append([key_value])
    for run in runs:
        first, last = run[0], run[-1]
        if abs(first.value) > noise:
            yield first if len(run) == 1 else _KeyValue((first.s + last.s) / 2, first.value, 0, (first.s, last.s))


def _inward(piece: FloatPiece, s: float) -> int:
    if s == piece.start:
        return 1
    return -1 if s == piece.end else 0
