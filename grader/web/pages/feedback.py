"""What pages show of a variant's marks. Whatever the reader may not know is left out here, not in a template."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import Session

from grader.classroom import attempts, fetching, submissions
from grader.classroom.policy import variant_policy
from grader.classroom.tables import Member, Status, Submission, Variant, now
from grader.exercises import Mark


@dataclass(frozen=True)
class Result:
    """A question's latest answer, with its mark unless that is hidden. `credit` is what counts, after penalties."""

    mark: Mark | None
    answer: Any
    credit: float | None
    attempts: int
    max_attempts: int | None
    dropped: bool


@dataclass(frozen=True)
class Feedback:
    status: Status | None
    score: float | None
    questions: dict[str, Result]
    automatic: bool


def marked(submission: Submission) -> dict[str, Mark]:
    """The marks of the questions that it answered."""
    marks = (Mark.from_json(stored) for stored in submission.marks)
    return {mark.id: mark for mark in marks if mark.id in submission.answers}


def feedback_on(session: Session, variant: Variant, reader: Member) -> Feedback:
    last = submissions.latest(session, variant)
    if last is None or last.status is Status.PENDING:
        fresh = {}
    else:
        fetching.reread_work(session, variant)  # It may have been graded since the variant was read.
        fresh = marked(last)
    standing, policy = attempts.read_standing(variant.standing), variant_policy(variant, now())
    shows_verdicts = reader.is_staff or policy.shows_verdicts(now())
    shows_scores = reader.is_staff or policy.shows_scores(now())
    results = {}
    for question in variant.exercise.questions:
        stood = standing.get(question.id)
        mark, answer = (stood.mark, stood.answer) if stood else (None, None)
        if last and question.id in fresh:
            mark, answer = fresh[question.id], last.answers[question.id]
        results[question.id] = Result(
            mark=mark if mark and (shows_verdicts or mark.verdict == "invalid") else None,
            answer=answer,
            credit=stood.credit(policy) if stood and shows_scores and shows_verdicts else None,
            attempts=len(stood.attempts) if stood else 0,
            max_attempts=policy.max_attempts,
            dropped=question.id in variant.problem.dropped,
        )
    score = variant.score if shows_scores else None
    return Feedback(last.status if last else None, score, results, bool(last and last.automatic))
