"""Compares one of a book's answers with the key. It is read as a student's is, and held to the book's own rounding."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.exercises.variants.marks import Mark, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.messages import LANGUAGES, GraderError, Message
from grader.notation import QuantityReading, parse_unit
from grader.notation.checking.restatement import is_one_number

# A book rounds its working too, so it gets this much however many figures it prints.
_LEAST_TOLERANCE = 0.005
_MOST_TOLERANCE = 0.05
_USUAL_FIGURES = 3  # The zeros of 12000 may not count, but a book seldom keeps fewer figures than this.
_NUMBER = re.compile(r"\d(?:[\d.,]|\s(?=\d{3}))*")
_THOUSANDS_COMMA = re.compile(r"(?<=\d)(?<!\b0),(?=\d{3}(?!\d))")
_CONFUSED = (("ft", "in"), ("in", "ft"))
_HINTS = {"sign": "book.only_sign", "power_of_ten": "book.only_unit", "angle_unit": "book.only_angle_unit"}


class Comparison(NamedTuple):
    agrees: bool
    message: Message


def can_be_checked(question: Question) -> bool:
    """Say whether a book prints the answer to this question, rather than draws it."""
    kind = KINDS[question.kind]
    return kind.page_part == "text" or kind.takes_one_option


def compare(variant: Variant, question: Question, text: str, lang: str = "en") -> Comparison:
    """Raise GraderError for a text that cannot be read. The book may be in any language, whose digits it follows."""
    if not can_be_checked(question):
        raise GraderError(Message("book.cannot_be_checked", question=question.id))
    outcomes: list[tuple[Mark, object]] = []
    faults = []
    # A student is asked what the comma of 18,750 means, but a book cannot be.
    for spelling, each in product(
        dict.fromkeys((text, _THOUSANDS_COMMA.sub("", text))), dict.fromkeys((lang, *LANGUAGES))
    ):
        try:
            outcomes.append(_marked(variant, question, spelling, each))
        except GraderError as error:
            faults.append(error)
    if not outcomes:
        raise faults[0]
    if any(mark.verdict == "correct" for mark, _ in outcomes):
        return Comparison(True, Message("book.agrees"))
    book = _option_texts(question, outcomes[0][1]) or text
    ours = _option_texts(question, question.answer) or {
        each: KINDS[question.kind].key_text(question, each) for each in LANGUAGES
    }
    message = Message("book.differs", book=book, ours=ours)
    if hint := next(filter(None, (_hint(question, *outcome) for outcome in outcomes)), None):
        message = Message("exercises.two_sentences", first=message, second=Message(hint))
    return Comparison(False, message)


def _marked(variant: Variant, question: Question, text: str, lang: str) -> tuple[Mark, object]:
    kind = KINDS[question.kind]
    # What the template asks of a student's figures and tolerance does not bind the book.
    form = {**question.form, "figures": None} if "figures" in question.form else question.form
    question = replace(question, form=form, key={**question.key, "tolerance": None})
    reading = kind.read(variant, _in_any_unit(question, text), text, lang)
    tolerance = _rounding_of(text) if _is_one_number(reading) else _LEAST_TOLERANCE
    return kind.mark(variant, question, reading, lang, Rules(f"{100 * tolerance:.4f}%")), reading


def _in_any_unit(question: Question, text: str) -> Question:
    """Lift a question's fixed unit, unless the text is a bare number, which is in that unit."""
    if not question.form.get("unit") or _NUMBER.fullmatch(text.strip("+-− ")):
        return question
    return replace(question, form={**question.form, "unit": None})


def _is_one_number(reading: object) -> bool:
    return isinstance(reading, QuantityReading) and is_one_number(reading.typed.tree)


def _rounding_of(text: str) -> float:
    """Return half a unit of the number's last figure, as a share of the key."""
    found = _NUMBER.search(text.rpartition("=")[2])
    digits = re.sub(r"\D", "", found[0] if found else "").lstrip("0")
    figures = int(digits[: max(len(digits.rstrip("0")), _USUAL_FIGURES)] or 0)
    return min(max(0.501 / (figures - 0.5), _LEAST_TOLERANCE), _MOST_TOLERANCE) if figures else _LEAST_TOLERANCE


def _option_texts(question: Question, chosen: object) -> dict[str, str] | None:
    if not KINDS[question.kind].takes_one_option:
        return None
    return {lang: dict(question.options(lang))[str(chosen)] for lang in LANGUAGES}


def _hint(question: Question, mark: Mark, reading: object) -> str | None:
    if mark.reason == "power_of_ten" and not isinstance(reading, QuantityReading):
        return None
    if mark.reason in _HINTS:
        return _HINTS[mark.reason]
    return "book.only_unit" if isinstance(reading, QuantityReading) and _has_our_digits(question, reading) else None


def _has_our_digits(question: Question, reading: QuantityReading) -> bool:
    """Say whether the book's number would be right in a unit that we use, as 6000 lb·ft is for 6000 lb·in."""
    typed = float(reading.value.in_unit(parse_unit(reading.unit)))
    key = QuantityKey.from_json(question.key).value
    units = {reading.shown_in, str(question.answer).partition(" ")[2]}
    units |= {unit.replace(one, other) for unit in {*units, reading.unit} for one, other in _CONFUSED}
    return any(math.isclose(typed, float(key.in_unit(parse_unit(unit))), rel_tol=_LEAST_TOLERANCE) for unit in units)
