"""Expressions in a method's earlier steps. They are printed, and evaluated again with other values."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Self, TypeAlias

from grader.mechanics import Num, arithmetic
from grader.messages import Message
from grader.methods.core.operations import FUNCTIONS, raised
from grader.notation import Dimension

Operand: TypeAlias = "Term | Num | Fraction"
Values: TypeAlias = Mapping[str, Num]
"""The values of steps, by id."""


@dataclass(slots=True, eq=False)
class Term(ABC):
    """An expression, built with Python's operators. Factors of 1 and terms of 0 are dropped, as at the board."""

    what: Message | None = field(default=None, kw_only=True)  # Feedback points at the term in these words.

    @abstractmethod
    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        """Return the value, exact if `one` is. With a `mistake`, return what a student who makes it finds."""

    @property
    def parts(self) -> tuple[Term, ...]:
        """Return the terms that this one is made of."""
        return ()

    def with_parts(self, *parts: Term) -> Self:
        """Return the same operation on other parts, with nothing simplified."""
        return self

    @property
    def is_zero(self) -> bool:
        return False

    @property
    def is_one(self) -> bool:
        return False

    def walk(self) -> Iterator[Term]:
        """Yield this term and every term inside it."""
        waiting = [self]
        while waiting:
            current = waiting.pop()
            yield current
            waiting += current.parts

    def step_ids(self) -> set[str]:
        """Return the ids of the steps that this term uses."""
        return {part.id for part in self.walk() if isinstance(part, StepValue)}

    def substituted(self, replacement: Callable[[Term], Term | None]) -> Term:
        """Return a copy in which each outermost term that has a replacement gives way to it."""
        return replacement(self) or self.with_parts(*(part.substituted(replacement) for part in self.parts))

    def __add__(self, other: Operand) -> Term:
        other = term(other)
        if self.is_zero:
            return other
        return self if other.is_zero else Sum(self, other)

    def __sub__(self, other: Operand) -> Term:
        return self + -term(other)

    def __neg__(self) -> Term:
        if isinstance(self, Negative):
            return self.operand
        return self if self.is_zero else Negative(self)

    def __mul__(self, other: Operand) -> Term:
        other = term(other)
        if self.is_zero or other.is_zero:
            return ZERO
        if isinstance(self, Negative):
            return -(self.operand * other)
        if isinstance(other, Negative):
            return -(self * other.operand)
        if self.is_one:
            return other
        return self if other.is_one else Product(self, other)

    def __truediv__(self, other: Operand) -> Term:
        other = term(other)
        return self if self.is_zero or other.is_one else Quotient(self, other)

    def __pow__(self, exponent: Num | Fraction) -> Term:
        return self if exponent == 1 else Power(self, term(exponent))

    def __radd__(self, other: Operand) -> Term:
        return term(other) + self

    def __rsub__(self, other: Operand) -> Term:
        return term(other) - self

    def __rmul__(self, other: Operand) -> Term:
        return term(other) * self

    def __rtruediv__(self, other: Operand) -> Term:
        return term(other) / self


@dataclass(slots=True, eq=False)
class Constant(Term):
    """A number. A Fraction is printed as one. A measure has a unit, so a product keeps it even when it is 1."""

    number: Num | Fraction
    is_measure: bool = False
    dimension: Dimension | None = None  # With this, the number can be printed in other units.

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return one * self.number

    @property
    def is_zero(self) -> bool:
        return not self.number

    @property
    def is_one(self) -> bool:
        return not self.is_measure and self.number == 1


