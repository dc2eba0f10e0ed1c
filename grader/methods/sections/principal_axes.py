"""The principal axes of a section, and its second moments about them."""

from __future__ import annotations

from functools import partial
from typing import Literal

from grader.figures import Figure, draw_section
from grader.mechanics.arithmetic import difference, sign
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import PI, ZERO, Term, call, either, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.properties import WorkedProperties, model_of, properties
from grader.notation.dimension import NUMBER, SECOND_MOMENT

_QUERIES = ("I1", "I2", "principal_angle")
_OTHER_AXIS = Message("mistakes.other_principal_axis")


def principal_axes(working: WorkedSolution, problem: Problem) -> None:
    """Write I_z, I_y and I_yz, then the principal second moments and the angle of the larger one's axis."""
    section = model_of(problem).section
    if problem.is_choosing_method and not any(query.function in _QUERIES for query in problem.asked):
        raise Unsuitable(Message("composed.no_principal_query"))
    found = properties(working, problem, ("Iz", "Iy", "Iyz"))
    working.heading(Message("composed.principal_axes"), problem.section_units)
    angle = _write_turned(working, found) if section.Iyz else _write_unturned(working, found)

    def draw(lang: str, _: Signs) -> Figure:
        drawn, units = found.scale.section(section), found.scale.units
        show: list[Literal["centroid"]] = ["centroid"]
        return draw_section(drawn, lang, units, show=show, principal_angle=working.float_value(angle))

    working.figure(draw, Message("composed.principal_caption"))


def _write_moments(working: WorkedSolution, found: WorkedProperties, larger: Term, smaller: Term) -> Term:
    write = partial(working.step, dimension=SECOND_MOMENT, unit=found.scale.power(4))
    first = write("I_1", larger, query=Query("I1"))
    write("I_2", either(smaller, found["Iz"] + found["Iy"] - first), query=Query("I2"))
    return first


def _write_angle(working: WorkedSolution, angle: Term) -> Term:
    return working.step(
        "θ_1", angle, NUMBER, query=Query("principal_angle"), unit="deg", remark=Message("sections.angle")
    )


def _write_unturned(working: WorkedSolution, found: WorkedProperties) -> Term:
    Iz, Iy = found["Iz"], found["Iy"]
    order = sign(difference(working.value(Iz), working.value(Iy)))
    working.note(Message("composed.already_principal" if order else "composed.all_principal"))
    _write_moments(working, found, *((Iy, Iz) if order < 0 else (Iz, Iy)))
    return _write_angle(working, PI / 2 if order < 0 else ZERO)


def _write_turned(working: WorkedSolution, found: WorkedProperties) -> Term:
    Iz, Iy, Iyz = found["Iz"], found["Iy"], found["Iyz"]
    unit = found.scale.power(4)
    working.note(Message("composed.principal_intro"))
    mean = working.step("I_m", (Iz + Iy) / 2, SECOND_MOMENT, unit=unit)
    half_gap = with_mistake((Iz - Iy) / 2, Iz - Iy, Message("mistakes.moment_gap_not_halved"))
    root = call("sqrt", half_gap**2 + with_mistake(Iyz**2, ZERO, Message("mistakes.product_of_area_left_out")))
    radius = working.step("I_r", root, SECOND_MOMENT, unit=unit)
    larger = _write_moments(working, found, mean + radius, mean - radius)

    order, quarter = sign(difference(working.value(Iz), working.value(Iy))), -sign(working.value(Iyz)) * PI / 2
    other_route = call("atan", (Iz - larger) / Iyz)
    if order:
        working.note(Message("composed.angle_near_z" if order > 0 else "composed.angle_near_y"))
        double = call("atan", -(2 * Iyz / (Iz - Iy)))
        double = with_mistake(double, -double, Message("mistakes.principal_angle_sign"))
        nearer = with_mistake(double / 2, double, Message("mistakes.principal_angle_doubled"))
        if order > 0:
            printed = with_mistake(nearer, nearer - quarter, _OTHER_AXIS)
        else:
            nearer = working.step("θ_2", nearer, NUMBER, unit="deg", remark=Message("composed.angle_of_second"))
            right = working.step("90°", PI / 2, NUMBER, id="right_angle", unit="deg", role="quiet")
            printed = with_mistake(nearer - sign(working.value(Iyz)) * right, nearer, _OTHER_AXIS)
    else:
        working.note(Message("composed.angle_of_45"))
        printed = with_mistake(quarter / 2, -quarter / 2, _OTHER_AXIS)
    angle = _write_angle(working, either(printed, other_route))

    def check(full: WorkedSolution) -> None:
        turned = Iz * call("cos", angle) ** 2 + Iy * call("sin", angle) ** 2 - Iyz * call("sin", 2 * angle)
        full.check(Equation(Message("composed.principal_check"), turned - larger))

    if isinstance(working.one, float):  # In letters, the cosine of half an arctangent would not cancel.
        defer(working, check)
    return angle
