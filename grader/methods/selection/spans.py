"""The largest moment and deflection of a simple beam or a cantilever, by adding up the handbook's cases."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.mechanics import LineLoad, NodeLoad, Num, PointLoad
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import Term, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD


class Span(NamedTuple):
    """A level beam whose loads all act downward, and are symmetric unless it is a cantilever."""

    is_cantilever: bool
    length: Num
    uniform: Num
    forces: list[tuple[Num, Num]]  # Each is a distance from the wall or the nearer support, and a size.


class Share(NamedTuple):
    """What one load adds to the largest moment, and to the largest deflection times EI."""

    words: Message
    moment: Term
    deflection: Term


def handbook_span(problem: Problem) -> Span | None:
    """Return the structure as such a span, or None if it is anything else."""
    nodes, members, supports = problem.structure
    is_level = len({float(y) for _, y in nodes.values()}) == 1
    is_plain = not any(member.hinges or member.bar or member.rigid or member.GA for member in members.values())
    is_firm = not any(each.spring or each.move or each.is_inclined for each in supports.values())
    from_left = sorted(nodes, key=lambda node: float(nodes[node][0]))
    ends = [node for node in (from_left[0], from_left[-1]) if node in supports]
    are_at_ends = bool(ends) and len(ends) == len(supports) and all("y" in supports[node].hold for node in ends)
    if not (is_level and is_plain and is_firm and are_at_ends) or problem.frame.analysis.degree:
        return None
    length = nodes[from_left[-1]][0] - nodes[from_left[0]][0]
    loads = _downward_loads(problem, nodes[ends[0]][0])
    if loads is None:
        return None
    uniform, forces = loads
    if len(ends) == 1:
        return Span(True, length, uniform, forces)
    for place, size in forces:
        if not any(not difference(length - place, other) and not difference(size, same) for other, same in forces):
            return None
    return Span(False, length, uniform, [force for force in forces if float(difference(2 * force[0], length)) <= 0])


def _downward_loads(problem: Problem, origin: Num) -> tuple[Num, list[tuple[Num, Num]]] | None:
    """Return the uniform load on the whole beam and the forces at each place, or None if there is any other load."""
    nodes, members, _ = problem.structure
    spread: dict[str, Num] = dict.fromkeys(members, 0)
    forces: dict[float, tuple[Num, Num]] = {}
    for load in problem.frame.loads:
        if isinstance(load, NodeLoad | PointLoad) and list(load.sizes()) == ["Fy"] and float(load.Fy) < 0:
            if isinstance(load, NodeLoad):
                x = nodes[load.node][0]
            else:
                x = nodes[members[load.member].start][0] + load.at * problem.frame.axes[load.member].cos
            place = absolute(x - origin)
            _, earlier = forces.get(round(float(place), 9), (place, 0))
            forces[round(float(place), 9)] = place, earlier - load.Fy
        elif isinstance(load, LineLoad) and load.direction == "y" and load.is_uniform and float(load.q1) < 0:
            start, end = load.places(problem.frame.axes[load.member].length)
            if difference(end - start, problem.frame.axes[load.member].length):
                return None
            spread[load.member] -= load.q1
        else:
            return None
    uniform, *others = spread.values()
    if any(difference(uniform, each) for each in others) or not (uniform or forces):
        return None
    return uniform, [forces[place] for place in sorted(forces)]


def shares_of(working: WorkedSolution, span: Span) -> Iterator[Share]:
    """Yield each load's share. Its data are added to the solution."""
    L = working.given("L", span.length, LENGTH)
    other_beam = Message("mistakes.other_beams_formula")
    if span.uniform:
        q = working.given("q", span.uniform, LINE_LOAD)
        moments, deflections = [q * L**2 / 8, q * L**2 / 2], [5 * q * L**4 / 384, q * L**4 / 8]
        if span.is_cantilever:
            moments.reverse()
            deflections.reverse()
        words = Message("selection.uniform")
        yield Share(
            words,
            with_mistake(moments[0], moments[1], other_beam),
            with_mistake(deflections[0], deflections[1], other_beam),
        )
    for number, (place, size) in enumerate(span.forces, 1):
        subscript = f"_{number}" if len(span.forces) > 1 else ""
        P = working.given(f"P{subscript}", size, FORCE)
        at_tip, at_middle = (P * L, P * L**3 / 3), (P * L / 4, P * L**3 / 48)
        if not difference(place if span.is_cantilever else 2 * place, span.length):
            right, wrong = (at_tip, at_middle) if span.is_cantilever else (at_middle, at_tip)
            words = Message("selection.at_tip" if span.is_cantilever else "selection.at_middle", force=P.symbol)
            yield Share(
                words, with_mistake(right[0], wrong[0], other_beam), with_mistake(right[1], wrong[1], other_beam)
            )
            continue
        a = working.given(f"a{subscript}", place, LENGTH)
        if span.is_cantilever:
            words = Message("selection.from_wall", force=P.symbol, place=a.symbol)
            from_tip, mistake = L - a, Message("mistakes.arm_from_other_end_any")
            yield Share(
                words,
                with_mistake(P * a, P * from_tip, mistake),
                with_mistake(P * a**2 * (3 * L - a) / 6, P * from_tip**2 * (3 * L - from_tip) / 6, mistake),
            )
        else:
            words = Message("selection.pair", force=P.symbol, place=a.symbol)
            yield Share(words, P * a, P * a * (3 * L**2 - 4 * a**2) / 24)
