"""Jourawski's mean shear stress τ = Vy·Q/(Iz·b), and the stress in a round shaft. Levels y are from the centroid."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice, pairwise, product
from math import isclose

from grader.mechanics import polynomial
from grader.mechanics.arithmetic import cleaned, first_largest, sign
from grader.mechanics.exact.number import Exact
from grader.mechanics.model import Num
from grader.mechanics.sections.boundary import Edge, extent
from grader.mechanics.sections.composed import in_floats_at
from grader.mechanics.sections.shapes import Ring, Section
from grader.mechanics.sections.sides import Side, StraightSide, sides_of
from grader.messages import GraderError, Message

_SAMPLES_CHECKED = 12
_STEPS_IN_BAND = 48
_GOLDEN = (5**0.5 - 1) / 2


class Layers:
    """A section seen level by level: its width b(y), and the first moment Q(y) of what lies above y."""

    def __init__(self, boundary: Sequence[Edge]) -> None:
        self._boundary = boundary
        self._sides = sides_of(boundary)
        self._zero = 0 * self._sides[0].low
        self._size = 0.0 if isinstance(self._zero, Exact) else extent(boundary)

    @classmethod
    def of(cls, section: Section) -> Layers:
        zc, yc = section.centroid
        return cls([edge.moved((-zc, -yc)) for edge in section.boundary])

    def _order(self, first: Num, second: Num) -> int:
        return sign(first - second, 1e-9 * self._size)

    @cached_property
    def levels(self) -> list[Num]:
        """Return, from the bottom, the levels at which the width changes its law."""
        found: list[Num] = []
        for level in sorted((level for side in self._sides for level in (side.low, side.high)), key=float):
            if not found or self._order(level, found[-1]):
                found.append(level)
        return found

    def _sides_at(self, y: Num, way: int) -> list[Side]:
        return [
            side
            for side in self._sides
            if (self._order(y, side.low) or way) > 0 and (self._order(y, side.high) or way) < 0
        ]

    def width(self, y: Num, way: int = 0) -> Num:
        """Return the width just above y (`way` 1), just below it (−1), or that which both sides share (0)."""
        if way:
            width = sum((side.winding * side.z_at(y) for side in self._sides_at(y, way)), self._zero)
            return cleaned(width, 1e-9 * self._size)
        above, below = ([(side.winding, side.z_at(y)) for side in self._sides_at(y, each)] for each in (1, -1))
        if above == below:
            return self.width(y, 1)
        # The material is a signed sum of half-lines that end at the sides, and two of those overlap up to the lesser z.
        shared = self._zero
        for (upper_winding, upper), (lower_winding, lower) in product(above, below):
            shared += upper_winding * lower_winding * (upper if self._order(upper, lower) < 0 else lower)
        return cleaned(shared, 1e-8 * self._size)

    def is_staggered(self, y: Num) -> bool:
        """Say whether each side of a level overhangs the other, so that their joint is narrower than both."""
        shared = self.width(y)
        return all(cleaned(self.width(y, way) - shared, 1e-6 * self._size) for way in (1, -1))

    def first_moment(self, y: Num) -> Num:
        """Return Q, the first moment about Gz of the part of the section above y."""
        moment = self._zero
        for side in self._sides:
            if self._order(side.high, y) > 0:
                low = y if self._order(y, side.low) > 0 else side.low
                moment += side.winding * (side.moment_to(side.high) - side.moment_to(low))
        return cleaned(moment, 1e-13 * self._size**3)

    def moment_per_width(self, y: Num) -> Num:
        """Return Q/b, which is τ·Iz/Vy."""
        moment = self.first_moment(y)
        if not moment:
            return self._zero
        width = self.width(y)
        if not width:
            raise GraderError(Message("composed.not_joined"))
        return moment / width

    def most_sheared(self) -> Num:
        """Return the level at which τ is largest: the centroid's on a tie, and otherwise the highest."""
        levels = [self._zero]
        for low, high in reversed(list(pairwise(self.levels))):
            levels += [high, *self._peaks_between(low, high)]
        ratios = [self.moment_per_width(level) for level in levels]
        best = first_largest(ratios)
        ratio = ratios[best]
        if isinstance(ratio, Exact) and not all(isinstance(side, StraightSide) for side in self._sides):
            # Beside an arc, a peak has no closed form. So numbers must show that none is higher.
            for sample in islice(ratio.letters.samples, _SAMPLES_CHECKED):
                plain = Layers(in_floats_at(sample, self._boundary))
                if not isclose(plain.moment_per_width(plain.most_sheared()), sample.value(ratio), rel_tol=1e-7):
                    raise GraderError(Message("composed.no_formula_for_shear"))
        return levels[best]

    def _peaks_between(self, low: Num, high: Num) -> Iterator[Num]:
        sides = self._sides_at(low, 1)
        straight = [side for side in sides if isinstance(side, StraightSide)]
        if len(straight) < len(sides):
            if not isinstance(low, Exact):
                yield _highest(lambda y: float(self.moment_per_width(y)), low, float(high))
        elif slope := cleaned(sum((side.winding * side.slope for side in straight), self._zero), 1e-12):
            # With x from the band's foot, Q′ = −y·b, and Q/b peaks where Q′·b − Q·b′ falls through zero.
            b = self.width(low, 1), slope
            rate = polynomial.multiply((-low, -1), b)
            Q = self.first_moment(low), *(each / (power + 1) for power, each in enumerate(rate))
            rise = polynomial.add(polynomial.multiply(rate, b), polynomial.scale(Q, -slope))
            yield from (low + x for x in polynomial.crossings(rise, high - low, -1))


def _highest(function: Callable[[float], float], low: float, high: float) -> float:
    """Return where a smooth function is largest, by a scan and then by golden sections."""
    step = (high - low) / _STEPS_IN_BAND
    best = max((low + step * index for index in range(1, _STEPS_IN_BAND)), key=function)
    low, high = best - step, best + step
    for _ in range(28):
        gap = _GOLDEN * (high - low)
        if function(high - gap) < function(low + gap):
            low = high - gap
        else:
            high = low + gap
    return (low + high) / 2


def shear_stress(section: Section, Vy: Num, y: Num | None = None) -> Num:
    """Return the size of the mean shear stress at a level, or without one its largest value."""
    layers = Layers.of(section)
    return sign(Vy) * Vy * layers.moment_per_width(layers.most_sheared() if y is None else y) / section.Iz


def stress_beside(section: Section, Vy: Num, y: Num, way: int) -> Num:
    """Return the size of the mean shear stress just above a level (`way` 1), or just below it."""
    layers = Layers.of(section)
    width = layers.width(y, way)
    return sign(Vy) * Vy * layers.first_moment(y) / (section.Iz * width) if width else shear_stress(section, Vy, y)


def ring_of(section: Section) -> Ring:
    """Return a circle or a tube as such, and refuse any other section."""
    ring = section.as_ring()
    if ring is None:
        raise GraderError(Message("composed.not_round"))
    return ring


def torsion_stress(section: Section, Mt: Num) -> Num:
    """Return the size of the stress at the surface of a circle or a tube."""
    ring = ring_of(section)
    return sign(Mt) * Mt * ring.outer_radius / ring.J
