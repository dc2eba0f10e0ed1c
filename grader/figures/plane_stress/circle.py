"""Mohr's circle, to scale. A face is plotted at (σ, τ) with τ upward, so X is (σx, τxy) and Y is (σy, −τxy)."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Sequence
from itertools import chain
from math import pi
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP, unit
from grader.figures.canvas.ink import BLUE, GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.plane_stress.element import InclinedFace
from grader.figures.symbols.arrows import draw_arrow, draw_arrowhead
from grader.mechanics import PlaneStress

_RADIUS = 118
_FARTHEST_ORIGIN = 2.4  # An origin more radii than this from the centre is left out, so that the circle stays large.
_OVERHANG = 26
_SIDES = 72


class CircleLabels(NamedTuple):
    """The names of the solver's larger and smaller principal stress, the angle to the first, and the largest shear."""

    larger: str = "σ_1"
    smaller: str = "σ_2"
    angle: str = "θ_1"
    shear: str = "τ_max"


def draw_circle(
    stress: PlaneStress,
    unit_text: str,
    lang: str,
    *,
    sign: int = 1,
    labels: CircleLabels = CircleLabels(),  # noqa: B008
    faces: Sequence[InclinedFace] = (),
) -> Figure:
    """Draw the circle of a stress whose floats are in this unit. `sign` is −1 where compression counts as positive.

    With `faces`, their points and angles are drawn in place of the principal stresses.
    """
    wording = Wording(lang, METRIC)
    middle, radius = sign * float(stress.mean()), float(stress.largest_shear())
    scale = _RADIUS / (radius or abs(middle) or 1)
    canvas = Canvas(View(complex(-middle * scale), RIGHT * scale, UP * scale))
    _draw_axes(canvas, unit_text)
    _draw_outline(canvas, radius * scale)

    def mark(name: str, sigma: float, tau: float, colour: str) -> tuple[complex, str]:
        point = canvas.view.place((sign * sigma, tau))
        pair = wording.say("figures.pair", first=wording.result(sign * sigma + 0.0), second=wording.result(tau + 0.0))
        _draw_point(canvas, point, f"{name} {pair}", colour)
        return point, f"{name} {pair}"

    x, x_text = mark("X", float(stress.sx), float(stress.txy), BLUE)
    y, y_text = mark("Y", float(stress.sy), -float(stress.txy), BLUE)
    canvas.line((x, y), pen(BLUE, 1.3))
    canvas.circle(0j, 2.6, f'fill="{INK}"')
    canvas.label(Label("C", around(0j, DOWN if x.imag < 0 else UP), rank=0))
    texts = [x_text, y_text]
    for rank, face in enumerate(faces):
        sigma, tau = map(float, stress.on_face(face.angle))
        point, text = mark("N" + "′" * rank, sigma, tau, RED)
        canvas.line((0j, point), pen(RED, 1.1))
        _draw_double_angle(canvas, x, sign * 2 * face.angle, f"2{face.label}", 30 + 16 * rank)
        texts.append(text)
    if radius and not faces:
        texts += _draw_results(canvas, stress, sign, labels, wording)
        _draw_double_angle(canvas, x, sign * 2 * float(stress.principal_angle()), f"2{labels.angle}", 36)
    values = {"centre": wording.result(middle + 0.0), "radius": wording.result(radius), "unit": unit_text}
    return canvas.finish(plain_text(wording.say("mohr_circle.figure_circle", points=texts, **values)))


def _draw_axes(canvas: Canvas, unit_text: str) -> None:
    origin = canvas.view.origin
    has_origin = abs(origin) <= _FARTHEST_ORIGIN * _RADIUS
    ends = [-_RADIUS, _RADIUS, origin.real if has_origin else 0]
    tip = complex(max(ends) + 2 * _OVERHANG)
    draw_arrow(canvas, complex(min(ends) - _OVERHANG), tip, GREY, 0.9)
    canvas.label(Label(f"σ ({unit_text})", chain([Spot(tip, DOWN, 7)], around(tip, RIGHT)), GREY))
    foot = origin if has_origin else complex(-_RADIUS - _OVERHANG)
    top = foot + UP * (_RADIUS + _OVERHANG + 6)
    if has_origin:
        draw_arrow(canvas, foot + DOWN * (_RADIUS + 12), top, GREY, 0.9)
        canvas.label(Label("O", around(foot, LEFT + DOWN, (3, 8)), GREY, rank=2, optional=True))
    else:
        draw_arrow(canvas, top + DOWN * 30, top, GREY, 0.9)  # It gives the sense of τ, and not the place of the origin.
    canvas.label(Label(f"τ ({unit_text})", around(top, UP), GREY))


def _draw_outline(canvas: Canvas, radius: float) -> None:
    canvas.add_markup(f'<circle cx="0" cy="0" r="{radius:.1f}" {pen(INK, 1.7)}/>')
    for side in range(_SIDES if radius else 0):
        canvas.obstacles.add_segment(*(rect(radius, 2 * pi * step / _SIDES) for step in (side, side + 1)))


def _draw_point(canvas: Canvas, point: complex, text: str, colour: str, toward: complex = 0j) -> None:
    canvas.circle(point, 3.2, f'fill="{colour}"')
    canvas.label(Label(text, around(point, toward or unit(point)), colour, rank=0, leads_to=point))


def _draw_results(canvas: Canvas, stress: PlaneStress, sign: int, labels: CircleLabels, wording: Wording) -> list[str]:
    """Mark the principal stresses and the largest shear, and return their labels."""
    texts = []
    away_from_x = DOWN if float(stress.txy) > 0 else UP
    for name, value, side in zip((labels.larger, labels.smaller), stress.principal_stresses(), (1, -1), strict=True):
        point = complex(sign * side * _RADIUS)
        texts.append(f"{name} = {wording.result(sign * float(value) + 0.0)}")
        is_beside_x = side * float(stress.sx - stress.sy) >= 0
        _draw_point(canvas, point, texts[-1], RED, unit(unit(point) + (away_from_x if is_beside_x else -away_from_x)))
    texts.append(f"{labels.shear} = {wording.result(float(stress.largest_shear()))}")
    canvas.guide(0j, UP * _RADIUS)
    _draw_point(canvas, UP * _RADIUS, texts[-1], INK)
    return texts


def _draw_double_angle(canvas: Canvas, start: complex, turn: float, text: str, radius: float) -> None:
    """Draw an arrow round the centre, from the point X. A positive `turn` is clockwise on the page."""
    if not turn or not start:
        return
    arc = [rect(radius, phase(start) + turn * step / 18) for step in range(19)]
    canvas.line(arc, pen(RED, 1))
    if abs(turn) * radius > 9:
        draw_arrowhead(canvas, arc[-1], unit(arc[-1] - arc[-2]), RED, 7)
    middle = unit(arc[9])
    spots = [Spot(middle * (radius + gap), 0j, 0) for gap in (16, 24, 34, 46, 58)]
    canvas.label(Label(text, chain(spots, around(arc[9], middle)), RED, rank=0))
