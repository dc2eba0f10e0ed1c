"""A student's grade for an assignment."""

from collections.abc import Sequence

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader.classroom import events
from grader.classroom.tables import Assignment, Grade, Member, Mode, Problem, Variant, now

_GRADE = (
    select(Grade)
    .filter_by(assignment_id=bindparam("assignment"), member_id=bindparam("member"))
    .execution_options(populate_existing=True)
)
_MINE = (Variant.problem_id == Problem.id) & (Variant.member_id == bindparam("member")) & (Variant.round == 0)
_PARTS = (
    select(Problem.weight, Variant.score)
    .outerjoin(Variant, _MINE)
    .where(Problem.assignment_id == bindparam("assignment"))
    .order_by(Problem.position)
)


def update_grade(session: Session, assignment: Assignment, member: Member, *, excuse_changed: bool = False) -> None:
    """The one place where a grade's score changes. The caller holds the member's lock.

    To set a manual score, a floor or an excuse, change the `Grade` row (adding one if need be), then call this.
    """
    if member.is_staff or assignment.mode is Mode.PRACTICE:
        return
    which = {"assignment": assignment.id, "member": member.id}
    computed = combined([(weight, score) for weight, score in session.execute(_PARTS, which)])
    grade = session.scalar(_GRADE, which)
    if grade is None:
        if computed is None:
            return
        grade = Grade(assignment=assignment, member=member, revision=0)
        session.add(grade)
    grade.computed_score = computed
    earned = max((score for score in (computed, grade.floor) if score is not None), default=None)
    score = None if grade.excused else earned if grade.manual_score is None else grade.manual_score
    if score != grade.score or excuse_changed or not grade.revision:
        grade.score, grade.revision, grade.updated_at = score, grade.revision + 1, now()
        events.publish(session, events.GradeUpdated(grade))
    else:
        events.publish(session, events.GradeConfirmed(grade))


def combined(parts: Sequence[tuple[float, float | None]]) -> float | None:
    """From each problem's weight and score. None until one of them has a score."""
    total = sum(weight for weight, _ in parts)
    if not total or all(score is None for _, score in parts):
        return None
    return float(sum(weight * (score or 0.0) for weight, score in parts) / total)
