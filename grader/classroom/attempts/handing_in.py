"""Handing an examination in before its end, and reopening it."""

from datetime import timedelta
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.models import Assignment, StudentVariant
from grader.classroom.assignments.policy import Policy, policy_for, sitting_of
from grader.classroom.attempts import attendance, drafts, replay, sittings
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage.database import lock, writing
from grader.storage.rows import now


class ProblemToHandIn(NamedTuple):
    variant: StudentVariant
    unanswered: list[str]


def is_possible(policy: Policy) -> bool:
    return policy.started_at is not None and policy.takes_answers(now())


def problems_to_hand_in(session: Session, examination: Assignment, member: Member) -> list[ProblemToHandIn]:
    """Return each of the member's problems, with the questions that are still blank."""
    found = []
    for problem in examination.problems:
        variant = variants.variant_for(session, problem, member)
        blank = attendance.unanswered(variant.question_ids, problem.dropped, variant.drafts)
        found.append(ProblemToHandIn(variant, blank))
    return found


def hand_in(session: Session, examination: Assignment, member: Member) -> None:
    """End the member's sitting now, as if its time had run out. If it is already over, nothing changes.

    Drafts are submitted once the grace has passed, so that one which is still on its way is among them.
    """
    with writing(session):
        lock(session, member)
        policy, sitting = policy_for(examination, member), sitting_of(examination, member)
        if sitting is None or policy.started_at is None or policy.paused_at or policy.allowed_until is None:
            raise Conflict(Message("exam.not_sitting"))
        if is_possible(policy):
            # Handing in during the last grace must not earn another.
            sitting.handed_in_at = min(now(), policy.allowed_until)
            session.flush()
            drafts.plan_sooner(session, examination, member)
            if policy_for(examination, member).reveals_at != policy.reveals_at:
                # A mark that is held for an LMS until the end of the extra time can now go sooner.
                replay.recount(session, examination, member, assignments.pending_cause(examination))


def time_kept(policy: Policy) -> timedelta:
    """Return the time that reopening gives back. It is a minute at least, so that more can then be added."""
    if policy.handed_in_at is None or policy.allowed_until is None:
        raise Conflict(Message("exam.not_handed_in"))
    return max(policy.allowed_until - policy.handed_in_at, sittings.LEAST_TIME)


def reopen(session: Session, examination: Assignment, student: Member) -> None:
    """Let a student who has handed in go on. The time that was left runs from now, even past the cut-off."""
    with writing(session):
        lock(session, student)
        policy, sitting = policy_for(examination, student), sitting_of(examination, student)
        if sitting and sitting.was_handed_back and is_possible(policy):
            return  # The request was sent twice.
        kept = time_kept(policy)
        assert sitting is not None
        assert policy.allowed_until is not None
        sittings.restart_clock(sitting, policy.allowed_until - kept, kept)
        sitting.handed_in_at = None
        sitting.was_handed_back = True
