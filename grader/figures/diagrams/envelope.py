"""The envelope of a force along a level beam: the two curves between which it stays."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.figures.canvas.figure import Figure
from grader.figures.canvas.geometry import DOWN, RIGHT, UP
from grader.figures.canvas.ink import GREY, INK, pen
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.plot import Plot
from grader.figures.floats.curves import NOISE, FloatPiece
from grader.figures.floats.structure import FloatStructure
from grader.figures.symbols.members import draw_joints, draw_members, label_nodes
from grader.figures.symbols.scene import Scene
from grader.mechanics import Structure
from grader.structures import Units

_DEPTH = 70  # The largest ordinate is drawn this many pixels long.
_ROOM_FOR_A_VALUE = 30  # A value fits between two curves that are this many pixels apart.


class EnvelopePoint(NamedTuple):
    """The two extremes at a distance from the beam's left end. A jump has two points at one place."""

    x: float
    first: float
    second: float
    is_labelled: bool


def draw_envelope(
    structure: Structure,
    left_end: str,
    kind: str,
    points: Sequence[EnvelopePoint],
    title: str,
    lang: str = "en",
    units: Units = METRIC,
    *,
    is_positive_down: bool = False,
) -> Figure:
    """Draw the two curves through the points, which go from left to right, for the `kind` "M" or "V"."""
    wording = Wording(lang, units)
    drawn = FloatStructure(structure)
    title = wording.title_with_unit(title, "moment" if kind == "M" else "force")
    curves = [[(point.x, point.first) for point in points], [(point.x, point.second) for point in points]]
    largest = max(abs(value) for curve in curves for _, value in curve) or 1
    noise = NOISE * largest
    labelled = [point for point in points if point.is_labelled]
    sentences = [plain_text(title) + "."]
    for x, *values, _ in labelled:
        first, second = (wording.result(value if abs(value) > noise else 0.0) for value in values)
        sentences.append(
            wording.say("envelope.figure_point", place=wording.quantity(x, "length"), first=first, second=second)
        )

    def draw(zoom: float) -> Figure:
        scene = Scene.fitted(drawn, wording, zoom)
        across = (DOWN if is_positive_down else UP) * _DEPTH * zoom / largest
        plot = Plot(scene.canvas, scene.nodes[left_end], RIGHT * abs(scene.view.ex), across, noise)
        for curve in curves:
            pieces = _straight_pieces(curve)
            plot.shade(pieces, with_signs=False)
            plot.trace(pieces)
        _label_extremes(plot, labelled, wording)
        draw_members(scene, pen(INK, 2.2))
        draw_joints(scene)
        label_nodes(scene, GREY, rank=2)
        scene.canvas.caption(title, UP)
        return scene.canvas.finish(" ".join(dict.fromkeys(sentences)))

    return at_best_zoom(draw)


def _label_extremes(plot: Plot, points: Sequence[EnvelopePoint], wording: Wording) -> None:
    written = set()
    for x, first, second, _ in points:
        outer, inner = sorted((first, second), key=abs, reverse=True)
        is_inner_hidden = outer * inner > 0 and abs((outer - inner) * plot.across) < _ROOM_FOR_A_VALUE
        for value, needs_leader in ((outer, False), (inner, is_inner_hidden)):
            text = wording.result(value)
            if abs(value) > plot.noise and (round(x, 9), text) not in written:
                written.add((round(x, 9), text))
                (plot.label_by_leader if needs_leader else plot.label_ordinate)(x, value, text)


def _straight_pieces(curve: Sequence[tuple[float, float]]) -> list[FloatPiece]:
    return [
        FloatPiece(start, end, (first, (last - first) / (end - start)))
        for (start, first), (end, last) in pairwise(curve)
        if end - start > 1e-9 * curve[-1][0]
    ]
