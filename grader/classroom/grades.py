"""A student's grade for an assignment."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import events
from grader.classroom.tables import Assignment, Grade, Member, Mode, Problem, Variant, now


def update_grade(session: Session, assignment: Assignment, member: Member, *, excuse_changed: bool = False) -> None:
    """The one place where a grade's score changes. The caller holds the member's lock.

    To set a manual score, a floor or an excuse, change the `Grade` row (adding one if need be), then call this.
    """
    if member.is_staff or assignment.mode is Mode.PRACTICE:
        return
    computed = _computed(session, assignment, member)
    query = select(Grade).filter_by(assignment_id=assignment.id, member_id=member.id)
    grade = session.scalar(query.execution_options(populate_existing=True))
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


def _computed(session: Session, assignment: Assignment, member: Member) -> float | None:
    mine = (Variant.problem_id == Problem.id) & (Variant.member_id == member.id) & (Variant.round == 0)
    query = select(Problem.weight, Variant.score).outerjoin(Variant, mine).where(Problem.assignment_id == assignment.id)
    return combined([(weight, score) for weight, score in session.execute(query.order_by(Problem.position))])


def combined(parts: Sequence[tuple[float, float | None]]) -> float | None:
    """From each problem's weight and score. None until one of them has a score."""
    total = sum(weight for weight, _ in parts)
    if not total or all(score is None for _, score in parts):
        return None
    return float(sum(weight * (score or 0.0) for weight, score in parts) / total)
