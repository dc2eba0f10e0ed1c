"""Loads that are spread along a member."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, Self

from grader.mechanics import polynomial
from grader.mechanics.arithmetic import sign
from grader.mechanics.geometry import Axis
from grader.mechanics.loads.base import Effects, MemberLoad, Resultant
from grader.mechanics.macaulay import Series, integral
from grader.mechanics.model import Num, Point
from grader.mechanics.piecewise import Extreme, Piece, Piecewise
from grader.mechanics.polynomial import Polynomial


class Distributed(ABC):
    """The operations of a load that is spread along a member, whatever its law."""

    direction: Literal["x", "y", "n", "z"]
    start: Num
    end: Num | None
    projected: bool

    @property
    def leaves_the_plane(self) -> bool:
        return self.direction == "z"

    def places(self, length: Num) -> tuple[Num, Num]:
        return self.start, length if self.end is None else self.end

    def unit_vector(self, axis: Axis) -> Point:
        """Return the direction of a positive q in the plane, in global axes."""
        match self.direction:
            case "x":
                return 1, 0
            case "y":
                return 0, 1
            case "n":
                return -axis.sin, axis.cos
            case "z":
                return 0, 0

    def projection(self, axis: Axis) -> Num:
        """Return the length over which q is counted, for each unit of the member's length."""
        if not self.projected or self.direction not in ("x", "y"):
            return 1
        across_the_load = axis.sin if self.direction == "x" else axis.cos
        return sign(across_the_load) * across_the_load

    def force_per_length(self, axis: Axis) -> Point:
        """Return the force in the plane, in global axes, that q = 1 puts on each unit of the member's length."""
        x, y = self.unit_vector(axis)
        projection = self.projection(axis)
        return x * projection, y * projection

    def effects(self, axis: Axis, *, in_plane: bool) -> Effects:
        acts_in_plane = not self.leaves_the_plane
        if acts_in_plane != in_plane:
            return Effects([], [])
        along, across = (0, 1) if self.direction in ("n", "z") else axis.local(*self.force_per_length(axis))
        intensity = self._intensity(axis.length)
        axial = integral(intensity, -along) if along else []
        bending = [(start, power + 2, across * size) for start, power, size in intensity] if across else []
        return Effects(axial, bending)

    @abstractmethod
    def _intensity(self, length: Num) -> Series:
        """Return q(s) as Macaulay's brackets."""


@dataclass(frozen=True)
class LineLoad(Distributed, MemberLoad):
    """A load that varies linearly from q1 at s = `start` to q2 at s = `end`, by default the member's second end."""

    SIZES: ClassVar[tuple[str, ...]] = ("q1", "q2")

    direction: Literal["x", "y", "n", "z"]
    q1: Num
    q2: Num
    start: Num = 0
    end: Num | None = None
    projected: bool = False  # It is given per unit of the member's projection across the load, not of its length.

    def typical_force(self, length: float, span: float) -> float:
        return max(abs(float(self.q1)), abs(float(self.q2))) * length

    def pattern(self) -> Hashable:
        rise = abs(float(self.q2)) - abs(float(self.q1))
        return self.member, self.direction, sign(rise), bool(self.start), self.end is None

    @property
    def is_uniform(self) -> bool:
        return self.q1 == self.q2

    def written_as(self, size: str) -> tuple[str, int]:
        return f"q{self.direction}", 0 if size == "q1" else -1

    def resultant(self, axis: Axis) -> Resultant:
        start, end = self.places(axis.length)
        area = (self.q1 + self.q2) * (end - start) / 2
        first_moment = start * area + (self.q1 + 2 * self.q2) * (end - start) ** 2 / 6
        x, y = self.force_per_length(axis)
        _, across = axis.local(x, y)
        return Resultant(x * area, y * area, across * first_moment)

    def _intensity(self, length: Num) -> Series:
        """Return q(s): a step and a ramp where the load starts, and their opposites where it ends."""
        zero = 0 * length
        start, end = self.places(length)
        series: Series = [(start, 0, zero + self.q1)]
        if self.end is not None:
            series.append((end, 0, zero - self.q2))
        if rise := zero + self.q2 - self.q1:
            slope = rise / (end - start)
            series.append((start, 1, slope))
            if self.end is not None:
                series.append((end, 1, -slope))
        return series

    def clipped(self, start: float, end: float, length: float) -> Self | None:
        first, last = map(float, self.places(length))
        low, high = max(first, start), min(last, end)
        if high - low < 1e-9 * last:
            return None
        q1, q2 = (self.q1 + (self.q2 - self.q1) * (s - first) / (last - first) for s in (low, high))
        return replace(self, q1=q1, q2=q2, start=low - start, end=high - start)


@dataclass(frozen=True)
class PolynomialLoad(Distributed, MemberLoad):
    """A load whose `coefficients` are those of 1, s, s²…, with s from the member's first node wherever it starts."""

    direction: Literal["x", "y", "n", "z"]
    coefficients: Polynomial
    start: Num = 0
    end: Num | None = None
    projected: bool = False
    is_clipped: bool = False  # It is what a cut has left of a load, whose law and peak are not this part's.

    def sizes(self) -> dict[str, Num]:
        return {f"c{power}": size for power, size in enumerate(self.coefficients) if size}

    def written_as(self, size: str) -> tuple[str, int]:
        return f"q{self.direction}", int(size.removeprefix("c"))

    def with_only(self, **sizes: Num) -> Self:
        kept = tuple(sizes.get(f"c{power}", 0 * size) for power, size in enumerate(self.coefficients))
        return replace(self, coefficients=kept)

    def peak(self, length: float) -> Extreme:
        """Return the heaviest intensity, with its sign, and its place. Both are floats."""
        start, end = map(float, self.places(length))
        curve = Piecewise((Piece(start, end, polynomial.shifted(tuple(map(float, self.coefficients)), start)),))
        return max(curve.minimum(), curve.maximum(), key=lambda extreme: abs(float(extreme.value)))

    def typical_force(self, length: float, span: float) -> float:
        return abs(float(self.peak(max(length, float(self.start))).value)) * length

    def pattern(self) -> Hashable:
        return self.member, self.direction, *self.sizes(), bool(self.start), self.end is None

    def resultant(self, axis: Axis) -> Resultant:
        start, end = self.places(axis.length)
        area, first_moment = (
            polynomial.area(law, end) - polynomial.area(law, start)
            for law in (self.coefficients, (0 * axis.length, *self.coefficients))
        )
        x, y = self.force_per_length(axis)
        _, across = axis.local(x, y)
        return Resultant(x * area, y * area, across * first_moment)

    def _intensity(self, length: Num) -> Series:
        """Return q(s): its Taylor series where the load starts, less the one where it ends."""
        law = tuple(0 * length + size for size in self.coefficients)
        limits = [(self.start, 1)] if self.end is None else [(self.start, 1), (self.end, -1)]
        return [
            (place, power, sense * math.factorial(power) * size)
            for place, sense in limits
            for power, size in enumerate(polynomial.shifted(law, place))
            if size
        ]

    def clipped(self, start: float, end: float, length: float) -> Self | None:
        first, last = map(float, self.places(length))
        low, high = max(first, start), min(last, end)
        if high - low < 1e-9 * last:
            return None
        law = polynomial.shifted(tuple(map(float, self.coefficients)), start)
        return replace(self, coefficients=law, start=low - start, end=high - start, is_clipped=True)
