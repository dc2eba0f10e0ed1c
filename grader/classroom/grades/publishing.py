"""Publishing a draft, and taking an assignment back while nobody has worked on it or has a mark."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import class_policy
from grader.classroom.errors import Conflict
from grader.classroom.grades.models import Grade
from grader.messages import Message
from grader.storage.database import lock, writing
from grader.storage.rows import now


def publish(session: Session, assignment: Assignment) -> None:
    """Let students see the assignment, from now or from its opening date. Publishing twice changes nothing."""
    with writing(session):
        lock(session, assignment)
        session.refresh(assignment)
        if not assignment.is_draft:
            return
        policy, moment = class_policy(assignment), now()
        deadline = policy.due_at or policy.closes_at
        if deadline and deadline <= moment:
            raise Conflict(Message("building.deadline_passed"))
        assignment.is_draft = False
        session.flush()
        assignments.change_assignment(session, assignment, {"opens_at": max(assignment.opens_at, moment)})


def unpublish(session: Session, assignment: Assignment) -> None:
    with writing(session):
        lock(session, assignment)
        if obstacle := obstacle_to_unpublishing(session, assignment):
            raise Conflict(obstacle)
        assignment.is_draft = True


def obstacle_to_unpublishing(session: Session, assignment: Assignment) -> Message | None:
    if started := assignments.students_at_work(session, assignment):
        return Message("building.already_started", count=len(started))
    if session.scalar(select(Grade.id).filter_by(assignment_id=assignment.id).limit(1)):
        return Message("building.already_marked")
    return None
