"""The polynomials of one problem: what their generators stand for, and how they are simplified.

The generators are the problem's letters, then each derived quantity (π, a root, a cosine) in the order that it arose.
During a calculation a square root is one more letter, so that the polynomial gcd keeps every ratio in lowest terms.
Its square is replaced by its radicand only to test for zero and to print. The root of a cubic or a quartic is treated
alike: its equation lowers its powers when it is printed.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from flint import fmpz_mpoly_ctx

from grader.mechanics.exact.budget import Budget
from grader.mechanics.exact.ratio import Poly, Ratio
from grader.mechanics.exact.samples import Sample, Samples, float_terms
from grader.messages import GraderError, Message

MAX_ROOTS = 28


class Derived(NamedTuple):
    """A positive quantity that is no ratio of polynomials, such as π, a root or a cosine."""

    spelling: str  # It is printed so, and two quantities of one spelling are the same.
    value_at: Callable[[Sample], float]
    function: str  # This is "pi", "root", or the name of a function of the `argument`, such as "sqrt" or "cos".
    argument: Ratio | None = None
    square: Poly | None = None  # Its square is given if that is a polynomial in earlier generators.
    closed_form: object = None  # A "root" has its SymPy expression here.


class PolynomialRing:
    """Letters are positive, and those in `angles` are acute. Numbers in `given` fix their order."""

    def __init__(
        self, names: Sequence[str], angles: Collection[str] = (), given: Mapping[str, float] | None = None
    ) -> None:
        self.names = tuple(names)
        self.context = fmpz_mpoly_ctx.get(("x", len(names) + MAX_ROOTS + 1), "lex")
        self.one = self.context.constant(1)
        self.unknown = len(names) + MAX_ROOTS  # The last generator is kept free, as the unknown of an equation.
        self.spellings = list(names)
        self.derived: dict[int, Derived] = {}
        self.radicands: dict[int, Poly] = {}
        self.equations: dict[int, Poly] = {}  # For each root of a cubic or quartic, this has a polynomial that is zero.
        self.solves_cubics = False  # Cubics and quartics need SymPy, so they are refused unless this is set.
        self.budget = Budget()
        self.order_is_guessed = False
        self._has_nested_roots = False
        self.derived_values: dict[int, Callable[[Sample], float]] = {}
        values = None if given is None else [given.get(name, 1.0) for name in names]
        self.samples = Samples([name in angles for name in names], values, self.derived_values)

    def index_of(self, derived: Derived) -> int:
        """Return the index of the generator that stands for this quantity, adding one if it is new."""
        if derived.spelling in self.spellings:
            return self.spellings.index(derived.spelling)
        index = len(self.spellings)
        if index == self.unknown:
            raise GraderError(Message("mechanics.too_many_roots", limit=MAX_ROOTS))
        self.spellings.append(derived.spelling)
        self.derived[index] = derived
        self.derived_values[index] = derived.value_at
        if derived.square is not None:
            self.radicands[index] = derived.square
            degrees = derived.square.degrees()
            self._has_nested_roots |= any(degrees[root] for root in self.radicands)
        return index

    def cancel(self, top: Poly, bottom: Poly) -> tuple[Poly, Poly]:
        """Return a numerator and a denominator without their common factor."""
        if not bottom.is_one():
            self.budget.gcd(top, bottom)
            common = top.gcd(bottom)
            if not common.is_one():
                return top / common, bottom / common
        return top, bottom

    def reduced(self, ratio: Ratio) -> Ratio:
        """Return the same value in lowest terms, with no root left squared."""
        if not self.radicands:
            return ratio
        return Ratio(*self.cancel(self.without_squared_roots(ratio.top), self.without_squared_roots(ratio.bottom)))

    def with_lower_powers(self, ratio: Ratio) -> Ratio:
        """Return the same value, with each root of a cubic or quartic to powers below the degree of its equation.

        This is for printing only: the shorter form may be a small difference of large terms, which floats cannot sign.
        """
        if self.equations and self.is_zero(ratio.top):
            return Ratio(self.context.constant(0), self.one)
        for index in reversed(self.equations):
            top = self._lower_powers_of(ratio.top, index)
            bottom = self._lower_powers_of(ratio.bottom, index)
            ratio = Ratio(*self.cancel(top.top * bottom.bottom, top.bottom * bottom.top))
        return ratio

    def _lower_powers_of(self, poly: Poly, index: int) -> Ratio:
        equation = self.equations[index]
        degree = equation.degrees()[index]
        highest_power = self.context.gen(index) ** degree
        leading, rest = divmod(equation, highest_power)
        divisor = self.one
        while poly.degrees()[index] >= degree:
            self.budget.operation(len(poly) * len(equation))
            high, low = divmod(poly, highest_power)
            poly = low * leading - high * rest
            divisor *= leading
        return Ratio(poly, divisor)

    def without_squared_roots(self, poly: Poly) -> Poly:
        """Replace each root's square by its radicand, the outermost roots first."""
        if not self.radicands or poly.is_constant():
            return poly
        degrees = poly.degrees()
        for index in reversed(self.radicands):
            if degrees[index] > 1:
                poly = self._without_square(poly, index)
                self.budget.spend(len(poly))
                degrees = poly.degrees()
        return poly

    def _without_square(self, poly: Poly, index: int) -> Poly:
        square = self.context.gen(index) ** 2
        result = self.context.constant(0)
        power_of_radicand = self.one
        while not poly.is_zero():
            poly, remainder = divmod(poly, square)
            result += remainder * power_of_radicand
            power_of_radicand *= self.radicands[index]
        return result

    def is_zero(self, poly: Poly) -> bool:
        if poly.is_zero():
            return True
        if len(poly) == 1:
            return False
        if self.equations and any(poly.degrees()[index] for index in self.equations):
            # Two such roots may be tied in ways that their equations do not show, as in a symmetric beam.
            return self.sampled_signs(poly) <= {0}
        if not self.radicands:
            return False
        poly = self.without_squared_roots(poly)
        # Roots of roots can be equal without looking alike.
        return poly.is_zero() or (self._has_nested_roots and self.sampled_signs(poly) <= {0})

    def sampled_signs(self, poly: Poly) -> set[int]:
        """Return the signs that the polynomial takes at the samples, stopping once it has been both -1 and 1."""
        terms = float_terms(poly)
        signs = set()
        for sample in self.samples:
            self.budget.spend(len(terms))
            total = sample.total(terms)
            signs.add(int(math.copysign(1, total)) if total else 0)
            if {1, -1} <= signs:
                break
        return signs

    def typical_value(self, ratio: Ratio) -> float:
        """Return the value for the letters' given numbers, or for typical ones."""
        self.budget.reading(ratio.term_count())
        return self.samples.typical().value(ratio)
