"""What imposed strains add to a movement, and the whole of Mohr's integral where nothing else acts."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import DIMENSIONS, REACTION_DIRECTIONS
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.integral.at_supports import settlement_work_in_numbers
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.methods.virtual_work.integral.on_strains import UnitState, strain_formula, strain_work
from grader.methods.virtual_work.integral.shares import Shares


def unit_state_of(movement: AskedMovement, forces: InternalForces) -> UnitState:
    primes = movement.primes
    return UnitState(forces, movement.naming, f"n{primes}", f"m{primes}", f"A{primes}_{{}}")


def write_added_by_strains(
    working: WorkedSolution, problem: Problem, movement: AskedMovement, forces: InternalForces
) -> Term:
    """Write what the imposed strains add to the movement that the loads cause, if there are any."""
    if not problem.strains:
        return ZERO
    unit = unit_state_of(movement, forces)
    symbol = f"Delta{movement.primes}^imp"
    working.note(Message("strains.added_work", formula=strain_formula(problem, unit, symbol)))
    work = strain_work(working, problem, unit)
    if work.is_zero:
        return ZERO
    return working.step(symbol, work, movement.dimension, unit=movement.shown_in(problem))


def write_no_forces(working: WorkedSolution, problem: Problem) -> None:
    """Write the stage that says why a determinate structure has no forces, with each one that is asked."""
    working.heading(Message("strains.no_forces"))
    working.note(Message("strains.free_to_deform"))
    for query in problem.asked:
        kind = query.function
        if kind in (*REACTION_DIRECTIONS, "N", "V", "M") and query not in working.answering:
            symbol = REAL.reaction(kind, query.where) if kind in REACTION_DIRECTIONS else f"{kind}_{query.where}"
            working.step(symbol, ZERO, DIMENSIONS[kind], query=query)


def write_movement_by_strains(
    working: WorkedSolution, problem: Problem, movement: AskedMovement, shares: Shares
) -> None:
    """Write the stage of a movement that no load causes."""
    unit = unit_state_of(movement, shares.second)
    working.heading(Message("strains.mohr", symbol=movement.symbol))
    working.note(Message("strains.mohr_intro", formula=strain_formula(problem, unit, movement.along_symbol())))
    work = strain_work(working, problem, unit)
    at_settlements = settlement_work_in_numbers(shares)
    if not at_settlements.is_zero:
        working.note(Message("displacements.settlements"))
    movement.conclude(working, problem, movement.write_along_load(working, problem, work - at_settlements))
