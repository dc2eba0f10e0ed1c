"""The buckling of a solved load case. NumPy is loaded only when it is asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from grader.mechanics.arithmetic import one_like
from grader.mechanics.exact.number import Exact
from grader.mechanics.model import Num, Structure
from grader.mechanics.piecewise import Piece, Piecewise
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.solver.solution import Solution

if TYPE_CHECKING:
    from grader.mechanics.buckling.eigenvalue import Buckling


def buckle(analysis: Analysis, solution: Solution) -> Buckling:
    """Return the least buckling factor with its shape, on floats."""
    from grader.mechanics.buckling.eigenvalue import least_buckling

    return least_buckling(analysis, _axial_forces(solution))


def buckle_under(structure: Structure, forces: Mapping[str, Num]) -> Buckling:
    """Return the buckling under a uniform N in each member. Letters are given their typical values."""
    from grader.mechanics.buckling.closed_form import at_sample
    from grader.mechanics.buckling.eigenvalue import least_buckling

    one = one_like(x for x, _ in structure.nodes.values())
    analysis = Analysis(at_sample(structure, one.letters.samples.typical()) if isinstance(one, Exact) else structure)
    diagrams = {
        name: Piecewise((Piece(0.0, axis.length, (float(forces[name]),)),)) for name, axis in analysis.axes.items()
    }
    return least_buckling(analysis, diagrams)


def buckling_factor(analysis: Analysis, solution: Solution) -> Num:
    """Return the least positive multiple of a solution's axial forces at which the structure buckles in its plane."""
    if not isinstance(analysis.one, Exact):
        return buckle(analysis, solution).factor
    from grader.mechanics.buckling.closed_form import factor_in_letters

    return factor_in_letters(analysis, _axial_forces(solution), analysis.one.letters)


def _axial_forces(solution: Solution) -> dict[str, Piecewise]:
    return {name: solution.diagram("N", name) for name in solution.structure.members}
