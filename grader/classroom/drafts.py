"""Answers that are typed and not yet submitted. They are submitted when their time runs out."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from sqlalchemy.orm import Session

from grader.classroom import attempts, desks, queue, submissions, variants
from grader.classroom.database import one_statement, writing
from grader.classroom.desks import COLLECT_JOB, Desk
from grader.classroom.policy import GRACE
from grader.classroom.tables import Assignment, Member, Shown, Variant, now


def save(session: Session, desk: Desk, answers: Mapping[str, Any], language: str) -> None:
    received = now()
    submissions.check_answers(desk.question_ids, answers)

    def store(desk: Desk) -> bool:
        submissions.check_open(desk, received)
        drafts, languages = {**desk.drafts, **answers}, {**desk.draft_languages, **dict.fromkeys(answers, language)}
        return desks.change(session, desk, drafts=drafts, draft_languages=languages, drafted_at=received)

    with one_statement(session):  # The usual case.
        if not _unplanned_time(desk) and store(desk):
            return
    with writing(session):
        desk = desks.hold(session, desk)
        store(desk)
        _plan(session, desk)


def plan_again(session: Session, assignment: Assignment, student: Member) -> None:
    """After a change to the student's time. The caller holds the member's lock."""
    for variant in variants.drawn(session, assignment, student).values():
        if (desk := desks.read(session, variant.id)).draft_languages:
            _plan(session, desk)


def collect(session: Session, variant_id: str) -> Callable[[], None]:
    """The job that submits a variant's drafts when its time runs out. Given more time meanwhile, it waits again."""

    def store() -> None:
        variant = session.get(Variant, variant_id)
        if variant is None:
            return
        desks.lock(session, variant_id)
        session.refresh(variant, ["drafted_at"])
        desk, received = desks.read(session, variant_id), variant.drafted_at or now()
        is_over = desk.policy(now()).phase(now()) == "closed"
        # The revision rises either way, since a desk that was read earlier counts on this job.
        desks.change(session, desk, draft_languages={} if is_over else desk.draft_languages)
        if not is_over:
            _plan(session, desk)
            return
        for language, answers in _unsent(desk).items():
            submissions.append(session, desks.read(session, variant_id), answers, language, received, automatic=True)

    return store


def _plan(session: Session, desk: Desk) -> None:
    if due_at := _unplanned_time(desk):
        queue.schedule(session, COLLECT_JOB, desk.variant_id, due_at)


def _unplanned_time(desk: Desk) -> datetime | None:
    """When its drafts must be collected, unless a job will see to them by then."""
    end = desk.policy(now()).ends_at
    return end + GRACE if end and not (desk.collects_at and desk.collects_at <= end + GRACE) else None


def _unsent(desk: Desk) -> dict[str, dict[str, Any]]:
    """By language. Where the last attempt counts, a stray edit must not replace an answer known to be right."""
    unsent: dict[str, dict[str, Any]] = {}
    standing, tells = attempts.read_standing(desk.standing), desk.owner_policy.verdicts_shown is Shown.AT_ONCE
    for id, language in desk.draft_languages.items():
        draft, stood = desk.drafts[id], standing.get(id)
        if str(draft).strip() and not (tells and stood and stood.mark.verdict == "correct"):
            unsent.setdefault(language, {})[id] = draft
    return unsent
