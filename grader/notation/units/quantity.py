"""A value with a dimension, and the value of a tree that holds no letter."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from grader.messages import Message
from grader.notation.dimension import NUMBER, Dimension
from grader.notation.errors import MAX_EXPONENT, NotationError, absurd_exponent
from grader.notation.tree import TRIGONOMETRY, Binary, Call, Number, Pi, Tree, Unary, Unit
from grader.notation.units.table import describe
from grader.notation.walk import ARITHMETIC, chain

Real = Fraction | float
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "abs": abs,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
}
_EXACT_BITS = 400  # Past this a fraction becomes a float, so that no sum or power is slow.
_LARGEST = 1e150


@dataclass(frozen=True, slots=True)
class Quantity:
    """`value` is in newtons, metres and radians. It is a Fraction where the text was exact."""

    value: Real
    dimension: Dimension = NUMBER

    def in_unit(self, unit: Unit) -> Real:
        return self.value / size_of(unit)

    def to_json(self) -> dict[str, Any]:
        value = self.value if isinstance(self.value, float) else str(self.value)
        return {"value": value, "dimension": dimension_to_json(self.dimension)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Quantity:
        value = data["value"]
        return cls(Fraction(value) if isinstance(value, str) else value, dimension_from_json(data["dimension"]))


def dimension_to_json(dimension: Dimension) -> list[int | str]:
    """Return the powers. That of temperature is left out if it is zero, as in what earlier releases stored."""
    powers = [dimension.force, dimension.length, dimension.mass]
    if dimension.temperature:
        powers.append(dimension.temperature)
    return [int(power) if power == int(power) else str(power) for power in powers]


def dimension_from_json(data: list[int | str]) -> Dimension:
    return Dimension(*(Fraction(power) if isinstance(power, str) else power for power in data))


def magnitude(value: Real) -> Real:
    """Return `abs(value)`. On a union, mypy loses the type of the function's result, but not that of the method's."""
    return value.__abs__()


def size_of(unit: Unit) -> Real:
    """Return one of the unit in newtons, metres and radians."""
    return unit.factor * math.pi**unit.pi_power if unit.pi_power else unit.factor


def evaluate(tree: Tree) -> Quantity:
    """Return the value of a tree that holds no letter, or raise NotationError if it has none."""
    try:
        return _value(tree)
    except ZeroDivisionError:
        raise division_by_zero() from None
    except ValueError:
        raise NotationError("syntax", Message("notation.not_real")) from None
    except OverflowError:
        raise absurd_exponent() from None


def division_by_zero() -> NotationError:
    return NotationError("syntax", Message("notation.division_by_zero"))


def unlike_terms(left: Dimension, right: Dimension) -> NotationError:
    """Return the error for a sum of terms that have different dimensions."""
    return NotationError("dimension", Message("notation.unlike_terms", left=describe(left), right=describe(right)))


def _value(tree: Tree) -> Quantity:
    if type(tree) is Number:
        return _bounded(tree.value, NUMBER)
    if type(tree) is Unit:
        return _bounded(size_of(tree), tree.dimension)
    if type(tree) is Binary and tree.operator in ARITHMETIC:
        first, steps = chain(tree)
        result = _value(first)
        for operator, operand in steps:
            result = _apply(operator, result, _value(operand))
        return result
    match tree:
        case Pi():
            return Quantity(math.pi)
        case Unary("-", operand):
            inner = _value(operand)
            return Quantity(-inner.value, inner.dimension)
        case Call(function, (argument,)) if function in FUNCTIONS:
            return _call(function, _value(argument))
    raise NotationError("syntax", Message("notation.not_constant"))


def _apply(operator: str, left: Quantity, right: Quantity) -> Quantity:
    if operator == "*":
        return _bounded(left.value * right.value, left.dimension * right.dimension)
    if operator == "/":
        return _bounded(left.value / right.value, left.dimension / right.dimension)
    if operator == "^":
        require_pure(right.dimension)
        return _power(left, right.value)
    if left.dimension != right.dimension:
        if NUMBER in (left.dimension, right.dimension):
            raise NotationError("missing_unit", Message("notation.term_without_unit"))
        raise unlike_terms(left.dimension, right.dimension)
    return _bounded(left.value + right.value if operator == "+" else left.value - right.value, left.dimension)


def _power(base: Quantity, exponent: Real) -> Quantity:
    if magnitude(exponent) > MAX_EXPONENT:
        raise OverflowError
    if exponent == int(exponent):
        return _bounded(base.value ** int(exponent), base.dimension ** int(exponent))
    return _bounded(math.pow(base.value, exponent), base.dimension ** Fraction(exponent).limit_denominator(1000))


def _call(function: str, argument: Quantity) -> Quantity:
    if function == "abs":
        return Quantity(magnitude(argument.value), argument.dimension)
    if function == "sqrt":
        return _power(argument, Fraction(1, 2))
    require_pure(argument.dimension)
    value = FUNCTIONS[function](float(argument.value))
    if function in TRIGONOMETRY and magnitude(argument.value) > 1:
        # π is rounded, so cos 90° is not quite 0 and tan 90° not quite infinite.
        if abs(value) > 1e14:
            raise ZeroDivisionError
        if abs(value) < 1e-14:
            value = 0.0
    return Quantity(value)


def require_pure(dimension: Dimension) -> Dimension:
    """Return the dimension of an exponent or an angle, or raise NotationError if it is not that of a pure number."""
    if dimension != NUMBER:
        raise NotationError("dimension", Message("notation.pure_number_needed", kind=describe(dimension)))
    return dimension


def _bounded(value: Real, dimension: Dimension) -> Quantity:
    """Make a quantity, refusing an absurd size and turning an unwieldy fraction into a float."""
    if isinstance(value, float):
        approximate, is_zero = value, value == 0
    else:
        numerator, denominator = value.as_integer_ratio()
        approximate, is_zero = numerator / denominator, numerator == 0
        if denominator.bit_length() > _EXACT_BITS:
            value = approximate
    if not (is_zero or 1 / _LARGEST < abs(approximate) < _LARGEST):
        raise OverflowError
    return Quantity(value, dimension)
