"""Members and nodes drawn alone, with the forces that they exert on one another."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import RIGHT, UP
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.cutting import CutFace
from grader.figures.structures.structure import draw_structure_and_loads
from grader.figures.structures.unknowns import FaceForce, describe_face_force, draw_face_forces
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.scene import Scene
from grader.mechanics import Load, NodeLoad, Structure
from grader.structures import Units

_MEMBER_PIXELS = 120
_STUB_PIXELS = 56  # An isolated node keeps this much of each member.
_STUB_SHARE = 0.2  # Where several nodes are drawn together, that is this share of their shortest member.


class EndAction(NamedTuple):
    """What a node exerts on a member: "N" along its axis, "V" along its normal, or "M" counter-clockwise.

    A `sense` of −1 turns it round.
    """

    member: str
    node: str
    kind: str
    sense: int
    label: str


def draw_isolated_member(
    structure: Structure,
    name: str,
    loads: Sequence[Load],
    actions: Sequence[EndAction],
    lang: str,
    units: Units,
    labels: Labels,
) -> Figure:
    """Draw one member with its own loads, and what its two nodes exert on it."""
    member = structure.members[name]
    body = FloatStructure(Structure({node: structure.nodes[node] for node in member.ends}, {name: member}, {}))
    own = {index: load for index, load in enumerate(loads) if not isinstance(load, NodeLoad) and load.member == name}
    faces: dict[CutFace, list[FaceForce]] = {}
    for action in actions:
        face = CutFace(name, action.node, -1 if action.node == member.start else 1)
        faces.setdefault(face, []).append(_on_face(action))
    wording = Wording(lang, units)
    opening = wording.say("stiffness.figure.member", member=name)
    pixels = _MEMBER_PIXELS * (2 if len(own) > 1 else 1)  # Several loads need room for their labels.
    return _draw_body(body, own, faces, pixels / body.lengths[name], wording, labels, opening, ())


def draw_isolated_nodes(
    structure: Structure,
    loads: Sequence[Load],
    actions: Sequence[EndAction],
    lang: str,
    units: Units,
    labels: Labels,
    joined: Sequence[str] = (),
) -> Figure:
    """Draw the nodes that exert these actions, with their own loads and what the members exert in return.

    An arrow keeps its action's sense and its label takes a minus sign, so that a name never has two senses.
    The `joined` nodes move with the others, and are drawn even if they exert nothing.
    """
    whole = FloatStructure(structure)
    kept = list(dict.fromkeys([*(action.node for action in actions), *joined]))
    meeting = [(node, name) for node in kept for name in whole.members_at[node]]
    stub_length = _STUB_SHARE * min(whole.lengths[name] for _, name in meeting)
    nodes = {node: whole.nodes[node] for node in kept}
    members = {name: each for name, each in structure.members.items() if _is_kept_whole(name, each.ends, kept, actions)}
    faces: dict[CutFace, list[FaceForce]] = {}
    for node, name in meeting:
        member = structure.members[name]
        if _is_kept_whole(name, member.ends, kept, actions):
            continue
        is_start = node == member.start
        stub = name if name not in members else f"{name}′"  # A member may be cut at both ends.
        face = CutFace(stub, f"{node} {name}", 1 if is_start else -1)
        nodes[face.node] = whole.point_on(name, stub_length if is_start else whole.lengths[name] - stub_length)
        start, end = (node, face.node) if is_start else (face.node, node)
        members[stub] = member._replace(start=start, end=end, hinges=(node,) if node in member.hinges else ())
        on_member = [each for each in actions if (each.node, each.member) == (node, name)]
        faces[face] = [_on_face(each._replace(label=f"−{each.label}")) for each in on_member]
    own = {}
    for index, load in enumerate(loads):
        if isinstance(load, NodeLoad) and load.node in kept and _enters_balance(load, actions):
            own[index] = load
    wording = Wording(lang, units)
    opening = wording.say("stiffness.figure.nodes", count=len(kept), nodes=kept)
    body = FloatStructure(Structure(nodes, members, {}))
    cut_ends = [face.node for face in faces]
    return _draw_body(body, own, faces, _STUB_PIXELS / stub_length, wording, labels, opening, cut_ends)


def _enters_balance(load: NodeLoad, actions: Sequence[EndAction]) -> bool:
    """A couple is drawn only beside end moments, and a force only beside end forces."""
    return any(load.M if action.kind == "M" else load.Fx or load.Fy for action in actions)


def _is_kept_whole(member: str, ends: Sequence[str], kept: Sequence[str], actions: Sequence[EndAction]) -> bool:
    """Say whether a member only joins two of the nodes, with no action of its own to show."""
    return set(kept).issuperset(ends) and all(each.member != member for each in actions)


def _on_face(action: EndAction) -> FaceForce:
    """On a cut face, a positive shear points against the member's normal."""
    return FaceForce(action.kind, action.label, -action.sense if action.kind == "V" else action.sense)


def _draw_body(
    body: FloatStructure,
    loads: Mapping[int, Load],
    faces: Mapping[CutFace, list[FaceForce]],
    scale: float,
    wording: Wording,
    labels: Labels,
    opening: str,
    cut_ends: Sequence[str],
) -> Figure:
    sentences = [opening]
    for face, forces in faces.items():
        sentences += [describe_face_force(body, wording, face, force) for force in forces]

    def draw(zoom: float) -> Figure:
        scene = Scene(body, wording, View(0j, RIGHT * scale * zoom, UP * scale * zoom), cut_ends)
        draw_structure_and_loads(scene, list(loads.values()), labels.for_part(list(loads), ()))
        for face, forces in faces.items():
            draw_face_forces(scene, face, forces)
        label_nodes(scene, rank=2)
        return scene.canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)
