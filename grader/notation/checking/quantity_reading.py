"""Reads a student's quantity. Nothing here sees the key, so a live preview calls the same function."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from grader.messages import Message
from grader.notation.checking.doubtful_numbers import check_doubtful_number
from grader.notation.checking.forms import QuantityForm
from grader.notation.checking.remarks import check_remarks, directions_of, is_reversed, written_sign
from grader.notation.checking.restatement import Stated, check_same, figures_of, is_one_number, most_precise
from grader.notation.dimension import FORCE, NUMBER, Dimension
from grader.notation.errors import NotationError, Unreadable
from grader.notation.printing.mathml import mathml, number_tree
from grader.notation.printing.text import figures_to_show, format_quantity, format_unit, ordinary_spaces
from grader.notation.reading.expressions import parse_unit
from grader.notation.reading.quantity_text import ParsedQuantity, parse_quantity
from grader.notation.reading.working import check_working, is_working_of, parse_or_none
from grader.notation.remarks.remark import Remark
from grader.notation.remarks.statements import Statement, StatementReader, split_last_bracket
from grader.notation.tree import Binary, Unit
from grader.notation.units.quantity import Quantity, magnitude, size_of
from grader.notation.units.table import describe, is_angle, usual_unit

_FIGURES_READ_BACK = 6
_ANGLE = Message("notation.kind_angle")


@dataclass(frozen=True, slots=True)
class QuantityReading:
    """A quantity as it was understood. The student wrote in `unit`, and `read_as` says it back in `shown_in`."""

    value: Quantity
    read_as: str
    unit: str
    shown_in: str
    typed: ParsedQuantity
    lang: str

    @property
    def mathml(self) -> str:
        """The value, after what was typed if that was arithmetic or in another unit: 65/3 kN = 21.6667 kN."""
        number = self.value.in_unit(parse_unit(self.shown_in))
        shown = number_tree(number, self.shown_in, figures_to_show(number, _FIGURES_READ_BACK))
        keeps_its_sign = self.value.value == self.typed.quantity.value
        if keeps_its_sign and (self.shown_in != self.unit or not is_one_number(self.typed.tree)):
            shown = Binary("==", self.typed.tree, shown)
        return mathml(shown, self.lang)


@lru_cache(maxsize=512)  # Marking reads an answer several times, and again with each later one of its form.
def read_quantity(text: str, lang: str, form: QuantityForm) -> QuantityReading | Unreadable:
    try:
        return _read(text, lang, form)
    except NotationError as error:
        return error.as_unreadable(text)


def _read(text: str, lang: str, form: QuantityForm) -> QuantityReading:
    is_count = (form.literal or not form.angle) and form.dimension == NUMBER
    reader = StatementReader(is_count=is_count, is_angle=form.angle, is_temperature=bool(form.dimension.temperature))
    statements = []
    for statement in reader.read(text):
        statements += _with_bracket_apart(statement, reader, lang, form)
    stated = _best_stated(_signed_values(statements, lang, form), lang, form)
    typed, value = stated.typed, stated.value
    own_unit = _own_unit(typed.units, form)
    shown_in = form.unit or (own_unit if form.shown_in is None else form.shown_in)
    number = value / size_of(parse_unit(shown_in))
    read_as = format_quantity(number, shown_in, lang, figures_to_show(number, _FIGURES_READ_BACK))
    return QuantityReading(Quantity(value, form.dimension), ordinary_spaces(read_as), own_unit, shown_in, typed, lang)


def _with_bracket_apart(
    statement: Statement, reader: StatementReader, lang: str, form: QuantityForm
) -> list[Statement]:
    """Make a statement of the bracket in `0.0052 rad (0.3°)`. Working in a bracket is dropped, and a factor stays."""
    split = split_last_bracket(statement)
    if split is None:
        return [statement]
    outside, inside = split
    inner = reader.split(inside)
    value, again = parse_or_none(outside.parts.value, lang), parse_or_none(inner[0].parts.value, lang)
    if value is None or again is None or _with_implied_unit(value, form).quantity.dimension != form.dimension:
        return [statement]
    if again.units or (not value.units and is_one_number(value.tree) and is_one_number(again.tree)):
        return [outside, *inner]
    is_bare = len(inner) == 1 and not inner[0].remarks
    return [outside] if is_bare and is_working_of(again, value) else [statement]


def _signed_values(statements: list[Statement], lang: str, form: QuantityForm) -> list[Stated]:
    """Return the value of each statement, or raise NotationError if they are not all the same."""
    if len(statements) == 1 and statements[0].is_bare and not form.magnitude:
        return [_unsigned_value(statements[0], lang, form)]
    values: list[Stated] = []
    for statement, directions in zip(statements, directions_of(statements, form), strict=True):
        stated = _with_sign(_unsigned_value(statement, lang, form), statement, directions, form)
        if values:
            is_bracket = statement.joined_by is None
            if is_bracket and not directions and values[0].value < 0 < stated.value:
                stated = stated._replace(value=-stated.value)  # The bracket of `-0.0052 rad (0.3°)` gives the size.
            check_same(values[0], stated, statement.joined_by, lang)
        values.append(stated)
    return values


def _unsigned_value(statement: Statement, lang: str, form: QuantityForm) -> Stated:
    source = statement.parts.value
    typed = _with_implied_unit(parse_quantity(source, lang), form)
    _check_dimension(typed, form)
    check_doubtful_number(source, typed.units, lang, form)
    check_working(statement.parts, typed, lang)
    return Stated(source, typed, typed.quantity.value)


def _with_sign(stated: Stated, statement: Statement, directions: list[Remark], form: QuantityForm) -> Stated:
    sign = "-" if stated.value < 0 else written_sign(stated.source)
    check_remarks(statement, form, sign, is_directed=bool(directions), is_zero=not stated.value)
    if form.magnitude:
        return stated._replace(value=magnitude(stated.value))
    return stated._replace(value=-stated.value) if is_reversed(sign, directions, form) else stated


def _best_stated(values: list[Stated], lang: str, form: QuantityForm) -> Stated:
    """Return the most precise of the values that have the unit and the figures asked for."""
    if form.unit:
        size = size_of(parse_unit(form.unit))
        values = [stated for stated in values if {size_of(unit) for unit in stated.typed.units} == {size}]
        if not values:
            raise NotationError("missing_unit", Message("notation.fixed_unit", unit=format_unit(form.unit)))
    if form.figures:
        values = [stated for stated in values if not stated.value or _has_figures(stated, lang, form.figures)]
        if not values:
            raise NotationError("syntax", Message("notation.figures", count=form.figures))
    return most_precise(values, lang)


def _has_figures(stated: Stated, lang: str, count: int) -> bool:
    figures = figures_of(stated, lang)
    return figures is not None and figures.fewest <= count <= len(figures.digits)


def _with_implied_unit(typed: ParsedQuantity, form: QuantityForm) -> ParsedQuantity:
    """A bare number is in the form's fixed unit, if it has one. Zero needs no unit."""
    if typed.units:
        return typed
    value = typed.quantity.value
    if form.unit:
        unit = parse_unit(form.unit)
        return ParsedQuantity(Binary("*", typed.tree, unit), Quantity(value * size_of(unit), unit.dimension), [unit])
    return typed if value else typed._replace(quantity=Quantity(value, form.dimension))


