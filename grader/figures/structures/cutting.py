"""Cuts a free body out of a structure, with the loads that it still carries."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from grader.figures.floats.structure import FloatStructure
from grader.mechanics import Exact
from grader.mechanics.loads import Load, MemberLoad, NodeLoad
from grader.mechanics.model import Member, Structure
from grader.mechanics.topology import Topology
from grader.messages import GraderError, Message

_OnMember = TypeVar("_OnMember", bound=MemberLoad)


class CutFace(NamedTuple):
    """The end of a member where it is cut. A node of its own stands there."""

    member: str
    node: str
    sense: int  # It is 1 when the part that is kept comes before the cut along s, and −1 when it comes after.


class FreeBody(NamedTuple):
    structure: Structure
    loads: Mapping[int, Load]  # They are keyed by their index among the whole structure's loads.
    faces: tuple[CutFace, ...]


def cut_out(structure: Structure, loads: Sequence[Load], keep: str, cuts: Mapping[str, float]) -> FreeBody:
    """Return the part that holds the node `keep`, once each member in `cuts` is cut at the s given."""
    whole = FloatStructure(structure)
    kept = Topology(structure).joined_to(keep, cuts)
    nodes = {name: point for name, point in whole.nodes.items() if name in kept}
    members = {name: member for name, member in structure.members.items() if kept.issuperset(member.ends)}
    supports = {node: support for node, support in structure.supports.items() if node in kept}

    faces = {}
    for name, s in cuts.items():
        member = structure.members[name]
        if name in members:
            raise GraderError(Message("figures.not_separated", member=name))
        if kept.isdisjoint(member.ends):
            continue
        keeps_start = member.start in kept
        length_kept = s if keeps_start else whole.lengths[name] - s
        if length_kept < 1e-9 * whole.lengths[name]:
            raise GraderError(Message("figures.nothing_left", member=name))
        face = CutFace(name, f"{name}′", 1 if keeps_start else -1)
        faces[name] = face
        nodes[face.node] = whole.point_on(name, s)
        members[name] = _stub(member, face, kept)

    carried: dict[int, Load] = {}
    for index, load in enumerate(loads):
        if isinstance(load, NodeLoad):
            if load.node in kept:
                carried[index] = load
        elif load.member in faces:
            s = cuts[load.member]
            start, end = (0.0, s) if faces[load.member].sense > 0 else (s, math.inf)
            if remainder := _on_floats(load).clipped(start, end, whole.lengths[load.member]):
                carried[index] = remainder
        elif load.member in members:
            carried[index] = load
    return FreeBody(Structure(nodes, members, supports), carried, tuple(faces.values()))


def _on_floats(load: _OnMember) -> _OnMember:
    """Return a load whose exact numbers are floats, like the place of the cut."""
    floats: dict[str, Any] = {name: float(value) for name, value in vars(load).items() if isinstance(value, Exact)}
    return replace(load, **floats)


def _stub(member: Member, face: CutFace, kept: set[str]) -> Member:
    """Return what is left of a member, between its node that is kept and the cut."""
    hinges = tuple(node for node in member.hinges if node in kept)
    if face.sense > 0:
        return member._replace(end=face.node, hinges=hinges)
    return member._replace(start=face.node, hinges=hinges)
