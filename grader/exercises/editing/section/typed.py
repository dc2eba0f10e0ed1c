"""Reads what is typed in the step's boxes, and writes what they show."""

from __future__ import annotations

import math
import re

from grader.exercises.editing.core.step import Refusal, Request, blamed_on
from grader.messages import Message
from grader.notation import Dimension, format_number
from grader.structures import Field, Scope, Units

_LARGEST = 1_000_000
_LONGEST_TEXT = 60
_FIGURES = 6


def shown(number: float, lang: str) -> str:
    return format_number(number, lang, _FIGURES)


def typed_number(
    request: Request, control: str, dimension: Dimension, units: Units, present: float, *, is_angle: bool = False
) -> float:
    """Return a box's value in these units. A box that still shows the `present` value gives it unrounded."""
    text = request.values.get(control, "").strip()
    if text == shown(present, request.lang):
        return present
    if not text or len(text) > _LONGEST_TEXT:
        raise Refusal(control, Message("section_editor.number_needed"))
    if request.lang == "fr":
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    with blamed_on(control):
        scope = Scope(units)
        number = (
            math.degrees(scope.radians(scope.parse(text))) if is_angle else float(scope.number(Field(text), dimension))
        )
    if abs(number) > _LARGEST:
        raise Refusal(control, Message("section_editor.too_large", limit=shown(_LARGEST, request.lang)))
    return round(number, 6)
