"""Forces and couples that act at one place."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from grader.mechanics.geometry import Axis
from grader.mechanics.loads.base import COMPONENTS, AnyLoad, Effects, MemberLoad, Resultant
from grader.mechanics.model import Num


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
