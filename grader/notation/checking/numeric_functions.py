"""Compares functions of x whose coefficients are numbers, and may be rounded.

This module loads NumPy, so it is imported inside the functions that need it.
"""

from __future__ import annotations

import numpy as np
from numpy.polynomial import Polynomial

from grader.notation.checking.evaluation import Evaluator, Points, value_at
from grader.notation.tree import Binary, Number, Symbol, Tree, Unary
from grader.notation.units.quantity import Real
from grader.notation.walk import chain, symbols_in

ROUNDING = 0.005  # Rounding to three figures changes a number by this share at most.
_MOST_LOST = 0.05  # Rounded terms that cancel may lose this share of the function's scale.
_NOISE = 1e-12
_POINTS = 41
_MAX_DEGREE = 20


class NumericComparison:
    """An answer beside its key, along an interval. `tolerance` is a share of the key's largest value there."""

    @np.errstate(all="ignore")
    def __init__(self, key: Tree, answer: Tree, interval: tuple[float, float], tolerance: float) -> None:
        start, end = interval
        # The ends are just missed, since a quotient may have no value there.
        places = start + (end - start) * np.linspace(1e-6, 1 - 1e-6, _POINTS)
        places = places[np.isfinite(Evaluator(Points(_POINTS, {"x": places})).values(key))]
        evaluator = Evaluator(Points(places.size, {"x": places}))
        self._key, self._answer = evaluator.values(key), evaluator.values_and_sizes(answer)
        self._coefficients = coefficients(key, end), coefficients(answer, end)
        self._scale = float(np.abs(self._key).max())
        self._tolerance = tolerance

    @np.errstate(all="ignore")
    def ratio(self) -> float:
        """Return the answer over the key, where the key is largest."""
        at = np.abs(self._key).argmax()
        return float(self._answer.values[at] / self._key[at])

    @np.errstate(all="ignore")
    def right_if_times(self, factor: Real) -> bool:
        """Whether the answer would be right if it were multiplied by `factor`."""
        values, sizes = (float(factor) * each for each in self._answer)
        lost = np.fmin(ROUNDING * np.abs(sizes), _MOST_LOST * self._scale)
        margin = np.maximum(self._tolerance * self._scale, lost) + _NOISE * self._scale
        return bool((np.abs(values - self._key) <= margin).all()) or self._has_rounded_coefficients(float(factor))

    def _has_rounded_coefficients(self, factor: float) -> bool:
        """Far from x = 0 the terms dwarf their sum, so that right coefficients may give quite other values."""
        key, answer = self._coefficients
        if key is None or answer is None or key.keys() != answer.keys():
            return False
        return all(abs(factor * answer[power] - key[power]) <= ROUNDING * abs(key[power]) for power in key)


@np.errstate(all="ignore")
def coefficients(function: Tree, end: float) -> dict[int, float] | None:
    """Return the coefficient of each power of x that counts between 0 and `end`, or None if it is no polynomial."""
    polynomial = _expanded(function)
    if polynomial is None or not np.isfinite(polynomial.coef).all():
        return None
    sizes = np.abs(polynomial.coef) * float(end) ** np.arange(polynomial.coef.size)
    return {power: float(each) for power, each in enumerate(polynomial.coef) if sizes[power] > _NOISE * sizes.max()}


def _expanded(tree: Tree) -> Polynomial | None:
    if not symbols_in(tree):
        return Polynomial([value_at(tree, {})])
    if type(tree) is Symbol:
        return Polynomial([0, 1])
    if type(tree) is Unary:
        operand = _expanded(tree.operand)
        return None if operand is None else -operand
    if type(tree) is not Binary:
        return None
    first, steps = chain(tree)
    result = _expanded(first)
    for operator, other in steps:
        if result is None or result.degree() > _MAX_DEGREE:
            return None
        result = _applied(result, operator, other)
    return result


def _applied(left: Polynomial, operator: str, other: Tree) -> Polynomial | None:
    right = _expanded(other)
    if right is None:
        return None
    if operator == "^":
        if not left.degree() and not right.degree():
            return Polynomial(np.float_power(left.coef, right.coef))
        is_whole = type(other) is Number and other.value in range(_MAX_DEGREE + 1)
        return left ** int(right.coef[0]) if is_whole else None
    if operator == "/":
        return None if right.degree() else Polynomial(left.coef / right.coef[0])
    return left * right if operator == "*" else left + right if operator == "+" else left - right
