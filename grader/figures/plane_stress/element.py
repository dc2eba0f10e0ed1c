"""A small square of material, with an arrow for each stress on its faces."""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import chain
from math import degrees, pi
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import RIGHT, UP
from grader.figures.canvas.ink import BLUE, GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.symbols.arrows import draw_arrow, draw_arrowhead
from grader.figures.symbols.axes import draw_axes

_HALF_SIDE = 46
_SHEAR_GAP = 8  # A shear arrow runs this far from its face.
_NORMAL_START, _NORMAL_END = 15, 53
_MATERIAL = "#eef1f4"


class FaceStress(NamedTuple):
    """An arrow's label, and its sense: positive for tension, or for a positive τxy. Zero draws nothing."""

    sense: float = 0
    label: str = ""


class Element(NamedTuple):
    """The stresses on the faces whose normals are at `angle` from x, and a quarter-turn further."""

    first: FaceStress
    second: FaceStress
    shear: FaceStress = FaceStress()
    angle: float = 0
    angle_label: str = ""


class InclinedFace(NamedTuple):
    """A cut through an element. Its normal is at `angle` from x."""

    angle: float
    label: str


def draw_element(element: Element, lang: str, faces: Sequence[InclinedFace] = ()) -> Figure:
    """Draw an element, turned by its angle. The first of the `faces` is drawn beside it, on a wedge of material."""
    wording = Wording(lang, METRIC)
    canvas = Canvas(View(0j, RIGHT, UP))
    first = _on_page(element.angle)
    second = first * -1j
    corners = [(first + second) * _HALF_SIDE * 1j**quarter for quarter in range(5)]
    canvas.shading([corners], f'fill="{_MATERIAL}"')
    canvas.line(corners, pen(INK, 1.6))
    _draw_normal_stress(canvas, first, element.first)
    _draw_normal_stress(canvas, second, element.second)
    _draw_shear(canvas, first, second, element.shear)
    if element.angle_label:
        _draw_turn(canvas, element.angle, element.angle_label)
    for face in faces[:1]:
        _draw_cut(canvas, face)
    draw_axes(canvas)
    sentences = list(_description(element, wording))
    sentences += [
        wording.say("mohr_circle.figure_face", angle=wording.degrees(degrees(face.angle))) for face in faces[:1]
    ]
    return canvas.finish(plain_text(" ".join(sentences)))


def _on_page(angle: float) -> complex:
    return rect(1, -angle)


def _draw_normal_stress(canvas: Canvas, normal: complex, stress: FaceStress) -> None:
    if not stress.sense:
        return
    for outward in (normal, -normal):
        near, far = (outward * (_HALF_SIDE + reach) for reach in (_NORMAL_START, _NORMAL_END))
        tail, tip = (near, far) if stress.sense > 0 else (far, near)
        draw_arrow(canvas, tail, tip, RED)
    end = normal * (_HALF_SIDE + _NORMAL_END)
    above = [Spot(end + 14 * normal, UP, 7)] if abs(normal.real) > 0.99 else []  # This keeps the figure narrow.
    canvas.label(Label(stress.label, chain(above, [Spot(end, normal)], around(end, normal)), RED, rank=0))


def _draw_shear(canvas: Canvas, first: complex, second: complex, stress: FaceStress) -> None:
    if not stress.sense:
        return
    reach = _HALF_SIDE * (0.75 if stress.sense > 0 else -0.75)
    for outward, along in ((first, second), (second, first), (-first, -second), (-second, -first)):
        middle = outward * (_HALF_SIDE + _SHEAR_GAP)
        draw_arrow(canvas, middle - along * reach, middle + along * reach, BLUE, 1.5)
    corner = (first + second) * (_HALF_SIDE + _SHEAR_GAP)
    canvas.label(Label(stress.label, around(corner, corner / abs(corner), (1, 6, 12, 20)), BLUE))


def _draw_turn(canvas: Canvas, angle: float, text: str) -> None:
    """Mark the angle from x to a normal, with an arrow that shows its sense."""
    normal, radius = _on_page(angle), 0.7 * _HALF_SIDE
    for direction in (RIGHT, normal):
        canvas.line((0j, direction * (_HALF_SIDE - 3)), pen(GREY, 0.8, dashes="4 2"))
    arc = [_on_page(angle * step / 12) * radius for step in range(13)]
    canvas.line(arc, pen(INK, 0.9))
    if abs(angle) * radius > 9:
        draw_arrowhead(canvas, arc[-1], normal * (-1j if angle > 0 else 1j), INK, 6)
    away = -UP if angle > 0 else UP
    spots = [Spot(complex(shift), away, 4) for shift in (0, 8, -8)]
    canvas.label(Label(text, chain(spots, around(0j, away)), rank=0))


def _draw_cut(canvas: Canvas, face: InclinedFace) -> None:
    """Draw the element again beside the first, cut through its centre, with the normal of the cut."""
    canvas.place_labels()
    centre = complex(canvas.obstacles.bounds().right + _HALF_SIDE + 16, 0)
    normal = _on_page(face.angle)
    corners = [(1 + 1j) * _HALF_SIDE * 1j**quarter for quarter in range(4)]
    canvas.line([centre + corner for corner in (*corners, corners[0])], pen(GREY, 0.7, dashes="3 3"))
    along = normal * 1j
    end = along * _HALF_SIDE / max(abs(along.real), abs(along.imag))
    behind = sorted((corner for corner in corners if (corner / normal).real < -1e-6), key=lambda at: -(at / along).real)
    wedge = [centre + point for point in (end, *behind, -end, end)]
    canvas.shading([wedge], f'fill="{_MATERIAL}"')
    canvas.line(wedge, pen(INK, 1.6))
    tip, radius = centre + normal * (_HALF_SIDE + 28), _HALF_SIDE - 8
    draw_arrow(canvas, centre, tip, INK, 1.2)
    canvas.label(Label("n", around(tip, normal), rank=0))
    canvas.line((centre, centre + RIGHT * (_HALF_SIDE + 16)), pen(GREY, 0.8, dashes="4 2"))
    canvas.line([centre + _on_page(face.angle * step / 12) * radius for step in range(13)], pen(INK, 0.9))
    bisector = _on_page(face.angle / 2)
    spots = [Spot(centre + bisector * (radius + gap), RIGHT, 2) for gap in (2, 10, 18, 28, 40)]
    canvas.label(Label(face.label, chain(spots, around(centre + bisector * radius, bisector))))


def _description(element: Element, wording: Wording) -> Iterator[str]:
    if element.angle_label:
        yield wording.say("mohr_circle.figure_turned", angle=element.angle_label)
    else:
        yield wording.say("mohr_circle.figure_element")
    for stress, angle, axis in ((element.first, element.angle, "x"), (element.second, element.angle + pi / 2, "y")):
        if stress.sense:
            normal = wording.degrees(degrees(angle)) if element.angle_label else axis
            code = "mohr_circle.figure_pulls" if stress.sense > 0 else "mohr_circle.figure_pushes"
            yield wording.say(code, normal=normal, label=stress.label)
    if element.shear.sense:
        code = "mohr_circle.figure_shear_plus" if element.shear.sense > 0 else "mohr_circle.figure_shear_minus"
        yield wording.say(code, label=element.shear.label)
