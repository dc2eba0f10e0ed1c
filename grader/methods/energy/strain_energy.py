"""Strain energy, U = ½ ∫ (N²/EA + V²/GA + M²/EI + Mt²/GJ) ds, by member and by kind of force."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from grader.figures import unit_of
from grader.mechanics import LineLoad, NodeLoad
from grader.messages import Message
from grader.methods.core.blocks import Equations, Function, Heading, Step, Words
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import StepValue, Term, total, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.asked_movements import AskedMovement, is_movement
from grader.methods.virtual_work.determinate import by_statics, require_determinate
from grader.methods.virtual_work.diagrams import show_deflection
from grader.methods.virtual_work.integral.as_energy import (
    HALF,
    EnergyPart,
    bar_energy,
    beam_energy,
    beam_shares_by_part,
)
from grader.methods.virtual_work.integral.at_supports import spring_work
from grader.methods.virtual_work.integral.by_bars import (
    bar_cells,
    bar_headings,
    named_length,
    print_as_total,
    total_row,
    write_sloping_lengths,
)
from grader.methods.virtual_work.integral.segments import beam_segments
from grader.methods.virtual_work.integral.set_ups import print_as_integrals
from grader.methods.virtual_work.integral.shares import Share, Shares, split_into_shares
from grader.methods.virtual_work.integral.stiffness import name_torsional_stiffness
from grader.methods.virtual_work.integral.sums import MemberTerm, general_formula, sum_over_members
from grader.methods.virtual_work.movement_stage import note_idle_beams
from grader.methods.virtual_work.real_forces import write_real_forces
from grader.notation.dimension import MOMENT

_Parts = Mapping[EnergyPart, StepValue]


def strain_energy(working: WorkedSolution, problem: Problem) -> None:
    """Find the energy of each member of a determinate structure, and the sums that are asked."""
    if not any(query.function.startswith("energy") for query in problem.asked):
        raise Unsuitable(Message("energy.nothing_asked"))
    require_determinate(problem)
    solution = by_statics(problem, problem.frame.loads)
    segments = beam_segments(problem, [solution])
    is_first_method = not any(isinstance(block, Heading) for block in working.blocks)
    real = write_real_forces(working, problem, solution, segments)
    if is_first_method and len(problem.structure.supports) == 1 and not real.bars and solution.grid is None:
        defer(working, partial(_drop_unused_reactions, problem))
    shares = split_into_shares(problem, real, real, segments)
    working.heading(Message("energy.by_member"))
    working.note(Message("energy.by_member_intro", formula=energy_formula(shares)))
    parts = _write_beams(working, problem, shares) | _write_bars(working, problem, shares)
    defer(working, partial(note_idle_beams, shares))
    working.heading(Message("energy.whole"))
    in_springs = HALF * spring_work(working, problem, shares)
    _write_asked_sums(working, problem, parts)
    energy = _write_whole(working, problem, parts, in_springs)
    if len(shares.in_bars) > 1 and not shares.in_beams and in_springs.is_zero:
        defer(working, partial(print_as_total, energy))
    defer(working, name_torsional_stiffness)
    _write_clapeyron(working, problem, energy)


def energy_formula(shares: Shares) -> str:
    """Return the formula of U, as text, for the shares of a load case with itself."""
    formula = general_formula([shares], lambda M, EI: f"{M}²/(2{EI})", for_bars="N²·L/(2EA)")
    return f"`U = {formula}`"


def energy_unit(problem: Problem) -> str | None:
    """Return the second unit in which an energy is shown: joules, if the forces are in some multiple of newtons."""
    return "J" if problem.units.force.endswith("N") else None


def _drop_unused_reactions(problem: Problem, full: WorkedSolution) -> None:
    """Take the opening stage of reactions off the page if nothing needs it, as when cuts keep the free end."""
    starts = [index for index, block in enumerate(full.blocks) if isinstance(block, Heading)]
    if len(starts) != 2:
        return
    stage, rest = full.blocks[: starts[1]], full.blocks[starts[1] :]
    reactions = {step.id for block in stage if isinstance(block, Equations) for step in block.unknowns}
    used = {full.answering.get(query) for query in problem.asked}
    for block in [*rest, *full.steps.values()]:
        if isinstance(block, Step | Function) and block.term is not None:
            used |= block.term.step_ids()
    if not reactions & used:
        needed = [block for block in stage if isinstance(block, Step) and block.id in used]
        full.blocks = [rest[0], *needed, *rest[1:]]


def _write_beams(working: WorkedSolution, problem: Problem, shares: Shares) -> dict[EnergyPart, StepValue]:
    steps = {}
    for part, own in beam_shares_by_part(shares).items():
        energy = beam_energy(working, problem, own)
        query = Query(f"energy_{part.kind}", part.member)
        symbol = f"U_{part.kind}^{part.member}"
        steps[part] = working.step(symbol, energy, MOMENT, query=query, unit=energy_unit(problem))
        defer(working, partial(print_as_integrals, problem, steps[part], own, divisor=2))
    return steps


def _write_bars(working: WorkedSolution, problem: Problem, shares: Shares) -> dict[EnergyPart, StepValue]:
    defer(working, partial(write_sloping_lengths, problem, shares.in_bars))
    unit = energy_unit(problem)
    scale = problem.units.size(MOMENT) if unit else 1
    steps = {}
    rows: list[list[Words | Term]] = []
    for share in shares.in_bars:
        bar = share.member
        energy = bar_energy(working, problem, share)
        step = working.step(f"U_{bar}", energy, MOMENT, query=Query("energy_N", bar), unit=unit, role="quiet")
        working.also_answers(step, Query("energy", bar))
        rows.append([*bar_cells(working, problem, share), share.first.bar_force(bar), step * scale])
        if working.value(step):
            steps[EnergyPart("N", bar)] = step
        if Query("energy", bar) in problem.asked or Query("energy_N", bar) in problem.asked:
            defer(working, partial(_show_bar, problem, share, step))
    if rows:
        last = f"`N²·L/(2EA)` ({unit or unit_of(problem.units, 'moment')})"
        headings = [*bar_headings(problem), f"`N` ({problem.units.force})", last]
        if len(rows) > 1:
            rows.append(total_row(len(headings), total(steps.values()) * scale))
        working.table(headings, rows)
    return steps


def _show_bar(problem: Problem, share: Share, step: StepValue, full: WorkedSolution) -> None:
    """Give a line of its own to a bar whose energy is asked."""
    N, length = share.first.bar_force(share.member), named_length(full, share.member, share.segment.length)
    energy = N**2 * length / (2 * share.stiffness(full, problem))
    full.blocks.append(full.steps[step.id]._replace(term=energy, role="shown"))


def _write_asked_sums(working: WorkedSolution, problem: Problem, parts: _Parts) -> None:
    """Write the sums that are asked and that the whole does not need: those of one member, and those that are zero."""
    for query in problem.asked:
        if not query.function.startswith("energy") or query in working.answering:
            continue
        kind = query.function.removeprefix("energy").lstrip("_")  # It is empty for the energy of all kinds.
        chosen = _of_kind(parts, kind) if kind else parts
        if query.arguments:
            in_member = {part: step for part, step in chosen.items() if part.member == query.where}
            _write_sum(working, problem, f"U_{kind}^{query.where}" if kind else f"U_{query.where}", query, in_member)
        elif kind and not chosen:
            _write_sum(working, problem, f"U_{kind}", query, {})


def _write_whole(working: WorkedSolution, problem: Problem, parts: _Parts, in_springs: Term) -> StepValue:
    unit = energy_unit(problem)
    kinds = list(dict.fromkeys(part.kind for part in parts))
    if len(kinds) == 1 and in_springs.is_zero:
        whole = working.step("U", _added(parts), MOMENT, query=Query("energy"), unit=unit)
        working.also_answers(whole, Query(f"energy_{kinds[0]}"))
        return whole
    sums = [_write_sum(working, problem, f"U_{kind}", Query(f"energy_{kind}"), _of_kind(parts, kind)) for kind in kinds]
    if not in_springs.is_zero:
        sums.append(working.step("U_k", in_springs, MOMENT, unit=unit, remark=Message("energy.in_springs")))
    whole = working.step("U", total(sums), MOMENT, query=Query("energy"), unit=unit)
    if len(sums) > 2:
        defer(working, partial(_compare_kinds, sums, whole))
    return whole


def _compare_kinds(sums: Sequence[StepValue], whole: StepValue, full: WorkedSolution) -> None:
    """Give each kind of energy as a percentage of the whole, from the largest to the smallest."""
    ranked = sorted(sums, key=full.float_value, reverse=True)
    headings: list[Words] = [Message("energy.kind"), *(f"`{step.symbol}`" for step in ranked)]
    full.table(headings, [[Message("energy.percentage"), *(100 * step / whole for step in ranked)]])


def _write_sum(working: WorkedSolution, problem: Problem, symbol: str, query: Query, parts: _Parts) -> StepValue:
    """Write a sum. A single part stands for it, unless the sum is asked for the whole structure."""
    if len(parts) == 1 and (query.arguments or query not in problem.asked):
        (only,) = parts.values()
        working.also_answers(only, query)
        return only
    return working.step(symbol, _added(parts), MOMENT, query=query, unit=energy_unit(problem))


def _of_kind(parts: _Parts, kind: str) -> _Parts:
    return {part: step for part, step in parts.items() if part.kind == kind}


def _added(parts: _Parts) -> Term:
    return sum_over_members(MemberTerm(part.member, step) for part, step in parts.items())


def _write_clapeyron(working: WorkedSolution, problem: Problem, energy: Term) -> None:
    """Under a single force or couple, find that load's own movement from the energy, if it is asked."""
    load = problem.basic_loads.get(0)
    if len(problem.frame.loads) != 1 or load is None or isinstance(load, LineLoad):
        return
    if any(support.move for support in problem.structure.supports.values()):
        return
    place = (load.node,) if isinstance(load, NodeLoad) else (load.member, load.at)
    for query in filter(is_movement, problem.asked):
        movement = AskedMovement.of(query)
        if list(load.sizes()) == [movement.component] and query == Query(query.function, *place):
            working.heading(Message("energy.clapeyron"))
            way = movement.way_words(float(load.sizes()[movement.component]))
            working.note(Message("energy.clapeyron_intro", way=way))
            value = (
                with_mistake(2, 1, Message("mistakes.work_without_half"))
                * energy
                / problem.load(working, 0, movement.component)
            )
            working.step(movement.symbol, value, movement.dimension, query=query, unit=movement.shown_in(problem))
            show_deflection(working, problem)
