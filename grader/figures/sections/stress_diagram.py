"""A cross-section with its neutral axis, and beside it the diagram of the normal stress."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import RIGHT, UP, Box, dot, unit
from grader.figures.canvas.ink import BLUE, GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.section import FloatSection, NeutralAxis, neutral_axis_of
from grader.figures.floats.values import FloatPoint
from grader.figures.sections.description import describe_neutral_axis, describe_point
from grader.figures.sections.section import corners_of, draw_centroidal_axes, draw_material, draw_point
from grader.figures.symbols.arrows import draw_angle
from grader.mechanics import Stress
from grader.notation import format_quantity
from grader.structures import Units

_SIZE = 150
_DEPTH = 55  # The largest ordinate is drawn this many pixels long.
_GAP = 48  # The diagram keeps this far from the section, which leaves room for an axis and its name.
_HATCH_SPACING = 7
_SHORTEST_NAMED_ZONE = 40
_FURTHEST_AXIS = 70  # A neutral axis that is more pixels than this from the section is left to the description.


class StressedPoint(NamedTuple):
    """A point to mark, at an offset from the centroid, and the symbol of its stress."""

    name: str
    offset: FloatPoint
    symbol: str


class _Diagram(NamedTuple):
    """The diagram's place on the page. A level is a distance from the centroid, square to the neutral axis."""

    origin: complex  # This is the base line's point at the centroid's level.
    rising: complex  # The stress grows this way.
    outward: complex  # Tension is drawn this way, along the neutral axis and away from the section.
    mean: float  # These are the ordinate at the centroid's level, and its growth for each pixel of level.
    slope: float

    def base(self, level: float) -> complex:
        return self.origin + self.rising * level

    def ordinate(self, level: float) -> float:
        return self.mean + self.slope * level

    def tip(self, level: float) -> complex:
        return self.base(level) + self.outward * self.ordinate(level)


def draw_stresses(
    stress: Stress,
    points: Sequence[StressedPoint],
    lang: str,
    units: Units,
    *,
    factor: float,
    unit: str = "MPa",
    angle: str = "",
) -> Figure:
    """Draw the stress on a section, with its value at each point.

    `factor` turns a stress into the `unit`, and is negative where compression counts as positive. `angle` names the
    neutral axis's angle to z.
    """
    wording = Wording(lang, units)
    section = FloatSection(stress.section)
    axis = neutral_axis_of(stress)
    labels = []
    sentences = [wording.say("figures.section.stresses")]
    for point in points:
        value = format_quantity(float(stress.at(*point.offset)) * factor, unit, lang)
        labels.append(f"{point.symbol} = {value}")
        sentences += [describe_point(point.name, point.offset, wording), f"{labels[-1]}."]
    if axis is not None:
        sentences.append(describe_neutral_axis(axis, wording))

    def draw(zoom: float) -> Figure:
        corners = corners_of(section)
        canvas = Canvas(View.fitting(corners, _SIZE * zoom, _SIZE * zoom))
        centre = canvas.view.place(section.centroid)
        draw_material(canvas, section)
        draw_centroidal_axes(canvas, centre, Box.holding(map(canvas.view.place, corners)), with_leader=True)
        diagram = _placed_diagram(canvas.view, section, stress, axis)
        low = -_reach(canvas.view, section, -diagram.rising)
        high = _reach(canvas.view, section, diagram.rising)
        _draw_ordinates(canvas, diagram, low, high, wording)
        if axis is not None and low - _FURTHEST_AXIS < -diagram.mean / diagram.slope < high + _FURTHEST_AXIS:
            _draw_neutral_axis(canvas, section, diagram, wording, angle)
        for point, label in zip(points, labels, strict=True):
            draw_point(canvas, section, point.offset, point.name, 2.8, INK)
            place = canvas.view.place(section.from_centroid(point.offset))
            level = dot(place - centre, diagram.rising)
            canvas.guide(place, diagram.base(level))
            canvas.line((diagram.base(level), diagram.tip(level)), pen(BLUE, 1.4))
            is_at_an_end = min(level - low, high - level) < 1
            away = diagram.rising * (1 if level > 0 else -1) if is_at_an_end else diagram.outward
            canvas.label(Label(label, around(diagram.tip(level), away), BLUE, rank=0, leads_to=diagram.tip(level)))
        return canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)


