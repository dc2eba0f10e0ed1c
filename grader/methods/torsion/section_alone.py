"""A round cross-section under a given torque: its polar second moment, and its largest stress."""

from __future__ import annotations

from grader.figures import Figure
from grader.figures.shafts.stresses import draw_torsion_stresses
from grader.mechanics import Ring
from grader.messages import Message
from grader.methods.core.expressions import ZERO, StepValue, Term, call, with_dimension, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.data import as_written, show_conversions
from grader.methods.sections.properties import model_of
from grader.methods.sections.scale import SectionScale
from grader.methods.torsion.data import Diameters, polar_moment_of
from grader.notation.dimension import LENGTH, MOMENT, SECOND_MOMENT, STRESS
from grader.structures import Field
from grader.structures.cross_section import ACTION_KEYS


def asks_of_section(problem: Problem) -> bool:
    """Say whether the problem asks about the torsion of its cross-section, and not of a shaft's members."""
    return problem.section_model is not None and any(query.function in ("J", "tau_torsion") for query in problem.asked)


def _size(working: WorkedSolution, problem: Problem, field: Field) -> Term:
    """Return a size as a datum, or as the earlier step that has found it."""
    query = Query.of(problem.scope.parse(field.text()), problem.scope, problem.queries)
    value = problem.scope.number(field, LENGTH, problem.queries)
    return (query and working.found(query)) or with_dimension(problem.datum(working, field, value), LENGTH)


def write_section_alone(working: WorkedSolution, problem: Problem) -> None:
    model = model_of(problem)
    ring, scale = model.section, SectionScale.of(model)
    if not isinstance(ring, Ring):
        raise Unsuitable(Message("composed.not_round"))
    working.heading(Message("torsion.polar_moments"), problem.section_units)
    working.note(Message("torsion.polar_moments_intro"))
    (shape,) = model.fields["section"].named().values()
    sizes = {key: _size(working, problem, field) for key, field in shape.keyed(("d", "t")).items()}
    outer, bore = sizes["d"], ZERO
    if ring.inner_radius and "d_i" in working.steps:  # The section's other properties have needed it.
        bore = working.value_of("d_i")
    elif ring.inner_radius:
        bore = with_mistake(outer - 2 * sizes["t"], outer - sizes["t"], Message("mistakes.wall_counted_once"))
        bore = with_mistake(bore, ZERO, Message("mistakes.tube_taken_as_solid"))
        bore = working.step("d_i", bore, LENGTH, unit=scale.unit, remark=Message("torsion.bore"))
    J = working.step("J", polar_moment_of(Diameters(outer, bore)), SECOND_MOMENT, query=Query("J"), unit=scale.power(4))
    show_conversions(working, {LENGTH: scale.unit})
    if not model.stress.Mt:
        return
    working.heading(Message("torsion.stresses"), problem.section_units)
    working.note(Message("torsion.stresses_intro"))
    written = as_written(working, problem, problem.scope.parse(model.fields["actions"].keyed(ACTION_KEYS)["Mt"].text()))
    torque = written if written.step_ids() else working.given("M_t", model.stress.Mt, MOMENT)
    if isinstance(torque, StepValue) and torque.symbol not in ("M_t", "Mt"):
        working.note(Message("torsion.torque_named", torque=torque.symbol))
    show_conversions(working, {MOMENT: scale.moment_unit})
    size = torque if working.float_value(torque) > 0 else call("abs", torque)
    stress = size * outer / (with_mistake(2, 1, Message("mistakes.diameter_for_radius")) * J)
    working.step("τ_t", stress, STRESS, query=Query("tau_torsion"), unit=scale.stress_unit)

    def draw(lang: str, _: Signs) -> Figure:
        return draw_torsion_stresses(
            float(ring.inner_radius / ring.outer_radius), float(model.stress.Mt), "τ_t", "", lang
        )

    working.figure(draw)
