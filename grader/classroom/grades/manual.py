"""A teacher's own decision on a grade: a manual mark, an excuse, or back to the automatic mark."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.assignments import causes
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField
from grader.classroom.grades import grades, history
from grader.classroom.grades.models import Grade
from grader.messages import Message
from grader.storage.database import lock, writing


def decide(
    session: Session,
    assignment: Assignment,
    student: Member,
    author: Member,
    kind: ChangeKind,
    reason: str,
    score: float | None = None,
    *,
    reason_shown: bool = False,
) -> None:
    """Set a manual mark, excuse the student, or go back to the automatic mark, as `kind` says.

    The same decision twice in a row is recorded once. With `reason_shown`, the student can read the reason.
    """
    check_is_marked(assignment)
    if student.is_staff:
        raise Conflict(Message("lti.marks_of_staff", name=student.name))
    if (kind is ChangeKind.MANUAL) != (score is not None) or not 0 <= (score or 0) <= 1:
        raise InvalidField("score", Message("marks.bad_score"))
    cause = causes.Cause(kind, None, author.name, fields.line(reason, "reason", Message("marks.reason")), reason_shown)
    with writing(session):
        lock(session, student)
        last = next(iter(history.of_grade(session, assignment, student)), None)
        if last and last.cause == cause and score in (None, last.after):
            return
        grade = grade_of(session, assignment, student) or Grade(assignment=assignment, member=student, revision=0)
        session.add(grade)
        was_excused = bool(grade.excused)
        grade.manual_score = score
        grade.absent = False
        grade.excused = kind is ChangeKind.EXCUSED
        grades.update_grades(session, assignment, {student: cause}, excuse_changed=grade.excused != was_excused)


def grade_of(session: Session, assignment: Assignment, student: Member) -> Grade | None:
    query = select(Grade).filter_by(assignment_id=assignment.id, member_id=student.id)
    return session.scalar(query.execution_options(populate_existing=True))


def check_is_marked(assignment: Assignment) -> None:
    """Refuse practice and drafts, which have no marks."""
    if assignment.mode is Mode.PRACTICE:
        raise Conflict(Message("marks.practice"))
    if assignment.is_draft:
        raise Conflict(Message("building.draft_has_no_marks"))