def _reach(view: View, section: FloatSection, direction: complex) -> float:
    """Return how many pixels the section reaches from its centroid, in a direction of the page."""
    return section.reach(direction.real, -direction.imag) * abs(view.ex)


def _placed_diagram(view: View, section: FloatSection, stress: Stress, axis: NeutralAxis | None) -> _Diagram:
    """Put the diagram on the section's right, or below it if the neutral axis is nearly upright."""
    rising = UP if axis is None else view.direction(axis.gradient)
    outward = max(rising * 1j, rising * -1j, key=lambda way: way.real + 0.3 * way.imag)
    scale = _DEPTH / max(abs(float(stress.maximum())), abs(float(stress.minimum())))
    toward_section = max(0.0, -float(stress.minimum()) * scale)
    distance = _reach(view, section, outward) + _GAP + toward_section
    slope = abs(complex(float(stress.gz), float(stress.gy))) / abs(view.ex)
    origin = view.place(section.centroid) + outward * distance
    return _Diagram(origin, rising, outward, float(stress.mean) * scale, slope * scale)


def _draw_ordinates(canvas: Canvas, diagram: _Diagram, low: float, high: float, wording: Wording) -> None:
    """Draw the hatched diagram between two levels, and say which of its ends is stretched and which compressed."""
    count = max(1, round((high - low) / _HATCH_SPACING))
    levels = [low + (high - low) * index / count for index in range(count + 1)]
    canvas.shading([(diagram.base(level), diagram.tip(level)) for level in levels], pen(BLUE, 0.5))
    canvas.line((diagram.base(low), diagram.tip(low), diagram.tip(high), diagram.base(high)), pen(BLUE, 1.4))
    canvas.line((diagram.base(low), diagram.base(high)), pen(INK, 1.4))
    for end, other, sense, code in ((high, low, 1, "sections.tension"), (low, high, -1, "sections.compression")):
        # The word for a short zone would stand beside the other zone.
        if sense * diagram.ordinate(end) > max(1e-6, _SHORTEST_NAMED_ZONE * diagram.slope):
            # The word stands across the base line from its ordinates, where nothing is hatched.
            places = [diagram.base(end + (other - end) * share) for share in (0.1, 0.05, 0.2, 0.3, 0)]
            spots = [Spot(place, -sense * diagram.outward, gap) for gap in (4, 9) for place in places]
            canvas.label(Label(wording.say(code), spots, GREY, rank=3, optional=True))


def _draw_neutral_axis(canvas: Canvas, section: FloatSection, diagram: _Diagram, wording: Wording, angle: str) -> None:
    """Draw the axis from beyond the section to the diagram's zero."""
    level = -diagram.mean / diagram.slope
    centre = canvas.view.place(section.centroid)
    start = centre + diagram.rising * level - diagram.outward * (_reach(canvas.view, section, -diagram.outward) + 16)
    end = diagram.base(level)
    canvas.line((start, end), pen(RED, 1.6, dashes="7 4"))
    for near in (-_reach(canvas.view, section, -diagram.rising), _reach(canvas.view, section, diagram.rising)):
        if level / near > 1:  # The axis misses the section, so the diagram's sides are carried on to meet it.
            canvas.line((diagram.base(near), end, diagram.tip(near)), pen(GREY, 0.6, dashes="3 3"))
    canvas.label(Label(wording.say("figures.section.neutral.label"), around(start, -diagram.outward), RED))
    if angle and abs(diagram.outward.imag) > 0.02:
        crossing = end + diagram.outward * (centre.imag - end.imag) / diagram.outward.imag
        if abs(crossing - centre) < _reach(canvas.view, section, unit(crossing - centre)):
            draw_angle(canvas, crossing, diagram.outward, angle, RED, 30, base=RIGHT)
