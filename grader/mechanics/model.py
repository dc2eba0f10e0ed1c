"""A plane structure, in any one consistent set of units.

x runs right, y up and z toward the reader; moments and rotations are positive counter-clockwise.
A member's axis s runs from `start` to `end`, and its normal n is s turned a quarter-turn counter-clockwise.
"""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple, TypeAlias

from grader.mechanics.exact.number import Exact

Num: TypeAlias = float | Exact
"""The numbers of one structure are all floats or all exact, and plain integers go with either."""

Point: TypeAlias = tuple[Num, Num]

_NOTHING: Mapping[str, Num] = MappingProxyType({})


class Member(NamedTuple):
    """A beam without EA does not stretch, without GA does not shear, and without GJ does not twist.

    A rigid member has no stiffness at all, since it does not deform.
    """

    start: str
    end: str
    EI: Num | None = None
    EA: Num | None = None
    GA: Num | None = None
    GJ: Num | None = None
    EIy: Num | None = None
    bar: bool = False
    hinges: tuple[str, ...] = ()
    alpha: Num | None = None  # This is its expansion per kelvin.
    depth: Num | None = None  # This is the distance between its faces.
    centroid: Num | None = None  # This is its height above the bottom face, unless it lies midway.
    rigid: bool = False
    area: Num | None = None  # Only the axial stress needs it.
    radii: tuple[Num, Num] | None = None  # A circle or a tube has its outer radius and its inner one.

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    @property
    def EI_out_of_plane(self) -> Num | None:
        return self.EI if self.EIy is None else self.EIy

    def other_end(self, node: str) -> str:
        return self.end if node == self.start else self.start

    def is_hinged_at(self, node: str) -> bool:
        return self.bar or node in self.hinges


class Support(NamedTuple):
    """Directions are x, y and rot in the plane, and z, rotx and roty out of it, all in the support's own axes."""

    hold: frozenset[str] = frozenset()
    axis: Point = (1, 0)  # These are the cosine and sine of the angle from the global x to the support's own.
    spring: Mapping[str, Num] = _NOTHING
    move: Mapping[str, Num] = _NOTHING

    @property
    def restrained(self) -> frozenset[str]:
        """Return the directions in which the support holds, rigidly or by a spring."""
        return self.hold.union(self.spring)

    @property
    def is_inclined(self) -> bool:
        """Say whether the support's own axes are turned from the global ones."""
        return self.axis != (1, 0)


PIN = Support(frozenset({"x", "y", "z"}))
ROLLER = Support(frozenset({"y", "z"}))
FIXED = Support(frozenset({"x", "y", "rot", "z", "rotx", "roty"}))


class Structure(NamedTuple):
    nodes: Mapping[str, Point]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]


class Axle(NamedTuple):
    """A downward load, at a distance behind its convoy's first axle."""

    behind: Num
    load: Num


class Convoy(NamedTuple):
    """Axles that move together along a path, which is given by its nodes."""

    path: tuple[str, ...]
    axles: tuple[Axle, ...]


class Force(NamedTuple):
    """The name of one force: the reaction Rx, Ry or Rm at a node, or N, V or M at s = `at` on a member."""

    kind: Literal["Rx", "Ry", "Rm", "N", "V", "M"]
    where: str
    at: Num = 0
