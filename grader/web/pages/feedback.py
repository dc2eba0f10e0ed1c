"""What pages show of a variant's marks."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import Session

from grader.classroom import attempts, submissions
from grader.classroom.policy import policy_for
from grader.classroom.tables import Status, Submission, Variant
from grader.exercises import Mark


@dataclass(frozen=True)
class Result:
    """A question's latest mark, with the answer that earned it."""

    mark: Mark | None
    answer: Any
    best: float
    attempts: int
    max_attempts: int | None


@dataclass(frozen=True)
class Feedback:
    status: Status | None
    score: float | None
    questions: dict[str, Result]


def marked(submission: Submission) -> dict[str, Mark]:
    """The marks of the questions that it answered."""
    marks = (Mark.from_json(stored) for stored in submission.marks)
    return {mark.id: mark for mark in marks if mark.id in submission.answers}


def feedback_on(session: Session, variant: Variant) -> Feedback:
    last = submissions.latest(session, variant)
    if last and last.status is Status.PENDING:
        fresh = {}
    else:
        session.refresh(variant, ["standing", "score"])  # It may have been graded since the variant was read.
        fresh = marked(last) if last else {}
    standing = attempts.read_standing(variant.standing)
    limit = policy_for(variant.problem.assignment, variant.member).max_attempts
    results = {}
    for question in variant.exercise.questions:
        stood = standing.get(question.id)
        mark, answer, best, spent = (
            (stood.mark, stood.answer, stood.best, stood.attempts) if stood else (None, None, 0.0, 0)
        )
        if last and question.id in fresh:
            mark, answer = fresh[question.id], last.answers[question.id]
        results[question.id] = Result(mark, answer, best, spent, limit)
    return Feedback(last.status if last else None, variant.score, results)
