"""Taking answers in: drafts, and submissions to be graded."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import fields, grading, queue
from grader.classroom.database import lock, writing
from grader.classroom.errors import Forbidden
from grader.classroom.policy import policy_for
from grader.classroom.tables import Status, Submission, User, Variant, new_id, now
from grader.messages import GraderError, Message

MAX_ANSWER_BYTES = 20_000


def submit(
    session: Session, variant: Variant, answers: Mapping[str, Any], language: str, sender: User, key: str | None = None
) -> Submission:
    """Stores the answers, to be graded in the background. The same `key` again gives the same submission."""
    received = now()
    check_answers(variant, answers)
    key = key and fields.line(key, Message("classroom.field_key"))
    with writing(session):
        lock(session, variant.member)
        if key and (same := session.scalar(select(Submission).filter_by(variant_id=variant.id, idempotency_key=key))):
            if same.answers != answers:
                raise GraderError(Message("classroom.key_reused"))
            return same
        if not policy_for(variant.problem.assignment, variant.member).takes_answers(received):
            raise Forbidden(Message("classroom.closed"))
        last = latest(session, variant)
        submission = Submission(
            id=new_id(),
            created_at=received,
            variant=variant,
            number=last.number + 1 if last else 1,
            sender_id=sender.id,
            idempotency_key=key or None,
            answers=dict(answers),
            language=language,
        )
        session.add(submission)
        save_drafts(session, variant, answers)
        # Attempts are counted in order, so one that has to wait is queued when the one before it ends.
        if last is None or last.status is not Status.PENDING:
            queue.enqueue(session, grading.JOB, submission.id)
    return submission


def save_drafts(session: Session, variant: Variant, answers: Mapping[str, Any]) -> None:
    check_answers(variant, answers)
    with writing(session):
        lock(session, variant.member)
        session.refresh(variant, ["drafts"])
        variant.drafts = {**variant.drafts, **answers}


def check_answers(variant: Variant, answers: Mapping[str, Any]) -> None:
    """Refuses only what cannot be stored. An unreadable answer is stored, and gets its verdict."""
    known = [question.id for question in variant.exercise.questions]
    for question_id, answer in answers.items():
        if question_id not in known:
            raise GraderError(Message("classroom.unknown_question", id=question_id[: fields.MAX_LENGTH], known=known))
        try:
            size = len(json.dumps(answer, ensure_ascii=False, allow_nan=False).encode())
        except ValueError:
            raise GraderError(Message("classroom.unprintable", field=question_id)) from None
        if size > MAX_ANSWER_BYTES:
            raise GraderError(Message("classroom.answer_too_large", id=question_id, limit=MAX_ANSWER_BYTES))


def history(session: Session, variant: Variant, limit: int | None = None) -> Sequence[Submission]:
    """Newest first."""
    query = select(Submission).filter_by(variant_id=variant.id).order_by(Submission.number.desc()).limit(limit)
    return session.scalars(query.execution_options(populate_existing=True)).all()


def latest(session: Session, variant: Variant) -> Submission | None:
    return next(iter(history(session, variant, limit=1)), None)
