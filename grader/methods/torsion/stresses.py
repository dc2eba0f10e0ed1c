"""The largest shear stress in each part of a shaft, and how it varies across the section."""

from __future__ import annotations

from collections.abc import Sequence

from grader.figures import Figure, has_letters
from grader.figures.shafts.stresses import draw_torsion_stresses
from grader.mechanics.shaft import ShaftPart
from grader.messages import Message
from grader.methods.core.expressions import StepValue, Term, call, with_mistake
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.torsion.data import ShaftData
from grader.notation import format_quantity, parse_unit
from grader.notation.dimension import STRESS


def write_stresses(data: ShaftData, torques: Sequence[StepValue]) -> StepValue:
    """Write the stress at the surface of each part and at any bore. Return the largest."""
    data.require_diameters()
    working, parts, unit = data.working, data.shaft.parts, data.problem.stress_unit
    data.heading(Message("torsion.stresses"))
    working.note(Message("torsion.stresses_intro"))
    at_surface, at_bore = [], {}
    for part, torque in zip(parts, torques, strict=True):
        outer, bore = data.diameters(part.member)
        two = with_mistake(2, 1, Message("mistakes.diameter_for_radius"))
        stress = call("abs", torque) * outer / (two * data.polar_moment(part.member))
        at_surface.append(working.step(f"τ_{part.name}", stress, STRESS, unit=unit))
        if not bore.is_zero:
            stress, remark = at_surface[-1] * bore / outer, Message("torsion.at_bore")
            at_bore[part.name] = working.step(f"τ_i_{part.name}", stress, STRESS, unit=unit, remark=remark)

    def write_largest(symbol: str, stresses: Sequence[StepValue], query: Query) -> StepValue:
        step = stresses[0] if len(stresses) == 1 else working.step(symbol, call("max", *stresses), STRESS, unit=unit)
        working.also_answers(step, query)
        return step

    for member in data.members:
        own = [stress for part, stress in zip(parts, at_surface, strict=True) if part.member == member]
        if len(own) == 1 or Query("torsion_stress", member) in data.problem.asked:
            write_largest(f"τ_{member}", own, Query("torsion_stress", member))
    worst = max(range(len(parts)), key=lambda index: working.float_value(at_surface[index]))
    largest = at_surface[worst]
    # In letters, which part is the most stressed may depend on their values.
    if Query("torsion_stress") in data.problem.asked or "allowable" in data.problem.options:
        largest = write_largest("τ_max", at_surface, Query("torsion_stress"))
    if parts[1:]:
        working.note(Message("torsion.most_stressed", part=parts[worst].name))
    _write_figure(data, parts[worst], torques[worst], at_surface[worst], at_bore.get(parts[worst].name))
    return largest


def _write_figure(data: ShaftData, part: ShaftPart, torque: Term, outer: StepValue, inner: StepValue | None) -> None:
    working, problem, ring = data.working, data.problem, data.rings[part.member]
    factor = float(problem.units.size(STRESS) / parse_unit(problem.stress_unit).factor)

    def label(stress: StepValue | None, lang: str) -> str:
        if stress is None:
            return ""
        symbol = f"τ_{{{stress.symbol.removeprefix('τ_').replace('_', ',')}}}"
        if has_letters(working.value(stress)):
            return symbol
        return f"{symbol} = {format_quantity(working.float_value(stress) * factor, problem.stress_unit, lang)}"

    def draw(lang: str, _: Signs) -> Figure:
        ratio = float(ring.inner_radius / ring.outer_radius)
        return draw_torsion_stresses(ratio, working.float_value(torque), label(outer, lang), label(inner, lang), lang)

    working.figure(draw, Message("torsion.stress_caption", part=part.name))
