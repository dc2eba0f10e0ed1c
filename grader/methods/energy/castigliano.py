"""Castigliano's theorem: a movement is ∂U/∂P, with a dummy load where no load of its own acts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from grader.mechanics.solver.solution import REACTIONS
from grader.messages import Message
from grader.methods.core.blocks import Equations, Note, Step
from grader.methods.core.condensing import reduce_figures
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, StepValue, Variable
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.energy.strain_energy import energy_formula
from grader.methods.equilibrium.reactions import reactions
from grader.methods.virtual_work.asked_movements import AskedMovement, asked_movements
from grader.methods.virtual_work.determinate import by_statics, load_groups, require_determinate
from grader.methods.virtual_work.diagrams import show_bar_forces, show_deflection, show_moments, show_real_moments
from grader.methods.virtual_work.integral.internal_forces import InternalForces, kinds_worth_writing
from grader.methods.virtual_work.integral.mistakes import Scaling
from grader.methods.virtual_work.integral.segments import (
    SYMBOLS,
    Segment,
    beam_segments,
    remember_segments,
    written_before,
)
from grader.methods.virtual_work.integral.shares import Shares, split_into_shares
from grader.methods.virtual_work.integral.sums import general_formula
from grader.methods.virtual_work.kept_side import keep_one_side, leave_out_unused_resultants, times_load
from grader.methods.virtual_work.load_cases import cuts_under_loads, formula_on
from grader.methods.virtual_work.movement_stage import write_movement_by_powers
from grader.methods.virtual_work.real_forces import ForceFormulas, state_bar_forces, write_real_bar_forces
from grader.methods.virtual_work.unit_case import write_unit_case
from grader.notation.greek import with_sign

# Differentiating the square gives a 2, which cancels the ½ of the energy. A student may have only one of them.
_WRONG_HALVES = (Scaling(Message("mistakes.half_lost"), 2), Scaling(Message("mistakes.half_kept"), 1 / 2))


class _VariableLoad(NamedTuple):
    """The load by which the energy is differentiated, and the movement that is asked, in that load's sense."""

    movement: AskedMovement
    letter: str
    is_dummy: bool


def castigliano(working: WorkedSolution, problem: Problem) -> None:
    """Find each movement that is asked, by differentiating the strain energy."""
    movements = asked_movements(problem)
    require_determinate(problem)
    solution = by_statics(problem, problem.frame.loads)
    if len(problem.structure.supports) > 1 or any(query.function in REACTIONS for query in problem.asked):
        reactions(working, problem)  # A cantilever is cut from its free end, and needs none.
    bar_forces = write_real_bar_forces(working, problem, solution)
    for asked in movements:
        load = _write_variable_load(working, problem, asked)
        movement = load.movement
        # The forces are linear in the load, so their derivatives are the forces under a unit of it.
        per_unit = by_statics(problem, [movement.unit_load(problem)])
        segments = beam_segments(problem, [solution, per_unit])
        real = InternalForces(solution, segments, bar_forces)
        derivatives = InternalForces(per_unit, segments, state_bar_forces(working, problem, per_unit, movement.naming))
        shares = split_into_shares(problem, real, derivatives, segments)
        are_written = all(written_before(working, segment) for segment in segments)
        remember_segments(working, segments)
        defer(working, partial(_write_forces, problem, segments, load, shares, are_written and not load.is_dummy))
        show_real_moments(working, problem, solution)
        show_moments(working, problem, per_unit, f"∂M/∂{with_sign(load.letter)}")
        show_bar_forces(working, problem, per_unit, f"∂N/∂{with_sign(load.letter)}")
        reduce_figures(working)

        _introduce_derivative(working, load, split_into_shares(problem, real, real, segments), shares)
        write_movement_by_powers(working, problem, movement, shares, f"∂N/∂{load.letter}", _WRONG_HALVES)
    show_deflection(working, problem)


