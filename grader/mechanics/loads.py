"""The loads that a structure may carry, and all that the rest of the code needs to know of each.

Other modules call these operations, and do not ask what type a load has. The few that must, such as the drawing of a
load, match `Load` exhaustively, so that mypy points to each of them when a type is added.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeAlias

from grader.mechanics import polynomial
from grader.mechanics.arithmetic import difference, sign
from grader.mechanics.geometry import Axis
from grader.mechanics.macaulay import Series, integral
from grader.mechanics.model import Num, Point
from grader.mechanics.piecewise import Extreme, Piece, Piecewise
from grader.mechanics.polynomial import Polynomial

COMPONENTS = ("Fx", "Fy", "M", "Fz", "Mx", "My")
"""The forces and couples that may act at one place: three in the plane, then three out of it."""


class Resultant(NamedTuple):
    """A load reduced to one force and one couple in the plane, at its node or at its member's first node."""

    Fx: Num
    Fy: Num
    M: Num


class Effects(NamedTuple):
    """What a load adds to N and to M, from where it stands to its member's second end.

    Each term is (a, n, c), for c·⟨s − a⟩ⁿ/n!. Out of the plane, the same two series hold the torque and the other
    bending moment. The solver takes V to be dM/ds, so these can express any forces, and couples at a point; a
    distributed couple needs a further series here, and in `solver/loading.py`.
    """

    axial: Series
    bending: Series


@dataclass(frozen=True)
class AnyLoad(ABC):
    """The operations that every load has."""

    SIZES: ClassVar[tuple[str, ...]]
    """The fields that the load's effects are proportional to."""

    def sizes(self) -> dict[str, Num]:
        """Return the sizes that are not zero, by name."""
        return {name: size for name in self.SIZES if (size := getattr(self, name))}

    def written_as(self, size: str) -> tuple[str, int | str]:
        """Return the key that gives a size in a structure file, and its place or name there if it holds several."""
        return size, 0

    def with_only(self, **sizes: Num) -> Self:
        """Return a load at the same place with these sizes, and zero for the others."""
        changes: dict[str, Any] = {name: 0 * getattr(self, name) for name in self.SIZES}
        return replace(self, **(changes | sizes))

    @property
    @abstractmethod
    def leaves_the_plane(self) -> bool:
        """Say whether any part of the load acts out of the structure's plane."""

    @abstractmethod
    def typical_force(self, length: float, span: float) -> float:
        """Return the order of size of the forces that it causes, on a member of `length` in a structure of `span`."""

    @abstractmethod
    def pattern(self) -> Hashable:
        """Return what is left of the load without its figures. Variants whose patterns differ have other shapes."""


@dataclass(frozen=True)
class MemberLoad(AnyLoad):
    """A load that stands on a member. Its places are distances s from the member's first node."""

    member: str

    @abstractmethod
    def places(self, length: Num) -> tuple[Num, ...]:
        """Return the places that a figure must dimension, on a member of this length."""

    @abstractmethod
    def resultant(self, axis: Axis) -> Resultant:
        """Return the load's resultant, by a formula of its own: the solver's reactions are checked against it."""

    @abstractmethod
    def effects(self, axis: Axis, *, in_plane: bool) -> Effects:
        """Return what the load adds to the member's forces, in the plane or out of it."""

    @abstractmethod
    def clipped(self, start: float, end: float, length: float) -> Self | None:
        """Return the part of the load between two places, measured from the first, or None if there is none."""


class _Concentrated:
    """The operations of forces and couples that act at one place."""

    SIZES: ClassVar[tuple[str, ...]] = COMPONENTS
    Fx: Num
    Fy: Num
    M: Num
    Fz: Num
    Mx: Num
    My: Num

    @property
    def leaves_the_plane(self) -> bool:
        return bool(self.Fz or self.Mx or self.My)

    def typical_force(self, length: float, span: float) -> float:
        return math.hypot(self.Fx, self.Fy, self.Fz, self.M / span)


@dataclass(frozen=True)
class NodeLoad(_Concentrated, AnyLoad):
    """Forces and couples on a node, in global axes."""

    node: str
    Fx: Num = 0
    Fy: Num = 0
    M: Num = 0
    Fz: Num = 0
    Mx: Num = 0
    My: Num = 0

    def pattern(self) -> Hashable:
        return self.node, *self.sizes()


