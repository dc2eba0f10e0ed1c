"""Splits a section whose edges are level or upright into a few rectangles."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import Num, Point, Polygon
from grader.mechanics.arithmetic import difference
from grader.mechanics.sections.outline import Loop, edges
from grader.messages import Message
from grader.methods.core.problem import Unsuitable


class Rectangle(NamedTuple):
    """A part of a section, `b` wide and `h` high."""

    b: Num
    h: Num
    centre: Point
    sign: int  # A hole counts as −1.


class _Span(NamedTuple):
    low: Num
    high: Num

    @property
    def middle(self) -> Num:
        return difference(self.low, -self.high) / 2


class _Slice(NamedTuple):
    across: _Span
    up: _Span


def rectangles(section: Polygon) -> list[Rectangle]:
    """Return the rectangles of the outline and then of each hole, or raise Unsuitable if an edge slopes."""
    found = rectangles_in(section.outline, sign=1)
    for hole in section.holes:
        found += rectangles_in(hole, sign=-1)
    return found


def rectangles_in(loop: Loop, sign: int) -> list[Rectangle]:
    """Slice a loop into layers or into columns, whichever gives fewer."""
    if any(difference(z1, z2) and difference(y1, y2) for (z1, y1), (z2, y2) in edges(loop)):
        raise Unsuitable(Message("sections.needs_rectangles"))
    layers = _layers(loop)
    columns = [_Slice(piece.up, piece.across) for piece in _layers([(y, z) for z, y in loop])]
    return [
        Rectangle(across.high - across.low, up.high - up.low, (across.middle, up.middle), sign)
        for across, up in min(layers, columns, key=len)
    ]


def _layers(loop: Loop) -> list[_Slice]:
    """Slice a loop at the level of each corner. A slice that carries straight on from the one below joins it."""
    slices: list[_Slice] = []
    for low, high in pairwise(sorted((y for _, y in loop), key=float)):
        if not difference(high, low):
            continue
        for across in _spans_at(loop, float(low + high) / 2):
            for index, below in enumerate(slices):
                has_same_sides = not any(map(difference, below.across, across))
                if has_same_sides and not difference(below.up.high, low):
                    slices[index] = _Slice(across, _Span(below.up.low, high))
                    break
            else:
                slices.append(_Slice(across, _Span(low, high)))
    return slices


def _spans_at(loop: Loop, level: float) -> list[_Span]:
    """Return the spans in which a level line is inside the loop. It enters at one edge, and leaves at the next."""
    crossings = [z for (z, y1), (_, y2) in edges(loop) if (float(y1) < level) != (float(y2) < level)]
    crossings.sort(key=float)
    return [_Span(enters, leaves) for enters, leaves in zip(crossings[::2], crossings[1::2], strict=True)]
