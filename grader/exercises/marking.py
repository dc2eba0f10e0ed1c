"""Marks a student's answers to one variant."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from grader.exercises.kinds import KINDS
from grader.exercises.marks import Mark, Marks, Preview, Rules
from grader.exercises.reasoning import with_reasoning
from grader.exercises.variant import Question, Variant
from grader.messages import Message

_USUAL_RULES = Rules()


def preview(variant: Variant, question_id: str, answer: Any, lang: str) -> Preview:
    """How marking will read the answer. It tells nothing about the key."""
    question = variant.question(question_id)
    if answer is None or (isinstance(answer, str) and not answer.strip()):
        return Preview(message=Message("notation.empty"), reason="empty")
    return KINDS[question.kind].preview(variant, question, answer, lang)


def mark(variant: Variant, answers: Mapping[str, Any], lang: str = "en", rules: Rules = _USUAL_RULES) -> Marks:
    """One mark for each question. The score is their weighted mean."""
    marks = [_mark(variant, question, answers.get(question.id), lang, rules) for question in variant.questions]
    marks = with_reasoning(variant, answers, marks, lang, rules)
    earned = sum(question.weight * each.score for question, each in zip(variant.questions, marks, strict=True))
    return Marks(earned / sum(question.weight for question in variant.questions), tuple(marks))


def _mark(variant: Variant, question: Question, answer: Any, lang: str, rules: Rules) -> Mark:
    reading = preview(variant, question.id, answer, lang)
    if reading.reason is not None and reading.message is not None:
        return Mark(question.id, "invalid", reading.reason, 0.0, reading.message)
    return KINDS[question.kind].mark(variant, question, answer, lang, rules)
