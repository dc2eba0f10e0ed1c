"""Mohr's integral of two states: from the table of products on beams, and from a table of bars on a truss."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import Num, Solution
from grader.messages import Message
from grader.methods.displacements.products import Case, from_table, over_members, overlaps, springs
from grader.methods.displacements.stiffness import stiffness
from grader.methods.force.states import is_truss
from grader.methods.problem import Problem
from grader.methods.readings import DIMENSIONS
from grader.methods.sheet import Sheet
from grader.methods.terms import Term, term
from grader.notation.dimension import FORCE, NUMBER


def mohr_term(sheet: Sheet, problem: Problem, first: Case, second: Case) -> Term:
    members = problem.frame.structure.members
    if not is_truss(problem.frame.structure) or first.chained:
        shares = [(each.member, from_table(each) / each.stiffness) for each in overlaps(sheet, problem, first, second)]
        return over_members(shares) + springs(sheet, problem, first, second)
    products = [(bar, term(value)) for bar in members if (value := _product(first.solution, second.solution, bar))]
    EA = {bar: stiffness(sheet, problem, "EA", bar) for bar, _ in products}
    if len({float(members[bar].EA or 0) for bar in EA}) == 1:
        bars = over_members(products) / EA[products[0][0]]
    else:
        bars = over_members([(bar, product / EA[bar]) for bar, product in products])
    return bars + springs(sheet, problem, first, second)


def _product(first: Solution, second: Solution, bar: str) -> Num:
    return first.at("N", bar, 0) * second.at("N", bar, 0) * first.axes[bar].length


def write_bar_table(sheet: Sheet, problem: Problem, pairs: Sequence[tuple[int, int]]) -> None:
    frame = problem.frame
    rows: list[list[str | Term]] = []
    states = frame.force_method.states
    per = [NUMBER, *(DIMENSIONS[force.kind] for force in frame.redundants)]
    for bar, axis in frame.axes.items():
        forces = [
            sheet.step(f"N_{bar}^{i}", state.at("N", bar, 0), FORCE / per[i], kind="N", role="quiet")
            for i, state in enumerate(states)
        ]
        rows.append([bar, term(axis.length), *forces, *(term(_product(states[i], states[j], bar)) for i, j in pairs)])
    headings = [f"`N_{i}`" for i in range(len(states))] + [f"`N_{min(pair)} N_{max(pair)} L`" for pair in pairs]
    caption = Message("force.bar_table", force=problem.units.force, length=problem.units.length)
    sheet.table([Message("force.bar"), "`L`", *headings], rows, caption)
