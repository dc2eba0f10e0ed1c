"""Students whose latest marks are low, or missing."""

from statistics import fmean
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import Sitting
from grader.classroom.assignments.policy import class_policy, policy_with
from grader.classroom.courses.models import Member
from grader.classroom.grades.gradebook import Gradebook
from grader.storage.rows import now

RECENT = 3  # So many of the latest closed assignments are looked at.
PASS_MARK = 0.5


class StudentBehind(NamedTuple):
    student: Member
    mean: float  # This is over the recent assignments alone, and is not weighted.
    missed: int


def students_behind(session: Session, book: Gradebook) -> list[StudentBehind]:
    """Return the students under the pass mark over the latest closed assignments, the lowest first.

    Missed work counts as zero. Work from which a student is excused, or for which they still have time, is left out.
    """
    recent = recent_columns(book)
    of_recent = select(Sitting).where(Sitting.assignment_id.in_(book.assignments[column].id for column in recent))
    sittings = {(sitting.assignment_id, sitting.member_id): sitting for sitting in session.scalars(of_recent)}
    moment = now()

    def has_closed_for(student: Member, column: int) -> bool:
        assignment = book.assignments[column]
        return policy_with(assignment, student, sittings.get((assignment.id, student.id))).phase(moment) == "closed"

    behind = []
    for line in book.lines:
        cells = {column: line.cells[column] for column in recent}
        cells = {column: cell for column, cell in cells.items() if cell.state != "excused"}
        # Most students have no low mark, and are spared the working out of their own dates.
        if line.student.left_class_at or all((cell.score or 0.0) >= PASS_MARK for cell in cells.values()):
            continue
        scores = [cell.score for column, cell in cells.items() if has_closed_for(line.student, column)]
        if scores and (mean := round(fmean(score or 0.0 for score in scores), 9)) < PASS_MARK:
            behind.append(StudentBehind(line.student, mean, scores.count(None)))
    return sorted(behind, key=lambda one: one.mean)


def recent_columns(book: Gradebook) -> list[int]:
    """Return the columns of the assignments that closed last, among those that count towards the average."""
    moment = now()
    cut_offs = {}
    for column, assignment in enumerate(book.assignments):
        policy = class_policy(assignment)
        if policy.cut_off and policy.weight and policy.phase(moment) == "closed":
            cut_offs[column] = policy.cut_off
    return sorted(cut_offs, key=cut_offs.__getitem__)[-RECENT:]
