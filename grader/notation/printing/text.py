"""Writes numbers, quantities and trees as text that the reader reads back."""

from __future__ import annotations

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

from grader.messages import decimal_mark, thousands_mark
from grader.notation.tree import Binary, Call, Number, Pi, Symbol, Text, Tree, Unary, Unit
from grader.notation.units.quantity import Real
from grader.notation.walk import ARITHMETIC, chain

_NO_BREAK_SPACE = "\u00a0"
_NARROW_SPACE = "\u202f"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNIT_EXPONENT = re.compile(r"(?:\^|\*\*)(-?\d+)")
_TYPED_FIGURES = 12

# Precedences, from the loosest to the tightest.
_CONDITION, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_PRECEDENCES = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_SIGNS = {"+": " + ", "-": " − ", "*": "·", "/": "/", "^": "^"}


def rounded(value: Real, figures: int) -> Decimal:
    """Round to significant figures. A half goes up, as by hand: 2.675 is 2.68, though the float is a little under."""
    context = _context(figures)
    if isinstance(value, float):
        return context.normalize(Decimal(f"{value:.11e}"))
    return context.normalize(context.divide(value.numerator, value.denominator))


@cache
def _context(figures: int) -> Context:
    return Context(prec=figures, rounding=ROUND_HALF_UP)


def figures_to_show(value: Real, otherwise: int) -> int:
    """Return enough figures for the whole of a decimal that someone may have typed, and `otherwise` for the rest."""
    if isinstance(value, float):
        return otherwise
    is_short_decimal = rounded(value, _TYPED_FIGURES).as_integer_ratio() == value.as_integer_ratio()
    return _TYPED_FIGURES if is_short_decimal else otherwise


def digits_and_power(value: Real, lang: str, figures: int) -> tuple[str, int]:
    """Return a number's digits, without its sign, and the power of ten that follows them, which is 0 for none."""
    number = rounded(value, figures).copy_abs()
    power = number.adjusted()
    if not number or -3 <= power < 6:
        power = 0
    whole, _, decimals = f"{number.scaleb(-power):f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", _printed_thousands_mark(lang))
    digits = whole + decimal_mark(lang) + decimals if decimals else whole
    return digits, power


def _printed_thousands_mark(lang: str) -> str:
    """A comma or a point could be taken for a decimal mark, so a narrow space stands in for either."""
    mark = thousands_mark(lang)
    return _NARROW_SPACE if mark in (",", ".") else mark


def format_number(value: Real, lang: str, figures: int = 4) -> str:
    """Write a number for a reader of `lang`: `21,67`, `−0.005`, `210 000`, `8.356×10⁻⁵`."""
    approximate = float(value)
    if math.isnan(approximate):
        return "?"
    sign = "−" if approximate < 0 else ""
    if math.isinf(approximate):
        return sign + "∞"
    digits, power = digits_and_power(value, lang, figures)
    return f"{sign}{digits}×10{str(power).translate(_RAISED)}" if power else sign + digits


@lru_cache(maxsize=512)
def format_unit(unit_text: str) -> str:
    """Write `kN*m^2` as `kN·m²`."""
    return _UNIT_EXPONENT.sub(lambda found: found[1].translate(_RAISED), unit_text).replace("*", "·")


def format_quantity(value: Real, unit_text: str, lang: str, figures: int = 4) -> str:
    """Write a value that is in this unit already: `21,67 kN·m`."""
    unit = format_unit("°" if unit_text == "deg" else unit_text)
    if unit.startswith("1/"):
        unit = unit.removeprefix("1")
    space = "" if unit in ("", "°") else _NO_BREAK_SPACE
    return format_number(value, lang, figures) + space + unit


def ordinary_spaces(text: str) -> str:
    """Replace the no-break spaces that numbers and quantities are written with."""
    return text.replace(_NO_BREAK_SPACE, " ").replace(_NARROW_SPACE, " ")


def plain_text(tree: Tree, lang: str) -> str:
    """Write a tree on one line, with every product and denominator made explicit: `P·L^3/(48·E·I)`."""
    return ordinary_spaces(_operand(tree, _CONDITION, lang))


def _operand(tree: Tree, needed: int, lang: str) -> str:
    """Write a tree, in brackets if its precedence is below the one needed."""
    text, precedence = _write(tree, lang)
    return text if precedence >= needed else f"({text})"


def _write(tree: Tree, lang: str) -> tuple[str, int]:
    """Return a tree's text and its precedence."""
    if type(tree) is Symbol:
        return tree.name, _ATOM
    if type(tree) is Binary and tree.operator in ARITHMETIC:
        return _write_arithmetic(tree, lang)
    if type(tree) is Number:
        return _write_number(tree, lang)
    match tree:
        case Call(function, arguments):
            inside = "; ".join(_operand(argument, _CONDITION, lang) for argument in arguments)
            return f"{function}({inside})", _ATOM
        case Unit(text):
            return format_unit(text), _PRODUCT if tree.is_compound else _ATOM
        case Text(text):
            return text, _ATOM
        case Unary("-", operand):
            return "−" + _operand(operand, _PRODUCT, lang), _SUM
        case Unary(operator, operand):
            return f"{operator} {_operand(operand, _SUM, lang)}", _CONDITION
        case Binary(operator, left, right):
            return f"{_operand(left, _SUM, lang)} {operator} {_operand(right, _SUM, lang)}", _CONDITION
    assert isinstance(tree, Pi)
    return "π", _ATOM


def _write_arithmetic(tree: Binary, lang: str) -> tuple[str, int]:
    first, steps = chain(tree)
    text, precedence = _write(first, lang)
    for operator, operand in steps:
        own = _PRECEDENCES[operator]
        if precedence < (_ATOM if operator == "^" else own):
            text = f"({text})"
        right, right_precedence = _write(operand, lang)
        # Of two equal operations in a row, only a product may drop the brackets of the second: a·b·c, but a − (b + c).
        needed = own if operator == "*" else own + 1
        if right_precedence < needed or (right_precedence < _ATOM and right.startswith("−")):
            right = f"({right})"
        text += _SIGNS[operator] + right
        precedence = own
    return text, precedence


def _write_number(number: Number, lang: str) -> tuple[str, int]:
    value = number.value
    if value.denominator == 1 and 0 <= value.numerator < 10_000:
        return str(value.numerator), _ATOM
    text = format_number(value, lang, figures_to_show(value, 6))
    return text, _PRODUCT if "×" in text or text.startswith("−") else _ATOM
