"""Recognises a straight bar, level or upright, that is loaded along its axis."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from grader.mechanics import Load, NodeLoad, Structure
from grader.methods.axial.free_elongation import only_lengthens


class Part(NamedTuple):
    """A member of the bar. `low` is its node on the left, or its lower one."""

    member: str
    low: str
    high: str


class StraightBar(NamedTuple):
    axis: str  # This is "x" or "y". The nodes and the parts are in order along it.
    nodes: list[str]
    parts: list[Part]
    held: list[str]  # These nodes are held along the axis.

    def keeps_high_side(self, part: Part) -> bool:
        """Say which side a cut in this part keeps: the one away from the first node that is held."""
        return self.nodes.index(part.low) >= self.nodes.index(self.held[0])


def straight_bar(structure: Structure, loads: Sequence[Load]) -> StraightBar | None:
    """Return the bar, or None if the members are not end to end, or anything but forces at nodes would strain them."""
    points = {node: (float(x), float(y)) for node, (x, y) in structure.nodes.items()}
    xs, ys = map(set, zip(*points.values(), strict=True))
    if len(xs) > 1 and len(ys) > 1:
        return None
    axis = "x" if len(xs) > 1 else "y"
    nodes = sorted(points, key=points.__getitem__)
    joining = {frozenset(member.ends): name for name, member in structure.members.items()}
    if len(structure.members) != len(nodes) - 1 or any(frozenset(pair) not in joining for pair in pairwise(nodes)):
        return None
    for load in loads:
        is_axial_force = isinstance(load, NodeLoad) and load.sizes().keys() <= {f"F{axis}"}
        if not is_axial_force and not only_lengthens(load):
            return None
    for support in structure.supports.values():
        if support.is_inclined or axis in support.spring or support.move.keys() - {axis}:
            return None
    parts = [Part(joining[frozenset(pair)], *pair) for pair in pairwise(nodes)]
    held = [node for node in nodes if node in structure.supports and axis in structure.supports[node].hold]
    return StraightBar(axis, nodes, parts, held)


def thicknesses(stated: Structure, loads: Sequence[Load]) -> dict[str, float]:
    """Return how thick to draw each part of a stepped bar, as a share of the thickest. Other structures have none."""
    members = stated.members
    areas = {name: member.area for name, member in members.items()}
    written = areas if all(areas.values()) else {name: member.EA for name, member in members.items()}
    sizes = {name: float(size) for name, size in written.items() if size}
    if len(sizes) < len(members) or not loads or straight_bar(stated, loads) is None:
        return {}
    if len(set(sizes.values())) == 1 and all(member.EI for member in members.values()):
        return {}  # This is a column, which is usually drawn as a line.
    return {name: sqrt(size / max(sizes.values())) for name, size in sizes.items()}
