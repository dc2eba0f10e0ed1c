"""What one student has done in a course, as staff read it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, Sitting, StudentVariant
from grader.classroom.attempts import sittings
from grader.classroom.attempts.models import Submission
from grader.classroom.courses.models import Group, Member
from grader.classroom.grades import gradebook
from grader.classroom.grades.models import Grade, problem_score
from grader.classroom.reviewing import reports
from grader.classroom.reviewing.models import ProblemReport


class ProblemResult(NamedTuple):
    problem: AssignedProblem
    variant_id: str | None
    score: float | None


class AssignmentResult(NamedTuple):
    assignment: Assignment
    cell: gradebook.Cell
    problems: list[ProblemResult]
    sitting: Sitting | None


@dataclass(frozen=True)
class StudentRecord:
    group: Group | None
    average: float | None
    assignments: list[AssignmentResult]
    reports: Sequence[ProblemReport]
    last_submission: Submission | None

    @property
    def extended(self) -> list[AssignmentResult]:
        return [line for line in self.assignments if line.sitting and sittings.is_extended(line.sitting)]


def of_student(session: Session, student: Member) -> StudentRecord:
    """Return the record in a fixed number of queries. Practice of the student's own choice is left out."""
    query = select(Assignment).filter_by(course_id=student.course_id, is_draft=False)
    query = query.where(Assignment.mode != Mode.PRACTICE).options(selectinload(Assignment.problems))
    marked = session.scalars(query.order_by(Assignment.created_at)).all()
    [line] = gradebook.table(session, student.course, marked, [student]).lines
    grades = {one.assignment_id: one for one in session.scalars(select(Grade).filter_by(member_id=student.id))}
    sat = {one.assignment_id: one for one in session.scalars(select(Sitting).filter_by(member_id=student.id))}
    given = session.scalars(select(StudentVariant).filter_by(member_id=student.id, round=0))
    variants = {variant.problem_id: variant for variant in given}

    def result(problem: AssignedProblem) -> ProblemResult:
        variant = variants.get(problem.id)
        score = problem_score(grades.get(problem.assignment_id), problem.id, variant.score if variant else None)
        return ProblemResult(problem, variant.id if variant else None, score)

    return StudentRecord(
        group=session.get(Group, student.group_id) if student.group_id else None,
        average=line.average,
        assignments=[
            AssignmentResult(one, cell, [result(problem) for problem in one.problems], sat.get(one.id))
            for one, cell in zip(marked, line.cells, strict=True)
        ],
        reports=reports.of_student(session, student),
        last_submission=_last_submission(session, student),
    )


def _last_submission(session: Session, student: Member) -> Submission | None:
    query = select(Submission).join(StudentVariant).join(AssignedProblem).join(Assignment)
    theirs = query.where(StudentVariant.member_id == student.id, ~Assignment.is_own_practice)
    return session.scalar(theirs.order_by(Submission.created_at.desc()).limit(1))
