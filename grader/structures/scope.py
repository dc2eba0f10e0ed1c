"""Evaluates what teachers write: values, expressions in named values, and conditions."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import lru_cache
from types import MappingProxyType
from typing import Any

from grader.mechanics import Letters, Num
from grader.mechanics.arithmetic import difference, first_largest, sign
from grader.messages import GraderError, Message
from grader.notation import Dimension, Tree, Unit, parse_expression
from grader.notation.dimension import NUMBER
from grader.notation.tree import Binary, Call, Number, Pi, Symbol, Text, Unary
from grader.notation.walk import nodes
from grader.structures.fields import Field
from grader.structures.signatures import FUNCTIONS
from grader.structures.units import Units
from grader.structures.values import Arithmetic, Value, bare, bounded

Queries = Callable[[Call], Value | None]
"""Answers a call from a structure or a section; None for a call that is not its own."""

_ELEMENTARY = frozenset({"sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan"})
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


@lru_cache(maxsize=8192)
def _parse(text: str, names: frozenset[str]) -> Tree:
    return parse_expression(text, names, FUNCTIONS)


@lru_cache(maxsize=8192)
def _constant(text: str, names: frozenset[str], units: Units) -> Value | None:
    """Most of a template's values are the same in every draw."""
    tree = _parse(text, names)
    return None if any(isinstance(node, Symbol | Call) for node in nodes(tree)) else Scope(units).value(tree)


