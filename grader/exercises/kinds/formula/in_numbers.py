"""A function of x in numbers, such as V(x) = 66.67 − x² + x³/30 kN: how it is shown, read and marked."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from html import escape
from typing import Any, NamedTuple

from grader.exercises.kinds.kind import unless_unreadable
from grader.exercises.variants.question import Question
from grader.messages import Message
from grader.notation import (
    CheckResult,
    FormulaForm,
    FormulaReading,
    NotationError,
    Tree,
    Unit,
    continued_mathml,
    format_unit,
    formula_value,
    mathml,
    number_tree,
    parse_unit,
    plain_text,
    read_formula,
    read_formula_key,
)
from grader.notation.checking.verdict import correct, diagnose, incorrect
from grader.notation.errors import check_length
from grader.notation.tree import Binary, Number, Symbol, Unary
from grader.notation.walk import chain, nodes, symbols_in

_SYMBOL = r"[A-Za-wyzµμ°]+(?:\^?-?\d|[²³])?"  # No unit has an x in it.
_UNIT = re.compile(
    rf"(?<=[\dxX)\]}}²³⁴⁵⁶]) *[(\[]?(?:(?:in|en) )?(?P<unit>{_SYMBOL}(?:[.·⋅*/-]{_SYMBOL}| (?:[cm]?m|ft|in)\b)*)[)\]]?"
    r"(?=\.? *$| *[,;(]| +[^\W\dx])"
)
_UNIT_OF_X = re.compile(r"(?:[,;] *(?:(?:with|avec) )?|\b(?:with|avec) |\()x (?:in|en) (?P<unit>\w+)\)?")
_INTERVAL = re.compile(r"[<≤∈]|\b(?:for|from|between|pour|de|entre)\b")


class FunctionUnits(NamedTuple):
    """What the form of a function in numbers holds, beside a formula's."""

    x: str
    result: str
    is_polynomial: bool

    @classmethod
    def of(cls, question: Question) -> FunctionUnits | None:
        """Return None for a question in letters."""
        stored: Mapping[str, Any] | None = question.form.get("in_numbers")
        return None if stored is None else cls(**stored)

    def hint(self) -> Message:
        code = "functions.hint" if self.result else "functions.hint_without_unit"
        return Message(code, x=self.x, result=format_unit(self.result))


def interval_of(form: FormulaForm) -> tuple[float, float]:
    assert form.variable is not None
    start, end = (formula_value(read_formula_key(each, form), {}) for each in (form.variable.start, form.variable.end))
    return start, end


def powers_of(function: Tree, form: FormulaForm) -> dict[int, float] | None:
    """Return the coefficient of each power of x, or None if the function is no polynomial."""
    from grader.notation.checking.numeric_functions import coefficients

    return coefficients(function, interval_of(form)[1])


def in_decimals(function: Tree, form: FormulaForm, figures: int = 4) -> Tree:
    """Return a polynomial in rising powers of x, with rounded coefficients. Any other function is left as it is."""
    powers = powers_of(function, form)
    if not powers:
        return function
    total: Tree | None = None
    for power, coefficient in powers.items():
        size = number_tree(abs(coefficient), figures=figures)
        x = Symbol("x") if power == 1 else Binary("^", Symbol("x"), Number(Fraction(power)))
        term = size if not power else x if size == Number(Fraction(1)) else Binary("*", size, x)
        if total is None:
            total = term if coefficient > 0 else Unary("-", term)
        else:
            total = Binary("+" if coefficient > 0 else "-", total, term)
    return total or function


def shown(function: Tree, units: FunctionUnits, lang: str) -> str:
    """Return the function and its unit as HTML. Each term is set apart, so that a long line can wrap."""
    first, others = chain(function, ("+", "-"))
    terms = [continued_mathml("+" if sign == "+" else "-", term, lang) for sign, term in others]
    unit = [f"({escape(format_unit(units.result))})"] if units.result else []
    return " ".join([mathml(first, lang), *terms, *unit])


def without_unit(text: str) -> tuple[str, Unit | None]:
    """Take out the unit that follows a function. Spaces stand in its place, so that a fault keeps its position."""
    check_length(text)
    text = re.sub(r"\s", " ", text)
    for found in _UNIT.finditer(text):
        if _INTERVAL.search(text[: found.start()].rpartition(":")[2]):
            break
        try:
            unit = parse_unit(found["unit"])
        except NotationError:
            continue
        return _blanked(text, found), unit
    return text, None


def _blanked(text: str, found: re.Match[str]) -> str:
    return text[: found.start()] + " " * len(found[0]) + text[found.end() :]


def read(text: str, lang: str, form: FormulaForm, units: FunctionUnits) -> FormulaReading:
    """Read a function, and bring it to the question's unit if it is followed by another."""
    check_length(text)
    wrong_units = NotationError("dimension", units.hint(), (0, len(text)))
    if found := _UNIT_OF_X.search(text):
        if found["unit"] != units.x:
            raise wrong_units
        text = _blanked(text, found)
    text, unit = without_unit(text)
    reading = unless_unreadable(read_formula(text, lang, form))
    if units.is_polynomial and _divides_by_x(reading.value):
        raise NotationError("ambiguous", Message("functions.divides_by_x"), (0, len(text)))
    asked = parse_unit(units.result)
    if unit is None or (unit.factor, unit.dimension, unit.pi_power) == (asked.factor, asked.dimension, asked.pi_power):
        return reading
    if unit.dimension != asked.dimension or unit.pi_power:
        raise wrong_units
    converted = Binary("*", Number(unit.factor / asked.factor), reading.value)
    return FormulaReading(converted, plain_text(converted, lang), lang)


def _divides_by_x(tree: Tree) -> bool:
    """Find the likes of `5x/2(4-x)`. In letters, the dimension shows that brackets are missing."""
    return any(type(node) is Binary and node.operator == "/" and symbols_in(node.right) for node in nodes(tree))


def compare(key: Tree, reading: FormulaReading, form: FormulaForm, tolerance: float) -> CheckResult:
    from grader.notation.checking.numeric_functions import NumericComparison

    comparison = NumericComparison(key, reading.value, interval_of(form), tolerance)
    if comparison.right_if_times(1):
        return correct(reading)
    return incorrect(reading, diagnose(comparison.ratio(), comparison.right_if_times))
