"""A student's "report a problem", and the staff's reply."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Row, bindparam, select
from sqlalchemy.orm import Session, contains_eager, joinedload

from grader.classroom import fields
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField
from grader.classroom.reviewing.models import ProblemReport
from grader.messages import Message
from grader.storage.database import lock, run, writing
from grader.storage.rows import now

MAX_LENGTH = 2000
MAX_OPEN = 5

# Every answer page asks this, so it is built once and gives plain rows.
_REPLIED = (
    select(ProblemReport.text, ProblemReport.reply)
    .where(ProblemReport.variant_id == bindparam("variant"), ProblemReport.reply != "")
    .order_by(ProblemReport.created_at.desc())
)


def send(session: Session, variant: StudentVariant, text: str, question_id: str | None = None) -> ProblemReport:
    """Store a student's report. Sending again what is still unanswered gives the same report."""
    text = paragraphs(text, "text", Message("marks.report_text"))
    if not text:
        raise InvalidField("text", Message("classroom.required", field=Message("marks.report_text")))
    known = [question.id for question in variant.exercise.questions]
    if question_id is not None and question_id not in known:
        raise InvalidField(
            "question_id", Message("classroom.unknown_question", id=question_id[: fields.MAX_LENGTH], known=known)
        )
    with writing(session):
        lock(session, variant.member)
        waiting = [report for report in of_variant(session, variant) if not report.resolved_at]
        for earlier in waiting:
            if earlier.text == text and earlier.question_id == question_id:
                return earlier
        if len(waiting) >= MAX_OPEN:
            raise Conflict(Message("marks.too_many_reports", limit=MAX_OPEN))
        report = ProblemReport(variant=variant, question_id=question_id, text=text)
        session.add(report)
    return report


def resolve(session: Session, report: ProblemReport, reply: str) -> None:
    """Close a report. An empty reply keeps any earlier one."""
    reply = paragraphs(reply, "reply", Message("marks.reply"))
    with writing(session):
        report.reply = reply or report.reply
        report.resolved_at = report.resolved_at or now()


def of_variant(session: Session, variant: StudentVariant) -> Sequence[ProblemReport]:
    """Return the reports on a variant, newest first."""
    query = select(ProblemReport).filter_by(variant_id=variant.id)
    return session.scalars(query.order_by(ProblemReport.created_at.desc())).all()


def replied(session: Session, variant: StudentVariant) -> Sequence[Row[*tuple[Any, ...]]]:
    """Return the `text` and `reply` of the reports on a variant that the staff have answered, newest first."""
    return run(session, _REPLIED, variant=variant.id).all()


def of_student(session: Session, student: Member) -> Sequence[ProblemReport]:
    """Return a student's reports, newest first."""
    query = select(ProblemReport).join(StudentVariant).where(StudentVariant.member_id == student.id)
    return session.scalars(query.order_by(ProblemReport.created_at.desc())).all()


def of_course(session: Session, course_id: str) -> Sequence[ProblemReport]:
    """Return the course's reports, newest first."""
    query = select(ProblemReport).join(StudentVariant).join(Member).where(Member.course_id == course_id)
    whole = contains_eager(ProblemReport.variant).options(
        contains_eager(StudentVariant.member), joinedload(StudentVariant.problem)
    )
    return session.scalars(query.options(whole).order_by(ProblemReport.created_at.desc())).all()


def paragraphs(text: str, field: str, label: Message) -> str:
    """Return a text of several lines, tidied. `label` names the field in a refusal's message."""
    return fields.paragraphs(text, field, label, MAX_LENGTH)
