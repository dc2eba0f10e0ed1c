"""Jourawski's figures: the area that a level cuts off, and the diagram of the shear stress beside the section."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import LEFT, RIGHT, UP, Box, path_data
from grader.figures.canvas.ink import BLUE, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.section import FloatSection
from grader.figures.sections.section import closed_loops, corners_of, draw_centroidal_axes, draw_material
from grader.mechanics import Section
from grader.mechanics.sections.shear import Layers

_CUT_OFF_SIZE, _SIZE = 105, 165
_DEPTH = 85  # The largest ordinate is drawn this many pixels long.
_GAP = 52
_HATCH_SPACING = 6
_STEPS_IN_BAND = 20


class ShearOrdinate(NamedTuple):
    """A stress to label: at a level from the centroid, just above it (`way` 1) or just below."""

    level: float
    way: int
    label: str


def _section_on_canvas(section: FloatSection, size: float) -> tuple[Canvas, Box]:
    corners = corners_of(section)
    canvas = Canvas(View.fitting(corners, size, size))
    draw_material(canvas, section)
    return canvas, Box.holding(map(canvas.view.place, corners))


def draw_cut_off(section: Section, level: float, side: int, name: str, lang: str) -> Figure:
    """Shade the area above a level (`side` 1) or below it. The level is measured from the centroid."""
    drawn = FloatSection(section)
    canvas, box = _section_on_canvas(drawn, _CUT_OFF_SIZE)
    height = canvas.view.place(drawn.from_centroid((0, level))).imag
    loops = [list(_clipped(loop, height, side)) for loop in closed_loops(canvas.view, drawn)]
    canvas.add_markup(
        f'<path d="{path_data(filter(None, loops))}" fill="{BLUE}" fill-opacity="0.4" fill-rule="evenodd"/>'
    )
    draw_centroidal_axes(canvas, canvas.view.place(drawn.centroid), box, with_leader=True)
    start = complex(box.left - 14, height)
    canvas.line((start, complex(box.right + 8, height)), pen(RED, 1.5))
    if level:
        canvas.label(Label(name, around(start, LEFT), RED, rank=0))
    code = "jourawski.shaded_above" if side > 0 else "jourawski.shaded_below"
    return canvas.finish(Wording(lang, METRIC).say(code, name=name))


def _clipped(loop: Sequence[complex], height: float, side: int) -> Iterator[complex]:
    """Yield the corners of the part of a closed loop that lies on one side of a level line of the page."""
    for start, end in pairwise(loop):
        before, after = (side * (height - point.imag) for point in (start, end))
        if before >= 0:
            yield start
        if before * after < 0:
            yield start + (end - start) * before / (before - after)


def draw_shear_stresses(section: Section, ordinates: Sequence[ShearOrdinate], lang: str) -> Figure:
    """Draw the diagram of τ over the depth of a section on floats."""
    drawn, layers = FloatSection(section), Layers.of(section)

    def ratio(level: float, way: int) -> float:
        width = float(layers.width(level, way))
        return float(layers.first_moment(level)) / width if width else 0.0

    curve = []
    for low, high in pairwise(map(float, layers.levels)):
        for step in range(_STEPS_IN_BAND + 1):
            level = low + (high - low) * step / _STEPS_IN_BAND
            curve.append((level, ratio(level, -1 if step else 1)))
    scale = _DEPTH / max(value for _, value in curve)
    bottom, top = curve[0][0], curve[-1][0]
    description = Wording(lang, METRIC).say("jourawski.diagram", values=[each.label for each in ordinates])

    def draw(zoom: float) -> Figure:
        canvas, box = _section_on_canvas(drawn, _SIZE * zoom)
        draw_centroidal_axes(canvas, canvas.view.place(drawn.centroid), box, with_leader=True)

        def point(level: float, value: float = 0) -> complex:
            return complex(box.right + _GAP + value * scale, canvas.view.place(drawn.from_centroid((0, level))).imag)

        count = max(2, round(box.height / _HATCH_SPACING))
        levels = [bottom + (top - bottom) * step / count for step in range(1, count)]
        canvas.shading([(point(level), point(level, ratio(level, 0))) for level in levels], pen(BLUE, 0.5))
        canvas.line([point(level, value) for level, value in curve], pen(BLUE, 1.4))
        canvas.line((point(bottom), point(top)), pen(INK, 1.4))
        for level, way, label in ordinates:
            tip = point(level, ratio(level, way))
            canvas.guide(complex(box.centre.real, tip.imag), point(level))
            canvas.circle(tip, 2, f'fill="{BLUE}"')
            # Where the width jumps, the smaller stress is written clear of the step that leads to the larger.
            is_under_step = ratio(level, way) < 0.99 * ratio(level, 0)
            spots = [Spot(tip + UP * way * lift, RIGHT, 4) for lift in (13, 20, 27, 34)] if is_under_step else []
            spots += [Spot(tip, RIGHT, gap) for gap in (6, 10, 15)]
            canvas.label(Label(label, [*spots, *around(tip, RIGHT)], BLUE, rank=int(is_under_step), leads_to=tip))
        return canvas.finish(plain_text(description))

    return at_best_zoom(draw)
