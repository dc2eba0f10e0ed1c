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
_BLOCK = pen(INK, 1.3, fill="#ececec")
_RIGID_FILL = "#a9a9a9"
_RIGID_BEAM_WIDTH, _RIGID_BAR_WIDTH = 9, 6
_WIDEST_HALF, _THINNEST_HALF = 14, 5


def draw_members(scene: Scene, style: str = "") -> None:
    """Draw every member in the style given. By default beams are thicker than bars, and rigid members are bands."""
    rigid_widths = {}
    for name, member in scene.structure.members.items():
        with scene.canvas.group("member", name):
            if name in scene.half_widths:
                scene.canvas.symbol([_outline(scene, name, scene.half_widths[name])], _BLOCK)
            elif member.rigid and not style:
                rigid_widths[name] = width = _RIGID_BAR_WIDTH if member.bar else _RIGID_BEAM_WIDTH
                scene.canvas.line(scene.ends[name], pen(INK, width))
                scene.canvas.line(_outline(scene, name, width / 2), 'fill="none"')  # Labels keep clear of its edges.
            else:
                scene.canvas.line(scene.ends[name], style or (_BAR if member.bar else _BEAM))
    # Filling comes after every outline, so that members which are joined read as one body.
    for name, width in rigid_widths.items():
        scene.canvas.line(scene.ends[name], pen(_RIGID_FILL, width - 2.6))


def set_thicknesses(scene: Scene, shares: Mapping[str, float]) -> None:
    """Have these members drawn as blocks, each as thick as its share of the thickest."""
    for name in shares.keys() & scene.ends.keys():
        scene.half_widths[name] = max(_THINNEST_HALF, _WIDEST_HALF * shares[name])


def _outline(scene: Scene, member: str, half_width: float) -> list[complex]:
    (start, end), side = scene.ends[member], scene.normal(member) * half_width
    return [start + side, end + side, end - side, start - side, start + side]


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
        if half_width := scene.half_width_at(point):
            side = -scene.outer_side(next(iter(scene.half_widths)))
            shifts = (0, 9j * side, -9j * side)
            spots = chain([Spot(point + shift, side, half_width + 4) for shift in shifts], spots)
        scene.canvas.label(Label(node, spots, colour, rank))


def spots_beside(scene: Scene, member: str, side: complex) -> Iterator[Spot]:
    """Yield spots along both sides of a member, starting from its middle on the side given."""
    start, end = scene.ends[member]
    half_width = _RIGID_BEAM_WIDTH / 2 if scene.structure.members[member].rigid else scene.half_widths.get(member, 0)
    for gap in (half_width + 4, half_width + 9):
        for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78):
            yield Spot(start + (end - start) * share, side, gap)
            yield Spot(start + (end - start) * share, -side, gap)


def label_members(scene: Scene, labels: Mapping[str, str]) -> None:
    for name, text in labels.items():
        side = scene.outer_side(name) * (-1 if name in scene.half_widths else 1)  # A stepped bar's loads stand outside.
        scene.canvas.label(Label(text, spots_beside(scene, name, side), rank=2))
