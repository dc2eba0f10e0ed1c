"""Answers that earn less than they may deserve until one of the staff looks at them.

The database picks out the few variants that may hold one, since reading a whole class's would be too slow.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sqlalchemy import Row, Select, Text, cast, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.attempts.standing import read_attempt
from grader.classroom.attempts.teacher_marks import read_teacher_marks, teacher_scores
from grader.classroom.courses.models import Member
from grader.classroom.grades.gradebook import Gradebook
from grader.classroom.grades.models import Grade, GradeChange
from grader.classroom.overview.falling_behind import recent_columns
from grader.classroom.reviewing.class_answers import NOT_READ

# This finds an unreadable answer in the JSON text of a submission's marks.
_UNREADABLE = f'"invalid", *"reason": *"(?!({"|".join(sorted(NOT_READ))})")'


class AnswerToReview(NamedTuple):
    student: Member
    assignment: Assignment
    position: int  # This is the problem's, in the assignment.
    variant_id: str
    question_id: str


def capped(session: Session, book: Gradebook) -> list[AnswerToReview]:
    """Return the answers that were sent after a mark by hand, and would earn more than it."""
    marked_by_hand = (
        select(StudentVariant.id)
        .select_from(GradeChange)
        .join(AssignedProblem, AssignedProblem.assignment_id == GradeChange.assignment_id)
        .join(StudentVariant, StudentVariant.problem_id == AssignedProblem.id)
        .where(StudentVariant.member_id == GradeChange.member_id)
        .where(GradeChange.assignment_id.in_([one.id for one in book.assignments]))
        .where(GradeChange.kind == ChangeKind.QUESTION)
    )
    found = []
    for row, student, assignment in _that_count(
        session, book, _variants().where(StudentVariant.id.in_(marked_by_hand))
    ):
        for id, mark in read_teacher_marks(row.teacher_marks).items():
            if mark.score is None or id not in row.standing or id in row.dropped:
                continue
            attempts = map(read_attempt, row.standing[id]["attempts"])
            if any(attempt.received_at > mark.given_at and attempt.score > mark.score for attempt in attempts):
                found.append(AnswerToReview(student, assignment, row.position, row.id, id))
    return found


def unreadable(session: Session, book: Gradebook) -> list[AnswerToReview]:
    """Return the unreadable answers that have no mark, in the assignments that closed last."""
    query = (
        _variants()
        .add_columns(Submission.marks)
        .join(Submission, Submission.variant_id == StudentVariant.id)
        .where(AssignedProblem.assignment_id.in_([book.assignments[column].id for column in recent_columns(book)]))
        .where(cast(Submission.marks, Text).regexp_match(_UNREADABLE))
    )
    found = []
    for row, student, assignment in _that_count(session, book, query):
        settled = {*row.standing, *row.dropped, *teacher_scores(row.teacher_marks)}
        for mark in row.marks:
            if mark["verdict"] == "invalid" and mark["reason"] not in NOT_READ and mark["id"] not in settled:
                found.append(AnswerToReview(student, assignment, row.position, row.id, mark["id"]))
    return list(dict.fromkeys(found))


def _variants() -> Select[*tuple[Any, ...]]:
    its_grade = (Grade.assignment_id == AssignedProblem.assignment_id) & (Grade.member_id == StudentVariant.member_id)
    return (
        select(StudentVariant.id, StudentVariant.member_id, StudentVariant.problem_id)
        .add_columns(StudentVariant.standing, StudentVariant.teacher_marks, Grade.paper_scores)
        .add_columns(AssignedProblem.assignment_id, AssignedProblem.position, AssignedProblem.dropped)
        .select_from(StudentVariant)
        .join(AssignedProblem)
        .outerjoin(Grade, its_grade)
        .where(StudentVariant.round == 0)
        .order_by(AssignedProblem.created_at, StudentVariant.id)
    )


def _that_count(
    session: Session, book: Gradebook, query: Select[*tuple[Any, ...]]
) -> Iterator[tuple[Row[*tuple[Any, ...]], Member, Assignment]]:
    """Yield the rows of the book's present students, unless an excuse or another mark replaces their answers."""
    lines = {line.student.id: line for line in book.lines if not line.student.left_class_at}
    columns = {assignment.id: column for column, assignment in enumerate(book.assignments)}
    for row in session.execute(query):
        line, column = lines.get(row.member_id), columns[row.assignment_id]
        if (
            line
            and line.cells[column].state in ("automatic", "missed")
            and row.problem_id not in (row.paper_scores or ())
        ):
            yield row, line.student, book.assignments[column]
