"""Reads a student's answer. Nothing here sees the key, so a live preview calls the same functions."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from grader.messages import Message
from grader.notation import numerals
from grader.notation.answer import value_part
from grader.notation.dimension import FORCE, NUMBER, Dimension
from grader.notation.direction import is_reversed, split_directions
from grader.notation.errors import NotationError, Span
from grader.notation.expressions import parse_unit
from grader.notation.forms import FormulaForm, QuantityForm
from grader.notation.parser import parse
from grader.notation.printing import figures_to_show, format_quantity, format_unit, ordinary_spaces, plain_text
from grader.notation.quantity import Quantity, evaluate, magnitude, size_of
from grader.notation.source import Source
from grader.notation.stiffness import parse_formula
from grader.notation.tree import Binary, Call, Number, Pi, Symbol, Tree, Unary, Unit
from grader.notation.typeset import mathml, number_tree
from grader.notation.units import describe, is_angle, usual_unit
from grader.notation.vocabulary import Vocabulary
from grader.notation.walk import chain, nodes

_FEET_AND_INCHES = re.compile(
    r"""(?<![\d.,/])(\d+) *(?:'(?!\d{3})|ft\b|feet|foot)[- ]*(\d+(?:\.\d+| \d+/\d+)?) *(?:"|''|in(?:ch(?:es)?)?\b)"""
)
_MARKS = re.compile(r"""(?<=\d) ?(?:"|''|')(?!\d)""")
_DIVIDING_COLON = re.compile(r"^[^=]*?(?<!\\)(:) *(?:\(|\d+[^\W\d]*\s*$)")  # qL:2 is no label.
_FLAT_POWER = re.compile(r"(?<=\d) *[*·xX] *10(-\d+)")  # As 2×10⁻³ is pasted from a PDF.
_FIRST_DIGIT = re.compile(r"[.,]?\d")


@dataclass(frozen=True, slots=True)
class Slip:
    """Why a text cannot be marked. `span` is the place, as a slice of what was typed."""

    reason: str
    message: Message
    span: Span


@dataclass(frozen=True, slots=True)
class QuantityReading:
    value: Quantity
    read_as: str
    unit: str  # The one that the student wrote in.
    shown: Tree
    lang: str

    @property
    def mathml(self) -> str:
        return mathml(self.shown, self.lang)


@dataclass(frozen=True, slots=True)
class FormulaReading:
    value: Tree
    read_as: str
    lang: str

    @property
    def mathml(self) -> str:
        return mathml(self.value, self.lang)


@lru_cache(maxsize=512)  # Marking reads an answer several times, and again with each later one of its form.
def read_quantity(text: str, lang: str, form: QuantityForm) -> QuantityReading | Slip:
    try:
        return _quantity(text, lang, form)
    except NotationError as error:
        return _slip(error, text)


def read_formula(text: str, lang: str, form: FormulaForm) -> FormulaReading | Slip:
    try:
        return _formula(text, lang, form)
    except NotationError as error:
        return _slip(error, text)


def parse_quantity(source: Source, lang: str | None) -> tuple[Tree, Quantity]:
    if flat := _FLAT_POWER.search(source.text):
        raise source.error("ambiguous", "notation.ambiguous_power", *flat.span(), power=flat[1])
    source = source.replace(_FEET_AND_INCHES, lambda found: f"({found[1]} ft + {found[2]} in)")
    source = source.replace(_MARKS, lambda found: " ft" if found[0].strip() == "'" else " in")
    tree = parse(source, Vocabulary(), lang)
    if not any(isinstance(node, Number | Pi) for node in nodes(tree)):
        raise source.error("syntax", "notation.number_expected", 0, len(source.text))
    _check_angles(tree)
    return tree, evaluate(tree)


def units_in(tree: Tree) -> list[Unit]:
    """The units that the value carries. That of the angle in `10 cos 30° kN` is not one."""
    first, steps = chain(tree)
    found = [first] if isinstance(first, Unit) else []
    if isinstance(first, Unary):
        found = units_in(first.operand)
    elif isinstance(first, Call) and first.function in ("abs", "sqrt"):
        found = units_in(first.arguments[0])
    return found + [unit for _, operand in steps for unit in units_in(operand)]


def _slip(error: NotationError, text: str) -> Slip:
    return Slip(error.reason, error.message, error.span or (0, len(text)))


def _formula(text: str, lang: str, form: FormulaForm) -> FormulaReading:
    source = value_part(text)
    if colon := _DIVIDING_COLON.search(text):
        raise NotationError("ambiguous", Message("notation.ambiguous_colon"), colon.span(1))
    bare, directions = split_directions(source)
    is_letter = any(words.text.strip("()[] ").upper() in map(str.upper, form.names) for _, words in directions)
    if is_letter or not (form.senses or form.magnitude):
        bare, directions = source, []
    tree = parse_formula(bare, form.names, lang)
    _check_constants(tree)
    _check_angles(tree)
    if not form.magnitude and is_reversed(bare.text[:1], directions, form.senses):
        tree = Unary("-", tree)
    return FormulaReading(tree, plain_text(tree, lang), lang)