class Angle(Constant):
    """A number of radians that is printed in degrees."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class StepValue(Term):
    """The value of an earlier step."""

    id: str
    symbol: str = ""

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return known[self.id]


@dataclass(slots=True, eq=False)
class Variable(Term):
    """The variable of a function, such as x in M(x). It is printed, and has no value."""

    symbol: str

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        raise KeyError(self.symbol)


class Pi(Term):
    __slots__ = ()

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return arithmetic.pi_like(one)


@dataclass(slots=True, eq=False)
class Negative(Term):
    operand: Term

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return 0 - self.operand.value(known, one, mistake)

    @property
    def parts(self) -> tuple[Term, ...]:
        return (self.operand,)

    def with_parts(self, *parts: Term) -> Self:
        return type(self)(*parts)


@dataclass(slots=True, eq=False)
class Operation(Term):
    """An operation on two terms."""

    left: Term
    right: Term

    @property
    def parts(self) -> tuple[Term, ...]:
        return self.left, self.right

    def with_parts(self, *parts: Term) -> Self:
        return type(self)(*parts)


class Sum(Operation):
    __slots__ = ()

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return arithmetic.difference(self.left.value(known, one, mistake), -self.right.value(known, one, mistake))


class Product(Operation):
    __slots__ = ()

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return self.left.value(known, one, mistake) * self.right.value(known, one, mistake)


class Quotient(Operation):
    __slots__ = ()

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return self.left.value(known, one, mistake) / self.right.value(known, one, mistake)


class Power(Operation):
    __slots__ = ()

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return raised(self.left.value(known, one, mistake), self.right.value(known, one, mistake))


@dataclass(slots=True, eq=False)
class FunctionCall(Term):
    function: str
    arguments: tuple[Term, ...]

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return FUNCTIONS[self.function](*[argument.value(known, one, mistake) for argument in self.arguments])

    @property
    def parts(self) -> tuple[Term, ...]:
        return self.arguments

    def with_parts(self, *parts: Term) -> Self:
        return type(self)(self.function, parts)


@dataclass(slots=True, eq=False)
class WithMistake(Term):
    """Is `right`, and is printed so. A student who makes the mistake uses `wrong`, wherever that mistake stands."""

    right: Term
    wrong: Term
    mistake: Message

    def chosen(self, mistake: Message | None) -> Term:
        """Return the term that a student who makes this mistake uses."""
        return self.wrong if mistake is not None and mistake == self.mistake else self.right

    def value(self, known: Values, one: Num = 1.0, mistake: Message | None = None) -> Num:
        return self.chosen(mistake).value(known, one, mistake)

    @property
    def parts(self) -> tuple[Term, ...]:
        return self.right, self.wrong

    def with_parts(self, *parts: Term) -> Self:
        right, wrong = parts
        return type(self)(right, wrong, self.mistake)


ZERO: Term = Constant(0)
PI: Term = Pi()
UNIT: Term = Constant(1, is_measure=True)
"""A unit force or couple."""

OTHER_ROUTE = Message("methods.other_route")


def term(value: Operand) -> Term:
    """Return a number as a term, with its sign set apart. A term is returned as it is."""
    if isinstance(value, Term):
        return value
    return Negative(Constant(-value)) if value and float(value) < 0 else Constant(value)


def measure(value: Num) -> Term:
    """Return a number that has a unit, such as a lever arm. Were a 1 m dropped, a moment would read as a force."""
    if float(value) < 0:
        return -measure(-value)
    return Constant(value, is_measure=True)


def with_dimension(made_of: Term, dimension: Dimension, *, is_measure: bool = False) -> Term:
    """Return a term that is only a number, marked with its dimension. Any other term is returned as it is."""
    if isinstance(made_of, Negative) and isinstance(made_of.operand, Constant):
        return Negative(with_dimension(made_of.operand, dimension, is_measure=is_measure))
    if isinstance(made_of, Constant):
        return replace(made_of, dimension=dimension, is_measure=is_measure or made_of.is_measure)
    return made_of


def described(made_of: Operand, what: Message) -> Term:
    """Return the same term with words for it, such as "the load at C", by which feedback can point at it."""
    made_of = term(made_of)
    if isinstance(made_of, Negative):
        return Negative(described(made_of.operand, what))
    return made_of if made_of.is_zero else replace(made_of, what=what)


def total(terms: Iterable[Operand]) -> Term:
    """Return the sum of the terms."""
    added = ZERO
    for each in terms:
        added += each
    return added


def call(function: str, *arguments: Operand) -> Term:
    """Return sqrt, abs, max, min, or a circular function or its inverse, of the arguments."""
    assert function in FUNCTIONS
    return FunctionCall(function, tuple(map(term, arguments)))


def with_mistake(right: Operand, wrong: Operand, mistake: Message) -> Term:
    """Return `right`, marked with what a student who makes this mistake writes in its place."""
    right = term(right)
    if isinstance(right, Negative):
        return -with_mistake(right.operand, -term(wrong), mistake)
    return WithMistake(right, term(wrong), mistake)


def either(printed: Operand, other: Operand) -> Term:
    """Return one of two right ways to a value. They differ once an earlier value is wrong, and both earn credit."""
    return term(printed) if term(printed).is_zero else with_mistake(printed, other, OTHER_ROUTE)
