"""Sums of Macaulay brackets c·⟨s − a⟩ⁿ/n! along a member.

Loads add terms in any order, so end forces never need to know which of two lettered places comes first.
"""

from __future__ import annotations

from itertools import pairwise
from math import factorial
from typing import TypeAlias

from grader.mechanics import polynomial
from grader.mechanics.arithmetic import order
from grader.mechanics.model import Num
from grader.mechanics.piecewise import Piece, Piecewise, in_order

Series: TypeAlias = list[tuple[Num, int, Num]]  # a, n, c


def integral(series: Series, factor: Num = 1) -> Series:
    return [(a, n + 1, c * factor) for a, n, c in series]


def derivative(series: Series) -> Series:
    return [(a, n - 1, c) for a, n, c in series if n]


def scaled(series: Series, factor: Num) -> Series:
    return [(a, n, c * factor) for a, n, c in series]


def beyond(series: Series, length: Num, integrations: int = 0) -> Num:
    """The value just past the far end, where every term counts."""
    total = 0 * length
    for a, n, c in series:
        n += integrations
        if n >= 0:
            total += c * (length - a) ** n / factorial(n)
    return total


def value(series: Series, s: Num, length: Num) -> Num:
    """The value just after s; at the far end, the one just before."""
    return beyond(_begun(series, s, length), s)


def pieces(series: Series, length: Num, noise: float) -> Piecewise:
    series = [term for term in series if term[2]]
    found = []
    for start, end in pairwise(in_order([0 * length, length, *(a for a, _, _ in series)], length)):
        coefficients: polynomial.Polynomial = (0 * length,)
        for a, n, c in _begun(series, start, length):
            power = (*[0 * length] * n, c / factorial(n))
            coefficients = polynomial.add(coefficients, polynomial.shifted(power, start - a))
        while noise and len(coefficients) > 1 and abs(coefficients[-1]) * length ** (len(coefficients) - 1) <= noise:
            coefficients = coefficients[:-1]
        found.append(Piece(start, end, coefficients))
    return Piecewise(tuple(found), noise)


def _begun(series: Series, s: Num, length: Num) -> Series:
    last = -1 if order(s, length, length) == 0 else 0
    return [term for term in series if term[2] and order(term[0], s, length) <= last]
