"""Sums of multiples of parameters, such as `2*a + b - 1.5`, which the editor reads, adds and writes back tidily."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from grader.messages import GraderError
from grader.notation import Tree
from grader.notation.tree import Binary, Symbol, Unary
from grader.notation.walk import symbols_in
from grader.structures import Field, Scope, Value


@dataclass(frozen=True)
class Linear:
    """The `constant` is in the template's units. No factor is zero."""

    constant: Fraction = Fraction(0)
    factors: Mapping[str, Fraction] = field(default_factory=dict)

    @classmethod
    def letter(cls, name: str) -> Linear:
        return cls(factors={name: Fraction(1)})

    @classmethod
    def number(cls, value: Any) -> Linear:
        """Return a constant. A float is taken to twelve figures, so that 0.1 is a tenth."""
        return cls(Fraction(value) if isinstance(value, int | Fraction) else Fraction(f"{float(value):.12g}"))

    @classmethod
    def read(cls, written: Any, scope: Scope) -> Linear | None:
        """Return the sum that a template's value is, or None for any other, such as `a*cos(30)` or `length(AB)`."""
        try:
            return _sum_of(scope.parse(Field(written).text()), scope)
        except GraderError:
            return None

    def __add__(self, other: Linear) -> Linear:
        names = {**self.factors, **other.factors}
        sums = {name: self.factors.get(name, Fraction(0)) + other.factors.get(name, 0) for name in names}
        return Linear(self.constant + other.constant, {name: factor for name, factor in sums.items() if factor})

    def __sub__(self, other: Linear) -> Linear:
        return self + other * -1

    def __mul__(self, by: Fraction | int) -> Linear:
        return Linear(self.constant * by, {name: factor * by for name, factor in self.factors.items() if by})

    @property
    def only_letter(self) -> str | None:
        """Return the letter of a sum that is a multiple of one letter, such as `2*a`."""
        return next(iter(self.factors)) if len(self.factors) == 1 and not self.constant else None

    def replacing(self, name: str, other: Linear) -> Linear:
        return self + (other - Linear.letter(name)) * self.factors.get(name, 0)

    def value(self, scope: Scope) -> float:
        terms = (factor * float(scope.value(Symbol(name)).number) for name, factor in self.factors.items())
        return float(self.constant) + sum(terms)

    def __str__(self) -> str:
        """Write the sum as a template does, with what is added before what is taken away."""
        terms = [(factor < 0, _multiple(abs(factor), name)) for name, factor in self.factors.items()]
        if self.constant or not terms:
            terms.append((self.constant < 0, f"{float(abs(self.constant)):.12g}"))
        (is_negative, first), *others = sorted(terms, key=lambda term: term[0])
        return "-" * is_negative + first + "".join(f" {'-' if minus else '+'} {text}" for minus, text in others)


def _multiple(factor: Fraction, name: str) -> str:
    times = "" if factor.numerator == 1 else f"{factor.numerator}*"
    return times + name + ("" if factor.denominator == 1 else f"/{factor.denominator}")


def _sum_of(tree: Tree, scope: Scope) -> Linear | None:
    if not symbols_in(tree):
        return Linear.number(scope.value(tree).number)
    match tree:
        case Symbol(name) if isinstance(scope.names[name], Value):
            return Linear.letter(name)
        case Unary("-", operand):
            inner = _sum_of(operand, scope)
            return None if inner is None else inner * -1
        case Binary(operator, left, right):
            first, second = _sum_of(left, scope), _sum_of(right, scope)
            return None if first is None or second is None else _combined(operator, first, second)
    return None


def _combined(operator: str, first: Linear, second: Linear) -> Linear | None:
    if operator in ("+", "-"):
        return first + second if operator == "+" else first - second
    if operator == "*" and _is_plain_factor(first):
        return second * first.constant
    if operator == "*" and _is_plain_factor(second):
        return first * second.constant
    if operator == "/" and _is_plain_factor(second) and second.constant:
        return first * (1 / second.constant)
    return None


def _is_plain_factor(factor: Linear) -> bool:
    """Say whether a factor is a short number. A root or a cosine could not be written back as it was."""
    return not factor.factors and factor.constant.denominator <= 10_000
