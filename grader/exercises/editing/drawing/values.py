"""Reads what a teacher types, and changes a value without losing the parameters in it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import isclose
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.templates.params import param_text
from grader.messages import LANGUAGES, GraderError, Message, decimal_mark
from grader.notation import Dimension, parse_unit
from grader.notation.tree import Call
from grader.notation.walk import symbols_in
from grader.structures import Field, Value
from grader.structures.signatures import functions_in

_LONGEST_TEXT = 200
_LARGEST = 1e15


class Retyped(NamedTuple):
    draft: Draft
    written: Any
    said: Message | None = None


def plain(number: float) -> str:
    """Write a number for the template, without the noise of floating point."""
    return f"{number + 0.0:.10g}"


def shown(written: Any, lang: str) -> str:
    """Return a template's value as its box shows it."""
    text = "" if written is None else str(written)
    return text if "(" in text else re.sub(r"(?<=\d)\.(?=\d)", decimal_mark(lang), text)


def tidied(text: str) -> str:
    """Return typed text with decimal points. Between brackets, a comma may separate two arguments."""
    text = " ".join(text.split())
    if not text:
        raise GraderError(Message("draw.needs_value"))
    if len(text) > _LONGEST_TEXT:
        raise GraderError(Message("exercises.text_too_long", limit=_LONGEST_TEXT))
    return text if "(" in text else re.sub(r"(?<=\d),(?=\d)", ".", text)


def number_of(draft: Draft, written: Any, dimension: Dimension) -> float:
    """Return a value as it is drawn, in the template's units."""

    def queries(call: Call) -> Value | None:
        return draft.frame.queries(call) if call.function == "length" and draft.frame else None

    number = float(draft.scope.number(Field(written), dimension, queries))
    if abs(number) > _LARGEST:
        raise GraderError(Message("structures.out_of_range"))
    return number


def varies(draft: Draft, written: Any) -> bool:
    """Say whether a value holds a parameter or a member's length."""
    tree = draft.scope.parse(Field(written).text())
    return bool(symbols_in(tree)) or "length" in functions_in(tree)


def sum_of(draft: Draft, written: Any) -> Linear:
    """Return a value as a sum. One that is no sum of parameters stands whole, as if it were a letter."""
    if found := Linear.read(written, draft.scope):
        return found
    text = str(written)
    if text.startswith("-") and _is_one_term(text[1:]):
        return Linear.letter(text[1:]) * -1
    return Linear.letter(text if _is_one_term(text) else f"({text})")


def _is_one_term(text: str) -> bool:
    return re.search(r"[-+<>=]", re.sub(r"\([^()]*\)", "", text)) is None


def between(first: Linear, second: Linear, share: float) -> Linear:
    """Return the value at a share of the way from one to another, so that it stays between them in every variant."""
    difference = second - first
    fraction = Fraction(share).limit_denominator(10_000) if difference.factors else Fraction(share)
    total = first + difference * fraction
    return Linear(Fraction(plain(float(total.constant))), total.factors)


def with_number(draft: Draft, written: Any, number: float, dimension: Dimension) -> Retyped:
    """Give a value another number. If it holds parameters it keeps them, and the last is drawn at another value."""
    if written is None or not varies(draft, written):
        return Retyped(draft, plain(number))
    present = number_of(draft, written, dimension)
    if isclose(number, present, rel_tol=1e-6):
        return Retyped(draft, written)
    if not symbols_in(draft.scope.parse(str(written))):
        return Retyped(draft, plain(number))
    total = sum_of(draft, written)
    name = next((name for name in reversed(list(total.factors)) if _can_be_set(draft, name)), None)
    if name is None:
        raise GraderError(Message("draw.follows_a_formula", formula=str(written)))
    if total.only_letter and number * present < 0:
        total, present = total * -1, -present
        written = str(total)
    earlier = Linear.letter(name).value(draft.scope)
    wanted = earlier + (number - present) / float(total.factors[name])
    if earlier > 0 >= round(wanted / earlier, 9):
        raise GraderError(Message("draw.stays_positive", name=name, formula=str(written)))
    return _with_parameter(draft, name, wanted)._replace(written=written)


def _can_be_set(draft: Draft, name: str) -> bool:
    """Say whether a parameter has a range or a value of its own, and is not worked out from others."""
    field = draft.template.params.get(name)
    if field is None:
        return False
    return "value" not in field.value if isinstance(field.value, Mapping) else not varies(draft, field.value)


def _with_parameter(draft: Draft, name: str, number: float) -> Retyped:
    unit = draft.sample.params[name].unit or ""
    text = f"{plain(number / float(draft.scope.unit(parse_unit(unit)).number))} {unit}".strip()
    has_range = isinstance(draft.template.params[name].value, Mapping)
    if not has_range:
        draft = draft.with_entry(("params", name), text)
    if has_range or draft.get("drawn_with", name) is not None:
        draft = draft.with_entry(("drawn_with", name), text)
    code = "draw.range_kept" if has_range else "draw.parameter_set"
    return Retyped(draft, None, Message(code, name=name, value=_in_each_language(draft, name)))


def _in_each_language(draft: Draft, name: str) -> dict[str, str]:
    param, value = draft.sample.params[name], draft.scope.names[name]
    return {lang: param_text(param, value, draft.scope, lang) for lang in LANGUAGES}


def in_our_spelling(entry: Mapping[str, Any], keys: Iterable[str]) -> dict[str, Any]:
    """Return a copy of an entry, with these keys in our own letter case."""
    ours = {key.casefold(): key for key in keys}
    return {ours.get(key.casefold(), key): value for key, value in entry.items()}
