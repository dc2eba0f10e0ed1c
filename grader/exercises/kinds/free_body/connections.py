"""Derives the key: what each support and each removed member can exert on the body."""

from __future__ import annotations

from grader.exercises.kinds.free_body.body import Body, cut_name
from grader.exercises.kinds.free_body.key import Connection, ConnectionKind, FreeBodyKey, Place, Setting
from grader.exercises.kinds.free_body.links import links_of, point_of
from grader.exercises.kinds.free_body.unknowns import AXES, Diagram, Span, Unknown, angle_of, are_parallel, normalised
from grader.figures.structures.cutting import CutFace, FreeBody
from grader.mechanics import NodeLoad, Support
from grader.mechanics.topology import members_at
from grader.methods.core.signs import Signs
from grader.structures.frame import Frame

_NOISE = 1e-9
_SUPPORT_KINDS: dict[tuple[int, bool], ConnectionKind] = {
    (2, True): "fixed",
    (2, False): "pin",
    (1, True): "guided",
    (1, False): "roller",
    (0, True): "clamp",
}
"""A rigid support is known by the number of its forces, and by whether it gives a couple."""


def key_of(body: Body, frame: Frame) -> FreeBodyKey:
    surroundings = _Surroundings(body, frame)
    return FreeBodyKey(body, surroundings.places())


def model_answer(key: FreeBodyKey, frame: Frame, signs: Signs) -> Diagram:
    """Return the usual unknowns at each place, each in the sense that the course counts as positive.

    Two parts that meet at a node are given opposite senses there, as action and reaction.
    """
    isolated, meeting = key.body.isolated(frame.structure, frame.loads), members_at(frame.structure)
    faces = {cut_name(face): face for face in isolated.faces}
    diagram = {}
    for place in key.places:
        span = place.span
        if face := faces.get(place.name):
            outward = angle_of(_outward(isolated, face))
            normal = outward if signs.axial == "tension" else outward + 180
            shear = outward - 90 if signs.shear == "dM/dx" else outward + 90
            lines, turn = (normal, shear)[: len(span.lines)], face.sense
        else:
            lines = AXES if len(span.lines) == 2 else tuple(line % 180 for line in span.lines)
            turn = 1 if signs.end_moments == "counterclockwise" else -1
            if place.name not in frame.structure.supports and meeting[place.name][-1] not in isolated.structure.members:
                lines, turn = tuple(line + 180 for line in lines), -turn
        forces = [Unknown(normalised(line)) for line in lines]
        if place.connections:
            diagram[place.name] = [*forces, Unknown(None, turn)] if span.has_couple else forces
    return diagram


def _outward(isolated: FreeBody, face: CutFace) -> complex:
    part = isolated.structure
    return point_of(part, face.node) - point_of(part, part.members[face.member].other_end(face.node))


def _by_support(support: Support, *, takes_couple: bool) -> Connection | None:
    """Return what a support exerts in the plane. A couple does not reach a body that is hinged to it."""
    slope = angle_of(complex(*map(float, support.axis)))
    lines = tuple(normalised(slope + turn) for way, turn in zip("xy", AXES, strict=True) if way in support.restrained)
    span = Span(lines, takes_couple and "rot" in support.restrained)
    if not span.size:
        return None
    is_elastic = not support.spring.keys().isdisjoint(("x", "y", "rot") if takes_couple else "xy")
    return Connection("spring" if is_elastic else _SUPPORT_KINDS[len(lines), span.has_couple], span)


