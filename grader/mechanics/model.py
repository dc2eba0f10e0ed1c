"""A plane structure and its loads, in any one consistent set of units.

x runs right, y up and z toward the reader; moments and rotations are positive counter-clockwise.
A member's axis s runs from `start` to `end`, and its normal n is s turned a quarter-turn counter-clockwise.
"""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeAlias

Num: TypeAlias = Any
"""A float, or an `Exact`. The solver uses only the arithmetic that both have."""

Point: TypeAlias = tuple[Num, Num]

_NOTHING: Mapping[str, Num] = MappingProxyType({})


class Member(NamedTuple):
    """A beam without EA does not stretch, without GA does not shear, and without GJ does not twist."""

    start: str
    end: str
    EI: Num | None = None
    EA: Num | None = None
    GA: Num | None = None
    GJ: Num | None = None
    EIy: Num | None = None
    bar: bool = False
    hinges: tuple[str, ...] = ()

    def is_hinged_at(self, node: str) -> bool:
        return self.bar or node in self.hinges


class Support(NamedTuple):
    """Directions are x, y and rot in the plane, and z, rotx and roty out of it, all in the support's own axes."""

    hold: frozenset[str] = frozenset()
    axis: Point = (1, 0)  # Cosine and sine of the angle from the global x to the support's own.
    spring: Mapping[str, Num] = _NOTHING
    move: Mapping[str, Num] = _NOTHING


PIN = Support(frozenset({"x", "y", "z"}))
ROLLER = Support(frozenset({"y", "z"}))
FIXED = Support(frozenset({"x", "y", "rot", "z", "rotx", "roty"}))


class Structure(NamedTuple):
    nodes: Mapping[str, Point]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]


class NodeLoad(NamedTuple):
    node: str
    Fx: Num = 0
    Fy: Num = 0
    M: Num = 0
    Fz: Num = 0
    Mx: Num = 0
    My: Num = 0


class PointLoad(NamedTuple):
    member: str
    at: Num
    Fx: Num = 0
    Fy: Num = 0
    M: Num = 0
    Fz: Num = 0
    Mx: Num = 0
    My: Num = 0


class LineLoad(NamedTuple):
    """Varies linearly from q1 at s = `start` to q2 at s = `end`, which is the member's second end by default."""

    member: str
    direction: Literal["x", "y", "n", "z"]
    q1: Num
    q2: Num
    start: Num = 0
    end: Num | None = None
    projected: bool = False  # Per unit of the member's projection across the load, not of its length.


Load: TypeAlias = NodeLoad | PointLoad | LineLoad


class Axle(NamedTuple):
    behind: Num  # Distance behind the first axle.
    load: Num  # Downward.


class Convoy(NamedTuple):
    path: tuple[str, ...]
    axles: tuple[Axle, ...]


class Force(NamedTuple):
    """Names one force: the reaction Rx, Ry or Rm at a node, or N, V or M at s = `at` on a member."""

    kind: Literal["Rx", "Ry", "Rm", "N", "V", "M"]
    where: str
    at: Num = 0
