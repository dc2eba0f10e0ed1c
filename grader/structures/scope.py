"""Evaluates what teachers write: values, expressions in named values, and conditions."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from types import MappingProxyType

from grader.mechanics import Letters, Num
from grader.mechanics.arithmetic import difference, first_largest, sign
from grader.messages import GraderError, Message
from grader.notation import Dimension, Tree, Unit, parse_expression
from grader.notation.dimension import LENGTH, NUMBER
from grader.notation.tree import Binary, Call, Number, Pi, Symbol, Text, Unary
from grader.notation.walk import nodes
from grader.structures.fields import Field
from grader.structures.not_covered import query_not_covered
from grader.structures.signatures import FUNCTIONS
from grader.structures.units import Units
from grader.structures.values import Arithmetic, Scalar, Value, bare, bounded

Queries = Callable[[Call], Value | None]
"""Answers a query on a structure or a section, and returns None for a call that is not its own."""

_ELEMENTARY = frozenset({"sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan"})
_USAGE = {"max": "max(M(AB)), max(a, b)", "min": "min(M(AB)), min(a, b)", "if": "if(a < b, a, b)"}
_COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


@lru_cache(maxsize=8192)
def _parse(text: str, names: frozenset[str]) -> Tree:
    try:
        return parse_expression(text, names, FUNCTIONS)
    except GraderError as error:
        if problem := query_not_covered(text, {*names, *FUNCTIONS}):
            raise GraderError(problem) from error
        raise


@lru_cache(maxsize=8192)
def _constant(text: str, names: frozenset[str], units: Units) -> Value | None:
    """Return the value of a text that names nothing, or else None. Most of a template's values are such."""
    tree = _parse(text, names)
    if any(isinstance(node, Symbol | Call) for node in nodes(tree)):
        return None
    return Scope(units).value(tree)


