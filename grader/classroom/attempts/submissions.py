"""Taking in answers to be graded."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.attempts import grading, variant_state
from grader.classroom.attempts.answer_revisions import AnswerForm, Edits, digest
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.attempts.taken_hints import read_taken_hints
from grader.classroom.attempts.variant_state import VariantState
from grader.classroom.errors import EditedElsewhere, Forbidden
from grader.exercises import fingerprint
from grader.messages import GraderError, Message
from grader.storage import queue
from grader.storage.database import run, writing
from grader.storage.rows import new_id, now

MAX_ANSWER_BYTES = 20_000
_ADD = insert(Submission)


def submit(session: Session, state: VariantState, edits: Edits, sender_id: str, key: str | None = None) -> str:
    """Store the answers, to be graded in the background, and return their id. The same `key` again gives the same.

    If any answer was made from a revision that has since been replaced, none is taken.
    """
    received = now()
    check_answers(state.question_ids, edits.answers)
    key = fields.line(key, "Idempotency-Key", Message("classroom.field_key")) if key else None
    try:
        with writing(session):
            state = variant_state.lock_and_refresh(session, state)
            check_open(state, received)
            _, conflicts = state.form.sort_out(edits)
            refuse_conflicts(conflicts)
            return _store(session, state, edits, received, sender_id, key)
    except (IntegrityError, Forbidden, EditedElsewhere):  # A repeat is answered even once the work has closed.
        if (same := _sent_with(session, state, key)) is None:
            raise
    if same.answers != edits.answers:
        raise GraderError(Message("classroom.key_reused"))
    return same.id


def submit_changes(session: Session, state: VariantState, edits: Edits, key: str) -> list[str]:
    """Submit what the student changed in a page's form. Return the questions that were changed elsewhere meanwhile.

    Those are left as they are, and the others are taken all the same, since time may be running out.
    """
    received = now()
    check_answers(state.question_ids, edits.answers)
    try:
        with writing(session):
            state = variant_state.lock_and_refresh(session, state)
            check_open(state, received)
            taken, conflicts = state.form.sort_out(edits)
            changed = {id: answer for id, answer in taken.answers.items() if not _already_stands(state, id, answer)}
            if changed:
                _store(session, state, replace(taken, answers=changed), received, state.user_id, key)
            return conflicts
    except (IntegrityError, Forbidden):
        if _sent_with(session, state, key) is None:
            raise
    _, conflicts = variant_state.read(session, state.variant_id).form.sort_out(edits)
    return conflicts


def append(
    session: Session,
    state: VariantState,
    form: AnswerForm,
    edits: Edits,
    received: datetime,
    *,
    sender_id: str | None = None,
    key: str | None = None,
    automatic: bool = False,
) -> str:
    """Add a submission of answers that `form` holds, and return its id.

    The caller holds the variant's lock, and saves the form.
    """
    answer_times = {}
    for question_id in edits.answers:
        saved_at = _first_saved(session, state, form, question_id)
        if saved_at and saved_at < received:
            answer_times[question_id] = saved_at.isoformat()
    id = new_id()
    last = state.latest
    run(
        session,
        _ADD,
        id=id,
        created_at=received,
        variant_id=state.variant_id,
        number=last.number + 1 if last else 1,
        answers=dict(edits.answers),
        language=edits.language,
        answer_times=answer_times,
        hint_costs={id: hint.cost for id, hint in read_taken_hints(state.taken_hints).items() if id in edits.answers},
        sender_id=sender_id,
        idempotency_key=key,
        automatic=automatic,
    )
    # Attempts are counted in order, so one that has to wait is queued when the one before it ends.
    if last is None or last.status is not Status.PENDING:
        queue.enqueue(session, grading.JOB, id)
    return id


def refuse_conflicts(question_ids: Sequence[str]) -> None:
    """Raise `EditedElsewhere` if any question is named."""
    if question_ids:
        raise EditedElsewhere(Message("classroom.answers_changed", ids=question_ids, count=len(question_ids)))


def check_open(state: VariantState, moment: datetime) -> None:
    if not state.policy(moment).receives_answers(moment):
        raise Forbidden(Message("classroom.closed"))


def check_answers(known: Sequence[str], answers: Mapping[str, Any]) -> None:
    """Refuse only what cannot be stored. An unreadable answer is stored, and gets its verdict."""
    for question_id, answer in answers.items():
        if question_id not in known:
            raise GraderError(Message("classroom.unknown_question", id=question_id[: fields.MAX_LENGTH], known=known))
        try:
            size = len(json.dumps(answer, ensure_ascii=False, allow_nan=False).encode())
        except ValueError:
            raise GraderError(Message("classroom.unprintable", field=question_id)) from None
        if size > MAX_ANSWER_BYTES:
            raise GraderError(Message("classroom.answer_too_large", id=question_id, limit=MAX_ANSWER_BYTES))


def history(session: Session, variant: StudentVariant, limit: int | None = None) -> Sequence[Submission]:
    """Return the variant's submissions, newest first."""
    query = select(Submission).filter_by(variant_id=variant.id).order_by(Submission.number.desc()).limit(limit)
    return session.scalars(query.execution_options(populate_existing=True)).all()


def latest(session: Session, variant: StudentVariant) -> Submission | None:
    return next(iter(history(session, variant, 1)), None)


def _store(
    session: Session, state: VariantState, edits: Edits, received: datetime, sender_id: str, key: str | None
) -> str:
    form = state.form.with_drafts(edits, received, state.policy(received))
    variant_state.save_form(session, state, form.with_sent(edits.answers))
    return append(session, state, form, edits, received, sender_id=sender_id, key=key)


def _sent_with(session: Session, state: VariantState, key: str | None) -> Submission | None:
    if key is None:
        return None
    return session.scalar(select(Submission).filter_by(variant_id=state.variant_id, idempotency_key=key))


def _already_stands(state: VariantState, question_id: str, answer: Any) -> bool:
    """Tell whether this very answer has been marked, and nothing has been typed over it since."""
    if question_id not in state.standing or question_id in state.form.unsent():
        return False
    return digest(answer) == digest(state.standing[question_id]["answer"]) == digest(state.drafts.get(question_id))


def _first_saved(session: Session, state: VariantState, form: AnswerForm, question_id: str) -> datetime | None:
    """Return when the answer's value was saved as a draft. Typing it another way after a deadline is not late work."""
    revision = form.revision(question_id)
    if revision.earlier:
        exercise = variant_state.exercise_of(session, state)
        value = fingerprint(exercise, question_id, form.answers[question_id], revision.language, form.answers)
        for draft in revision.earlier:
            if value and value == fingerprint(exercise, question_id, draft.answer, draft.language, form.answers):
                return draft.saved_at
    return revision.unsent_since
