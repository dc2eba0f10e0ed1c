"""A straight shaft along x that carries nothing but torques, split into parts of constant section and torque."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.arithmetic import difference
from grader.mechanics.loads import Load, NodeLoad, PointLoad
from grader.mechanics.model import Num, Structure


class Station(NamedTuple):
    """A node, or a place inside a member where a torque acts."""

    x: Num
    node: str  # It is empty inside a member.
    loads: tuple[int, ...]  # These are the indices of the torques that act here.
    is_held: bool  # A support keeps the shaft from turning here.


class ShaftPart(NamedTuple):
    """It has its member's name, with a number if torques divide that member."""

    name: str
    member: str
    start: Station
    end: Station

    @property
    def length(self) -> Num:
        return self.end.x - self.start.x


class Shaft(NamedTuple):
    """Stations and parts run from left to right, so part i joins stations i and i + 1."""

    stations: Sequence[Station]
    parts: Sequence[ShaftPart]

    def index_of(self, node: str) -> int:
        return [station.node for station in self.stations].index(node)


def shaft_of(structure: Structure, loads: Sequence[Load]) -> Shaft | None:
    """Return the structure as a shaft, or None if it is anything else."""
    torques = [load for load in loads if isinstance(load, NodeLoad | PointLoad) and load.sizes().keys() <= {"Mx"}]
    if len(torques) < len(loads) or not any(torque.Mx for torque in torques) or not _is_straight_along_x(structure):
        return None
    if any(support.move or support.spring or support.is_inclined for support in structure.supports.values()):
        return None
    stations = _stations(structure, torques)
    spans = {
        name: sorted(float(structure.nodes[end][0]) for end in each.ends) for name, each in structure.members.items()
    }
    members = [
        next(name for name, (low, high) in spans.items() if low < float(start.x + end.x) / 2 < high)
        for start, end in pairwise(stations)
    ]
    counts = Counter(members)
    parts = []
    for index, (member, (start, end)) in enumerate(zip(members, pairwise(stations), strict=True)):
        name = member if counts[member] == 1 else f"{member}{index + 1 - members.index(member)}"
        parts.append(ShaftPart(name, member, start, end))
    return Shaft(stations, parts)


def _is_straight_along_x(structure: Structure) -> bool:
    """Say whether the nodes are level, and one unhinged beam joins each to the next."""
    nodes, members, _ = structure
    first, *others = (y for _, y in nodes.values())
    if any(difference(y, first) for y in others) or any(each.bar or each.hinges for each in members.values()):
        return False
    from_left = sorted(nodes, key=lambda node: float(nodes[node][0]))
    return Counter(frozenset(each.ends) for each in members.values()) == Counter(map(frozenset, pairwise(from_left)))


def _stations(structure: Structure, torques: Sequence[NodeLoad | PointLoad]) -> list[Station]:
    nodes, members, supports = structure
    stations = [
        Station(x, node, (), node in supports and "rotx" in supports[node].hold) for node, (x, _) in nodes.items()
    ]
    for index, torque in enumerate(torques):
        if isinstance(torque, NodeLoad):
            x = nodes[torque.node][0]
        else:
            start, end = (nodes[node][0] for node in members[torque.member].ends)
            x = start + torque.at if float(start) < float(end) else start - torque.at
        place = next((place for place, station in enumerate(stations) if not difference(station.x, x)), None)
        if place is None:
            stations.append(Station(x, "", (index,), is_held=False))
        else:
            stations[place] = stations[place]._replace(loads=(*stations[place].loads, index))
    return sorted(stations, key=lambda station: float(station.x))
