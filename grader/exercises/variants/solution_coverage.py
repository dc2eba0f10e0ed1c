"""Says whether the worked solution has a step for something that is asked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from math import isclose

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import Num
from grader.methods.core.blocks import Function
from grader.methods.core.deferred import in_full
from grader.methods.core.expressions import Constant, Term, Variable
from grader.methods.core.query import queries_in
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Tree, Unit
from grader.notation.tree import Binary, Call, Unary
from grader.notation.walk import symbols_in


def reaches_queries(solved: SolvedProblem, tree: Tree) -> bool:
    """Say whether the expression has queries, and a step works out each of them."""
    calls = list(queries_in(tree))
    return bool(calls) and all(solved.step_for(call) for call in calls)


def can_be_worked(solved: SolvedProblem, tree: Tree) -> bool:
    """Say whether the methods reach each query in an expression. The author's own arithmetic is then a last step."""
    return all(solved.step_for(call) for call in queries_in(tree)) and (any(queries_in(tree)) or bool(symbols_in(tree)))


def compared_sides(condition: Tree) -> list[Tree]:
    """Return the expressions that a condition compares. Any other expression is its own one side."""
    match condition:
        case Unary("not", operand):
            return compared_sides(operand)
        case Binary(operator, left, right) if operator not in ("+", "-", "*", "/", "^"):
            return compared_sides(left) + compared_sides(right)
    return [condition]


def has_step(solved: SolvedProblem, tree: Tree) -> bool:
    """Say whether a method's own step gives the whole expression, but for its sign or its unit."""
    if solved.step_for(tree) is not None:
        return True
    match tree:
        case Unary("-", inner) | Call("abs", (inner,)) | Binary("/", inner, Unit()):
            return has_step(solved, inner)
    if not reaches_queries(solved, tree):
        return False
    # A method may combine the same results in the same way, as when it compares a stress with its limit.
    value = solved.evaluate(tree)
    size = abs(float(value.number))
    for step_id, step in solved.working.steps.items():
        is_comparable = step.role != "given" and step.dimension == value.dimension
        if is_comparable and isclose(abs(float(solved.working.values[step_id])), size, rel_tol=1e-9):
            return True
    return False


def has_function(solved: SolvedProblem, values: Mapping[float, float], start: float, end: float) -> bool:
    """Say whether the solution writes out a function with these values at these x, but for its sign.

    It may measure its own x from the same origin, or from either end of the interval.
    """
    return any(functions_taking(in_full(solved.working), values, start, end))


def functions_taking(
    working: WorkedSolution, values: Mapping[float, float], start: float, end: float
) -> Iterator[Function]:
    """Yield the functions of a full solution that `has_function` looks for."""
    own_xs: list[Callable[[float], float]] = [lambda x: x, lambda x: x - start, lambda x: end - x]
    steps = {step_id: float(value) for step_id, value in working.values.items()}
    for block in working.blocks:
        if isinstance(block, Function) and block.name.endswith("(x)"):
            for own_x in own_xs:
                wanted = {own_x(x): value for x, value in values.items()}
                if _takes_sizes(block.expanded or block.term, wanted, steps):
                    yield block


def _takes_sizes(function: Term, wanted: Mapping[float, float], steps: Mapping[str, Num]) -> bool:
    """Say whether a function has these absolute values at these x."""
    noise = 1e-9 * max(map(abs, wanted.values()))
    for x, value in wanted.items():
        found = _value_at(function, x, steps)
        if found is None or not isclose(abs(found), abs(value), rel_tol=1e-7, abs_tol=noise):
            return False
    return True


def _value_at(function: Term, x: float, steps: Mapping[str, Num]) -> float | None:
    """Return a function's value at x, or None if it also holds an unknown, such as a dummy load."""

    def at_x(part: Term) -> Term | None:
        if isinstance(part, Constant):
            return Constant(float(part.number))  # An exact number would not mix with x.
        return Constant(x) if isinstance(part, Variable) and part.symbol == "x" else None

    try:
        return float(function.substituted(at_x).value(steps))
    except (KeyError, ArithmeticError, ValueError):
        return None
