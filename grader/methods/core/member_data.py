"""What a template writes for a member's material and section."""

from __future__ import annotations

from collections.abc import Mapping

from grader.methods.core.expressions import StepValue
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import STRESS
from grader.structures import Field


def member_field(problem: Problem, member: str, key: str) -> Field | None:
    """Return a member's own entry, such as "E", or else the one among the defaults."""
    assert problem.frame_model is not None, "only a structure has members"
    fields = problem.frame_model.fields
    for holder in (fields["members"].named()[member], fields.get("defaults")):
        if holder is not None and isinstance(holder.value, Mapping):
            for name, field in holder.named().items():
                if name.lower() == key.lower():
                    return field
    return None


def given_modulus(working: WorkedSolution, problem: Problem, field: Field) -> StepValue:
    """Add Young's modulus to the data."""
    unit = "GPa" if problem.units.is_metric else problem.stress_unit
    return working.given("E", problem.scope.number(field, STRESS), STRESS, unit=unit)
