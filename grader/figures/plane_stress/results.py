"""The figures of a state of plane stress whose values are all shown."""

from __future__ import annotations

from math import degrees

from grader.figures.canvas.figure import Figure
from grader.figures.plane_stress.circle import CircleLabels, draw_circle
from grader.figures.plane_stress.element import Element, FaceStress, draw_element
from grader.mechanics import Num, PlaneStress
from grader.notation import format_number, format_quantity, parse_unit
from grader.notation.dimension import STRESS
from grader.structures import PlaneStressModel


def as_shown(model: PlaneStressModel) -> PlaneStress:
    """Return a model's stress on floats, in the unit in which it is shown."""
    factor = float(model.units.size(STRESS) / parse_unit(model.unit).factor)
    stress = model.stress
    return PlaneStress(*(factor * float(each) for each in (stress.sx, stress.sy, stress.txy)))


def with_size(value: Num, unit: str, lang: str) -> FaceStress:
    """Return an arrow in the true sense of a stress, labelled with its size, which suits any sign convention."""
    return FaceStress(float(value), format_quantity(abs(float(value)), unit, lang))


def draw_given_element(stress: PlaneStress, unit: str, lang: str) -> Figure:
    first, second, shear = (with_size(each, unit, lang) for each in (stress.sx, stress.sy, stress.txy))
    return draw_element(Element(first, second, shear), lang)


def draw_turned_element(stress: PlaneStress, angle: float, symbol: str, unit: str, lang: str) -> Figure:
    """Draw the element whose first normal is at this angle from x. `symbol` names the angle."""
    normal, shear = stress.on_face(angle)
    other = stress.sx + stress.sy - normal
    noise = 1e-9 * (abs(float(normal)) + abs(float(other)) + abs(float(shear)))
    sizes = (with_size(each if abs(float(each)) > noise else 0, unit, lang) for each in (normal, other, shear))
    first, second, third = sizes
    label = f"{symbol} = {format_number(degrees(angle), lang, 3)}°"
    return draw_element(Element(first, second, third, angle, label), lang)


def draw_plane_stress(model: PlaneStressModel, lang: str) -> dict[str, Figure]:
    """Return the figures named `element`, `circle` and `principal`."""
    stress, unit = as_shown(model), model.unit
    return {
        "element": draw_given_element(stress, unit, lang),
        "circle": draw_circle(stress, unit, lang),
        "principal": draw_turned_element(stress, float(stress.principal_angle()), CircleLabels().angle, unit, lang),
    }
