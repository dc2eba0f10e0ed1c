"""Castigliano's theorem: a movement is ∂U/∂P, with a dummy load where no load of its own acts."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import Solution
from grader.mechanics.solution import REACTIONS
from grader.messages import Message
from grader.methods.displacements.forces import (
    Forces,
    laws_in_loads,
    laws_of,
    real_bars,
    show_bars,
    tabulated_bars,
    worth_writing,
)
from grader.methods.displacements.laws import SYMBOLS, Stretch, in_x, stretches
from grader.methods.displacements.shares import counted, summed, write_shares
from grader.methods.displacements.states import Source, Target, by_statics, require_determinate, sources, targets
from grader.methods.energy.strain_energy import energy_formula
from grader.methods.problem import Problem
from grader.methods.reactions import reactions
from grader.methods.sheet import Sheet, variable
from grader.methods.terms import ZERO
from grader.notation.dimension import LENGTH
from grader.notation.greek import with_sign


def castigliano(sheet: Sheet, problem: Problem) -> None:
    asked = targets(problem)
    require_determinate(problem)
    solution = by_statics(problem, problem.frame.loads)
    if len(problem.frame.structure.supports) > 1 or any(query.function in REACTIONS for query in problem.asked):
        reactions(sheet, problem)  # A cantilever is cut from its free end, and needs none.
    bars = real_bars(sheet, problem, solution)
    for wanted in asked:
        sheet.heading(Message("energy.variable_load", symbol=wanted.symbol))
        loads = sources(sheet, problem)
        target, own = _own_load(problem, wanted, loads)
        case = by_statics(problem, [target.load(problem)])
        letter = own or ("Gamma" if target.is_rotation else "Phi")
        if own:
            sheet.note(Message("energy.own_load", letter=letter))
        else:
            sheet.note(Message("energy.dummy_load", action=target.words(problem), letter=letter))
            sheet.figure(target.figure(problem, "Γ" if target.is_rotation else "Φ", loaded=True))
        pieces = stretches(problem, [solution, case])
        real = Forces(solution, laws_of(pieces, solution), bars)
        derived = _derivatives(sheet, problem, target, case, pieces, letter)
        if pieces:
            sheet.note(Message("energy.laws_intro", letter=letter))
            _write_laws(sheet, problem, pieces, loads, real, derived, letter, dummy=not own)
        sheet.heading(Message("energy.castigliano", symbol=target.symbol))
        formula = _formula(pieces, real, derived, letter)
        sheet.note(Message("energy.castigliano_intro", energy=energy_formula(pieces, real), formula=formula))
        if not own:
            sheet.note(Message("energy.dummy_is_nil", letter=letter))
        write_shares(sheet, problem, pieces, real, derived, target, f"(∂N/∂{letter})")


def _own_load(problem: Problem, target: Target, loads: Sequence[Source]) -> tuple[Target, str | None]:
    """The letter of the load that works on this movement and stands nowhere else, and the target in its sense."""
    for sense in (1, -1):
        turned = target._replace(sense=sense)
        for size, parts in loads:
            if size.operator == "name" and parts == [turned.load(problem)]:
                return turned, size.name
    return target, None


def _derivatives(
    sheet: Sheet, problem: Problem, target: Target, case: Solution, pieces: Sequence[Stretch], letter: str
) -> Forces:
    bars = tabulated_bars(sheet, problem, case, f"n{target.primes}_{{}}", target.dimension / LENGTH)
    if bars:
        sheet.note(Message("energy.bars_intro", letter=letter))
        show_bars(sheet, problem, case, f"∂N/∂{with_sign(letter)}")
    return Forces(case, laws_of(pieces, case), bars)


def _write_laws(
    sheet: Sheet,
    problem: Problem,
    pieces: Sequence[Stretch],
    loads: Sequence[Source],
    real: Forces,
    derived: Forces,
    letter: str,
    *,
    dummy: bool,
) -> None:
    written = laws_in_loads(sheet, pieces, [(size, by_statics(problem, parts)) for size, parts in loads])
    for piece in pieces:
        sheet.note(piece.words(problem))
        for kind in worth_writing(piece, real.laws, derived.laws):
            key, symbol = (piece.name, kind), SYMBOLS[kind]
            slope = in_x(derived.laws[key])
            added = variable(letter) * slope if dummy else ZERO
            sheet.function(f"{symbol}(x)", in_x(written[key]) + added, in_x(real.laws[key]) + added, kind)
            sheet.function(f"∂{symbol}/∂{letter}", slope, kind=kind)


def _formula(pieces: Sequence[Stretch], real: Forces, derived: Forces, letter: str) -> str:
    terms = [
        f"({SYMBOLS[kind]}/{figure})·(∂{SYMBOLS[kind]}/∂{letter})" for kind, figure in counted(pieces, real, derived)
    ]
    return f"`Delta = ∂U/∂{letter} = " + summed(terms, f"N·(∂N/∂{letter})·L/EA" if real.bars else "") + "`"
