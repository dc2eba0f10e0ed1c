"""Mohr's integral: a unit action where the movement is asked, and the work of its internal forces."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import Solution
from grader.mechanics.solution import REACTIONS
from grader.messages import Message
from grader.methods.displacements.forces import Forces, laws_of, real_forces, show_bars, tabulated_bars, worth_writing
from grader.methods.displacements.laws import SYMBOLS, Stretch, in_x, stretches
from grader.methods.displacements.shares import counted, summed, write_shares
from grader.methods.displacements.states import Target, by_statics, require_determinate, show_moments, targets
from grader.methods.problem import Problem
from grader.methods.sheet import Sheet
from grader.notation.dimension import FORCE, LENGTH, MOMENT


def mohr(sheet: Sheet, problem: Problem) -> None:
    asked = targets(problem)
    require_determinate(problem)
    solution = by_statics(problem, problem.frame.loads)
    units = [by_statics(problem, [target.load(problem)]) for target in asked]
    pieces = stretches(problem, [solution, *units])
    real = real_forces(sheet, problem, solution, pieces)
    for target, case in zip(asked, units, strict=True):
        unit_state(sheet, problem, target, case)
        unit = _unit_forces(sheet, problem, target, case, pieces)
        sheet.heading(Message("displacements.mohr", symbol=target.symbol))
        sheet.note(Message("displacements.mohr_intro", formula=_formula(pieces, real, unit)))
        write_shares(sheet, problem, pieces, real, unit, target, "n")


def unit_state(sheet: Sheet, problem: Problem, target: Target, case: Solution) -> None:
    """Starts the stage of the unit action, with its figures and its reactions."""
    sheet.heading(Message("displacements.unit_state", symbol=target.symbol))
    sheet.note(Message("displacements.unit_state_intro", action=target.words(problem)))
    sheet.figure(target.figure(problem, "1"))
    supports = problem.frame.structure.supports
    if len(supports) > 1:
        found = [
            sheet.step(
                f"m{target.primes}_R{node}" if kind == "Rm" else f"r{target.primes}_{node}{way}",
                value,
                (MOMENT if kind == "Rm" else FORCE) * target.dimension / MOMENT,
                kind=kind,
                role="quiet",
            )
            for node in supports
            for kind, way in REACTIONS.items()
            if (value := case.reaction(node, way))
        ]
        sheet.note(Message("displacements.unit_reactions"))
        sheet.table(["`" + step.name.replace("'", "") + "`" for step in found], [found])
    show_moments(sheet, problem, case, "m(x)")
    show_bars(sheet, problem, case, "n")


def _unit_forces(sheet: Sheet, problem: Problem, target: Target, case: Solution, pieces: Sequence[Stretch]) -> Forces:
    laws = laws_of(pieces, case)
    for piece in pieces:
        sheet.note(piece.words(problem))
        for kind in worth_writing(piece, laws):
            sheet.function(f"{SYMBOLS[kind].lower()}(x)", in_x(laws[piece.name, kind]), kind=kind)
    bars = tabulated_bars(sheet, problem, case, f"n{target.primes}_{{}}", target.dimension / LENGTH)
    if bars:
        sheet.note(Message("displacements.unit_bars"))
    return Forces(case, laws, bars)


def _formula(pieces: Sequence[Stretch], real: Forces, unit: Forces) -> str:
    terms = [f"{SYMBOLS[kind]}·{SYMBOLS[kind].lower()}/{figure}" for kind, figure in counted(pieces, real, unit)]
    return "`Delta = " + summed(terms, "N·n·L/EA" if real.bars else "") + "`"
