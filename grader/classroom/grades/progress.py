"""Where a student stands in each assignment, as far as a reader may know."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.models import Assignment, Sitting
from grader.classroom.assignments.policy import Phase, Policy, class_policy, policy_for, policy_with
from grader.classroom.courses.models import Member
from grader.classroom.grades.grades import combined
from grader.classroom.grades.models import Grade
from grader.storage.rows import now


@dataclass(frozen=True)
class Progress:
    """Where a member stands in one assignment. `score` is None while hidden, so no page can show it by mistake."""

    assignment: Assignment
    policy: Policy
    phase: Phase
    score: float | None = None
    answered: bool = False
    excused: bool = False


def progress_of(session: Session, assignment: Assignment, member: Member, reader: Member) -> Progress:
    """Return where the member stands, as far as the reader may know. For staff, the dates are the class's."""
    if member.views_as_student(assignment.id):
        return _in_student_view(session, assignment, member)
    grade = session.scalar(select(Grade).filter_by(assignment_id=assignment.id, member_id=member.id))
    policy = class_policy(assignment) if member.is_staff else policy_for(assignment, member)
    return _progress(assignment, policy, grade, reader, now())


def agenda(session: Session, member: Member) -> list[Progress]:
    """Return the member's own assignments: those with a deadline first, the soonest at the top."""
    grades = {one.assignment_id: one for one in session.scalars(select(Grade).filter_by(member_id=member.id))}
    sittings = {one.assignment_id: one for one in session.scalars(select(Sitting).filter_by(member_id=member.id))}
    moment = now()
    lines = []
    for one in assignments.visible_to(session, member):
        policy = class_policy(one) if member.is_staff else policy_with(one, member, sittings.get(one.id))
        lines.append(_progress(one, policy, grades.get(one.id), member, moment))
    return sorted(
        lines, key=lambda line: (not line.policy.cut_off, line.policy.due_at or line.policy.cut_off or moment)
    )


def _in_student_view(session: Session, assignment: Assignment, member: Member) -> Progress:
    """Staff have no stored grade, so theirs is worked out here."""
    scores = {id: variant.score for id, variant in variants.given(session, assignment, member).items()}
    score = combined([(problem.weight, scores.get(problem.id)) for problem in assignment.problems])
    policy, moment = policy_for(assignment, member), now()
    shown = score if policy.shows_scores(moment) else None
    return Progress(assignment, policy, policy.phase(moment), shown, answered=score is not None)


def _progress(
    assignment: Assignment, policy: Policy, grade: Grade | None, reader: Member, moment: datetime
) -> Progress:
    if grade is None:
        return Progress(assignment, policy, policy.phase(moment))
    score = grade.score if reader.is_staff or policy.shows_scores(moment) else None
    return Progress(assignment, policy, policy.phase(moment), score, grade.score is not None, grade.excused)
