"""An influence line under its structure, with a convoy or a uniform load standing on it."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product
from math import dist
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure
from grader.figures.canvas.geometry import DOWN, RIGHT, UP
from grader.figures.canvas.ink import GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.description import describe_curve
from grader.figures.diagrams.plot import OVERLAY_STYLE, Plot
from grader.figures.floats.curves import (
    NOISE,
    ExactOrdinate,
    FloatPiece,
    exact_key_values,
    float_pieces,
    peak,
    value_at,
)
from grader.figures.floats.moving_loads import FloatAxle, FloatUniformLoad, float_axles, float_uniform_loads
from grader.figures.floats.structure import FloatStructure
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import NO_LABELS, Annotation, check_names
from grader.figures.symbols.arrows import draw_arrow
from grader.figures.symbols.line_loads import draw_row_of_arrows
from grader.figures.symbols.members import draw_joints, draw_members, label_nodes
from grader.figures.symbols.scene import WIDTH, Scene
from grader.figures.symbols.supports import draw_supports_without_data
from grader.mechanics import Exact, Num, Piecewise, Structure
from grader.structures import Units

_DEPTH = 44  # The largest ordinate is drawn this many pixels long.
_LEAST_SPACING = 14  # If two axles are fewer pixels apart than this, the loads are listed in one label.
_NEAR_NODE = 36  # Within so many pixels of a node, a value with no leader line would seem to be the node's.
_ANGLE_RADIUS = 36  # The arc that marks a rotation is at most this many pixels from its pivot.
_AXLE_ROW, _UNIFORM_ROW = 56, 42  # The loads take rows of these heights, between the structure and the line.


class _StandingAxle(NamedTuple):
    place: float
    load: float
    ordinate: float


class _PathNode(NamedTuple):
    name: str
    s: float


def draw_influence(
    structure: Structure,
    path: Sequence[str],
    line: Piecewise,
    title: str,
    lang: str = "en",
    units: Units = METRIC,
    *,
    sign: int = 1,
    axles: Sequence[tuple[Num, Num]] = (),
    jump_side: int = 1,
    uniform: Sequence[tuple[Num, Num, Num]] = (),
    annotations: Sequence[Annotation] = (),
    overlay: Piecewise | None = None,
    angles: Sequence[tuple[Num, Num, str]] = (),
    labelled: Sequence[Num] | None = None,
    also_labelled: Sequence[Num] = (),
    axle_numbers: Sequence[int] = (),
) -> Figure:
    """Draw `line`, which runs along the nodes of `path`, times `sign` and positive upward. `overlay` is drawn dashed.

    Axles are (place, load) and uniform loads (from, to, intensity), measured along the path. With axles, the ordinates
    written are theirs. One on a jump takes the higher side of `line` if `jump_side` is 1, and the lower if it is −1.
    An angle is (pivot, another place on the same straight piece, name). If `labelled` gives places, only their
    ordinates are written; `also_labelled` adds places to the line's corners. Axles that are too close for a label each
    are named by their `axle_numbers`, which go from left to right.
    """
    check_names(structure, NO_LABELS, annotations)
    under_labels = [
        ExactOrdinate(float(s), y)
        for s in (*(labelled or ()), *also_labelled)
        if isinstance(s, Exact) and isinstance(y := sign * line.at(s), Exact)
    ]
    wording = Wording(lang, units, [*exact_key_values([line], sign), *under_labels])
    drawn = FloatStructure(structure)
    pieces = float_pieces(line, sign)
    overlaid = float_pieces(overlay, sign) if overlay else []
    largest = peak(pieces + overlaid) or 1
    noise = NOISE * largest
    standing = _axles_on_path(float_axles(axles), pieces, jump_side * sign, noise)
    uniform_loads = float_uniform_loads(uniform)
    path_nodes = _path_nodes(drawn, path)
    height_above_baseline = _DEPTH * _highest(pieces + overlaid) / largest

    curve = describe_curve(pieces, wording, noise)
    sentences = [wording.say("figures.influence", title=plain_text(title), path="–".join(path), arcs=curve)]
    sentences += _describe_loads(standing, uniform_loads, wording)
    if overlaid:
        sentences.append(wording.say("figures.influence.overlaid", arcs=describe_curve(overlaid, wording, noise)))

    def draw(zoom: float) -> Figure:
        scene = Scene.fitted(drawn, wording, zoom)
        draw_members(scene)
        draw_supports_without_data(scene)
        draw_joints(scene)
        draw_annotations(scene, annotations)
        label_nodes(scene)
        scene.canvas.caption(title, DOWN)
        under_axles = scene.canvas.obstacles.bounds().bottom + (_AXLE_ROW if standing else 0)
        under_uniform = under_axles + (_UNIFORM_ROW if uniform_loads else 0)
        origin, along = _draw_baseline(scene, path_nodes, under_uniform + 24 + height_above_baseline, WIDTH * zoom)
        plot = Plot(scene.canvas, origin, along, UP * _DEPTH / largest, noise)
        plot.shade(pieces)
        plot.trace(pieces)
        if overlaid:
            plot.trace(overlaid, OVERLAY_STYLE)
        for load in uniform_loads:
            _draw_uniform_load(plot, load, under_uniform, wording)
        for pivot, toward, name in angles:
            _draw_angle(plot, float(pivot), plot.point(float(toward), value_at(pieces, float(toward), 1)), name)
        if standing:
            _draw_axles(plot, standing, under_axles, wording, axle_numbers)
        else:
            if labelled is None:
                plot.label_values(pieces, wording, set())
            for place in sorted(set(map(float, also_labelled if labelled is None else labelled))):
                higher, lower = (value_at(pieces, place, side) for side in (1, -1))
                for ordinate in (higher, lower) if higher - lower > noise else (higher,):
                    if abs(ordinate) <= noise:
                        continue
                    text = wording.result(ordinate, place)
                    if labelled is not None and _is_beside_a_node(plot, path_nodes, place):
                        scene.canvas.guide(plot.point(place), plot.point(place, ordinate))
                        plot.label_by_leader(place, ordinate, text)
                    else:
                        plot.label_ordinate(place, ordinate, text)
        return scene.canvas.finish(" ".join(sentences))

    return at_best_zoom(draw)


def _is_beside_a_node(plot: Plot, nodes: Sequence[_PathNode], place: float) -> bool:
    return 1 < min(abs((place - node.s) * plot.along) for node in nodes) < _NEAR_NODE


def _highest(pieces: Sequence[FloatPiece]) -> float:
    """Return the highest ordinate, or zero if none is positive."""
    highest = 0.0
    for piece in pieces:
        highest = max(highest, *map(piece.at, piece.key_places()))
    return highest


def _path_nodes(structure: FloatStructure, path: Sequence[str]) -> list[_PathNode]:
    nodes = [_PathNode(path[0], 0.0)]
    for before, after in pairwise(path):
        nodes.append(_PathNode(after, nodes[-1].s + dist(structure.nodes[before], structure.nodes[after])))
    return nodes


def _axles_on_path(
    axles: Sequence[FloatAxle], pieces: Sequence[FloatPiece], jump_side: int, noise: float
) -> list[_StandingAxle]:
    length = pieces[-1].end - pieces[0].start
    standing = []
    for place, load in axles:
        if -1e-9 < place / length < 1 + 1e-9:
            ordinate = value_at(pieces, place, jump_side)
            standing.append(_StandingAxle(place, load, ordinate if abs(ordinate) > noise else 0.0))
    return standing


def _draw_baseline(scene: Scene, nodes: Sequence[_PathNode], level: float, width: float) -> tuple[complex, complex]:
    """Draw the baseline, and return its origin and its vector for one unit of s.

    It lies straight under the path if that is one straight run. Otherwise it is unrolled, and its nodes are named.
    """
    first, last = scene.nodes[nodes[0].name], scene.nodes[nodes[-1].name]
    length = nodes[-1].s
    left = first.real
    scale = (last - first).real / length
    is_wide_enough = abs(scale) * length > width / 2
    is_under_path = is_wide_enough and all(abs(scene.nodes[name].real - left - scale * s) < 0.5 for name, s in nodes)
    if not is_under_path:
        left = scene.centre.real - width / 2
        scale = width / length
    origin = complex(left, level)
    scene.canvas.line((origin, origin + scale * length), pen(INK, 1.6))
    for name, s in nodes:
        point = origin + scale * s
        scene.canvas.circle(point, 2, f'fill="{INK}"')
        if is_under_path:
            scene.canvas.guide(scene.nodes[name], point)
        else:
            scene.canvas.label(Label(name, around(point, DOWN), GREY, rank=2))
    return origin, scale * RIGHT


def _draw_angle(plot: Plot, pivot: float, on_line: complex, name: str) -> None:
    """Mark the angle at a pivot between the baseline and the line. Its name goes across the baseline, where it fits."""
    centre = plot.point(pivot)
    run = on_line.real - centre.real
    if abs(run) < 1:
        return
    radius = max(-_ANGLE_RADIUS, min(_ANGLE_RADIUS, 0.6 * run))  # Its sign says on which side of the pivot the arc is.
    angle = phase((on_line - centre) / run)
    plot.canvas.line([centre + rect(radius, angle * step / 6) for step in range(7)], pen(INK, 1))
    away = DOWN if on_line.imag < centre.imag else UP
    plot.canvas.label(Label(name, around(centre + radius, away), INK))


def _draw_axles(
    plot: Plot, axles: Sequence[_StandingAxle], level: float, wording: Wording, numbers: Sequence[int]
) -> None:
    canvas = plot.canvas
    tips = [complex(plot.point(axle.place).real, level) for axle in axles]
    for axle, tip in zip(axles, tips, strict=True):
        draw_arrow(canvas, tip + UP * 26, tip, RED)
        canvas.guide(tip, plot.point(axle.place))
        canvas.circle(plot.point(axle.place, axle.ordinate), 2.4, f'fill="{RED}"')
    groups = _close_groups(plot, axles)
    is_crowded = len(groups) < len(axles)
    unit = wording.units.force
    if not is_crowded:
        for axle, tip in zip(axles, tips, strict=True):
            _label_above(canvas, tip, wording.number(axle.load))
    elif len(numbers) == len(axles):
        unit = wording.say("influence.axle_numbers")
        remaining = iter(numbers)
        for group in groups:
            own = list(islice(remaining, len(group)))
            middle = complex(plot.point((group[0].place + group[-1].place) / 2).real, level)
            _label_above(canvas, middle, f"{own[0]}–{own[-1]}" if own[1:] else str(own[0]))
    else:
        loads = " | ".join(wording.number(axle.load) for axle in sorted(axles))
        middle = complex(plot.point((groups[0][0].place + groups[-1][-1].place) / 2).real, level)
        canvas.label(Label(loads, around(middle + UP * 26, UP), RED))
    # Close axles have room for one ordinate. The description and the working give the others.
    for axle in [max(axles, key=lambda axle: abs(axle.ordinate))] if is_crowded else axles:
        plot.label_ordinate(axle.place, axle.ordinate, wording.result(axle.ordinate))
    if unit:
        rightmost = max(tips, key=lambda tip: tip.real)
        canvas.label(Label(f"({unit})", around(rightmost + UP * 16, RIGHT, (7, 14, 22)), RED, rank=2))


def _label_above(canvas: Canvas, tip: complex, text: str) -> None:
    spots = [Spot(tip + UP * 26 + shift, UP, gap) for gap, shift in product((3, 19), (0, -6, 6, -12, 12))]
    canvas.label(Label(text, spots, RED))


def _close_groups(plot: Plot, axles: Sequence[_StandingAxle]) -> list[list[_StandingAxle]]:
    """Return the axles in order, with neighbours together where they are too close for a label each."""
    groups: list[list[_StandingAxle]] = []
    for axle in sorted(axles):
        if groups and abs((axle.place - groups[-1][0].place) * plot.along) < _LEAST_SPACING:
            groups[-1].append(axle)
        else:
            groups.append([axle])
    return groups


def _draw_uniform_load(plot: Plot, load: FloatUniformLoad, level: float, wording: Wording) -> None:
    start = complex(plot.point(load.start).real, level)
    end = complex(plot.point(load.end).real, level)
    depth = UP * 16
    draw_row_of_arrows(plot.canvas, (start, end), (start + depth, end + depth), pushing=True)
    plot.canvas.guide(start, plot.point(load.start))
    plot.canvas.guide(end, plot.point(load.end))
    plot.canvas.label(Label(wording.quantity(load.intensity, "line_load"), around((start + end) / 2 + depth, UP), RED))


def _describe_loads(
    axles: Sequence[_StandingAxle], uniform_loads: Sequence[FloatUniformLoad], wording: Wording
) -> Iterator[str]:
    for axle in axles:
        yield wording.say(
            "figures.influence.axle",
            size=wording.quantity(axle.load, "force"),
            place=wording.quantity(axle.place, "length"),
            value=wording.result(axle.ordinate),
        )
    for load in uniform_loads:
        yield wording.say(
            "figures.influence.uniform",
            size=wording.quantity(load.intensity, "line_load"),
            start=wording.quantity(load.start, "length"),
            end=wording.quantity(load.end, "length"),
        )
