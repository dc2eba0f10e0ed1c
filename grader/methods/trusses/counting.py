"""Counts a truss's unknowns and equations, and then makes sure that the count does not deceive."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from grader.figures import draw_mechanism
from grader.mechanics import Analysis, MechanismError, Point, Structure
from grader.mechanics.solver.elimination import Relations, Row
from grader.messages import Message
from grader.methods.core.blocks import Compared
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.trusses.bars import along, cross, truss_of
from grader.notation.dimension import NUMBER


class _Link(NamedTuple):
    """One reaction of a support."""

    node: str
    direction: Point


class _Ranks(NamedTuple):
    """What the geometry says. Each bar and each link forbids one movement of the joints, unless it is surplus."""

    surplus_bars: int
    surplus_links: int
    inner_freedoms: int  # The bars alone leave so many movements free, besides those of a rigid body.
    freedoms: int  # The bars and the links together leave so many free.


def counting(working: WorkedSolution, problem: Problem) -> None:
    """Write a truss's degree of indeterminacy, inside and outside, and say whether it stands."""
    structure = truss_of(problem)
    one = problem.one
    links = _links(structure)
    ranks = _ranks(problem, links)
    is_stable = ranks.freedoms == 0

    working.heading(Message("trusses.count"))
    working.note(Message("trusses.count_intro"))
    n = working.step("n", one * len(structure.nodes), NUMBER, remark=Message("trusses.joints_counted"))
    b = working.step("b", one * len(structure.members), NUMBER, remark=Message("trusses.bars_counted"))
    l = working.step("l", one * len(links), NUMBER, remark=Message("trusses.links_counted"))
    remark = Message("trusses.unknowns_less_equations")
    h = working.step("h", b + l - 2 * n, NUMBER, query=Query("degree") if is_stable else None, remark=remark)
    working.note(Message("trusses.count_split"))
    h_i = working.step("h_i", b - (2 * n - 3), NUMBER, remark=Message("trusses.inside"))
    h_e = working.step("h_e", l - 3, NUMBER, remark=Message("trusses.outside"))
    # By rank, each count is the surplus restraints less the movements left free.
    inside = ranks.surplus_bars - ranks.inner_freedoms
    whole = ranks.surplus_bars + ranks.surplus_links - ranks.freedoms
    by_rank = [(h_i, inside), (h_e, whole - inside), (h, whole)]
    working.compare_with_solver(lambda: [Compared(step.id, working.value(step), count) for step, count in by_rank])

    working.heading(Message("trusses.stability"))
    working.step("stable", one * int(is_stable), NUMBER, query=Query("stable"), role="quiet")
    if is_stable:
        working.note(Message("trusses.held_by_supports" if ranks.inner_freedoms else "trusses.rigid_and_held"))
        working.note(_verdict(ranks.surplus_bars, ranks.surplus_links))
    else:
        working.note(_why_it_moves(whole, ranks, links))
        _show_motion(working, structure)


def _links(structure: Structure) -> list[_Link]:
    links = []
    for node, support in structure.supports.items():
        cos, sin = support.axis
        if "x" in support.restrained:
            links.append(_Link(node, (cos, sin)))
        if "y" in support.restrained:
            links.append(_Link(node, (-sin, cos)))
    return links


def _ranks(problem: Problem, links: Sequence[_Link]) -> _Ranks:
    structure = problem.structure
    relations = Relations()

    def count_surplus(rows: Iterable[Row]) -> int:
        return sum(1 for row in rows if relations.add(row) is not None)

    bar_rows = []
    for name, member in structure.members.items():
        x, y = along(structure, name)
        bar_rows.append(_row(problem, {member.start: (-x, -y), member.end: (x, y)}))
    movement_count = 2 * len(structure.nodes)
    surplus_bars = count_surplus(bar_rows)
    inner_freedoms = movement_count - 3 - len(relations.solved)
    surplus_links = count_surplus(_row(problem, {link.node: link.direction}) for link in links)
    return _Ranks(surplus_bars, surplus_links, inner_freedoms, movement_count - len(relations.solved))


def _row(problem: Problem, directions: Mapping[str, Point]) -> Row:
    """Return the sum of these nodes' movements, each along its direction. A node has two columns."""
    nodes = list(problem.structure.nodes)
    row = {}
    for node, direction in directions.items():
        for axis, component in enumerate(direction):
            if component:
                row[2 * nodes.index(node) + axis] = problem.one * component
    return row


def _verdict(inside: int, outside: int) -> Message:
    if inside and outside:
        return Message("trusses.indeterminate_both", degree=inside + outside, inside=inside, outside=outside)
    if inside:
        return Message("trusses.indeterminate_inside", degree=inside)
    if outside:
        return Message("trusses.indeterminate_outside", degree=outside)
    return Message("trusses.determinate")


def _why_it_moves(degree: int, ranks: _Ranks, links: Sequence[_Link]) -> Message:
    if degree < 0:
        return Message("trusses.too_few")
    if ranks.inner_freedoms:
        return Message("trusses.bars_misplaced")
    if len(links) < 3:
        return Message("trusses.too_few_links")
    are_parallel = not any(cross(links[0].direction, link.direction) for link in links)
    return Message("trusses.links_parallel" if are_parallel else "trusses.links_concurrent")


def _show_motion(working: WorkedSolution, structure: Structure) -> None:
    try:
        Analysis(structure)
    except MechanismError as error:
        motion = error.motion
        if motion is not None:
            working.figure(lambda lang, _: draw_mechanism(structure, motion, lang), Message("trusses.motion"))
