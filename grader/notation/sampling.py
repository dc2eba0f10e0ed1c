"""Evaluates formulas at fixed positive points, which is how two of them are compared."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from random import Random

from grader.notation.forms import FormulaForm
from grader.notation.quantity import FUNCTIONS, size_of
from grader.notation.stiffness import stiffness_factors
from grader.notation.tree import Binary, Call, Number, Symbol, Tree, Unary, Unit
from grader.notation.walk import chain, nodes, symbols_in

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
    if isinstance(first, Unary):
        column = sizes(first.operand, points)
    else:
        column = list(map(abs, values(first, points)))
    for sign, operand in steps:
        other = list(map(abs, values(operand, points))) if sign == "/" else sizes(operand, points)
        column = _each(_OPERATIONS["+" if sign == "-" else sign], column, other)
    return column


def _leaf(tree: Tree, points: Points) -> Column:
    match tree:
        case Symbol(name):
            return points[name]
        case Number(value):
            return _each(float, [value])[:1] * POINTS  # type: ignore[list-item]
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


def has_branches(tree: Tree) -> bool:
    """Whether a formula may be one expression for some orders of its letters and another, or none, for the rest."""
    for node in nodes(tree):
        match node:
            case Call("abs" | "sqrt" | "asin" | "acos", (inside,)) if symbols_in(inside):
                return True
            case Binary("^", base, exponent) if symbols_in(base):
                if not (isinstance(exponent, Number) and exponent.value.denominator == 1):
                    return True
    return False


def angles_in(tree: Tree) -> set[str]:
    calls = (node for node in nodes(tree) if isinstance(node, Call) and node.function in ("sin", "cos", "tan"))
    return set().union(*map(symbols_in, calls))


def spread_points(names: Collection[str], angles: Collection[str], batch: int) -> dict[str, Column]:
    """Each letter from 0.1 to 10 and each angle acute, all independent."""
    return {
        name: [0.1 + 1.35 * share if name in angles else 10 ** (2 * share - 1) for share in _shares(name, batch)]
        for name in names
    }


def nearby_points(form: FormulaForm, near: Mapping[str, float], batch: int) -> dict[str, Column]:
    """Each letter within a quarter of its given value, and never past another letter of its dimension."""
    points = {}
    for name in form.names:
        centre = float(near.get(name, 0)) or 1.0
        kind = form.letters.get(name)
        alike = (float(near[other]) for other in form.letters if other in near and form.letters[other] == kind)
        gaps = [abs(math.log(value / centre)) for value in alike if value / centre > 0]
        reach = min([0.22, *(0.45 * gap for gap in gaps if gap > 1e-9)])
        points[name] = [centre * math.exp(reach * (2 * share - 1)) for share in _shares(name, batch)]
    return points


def with_factors(points: dict[str, Column]) -> dict[str, Column]:
    """Add E and I such that their product is the declared EI."""
    points = dict(points)
    pairs = stiffness_factors(points)
    for name, (modulus, section) in sorted(pairs.items(), key=lambda pair: pair[1][1] not in points):
        if modulus not in points and section in points:
            points[modulus] = _each(operator.truediv, points[name], points[section])
        elif section not in points:
            points.setdefault(modulus, [0.5 + share for share in _shares(modulus, 0)])
            points[section] = _each(operator.truediv, points[name], points[modulus])
        else:
            points[name] = _each(operator.mul, points[modulus], points[section])
    return points


def between(name: str, start: Column, end: Column, batch: int) -> Column:
    return [low + share * (high - low) for low, high, share in zip(start, end, _shares(name, batch), strict=True)]


@lru_cache(maxsize=1024)
def _shares(name: str, batch: int) -> tuple[float, ...]:
    """One number in each twentieth of (0, 1), in an order of this letter's own. A verdict never varies."""
    random = Random(f"{name} {batch}")
    return tuple((slot + random.uniform(0.05, 0.95)) / POINTS for slot in random.sample(range(POINTS), POINTS))
