"""A student's grade for an assignment, and the tables of marks that teachers read."""

from collections import defaultdict
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import courses, events
from grader.classroom.tables import Assignment, Grade, Member, Problem, Variant, now


@dataclass(frozen=True)
class MarkLine:
    student: Member
    grade: Grade | None
    variants: dict[str, Variant]


def update_grade(session: Session, assignment: Assignment, member: Member) -> None:
    """The one place where a grade changes. The caller holds the member's lock."""
    mine = (Variant.problem_id == Problem.id) & (Variant.member_id == member.id)
    query = select(Problem.weight, Variant.score).outerjoin(Variant, mine).where(Problem.assignment_id == assignment.id)
    parts = session.execute(query.order_by(Problem.position)).all()
    if all(score is None for _, score in parts):
        return
    total = sum(weight * (score or 0.0) for weight, score in parts) / sum(weight for weight, _ in parts)
    grade = session.scalar(select(Grade).filter_by(assignment_id=assignment.id, member_id=member.id))
    if grade is None:
        grade = Grade(assignment=assignment, member=member, revision=0)
    elif grade.score == total:
        return
    grade.score, grade.revision, grade.updated_at = total, grade.revision + 1, now()
    session.add(grade)
    events.publish(session, events.GradeUpdated(grade))


def grades_of(session: Session, member: Member) -> dict[str, Grade]:
    """By assignment."""
    return {grade.assignment_id: grade for grade in session.scalars(select(Grade).filter_by(member_id=member.id))}


def mark_sheet(session: Session, assignment: Assignment) -> list[MarkLine]:
    """A line a student, with variants by problem, in three queries."""
    grades = {grade.member_id: grade for grade in session.scalars(select(Grade).filter_by(assignment_id=assignment.id))}
    variants: dict[str, dict[str, Variant]] = defaultdict(dict)
    for variant in session.scalars(select(Variant).join(Problem).where(Problem.assignment_id == assignment.id)):
        variants[variant.member_id][variant.problem_id] = variant
    students = courses.students(session, assignment.course_id)
    return [MarkLine(student, grades.get(student.id), variants[student.id]) for student in students]
