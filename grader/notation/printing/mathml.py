"""The one writer of MathML. It sets trees as a textbook would, and escapes every piece of text."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from html import escape
from itertools import groupby
from operator import itemgetter
from typing import Literal, NamedTuple

from grader.messages import Message, number_separator
from grader.notation.dimension import NUMBER
from grader.notation.greek import with_sign
from grader.notation.printing.text import digits_and_power, figures_to_show, format_unit, rounded
from grader.notation.reading.letters import printed_parts
from grader.notation.tree import Binary, Call, Number, Pi, Symbol, Text, Tree, Unary, Unit
from grader.notation.units.quantity import Real, magnitude
from grader.notation.walk import chain

Substitute = Callable[[str], Tree | Real | None]
_Edge = Literal["letter", "digit", "word", "unit", "divisor"]

# Precedences, from the loosest to the tightest.
_LOGIC, _RELATION, _SUM, _NEGATIVE, _PRODUCT, _FRACTION, _POWER, _ATOM = range(8)
_RELATIONS = {"<": "&lt;", "<=": "≤", ">": "&gt;", ">=": "≥", "==": "=", "!=": "≠"}
_WORDS = {"and": Message("notation.and"), "or": Message("notation.or"), "not": Message("notation.not")}
_INVERSES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_THIN_SPACE = '<mspace width="0.17em"></mspace>'
_INVISIBLE_TIMES = "<mo>&#x2062;</mo>"
_FUNCTION_APPLICATION = "<mo>&#x2061;</mo>"
_LEADING_MINUS = '<mo form="prefix">−</mo>'
_INLINE_PIECE = re.compile(
    r"(?:(?P<name>(?![Σ∑²³⁴])[^\W\d_][^\W²³⁴]*'*(?:\^[^\W²³⁴]+'*)?)|(?P<number>\d+(?:[.,]\d+)?))(?P<power>[²³⁴])?"
    r"|(?P<sign>\S)"
)
# In a sentence, a digit above a length is a power, as in `qL^2`. Above any other letter it numbers a load case.
_POWER_OF_LENGTH = re.compile(r"(?P<base>[^\W_]*[abcdehilLxz](?:_\w+)?)\^(?P<power>[2-9])")
_EXPONENTS = {"²": "2", "³": "3", "⁴": "4"}


class _Box(NamedTuple):
    """A typeset part of a formula. Its precedence decides its brackets, and its edges the sign of a product."""

    xml: str
    precedence: int = _ATOM
    starts_with: _Edge = "letter"
    ends_with: _Edge = "letter"


def mathml(tree: Tree, lang: str, substitute: Substitute | None = None) -> str:
    """Return a whole `<math>` element. `substitute` may give a number or a tree to set in place of a symbol.

    `Binary("==", a, b)` is set as an equation, and `Binary("×", a, b)` as a product whose sign is always written.
    """
    return _display(_row(_TreeWriter(lang, substitute).box(tree)))


def continued_mathml(operator: Literal["=", "+", "-"], tree: Tree, lang: str) -> str:
    """Return a `<math>` element that carries on from the one before it, so that a long line can wrap between them.

    After a plus or a minus, a sum or a negative number is put in brackets.
    """
    box = _TreeWriter(lang, None).box(tree)
    if operator != "=":
        box = _bracketed_below(_PRODUCT, box)
    return _display(f'<mo form="infix">{operator.replace("-", "−")}</mo>{_row(box)}')


def inline_mathml(text: str, lang: str, punctuation: str = "") -> str:
    """Return a `<math>` element for the symbols in a sentence. The text is set piece by piece, and is not parsed."""
    xml = ""
    for piece in _INLINE_PIECE.finditer(text):
        if not piece["sign"]:
            xml += _inline_operand(piece, lang)
        elif piece["sign"] in "Σ²³⁴/°":
            xml += _upright(piece["sign"])
        else:
            xml += f'<mo stretchy="false">{escape(piece["sign"].replace("-", "−"))}</mo>'
    if punctuation:
        xml += f"<mtext>{escape(punctuation)}</mtext>"
    return f"<math>{xml}</math>"


def _inline_operand(piece: re.Match[str], lang: str) -> str:
    """Set a name or a number from a sentence, with its power if it has one."""
    name, power = piece["name"], _EXPONENTS.get(piece["power"])
    if name and not power and (raised := _POWER_OF_LENGTH.fullmatch(name)):
        name, power = raised["base"], raised["power"]
    xml = _row(_TreeWriter(lang, None).symbol(name)) if name else f"<mn>{piece['number']}</mn>"
    return f"<msup>{xml}<mn>{power}</mn></msup>" if power else xml


def number_tree(value: Real, unit_text: str = "", figures: int = 4) -> Tree:
    """Return a rounded value with its unit. The tree is fit for typesetting only, since the unit has no size."""
    tree: Tree = Number(Fraction(rounded(magnitude(value), figures)))
    if unit_text:
        tree = Binary("*", tree, Unit(unit_text, Fraction(1), NUMBER))
    return Unary("-", tree) if value < 0 else tree


class _TreeWriter(NamedTuple):
    lang: str
    substitute: Substitute | None
    is_on_one_line: bool = False  # Inside a fraction or an exponent, a quotient is written with a slash.

    def box(self, tree: Tree) -> _Box:
        match tree:
            case Number(value):
                return _negative(self.number(-value)) if value < 0 else self.number(value)
            case Unit(text):
                return _Box(_upright(format_unit(text)), _PRODUCT if tree.is_compound else _ATOM, "unit", "unit")
            case Symbol(name):
                return self.symbol(name)
            case Pi():
                return _Box("<mi>π</mi>")
            case Text(text):
                return _Box(f"<mtext>{escape(text)}</mtext>", _ATOM, "word", "word")
            case Call(function, arguments):
                return self.call(function, [self.box(argument) for argument in arguments])
            case Unary("-", operand):
                return _negative(self.box(operand))
            case Unary(operator, operand):
                return _Box(self.word(operator) + self.condition(operand), _LOGIC)
            case Binary("^", Call("sin" | "cos" | "tan" as function, (angle,)), Number() as exponent):
                raised = _power(_Box(_identifier(function)), self.box(exponent))
                return _applied(raised, self.box(angle).xml)._replace(precedence=_POWER)
            case Binary("^", base, exponent):
                return _power(self.box(base), self._replace(is_on_one_line=True).box(exponent))
            case Binary("and" | "or" as operator, left, right):
                return _Box(self.condition(left) + self.word(operator) + self.condition(right), _LOGIC)
            case Binary(operator, left, right) if operator in _RELATIONS:
                return _Box(f"{self.box(left).xml}<mo>{_RELATIONS[operator]}</mo>{self.box(right).xml}", _RELATION)
        return self.arithmetic(tree)

    def arithmetic(self, tree: Tree) -> _Box:
        first, steps = chain(tree, _OPERATIONS)
        runs = [(operator, [operand for _, operand in run]) for operator, run in groupby(steps, key=itemgetter(0))]
        # All that comes before the last division stands above its bar.
        bar = max((index for index, (operator, _) in enumerate(runs) if operator == "/"), default=-1)
        inside = self._replace(is_on_one_line=True)
        box = (inside if bar >= 0 else self).box(first)
        for index, (operator, trees) in enumerate(runs):
            operands = [(inside if index <= bar else self).box(operand) for operand in trees]
            if operator == "/":
                box = (self if index == bar else inside).quotient(box, reduce(_product, operands))  # a/b/c has one bar.
            else:
                box = reduce(_OPERATIONS[operator], operands, box)
        return box

    def quotient(self, above: _Box, below: _Box) -> _Box:
        return _slashed(above, below) if self.is_on_one_line else _fraction(above, below)

    def condition(self, tree: Tree) -> str:
        return _bracketed_below(_RELATION, self.box(tree)).xml

    def word(self, operator: str) -> str:
        return f'<mo lspace="0.5em" rspace="0.5em">{_WORDS[operator].text(self.lang)}</mo>'

    def number(self, size: Fraction) -> _Box:
        figures = figures_to_show(size, 4)
        if figures == 4 and 1 < size.denominator < 10_000:  # Its decimals do not end, so it stays a fraction.
            return self.quotient(self.number(Fraction(size.numerator)), self.number(Fraction(size.denominator)))
        digits, power = digits_and_power(size, self.lang, figures)
        if not power:
            return _Box(f"<mn>{digits}</mn>", _ATOM, "digit", "digit")
        power_of_ten = f"<msup><mn>10</mn><mn>{str(power).replace('-', '−')}</mn></msup>"
        return _Box(f"<mn>{digits}</mn><mo>×</mo>{power_of_ten}", _PRODUCT, "digit", "digit")

    def symbol(self, name: str) -> _Box:
        value = self.substitute(name) if self.substitute else None
        if value is None:
            return _name(name)
        tree = number_tree(value) if isinstance(value, int | float | Fraction) else value
        return self._replace(substitute=None).box(tree)

    def call(self, function: str, arguments: list[_Box]) -> _Box:
        inside = f"<mo>{number_separator(self.lang)}</mo>".join(argument.xml for argument in arguments)
        if function == "∫":
            return _integral(*arguments)
        if function == "sqrt":
            return _Box(f"<msqrt>{inside}</msqrt>", _POWER)
        if function == "abs":
            return _Box(f"<mrow><mo>|</mo><mrow>{inside}</mrow><mo>|</mo></mrow>")
        return _applied(_name(_INVERSES.get(function, function)), inside)


def _name(name: str) -> _Box:
    """Set a name such as `sigma_max`, `EI` or `M_A^1`, with its subscript and superscript."""
    if "·" in name:  # A product such as `EI·delta_11` may stand as the name of a result.
        return _Box("<mo>·</mo>".join(_name(factor).xml for factor in name.split("·")), _PRODUCT)
    name, _, superscript = name.partition("^")
    letters, subscript = printed_parts(name)
    # Capitals such as EI are letters side by side, and lean like them. A word stands upright.
    is_word = len(letters.rstrip("'")) != 1 and not letters.isupper()
    edge: _Edge = "word" if is_word else "letter"
    xml = _identifier(letters) if is_word else "".join(map(_identifier, letters.replace("'", "′")))
    if len(letters) > 1:
        xml = f"<mrow>{xml}</mrow>"
    below = _identifier(with_sign(subscript).replace("_", ",")) if subscript else ""
    if superscript:
        if superscript.isdecimal() and int(superscript):
            superscript = f"({superscript})"  # The number of a load case would otherwise read as a power.
        tag = "msubsup" if below else "msup"
        return _Box(f"<{tag}>{xml}{below}{_identifier(superscript)}</{tag}>", _POWER, edge, edge)
    if below:
        xml = f"<msub>{xml}{below}</msub>"
    is_product = len(letters) > 1 and not is_word  # It needs brackets under an exponent: (EI)².
    return _Box(xml, _POWER if is_product else _ATOM, edge, edge)


def _integral(start: _Box, end: _Box, *factors: _Box) -> _Box:
    """Set an integral over x. Each factor of a product keeps its own brackets, so that it can be recognised."""
    if len(factors) == 1:
        integrand = _bracketed_below(_PRODUCT, factors[0]).xml
    else:
        integrand = _INVISIBLE_TIMES.join(_brackets(factor.xml) for factor in factors)
    sign = f"<msubsup><mo>∫</mo>{_row(start)}{_row(end)}</msubsup>"
    return _Box(f"{sign}{integrand}{_THIN_SPACE}{_upright('d')}<mi>x</mi>", _PRODUCT)


def _applied(function: _Box, arguments: str) -> _Box:
    return _Box(f"<mrow>{function.xml}{_FUNCTION_APPLICATION}{_brackets(arguments)}</mrow>", _ATOM, "word", "word")


def _display(xml: str) -> str:
    return f'<math displaystyle="true">{xml}</math>'


def _identifier(text: str) -> str:
    tag = "mn" if text.isdecimal() else "mi"
    return f"<{tag}>{escape(text)}</{tag}>"


def _upright(text: str) -> str:
    return f'<mi mathvariant="normal">{escape(text)}</mi>'


def _row(box: _Box) -> str:
    return f"<mrow>{box.xml}</mrow>"


def _brackets(xml: str) -> str:
    return f"<mrow><mo>(</mo>{xml}<mo>)</mo></mrow>"


def _bracketed_below(precedence: int, box: _Box) -> _Box:
    """Put a box in brackets if it binds less tightly than `precedence`."""
    if box.precedence >= precedence:
        return box
    # A bracket of numbers takes a × before it, and one with letters does not: 2 × (3 + 4), but a(3P + Q).
    starts_with = "letter" if "<mi>" in box.xml else box.starts_with
    return _Box(_brackets(box.xml), _ATOM, starts_with, "letter")


def _negative(box: _Box) -> _Box:
    box = _bracketed_below(_PRODUCT, box)
    return box._replace(xml=_LEADING_MINUS + box.xml, precedence=_NEGATIVE)


def _sum(left: _Box, right: _Box) -> _Box:
    right = _bracketed_below(_PRODUCT if right.xml.startswith(_LEADING_MINUS) else _SUM, right)
    return _Box(f"{_bracketed_below(_SUM, left).xml}<mo>+</mo>{right.xml}", _SUM, left.starts_with, right.ends_with)


def _difference(left: _Box, right: _Box) -> _Box:
    xml = f"{_bracketed_below(_SUM, left).xml}<mo>−</mo>{_bracketed_below(_PRODUCT, right).xml}"
    return _Box(xml, _SUM, left.starts_with, right.ends_with)


def _product(left: _Box, right: _Box) -> _Box:
    left = _bracketed_left_factor(left)
    right = _bracketed_below(_PRODUCT, right)
    xml = left.xml + _sign_of_product(left, right) + right.xml
    return _Box(xml, min(left.precedence, _PRODUCT), left.starts_with, right.ends_with)


def _cross(left: _Box, right: _Box) -> _Box:
    """Set a product with its sign, so that each factor can be recognised. No quotient then needs brackets."""
    left, right = _bracketed_below(_NEGATIVE, left), _bracketed_below(_PRODUCT, right)
    return _Box(f"{left.xml}<mo>×</mo>{right.xml}", min(left.precedence, _PRODUCT), left.starts_with, right.ends_with)


def _bracketed_left_factor(box: _Box) -> _Box:
    """Bracket a sum, and also a quotient with a slash, whose divisor would seem to run on: (a/b)c."""
    return _bracketed_below(_ATOM if box.ends_with == "divisor" else _NEGATIVE, box)


def _sign_of_product(left: _Box, right: _Box) -> str:
    looks_like_mixed_number = left.ends_with == "digit" and right.precedence == _FRACTION
    if right.starts_with == "digit" or left.ends_with == "unit" or looks_like_mixed_number:
        return "<mo>×</mo>"
    if right.starts_with == "unit":
        return "" if ">°<" in right.xml else _THIN_SPACE
    if left.xml.endswith(("<mn>1</mn>", right.xml)):  # Nobody writes 1L, or LL.
        return "<mo>×</mo>"
    if "word" in (left.ends_with, right.starts_with):
        return _INVISIBLE_TIMES + _THIN_SPACE
    return _INVISIBLE_TIMES


def _fraction(above: _Box, below: _Box) -> _Box:
    starts_with: _Edge = "digit" if above.starts_with == "digit" else "letter"
    return _Box(f"<mfrac>{_row(above)}{_row(below)}</mfrac>", _FRACTION, starts_with, "letter")


def _slashed(above: _Box, below: _Box) -> _Box:
    above = _bracketed_left_factor(above)
    xml = f'{above.xml}<mo stretchy="false">/</mo>{_bracketed_below(_POWER, below).xml}'
    return _Box(xml, min(above.precedence, _PRODUCT), above.starts_with, "divisor")


def _power(base: _Box, exponent: _Box) -> _Box:
    bracketed = _bracketed_below(_ATOM, base)
    xml = f"<msup>{_row(bracketed)}{_row(exponent)}</msup>"
    return _Box(xml, _POWER, bracketed.starts_with, base.ends_with)


_OPERATIONS = {"+": _sum, "-": _difference, "*": _product, "×": _cross, "/": _fraction}
