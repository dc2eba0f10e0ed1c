"""A buckled shape over the structure at rest, with a column's effective length."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import dot, unit
from grader.figures.canvas.ink import BLUE, PAPER, pen
from grader.figures.canvas.labels import Label, around
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.at_rest import draw_at_rest
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import FloatPoint
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.scene import HEIGHT, WIDTH, Scene
from grader.mechanics import Structure

_LARGEST_PIXELS = 20
_DIMENSION_PIXELS = 58  # The dimension stands this far from the axis, clear of the supports.
_THIN = pen("#333", 0.8)


class HalfWave(NamedTuple):
    """The stretch of a column's axis between two points of inflection. Past `mirror`, a node, it is imaginary."""

    start: FloatPoint
    end: FloatPoint
    label: str
    mirror: str | None = None


class _MovedPoint(NamedTuple):
    at_rest: complex
    move: complex


def draw_buckled_shape(
    structure: Structure, shape: Mapping[str, Sequence[FloatPoint]], lang: str = "en", wave: HalfWave | None = None
) -> Figure:
    """Draw a shape that has each member's movements at evenly spaced places, the largest of which is 1."""
    wording = Wording(lang, METRIC)
    drawn = FloatStructure(structure)
    shown = [*drawn.nodes.values(), *((wave.start, wave.end) if wave else ())]
    bent = [name for name, moves in shape.items() if any(abs(complex(*move)) > 0.05 for move in moves)]
    description = wording.say("buckling.figure_of_column" if wave else "buckling.figure", members=bent)

    def draw(zoom: float) -> Figure:
        scene = Scene(drawn, wording, View.fitting(shown, WIDTH * zoom, HEIGHT * zoom))
        draw_at_rest(scene)
        curves = [_on_page(scene, name, moves) for name, moves in shape.items()]
        for curve in curves:
            scene.canvas.line([point.at_rest + point.move for point in curve], pen(BLUE, 2.2))
        if wave is not None:
            _draw_half_wave(scene, [point for curve in curves for point in curve], wave)
        label_nodes(scene)
        return scene.canvas.finish(description)

    return at_best_zoom(draw)


def _on_page(scene: Scene, member: str, moves: Sequence[FloatPoint]) -> list[_MovedPoint]:
    start, end = scene.ends[member]
    return [
        _MovedPoint(start + (end - start) * index / (len(moves) - 1), complex(ux, -uy) * _LARGEST_PIXELS)
        for index, (ux, uy) in enumerate(moves)
    ]


def _draw_half_wave(scene: Scene, points: list[_MovedPoint], wave: HalfWave) -> None:
    start, end = scene.view.place(wave.start), scene.view.place(wave.end)
    along = unit(end - start)
    if wave.mirror is not None:
        images = [_MovedPoint(2 * scene.nodes[wave.mirror] - point.at_rest, point.move) for point in points]
        images = [image for image in images if -0.5 < dot(image.at_rest - start, along) < abs(end - start) + 0.5]
        images.sort(key=lambda image: dot(image.at_rest, along))
        scene.canvas.line([image.at_rest + image.move for image in images], pen(BLUE, 1.2, dashes="3 3"))
        points = points + images
    side = max((along * 1j, along * -1j), key=lambda side: side.real + side.imag)
    offset, tick = side * _DIMENSION_PIXELS, along * (3 - 3j)
    for place in (start, end):
        inflection = place + min(points, key=lambda point: abs(point.at_rest - place)).move
        scene.canvas.guide(inflection, place + offset)
        scene.canvas.circle(inflection, 2.8, pen(BLUE, 1.4, fill=PAPER))
        scene.canvas.line((place + offset - tick, place + offset + tick), _THIN)
    scene.canvas.line((start + offset, end + offset), _THIN)
    scene.canvas.label(Label(wave.label, around((start + end) / 2 + offset, side)))
