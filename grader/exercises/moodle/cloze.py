"""Writes a variant's questions as the gaps of a Moodle cloze question, such as `{1:NUMERICAL:=37.5:0.375}`."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape
from typing import NamedTuple

from grader.exercises.kinds.decisions import depends_on
from grader.exercises.kinds.kind import tolerance_of
from grader.exercises.kinds.quantity.form import hint_for
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.exercises.moodle.texts import as_references, inert
from grader.exercises.variants.marks import Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.notation import Quantity, QuantityForm, format_unit, parse_unit
from grader.notation.units.quantity import size_of

_FINEST_WEIGHT = 100  # A weight is kept to a hundredth.


class Gap(NamedTuple):
    type: str
    answers: Sequence[str]  # A right one starts with "=".
    unit: str = ""
    hint: str = ""


def markable(variant: Variant) -> list[Question]:
    """Return the questions that Moodle can mark. A key that follows the student's own choice is not one number."""
    dependent = depends_on(variant)
    return [question for question in variant.questions if question.kind in _GAPS and question.id not in dependent]


def gaps_html(questions: Sequence[Question], lang: str) -> str:
    """Return each question's label, its gap, and what a student must know to fill it."""
    paragraphs = []
    for question, weight in zip(questions, _whole_weights(questions), strict=True):
        gap = _GAPS[question.kind](question, lang)
        code = f"{{{weight}:{gap.type}:{'~'.join(gap.answers)}}}"
        after = escape(gap.unit) + (f" <small>{escape(gap.hint)}</small>" if gap.hint else "")
        paragraphs.append(f'<li style="margin:.6em 0">{inert(question.label_html(lang))}<br>{code} {inert(after)}</li>')
    return f"<ol>{''.join(paragraphs)}</ol>"


def _whole_weights(questions: Sequence[Question]) -> list[int]:
    """Return whole numbers in the proportions of the weights, since Moodle reads no other kind."""
    least = Fraction(1, _FINEST_WEIGHT)
    weights = [max(least, Fraction(question.weight).limit_denominator(_FINEST_WEIGHT)) for question in questions]
    factor = math.lcm(*(weight.denominator for weight in weights))
    return [int(weight * factor) for weight in weights]


def _numerical(question: Question, lang: str) -> Gap:
    """A gap reads no unit, so the unit is stated, and the key and its margin are converted to it."""
    form, key = QuantityForm.from_json(question.form), QuantityKey.from_json(question.key)
    unit = form.unit or form.shown_in or ""
    keys = [key] if key.also is None else [key, key._replace(value=Quantity(key.also, key.value.dimension))]
    answers = [answer for each in keys for answer in _right_answers(question, form, each, unit)]
    hint = hint_for(replace(form, unit=unit or None), unit).text(lang)
    return Gap("NUMERICAL", answers, format_unit(unit), hint)


def _right_answers(question: Question, form: QuantityForm, key: QuantityKey, unit: str) -> list[str]:
    """Return one right value with its own margin, and its opposite too if the sign does not count."""
    size = float(size_of(parse_unit(unit)))
    value, margin = key.in_si / size, key.margin(tolerance_of(question, Rules())) / size
    if form.figures:  # The key, rounded as asked, must pass however tight the tolerance.
        margin = max(margin, abs(float(f"{value:.{form.figures}g}") - value))
    # Moodle makes the box as wide as the key, so every key is written with as many figures.
    written = f"{value:#.7g}".removesuffix(".")
    margin = (margin + abs(float(written) - value)) * (1 + 1e-6)  # No rounding here may narrow what is accepted.
    return [f"={sign}{written}:{margin:.8g}" for sign in (("", "-") if form.magnitude and value else ("",))]


def _multichoice(question: Question, lang: str) -> Gap:
    options = question.options(lang)
    return Gap("MULTICHOICE_V", [("=" if id == question.answer else "") + _option(text) for id, text in options])


def _option(text: str) -> str:
    """Moodle splits a gap at these signs, then decodes each option once, and then shows it as HTML."""
    return re.sub(r"[&~#=%}]", as_references, inert(escape(text)))


_GAPS: dict[str, Callable[[Question, str], Gap]] = {"quantity": _numerical, "choice": _multichoice}
