"""A teacher's own decision on a grade: a manual mark, an excuse, or back to the automatic mark."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import fields, grades
from grader.classroom.database import lock, writing
from grader.classroom.errors import Conflict
from grader.classroom.tables import Assignment, ChangeKind, Grade, GradeChange, Member, Mode
from grader.messages import GraderError, Message


def decide(
    session: Session,
    assignment: Assignment,
    student: Member,
    author: Member,
    kind: ChangeKind,
    reason: str,
    score: float | None = None,
) -> None:
    """The same decision twice in a row is recorded once."""
    check_is_marked(assignment)
    if (kind is ChangeKind.MANUAL) != (score is not None) or not 0 <= (score or 0) <= 1:
        raise GraderError(Message("marks.bad_score"))
    reason = fields.line(reason, Message("marks.reason"))
    with writing(session):
        lock(session, student)
        last = next(iter(history(session, assignment, student)), None)
        if last and (last.kind, last.reason) == (kind, reason) and score in (None, last.after):
            return
        grade = grade_of(session, assignment, student) or Grade(assignment=assignment, member=student, revision=0)
        session.add(grade)
        before, was_excused = grade.score, bool(grade.excused)
        grade.manual_score, grade.excused = score, kind is ChangeKind.EXCUSED
        grades.update_grade(session, assignment, student, excuse_changed=grade.excused != was_excused)
        record(session, grade, before, author.name, kind, reason)


def record(session: Session, grade: Grade, before: float | None, author: str, kind: ChangeKind, reason: str) -> None:
    whose = {"assignment_id": grade.assignment_id, "member_id": grade.member_id}
    session.add(GradeChange(**whose, author=author, kind=kind, before=before, after=grade.score, reason=reason))


def grade_of(session: Session, assignment: Assignment, student: Member) -> Grade | None:
    query = select(Grade).filter_by(assignment_id=assignment.id, member_id=student.id)
    return session.scalar(query.execution_options(populate_existing=True))


def history(session: Session, assignment: Assignment, student: Member) -> Sequence[GradeChange]:
    """Newest first."""
    query = select(GradeChange).filter_by(assignment_id=assignment.id, member_id=student.id)
    return session.scalars(query.order_by(GradeChange.created_at.desc())).all()


def check_is_marked(assignment: Assignment) -> None:
    if assignment.mode is Mode.PRACTICE:
        raise Conflict(Message("marks.practice"))
