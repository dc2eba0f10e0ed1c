"""Evaluates formulas at many points at once, which is how two of them are compared."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping

from grader.notation.quantity import FUNCTIONS, size_of
from grader.notation.tree import Call, Number, Symbol, Tree, Unary, Unit
from grader.notation.walk import chain

POINTS = 20
Column = list[float]  # One value a point; NaN where there is none.
Points = Mapping[str, Column]

_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


def values(tree: Tree, points: Points) -> Column:
    first, steps = chain(tree)
    column = _leaf(first, points)
    for sign, operand in steps:
        column = _each(_OPERATIONS[sign], column, values(operand, points))
    return column


def sizes(tree: Tree, points: Points) -> Column:
    """What the values would be if no term cancelled another. Rounding errors are in proportion to this."""
    first, steps = chain(tree, "+-*/")
    column = sizes(first.operand, points) if isinstance(first, Unary) else list(map(abs, values(first, points)))
    for sign, operand in steps:
        other = list(map(abs, values(operand, points))) if sign == "/" else sizes(operand, points)
        column = _each(_OPERATIONS["+" if sign == "-" else sign], column, other)
    return column


def _leaf(tree: Tree, points: Points) -> Column:
    match tree:
        case Symbol(name):
            return points[name]
        case Number(value):
            return [float(value)] * POINTS
        case Unary(_, operand):
            return list(map(operator.neg, values(operand, points)))
        case Call(function, (argument,)):
            return _each(FUNCTIONS[function], values(argument, points))
    return [float(size_of(tree)) if isinstance(tree, Unit) else math.pi] * POINTS


def _each(function: Callable[..., float], *columns: Column) -> Column:
    try:
        return list(map(function, *columns))
    except (ArithmeticError, ValueError):
        return [_or_nan(function, row) for row in zip(*columns, strict=True)]


def _or_nan(function: Callable[..., float], arguments: tuple[float, ...]) -> float:
    try:
        return function(*arguments)
    except (ArithmeticError, ValueError):
        return math.nan
