"""Presents the work of a unit state's forces on the imposed strains: Σ n·ΔL + Σ κ·∫ m dx."""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import Num, Piecewise
from grader.mechanics.arithmetic import cleaned, difference
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, described, measure, term, with_mistake
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.free_strains import (
    curved_members,
    free_curvature,
    free_elongation,
    lengthened_members,
)
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.notation.dimension import LENGTH


class UnitState(NamedTuple):
    """The forces under a unit action, with their naming, and the symbols `n` and `m` that they have in formulas."""

    forces: InternalForces
    naming: Naming
    n: str
    m: str
    area: str  # This is the pattern of the symbol for the area of a member's diagram of m.


def strain_formula(problem: Problem, unit: UnitState, symbol: str) -> Message | str:
    """Return the formula that gives `symbol` as the work, with only the terms that this state has."""
    parts = [f"Σ {unit.n}·ΔL"] if _stretched(problem, unit) else []
    if _bent(problem, unit):
        parts.append(f"Σ κ·∫ {unit.m}·dx")
    formula = f"`{symbol} = {' + '.join(parts) or 0}`"
    return Message("strains.in_tension", formula=formula) if _stretched(problem, unit) else formula


def strain_work(working: WorkedSolution, problem: Problem, unit: UnitState) -> Term:
    """Write the free deformations that the state works on, and its forces in those members. Return the work."""
    stretched, bent = _stretched(problem, unit), _bent(problem, unit)
    elongations = {member: free_elongation(working, problem, member) for member in stretched}
    curvatures = {member: free_curvature(working, problem, member) for member in bent}
    if idle := [member for member in lengthened_members(problem) if member not in stretched]:
        working.note(Message("strains.no_axial_work", members=idle, n=unit.n))
    if idle := [member for member in curved_members(problem) if member not in bent]:
        working.note(Message("strains.no_bending_work", members=idle, m=unit.m))
    work = ZERO
    for member, elongation in elongations.items():
        share = _axial_force(working, problem, unit, member) * elongation
        if member in curvatures:
            share = with_mistake(share, ZERO, Message("mistakes.curvature_alone"))
        work += described(share, Message("strains.share_of_elongation", member=member))
    for member, curvature in curvatures.items():
        share = curvature * _write_area(working, unit, member)
        if member in elongations:
            share = with_mistake(share, ZERO, Message("mistakes.elongation_alone"))
        work += described(share, Message("strains.share_of_curvature", member=member))
    return work


def _stretched(problem: Problem, unit: UnitState) -> list[str]:
    return [member for member in lengthened_members(problem) if _area(unit.forces.solution.diagram("N", member))]


def _bent(problem: Problem, unit: UnitState) -> list[str]:
    return [member for member in curved_members(problem) if _area(unit.forces.solution.diagram("M", member))]


def _area(diagram: Piecewise) -> Num:
    return cleaned(diagram.area(), 10 * diagram.noise * float(diagram.length))


def _axial_force(working: WorkedSolution, problem: Problem, unit: UnitState, member: str) -> Term:
    """Return the step for n in a member. Where the unit force stands on the member itself, n is its mean."""
    symbol = unit.naming.bar(member)
    if symbol in working.steps:
        return working.value_of(symbol)
    diagram = unit.forces.solution.diagram("N", member)
    mean = diagram.area() / diagram.length
    remark = Message("strains.mean_force_in" if difference(mean, diagram.at(0)) else "strains.force_in", member=member)
    return working.step(symbol, mean, unit.naming.dimension("N"), kind="N", remark=remark)


def _write_area(working: WorkedSolution, unit: UnitState, member: str) -> Term:
    """Write ∫ m dx over a member. A unit state's diagram is straight between its breaks."""
    diagram = unit.forces.solution.diagram("M", member)
    area = ZERO
    for piece in diagram.pieces:
        first, last = (cleaned(piece.at(s), diagram.noise) for s in (piece.start, piece.end))
        length = measure(piece.end - piece.start)
        if not difference(first, last):
            area += measure(first) * length
        elif first and last:
            area += (measure(first) + measure(last)) / 2 * length
        else:
            rectangle = measure(first or last) * length
            area += with_mistake(rectangle / term(2), rectangle, Message("mistakes.area_as_rectangle"))
    remark = Message("strains.area_on", member=member, m=unit.m)
    return working.step(unit.area.format(member), area, unit.naming.dimension("M") * LENGTH, remark=remark)
