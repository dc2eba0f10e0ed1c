"""The forces that follow from the redundants, once Menabrea's theorem has given them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.mechanics import Force
from grader.mechanics.arithmetic import difference, order
from grader.messages import Message
from grader.methods.core.deferred import defer, print_formula, print_with
from grader.methods.core.expressions import StepValue, Term, term, total
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import DIMENSIONS, REACTION_DIRECTIONS
from grader.methods.force.superposition import superposed
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.methods.virtual_work.integral.ordinates import place_of_peak, write_peak
from grader.methods.virtual_work.integral.segments import Segment


def write_asked_forces(
    working: WorkedSolution,
    problem: Problem,
    segments: Sequence[Segment],
    states: Sequence[InternalForces],
    X: Sequence[Term],
) -> None:
    """Write each reaction or internal force that is asked, from its value in each state."""
    asked = {}
    for query in problem.asked:
        if force := _force_asked_by(query):
            asked[query] = force
    if asked:
        working.heading(Message("energy.other_forces"))
        working.note(Message("energy.other_forces_intro", count=len(X)))
    for query, force in asked.items():
        whole = superposed((_force_in(state, force) for state in states), X)
        step = working.step(_symbol_of(problem, force), whole, DIMENSIONS[force.kind], query=query)
        defer(working, partial(_print_asked_force, problem, segments, states, X, force, step))


def _print_asked_force(
    problem: Problem,
    segments: Sequence[Segment],
    states: Sequence[InternalForces],
    X: Sequence[Term],
    force: Force,
    step: StepValue,
    full: WorkedSolution,
) -> None:
    """Print a force as the redundant that it is, or else as its segment's function at its section."""
    if force in problem.frame.redundants:
        print_formula(full, step, X[problem.frame.redundants.index(force)])
        return
    on_member = [segment for segment in segments if segment.member == force.where and force.kind in segment.kinds]
    if not on_member:
        return
    length = problem.frame.axes[force.where].length
    segment = next((each for each in on_member if order(force.at, each.end, length) < 0), on_member[-1])
    x = segment.direction * difference(force.at, segment.origin)
    from_loads, *per_unit = (state.polynomial(segment, force.kind) for state in states)
    effects = (term(full.value(each.at(x))) * redundant for each, redundant in zip(per_unit, X, strict=True))
    print_formula(full, step, from_loads.at(x) + total(effects))
    print_with(full, step, remark=Message("energy.at_abscissa", segment=segment.name, x=problem.length_words(x)))


def write_peaks(problem: Problem, segments: Sequence[Segment], full: WorkedSolution) -> None:
    """Work out the peak of each parabola in the final diagram of M, if it lies inside its segment."""
    solution = problem.frame.solution
    for segment in segments:
        if (place := place_of_peak(solution, segment)) is not None:
            moment = segment.polynomial(solution.diagram("M", segment.member)).in_x()
            full.note(Message("energy.peak", where=segment.name))
            full.function("M(x)", moment, moment, "M")
            write_peak(full, solution, segment, place)


def _force_asked_by(query: Query) -> Force | None:
    """Return the reaction or the force at a section that a query asks for, if it is one."""
    match query.function:
        case "Rx" | "Ry" | "Rm" | "N" as kind if query.s is None:
            return Force(kind, query.where)
        case "N" | "V" | "M" as kind if query.s is not None:
            return Force(kind, query.where, query.s)
    return None


def _force_in(state: InternalForces, force: Force) -> Term:
    if force.kind == "N" and force.where in state.bars:
        return state.bars[force.where]
    return term(state.solution.force(force))


def _symbol_of(problem: Problem, force: Force) -> str:
    kind, where, at = force
    if kind in REACTION_DIRECTIONS:
        return REAL.reaction(kind, where)
    member = problem.structure.members[where]
    if kind == "M" and not difference(at, problem.frame.axes[where].length):
        return f"M_{member.end}"
    if kind == "M" and not at:
        return f"M_{member.start}"
    return f"{kind}_{where}"