def _quantity(text: str, lang: str, form: QuantityForm) -> QuantityReading:
    source, directions = split_directions(value_part(text))
    tree, value = parse_quantity(source, lang)
    units = units_in(tree)
    if not units and form.unit:
        units = [parse_unit(form.unit)]
        tree, value = Binary("*", tree, units[0]), Quantity(value.value * size_of(units[0]), units[0].dimension)
    elif not units and not value.value:
        value = Quantity(value.value, form.dimension)
    _check_unit(value, units, form)
    if form.figures and value.value:
        _check_figures(source, tree, lang, form.figures)
    signed = magnitude(value.value) if form.magnitude else value.value
    if not form.magnitude and is_reversed("-" if signed < 0 else source.text[0], directions, form.senses):
        signed = -signed
    own = units[0].text if len(units) == 1 and units[0].dimension == form.dimension else _usual(form)
    unit = form.unit or (own if form.shown_in is None else form.shown_in)
    number = signed / size_of(parse_unit(unit))
    figures = figures_to_show(number, 6)
    shown = number_tree(number, unit, figures)
    if signed == value.value and (unit != own or not _is_one_number(tree)):
        shown = Binary("==", tree, shown)
    read_as = ordinary_spaces(format_quantity(number, unit, lang, figures))
    return QuantityReading(Quantity(signed, form.dimension), read_as, own, shown, lang)


def _usual(form: QuantityForm) -> str:
    return form.unit or form.shown_in or ("rad" if form.angle else usual_unit(form.dimension))


def _check_unit(value: Quantity, units: list[Unit], form: QuantityForm) -> None:
    angle = Message("notation.kind_angle")
    has_angle = value.dimension == NUMBER and any(map(is_angle, units))
    if value.dimension == form.dimension and (form.angle or not has_angle):
        if form.unit and {size_of(unit) for unit in units} != {size_of(parse_unit(form.unit))}:
            raise NotationError("missing_unit", Message("notation.fixed_unit", unit=format_unit(form.unit)))
        return
    wanted = {"expected": angle if form.angle else describe(form.dimension), "example": format_unit(_usual(form))}
    if not units:
        raise NotationError("missing_unit", Message("notation.missing_unit", **wanted))
    unit = units[0].text if len(units) == 1 else usual_unit(value.dimension) or units[0].text
    given = {"unit": format_unit(unit), "kind": angle if has_angle else describe(value.dimension)}
    if not wanted["example"]:
        raise NotationError("dimension", Message("notation.no_unit_wanted", **given))
    if value.dimension.mass == 1 and Dimension(length=value.dimension.length) * FORCE == form.dimension:
        raise NotationError("dimension", Message("notation.mass_for_force", **given, **wanted))
    raise NotationError("dimension", Message("notation.wrong_dimension", **given, **wanted))


def _check_constants(tree: Tree) -> bool:
    """Whether a formula holds no letter. Raises where a part without letters has no value, such as √-2 or 1/0."""
    first, steps = chain(tree)
    if isinstance(first, Unary | Call):
        constant = _check_constants(first.operand if isinstance(first, Unary) else first.arguments[0])
        if constant:
            evaluate(first)
    else:
        constant = not isinstance(first, Symbol)
    for operator, operand in steps:
        if not _check_constants(operand):
            constant = False
        elif operator == "/" and not evaluate(operand).value:
            raise NotationError("syntax", Message("notation.division_by_zero"))
    if constant and steps:
        evaluate(tree)
    return constant


def _check_angles(tree: Tree) -> None:
    """Nobody means radians by `cos(30)`, but to guess degrees would be to misread in silence."""
    for node in nodes(tree):
        if isinstance(node, Call) and node.function in ("sin", "cos", "tan"):
            angle = node.arguments[0]
            if not any(isinstance(part, Unit | Symbol | Pi) for part in nodes(angle)):
                size = magnitude(evaluate(angle).value)
                if size > 2 * math.pi:
                    message = Message("notation.ambiguous_angle", function=node.function, angle=float(size))
                    raise NotationError("ambiguous", message)


def _is_one_number(tree: Tree) -> bool:
    """Whether it is a number with at most a sign, a power of ten and a unit."""
    match tree:
        case Unary("-", inner) | Binary("*", inner, Unit()):
            return _is_one_number(inner)
        case Binary("*", Number(), Binary("^", Number(10), _) | Binary("*", Binary("^", Number(10), _), Unit())):
            return True
    return isinstance(tree, Number)


def _check_figures(source: Source, tree: Tree, lang: str, figures: int) -> None:
    first = _FIRST_DIGIT.search(source.text)
    if first and _is_one_number(tree):
        whole, decimals, _ = numerals.read_digits(source, first.start(), lang)
        digits = (whole + decimals).lstrip("0")
        # The zeros that end a whole number may or may not count.
        if len(digits if decimals else digits.rstrip("0")) <= figures <= len(digits):
            return
    raise NotationError("syntax", Message("notation.figures", count=figures))