def _write_variable_load(working: WorkedSolution, problem: Problem, movement: AskedMovement) -> _VariableLoad:
    """Take a load that works on this movement and whose letter stands nowhere else, or else add a dummy load."""
    working.heading(Message("energy.variable_load", symbol=movement.symbol))
    groups = load_groups(working, problem)
    for sense in (1, -1):
        in_this_sense = movement._replace(sense=sense)
        for size, loads in groups:
            if isinstance(size, StepValue) and loads == [in_this_sense.unit_load(problem)]:
                working.note(Message("energy.own_load", letter=size.symbol))
                return _VariableLoad(in_this_sense, size.symbol, is_dummy=False)
    letter = "Gamma" if movement.is_rotation else "Phi"
    working.note(Message("energy.dummy_load", action=movement.load_words(problem), letter=letter))
    working.set_up_figure(movement.figure(problem, with_sign(letter), with_real_loads=True))
    return _VariableLoad(movement, letter, is_dummy=True)


def _introduce_derivative(working: WorkedSolution, load: _VariableLoad, energy: Shares, derivative: Shares) -> None:
    P = load.letter
    formula = general_formula([derivative], lambda M, EI: f"({M}/{EI})·(∂{M}/∂{P})", for_bars=f"N·(∂N/∂{P})·L/EA")
    formula = f"`{load.movement.along_symbol()} = ∂U/∂{P} = {formula}`"
    working.heading(Message("energy.castigliano", symbol=load.movement.symbol))
    if load.movement.primes:
        working.note(Message("energy.castigliano_again", formula=formula))
    else:
        working.note(Message("energy.castigliano_intro", energy=energy_formula(energy), formula=formula))
    if load.is_dummy:
        working.note(Message("energy.dummy_is_nil", letter=P))


def _write_forces(
    problem: Problem,
    segments: Sequence[Segment],
    load: _VariableLoad,
    shares: Shares,
    derivatives_only: bool,
    working: WorkedSolution,
) -> None:
    """Write each force as a function of x and of the variable load, unless that is done, and then its derivative."""
    real, derivatives = InternalForces(shares.first.solution), InternalForces(shares.second.solution)
    start = len(working.blocks)
    unit_cuts = write_unit_case(working, problem, load.movement, derivatives.solution)
    written = working.blocks[start:]
    has_symbols = any(isinstance(block, Equations | Step) for block in written)
    if segments and not has_symbols and len(problem.structure.supports) == 1:
        del working.blocks[start:]  # A cantilever's forces are written in the load, and are differentiated at sight.
    elif written:
        code = "energy.linear" if has_symbols else "energy.linear_in_short"
        if has_symbols and load.movement.primes:
            code = "energy.linear_again"
        working.blocks.insert(start, Note(Message(code, letter=load.letter)))
    if not segments:
        return
    working.note(Message("energy.derivatives_only" if derivatives_only else "energy.laws_intro", letter=load.letter))
    real_cuts = cuts_under_loads(working, problem, real.solution)
    dummy = Variable(load.letter) if load.is_dummy else ZERO
    for each in segments:
        segment = written_before(working, each) or each
        (real_cut, unit_cut), words = keep_one_side(problem, segment, [real_cuts, unit_cuts])
        formulas = ForceFormulas(working, problem, real_cut)
        working.note(segment.words(problem) if derivatives_only else words)
        for kind in kinds_worth_writing(segment, real, derivatives):
            derivative = formula_on(segment, kind, unit_cut, derivatives)
            derivative_in_numbers = derivatives.polynomial(segment, kind).in_x()
            if not derivatives_only:
                force = formulas.on(segment, kind).in_x() + times_load(dummy, derivative)
                force_in_numbers = real.polynomial(segment, kind).in_x() + times_load(dummy, derivative_in_numbers)
                working.function(f"{SYMBOLS[kind]}(x)", force, force_in_numbers, kind)
            working.function(f"∂{SYMBOLS[kind]}/∂{load.letter}", derivative, derivative_in_numbers, kind)
    leave_out_unused_resultants(working, start)
