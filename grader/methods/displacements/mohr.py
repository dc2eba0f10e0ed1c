"""Mohr's integral: a unit load where the movement is asked, and the work of its internal forces."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from grader.mechanics import Solution
from grader.messages import Message
from grader.methods.core.condensing import reduce_figures
from grader.methods.core.deferred import defer
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.virtual_work.asked_movements import AskedMovement, asked_movements
from grader.methods.virtual_work.determinate import by_statics, require_determinate
from grader.methods.virtual_work.diagrams import show_bar_forces, show_deflection, show_moments
from grader.methods.virtual_work.integral.internal_forces import InternalForces, kinds_worth_writing
from grader.methods.virtual_work.integral.segments import SYMBOLS, Segment, beam_segments
from grader.methods.virtual_work.integral.shares import split_into_shares
from grader.methods.virtual_work.integral.sums import general_formula
from grader.methods.virtual_work.load_cases import formula_on
from grader.methods.virtual_work.movement_stage import write_movement_by_powers
from grader.methods.virtual_work.real_forces import state_bar_forces, write_real_forces
from grader.methods.virtual_work.strained_movement import write_movement_by_strains, write_no_forces
from grader.methods.virtual_work.unit_case import write_unit_case


def mohr(working: WorkedSolution, problem: Problem) -> None:
    """Find each movement that is asked, by integrating the real forces times those of its unit load."""
    movements = asked_movements(problem)
    require_determinate(problem)
    if problem.has_only_strains:
        under_strains_alone(working, problem, movements)
        return
    solution = by_statics(problem, problem.frame.loads)
    unit_solutions = [by_statics(problem, [movement.unit_load(problem)]) for movement in movements]
    segments = beam_segments(problem, [solution, *unit_solutions])
    real = write_real_forces(working, problem, solution, segments)
    for movement, unit_solution in zip(movements, unit_solutions, strict=True):
        write_unit_state(working, problem, movement, unit_solution, segments)
        bar_forces = state_bar_forces(working, problem, unit_solution, movement.naming)
        shares = split_into_shares(problem, real, InternalForces(unit_solution, segments, bar_forces), segments)
        for_bars = f"N·n{movement.primes}·L/EA"
        formula = general_formula([shares], partial(_integrand, movement), for_bars=for_bars)
        if problem.strains:
            formula += f" + Delta{movement.primes}^imp"
        working.heading(Message("displacements.mohr", symbol=movement.symbol))
        working.note(Message("displacements.mohr_intro", formula=f"`{movement.along_symbol()} = {formula}`"))
        write_movement_by_powers(working, problem, movement, shares)
    show_deflection(working, problem)


def under_strains_alone(working: WorkedSolution, problem: Problem, movements: Sequence[AskedMovement]) -> None:
    """Find the movements of a determinate structure that carries no force, and so needs no stiffness."""
    unit_solutions = [by_statics(problem, [movement.unit_load(problem)]) for movement in movements]
    if any(solution.grid is not None for solution in unit_solutions):
        raise Unsuitable(Message("displacements.plane_bending_only"))
    unstressed = InternalForces(by_statics(problem, ()))
    write_no_forces(working, problem)
    for movement, unit_solution in zip(movements, unit_solutions, strict=True):
        segments = beam_segments(problem, [unit_solution])
        strained = {load.member for load in problem.strains.values()}
        needed = [_with_axial_force(each) for each in segments if each.member in strained]
        write_unit_state(working, problem, movement, unit_solution, needed)
        bar_forces = state_bar_forces(working, problem, unit_solution, movement.naming)
        shares = split_into_shares(problem, unstressed, InternalForces(unit_solution, segments, bar_forces), segments)
        write_movement_by_strains(working, problem, movement, shares)
    show_deflection(working, problem)


def _with_axial_force(segment: Segment) -> Segment:
    """Return the segment with the forces that work on a strain. N does, even in a member that has no EA."""
    return segment._replace(kinds=("M", "N"))


def _integrand(movement: AskedMovement, force: str, stiffness: str) -> str:
    return f"{force}·{_under_unit_load(movement, force)}/{stiffness}"


def _under_unit_load(movement: AskedMovement, force: str) -> str:
    """Return the symbol of a force under a movement's unit load: m for M, and then m′."""
    letter, underscore, subscript = force.lower().partition("_")
    return letter + movement.primes + underscore + subscript


def write_unit_state(
    working: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    solution: Solution,
    segments: Sequence[Segment] = (),
    write_ordinates: Callable[[WorkedSolution, Sequence[MemberCut]], None] | None = None,
) -> None:
    """Write the stage of a unit load: its reactions, its bar forces, its forces on these segments, and its figures.

    A method that multiplies diagrams gives no segments, and writes the ordinates that it needs from the cuts.
    """

    def write_forces(full: WorkedSolution) -> None:
        cuts = write_unit_case(full, problem, movement, solution)
        forces = InternalForces(solution, segments)
        for segment in segments:
            full.note(segment.words(problem))
            for kind in kinds_worth_writing(segment, forces):
                formula = formula_on(segment, kind, cuts, forces)
                name = f"{_under_unit_load(movement, SYMBOLS[kind])}(x)"
                full.function(name, formula, forces.polynomial(segment, kind).in_x(), kind)
        if write_ordinates is not None:
            write_ordinates(full, cuts)

    working.heading(Message("displacements.unit_state", symbol=movement.symbol))
    code = "displacements.next_unit_state" if movement.primes else "displacements.unit_state_intro"
    working.note(Message(code, action=movement.load_words(problem)))
    working.set_up_figure(movement.figure(problem, "1"))
    defer(working, write_forces)
    show_moments(working, problem, solution, f"{movement.moment_in_figures}(x)")
    show_bar_forces(working, problem, solution, f"n{'′' * len(movement.primes)}")
    reduce_figures(working)
