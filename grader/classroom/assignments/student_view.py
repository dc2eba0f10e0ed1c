"""One of the staff goes through an assignment under a student's rules, with their own membership and variants.

Staff have no grades, so nothing of it counts. The work is thrown away when they start again or leave.
"""

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, Sitting, StudentVariant
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage import transaction_cache
from grader.storage.database import lock, writing


def enter(session: Session, assignment: Assignment, member: Member) -> None:
    """Begin afresh, as a student who has not yet opened the assignment."""
    with writing(session):
        leave(session, member)
        _check_no_work_as_student(session, assignment, member)
        _discard_work(session, assignment.id, member)
        member.student_view_of = assignment.id


def leave(session: Session, member: Member) -> None:
    with writing(session):
        lock(session, member)
        session.refresh(member)
        if member.student_view_of:
            _discard_work(session, member.student_view_of, member)
            member.student_view_of = None


def _check_no_work_as_student(session: Session, assignment: Assignment, member: Member) -> None:
    """Someone who has joined the staff keeps the work that they did as a student."""
    if member.promoted_at is None:
        return
    earlier = select(StudentVariant.id).filter_by(member_id=member.id).join(AssignedProblem)
    earlier = earlier.filter_by(assignment_id=assignment.id).where(StudentVariant.created_at < member.promoted_at)
    if session.scalar(earlier.limit(1)):
        raise Conflict(Message("building.worked_as_student"))


def _discard_work(session: Session, assignment_id: str, member: Member) -> None:
    problems = select(AssignedProblem.id).filter_by(assignment_id=assignment_id)
    theirs = delete(StudentVariant).filter_by(member_id=member.id)
    session.execute(theirs.where(StudentVariant.problem_id.in_(problems)))
    session.execute(delete(Sitting).filter_by(assignment_id=assignment_id, member_id=member.id))
    transaction_cache.clear(session)  # It may hold the sitting.
