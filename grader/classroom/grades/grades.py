"""A student's grade for an assignment."""

import math
from collections.abc import Mapping, Sequence

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.causes import Cause
from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, StudentVariant
from grader.classroom.courses.models import Member
from grader.classroom.grades import history
from grader.classroom.grades.events import GradeConfirmed, GradeUpdated
from grader.classroom.grades.models import Grade, problem_score
from grader.storage import events
from grader.storage.in_list import InList
from grader.storage.rows import now

_GRADES = (
    select(Grade)
    .where(Grade.assignment_id == bindparam("assignment"), InList(Grade.member_id, "members"))
    .execution_options(populate_existing=True)
)
_THEIRS = (
    (StudentVariant.problem_id == AssignedProblem.id)
    & InList(StudentVariant.member_id, "members")
    & (StudentVariant.round == 0)
)
_PROBLEM_SCORES = (
    select(AssignedProblem.id, AssignedProblem.weight, StudentVariant.member_id, StudentVariant.score)
    .outerjoin(StudentVariant, _THEIRS)
    .where(AssignedProblem.assignment_id == bindparam("assignment"))
    .order_by(AssignedProblem.position)
)


def update_grades(
    session: Session, assignment: Assignment, causes: Mapping[Member, Cause], *, excuse_changed: bool = False
) -> None:
    """Work out these members' grades, and record each change with its cause. The caller holds the members' locks.

    No other code changes a grade's score. To set a manual score, a floor or an excuse, change the `Grade` row
    (adding one if need be), then call this.
    """
    students = {member.id: member for member in causes if not member.is_staff}
    if not students or assignment.mode is Mode.PRACTICE:
        return
    which = {"assignment": assignment.id, "members": list(students)}
    weights = {}
    scores = {}
    for problem_id, weight, member_id, score in session.execute(_PROBLEM_SCORES, which):
        weights[problem_id] = weight
        scores[problem_id, member_id] = score
    stored = {grade.member_id: grade for grade in session.scalars(_GRADES, which)}
    happened = []
    changes = []
    for id, student in students.items():
        parts = [
            (weight, problem_score(stored.get(id), problem_id, scores.get((problem_id, id))))
            for problem_id, weight in weights.items()
        ]
        computed = combined(parts)
        if id not in stored and computed is not None:
            stored[id] = Grade(assignment=assignment, member=student, revision=0)
            session.add(stored[id])
        if grade := stored.get(id):
            before = grade.score
            cause = causes[student]
            happened.append(_set_score(grade, computed, excuse_changed=excuse_changed))
            if grade.score != before or cause.kind in history.ALWAYS_RECORDED:
                changes.append(history.ScoreChange(grade, before, cause))
    history.record(session, changes)
    events.publish(session, *happened)


def _set_score(grade: Grade, computed: float | None, *, excuse_changed: bool) -> events.Event:
    grade.computed_score = computed
    if grade.excused:
        score = None
    elif grade.manual_score is not None:
        score = grade.manual_score
    else:
        score = grade.automatic_score
    if score == grade.score and grade.revision and not excuse_changed:
        return GradeConfirmed(grade)
    grade.score = score
    grade.revision += 1
    grade.updated_at = now()
    return GradeUpdated(grade)


def combined(parts: Sequence[tuple[float, float | None]]) -> float | None:
    """Return an assignment's score from each problem's weight and score, or None until one of them has a score."""
    total = math.fsum(weight for weight, _ in parts)  # An exact sum does not depend on the problems' order.
    if not total or all(score is None for _, score in parts):
        return None
    return math.fsum(weight * (score or 0.0) for weight, score in parts) / total
