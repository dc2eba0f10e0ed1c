"""The buckling of a solved load case. NumPy is loaded only when it is asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from grader.mechanics.exact.number import Exact
from grader.mechanics.model import Num
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.solver.solution import Solution

if TYPE_CHECKING:
    from grader.mechanics.buckling.eigenvalue import Buckling


def buckle(analysis: Analysis, solution: Solution) -> Buckling:
    """Return the least buckling factor with its shape, on floats."""
    from grader.mechanics.buckling.eigenvalue import least_buckling

    return least_buckling(analysis, _axial_forces(solution))


def buckling_factor(analysis: Analysis, solution: Solution) -> Num:
    """Return the least positive multiple of a solution's axial forces at which the structure buckles in its plane."""
    if not isinstance(analysis.one, Exact):
        return buckle(analysis, solution).factor
    from grader.mechanics.buckling.closed_form import factor_in_letters

    return factor_in_letters(analysis, _axial_forces(solution), analysis.one.letters)


def _axial_forces(solution: Solution) -> dict[str, Piecewise]:
    return {name: solution.diagram("N", name) for name in solution.structure.members}
