"""Finds the two-force members: rigid pieces, straight or bent, that are pinned at both ends and carry no load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises.kinds.free_body.unknowns import angle_of
from grader.mechanics import ImposedStrain, Load, NodeLoad, Structure
from grader.mechanics.topology import members_at


class Link(NamedTuple):
    """A chain of rigidly joined members that touches nothing but at its two ends, where it is free to turn."""

    members: tuple[str, ...]
    nodes: tuple[str, ...]  # They run from one end to the other.
    angle: float  # This is the direction of the line through its ends.

    @property
    def ends(self) -> tuple[str, str]:
        return self.nodes[0], self.nodes[-1]

    def is_unloaded(self, structure: Structure, loads: Sequence[Load]) -> bool:
        """Say whether only its pins act on it. A force on an end node goes into the pin."""
        members = [structure.members[name] for name in self.members]
        rigid = {node for member in members for node in member.ends if not member.is_hinged_at(node)}
        for load in loads:
            if not isinstance(load, NodeLoad):
                if load.member in self.members and not isinstance(load, ImposedStrain):
                    return False
            elif load.node in self.nodes[1:-1] or (load.M and load.node in rigid):
                return False
        return True


def point_of(structure: Structure, node: str) -> complex:
    x, y = structure.nodes[node]
    return complex(float(x), float(y))


def links_of(structure: Structure) -> Iterator[Link]:
    """Yield every link once, loaded or not."""
    meeting, members = members_at(structure), structure.members

    def turns_freely(name: str, node: str) -> bool:
        is_clamped = node in structure.supports and "rot" in structure.supports[node].restrained
        others_hinged = all(members[other].is_hinged_at(node) for other in meeting[node] if other != name)
        return members[name].is_hinged_at(node) or (others_hinged and not is_clamped)

    def link_from(start: str, first: str) -> Link | None:
        chain, nodes = [first], [start, members[first].other_end(start)]
        while not turns_freely(chain[-1], nodes[-1]):
            if nodes[-1] in structure.supports or len(meeting[nodes[-1]]) != 2:
                return None
            [following] = set(meeting[nodes[-1]]) - {chain[-1]}
            chain.append(following)
            nodes.append(members[following].other_end(nodes[-1]))
        return Link(tuple(chain), tuple(nodes), angle_of(point_of(structure, nodes[-1]) - point_of(structure, start)))

    for node, names in meeting.items():
        for name in names:
            link = link_from(node, name) if turns_freely(name, node) else None
            if link and node < link.nodes[-1]:
                yield link
