"""The elongation that a member would take under no force: from a change of temperature, or from a misfit."""

from __future__ import annotations

from grader.mechanics import Load, Misfit, Warming
from grader.messages import Message
from grader.methods.axial.member_data import MemberData
from grader.methods.core.expressions import ZERO, Term, measure
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import LENGTH

STRAIN_LOADS = (Warming, Misfit)


def only_lengthens(load: Load) -> bool:
    return isinstance(load, STRAIN_LOADS)


def write_free_elongation(working: WorkedSolution, problem: Problem, data: MemberData, member: str) -> Term:
    """Write the member's free elongation and return it, or return zero if it has none."""
    free, causes = ZERO, set()
    for index, load in enumerate(problem.frame.loads):
        if isinstance(load, Warming) and load.member == member:
            length = measure(problem.frame.axes[member].length)
            free += data.expansion(member) * problem.load(working, index, "dT") * length
            causes.add("warming")
        elif isinstance(load, Misfit) and load.member == member:
            free += problem.load(working, index, "misfit")
            causes.add("misfit")
    if free.is_zero:
        return ZERO
    remark = Message(f"axial.free_{causes.pop()}" if len(causes) == 1 else "axial.free_both", member=member)
    return working.step(f"ΔL_{member}^0", free, LENGTH, unit=problem.movement_unit, remark=remark)
