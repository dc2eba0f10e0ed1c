"""The work that archiving a course would cut short."""

from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Mode, Sitting
from grader.classroom.assignments.policy import overall_policy, policy_with
from grader.classroom.attempts.attendance import State, state_of
from grader.classroom.courses import archiving, courses
from grader.classroom.courses.models import Course
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now


class OpenWork(NamedTuple):
    title: str
    sitting: int  # This counts the students whose clocks are running.


def of_course(session: Session, course: Course) -> list[OpenWork]:
    """Return the work that anyone can still answer, by the class's dates, a group's or their own."""
    students = courses.students(session, course.id)
    moment = now()
    found = []
    for work in assignments.of_course(session, course.id):
        if work.is_draft:
            continue
        is_exam = work.mode is Mode.EXAM
        query = select(Sitting).filter_by(assignment_id=work.id)
        own = {
            one.member_id: one for one in session.scalars(query if is_exam else query.where(Sitting.due_at > moment))
        }
        policies = [policy_with(work, one, own.get(one.id)) for one in students if is_exam or one.id in own]
        if not all(policy.has_ended(moment) for policy in (overall_policy(work), *policies)):
            sitting = sum(state_of(policy, moment) is State.SITTING for policy in policies)
            found.append(OpenWork(work.title, sitting))
    return found


def obstacle(open_work: list[OpenWork]) -> Message | None:
    """Return why the course cannot be archived yet, if someone is sitting an examination."""
    sat = next((work for work in open_work if work.sitting), None)
    return Message("archive.being_sat", count=sat.sitting, title=sat.title) if sat else None


def archive_unless_sat(session: Session, course: Course) -> None:
    with writing(session):
        if not course.archived_at and (refusal := obstacle(of_course(session, course))):
            raise Conflict(refusal)
        archiving.archive(session, course)
