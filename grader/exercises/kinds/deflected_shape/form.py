"""The handles of a sketch. They come from the geometry and the hinges, never from the supports or the loads."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.figures import draw_structure
from grader.figures.floats.values import float_point
from grader.mechanics import Structure
from grader.mechanics.topology import members_at


class SketchNode(NamedTuple):
    """A node, with the names that an answer gives to its two displacements."""

    name: str
    x: float
    y: float
    ux: str
    uy: str


class Tangent(NamedTuple):
    """One rotation, which is shared by all the members that are rigidly joined at a node."""

    name: str
    node: str
    members: list[str]
    is_at_hinge: bool


class SketchMember(NamedTuple):
    """A member. `bow` names how far its middle stands from its chord, along its normal. A bar has none."""

    name: str
    start: str
    end: str
    bow: str | None
    sides: list[str]  # These are the words for the side of its normal and for the other, such as "up" and "down".

    def side(self, sense: float) -> str:
        return self.sides[0 if sense > 0 else 1]


class SketchForm(NamedTuple):
    nodes: list[SketchNode]
    tangents: list[Tangent]
    members: list[SketchMember]
    figure: str  # This is the bare structure as SVG, to draw over on paper.

    @classmethod
    def of(cls, structure: Structure) -> SketchForm:
        nodes = [
            SketchNode(name, *float_point(at), f"ux({name})", f"uy({name})") for name, at in structure.nodes.items()
        ]
        points = {node.name: complex(node.x, node.y) for node in nodes}
        members = []
        for name, member in structure.members.items():
            normal = (points[member.end] - points[member.start]) * 1j
            bow = None if member.bar else f"bow({name})"
            members.append(SketchMember(name, member.start, member.end, bow, [_side(normal), _side(-normal)]))
        figure = draw_structure(structure, omit=("axes", "dimensions"), size=1.2)
        return cls(nodes, _tangents(structure), members, figure.svg)

    @property
    def names(self) -> list[str]:
        """Return the names of all the values that make a sketch."""
        moves = [name for node in self.nodes for name in (node.ux, node.uy)]
        return [*moves, *(each.name for each in self.tangents), *(each.bow for each in self.members if each.bow)]

    def node(self, name: str) -> SketchNode:
        return next(node for node in self.nodes if node.name == name)

    def tangent(self, member: str, node: str) -> Tangent:
        return next(each for each in self.tangents if each.node == node and member in each.members)

    def chord(self, member: SketchMember) -> complex:
        """Return the vector from a member's first node to its second, at rest, as x + iy."""
        start, end = self.node(member.start), self.node(member.end)
        return complex(end.x - start.x, end.y - start.y)

    def to_json(self) -> dict[str, Any]:
        return {
            "nodes": [node._asdict() for node in self.nodes],
            "tangents": [tangent._asdict() for tangent in self.tangents],
            "members": [member._asdict() for member in self.members],
            "figure": self.figure,
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> SketchForm:
        return cls(
            nodes=[SketchNode(**node) for node in data["nodes"]],
            tangents=[Tangent(**tangent) for tangent in data["tangents"]],
            members=[SketchMember(**member) for member in data["members"]],
            figure=data["figure"],
        )


def _side(direction: complex) -> str:
    if abs(direction.real) > abs(direction.imag):
        return "right" if direction.real > 0 else "left"
    return "up" if direction.imag > 0 else "down"


def _tangents(structure: Structure) -> list[Tangent]:
    tangents = []
    for node, meeting in members_at(structure).items():
        beams = [name for name in meeting if not structure.members[name].bar]
        joined = [name for name in beams if not structure.members[name].is_hinged_at(node)]
        if len(beams) == 1 or len(joined) > 1:
            joined = joined or beams
            tangents.append(Tangent(f"rot({node})", node, joined, is_at_hinge=False))
            beams = [name for name in beams if name not in joined]
        tangents += [Tangent(f"rot({name}, {node})", node, [name], is_at_hinge=True) for name in beams]
    return tangents
