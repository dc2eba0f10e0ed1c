"""The operations that every load has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self

from grader.mechanics.geometry import Axis
from grader.mechanics.macaulay import Series
from grader.mechanics.model import Num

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
