"""What a submission does to a student's standing, question by question. Nothing here touches the database."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from grader.classroom.policy import Policy
from grader.exercises import Mark, Variant, mark
from grader.messages import Message


@dataclass(frozen=True)
class Standing:
    """A question's last answer that was marked, the attempts spent on it, and the best score among them."""

    answer: Any
    mark: Mark
    attempts: int
    best: float


@dataclass(frozen=True)
class Outcome:
    """`marks` and `score` are this submission's; `standing` and `credit` are the variant's after it."""

    marks: tuple[Mark, ...]
    score: float
    standing: Mapping[str, Standing]
    credit: float


def assess(
    exercise: Variant, before: Mapping[str, Standing], answers: Mapping[str, Any], lang: str, policy: Policy
) -> Outcome:
    """An attempt is spent only by a readable answer that differs from the one that stands."""
    changed = {id: answer for id, answer in answers.items() if id not in before or before[id].answer != answer}
    tried = {
        id: answer for id, answer in changed.items() if id not in before or policy.allows_another(before[id].attempts)
    }
    fresh = mark(exercise, {id: stood.answer for id, stood in before.items()} | tried, lang)
    marks, after = [], dict(before)
    for result in fresh.questions:
        stood = before.get(result.id)
        if stood and result.id not in tried:
            result = _refused(stood.mark) if result.id in changed else stood.mark
        elif result.verdict != "invalid":
            attempts, best = (stood.attempts, stood.best) if stood else (0, 0.0)
            after[result.id] = Standing(tried[result.id], result, attempts + 1, max(best, result.score))
        marks.append(result)
    score = _weighted(exercise, {result.id: result.score for result in marks})
    return Outcome(tuple(marks), score, after, _weighted(exercise, {id: stood.best for id, stood in after.items()}))


def read_standing(stored: Mapping[str, Any]) -> dict[str, Standing]:
    return {id: Standing(**{**data, "mark": Mark.from_json(data["mark"])}) for id, data in stored.items()}


def stored_standing(standing: Mapping[str, Standing]) -> dict[str, Any]:
    return {id: {**vars(stood), "mark": stood.mark.to_json()} for id, stood in standing.items()}


def _refused(earlier: Mark) -> Mark:
    message = Message("classroom.no_attempts_left")
    return replace(
        earlier, verdict="invalid", reason="no_attempts_left", score=0.0, message=message, read_as=None, mistake=None
    )


def _weighted(exercise: Variant, scores: Mapping[str, float]) -> float:
    earned = sum(question.weight * scores.get(question.id, 0.0) for question in exercise.questions)
    return earned / sum(question.weight for question in exercise.questions)