class _Surroundings:
    """The supports and members that touch a body."""

    def __init__(self, body: Body, frame: Frame) -> None:
        self.body, self.frame, self.whole = body, frame, frame.structure
        self.isolated = body.isolated(frame.structure, frame.loads)
        self.part = self.isolated.structure
        self.meeting = members_at(self.whole)
        links = [link for link in links_of(self.whole) if link.is_unloaded(self.whole, frame.loads)]
        self.links = {member: link for link in links for member in link.members}
        self.loaded = {load.node for load in frame.loads if isinstance(load, NodeLoad)}

    def places(self) -> list[Place]:
        nodes = [self._node(node) for node in self.part.nodes if node in self.whole.nodes]
        return nodes + [self._cut_end(face) for face in self.isolated.faces]

    def _node(self, node: str) -> Place:
        point = point_of(self.whole, node)
        own = [name for name in self.meeting[node] if name in self.part.members]
        removed = [name for name in self.meeting[node] if name not in own]
        takes_couple = any(not self.whole.members[name].is_hinged_at(node) for name in own)
        connections: list[Connection] = []
        if node in self.whole.supports:
            connections += filter(None, [_by_support(self.whole.supports[node], takes_couple=takes_couple)])
        for name in removed:
            is_rigid = takes_couple and not self.whole.members[name].is_hinged_at(node)
            connections.append(
                Connection("rigid" if is_rigid else "hinge", Span(AXES, is_rigid), self._link(name, point))
            )
        link = self._link(own[0], point) if len(own) == 1 and node not in self.loaded else None
        acting = self._acting_at_node(node, removed) if connections else []
        return Place(node, point, connections, self._setting(node, own), link=link, acting=acting)

    def _setting(self, node: str, own: list[str]) -> Setting:
        if self.body.joint:
            return "joint"
        if len(own) > 1 and any(self.whole.members[name].is_hinged_at(node) for name in own):
            return "inner"
        if node in self.loaded:
            return "loaded"
        return "inner" if len(own) > 1 else "plain"

    def _cut_end(self, face: CutFace) -> Place:
        member = self.whole.members[face.member]
        node = member.start if face.sense > 0 else member.end
        # A joint's stubs are only drawn: it is cut right beside its node.
        point = point_of(self.part, node if self.body.joint else face.node)
        if member.bar:
            connection = Connection("bar", Span((angle_of(_outward(self.isolated, face)),), has_couple=False))
        elif self.body.joint and self._turns_freely(face.member, node):
            connection = Connection("hinge", Span(AXES, has_couple=False), self._link(face.member, point))
        else:
            connection = Connection("section", Span(AXES, has_couple=True), self._link(face.member, point))
        acting = self._acting_at_cut(face, abs(point - point_of(self.whole, member.start)))
        return Place(cut_name(face), point, [connection], stub_of=node, acting=acting)

    def _turns_freely(self, name: str, node: str) -> bool:
        """Say whether a member is hinged to a node, or is alone in a hinge that the other members declare."""
        members, others = self.whole.members, [other for other in self.meeting[node] if other != name]
        if members[name].is_hinged_at(node):
            return True
        is_clamped = node in self.whole.supports and "rot" in self.whole.supports[node].restrained
        has_couple = any(isinstance(load, NodeLoad) and load.node == node and load.M for load in self.frame.loads)
        return (
            bool(others)
            and all(members[other].is_hinged_at(node) for other in others)
            and not (is_clamped or has_couple)
        )

    def _link(self, member: str, point: complex) -> float | None:
        """Return the line of the force in a two-force member, if this is one and the point lies on that line."""
        link = self.links.get(member)
        if link is None:
            return None
        offset = point - point_of(self.whole, link.nodes[0])
        return link.angle if not offset or are_parallel(angle_of(offset), link.angle, within=0.02) else None

    def _acting_at_node(self, node: str, removed: list[str]) -> list[Unknown]:
        if not self.frame.is_stable:
            return []
        solution = self.frame.solution
        x, y, couple = (float(solution.reaction(node, way)) for way in ("x", "y", "rot"))
        force = complex(x, y)
        for name in removed:
            at_start, at_end = solution.end_forces(name)
            along, across, turning = map(float, at_start if self.whole.members[name].start == node else at_end)
            force -= complex(along, across) * self._tangent(name)
            couple -= turning
        return _as_unknowns(force, couple)

    def _acting_at_cut(self, face: CutFace, s: float) -> list[Unknown]:
        if not self.frame.is_stable:
            return []
        N, V, M = (face.sense * float(self.frame.solution.at(kind, face.member, s)) for kind in "NVM")
        return _as_unknowns(complex(N, -V) * self._tangent(face.member), M)

    def _tangent(self, member: str) -> complex:
        axis = self.frame.axes[member]
        return complex(float(axis.cos), float(axis.sin))


def _as_unknowns(force: complex, couple: float) -> list[Unknown]:
    unknowns = [Unknown(angle_of(force))] if abs(force) > _NOISE else []
    return [*unknowns, Unknown(None, 1 if couple > 0 else -1)] if abs(couple) > _NOISE else unknowns
