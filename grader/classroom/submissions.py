"""Taking in answers to be graded."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.classroom import desks, fields, grading, queue
from grader.classroom.database import run, writing
from grader.classroom.desks import Desk
from grader.classroom.errors import Forbidden
from grader.classroom.tables import Status, Submission, Variant, new_id, now
from grader.messages import GraderError, Message

MAX_ANSWER_BYTES = 20_000
_ADD = insert(Submission)


def submit(
    session: Session, desk: Desk, answers: Mapping[str, Any], language: str, sender_id: str, key: str | None = None
) -> str:
    """Stores the answers, to be graded in the background, and gives their id. The same `key` again gives the same."""
    received = now()
    check_answers(desk.question_ids, answers)
    key = fields.line(key, Message("classroom.field_key")) if key else None
    try:
        with writing(session):
            desk = desks.hold(session, desk)
            check_open(desk, received)
            unsent = {id: lang for id, lang in desk.draft_languages.items() if id not in answers}
            desks.change(session, desk, drafts={**desk.drafts, **answers}, draft_languages=unsent)
            return append(session, desk, answers, language, received, sender_id=sender_id, idempotency_key=key)
    except (IntegrityError, Forbidden):  # A repeat is answered even once the work has closed.
        repeated = select(Submission).filter_by(variant_id=desk.variant_id, idempotency_key=key)
        if not key or (same := session.scalar(repeated)) is None:
            raise
    if same.answers != answers:
        raise GraderError(Message("classroom.key_reused"))
    return same.id


def append(
    session: Session, desk: Desk, answers: Mapping[str, Any], language: str, received: datetime, **origin: Any
) -> str:
    """The caller holds the desk, and changes its variant."""
    id, last = new_id(), desk.latest
    place = {"id": id, "variant_id": desk.variant_id, "number": last.number + 1 if last else 1}
    run(session, _ADD, **place, answers=dict(answers), language=language, created_at=received, **origin)
    # Attempts are counted in order, so one that has to wait is queued when the one before it ends.
    if last is None or last.status is not Status.PENDING:
        queue.enqueue(session, grading.JOB, id)
    return id


def check_open(desk: Desk, moment: datetime) -> None:
    if not desk.policy(moment).takes_answers(moment):
        raise Forbidden(Message("classroom.closed"))


def check_answers(known: Sequence[str], answers: Mapping[str, Any]) -> None:
    """Refuses only what cannot be stored. An unreadable answer is stored, and gets its verdict."""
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
    return next(iter(history(session, variant, 1)), None)
