"""A convoy's axles as data of a solution."""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import Num
from grader.methods.core.expressions import Term
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE


class NumberedAxle(NamedTuple):
    """The axles are numbered from 1, from the left of the convoy's figure. `behind` is measured from the first."""

    number: int
    behind: Num
    P: Term


def given_axles(working: WorkedSolution, problem: Problem) -> list[NumberedAxle]:
    """Return the convoy's axles in order, each with a datum for its load. There may be none."""
    convoy = problem.frame.convoy
    axles = sorted(convoy.axles if convoy else (), key=lambda axle: float(axle.behind))
    numbered = []
    for number, axle in enumerate(axles, 1):
        P = working.given(f"P_{number}", problem.one * axle.load, FORCE)
        numbered.append(NumberedAxle(number, problem.one * (axle.behind - axles[0].behind), P))
    return numbered
