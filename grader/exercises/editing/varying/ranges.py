"""The values that a parameter may take: proposed in round numbers, or read from what a teacher typed."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.editing.core.step import Refusal, blamed_on
from grader.exercises.templates.params import MAX_OPTIONS
from grader.messages import GraderError, Message, decimal_mark
from grader.notation import parse_unit
from grader.notation.walk import symbols_in
from grader.structures import Field, Scope

BOUNDS = ("from", "to", "step")
MAX_STEPS = 10_000
_NOISE = 1e-9
# A space parts two values, unless three digits follow it, as in 10 000.
_BETWEEN_VALUES = re.compile(r";|, +|(?<=\d) +(?=\d)(?!\d{3}\b)")


def quantity(number: float, unit: str) -> str:
    return f"{number:.12g} {unit}".strip()


def round_range(value: float, unit: str, reach: float, *, may_shrink: bool = True) -> dict[str, str]:
    """Return a range of round numbers that holds a positive value, and goes no further from it than `reach`."""
    step = _round_step(value, reach / 2)
    lowest = math.ceil((value - reach) / step - _NOISE) if may_shrink else math.floor(value / step + _NOISE)
    highest = math.floor((value + reach) / step + _NOISE)
    return {key: quantity(steps * step, unit) for key, steps in zip(BOUNDS, (lowest, highest, 1), strict=True)}


def _round_step(value: float, most: float) -> float:
    """Return a large round step, if possible one of which the value is a multiple."""
    power = math.floor(math.log10(most * (1 + _NOISE)))
    steps = [digit * 10.0**exponent for exponent in (power, power - 1) for digit in (5, 2.5, 2, 1)]
    # Quarters are round, as in 0.25 m or 250 mm, but steps of 2.5 kN are not.
    largest = [step for step in steps if step <= most * (1 + _NOISE) and step != 2.5][:3]
    return next((step for step in largest if abs(value / step - round(value / step)) < 1e-6), largest[0])


def size_of(unit: str, scope: Scope) -> float:
    """Return one of this unit, in the template's units."""
    return float(scope.unit(parse_unit(unit)).number)


def for_a_box(written: Any, unit: str, lang: str) -> str:
    """Return a value as a form shows it, without the unit that stands in its label."""
    text = str(written)
    number = text.removesuffix(f" {unit}")
    return (number if re.fullmatch(r"-?[\d.]+", number) else text).replace(".", decimal_mark(lang))


class _Typed(NamedTuple):
    text: str  # The template gets this.
    number: float  # It is in the parameter's unit.
    is_constant: bool


def read_values(typed: Mapping[str, str], unit: str, scope: Scope, *, positive: bool) -> dict[str, Any]:
    """Return the entry of `params` that a form describes. A list of values, if there is one, replaces the range."""
    if typed.get("values", "").strip():
        with blamed_on("values"):
            texts = [text for text in _BETWEEN_VALUES.split(typed["values"]) if text.strip()]
            if not 0 < len(texts) <= MAX_OPTIONS:
                raise GraderError(Message("vary.list_size", limit=MAX_OPTIONS))
            return {"choose": list(dict.fromkeys(_read(text, unit, scope, positive).text for text in texts))}
    bounds = {}
    for key in BOUNDS:
        with blamed_on(key):
            bounds[key] = _read(typed.get(key, ""), unit, scope, positive and key != "step")
    first, last, step = bounds.values()
    if step.number <= 0:
        raise Refusal("step", Message("vary.step_not_positive"))
    if first.is_constant and last.is_constant:
        if last.number < first.number:
            raise Refusal("to", Message("vary.ends_before_start"))
        if 0 < last.number - first.number < step.number * (1 - _NOISE):
            raise Refusal("step", Message("vary.step_too_large"))
    if last.number - first.number > MAX_STEPS * step.number:
        raise Refusal("step", Message("vary.step_too_small", limit=MAX_STEPS))
    return {key: bound.text for key, bound in bounds.items()}


def _read(typed: str, unit: str, scope: Scope, positive: bool) -> _Typed:
    text = " ".join(typed.split())
    if not text:
        raise GraderError(Message("vary.value_needed"))
    if "(" not in text:
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    value = scope.read(Field(text))
    number = float(value.within(parse_unit(unit).dimension))
    is_constant = not symbols_in(scope.parse(text))
    if value.nature != "bare":
        number /= size_of(unit, scope)
    if positive and number <= 0:
        raise GraderError(Message("vary.not_positive"))
    return _Typed(quantity(number, unit) if is_constant else text, number, is_constant)
