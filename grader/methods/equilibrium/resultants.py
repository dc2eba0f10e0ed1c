"""The size and the direction of a reaction, from the components that any method has found."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.messages import Message
from grader.methods.core.expressions import StepValue, Term, call, total, with_mistake
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE, NUMBER
from grader.structures.signatures import RESULTANTS


def with_components(problem: Problem, asked: Sequence[Query]) -> list[Query]:
    """Return the queries, with each one on a whole reaction replaced by that reaction's components."""
    found: list[Query] = []
    for query in asked:
        found += _components(problem, query.where) if query.function in RESULTANTS else [query]
    return list(dict.fromkeys(found))


def _components(problem: Problem, node: str) -> Iterator[Query]:
    support = problem.structure.supports.get(node)
    if support is None:
        return
    ways = support.restrained | ({"x", "y"} if support.is_inclined else set())
    yield from (Query(f"R{way}", node) for way in "xy" if way in ways)
    if "z" in ways and problem.frame.solution.grid is not None:
        yield Query("Rz", node)


def write_resultants(working: WorkedSolution, problem: Problem) -> None:
    """Write the size and the direction of each reaction that is asked for, if its components have been found."""
    is_first = True
    for node in dict.fromkeys(query.where for query in problem.asked if query.function in RESULTANTS):
        found = {query.function: working.found(query) for query in _components(problem, node)}
        components = {kind: step for kind, step in found.items() if step is not None}
        if not components or len(components) < len(found):
            continue
        if is_first:
            working.heading(Message("rigid.resultants"))
            working.note(Message("rigid.resultants_intro"))
            is_first = False
        size = _write_size(working, node, list(components.values()))
        if "Rz" not in components and working.value(size):
            _write_direction(working, problem, node, components, size)


def _write_size(working: WorkedSolution, node: str, components: Sequence[StepValue]) -> StepValue:
    symbol, query = REAL.reaction("R", node), Query("R", node)
    size: Term = total(call("abs", each) for each in components)
    if len(components) > 1:
        root = call("sqrt", total(each**2 for each in components))
        size = with_mistake(root, size, Message("mistakes.components_added"))
    # An inclined roller's own reaction already has this symbol, and may be negative.
    if symbol in working.steps and working.steps[symbol].term is None:
        along_roller = working.value_of(symbol)
        if working.float_value(along_roller) >= 0:
            working.also_answers(along_roller, query)
            return along_roller
        size = call("abs", along_roller)
    return working.step(symbol, size, FORCE, query=query, kind=None)


def _write_direction(
    working: WorkedSolution, problem: Problem, node: str, components: dict[str, StepValue], size: StepValue
) -> None:
    x, y = (components.get(kind, total(())) for kind in ("Rx", "Ry"))
    if (query := Query("R_slope", node)) in problem.asked:
        slope = call("acos", x / size)
        if working.value(x) and working.value(y):
            slope = call(
                "atan", with_mistake(call("abs", y / x), call("abs", x / y), Message("mistakes.from_vertical"))
            )
        elif working.value(x):
            slope = call("asin", y / size)
        working.step(f"β_{node}", slope, NUMBER, query=query, unit="deg", remark=Message("rigid.slope"))
    if (query := Query("R_angle", node)) in problem.asked:
        points_down = working.float_value(y) < 0
        remark = Message("rigid.angle_below" if points_down else "rigid.angle_above")
        angle = call("acos", x / size)
        working.step(f"φ_{node}", -angle if points_down else angle, NUMBER, query=query, unit="deg", remark=remark)