class Scope:
    """Units and named values. A name may also stand for a word, which conditions can test, or for nothing yet."""

    def __init__(
        self,
        units: Units,
        names: Mapping[str, Value | str | None] = MappingProxyType({}),
        letters: Letters | None = None,
    ) -> None:
        self.units = units
        self.names = names
        self.letters = letters
        self.arithmetic = Arithmetic(letters)
        self._spellings = frozenset(names)

    @classmethod
    def lettered(cls, units: Units, symbols: Mapping[str, Value], given: Mapping[str, float] | None = None) -> Scope:
        """Return a scope in which each symbol is a positive letter of that value's dimension.

        Numbers in `given` fix the order of the letters.
        """
        names = sorted(symbols, key=lambda name: _place_in_formulas(symbols[name].dimension))
        angles = [name for name in names if symbols[name].nature == "angle"]
        letters = Letters(names, angles, given)
        return cls(units, {name: value._replace(number=letters[name]) for name, value in symbols.items()}, letters)

    def plus(self, names: Mapping[str, Value | str]) -> Scope:
        """Return a scope that has these names too."""
        return Scope(self.units, {**self.names, **names}, self.letters)

    def parse(self, text: str) -> Tree:
        return _parse(text, self._spellings)

    def read(self, field: Field, queries: Queries | None = None) -> Value:
        """Return the value of a field, which holds a number or an expression."""
        if type(field.value) in (int, float, Fraction) and abs(field.value) < 1e60:
            return bare(Fraction(repr(field.value)) if type(field.value) is float else field.value)
        with field.blamed():
            text = field.text()
            constant = None if self.letters else _constant(text, self._spellings, self.units)
            return constant or self.value(self.parse(text), queries)

    def number(self, field: Field, dimension: Dimension, queries: Queries | None = None) -> Num:
        """Return the value of a field that must have this dimension, as the solver takes it."""
        value = self.read(field, queries)
        with field.blamed():
            return self.arithmetic.for_solver(value.within(dimension))

    def length(self, tree: Tree, queries: Queries | None = None) -> Num:
        """Return the value of an expression that must be a length, as the solver takes it."""
        return self.arithmetic.for_solver(self.value(tree, queries).within(LENGTH))

    def radians(self, tree: Tree, queries: Queries | None = None) -> Num:
        """Return the value of an expression that must be an angle, as the solver takes it."""
        return self.arithmetic.for_solver(self.angle(tree, queries).number)

    def angle(self, tree: Tree, queries: Queries | None = None) -> Value:
        """Return the value of an angle. A bare one is in degrees, unless it is written with π."""
        value = _as_radians_if_with_pi(tree, self.value(tree, queries))
        return Value(self.arithmetic.radians(value), NUMBER, "angle")

    def value(self, tree: Tree, queries: Queries | None = None) -> Value:
        """Return the value of an expression that must give a number."""
        return _as_value(self.evaluate(tree, queries))

    def holds(self, tree: Tree, queries: Queries | None = None) -> bool:
        """Say whether a condition is true."""
        found = self.evaluate(tree, queries)
        if not isinstance(found, bool):
            raise GraderError(Message("structures.expected_condition"))
        return found

    def evaluate(self, tree: Tree, queries: Queries | None = None) -> Value | str | bool:
        """Return what an expression gives: a value, a word, or the truth of a condition."""
        try:
            return self._walk(tree, queries)
        except ZeroDivisionError:
            raise GraderError(Message("structures.division_by_zero")) from None
        except (OverflowError, RecursionError):
            raise GraderError(Message("structures.out_of_range")) from None
        except ValueError:
            raise GraderError(Message("structures.undefined")) from None

    def _walk(self, tree: Tree, queries: Queries | None) -> Value | str | bool:
        match tree:
            case Number(number):
                return bare(bounded(number.numerator if number.denominator == 1 else number))
            case Symbol(name):
                named = self.names[name]
                if named is None:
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
                return self._compare(symbol, self._walk(left, queries), self._walk(right, queries))
            case Binary("+" | "-" as symbol, left, right):
                values = [self.value(left, queries), self.value(right, queries)]
                return self.arithmetic.apply(symbol, *_side_by_side((left, right), values))
            case Binary(symbol, left, right):
                return self.arithmetic.apply(symbol, self.value(left, queries), self.value(right, queries))
            case Call():
                return self._call(tree, queries)

    def unit(self, unit: Unit) -> Value:
        """Return one of this unit, as a value in the scope's own units."""
        if unit.dimension.mass:
            raise GraderError(_mass_fault(unit))
        number: Scalar = unit.factor / self.units.size(unit.dimension)
        if unit.pi_power:
            number *= self.arithmetic.pi**unit.pi_power
        is_angle = unit.dimension == NUMBER and (unit.pi_power == 1 or unit.text.endswith("rad"))
        return Value(number, unit.dimension, "angle" if is_angle else "measured")

    def _compare(self, symbol: str, left: Value | str | bool, right: Value | str | bool) -> bool:
        if isinstance(left, str) and isinstance(right, str) and symbol in ("==", "!="):
            return left == right if symbol == "==" else left != right
        left, right = _as_value(left), _as_value(right)
        for angle, other in ((left, right), (right, left)):
            if angle.nature == "angle" and other.nature == "bare" and other.number:
                raise GraderError(Message("structures.angle_needs_unit"))
        left, right = self.arithmetic.alike(left, right)
        first, second = (self.arithmetic.for_solver(value.number) for value in (left, right))
        return _COMPARISONS[symbol](sign(difference(first, second)), 0)

    def _call(self, call: Call, queries: Queries | None) -> Value | str | bool:
        name, arguments = call.function, call.arguments
        answer = None if queries is None else queries(call)
        if answer is not None:
            return answer
        if name in _ELEMENTARY and len(arguments) == 1:
            read = self.angle if name in ("sin", "cos", "tan") else self.value
            return self.arithmetic.function(name, read(arguments[0], queries))
        if name in ("max", "min") and len(arguments) > 1:
            values = [self.value(argument, queries) for argument in arguments]
            return self.extreme(name, _side_by_side(arguments, values))
        if name == "if" and len(arguments) == 3:
            condition, then, otherwise = arguments
            return self._walk(then if self.holds(condition, queries) else otherwise, queries)
        if name in _ELEMENTARY or name in _USAGE:
            raise GraderError(Message("structures.wrong_arguments", name=name, usage=_USAGE.get(name, f"{name}(x)")))
        raise GraderError(Message("structures.query_not_here", name=name))

    def extreme(self, which: str, values: Sequence[Value]) -> Value:
        """Return the "max" or the "min" of some values. Bare ones take the unit of the first that is not."""
        model = next((value for value in values if value.nature != "bare"), values[0])
        alike = [self.arithmetic.in_unit_of(model, value) for value in values]
        way = 1 if which == "max" else -1
        return alike[first_largest([way * self.arithmetic.for_solver(value.number) for value in alike])]


def _mass_fault(unit: Unit) -> Message:
    """Say what to write in place of a unit that holds a mass."""
    if unit.dimension.mass < 0 and unit.dimension.force:
        return Message("book.acceleration", text=unit.text)
    weight = re.sub(r"\b(kg|t)\b", r"\1f", unit.text)
    if weight == unit.text:
        return Message("structures.mass", unit=unit.text)
    return Message("book.mass", unit=unit.text, weight=weight)


def _side_by_side(trees: Sequence[Tree], values: list[Value]) -> list[Value]:
    """Return values that are to share a unit. Beside an angle, a bare number written with π is in radians."""
    if any(value.nature == "angle" for value in values):
        return list(map(_as_radians_if_with_pi, trees, values))
    return values


def _as_radians_if_with_pi(tree: Tree, value: Value) -> Value:
    if value.nature == "bare" and any(isinstance(node, Pi) for node in nodes(tree)):
        return value._replace(nature="angle")
    return value


def _as_value(found: Value | str | bool) -> Value:
    if not isinstance(found, Value):
        raise GraderError(Message("structures.expected_number"))
    return found


def _place_in_formulas(dimension: Dimension) -> int:
    """Return where a letter stands in a product. Loads come before lengths, as in 3qL/8, and constants last."""
    if not dimension.force and not dimension.length:
        return 0  # A pure number or an angle.
    if dimension.force and -1 <= dimension.length <= 1:
        return 1  # A force, a line load or a couple.
    if not dimension.force and dimension.length == 1:
        return 2  # A length.
    return 3 if dimension.force else 4  # A modulus or a rigidity, then an area or a second moment.