@dataclass(frozen=True)
class PointLoad(_Concentrated, MemberLoad):
    """Forces and couples at s = `at` on a member, in global axes."""

    at: Num
    Fx: Num = 0
    Fy: Num = 0
    M: Num = 0
    Fz: Num = 0
    Mx: Num = 0
    My: Num = 0

    def pattern(self) -> Hashable:
        return self.member, *self.sizes()

    def places(self, length: Num) -> tuple[Num, ...]:
        return (self.at,)

    def resultant(self, axis: Axis) -> Resultant:
        _, across = axis.local(self.Fx, self.Fy)
        return Resultant(self.Fx, self.Fy, self.M + self.at * across)

    def effects(self, axis: Axis, *, in_plane: bool) -> Effects:
        if in_plane:
            along, across = axis.local(self.Fx, self.Fy)
            couple = self.M
        else:
            along, about_normal = axis.local(self.Mx, self.My)
            across, couple = self.Fz, -about_normal
        zero = 0 * axis.length  # Adding it turns a plain integer into the structure's kind of number.
        effects = Effects([], [])
        if along:
            effects.axial.append((self.at, 0, zero - along))
        if across:
            effects.bending.append((self.at, 1, zero + across))
        if couple:
            effects.bending.append((self.at, 0, zero - couple))
        return effects

    def clipped(self, start: float, end: float, length: float) -> Self | None:
        # Forces are read just after s, so a load at a cut belongs to the part before it.
        if self.at > end or (start > 0 and self.at <= start):
            return None
        return replace(self, at=self.at - start)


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


@dataclass(frozen=True)
class ImposedStrain(MemberLoad):
    """A change of shape that a whole member would take if it were free. It causes forces only where it is hindered."""

    @abstractmethod
    def elongation(self, length: Num) -> Num:
        """Return how much longer the free member gets."""

    @property
    def curvature(self) -> Num:
        """Return the free member's curvature, which has the sign of the M that would bend it so."""
        return 0

    def typical_movement(self, length: Num) -> float:
        """Return the order of size of the movements that it causes, on a member of this length."""
        return abs(float(self.elongation(length))) + abs(float(self.curvature)) * float(length) ** 2

    @property
    def leaves_the_plane(self) -> bool:
        return False

    def typical_force(self, length: float, span: float) -> float:
        return 0.0

    def pattern(self) -> Hashable:
        return self.member, *self.sizes()

    def places(self, length: Num) -> tuple[Num, ...]:
        return ()

    def resultant(self, axis: Axis) -> Resultant:
        return Resultant(0, 0, 0)

    def effects(self, axis: Axis, *, in_plane: bool) -> Effects:
        return Effects([], [])

    def clipped(self, start: float, end: float, length: float) -> Self | None:
        return None  # A part is cut out to write its equilibrium, in which a strain has no place.


@dataclass(frozen=True)
class Warming(ImposedStrain):
    """An even change of temperature, of a member that expands by `alpha` per kelvin."""

    SIZES: ClassVar[tuple[str, ...]] = ("dT",)

    dT: Num
    alpha: Num

    def elongation(self, length: Num) -> Num:
        return self.alpha * self.dT * length


@dataclass(frozen=True)
class Gradient(ImposedStrain):
    """A change of temperature that is linear over the `depth`, from the `bottom` face to the `top` one, at +n."""

    SIZES: ClassVar[tuple[str, ...]] = ("top", "bottom")

    top: Num
    bottom: Num
    alpha: Num
    depth: Num
    centroid: Num | None = None  # This is its height above the bottom face, unless it lies midway.

    def written_as(self, size: str) -> tuple[str, int | str]:
        return "dT", size

    def elongation(self, length: Num) -> Num:
        height = self.depth / 2 if self.centroid is None else self.centroid
        at_centroid = difference(self.bottom, (self.bottom - self.top) * height / self.depth)
        return self.alpha * at_centroid * length

    @property
    def curvature(self) -> Num:
        return self.alpha * (self.bottom - self.top) / self.depth


@dataclass(frozen=True)
class Misfit(ImposedStrain):
    """A member that was made too long by `misfit`, or too short if that is negative."""

    SIZES: ClassVar[tuple[str, ...]] = ("misfit",)

    misfit: Num

    def elongation(self, length: Num) -> Num:
        return self.misfit


Load: TypeAlias = NodeLoad | PointLoad | LineLoad | PolynomialLoad | Warming | Gradient | Misfit
