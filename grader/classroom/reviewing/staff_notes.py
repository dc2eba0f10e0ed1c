"""What staff have done by hand on a student's assignment, as far as that student may know."""

from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.assignments import variants
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import policy_for
from grader.classroom.courses.models import Member
from grader.classroom.grades import history, manual
from grader.classroom.grades.models import Grade, problem_score
from grader.classroom.reviewing import reports
from grader.storage.rows import now


class ManualMark(NamedTuple):
    score: float
    is_absence: bool
    reason: str  # It is empty unless the student may read it.
    problems_average: float | None


class ProblemNotes(NamedTuple):
    score: float | None  # This is the one that counts. The page shows it only once scores are shown.
    is_from_paper: bool
    is_annotated: bool
    has_reply: bool


@dataclass(frozen=True)
class StaffNotes:
    manual_mark: ManualMark | None
    problems: dict[str, ProblemNotes]


def for_student(session: Session, assignment: Assignment, student: Member) -> StaffNotes:
    """Return the notes on the assignment and each of its problems. Only replies show before the scores do."""
    given = variants.given(session, assignment, student)
    shows_scores = policy_for(assignment, student).shows_scores(now())
    grade = manual.grade_of(session, assignment, student) if shows_scores else None
    replied = {report.variant_id for report in reports.of_student(session, student) if report.reply}
    problems = {}
    for problem in assignment.problems:
        variant = given.get(problem.id)
        problems[problem.id] = ProblemNotes(
            score=problem_score(grade, problem.id, variant.score if variant else None),
            is_from_paper=bool(grade and problem.id in grade.paper_scores),
            is_annotated=bool(shows_scores and variant and variant.teacher_marks),
            has_reply=bool(variant and variant.id in replied),
        )
    return StaffNotes(_manual_mark(session, grade) if grade else None, problems)


def _manual_mark(session: Session, grade: Grade) -> ManualMark | None:
    if grade.manual_score is None:
        return None
    lines = history.for_reader(session, grade.assignment, grade.member, grade.member)
    decision = next((line for line in lines if line.cause.kind is ChangeKind.MANUAL), None)
    return ManualMark(grade.manual_score, grade.absent, decision.cause.reason if decision else "", grade.computed_score)
