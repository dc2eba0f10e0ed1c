"""Recognises one rigid body on rods: pinned at one node, or else level and held up by upright rods alone."""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import NodeLoad, Num, Point, Structure
from grader.mechanics.arithmetic import difference
from grader.mechanics.topology import Topology
from grader.messages import Message
from grader.methods.axial.free_elongation import only_lengthens
from grader.methods.core.problem import BasicLoad, Problem, Unsuitable
from grader.methods.equilibrium.actions import between


class Rod(NamedTuple):
    name: str
    node: str  # It holds the body here.
    anchor: str
    toward_anchor: Point


class RigidBody(NamedTuple):
    nodes: list[str]
    members: list[str]
    rods: list[Rod]  # They are in order from left to right.
    support: str
    is_pinned: bool  # Otherwise its support holds it only along x.

    @property
    def degree(self) -> int:
        return len(self.rods) - (1 if self.is_pinned else 2)


def rigid_body(problem: Problem) -> RigidBody:
    """Return the body with its rods, or raise Unsuitable."""
    structure = problem.structure
    beams = {name: member for name, member in structure.members.items() if not member.bar}
    nodes = [node for node in structure.nodes if any(node in member.ends for member in beams.values())]
    bars = [name for name in structure.members if name not in beams]
    if not beams or not bars or not problem.frame.is_stable:
        raise Unsuitable(Message("axial.needs_rigid_body"))
    is_one_piece = Topology(structure).joined_to(nodes[0], bars) == set(nodes)
    if not is_one_piece or any(member.hinges or not member.rigid for member in beams.values()):
        raise Unsuitable(Message("axial.needs_rigid_body"))
    rods = sorted((_rod(structure, name, nodes) for name in bars), key=lambda rod: float(structure.nodes[rod.node][0]))
    supports = [node for node in nodes if node in structure.supports]
    held = {"x", "y", "rot"} & structure.supports[supports[0]].hold if len(supports) == 1 else set()
    is_plain = not any(support.spring or support.move or support.is_inclined for support in structure.supports.values())
    if not is_plain or not (held == {"x", "y"} or (held == {"x"} and _hangs_level(structure, nodes, rods))):
        raise Unsuitable(Message("axial.needs_pin"))
    body = RigidBody(nodes, list(beams), rods, supports[0], is_pinned=held == {"x", "y"})
    for rod in rods:
        is_idle = body.is_pinned and not turning_effect(structure, rod, body.support)
        if is_idle or (body.degree and structure.members[rod.name].rigid):
            raise Unsuitable(Message("axial.unsuitable_rod", member=rod.name))
    for load in problem.frame.loads:
        is_on_body = load.node in nodes if isinstance(load, NodeLoad) else load.member in beams
        is_taken = isinstance(load, BasicLoad) if is_on_body else only_lengthens(load)
        if load.leaves_the_plane or not is_taken:
            raise Unsuitable(Message("axial.needs_loads_on_body"))
    return body


def _rod(structure: Structure, name: str, body: list[str]) -> Rod:
    member = structure.members[name]
    node, anchor = member.ends if member.start in body else reversed(member.ends)
    support = structure.supports.get(anchor)
    if node not in body or anchor in body or support is None or not support.hold >= {"x", "y"}:
        raise Unsuitable(Message("axial.unsuitable_rod", member=name))
    return Rod(name, node, anchor, between(structure.nodes[node], structure.nodes[anchor]))


def _hangs_level(structure: Structure, nodes: list[str], rods: list[Rod]) -> bool:
    is_level = len({float(structure.nodes[node][1]) for node in nodes}) == 1
    return is_level and not any(rod.toward_anchor[0] for rod in rods)


def turning_effect(structure: Structure, rod: Rod, pole: str) -> Num:
    """Return the counter-clockwise moment of a rod's tension about a node, per unit of tension over length."""
    (x, y), (dx, dy) = between(structure.nodes[pole], structure.nodes[rod.node]), rod.toward_anchor
    return difference(x * dy, y * dx)
