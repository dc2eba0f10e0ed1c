"""Where each student stands in an examination, and how much they have answered."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import Assignment, Mode, Sitting, StudentVariant
from grader.classroom.assignments.policy import Policy, policy_with
from grader.classroom.attempts.answer_revisions import field_text
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage.in_list import InList
from grader.storage.rows import now


class State(StrEnum):
    NOT_STARTED = "not_started"
    SITTING = "sitting"
    PAUSED = "paused"  # It was reopened until a date, and waits for the student to resume it.
    HANDED_IN = "handed_in"
    RAN_OUT = "ran_out"
    MISSED = "missed"


@dataclass(frozen=True)
class Candidate:
    student: Member
    policy: Policy
    state: State
    seconds_left: float | None  # This is set only while they sit.
    extra_minutes: int
    answered: int
    questions: int  # This is 0 until they have started.
    saw_solutions: bool


def check_is_examination(assignment: Assignment) -> None:
    if assignment.mode is not Mode.EXAM:
        raise Conflict(Message("exam.not_an_examination"))


def state_of(policy: Policy, moment: datetime) -> State:
    if policy.handed_in_at:
        return State.HANDED_IN
    if policy.has_ended(moment):
        return State.RAN_OUT if policy.started_at else State.MISSED
    if policy.paused_at:
        return State.PAUSED
    return State.SITTING if policy.started_at else State.NOT_STARTED


def candidates(session: Session, examination: Assignment, students: Sequence[Member]) -> list[Candidate]:
    """Return where these students stand, in a fixed number of queries."""
    members = {"members": [student.id for student in students]}
    theirs = select(Sitting).filter_by(assignment_id=examination.id).where(InList(Sitting.member_id, "members"))
    sittings = {one.member_id: one for one in session.scalars(theirs, members)}
    answered, questions = _answer_counts(session, examination, members["members"])
    moment = now()
    found = []
    for student in students:
        sitting = sittings.get(student.id)
        policy = policy_with(examination, student, sitting)
        state = state_of(policy, moment)
        time_left = policy.ends_at - moment if policy.ends_at and state is State.SITTING else None
        found.append(
            Candidate(
                student,
                policy,
                state,
                seconds_left=None if time_left is None else max(0.0, time_left.total_seconds()),
                extra_minutes=sitting.extra_minutes if sitting else 0,
                answered=answered[student.id],
                questions=questions[student.id] if policy.started_at else 0,
                saw_solutions=sitting is not None and sitting.saw_solutions,
            )
        )
    return found


def unanswered(question_ids: Sequence[str], dropped: Collection[str], answers: Mapping[str, Any]) -> list[str]:
    """Return the questions that count and whose box is blank. An answer that is saved need not have been submitted."""
    return [id for id in question_ids if id not in dropped and not field_text(answers.get(id)).strip()]


def _answer_counts(
    session: Session, examination: Assignment, member_ids: list[str]
) -> tuple[Counter[str], Counter[str]]:
    """Return how many questions each member has answered, and how many they were given."""
    dropped = {problem.id: problem.dropped for problem in examination.problems}
    query = (
        select(StudentVariant.member_id, StudentVariant.problem_id, StudentVariant.question_ids, StudentVariant.drafts)
        .filter_by(round=0)
        .where(StudentVariant.problem_id.in_(dropped), InList(StudentVariant.member_id, "members"))
    )
    answered: Counter[str] = Counter()
    questions: Counter[str] = Counter()
    for member_id, problem_id, question_ids, answers in session.execute(query, {"members": member_ids}):
        asked = sum(id not in dropped[problem_id] for id in question_ids)
        questions[member_id] += asked
        answered[member_id] += asked - len(unanswered(question_ids, dropped[problem_id], answers))
    return answered, questions