class Scope:
    """Units and named values. A name may also stand for a word, which conditions can test, or for nothing yet."""

    def __init__(
        self,
        units: Units,
        names: Mapping[str, Value | str | None] = MappingProxyType({}),
        letters: Letters | None = None,
    ) -> None:
        self.units, self.names, self.letters = units, names, letters
        self.arithmetic = Arithmetic(letters)
        self._spellings = frozenset(names)

    @classmethod
    def lettered(cls, units: Units, symbols: Mapping[str, Value], given: Mapping[str, float] | None = None) -> Scope:
        """Each symbol becomes a positive letter with that value's dimension. Numbers in `given` fix their order."""
        names = sorted(symbols, key=lambda name: _place_in_formulas(symbols[name].dimension))
        letters = Letters(names, [name for name in names if symbols[name].nature == "angle"], given)
        return cls(units, {name: like._replace(number=letters[name]) for name, like in symbols.items()}, letters)

    def plus(self, names: Mapping[str, Value | str]) -> Scope:
        return Scope(self.units, {**self.names, **names}, self.letters)

    def parse(self, text: str) -> Tree:
        return _parse(text, self._spellings)

    def read(self, field: Field, queries: Queries | None = None) -> Value:
        if type(field.value) in (int, float, Fraction) and abs(field.value) < 1e60:
            return bare(Fraction(repr(field.value)) if type(field.value) is float else field.value)
        with field.blamed():
            text = field.text()
            constant = None if self.letters else _constant(text, self._spellings, self.units)
            return constant or self.value(self.parse(text), queries)

    def number(self, field: Field, dimension: Dimension, queries: Queries | None = None) -> Num:
        """A value that must have this dimension, as the solver takes it."""
        value = self.read(field, queries)
        with field.blamed():
            return self.arithmetic.lift(value.within(dimension))

    def angle(self, tree: Tree, queries: Queries | None = None) -> Value:
        """A bare angle is in degrees, unless it is written with π."""
        value = self.value(tree, queries)
        if value.nature == "bare" and any(isinstance(node, Pi) for node in nodes(tree)):
            return value._replace(nature="angle")
        return Value(self.arithmetic.radians(value), NUMBER, "angle")

    def value(self, tree: Tree, queries: Queries | None = None) -> Value:
        return _expect(self.anything(tree, queries), Value)

    def holds(self, tree: Tree, queries: Queries | None = None) -> bool:
        return _expect(self.anything(tree, queries), bool)

    def anything(self, tree: Tree, queries: Queries | None = None) -> Value | str | bool:
        try:
            return self._evaluate(tree, queries)
        except ZeroDivisionError:
            raise GraderError(Message("structures.division_by_zero")) from None
        except (OverflowError, RecursionError):
            raise GraderError(Message("structures.out_of_range")) from None
        except ValueError:
            raise GraderError(Message("structures.undefined")) from None

    def _evaluate(self, tree: Tree, queries: Queries | None) -> Value | str | bool:
        match tree:
            case Number(number):
                return bare(bounded(number.numerator if number.denominator == 1 else number))
            case Symbol(name):
                if (named := self.names[name]) is None:
                    raise GraderError(Message("structures.no_value_yet", name=name))
                return named
            case Unit():
                return self.unit(tree)
            case Pi():
                return bare(self.arithmetic.pi)
            case Text(text):
                return text
            case Unary("not", operand):
                return not self.holds(operand, queries)
            case Unary(_, operand):
                value = self.value(operand, queries)
                return value._replace(number=0 - value.number)
            case Binary("and", left, right):
                return self.holds(left, queries) and self.holds(right, queries)
            case Binary("or", left, right):
                return self.holds(left, queries) or self.holds(right, queries)
            case Binary(symbol, left, right) if symbol in _COMPARISONS:
                return self._compare(symbol, self._evaluate(left, queries), self._evaluate(right, queries))
            case Binary(symbol, left, right):
                return self.arithmetic.apply(symbol, self.value(left, queries), self.value(right, queries))
            case Call():
                return self._call(tree, queries)

    def unit(self, unit: Unit) -> Value:
        if unit.dimension.mass:
            raise GraderError(Message("structures.mass", unit=unit.text))
        number = unit.factor / self.units.size(unit.dimension)
        if unit.pi_power:
            number *= self.arithmetic.pi**unit.pi_power
        is_angle = unit.dimension == NUMBER and (unit.pi_power == 1 or unit.text.endswith("rad"))
        return Value(number, unit.dimension, "angle" if is_angle else "measured")

    def _compare(self, symbol: str, left: Any, right: Any) -> bool:
        if isinstance(left, str) and isinstance(right, str) and symbol in ("==", "!="):
            return _COMPARISONS[symbol](left, right)
        left, right = _expect(left, Value), _expect(right, Value)
        if {left.nature, right.nature} == {"angle", "bare"} and (left if left.nature == "bare" else right).number:
            raise GraderError(Message("structures.angle_needs_unit"))
        left, right = self.arithmetic.alike(left, right)
        return _COMPARISONS[symbol](sign(difference(left.number, right.number)), 0)

    def _call(self, call: Call, queries: Queries | None) -> Value | str | bool:
        name, arguments = call.function, call.arguments
        if queries is not None and (answer := queries(call)) is not None:
            return answer
        if name in _ELEMENTARY and len(arguments) == 1:
            read = self.angle if name in ("sin", "cos", "tan") else self.value
            return self.arithmetic.function(name, read(arguments[0], queries))
        if name in ("max", "min") and len(arguments) > 1:
            return self.extreme(name, [self.value(argument, queries) for argument in arguments])
        if name == "if" and len(arguments) == 3:
            return self._evaluate(arguments[1 if self.holds(arguments[0], queries) else 2], queries)
        if name in _ELEMENTARY or name in ("max", "min", "if"):
            raise GraderError(Message("structures.wrong_arguments", name=name, usage=_USAGE.get(name, f"{name}(x)")))
        raise GraderError(Message("structures.query_not_here", name=name))

    def extreme(self, which: str, values: Collection[Value]) -> Value:
        model = min(values, key=lambda value: value.nature == "bare")
        alike = [self.arithmetic.alike(model, value)[1] for value in values]
        way = 1 if which == "max" else -1
        return alike[first_largest([way * self.arithmetic.lift(value.number) for value in alike])]


_USAGE = {"max": "max(M(AB)), max(a, b)", "min": "min(M(AB)), min(a, b)", "if": "if(a < b, a, b)"}


def _expect(found: Any, kind: type) -> Any:
    if not isinstance(found, kind):
        raise GraderError(Message("structures.expected_condition" if kind is bool else "structures.expected_number"))
    return found


def _place_in_formulas(dimension: Dimension) -> int:
    """Loads come before lengths, as in 3qL/8, and material and section constants last."""
    if dimension.force:
        return 1 if -1 <= dimension.length <= 1 else 3
    return 0 if not dimension.length else 2 if dimension.length == 1 else 4
