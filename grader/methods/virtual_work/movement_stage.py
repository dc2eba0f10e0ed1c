"""The stage that turns Mohr's integral into a movement: a step for each member, and their sum."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from typing import TypeVar

from grader.messages import Message
from grader.methods.core.blocks import Role, Words
from grader.methods.core.deferred import defer, print_formula
from grader.methods.core.expressions import ZERO, StepValue, Term, described, total
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.integral.at_supports import settlement_work_in_numbers, spring_work
from grader.methods.virtual_work.integral.by_bars import (
    bar_cells,
    bar_headings,
    bar_in_letters,
    by_bar,
    print_as_total,
    total_row,
    write_sloping_lengths,
)
from grader.methods.virtual_work.integral.by_powers import by_powers
from grader.methods.virtual_work.integral.by_table import DiagramProduct
from grader.methods.virtual_work.integral.mistakes import Scaling, integral_mistakes, share_words
from grader.methods.virtual_work.integral.set_ups import print_as_integrals
from grader.methods.virtual_work.integral.shares import Share, Shares
from grader.methods.virtual_work.integral.stiffness import name_torsional_stiffness
from grader.methods.virtual_work.integral.sums import MemberTerm, sum_over_members
from grader.methods.virtual_work.strained_movement import write_added_by_strains

_Presented = TypeVar("_Presented", Share, DiagramProduct)


def write_movement_by_powers(
    working: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    shares: Shares,
    derivative: str = "",
    scalings: Sequence[Scaling] = (),
) -> None:
    """Write a movement with the beams integrated, and the bars in a table.

    The table says that the unit forces are this `derivative`, if there is one.
    The `scalings` are the calling method's own mistakes.
    """
    terms = _write_members(working, problem, movement, shares.in_beams, partial(by_powers, working, problem))
    for member, step in terms:
        assert isinstance(step, StepValue)
        own = [share for share in shares.in_beams if share.member == member]
        defer(working, partial(print_as_integrals, problem, step, own))
    terms += _write_bar_table(working, problem, movement, shares, derivative)
    _write_sum(working, problem, movement, shares, terms, scalings)


def write_movement_from_diagrams(
    working: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    shares: Shares,
    products: Sequence[DiagramProduct],
    present: Callable[[DiagramProduct], Term],
) -> list[MemberTerm]:
    """Write a movement from the products of its diagrams, which `present` turns into terms. Return its parts."""
    terms = _write_members(working, problem, movement, products, present)
    _write_sum(working, problem, movement, shares, terms)
    return terms


def note_idle_beams(shares: Shares, full: WorkedSolution) -> None:
    """Name the beams that add nothing to an integral, and say why."""
    unstressed, others = [], []
    for member, group in groupby(shares.in_beams, key=lambda share: share.member):
        own = list(group)
        if all(share.first.polynomial(share.segment, share.kind).is_zero for share in own):
            unstressed.append(member)
        elif all(share.is_zero for share in own):
            others.append(member)
    if unstressed:
        full.note(Message("displacements.unstressed", members=unstressed))
    if others:
        full.note(Message("displacements.zero_product", members=others))


def _write_members(
    working: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    shares: Sequence[_Presented],
    present: Callable[[_Presented], Term],
) -> list[MemberTerm]:
    terms = []
    for member, own in groupby(shares, key=lambda share: share.member):
        in_member = ZERO
        for each in own:
            share = each if isinstance(each, Share) else each.share
            in_member += described(present(each), share_words(problem, share))
        if not in_member.is_zero:
            terms.append(MemberTerm(member, movement.write_along_load(working, problem, in_member, member)))
    return terms


def _write_bar_table(
    working: WorkedSolution, problem: Problem, movement: AskedMovement, shares: Shares, derivative: str
) -> list[MemberTerm]:
    defer(working, partial(write_sloping_lengths, problem, shares.in_bars))
    unit = movement.shown_in(problem)
    has_table = len(shares.in_bars) > 1
    role: Role = "quiet" if has_table else "shown"
    terms = []
    rows: list[list[Words | Term]] = []
    for share in shares.in_bars:
        bar = share.member
        in_bar = by_bar(working, problem, share)
        remark = Message("displacements.share_of_bar", bar=bar)
        step = working.step(movement.along_symbol(bar), in_bar, movement.dimension, unit=unit, role=role, remark=remark)
        forces = share.first.bar_force(bar), share.second.bar_force(bar)
        rows.append([*bar_cells(working, problem, share), *forces, 1000 * step if unit == "mm" else step])
        if working.value(step):
            terms.append(MemberTerm(bar, step))
        if not has_table:
            defer(working, partial(_print_bar, problem, share, step))
    if has_table:
        n = f"n{movement.primes}"
        of_unit_load = f"`{n} = {derivative}`" if derivative else f"`{n}`"
        last = f"`N·{n}·L/EA` ({unit or problem.units.length})"
        headings = [*bar_headings(problem), f"`N` ({problem.units.force})", of_unit_load, last]
        in_bars = total(each.term for each in terms)
        working.table(headings, [*rows, total_row(len(headings), 1000 * in_bars if unit == "mm" else in_bars)])
    return terms


def _print_bar(problem: Problem, share: Share, step: StepValue, full: WorkedSolution) -> None:
    print_formula(full, step, bar_in_letters(full, problem, share))


def _write_sum(
    working: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    shares: Shares,
    terms: Sequence[MemberTerm],
    scalings: Sequence[Scaling] = (),
) -> None:
    defer(working, partial(note_idle_beams, shares))
    on_strains = write_added_by_strains(working, problem, movement, shares.second)
    in_springs = spring_work(working, problem, shares)
    at_settlements = settlement_work_in_numbers(shares)
    if not in_springs.is_zero:
        working.note(Message("displacements.springs"))
    if not at_settlements.is_zero:
        working.note(Message("displacements.settlements"))
    whole = sum_over_members(terms) + on_strains + in_springs - at_settlements
    whole += integral_mistakes(working, problem, shares.in_members, scalings)
    along_load = movement.write_along_load(working, problem, whole)
    if len(shares.in_bars) > 1 and not shares.in_beams and (on_strains + in_springs).is_zero and at_settlements.is_zero:
        defer(working, partial(print_as_total, along_load))
    defer(working, name_torsional_stiffness)
    movement.conclude(working, problem, along_load)
