"""Splits a section into pieces whose first moments are known by heart. Levels are measured from the centroid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.mechanics import Composed, Num, Polygon, Rolled, Section
from grader.mechanics.arithmetic import pi_like
from grader.mechanics.sections.shear import Layers
from grader.methods.sections.parts import rectangles


class Strip(NamedTuple):
    """A rectangle, which a level may cut anywhere."""

    width: Num
    low: Num
    high: Num
    sign: int  # A hole counts as −1.


class Curved(NamedTuple):
    """A piece that is only ever taken whole, such as the two root fillets under a flange, or a round hole."""

    area: Num
    centre: Num
    low: Num
    high: Num
    sign: int
    end_widths: tuple[Num, Num]  # These are at its foot and at its head.


def pieces_of(section: Section) -> list[Strip | Curved]:
    """Return the pieces, or raise Unsuitable if a polygon has a sloping edge."""
    _, yc = section.centroid
    if not isinstance(section, Composed):
        return list(_pieces(section, -yc, 1))
    return [each for part in section.parts for each in _pieces(part.shape, part.at[1] - yc, -1 if part.is_hole else 1)]


def _pieces(shape: Section, shift: Num, sign: int) -> Iterator[Strip | Curved]:
    if isinstance(shape, Polygon):
        for b, h, (_, y), own_sign in rectangles(shape):
            yield Strip(b, shift + y - h / 2, shift + y + h / 2, sign * own_sign)
    elif isinstance(shape, Rolled):
        top, under, r, pi = shape.h / 2, shape.h / 2 - shape.tf, shape.r, pi_like(shape.r)
        area, from_flange = 2 * (1 - pi / 4) * r**2, r * (10 - 3 * pi) / (12 - 3 * pi)
        yield Strip(shape.b, shift + under, shift + top, sign)
        yield Curved(area, shift + under - from_flange, shift + under - r, shift + under, sign, (0, 2 * r))
        yield Strip(shape.tw, shift - under, shift + under, sign)
        yield Curved(area, shift - under + from_flange, shift - under, shift - under + r, sign, (2 * r, 0))
        yield Strip(shape.b, shift - top, shift - under, sign)
    else:
        layers, centre = Layers.of(shape), shift + shape.centroid[1]
        low, high = layers.levels[0], layers.levels[-1]
        yield Curved(
            shape.area, centre, centre + low, centre + high, sign, (layers.width(low, 1), layers.width(high, -1))
        )
