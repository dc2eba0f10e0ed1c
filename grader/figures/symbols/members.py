"""Members, the joints between them, and their names."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain

from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP, dot, unit
from grader.figures.canvas.ink import INK, PAPER, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.symbols.scene import Scene

_BEAM, _BAR = pen(INK, 3.2), pen(INK, 2)
_HINGE = pen(INK, 1.4, fill=PAPER)


def draw_members(scene: Scene, style: str = "") -> None:
    """Draw every member in the style given, or by default with beams thicker than bars."""
    for name, member in scene.structure.members.items():
        usual_style = _BAR if member.bar else _BEAM
        with scene.canvas.group("member", name):
            scene.canvas.line(scene.ends[name], style or usual_style)


def draw_hinge(scene: Scene, point: complex) -> None:
    scene.canvas.circle(point, 3.8, _HINGE)


def _hinged_members(scene: Scene, node: str) -> list[str]:
    structure = scene.structure
    return [name for name in structure.members_at[node] if structure.members[name].is_hinged_at(node)]


def is_full_hinge(scene: Scene, node: str) -> bool:
    """Say whether the node has a hinge, and no two of its members are rigidly joined."""
    return len(_hinged_members(scene, node)) >= max(1, len(scene.structure.members_at[node]) - 1)


def draw_joints(scene: Scene) -> None:
    """Draw a ring on each full hinge and a dot on each rigid joint, with a ring on any member pinned to it."""
    for node, point in scene.joints.items():
        with scene.canvas.group("node", node):
            if is_full_hinge(scene, node):
                draw_hinge(scene, point)
                continue
            scene.canvas.circle(point, 2.8 if _is_hard_to_see(scene, node) else 1.5, f'fill="{INK}"')
            for name in _hinged_members(scene, node):
                draw_hinge(scene, point + scene.leaving(node, name) * 6.5)


def _is_hard_to_see(scene: Scene, node: str) -> bool:
    """Say whether the node only joins two members in a straight line, with no support to show where it is."""
    directions = [scene.leaving(node, name) for name in scene.structure.members_at[node]]
    return len(directions) == 2 and dot(*directions) < -0.98 and node not in scene.structure.supports


def label_nodes(scene: Scene, colour: str = INK, rank: int = 0) -> None:
    """Write each joint's name on its freest side."""
    label_points(scene, scene.joints, colour, rank)


def label_points(scene: Scene, points: Mapping[str, complex], colour: str, rank: int = 0) -> None:
    for node, point in points.items():
        free_side = unit(-sum(scene.taken_directions(point)) + 0.3 * unit(point - scene.centre) + 0.2 * UP)
        by_support = [Spot(point + side * 19 + DOWN * 11.5, side, 0) for side in (RIGHT, LEFT)]
        spots = chain(around(point, free_side, (6, 10, 15)), by_support, around(point, free_side, (21, 28, 38)))
        scene.canvas.label(Label(node, spots, colour, rank))


def spots_beside(scene: Scene, member: str, side: complex) -> Iterator[Spot]:
    """Yield spots along both sides of a member, starting from its middle on the side given."""
    start, end = scene.ends[member]
    for gap in (4, 9):
        for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78):
            yield Spot(start + (end - start) * share, side, gap)
            yield Spot(start + (end - start) * share, -side, gap)


def label_members(scene: Scene, labels: Mapping[str, str]) -> None:
    for name, text in labels.items():
        scene.canvas.label(Label(text, spots_beside(scene, name, scene.outer_side(name)), rank=2))
