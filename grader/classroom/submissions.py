"""Taking answers in: drafts, and submissions to be graded."""

import json
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader.classroom import attempts, fetching, fields, grading, queue
from grader.classroom.database import lock, writing
from grader.classroom.errors import Forbidden
from grader.classroom.policy import GRACE, Policy, variant_policy
from grader.classroom.tables import Shown, Status, Submission, User, Variant, new_id, now
from grader.messages import GraderError, Message

MAX_ANSWER_BYTES = 20_000
COLLECT_JOB = "collect"
_OF_VARIANT = select(Submission).filter_by(variant_id=bindparam("variant")).execution_options(populate_existing=True)
_WITH_KEY = _OF_VARIANT.filter_by(idempotency_key=bindparam("key"))
_HISTORY = _OF_VARIANT.order_by(Submission.number.desc())
_LATEST = _HISTORY.limit(1)


def submit(
    session: Session, variant: Variant, answers: Mapping[str, Any], language: str, sender: User, key: str | None = None
) -> Submission:
    """Stores the answers, to be graded in the background. The same `key` again gives the same submission."""
    received = now()
    check_answers(variant, answers)
    key = key and fields.line(key, Message("classroom.field_key"))
    with writing(session):
        lock(session, variant.member)
        if key and (same := session.scalar(_WITH_KEY, {"variant": variant.id, "key": key})):
            if same.answers != answers:
                raise GraderError(Message("classroom.key_reused"))
            return same
        fetching.reread_work(session, variant)
        _check_open(variant, received)
        submission = Submission(
            created_at=received,
            sender_id=sender.id,
            idempotency_key=key or None,
            answers=dict(answers),
            language=language,
        )
        _queue(session, variant, submission)
        variant.drafts = {**variant.drafts, **answers}
        variant.draft_languages = {id: lang for id, lang in variant.draft_languages.items() if id not in answers}
    return submission


def save_drafts(session: Session, variant: Variant, answers: Mapping[str, Any], language: str) -> None:
    received = now()
    check_answers(variant, answers)
    with writing(session):
        lock(session, variant.member)
        fetching.reread_work(session, variant)
        _check_open(variant, received)
        variant.drafts, variant.drafted_at = {**variant.drafts, **answers}, received
        variant.draft_languages = variant.draft_languages | dict.fromkeys(answers, language)
        plan_collection(session, variant)


def plan_collection(session: Session, variant: Variant) -> None:
    """The caller holds the member's lock."""
    if variant.draft_languages and (end := variant_policy(variant, now()).ends_at):
        queue.schedule(session, COLLECT_JOB, variant.id, end + GRACE)


def collect(session: Session, variant_id: str) -> Callable[[], None]:
    """The job that submits a variant's drafts when its time runs out. Given more time meanwhile, it waits again."""

    def store() -> None:
        variant = session.get(Variant, variant_id)
        if variant is None:
            return
        lock(session, variant.member)
        session.expire_all()
        policy = variant_policy(variant, now())
        if policy.phase(now()) != "closed":
            plan_collection(session, variant)
            return
        for language, answers in _unsent(variant, policy).items():
            sent = Submission(created_at=variant.drafted_at, answers=answers, language=language, automatic=True)
            _queue(session, variant, sent)
        variant.draft_languages = {}

    return store


def _unsent(variant: Variant, policy: Policy) -> dict[str, dict[str, Any]]:
    """By language. Where the last attempt counts, a stray edit must not replace an answer known to be right."""
    unsent: dict[str, dict[str, Any]] = {}
    standing = attempts.read_standing(variant.standing)
    for id, language in variant.draft_languages.items():
        draft, stood = variant.drafts[id], standing.get(id)
        known_right = stood and stood.mark.verdict == "correct" and policy.verdicts_shown is Shown.AT_ONCE
        if str(draft).strip() and not known_right:
            unsent.setdefault(language, {})[id] = draft
    return unsent


def _check_open(variant: Variant, moment: datetime) -> None:
    if not variant_policy(variant, moment).takes_answers(moment):
        raise Forbidden(Message("classroom.closed"))


def _queue(session: Session, variant: Variant, submission: Submission) -> None:
    last = latest(session, variant)
    submission.id, submission.number, submission.variant = new_id(), last.number + 1 if last else 1, variant
    session.add(submission)
    # Attempts are counted in order, so one that has to wait is queued when the one before it ends.
    if last is None or last.status is not Status.PENDING:
        queue.enqueue(session, grading.JOB, submission.id)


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
    return session.scalars(_HISTORY.limit(limit), {"variant": variant.id}).all()


def latest(session: Session, variant: Variant) -> Submission | None:
    return session.scalar(_LATEST, {"variant": variant.id})
