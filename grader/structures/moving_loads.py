"""Queries on loads that move along the file's path: a convoy, or a uniform load of any extent.

Throughout, `way` is 1 for the largest value and -1 for the smallest.
"""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import Axle, InfluenceLine, Num, Solution, worst_coverage, worst_moment, worst_placement
from grader.mechanics.arithmetic import first_largest
from grader.mechanics.solver.solution import REACTIONS
from grader.messages import GraderError, Message
from grader.notation import Tree
from grader.notation.dimension import FORCE, LINE_LOAD, MOMENT
from grader.notation.tree import Binary, Call, Text, Unary
from grader.notation.walk import nodes
from grader.structures.load_case_queries import LoadCaseQueries
from grader.structures.signatures import FRAME_QUERIES, INTERNAL_FORCES, MOVEMENTS, functions_in
from grader.structures.values import Value

_LINEAR = INTERNAL_FORCES | MOVEMENTS | REACTIONS.keys() | {"axial_stress", "elongation"}


class QueryLine(NamedTuple):
    """A query's influence line. `unloaded` is its value with nothing on the path, which shows its dimension."""

    influence: InfluenceLine
    unloaded: Value


def influence_line(queries: LoadCaseQueries, query: Tree) -> QueryLine:
    """Return the query's influence line along the file's path."""
    if not _is_linear(query):
        raise GraderError(Message("structures.not_linear"))
    scope = queries.scope
    sections = []  # The line may jump or kink at each of these.
    for node in nodes(query):
        if isinstance(node, Call) and node.function in _LINEAR and len(node.arguments) == 2:
            sections.append(queries.section(*node.arguments))

    def effect(case: Solution) -> Num:
        return scope.arithmetic.for_solver(scope.value(query, queries.under(case)).number)

    path = queries.frame.path
    unloaded = scope.value(query, queries.under(path.unloaded))
    return QueryLine(path.influence(effect, sections), unloaded)


def uniform_load_extreme(queries: LoadCaseQueries, query: Tree, way: int) -> Value:
    """Return the query's extreme under a unit uniform load, laid on the worst parts of the path."""
    influence, unloaded = influence_line(queries, query)
    return Value(worst_coverage(influence.line, way).value, unloaded.dimension / LINE_LOAD)


def convoy_extreme(queries: LoadCaseQueries, query: Tree, way: int) -> Value:
    """Return the query's extreme as the convoy crosses its path."""
    axles = _axles(queries)
    match query:
        case Call("abs", (inner,)) if way > 0:
            return _larger_in_size(queries, convoy_extreme(queries, inner, 1), convoy_extreme(queries, inner, -1))
        case Call("max" | "min" as which, parts) if parts and way == (1 if which == "max" else -1):
            extremes = [_extreme_anywhere(queries, part, way) for part in queries.on_each_member(parts)]
            return _worst(queries, extremes, way)
    influence, unloaded = influence_line(queries, query)
    return unloaded._replace(number=worst_placement(influence, axles, way).value)


def _extreme_anywhere(queries: LoadCaseQueries, part: Tree, way: int) -> Value:
    """Return the convoy's extreme for one argument of max or min, which may be a whole member's diagram."""
    path = queries.frame.path
    match part:
        case Call("abs", (inner,)) if way > 0:
            return _larger_in_size(queries, _extreme_anywhere(queries, inner, 1), _extreme_anywhere(queries, inner, -1))
        case Call("M", (member,)):
            return Value(worst_moment(path, queries.member(member), _axles(queries), way).value, MOMENT)
        case Call("N" | "V" as kind, (member,)):
            # Axles all push one way, so N and V only rise or only fall along a member.
            at_the_ends = []
            for line in path.end_lines(kind, queries.member(member)):
                at_the_ends.append(Value(worst_placement(line, _axles(queries), way).value, FORCE))
            return _worst(queries, at_the_ends, way)
    if queries.is_diagram(part):
        raise GraderError(Message("structures.not_linear"))
    return convoy_extreme(queries, part, way)


def _axles(queries: LoadCaseQueries) -> tuple[Axle, ...]:
    convoy = queries.frame.convoy
    if convoy is None or not convoy.axles:
        raise GraderError(Message("structures.missing_key", key="convoy.axles" if convoy else "convoy"))
    return convoy.axles


def _larger_in_size(queries: LoadCaseQueries, largest: Value, smallest: Value) -> Value:
    return _worst(queries, [largest, smallest._replace(number=0 - smallest.number)], 1)


def _worst(queries: LoadCaseQueries, values: list[Value], way: int) -> Value:
    dimension = values[0].dimension
    numbers = [way * queries.scope.arithmetic.for_solver(value.within(dimension)) for value in values]
    return values[first_largest(numbers)]


def _is_linear(tree: Tree) -> bool:
    """Say whether an expression is proportional to the loads, and so has an influence line."""
    match tree:
        case Call(name, (Text(), *place)) if name in _LINEAR:
            return all(map(_is_fixed, place))
        case Unary("-", operand):
            return _is_linear(operand)
        case Binary("+" | "-", left, right):
            return _is_linear(left) and _is_linear(right)
        case Binary("*", left, right) if _is_fixed(left):
            return _is_linear(right)
        case Binary("*" | "/", left, right):
            return _is_linear(left) and _is_fixed(right)
    return False


def _is_fixed(tree: Tree) -> bool:
    """Say whether an expression has the same value under any loads."""
    return functions_in(tree).isdisjoint(FRAME_QUERIES.keys() - {"length"})
