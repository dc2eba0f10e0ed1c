"""The shear stress at the surface of a round section under a torque, which a state of stress often starts from."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.core.expressions import PI, Term, call, with_dimension, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.data import show_conversions
from grader.methods.sections.scale import SectionScale
from grader.notation import Dimension
from grader.notation.dimension import LENGTH, MOMENT, SECOND_MOMENT, STRESS
from grader.structures import Field, SectionModel


def torsion_stress(working: WorkedSolution, problem: Problem) -> None:
    """Write the polar moment of a circle or a tube, and its largest shear stress."""
    model = problem.section_model
    shapes = {key.lower(): field for key, field in model.fields["section"].named().items()} if model else {}
    sizes = shapes.get("circle") or shapes.get("tube")
    if model is None or sizes is None or not model.stress.Mt:
        raise Unsuitable(Message("mohr_circle.needs_round_section"))

    def written(field: Field, dimension: Dimension) -> Term:
        tree = problem.scope.parse(field.text())
        query = Query.of(tree, problem.scope, problem.queries)
        value = problem.scope.number(field, dimension, problem.queries)
        return (query and working.found(query)) or with_dimension(problem.datum(working, field, value), dimension)

    working.heading(Message("mohr_circle.torsion"), problem.section_units)
    working.note(Message("mohr_circle.torsion_intro"))
    lengths = {key: written(field, LENGTH) for key, field in sizes.keyed(("d", "t")).items()}
    diameter = lengths["d"]
    powers = diameter**4 - (diameter - 2 * lengths["t"]) ** 4 if "t" in lengths else diameter**4
    polar = with_mistake(PI * powers / 32, PI * powers / 64, Message("mistakes.bending_moment_for_polar"))
    J = working.found(Query("J")) or working.step("J", polar, SECOND_MOMENT, query=Query("J"))
    torque = written(_torque_entry(model), MOMENT)
    size = torque if working.float_value(torque) > 0 else call("abs", torque)
    stress = size * diameter / with_mistake(2 * J, J, Message("mistakes.diameter_for_radius"))
    working.step("τ_t", stress, STRESS, query=Query("tau_torsion"), unit=problem.stress_unit)
    scale = SectionScale.of(model)
    show_conversions(working, {LENGTH: scale.unit, MOMENT: scale.moment_unit})


def _torque_entry(model: SectionModel) -> Field:
    return next(field for key, field in model.fields["actions"].named().items() if key.lower() == "mt")
