"""Turns terms into trees to print, in a course's signs.

Where a course counts a step the other way, its symbol stands for the opposite value. The minus signs that this
brings are gathered, so that each equation reads as that course would write it.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from grader.figures import formula_tree, has_letters
from grader.mechanics import Exact, Num
from grader.methods.core import expressions
from grader.methods.core.expressions import (
    Angle,
    Constant,
    FunctionCall,
    Negative,
    Power,
    Product,
    Quotient,
    StepValue,
    Sum,
    Term,
    Variable,
    WithMistake,
)
from grader.methods.core.integrals import Integral
from grader.methods.core.scalars import rounded
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Tree, number_tree
from grader.notation.printing.text import rounded as rounded_decimal
from grader.notation.tree import Binary, Call, Number, Pi, Symbol, Unary
from grader.notation.walk import nodes, symbols_in

Signed = tuple[int, Tree]
"""A term of a sum, with the sign that stands before it."""

_ZERO = Number(Fraction(0))
_ONE = Number(Fraction(1))
_OPPOSITES = {"max": "min", "min": "max"}


def number(value: Num | Fraction, *, is_datum: bool = False) -> Tree:
    """Return a value as a tree: a formula or a fraction as it is, and a float to `figures_for` it."""
    if isinstance(value, Exact):
        return formula_tree(value)
    if isinstance(value, Fraction) and value.denominator > 1:
        return Binary("/", number(value.numerator), number(value.denominator))
    return number_tree(float(value), figures=figures_for(float(value), is_datum=is_datum))


def figures_for(value: float, *, is_datum: bool = False) -> int:
    """Return the significant figures to print. A result has four, but a datum or a whole number is kept as it is."""
    nearest = rounded(value, 6)
    is_round = abs(nearest - value) <= 1e-11 * abs(value)
    return 6 if is_round and (is_datum or nearest.is_integer()) else 4


def joined(parts: list[Signed]) -> Tree:
    """Return the sum of one or more signed terms, as one tree."""
    (first_sign, first), *rest = parts
    added = first if first_sign > 0 else Unary("-", first)
    for sign, tree in rest:
        added = Binary("+" if sign > 0 else "-", added, tree)
    return added


class Typesetter:
    """Turns the terms of one solution into trees. A step whose id passes `as_number` is replaced by its value."""

    def __init__(self, working: WorkedSolution, signs: Signs, as_number: Callable[[str], bool]) -> None:
        self._working = working
        self._signs = signs
        self._as_number = as_number

    def summands(self, term: Term, sign: int = 1) -> list[Signed]:
        """Return the terms that are added, each with its sign."""
        parts = self._summands(term, sign)
        return [_with_minus_in_front(*part) for part in self._adding_up(term, sign, parts)]

    def _summands(self, term: Term, sign: int = 1) -> list[Signed]:
        parts = []
        for outer, added, count in self._like_terms(term, sign):
            own, tree = self._factor(added)
            if tree is not None:
                parts.append((own * outer, tree if count == 1 else _times(count, tree)))
        return parts

    def _like_terms(self, term: Term, sign: int) -> list[tuple[int, Term, int]]:
        """Return the terms of a sum with their signs, and how often each comes, so that − P − P − P reads − 3P."""
        added = added_terms(term, sign)
        if len(added) == 1:
            return [(*added[0], 1)]
        in_letters = Typesetter(self._working, self._signs, lambda _: False)
        alike: dict[object, list[tuple[int, Term]]] = {}
        for index, (outer, each) in enumerate(added):
            key = (outer, in_letters._factor(each)) if each.step_ids() else index
            alike.setdefault(key, []).append((outer, each))
        return [(*group[0], len(group)) for group in alike.values()]

    def _adding_up(self, term: Term, sign: int, parts: list[Signed]) -> list[Signed]:
        """Return a sum of bare numbers with as many figures as it needs to come to its printed total."""
        values: list[Num | Fraction] = []
        for _, added in added_terms(term, sign):
            if isinstance(added, StepValue) and self._as_number(added.id):
                step = self._working.steps[added.id]
                if step.unit == "deg":
                    return parts
                values.append(self._signs.of(step.kind) * self._working.values[added.id])
            elif not isinstance(added, Constant):
                return parts
            elif added.number:
                values.append(added.number)
        if len(values) < 2 or len(values) != len(parts) or not all(isinstance(value, float | int) for value in values):
            return parts
        signed = [(own, float(value)) for (own, _), value in zip(parts, values, strict=True)]
        return _figures_that_add_up(signed) or parts

    def _signed(self, term: Term) -> tuple[int, Tree | None]:
        """Return a term as one factor, with a minus sign that all its summands share taken out."""
        parts = self._summands(term)
        if len(parts) < 2:
            return parts[0] if parts else (1, None)
        shared = -1 if all(sign < 0 for sign, _ in parts) else 1
        return shared, joined([_with_minus_in_front(shared * sign, tree) for sign, tree in parts])

    def _whole(self, term: Term) -> Tree:
        return joined(self.summands(term) or [(1, _ZERO)])

    def _factor(self, term: Term) -> tuple[int, Tree | None]:
        """Return a sign and a tree. There is no tree for a term that is zero unless a mistake is made."""
        match term:
            case Angle(radians):
                return 1, number_tree(math.degrees(radians), "°")
            case Constant(value):
                return 1, number(value) if value else None
            case StepValue(id=step_id):
                return self._step(step_id)
            case Variable(symbol):
                return 1, Symbol(symbol)
            case expressions.Pi():
                return 1, Pi()
            case Integral(start, end, factors, kind):
                signed = [factor * self._signs.of(kind) for factor in factors]
                return 1, Call("∫", tuple(map(self._whole, (start, end, *signed))))
            case Product() | Quotient():
                return self._product(term)
            case Power(base, exponent):
                _, unsigned = self._signed(base)
                if unsigned is not None and isinstance(exponent, Constant) and exponent.number == 2:
                    return 1, Binary("^", unsigned, self._whole(exponent))
                return 1, Binary("^", self._whole(base), self._whole(exponent))
        assert isinstance(term, FunctionCall)
        return self._call(term)

    def _product(self, term: Product | Quotient) -> tuple[int, Tree | None]:
        left_sign, left = self._signed(term.left)
        right_sign, right = self._signed(term.right)
        sign = left_sign * right_sign
        if left is None or right is None or _ZERO in (left, right):
            return 1, None
        if right == _ONE and _is_plain(term.right):
            return sign, left
        if isinstance(term, Quotient):
            if isinstance(left, Binary) and left.operator == "×" and _has_quotient(left):
                return sign, Binary("×", _quotient(_ONE, right), left)  # No fraction stands inside another.
            return sign, _quotient(left, right)
        if left == _ONE and (_is_plain(term.left) or any(symbols_in(right))):
            return sign, right
        return sign, Binary("×" if self._has_formula_as_factor(term, left, right) else "*", left, right)

    def _has_formula_as_factor(self, term: Product, left: Tree, right: Tree) -> bool:
        """Say whether a product needs its sign: in ¼ × L × qL²/2, the factors would otherwise run together."""
        base = term.right.left if isinstance(term.right, Power) else term.right
        is_named = isinstance(base, StepValue) and not self._as_number(base.id)
        if is_named or any(isinstance(part, Variable) for part in term.right.walk()):
            return False
        is_formula = any(has_letters(self._value_printed_for(part)) for part in term.walk())
        return is_formula and not (isinstance(left, Symbol | Number) and isinstance(right, Symbol))

    def _value_printed_for(self, term: Term) -> Num | Fraction | None:
        if isinstance(term, StepValue) and self._as_number(term.id):
            return self._working.values[term.id]
        return term.number if isinstance(term, Constant) else None

    def _call(self, term: FunctionCall) -> Signed:
        signed = [self._signed(argument) for argument in term.arguments]
        if term.function == "abs":
            _, unsigned = signed[0]
            return 1, Call("abs", (unsigned or _ZERO,))
        negated = [tree for sign, tree in signed if sign < 0 and tree is not None]
        if term.function in _OPPOSITES and len(negated) == len(signed):
            return -1, Call(_OPPOSITES[term.function], tuple(negated))
        return 1, Call(term.function, tuple(map(self._whole, term.arguments)))

    def _step(self, step_id: str) -> Signed:
        step = self._working.steps[step_id]
        sign = self._signs.of(step.kind)
        if not self._as_number(step_id):
            return sign, Symbol(step.symbol)
        value = sign * self._working.values[step_id]
        if step.unit == "deg":
            return sign, number_tree(math.degrees(value), "°")
        return sign, number(value, is_datum=step.role == "given")


def added_terms(term: Term, sign: int) -> list[tuple[int, Term]]:
    """Return the terms of a sum, each with the sign that stands before it."""
    match term:
        case Sum(left, right):
            return added_terms(left, sign) + added_terms(right, sign)
        case Negative(operand):
            return added_terms(operand, -sign)
        case WithMistake(right):
            return added_terms(right, sign)
    return [(sign, term)]


def _times(count: int, tree: Tree) -> Tree:
    """Return a multiple of a term, with any minus sign of its first factor kept in front."""
    unsigned = _without_leading_minus(tree)
    multiple = Binary("*", number(count), unsigned or tree)
    return multiple if unsigned is None else Unary("-", multiple)


def _with_minus_in_front(sign: int, tree: Tree) -> Signed:
    """Write + (−a × b) as − a × b. A negative number that is subtracted on its own stays so: − (−a)."""
    unsigned = _without_leading_minus(tree)
    if unsigned is None or (sign < 0 and isinstance(tree, Unary)):
        return sign, tree
    return -sign, unsigned


def _without_leading_minus(tree: Tree) -> Tree | None:
    """Return a product or a quotient without the minus sign of its first factor, or None if that has none."""
    match tree:
        case Unary("-", operand):
            return operand
        case Binary("*" | "×" | "/" as operator, left, right):
            unsigned = _without_leading_minus(left)
            return None if unsigned is None else Binary(operator, unsigned, right)
    return None


def _quotient(above: Tree, below: Tree) -> Tree:
    """Return a quotient. To divide by a fraction, it multiplies by the inverse."""
    divisors = []
    while isinstance(below, Binary) and below.operator == "/":
        divisors.append(below.right)
        below = below.left
    for divisor in divisors:
        if above == _ONE:
            above = divisor
        else:
            above = Binary("*", divisor, above) if isinstance(divisor, Number) else Binary("*", above, divisor)
    return above if divisors and below == _ONE else Binary("/", above, below)


def _has_quotient(tree: Tree) -> bool:
    return any(isinstance(node, Binary) and node.operator == "/" for node in nodes(tree))


def _figures_that_add_up(terms: list[tuple[int, float]]) -> list[Signed] | None:
    """Return the signed numbers with the fewest figures that give their total as it is printed, if any do."""
    exact = sum(sign * value for sign, value in terms)
    if abs(exact) <= 1e-9 * max(abs(value) for _, value in terms):
        return None  # More figures seldom bring a check to exactly zero.
    total = rounded_decimal(exact, figures_for(exact))
    last_place = Decimal(1).scaleb(min(int(total.as_tuple().exponent), total.adjusted() - 3))
    for least, keeps_units in ((4, False), (4, True), (5, True), (6, True)):
        parts: list[Signed] = []
        printed = Decimal(0)
        for sign, value in terms:
            whole_digits = min(len(str(int(abs(value)))), 6) if keeps_units else 0
            figures = max(figures_for(value), least, whole_digits)
            printed += sign * rounded_decimal(value, figures)
            parts.append((sign, number_tree(value, figures=figures)))
        if abs(printed - total) < last_place / 2:
            return parts
    return None


def _is_plain(term: Term) -> bool:
    """Say whether a term is a bare number, which a product can leave out when it is 1."""
    for part in term.walk():
        if isinstance(part, StepValue) or (isinstance(part, Constant) and part.is_measure):
            return False
    return True
