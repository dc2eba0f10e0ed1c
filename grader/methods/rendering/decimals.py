"""Gives an exact formula that is full of roots again with a decimal coefficient, such as 2.519 F."""

from __future__ import annotations

import math
import operator

from grader.methods.rendering.typesetting import number
from grader.notation import Tree
from grader.notation.tree import Binary, Call, Number, Unary
from grader.notation.walk import nodes

_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow}


def with_decimals(formula: Tree) -> Tree | None:
    """Return the formula with its numbers gathered, or None if it is as easy to read as it stands."""
    roots = _roots_in(formula)
    sums = [node for node in nodes(formula) if isinstance(node, Binary) and node.operator in ("+", "-")]
    if roots < 2 and not any(_value(each) is not None and _roots_in(each) for each in sums):
        return None
    gathered = _gathered(formula)
    return None if _roots_in(gathered) else gathered


def _roots_in(tree: Tree) -> int:
    return sum(isinstance(node, Call) and _value(node) is not None for node in nodes(tree))


def _value(tree: Tree) -> float | None:
    """Return the value of a tree that holds only numbers and their roots."""
    match tree:
        case Number(value):
            return float(value)
        case Unary("-", operand) if (inner := _value(operand)) is not None:
            return -inner
        case Call("sqrt", (operand,)) if (inner := _value(operand)) is not None:
            return math.sqrt(inner)
        case Binary(sign, left, right) if sign in _OPERATIONS:
            first, second = _value(left), _value(right)
            return None if first is None or second is None else float(_OPERATIONS[sign](first, second))
    return None


def _gathered(tree: Tree) -> Tree:
    coefficient, above, below = _factors(tree)
    factors = above if above and abs(coefficient) == 1 else [number(abs(coefficient)), *above]
    size = Binary("/", _product(factors), _product(below)) if below else _product(factors)
    return Unary("-", size) if coefficient < 0 else size


def _product(factors: list[Tree]) -> Tree:
    return factors[0] if len(factors) == 1 else Binary("*", _product(factors[:-1]), factors[-1])


def _factors(tree: Tree) -> tuple[float, list[Tree], list[Tree]]:
    """Return a product's coefficient, and its other factors above and below the fraction bar."""
    if (value := _value(tree)) is not None:
        return value, [], []
    match tree:
        case Unary("-", operand):
            coefficient, above, below = _factors(operand)
            return -coefficient, above, below
        case Binary("*" | "/" as sign, left, right):
            (first, above, below), (second, over, under) = _factors(left), _factors(right)
            if sign == "*":
                return first * second, above + over, below + under
            return first / second, above + under, below + over
        case Binary("+" | "-" as sign, left, right):
            return 1, [Binary(sign, _gathered(left), _gathered(right))], []
    return 1, [tree], []
