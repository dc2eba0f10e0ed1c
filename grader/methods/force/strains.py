"""What changes of temperature and misfits add to each Δi0."""

from __future__ import annotations

from collections.abc import Mapping

from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.force.states import state_dimensions
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.methods.virtual_work.integral.on_strains import UnitState, strain_formula, strain_work
from grader.notation.dimension import MOMENT, NUMBER


def write_strain_terms(working: WorkedSolution, problem: Problem, from_loads: Mapping[int, Term]) -> dict[int, Term]:
    """Write the stage that finds each Δi0, given the part of it that any loads cause."""
    working.heading(Message("strains.in_released"))
    per = state_dimensions(problem)
    totals: dict[int, Term] = {}
    for i, state in enumerate(problem.frame.force_method.states[1:], 1):
        unit = UnitState(InternalForces(state), Naming.of_state(i, per[i]), f"N_{i}", f"M_{i}", f"A_{{}}^{i}")
        symbol, dimension = f"Delta_{i}0", MOMENT / per[i]
        shown_in = "rad" if dimension == NUMBER else problem.movement_unit
        own_symbol = f"{symbol}^imp" if from_loads else symbol
        formula = strain_formula(problem, unit, own_symbol)
        working.note(Message("strains.gap_along", number=i, formula=formula))
        work = strain_work(working, problem, unit)
        if from_loads:
            work = working.step(own_symbol, work, dimension, unit=shown_in)
        whole = from_loads.get(i, ZERO) + work
        totals[i] = working.step(symbol, whole, dimension, query=Query("Delta", i), unit=shown_in)
    return totals
