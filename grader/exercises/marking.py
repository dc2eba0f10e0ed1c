"""Marks a student's answers to one variant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.redundants import NO_CHOICE, as_chosen, as_read, choice_in, followers
from grader.exercises.marks import Mark, Marks, Preview, Rules
from grader.exercises.reasoning import with_reasoning
from grader.exercises.variant import Question, Variant
from grader.messages import Message

_USUAL_RULES = Rules()


def preview(
    variant: Variant, question_id: str, answer: Any, lang: str, answers: Mapping[str, Any] | None = None
) -> Preview:
    """How marking will read the answer, beside the other `answers`.

    It tells nothing about the key, nor whether a choice of redundants is valid: any that can be read gives the units.
    """
    question = variant.question(question_id)
    reading = _reading(variant, as_read(variant, question, answers or {}), answer, lang)
    if reading.reason is None and (html := KINDS[question.kind].pictured(variant, question, answer, lang)):
        return replace(reading, html=html)
    return reading


def mark(variant: Variant, answers: Mapping[str, Any], lang: str = "en", rules: Rules = _USUAL_RULES) -> Marks:
    """One mark for each question. The score is their weighted mean."""
    choice = choice_in(variant, answers)
    variant, waiting = as_chosen(variant, choice), {} if choice else followers(variant)
    marks = []
    for question in variant.questions:
        answer = answers.get(question.id)
        reading = _reading(variant, None if question.id in waiting else question, answer, lang)
        if reading.reason is not None and reading.message is not None:
            marks.append(Mark(question.id, "invalid", reading.reason, 0.0, reading.message))
        else:
            marks.append(KINDS[question.kind].mark(variant, question, answer, lang, rules))
    marks = with_reasoning(variant, answers, marks, lang, rules)
    earned = sum(question.weight * each.score for question, each in zip(variant.questions, marks, strict=True))
    return Marks(earned / sum(question.weight for question in variant.questions), tuple(marks))


def _reading(variant: Variant, question: Question | None, answer: Any, lang: str) -> Preview:
    """There is no question while it waits for a choice of redundants."""
    if answer is None or (isinstance(answer, str) and not answer.strip()):
        return Preview(message=Message("notation.empty"), reason="empty")
    if question is None:
        return Preview(message=Message("choices.choose_first"), reason=NO_CHOICE)
    return KINDS[question.kind].preview(variant, question, answer, lang)
