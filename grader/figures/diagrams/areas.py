"""Vereshchagin's rule on one segment: each simple shape with its centroid, over the ordinate that it multiplies."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, RIGHT, UP
from grader.figures.canvas.ink import GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.diagrams.plot import Plot
from grader.figures.floats.curves import NOISE, FloatPiece, peak
from grader.structures import Units

_WIDTH = 190
_DEPTH, _LEAST_DEPTH = 36, 16  # A small shape is drawn larger than to scale, so that its centroid shows.
_GAP = 26


class Area(NamedTuple):
    """A simple shape of the diagram of M, on 0 ≤ t ≤ 1."""

    number: int
    curve: tuple[float, ...]  # These are the coefficients of 1, t, t², and so on.
    centroid: float


def draw_areas(
    title: str,
    areas: Sequence[Area],
    straight: tuple[float, float],
    lang: str = "en",
    units: Units = METRIC,
    *,
    positive_below: bool = True,
    symbol: str = "m",
) -> Figure:
    """Draw the areas one under another, and then the diagram of m, which has the `straight` values at its ends."""
    wording = Wording(lang, units)
    canvas = Canvas(View(0j, RIGHT, UP))
    positive = DOWN if positive_below else UP
    shapes = [FloatPiece(0.0, 1.0, area.curve) for area in areas]
    largest = peak(shapes)
    top = 0.0
    centroids = []
    for area, shape in zip(areas, shapes, strict=True):
        depth = max(_LEAST_DEPTH, _DEPTH * peak([shape]) / largest)
        plot, bottom = _draw_row(canvas, wording, shape, top, positive * depth, f"S_{area.number}")
        centroids.append(plot.point(area.centroid, _height_of_centroid(shape)))
        top = bottom + _GAP
    at_start, at_end = straight
    line = FloatPiece(0.0, 1.0, (at_start, at_end - at_start))
    plot, _ = _draw_row(canvas, wording, line, top, positive * _DEPTH, symbol)

    sentences = [wording.say("figures.areas", title=title)]
    for area, centroid in zip(areas, centroids, strict=True):
        ordinate = line.at(area.centroid)
        foot, tip = plot.point(area.centroid), plot.point(area.centroid, ordinate)
        canvas.circle(centroid, 2.4, f'fill="{RED}"')
        canvas.label(Label(f"G_{area.number}", around(centroid, RIGHT, (4, 9, 15, 22)), RED, 0, leads_to=centroid))
        canvas.line([centroid, foot], pen(RED, 0.7, dashes="3 3"))
        canvas.line([foot, tip], pen(RED, 2))
        lower_end = max(foot, tip, key=lambda point: point.imag)  # The dashed line comes from above.
        canvas.label(Label(f"{symbol}_G{area.number}", around(lower_end, DOWN), RED, 0, leads_to=lower_end))
        sentences.append(wording.say("figures.areas.ordinate", number=area.number, value=wording.result(ordinate)))
    canvas.caption(title, UP)
    return canvas.finish(plain_text(" ".join(sentences)))


def _draw_row(
    canvas: Canvas, wording: Wording, piece: FloatPiece, top: float, peak_vector: complex, name: str
) -> tuple[Plot, float]:
    """Draw one curve below the level `top`, with its name on the left. Return its plot and the level of its bottom."""
    largest = peak([piece])
    across = peak_vector / largest
    levels = [0.0, *(piece.at(t) * across.imag for t in piece.key_places())]
    plot = Plot(canvas, complex(0, top - min(levels)), _WIDTH * RIGHT, across, NOISE * largest)
    plot.shade([piece], with_signs=False)
    plot.trace([piece])
    if max(abs(piece.at(0)), abs(piece.at(1))) > NOISE * largest:
        plot.label_values([piece], wording, set())
    else:  # The dashed lines pass by the peak of an arch, so its rise is written at the side.
        rise = wording.result(max(map(piece.at, piece.key_places()), key=abs))
        canvas.label(Label(f"f = {rise}", [Spot(plot.point(1), RIGHT, gap) for gap in (8, 20)], INK, rank=0))
    canvas.line([plot.point(0), plot.point(1)], pen(INK, 1.6))
    canvas.label(Label(name, [Spot(plot.point(0), -RIGHT, gap) for gap in (10, 24)], GREY, rank=0))
    return plot, plot.origin.imag + max(levels)


def _height_of_centroid(shape: FloatPiece) -> float:
    """Return ∫ y²/2 dt over ∫ y dt."""
    terms = list(enumerate(shape.coefficients))
    return sum(a * b / (i + j + 1) for i, a in terms for j, b in terms) / (2 * shape.whole_area())
