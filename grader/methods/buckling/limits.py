"""What follows from a critical load: its stress, whether Euler's formula holds, and the allowable load."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.buckling.strut import Strut
from grader.methods.core.blocks import Equation, Role
from grader.methods.core.expressions import PI, StepValue, Term, call, with_mistake
from grader.methods.core.for_student import Option, offer_choice
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Dimension
from grader.notation.dimension import FORCE, NUMBER, STRESS

BUCKLING_FACTOR = Query("buckling_factor")


def write_stress_and_validity(
    working: WorkedSolution, problem: Problem, strut: Strut, load: StepValue, slenderness: Term | None
) -> StepValue:
    """Write the critical stress, and set it against any yield stress. Return the largest force that can be carried."""
    if strut.A is None or strut.E is None or slenderness is None:
        if "yield" in problem.options:
            raise Unsuitable(Message("buckling.needs_area"))
        return load
    remark = Message("buckling.critical_stress")
    stress = working.step("σ_cr", load / strut.A, STRESS, unit=problem.stress_unit, remark=remark)
    working.check(Equation(Message("buckling.check"), stress - PI**2 * strut.E / slenderness**2))
    if "yield" not in problem.options:
        return load

    working.heading(Message("buckling.validity"), problem.section_units)
    working.note(Message("buckling.validity_intro"))
    f_y = _given(working, problem, "yield", "f_y", STRESS)
    working.step("λ_lim", PI * call("sqrt", strut.E / f_y), NUMBER)
    options = [
        Option("buckles", Message("buckling.option_valid"), f"step(sigma_cr) <= step({f_y.id})"),
        Option("yields", Message("buckling.option_invalid"), f"step(sigma_cr) > step({f_y.id})"),
    ]
    offer_choice(working, "validity", Message("buckling.is_valid"), options)
    is_valid = working.float_value(stress) <= working.float_value(f_y)
    working.note(Message("buckling.valid" if is_valid else "buckling.invalid"))
    least = with_mistake(
        call("min", load, strut.A * f_y), call("max", load, strut.A * f_y), Message("mistakes.larger_load_kept")
    )
    role: Role = "quiet" if is_valid and "safety" not in problem.options else "shown"
    return working.step("P_max", least, FORCE, remark=Message("buckling.largest_force"), role=role)


def write_safety(working: WorkedSolution, problem: Problem, resistance: StepValue, force: StepValue | None) -> None:
    """Write the allowable load for the safety factor that is required, if one is, and set the force against it."""
    if "safety" not in problem.options:
        return
    working.note(Message("buckling.allowable_intro"))
    required = _given(working, problem, "safety", "s_0", NUMBER)
    quotient = with_mistake(resistance / required, resistance * required, Message("mistakes.safety_inverted"))
    allowed = working.step("P_adm", quotient, FORCE)
    if force is None:
        return
    options = [
        Option("safe", Message("buckling.yes"), f"step({force.id}) <= step(P_adm)"),
        Option("unsafe", Message("buckling.no"), f"step({force.id}) > step(P_adm)"),
    ]
    offer_choice(working, "safety", Message("buckling.is_safe"), options)
    is_safe = working.float_value(force) <= working.float_value(allowed)
    working.note(Message("buckling.safe" if is_safe else "buckling.unsafe"))


def _given(working: WorkedSolution, problem: Problem, option: str, symbol: str, dimension: Dimension) -> StepValue:
    value = problem.scope.number(problem.options[option], dimension)
    if float(value) <= 0:
        raise problem.options[option].fault(Message("structures.not_positive"))
    return working.given(symbol, value, dimension, unit=problem.stress_unit if dimension == STRESS else None)
