"""Changes of temperature, and misfits."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass
from typing import ClassVar, Self

from grader.mechanics.arithmetic import difference
from grader.mechanics.geometry import Axis
from grader.mechanics.loads.base import Effects, MemberLoad, Resultant
from grader.mechanics.model import Num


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
