"""Where the staff have written to a student: a comment on a question, or a reply to a report."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, StudentVariant
from grader.classroom.attempts.teacher_marks import read_teacher_marks
from grader.classroom.courses.models import Member
from grader.classroom.grades.progress import Progress
from grader.classroom.reviewing.models import ProblemReport
from grader.storage.rows import now

Kind = Literal["comment", "reply"]


def by_assignment(session: Session, student: Member, agenda: Sequence[Progress]) -> dict[str, dict[Kind, list[int]]]:
    """Return the positions of the problems that have each kind of message. A comment is hidden while scores are."""
    moment = now()
    with_scores = {line.assignment.id for line in agenda if line.policy.shows_scores(moment)}
    replied = select(ProblemReport.id).where(ProblemReport.variant_id == StudentVariant.id, ProblemReport.reply != "")
    query = (
        select(AssignedProblem.assignment_id, AssignedProblem.position, StudentVariant.teacher_marks, replied.exists())
        .join(StudentVariant.problem)
        .where(StudentVariant.member_id == student.id, StudentVariant.round == 0)
        .order_by(AssignedProblem.position)
    )
    found: defaultdict[str, dict[Kind, list[int]]] = defaultdict(dict)
    for assignment_id, position, marks, has_reply in session.execute(query):
        if assignment_id in with_scores and any(mark.comment for mark in read_teacher_marks(marks).values()):
            found[assignment_id].setdefault("comment", []).append(position)
        if has_reply:
            found[assignment_id].setdefault("reply", []).append(position)
    return found
