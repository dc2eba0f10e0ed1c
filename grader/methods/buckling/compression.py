"""The compression in a straight column."""

from __future__ import annotations

from grader.mechanics import NodeLoad, Warming
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.buckling.ends import Column
from grader.methods.buckling.strut import Strut
from grader.methods.core.expressions import StepValue, Term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import EXPANSION, FORCE


def write_compression(working: WorkedSolution, problem: Problem, column: Column, strut: Strut) -> StepValue:
    """Write the compression as a size, and any axial force that is asked."""
    solution, members = problem.frame.solution, problem.structure.members
    solved = -solution.at("N", next(iter(members)), 0)
    pieces = [piece for name in members for piece in solution.diagram("N", name).pieces]
    if any(any(piece.coefficients[1:]) or difference(-piece.coefficients[0], solved) for piece in pieces):
        raise Unsuitable(Message("buckling.needs_uniform_force"))
    if float(solved) <= 0:
        raise Unsuitable(Message("buckling.no_compression"))
    force = _by_hand(working, problem, column, strut)
    if difference(working.value(force), solved):
        raise Unsuitable(Message("buckling.needs_axial_force"))
    step = working.step("N_c", force, FORCE, remark=Message("buckling.compression"))
    for query in problem.asked:
        if query.function == "N" and query not in working.answering:
            working.step(f"N_{query.where}", -step, FORCE, query=query)
    return step


def _by_hand(working: WorkedSolution, problem: Problem, column: Column, strut: Strut) -> Term:
    """Return what an earlier method has found, or the thrust of a warmed column, or else the force on its head."""
    for query, step_id in working.answering.items():
        if query.function == "N":
            return -working.value_of(step_id)
    first = problem.frame.loads[0]
    if isinstance(first, Warming) and strut.E is not None and strut.A is not None:
        working.note(Message("buckling.warmed"))
        return strut.E * strut.A * working.given("alpha", first.alpha, EXPANSION) * problem.load(working, 0, "dT")
    return total(
        -problem.load(working, index, component) * share
        for index, load in problem.basic_loads.items()
        if isinstance(load, NodeLoad) and load.node == column.head
        for component, share in (("Fx", column.axis.cos), ("Fy", column.axis.sin))
        if share
    )
