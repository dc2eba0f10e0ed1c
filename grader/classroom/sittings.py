"""What is one student's own in an assignment: starting an examination, and extensions."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from grader.classroom import calendar, drafts, replay, terms, variants
from grader.classroom.database import lock, remembered, writing
from grader.classroom.errors import Forbidden
from grader.classroom.policy import Policy, class_policy, policy_for, sitting_of
from grader.classroom.tables import Assignment, Member, Sitting, now
from grader.messages import GraderError, Message


@dataclass(frozen=True)
class Extension:
    """The empty one takes an extension away."""

    due_at: datetime | None = None
    extra_minutes: int = 0
    extra_attempts: int = 0


def start(session: Session, assignment: Assignment, member: Member) -> None:
    """Starts the clock, once. Variants are drawn first, so that drawing takes none of the student's time."""
    if policy_for(assignment, member).phase(now()) == "to_start":
        given = variants.give_spares(session, assignment.problems, member)
        for problem in assignment.problems:
            if problem.id not in given:
                variants.variant_for(session, problem, member)
    with writing(session):
        lock(session, member)
        policy = policy_for(assignment, member)
        if policy.phase(now()) == "to_start":
            _sitting(session, assignment, member).started_at = now()
        elif not (policy.started_at or policy.takes_answers(now())):
            raise Forbidden(Message("classroom.closed"))


def extend(session: Session, assignment: Assignment, student: Member, extension: Extension) -> Sitting:
    """Replaces the student's extension. Late work that it makes timely gets its marks back."""
    _check(extension, class_policy(assignment))
    with writing(session):
        lock(session, student)
        sitting = _sitting(session, assignment, student)
        for name, value in vars(extension).items():
            setattr(sitting, name, value)
        replay.rescore(session, assignment, student)
        drafts.plan_again(session, assignment, student)
    return sitting


def of_class(session: Session, assignment: Assignment) -> Sequence[Sitting]:
    query = select(Sitting).filter_by(assignment_id=assignment.id).options(joinedload(Sitting.member))
    return session.scalars(query.order_by(Sitting.created_at)).all()


def is_extended(sitting: Sitting) -> bool:
    return bool(sitting.due_at or sitting.extra_minutes or sitting.extra_attempts)


def note_solutions_seen(session: Session, assignment: Assignment, member: Member) -> None:
    if member.is_staff or ((sitting := sitting_of(assignment, member)) and sitting.saw_solutions):
        return
    with writing(session):
        lock(session, member)
        _sitting(session, assignment, member).saw_solutions = True


def _check(extension: Extension, policy: Policy) -> None:
    terms.check_range("extra_minutes", extension.extra_minutes)
    terms.check_range("extra_attempts", extension.extra_attempts)
    deadline = policy.due_at or policy.closes_at
    limits = {"due_at": deadline, "extra_minutes": policy.time_limit_minutes, "extra_attempts": policy.max_attempts}
    for name, value in vars(extension).items():
        if value and not limits[name]:
            raise GraderError(Message("assignments.nothing_to_extend", field=terms.label(name)))
    if extension.due_at and deadline:
        calendar.check_year(extension.due_at)
        if extension.due_at <= deadline:
            raise GraderError(Message("assignments.extension_too_soon"))


def _sitting(session: Session, assignment: Assignment, member: Member) -> Sitting:
    sitting = sitting_of(assignment, member) or Sitting(assignment_id=assignment.id, member_id=member.id)
    session.add(sitting)
    remembered(session).clear()
    return sitting
