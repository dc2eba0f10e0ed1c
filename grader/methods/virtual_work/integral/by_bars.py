"""Presents the share of a bar, whose force is constant: N·n·L/EA."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Words
from grader.methods.core.deferred import print_formula, print_with
from grader.methods.core.expressions import StepValue, Term, call, measure, term
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import rounded, sense_of
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.integral.shares import Share
from grader.notation.dimension import FORCE, LENGTH

_LENGTHS_WRITTEN: Stage[bool] = Stage()


def by_bar(working: WorkedSolution, problem: Problem, share: Share) -> Term:
    """Return N·n·L/EA, in the steps for the two forces."""
    N, n = share.first.bar_force(share.member), share.second.bar_force(share.member)
    return N * n * share.segment.length / share.stiffness(working, problem)


def bar_product(share: Share) -> Num:
    """Return N·n·L as one number, as a table of bars gives it."""
    N, n = share.first.solution.at("N", share.member, 0), share.second.solution.at("N", share.member, 0)
    return N * n * share.segment.length


def bar_headings(problem: Problem) -> list[Words]:
    """Return the headings of the first columns of a table of bars: the name, L and EA."""
    units = problem.units
    return [Message("displacements.bar"), f"`L` ({units.text(LENGTH)})", f"`EA` ({units.text(FORCE)})"]


def bar_cells(working: WorkedSolution, problem: Problem, share: Share) -> list[Words | Term]:
    """Return a bar's cells under `bar_headings`."""
    return [share.member, term(share.segment.length), share.stiffness(working, problem)]


def total_row(column_count: int, value: Term) -> list[Words | Term]:
    """Return the last row of a table of bars, with the sum of its last column."""
    return [Message("displacements.total"), *[""] * (column_count - 2), value]


def print_as_total(step: StepValue, full: WorkedSolution) -> None:
    """Print a sum as the total of the table above it, without adding its terms again."""
    print_formula(full, step, term(full.value(step)))
    print_with(full, step, remark=Message("displacements.table_total"))


def named_length(full: WorkedSolution, bar: str, length: Num) -> StepValue:
    """Return the deferred step for a bar's length. It has no line of its own if a figure or a table gives it."""
    symbol = f"L_{bar}"
    return full.value_of(symbol) if symbol in full.steps else full.step(symbol, length, LENGTH, role="quiet")


def bar_in_letters(full: WorkedSolution, problem: Problem, share: Share) -> Term:
    """Return N·n·L/EA with the length as a letter too, and a force times itself as a square."""
    N, n = share.first.bar_force(share.member), share.second.bar_force(share.member)
    product = N**2 if share.first is share.second else N * n
    return product * named_length(full, share.member, share.segment.length) / share.stiffness(full, problem)


def write_sloping_lengths(problem: Problem, bars: Sequence[Share], full: WorkedSolution) -> None:
    """Work out the lengths that the figure does not give, once in a solution. Bars of one shape share a line."""
    if full.stages.get(_LENGTHS_WRITTEN):
        return
    full.stages.set(_LENGTHS_WRITTEN, True)
    symbols: dict[tuple[float, ...], list[str]] = {}
    lengths: dict[tuple[float, ...], Term] = {}
    for share in bars:
        start, end = (problem.structure.nodes[node] for node in problem.structure.members[share.member].ends)
        sides = [difference(last, first) for first, last in zip(start, end, strict=True)]
        if all(sides):
            shape = tuple(abs(rounded(side, 9)) for side in sides)
            across, up = (measure(sense_of(side) * side) for side in sides)
            symbols.setdefault(shape, []).append(share.member)
            lengths[shape] = call("sqrt", across**2 + up**2)
    for shape, (bar, *alike) in symbols.items():
        remark = Message("displacements.same_length", bars=alike) if alike else None
        full.step(f"L_{bar}", lengths[shape], LENGTH, remark=remark)
