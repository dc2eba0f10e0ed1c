"""How far a class has come in one assignment."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, StudentVariant
from grader.classroom.courses.models import Member
from grader.classroom.grades import gradebook


class Participation(NamedTuple):
    students: int
    started: int  # These have opened a problem.
    finished: int  # These have a marked answer in every problem, and are not excused.
    answered: Counter[str]  # This counts the students with a marked answer, by problem id.
    mark_count: gradebook.MarkCount | None  # Practice has no marks.
    mean: float | None


def participation(session: Session, assignment: Assignment, students: Sequence[Member]) -> Participation:
    ids = {student.id for student in students}
    query = (
        select(StudentVariant.member_id, StudentVariant.problem_id, StudentVariant.score)
        .join(AssignedProblem)
        .where(AssignedProblem.assignment_id == assignment.id)
        .where(~StudentVariant.unseen | StudentVariant.score.is_not(None))
    )
    rows = [row for row in session.execute(query) if row.member_id in ids]
    answers = {(row.member_id, row.problem_id) for row in rows if row.score is not None}
    by_student = Counter(member_id for member_id, _ in answers)
    is_marked = assignment.mode is not Mode.PRACTICE
    book = gradebook.table(session, assignment.course, [assignment], students) if is_marked else None
    excused = {line.student.id for line in book.lines if line.cells[0].state == "excused"} if book else set()
    return Participation(
        students=len(ids),
        started=len({row.member_id for row in rows}),
        finished=sum(count == len(assignment.problems) for id, count in by_student.items() if id not in excused),
        answered=Counter(problem_id for _, problem_id in answers),
        mark_count=book.mark_count(0) if book else None,
        mean=book.means()[0] if book else None,
    )
