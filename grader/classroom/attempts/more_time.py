"""Adding minutes to students' examinations, on top of the extensions that they have."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.assignments.assignment_settings import Limits
from grader.classroom.assignments.models import Assignment, Sitting
from grader.classroom.assignments.policy import policy_with
from grader.classroom.attempts import sittings
from grader.classroom.attempts.attendance import State, state_of
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField
from grader.messages import Message
from grader.storage import transaction_cache
from grader.storage.database import lock, writing
from grader.storage.rows import now

MINUTES = Limits(1, 600)
UNFINISHED = frozenset({State.NOT_STARTED, State.SITTING, State.PAUSED})


def add_for_one(session: Session, examination: Assignment, student: Member, minutes: int, key: str | None) -> None:
    """Add the minutes, or refuse as an extension would. The same `key` again adds none."""
    _add(session, examination, [student], minutes, key, frozenset(State))


def add_for_all(
    session: Session,
    examination: Assignment,
    students: Sequence[Member],
    minutes: int,
    key: str | None,
    *,
    reopen: bool,
) -> list[Member]:
    """Add the minutes for those who have not finished and, with `reopen`, those who ran out of time. Return them."""
    states = UNFINISHED | {State.RAN_OUT} if reopen else UNFINISHED
    given = _add(session, examination, students, minutes, key, states) if students else []
    if not given:
        raise Conflict(Message("exam.nobody_to_extend"))
    return given


def _add(
    session: Session,
    examination: Assignment,
    students: Sequence[Member],
    minutes: int,
    key: str | None,
    states: frozenset[State],
) -> list[Member]:
    """Write the sittings alone: minutes change no mark, and a job that collects drafts waits again by itself."""
    if not MINUTES.low <= minutes <= MINUTES.high:
        raise InvalidField("minutes", Message("exam.minutes_range", low=MINUTES.low, high=MINUTES.high))
    key = fields.line(key, "Idempotency-Key", Message("classroom.field_key")) if key else None
    of_class = select(Sitting).filter_by(assignment_id=examination.id).execution_options(populate_existing=True)
    given = []
    with writing(session):
        lock(session, *students)
        session.refresh(examination)
        stored = {sitting.member_id: sitting for sitting in session.scalars(of_class)}
        for student in students:
            sitting = stored.get(student.id)
            if sitting and key in sitting.more_time_keys:
                given.append(student)
            elif state_of(policy_with(examination, student, sitting), now()) in states:
                earlier = sittings.extension_of(sitting)
                sitting = sitting or Sitting(assignment_id=examination.id, member_id=student.id, more_time_keys=[])
                longer = replace(earlier, extra_minutes=earlier.extra_minutes + minutes)
                sittings.set_extension(examination, student, sitting, longer)
                if key:
                    sitting.more_time_keys = [*sitting.more_time_keys, key]
                session.add(sitting)
                given.append(student)
        transaction_cache.clear(session)
    return given
