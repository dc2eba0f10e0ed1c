"""The unknown forces on a free body: its reactions, and the internal forces on its cut faces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import NamedTuple, TypeAlias

from grader.figures.canvas.geometry import dot
from grader.figures.canvas.ink import BLUE
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.cutting import CutFace, FreeBody
from grader.figures.symbols.annotations import Annotation, Arrow, Couple
from grader.figures.symbols.arrows import draw_arc_arrow, draw_arrow, label_arrow
from grader.figures.symbols.scene import Scene

ForceNames: TypeAlias = Mapping[tuple[str, str], str]
"""These labels are keyed by a force and its node or member: `("Ry", "A")`, `("N", "AB")`. An empty one has no arrow."""

_NEAR_TIPS = 60  # A label ahead of two arrows whose tips are fewer pixels apart could belong to either.


class FaceForce(NamedTuple):
    kind: str  # It is N, V or M.
    text: str
    sense: int  # It is 1 for an arrow along s, against n or counter-clockwise, and −1 for the opposite.


def reactions_of(body: FreeBody, names: ForceNames, signs: Mapping[str, int]) -> Iterator[Annotation]:
    """Yield the arrows that stand in for the body's supports."""
    for node, support in body.structure.supports.items():
        restrained = support.hold | set(support.spring)
        cos, sin = (1, 0) if restrained >= {"x", "y"} else support.axis
        for axis, direction in (("y", (-sin, cos)), ("x", (cos, sin))):
            default = f"R_{{{node}}}" if sin else f"R_{{{node}{axis}}}"
            text = names.get((f"R{axis}", node), default)
            if axis in restrained and text:
                yield Arrow(node, direction, text, stays_close=True)
        text = names.get(("Rm", node), f"M_{{R{node}}}")
        if "rot" in restrained and text:
            yield Couple(node, text, signs.get("Rm", 1))


def forces_on_face(body: FreeBody, face: CutFace, names: ForceNames, signs: Mapping[str, int]) -> list[FaceForce]:
    is_bar = body.structure.members[face.member].bar
    forces = []
    for kind in "N" if is_bar else "NVM":
        default = f"{kind}_{{{face.member}}}" if is_bar or len(body.faces) > 1 else kind
        if text := names.get((kind, face.member), default):
            forces.append(FaceForce(kind, text, face.sense * signs.get(kind, 1)))
    return forces


def describe_face_force(structure: FloatStructure, wording: Wording, face: CutFace, force: FaceForce) -> str:
    dx, dy = structure.vector_along(face.member)
    x, y = dx * force.sense, dy * force.sense
    if force.kind == "N":
        direction = wording.direction((x, y))
    elif force.kind == "V":
        direction = wording.direction((y, -x))
    else:
        direction = wording.sense("rot", force.sense)
    return wording.say("figures.cut_force", member=face.member, size=plain_text(force.text), way=direction)


def draw_face_forces(scene: Scene, face: CutFace, forces: list[FaceForce]) -> None:
    canvas = scene.canvas
    point = scene.nodes[face.node]
    outward = scene.tangent(face.member) * face.sense
    scene.take_direction(point, outward)
    for kind, text, sense in forces:
        if kind == "N":
            length = 34 if scene.structure.members[face.member].bar else 52
            near, far = point + outward * 4, point + outward * length
            tail, tip = (near, far) if sense == face.sense else (far, near)
            draw_arrow(canvas, tail, tip, BLUE)
            canvas.label(Label(text, chain(_spots_clear_of_neighbour(scene, face, far), around(far, outward)), BLUE))
        elif kind == "V":
            direction = -scene.normal(face.member) * sense
            middle = point + outward * 7
            tip = middle + direction * 30
            draw_arrow(canvas, middle - direction * 12, tip, BLUE)
            label_arrow(canvas, text, tip, direction, BLUE, rank=0)
        else:
            draw_arc_arrow(canvas, point, outward * 28, sense, BLUE, sweep=90)
            eighth_turn = 1 - 1j * sense  # It leads from the arc's middle to its tip, and has a length of √2.
            tip = point + outward * 28 * eighth_turn / 2**0.5
            canvas.label(Label(text, around(tip, outward * eighth_turn, (6, 11, 17, 24)), BLUE))


def _spots_clear_of_neighbour(scene: Scene, face: CutFace, tip: complex) -> list[Spot]:
    """Where two cut bars head for one joint, return spots beside this one's arrow, on the side away from the other."""
    point = scene.nodes[face.node]
    outward = scene.tangent(face.member) * face.sense
    for name, member in scene.structure.members.items():
        for end in member.ends:
            if name == face.member or not member.bar or end in scene.joints:
                continue
            other = scene.nodes[end]
            other_tip = other - scene.leaving(end, name) * abs(tip - point)
            if abs(other_tip - tip) < min(_NEAR_TIPS, abs(other - point) - 1):
                away = outward * (1j if dot(outward * 1j, point - other) > 0 else -1j)
                return [Spot(tip - outward * back, away, gap) for gap in (6, 10) for back in (10, 4, 16, 22, -3)]
    return []
