"""The shapes of the table of product integrals. Every area, centroid and coefficient is integrated here."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import comb
from typing import NamedTuple

from grader.mechanics import Num, polynomial
from grader.mechanics.arithmetic import cleaned
from grader.mechanics.polynomial import Polynomial
from grader.messages import Message
from grader.methods.core.expressions import Term, term


class Shape(NamedTuple):
    """A curve on 0 ≤ t ≤ 1, whose ordinate is 1 at t = `peak`."""

    name: str
    curve: tuple[Fraction, ...]  # These are the coefficients of 1, t, t², and so on.
    peak: Fraction

    @property
    def words(self) -> Message:
        return Message(f"displacements.shape_{self.name}")

    @property
    def words_with_peak(self) -> Message:
        """Return the shape's name, with the end at which it peaks if it has one."""
        if self.degree == 0 or 0 < self.peak < 1:
            return self.words
        return Message("displacements.peak_first" if self.peak == 0 else "displacements.peak_last", shape=self.words)

    @property
    def degree(self) -> int:
        return len(self.curve) - 1

    @property
    def is_curved(self) -> bool:
        return self.degree > 1

    @property
    def area(self) -> Fraction:
        return coefficient(self, RECTANGLE)

    @property
    def centroid(self) -> Fraction:
        return coefficient(self, RISING) / self.area

    def mirrored(self) -> Shape:
        """Return the shape with t replaced by 1 − t."""
        curve = [Fraction(0)] * len(self.curve)
        for power, own in enumerate(self.curve):
            for lower in range(power + 1):
                curve[lower] += own * comb(power, lower) * (-1) ** lower
        return Shape(self.name, tuple(curve), 1 - self.peak)


def _shape(name: str, *curve: int, peak: Fraction = Fraction(1)) -> Shape:
    height = sum((each * peak**power for power, each in enumerate(curve)), Fraction(0))
    return Shape(name, tuple(each / height for each in curve), peak)


RECTANGLE = _shape("rectangle", 1)
RISING = _shape("triangle", 0, 1)
FALLING = RISING.mirrored()
PARABOLA = _shape("parabola", 0, 1, -1, peak=Fraction(1, 2))
HOLLOW = _shape("hollow_parabola", 0, 0, 1)
FULL = _shape("full_parabola", 0, 2, -1)
HOLLOW_CUBIC = _shape("hollow_cubic", 0, 0, 0, 1)
CUBIC = _shape("cubic", 0, 1, 0, -1, peak=Fraction(1, 2))  # A triangular load gives a simple span this moment.

_ONE_SIDED = (RISING, HOLLOW, FULL, HOLLOW_CUBIC, CUBIC)
TABLE = (RECTANGLE, PARABOLA, *_ONE_SIDED, *(shape.mirrored() for shape in _ONE_SIDED))


class ScaledShape(NamedTuple):
    """A shape of the table, with its ordinate at the peak."""

    shape: Shape
    height: Term


@cache
def coefficient(first: Shape, second: Shape) -> Fraction:
    """Return the table's entry for two shapes, which is ∫ first · second dt."""
    entry = Fraction(0)
    for i, a in enumerate(first.curve):
        for j, b in enumerate(second.curve):
            entry += a * b / (i + j + 1)
    return entry


def split_into_shapes(curve: Polynomial, noise: float, ordinate: Callable[[Fraction], Term]) -> list[ScaledShape]:
    """Return a cubic in t as one shape of the table if it is one, or else as its chord and what bulges from it."""
    curve = polynomial.add(curve, (0 * curve[0],) * 4)

    def is_zero(value: Num) -> bool:
        return not cleaned(value, noise)

    if all(map(is_zero, curve)):
        return []
    degree = max(power for power, each in enumerate(curve) if not is_zero(each))
    for shape in TABLE:
        if shape.degree == degree:
            height = curve[degree] / shape.curve[degree]
            if all(is_zero(each - height * own) for each, own in zip(curve, shape.curve, strict=False)):
                return [ScaledShape(shape, ordinate(shape.peak))]

    at_start, at_end = ordinate(Fraction(0)), ordinate(Fraction(1))
    is_chord_level = is_zero(sum(curve[1:]))
    shapes = []
    if not is_zero(curve[0]):
        shapes.append(ScaledShape(RECTANGLE if is_chord_level else FALLING, at_start))
    if not is_chord_level and not is_zero(sum(curve)):
        shapes.append(ScaledShape(RISING, at_end))
    for shape, height in _bulges(curve):
        if not is_zero(height):
            shapes.append(ScaledShape(shape, term(height)))
    return shapes


def _bulges(curve: Polynomial) -> list[tuple[Shape, Num]]:
    """Return the parabola and the cubic that stand on the chord, each with its height."""
    square, cube = curve[2], curve[3]
    # The cubic is turned so that both bulge the same way, as under a uniform load plus a triangular one.
    cubic = CUBIC if float(cube) * float(2 * square + 3 * cube) >= 0 else CUBIC.mirrored()
    cubic_height = cube / cubic.curve[3]
    parabola_height = (square - cubic_height * cubic.curve[2]) / PARABOLA.curve[2]
    return [(PARABOLA, parabola_height), (cubic, cubic_height)]
