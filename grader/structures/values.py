"""A number with its dimension, in a file's units, and arithmetic that keeps the dimension true."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Literal, NamedTuple

from grader.mechanics import Exact, Letters, Num
from grader.mechanics.arithmetic import difference, direction, inverse_angle
from grader.messages import GraderError, Message
from grader.notation import Dimension, describe
from grader.notation.dimension import NUMBER

_LARGEST, _MOST_BITS = 1e60, 4000
_HIGHEST_POWER = 40

Nature = Literal["bare", "angle", "measured"]


class Value(NamedTuple):
    """A bare number has no unit of its own, and takes the one that its place needs. An angle is in radians."""

    number: Num  # An int or Fraction for as long as it can be.
    dimension: Dimension = NUMBER
    nature: Nature = "measured"

    def within(self, dimension: Dimension) -> Num:
        if self.dimension != dimension and self.nature != "bare":
            raise GraderError(
                Message("structures.wrong_dimension", wanted=describe(dimension), found=describe(self.dimension))
            )
        return self.number


def bare(number: Num) -> Value:
    return Value(number, NUMBER, "bare")


class Arithmetic:
    """Exact throughout when there are `letters`; otherwise a root or a cosine makes a float."""

    def __init__(self, letters: Letters | None) -> None:
        self.letters = letters

    @property
    def pi(self) -> Num:
        return math.pi if self.letters is None else self.letters.pi

    def lift(self, number: Num) -> Num:
        """As the solver takes it."""
        if self.letters is None:
            return float(number)
        return self.letters.number(Fraction(repr(number)) if isinstance(number, float) else number)

    def radians(self, value: Value) -> Num:
        return value.number * self.pi / 180 if value.nature == "bare" else value.within(NUMBER)

    def alike(self, left: Value, right: Value) -> tuple[Value, Value]:
        """Two values in one unit, to be added or compared."""
        if left.nature == "bare" and right.nature != "bare":
            return self.alike(right, left)[::-1]
        if left.nature == "angle":
            return left, left._replace(number=self.radians(right))
        return left, left._replace(number=right.within(left.dimension))

    def apply(self, operator: str, left: Value, right: Value) -> Value:
        if operator == "^":
            return self._power(left, right)
        if operator in "+-":
            left, right = self.alike(left, right)
            other = -right.number if operator == "+" else right.number
            inexact = float in (type(left.number), type(other))
            return left._replace(number=bounded(difference(left.number, other) if inexact else left.number - other))
        nature = left.nature if right.nature == "bare" else "measured"
        if operator == "*":
            nature = right.nature if left.nature == "bare" else nature
            return Value(bounded(left.number * right.number), left.dimension * right.dimension, nature)
        divisor = Fraction(right.number) if isinstance(right.number, int) else right.number
        return Value(bounded(left.number / divisor), left.dimension / right.dimension, nature)

    def _power(self, base: Value, exponent: Value) -> Value:
        power = exponent.within(NUMBER)
        power = power.rational() if isinstance(power, Exact) else Fraction(power)
        if power is None or abs(power) > _HIGHEST_POWER:
            raise GraderError(Message("structures.bad_power", limit=_HIGHEST_POWER))
        number = Fraction(base.number) if isinstance(base.number, int) else base.number
        if power.denominator in (1, 2, 4):
            for _ in range(power.denominator // 2):
                number = self._sqrt(number)
            number **= power.numerator
        elif self.letters is not None:
            raise GraderError(Message("structures.not_exact"))
        else:
            number = math.pow(number, power)
        return Value(bounded(number), base.dimension**power, "bare" if base.nature == "bare" else "measured")

    def _sqrt(self, number: Num) -> Num:
        if self.letters is not None:
            return self.letters.sqrt(self.lift(number))
        if isinstance(number, Fraction):
            root = Fraction(math.isqrt(number.numerator), math.isqrt(number.denominator))
            if root * root == number:
                return root
        return math.sqrt(number)

    def function(self, name: str, value: Value) -> Value:
        if name == "abs":
            return value._replace(number=abs(value.number))
        if name == "sqrt":
            return self._power(value, bare(Fraction(1, 2)))
        if name in ("sin", "cos", "tan"):
            cos, sin = direction(self.lift(self.radians(value)))
            return bare(sin / cos if name == "tan" else sin if name == "sin" else cos)
        return Value(self._inverse(name, value.within(NUMBER)), NUMBER, "angle")

    def _inverse(self, name: str, ratio: Num) -> Num:
        if self.letters is None:
            return getattr(math, name)(ratio)
        return inverse_angle(name, self.lift(ratio))


def bounded(number: Num) -> Num:
    if isinstance(number, Exact):
        too_large = max(number.top.total_degree(), number.bottom.total_degree()) > 4 * _HIGHEST_POWER or any(
            poly.leading_coefficient().bit_length() > _MOST_BITS for poly in (number.top, number.bottom) if poly != 0
        )
    elif type(number) is Fraction and number.denominator.bit_length() > _MOST_BITS:
        too_large = True
    else:
        size = abs(float(number))  # Comparing a Fraction with a float would be slow.
        too_large = not size < _LARGEST or (size < 1 / _LARGEST and bool(number))
    if too_large:
        raise OverflowError
    return number
