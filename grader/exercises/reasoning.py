"""Looks behind wrong answers, as a teacher does: do they follow from earlier ones, or from a known mistake?"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from grader.exercises.follow_through import Typed, follows
from grader.exercises.kinds.kind import as_text
from grader.exercises.marks import Mark, Rules
from grader.exercises.mistakes import Diagnosis, code_of, plain_mistake
from grader.exercises.variant import Variant
from grader.messages import GraderError, Message
from grader.notation import QuantityForm, QuantityReading, read_quantity


def with_reasoning(
    variant: Variant, answers: Mapping[str, Any], marks: Sequence[Mark], lang: str, rules: Rules
) -> list[Mark]:
    if all(mark.verdict != "incorrect" for mark in marks):
        return list(marks)
    try:
        return _reasoned(variant, answers, marks, lang, rules)
    except GraderError:
        # The verdicts come from frozen keys, and stand even if a later version can no longer work this problem.
        return list(marks)


def _reasoned(
    variant: Variant, answers: Mapping[str, Any], marks: Sequence[Mark], lang: str, rules: Rules
) -> list[Mark]:
    earlier: list[Typed] = []
    diagnosis, reasoned = None, []
    for question, mark in zip(variant.questions, marks, strict=True):
        if question.kind == "quantity" and mark.verdict != "invalid":
            reading = read_quantity(as_text(answers[question.id]) or "", lang, QuantityForm.from_json(question.form))
            assert isinstance(reading, QuantityReading)
            typed = Typed(question, reading, mark.verdict == "correct")
            if not typed.is_right:
                diagnosis = diagnosis or Diagnosis(variant.situation)
                if follows(variant.situation, typed, earlier, rules):
                    mark = followed(mark, rules)
                else:
                    mark = _diagnosed(mark, diagnosis.named(typed, mark.reason))
            earlier.append(typed)
        elif question.kind == "formula":
            mark = _diagnosed(mark, plain_mistake(question, mark.reason) if mark.reason == "sign" else None)
        reasoned.append(mark)
    return reasoned


def followed(mark: Mark, rules: Rules) -> Mark:
    credit = rules.follow_through
    message = Message("mistakes.follows", percent=round(100 * credit)) if credit else Message("mistakes.follows_unpaid")
    return replace(
        mark, verdict="partial" if credit else "incorrect", reason="follow_through", score=credit, message=message
    )


def _diagnosed(mark: Mark, mistake: Message | None) -> Mark:
    if mistake is None:
        return mark
    return replace(mark, reason=mark.reason or code_of(mistake), message=mistake, mistake=code_of(mistake))
