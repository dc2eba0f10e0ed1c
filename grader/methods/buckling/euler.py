"""Euler's load: of one straight column, or of the pin-ended bars of a determinate structure."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.buckling.bars import buckle_bars
from grader.methods.buckling.column import buckle_column
from grader.methods.buckling.ends import straight_column
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution

OPTIONS = ("yield", "safety", "planes", "out_of_plane")


def euler(working: WorkedSolution, problem: Problem) -> None:
    """Write the critical load, and then what the data allow of slenderness, stress, validity and safety."""
    if not problem.frame.is_stable:
        raise Unsuitable(Message("buckling.needs_column"))
    if any(missing.stiffness == "EI" for missing in problem.missing_stiffnesses):
        raise Unsuitable(Message("buckling.needs_rigidity"))
    if (column := straight_column(problem)) is not None:
        buckle_column(working, problem, column)
    else:
        buckle_bars(working, problem)
