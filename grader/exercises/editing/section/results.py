"""A section's properties and stresses, as the step shows them under its sheet."""

from __future__ import annotations

import math
from typing import NamedTuple

from grader.exercises.editing.core.step import Request
from grader.exercises.editing.section.drawn_section import DrawnSection
from grader.mechanics import Stress
from grader.messages import Message
from grader.methods.sections.drawings import extreme_points, stress_figure
from grader.notation import format_quantity, parse_unit
from grader.notation.dimension import STRESS


class Result(NamedTuple):
    label: Message
    symbol: str
    subscript: str
    value: str


def is_loaded(stress: Stress) -> bool:
    return bool(stress.N or stress.My or stress.Mz)


def properties(drawn: DrawnSection, lang: str) -> list[Result]:
    section = drawn.outline
    zc, yc = section.centroid
    rows = (
        ("area", "A", "", section.area, 2),
        ("centroid", "z", "G", zc, 1),
        ("centroid", "y", "G", yc, 1),
        ("second_moment", "I", "z", section.Iz, 4),
        ("second_moment", "I", "y", section.Iy, 4),
        ("product", "I", "yz", section.Iyz, 4),
    )
    larger, smaller = section.principal_moments()
    principal = (("principal", "I", "1", larger, 4), ("principal", "I", "2", smaller, 4)) if section.Iyz else ()
    return [
        _result(code, symbol, subscript, format_quantity(float(number), drawn.scale.power(power), lang))
        for code, symbol, subscript, number, power in (*rows, *principal)
    ]


def stresses(drawn: DrawnSection, request: Request) -> list[Result]:
    """Return the extreme stresses in the course's sign, and the place of the neutral axis."""
    stress, lang, unit = drawn.model.stress, request.lang, drawn.scale.stress_unit
    if not is_loaded(stress):
        return []
    factor = request.signs.of("sigma") * drawn.model.units.size(STRESS) / parse_unit(unit).factor
    low, high = sorted(float(extreme * factor) for extreme in (stress.minimum(), stress.maximum()))
    found = [
        _result("largest_stress", "σ", "max", format_quantity(high, unit, lang)),
        _result("smallest_stress", "σ", "min", format_quantity(low, unit, lang)),
    ]
    for axis, slope in (("y", stress.gy), ("z", stress.gz)):
        if slope:
            place = float(stress.neutral(axis) * drawn.scale.factor)
            found.append(_result("neutral_axis", axis, "0", format_quantity(place, drawn.unit, lang)))
    if stress.gy and stress.gz:
        angle = math.degrees(math.atan(float(-stress.gz / stress.gy)))
        found.append(_result("neutral_angle", "β", "", format_quantity(angle, "deg", lang)))
    return found


def stress_diagram(drawn: DrawnSection, request: Request) -> str:
    stress, sign = drawn.model.stress, request.signs.of("sigma")
    if not is_loaded(stress):
        return ""
    return stress_figure(stress, extreme_points(stress), drawn.scale, drawn.model.units, request.lang, sign).svg


def _result(code: str, symbol: str, subscript: str, value: str) -> Result:
    return Result(Message(f"section_editor.{code}"), symbol, subscript, value)
