"""The displacement method's locked structure, and its unit states."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP
from grader.figures.canvas.ink import BLUE, GREY, RED, pen
from grader.figures.canvas.labels import Label, around, around_one_side_first
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.at_rest import draw_at_rest
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.description import describe_structure
from grader.figures.structures.structure import draw_structure_and_loads
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.arrows import draw_arc_arrow
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.scene import Scene
from grader.mechanics import Load, Structure
from grader.structures import Units

_SQUARE = (-6 - 6j, 6 - 6j, 6 + 6j, -6 + 6j, -6 - 6j)
_LINK_LENGTH = 26
_LARGEST_PIXELS = 14  # The largest movement of a unit state is drawn this long.
_BENT_MEMBER_PIXELS = 105
_STEPS = 16


class Lock(NamedTuple):
    """A restraint that is added to a node, in the direction "x", "y" or "rot". Its label is the movement it stops."""

    node: str
    direction: str
    label: str


class EndMovement(NamedTuple):
    """How the end of a member moves, in the member's axes, and how far it turns counter-clockwise."""

    along: float
    across: float
    turn: float


class EndMoment(NamedTuple):
    """A couple that a node exerts on a member. It turns counter-clockwise when `sense` is positive."""

    member: str
    node: str
    sense: int
    label: str


def draw_locked_structure(
    structure: Structure, loads: Sequence[Load], locks: Sequence[Lock], lang: str, units: Units, labels: Labels
) -> Figure:
    """Draw the loaded structure, with a square on each node that may not turn and a link on each that may not move."""
    wording = Wording(lang, units)
    drawn = FloatStructure(structure)
    layout = describe_structure(drawn, loads, wording, labels=labels, annotations=(), rows=())
    locked = wording.say("stiffness.figure.locked", names=[plain_text(lock.label) for lock in locks])

    def draw(zoom: float) -> Figure:
        scene = Scene.fitted(drawn, wording, zoom)
        draw_structure_and_loads(scene, loads, labels)
        for lock in sorted(locks, key=lambda lock: lock.direction == "rot"):
            _draw_lock(scene, lock)
        label_nodes(scene)
        return scene.canvas.finish(f"{locked} {layout}")

    return at_best_zoom(draw)


def _draw_lock(scene: Scene, lock: Lock) -> None:
    point, text = scene.nodes[lock.node], f"{lock.label} = 0"
    if lock.direction == "rot":
        scene.canvas.symbol([[point + corner for corner in _SQUARE]], pen(BLUE, 1.5, fill=BLUE))
        scene.canvas.label(Label(text, around(point, DOWN + RIGHT, (11, 16, 23, 32, 42)), BLUE))
        return
    sides = (LEFT, RIGHT) if lock.direction == "x" else (DOWN, UP)
    side = max(sides, key=lambda side: scene.clearance(point, side))
    if scene.clearance(point, side) < 20:  # A load or a member lies on each side, so the link is set off a little.
        start = point + max((side * 1j, side * -1j), key=lambda aside: scene.clearance(point, aside)) * 14
    else:
        start = point
    scene.take_direction(point, side)
    ground = start + side * _LINK_LENGTH
    scene.canvas.line((point, start, ground), pen(BLUE, 2))
    hatches = [(ground + side * 1j * offset, ground + side * (5 + 1j * (offset - 4))) for offset in range(-6, 10, 5)]
    scene.canvas.symbol([(ground - side * 9j, ground + side * 9j), *hatches], pen(BLUE, 1.3))
    scene.canvas.label(Label(text, around(ground, side + DOWN, (12, 18, 26)), BLUE))


def draw_unit_state(
    structure: Structure,
    movements: Mapping[str, Sequence[EndMovement]],
    moments: Sequence[EndMoment],
    title: str,
    lang: str,
    units: Units,
) -> Figure:
    """Draw the shape that the movements of each member's two ends give it, and the end moments that this takes."""
    wording = Wording(lang, units)
    drawn = FloatStructure(structure)
    shapes = {name: _offsets(drawn.lengths[name], *ends) for name, ends in movements.items()}
    largest = max(map(abs, chain.from_iterable(shapes.values()))) or 1
    sentences = [wording.say("stiffness.figure.unit_state", title=plain_text(title))]
    for member, node, sense, label in moments:
        way = wording.sense("rot", sense)
        sentences.append(wording.say("stiffness.figure.on_member", node=node, member=member, size=label, way=way))
    is_level_beam = len({y for _, y in drawn.nodes.values()}) == 1
    xs = [x for x, _ in drawn.nodes.values()]
    shortest = min((drawn.lengths[moment.member] for moment in moments), default=inf)
    # A frame is widened until its shortest bent member has room for a moment at each end.
    width = 380 if is_level_beam else min(max(145, _BENT_MEMBER_PIXELS * (max(xs) - min(xs)) / shortest), 240)

    def draw(zoom: float) -> Figure:
        scene = Scene(drawn, wording, View.fitting(drawn.nodes.values(), width * zoom, 150 * zoom))
        draw_at_rest(scene)
        for name, offsets in shapes.items():
            start, end = scene.ends[name]
            scale = scene.tangent(name) * _LARGEST_PIXELS / largest
            points = [start + (end - start) * step / _STEPS + scale * each for step, each in enumerate(offsets)]
            scene.canvas.line(points, pen(BLUE, 2.2))
        for moment in moments:
            _draw_end_moment(scene, moment)
        label_nodes(scene, GREY, rank=2)
        scene.canvas.caption(title, UP)
        return scene.canvas.finish(" ".join(sentences))

    return at_best_zoom(draw)


def _offsets(length: float, first: EndMovement, second: EndMovement) -> list[complex]:
    """Return the movements of evenly spaced points, as on a page where the member runs to the right.

    A member with no load between its ends bends into a cubic.
    """
    offsets = []
    for step in range(_STEPS + 1):
        t = step / _STEPS
        along = first.along + (second.along - first.along) * t
        across = first.across + (second.across - first.across) * t * t * (3 - 2 * t)
        across += length * t * (1 - t) * (first.turn * (1 - t) - second.turn * t)
        offsets.append(along * RIGHT + across * UP)
    return offsets


def _draw_end_moment(scene: Scene, moment: EndMoment) -> None:
    point, inward = scene.nodes[moment.node], scene.leaving(moment.node, moment.member)
    draw_arc_arrow(scene.canvas, point + inward * 12, inward * 14, moment.sense, RED, sweep=140)
    spots = around_one_side_first(point + inward * 32, scene.outer_side(moment.member), (19, 24, 30, 37))
    scene.canvas.label(Label(moment.label, spots, RED))
