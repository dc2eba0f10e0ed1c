"""Each student's score in each problem, for the mark sheet and the exports."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.grades.models import Grade


class ProblemMark(NamedTuple):
    score: float | None
    variant_id: str | None  # A mark from paper may have no variant.
    is_from_paper: bool = False


ProblemMarks = defaultdict[str, dict[str, ProblemMark]]


def problem_marks(session: Session, assignments: Sequence[Assignment]) -> ProblemMarks:
    """Return the marks by student and then by problem. A problem that the student has not opened has none."""
    ids = [assignment.id for assignment in assignments]
    marks: ProblemMarks = defaultdict(dict)
    online = (
        select(StudentVariant.member_id, StudentVariant.problem_id, StudentVariant.score, StudentVariant.id)
        .join(AssignedProblem)
        .where(AssignedProblem.assignment_id.in_(ids), StudentVariant.round == 0)
        .where(~StudentVariant.unseen | StudentVariant.score.is_not(None))
    )
    for member_id, problem_id, score, variant_id in session.execute(online):
        marks[member_id][problem_id] = ProblemMark(score, variant_id)
    on_paper = select(Grade.member_id, Grade.paper_scores).where(Grade.assignment_id.in_(ids))
    for member_id, scores in session.execute(on_paper):
        for problem_id, score in scores.items():
            replaced = marks[member_id].get(problem_id)
            marks[member_id][problem_id] = ProblemMark(score, replaced and replaced.variant_id, is_from_paper=True)
    return marks