def _own_unit(units: list[Unit], form: QuantityForm) -> str:
    if len(units) == 1 and units[0].dimension == form.dimension:
        return units[0].text
    return _expected_unit(form)


def _expected_unit(form: QuantityForm) -> str:
    return form.unit or form.shown_in or ("rad" if form.angle else usual_unit(form.dimension))


def _check_dimension(typed: ParsedQuantity, form: QuantityForm) -> None:
    if typed.quantity.dimension != form.dimension or (not form.angle and _is_in_angle_unit(typed)):
        raise _wrong_kind_of_unit(typed, form)


def _is_in_angle_unit(typed: ParsedQuantity) -> bool:
    return typed.quantity.dimension == NUMBER and any(map(is_angle, typed.units))


def _wrong_kind_of_unit(typed: ParsedQuantity, form: QuantityForm) -> NotationError:
    example = format_unit(_expected_unit(form))
    wanted = {"expected": _ANGLE if form.angle else describe(form.dimension), "example": example}
    if not typed.units:
        return NotationError("missing_unit", Message("notation.missing_unit", **wanted))
    dimension = typed.quantity.dimension
    if not form.dimension.temperature and any("K" in unit.text for unit in typed.units):
        return NotationError("unknown_unit", Message("notation.kip_or_kilo", text="K"))
    unit = typed.units[0].text
    if len(typed.units) > 1:
        unit = usual_unit(dimension) or unit
    given = {"unit": format_unit(unit), "kind": _ANGLE if _is_in_angle_unit(typed) else describe(dimension)}
    if not example:
        return NotationError("dimension", Message("notation.no_unit_wanted", **given))
    if dimension.mass == 1 and Dimension(length=dimension.length) * FORCE == form.dimension:
        return NotationError("dimension", Message("notation.mass_for_force", **given, **wanted))
    return NotationError("dimension", Message("notation.wrong_dimension", **given, **wanted))
