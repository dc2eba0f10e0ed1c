"""A label, and the places where it may stand."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.figures.canvas.geometry import COMPASS, Box, Segment, dot
from grader.figures.canvas.ink import INK


class Spot(NamedTuple):
    """A place for a label: `gap` away from `anchor`, in the unit direction `toward` (0 to centre it there)."""

    anchor: complex
    toward: complex
    gap: float = 4

    def box(self, width: float, height: float) -> Box:
        """Return the box that a label of this size takes up here."""
        x, y = self.toward.real, self.toward.imag
        # A label sits square above or beside its anchor, and by a corner on a slant.
        shift = complex(max(-1, min(1, 2 * x)) * width, max(-1, min(1, 2 * y)) * height) / 2
        return Box.around(self.anchor + self.toward * self.gap + shift, width, height)


def around(anchor: complex, toward: complex, gaps: Iterable[float] = (5, 10, 16, 23)) -> Iterator[Spot]:
    """Yield spots on widening rings round the anchor. Each ring starts on the side `toward`."""
    directions = sorted(COMPASS, key=lambda direction: -round(dot(direction, toward), 3))
    return (Spot(anchor, direction, gap) for gap in gaps for direction in directions)


def around_one_side_first(anchor: complex, toward: complex, gaps: Sequence[float]) -> Iterator[Spot]:
    """Yield the spots of `around`, but those of every ring on the side `toward` before any on the other side."""
    other_side = []
    for spot in around(anchor, toward, gaps):
        if dot(spot.toward, toward) > -0.1:
            yield spot
        else:
            other_side.append(spot)
    yield from other_side


class Label(NamedTuple):
    """A text to write on the first of its `spots` that is free."""

    text: str
    spots: Iterable[Spot]
    colour: str = INK
    rank: int = 1  # Lower ranks choose their place first.
    upright: bool = True  # Otherwise it is turned to read from the bottom up.
    optional: bool = False  # An optional label with no room is left out, and is no collision.
    leads_to: complex | None = None  # A leader line joins it to this point, if it ends up far away.
    is_blank: bool = False  # It keeps its room, so that no other label moves, but is not written.
    may_cover: Segment | None = None  # It may interrupt this one line.
    displaced_weight: int = 1  # Away from its spots, it counts as so many labels in the choice of a zoom.
    side_room: float = 0  # This much is kept clear on its left and right, so that no neighbour reads as part of it.
