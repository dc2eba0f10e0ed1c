"""How far a class, or one of its groups, has got with each assignment."""

from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, StudentVariant
from grader.classroom.assignments.policy import Phase, Policy, group_policy, overall_policy
from grader.classroom.courses.jobs import student_ids
from grader.classroom.courses.models import Course, Group, Member
from grader.classroom.grades import gradebook
from grader.classroom.grades.gradebook import Gradebook
from grader.storage.rows import now


@dataclass(frozen=True)
class WorkSummary:
    assignment: Assignment
    policy: Policy  # It has the dates of the group, or of the class.
    phase: Phase  # For the whole class, work is open from the first group's opening to the last one's close.
    groups_differ: bool  # Some groups have other dates than those of `policy`.
    answered: int  # These students have a mark or, in practice, a marked answer.
    expected: int  # These are the students of the class, less those who are excused.
    mean: float | None

    @property
    def is_open(self) -> bool:
        return self.phase not in ("scheduled", "closed") and not self.assignment.is_draft


@dataclass(frozen=True)
class ClassWork:
    book: Gradebook  # Its means are the gradebook's, so it holds those who have left with a mark.
    students: list[Member]  # These are in the class now.
    summaries: list[WorkSummary]  # The oldest assignment comes first.
    mean: float | None

    @property
    def open_work(self) -> list[WorkSummary]:
        """Return the work that takes answers: that with a deadline first, the soonest at the top."""
        found = [summary for summary in self.summaries if summary.is_open]
        moment = now()
        return sorted(
            found, key=lambda one: (not one.policy.cut_off, one.policy.due_at or one.policy.cut_off or moment)
        )


def class_work(session: Session, course: Course, group: Group | None = None) -> ClassWork:
    everything = assignments.of_course(session, course.id)
    marked = [one for one in everything if one.mode is not Mode.PRACTICE and not one.is_draft]
    listed = [one for one in gradebook.marked_students(session, course.id) if not group or one.group_id == group.id]
    book = gradebook.table(session, course, marked, listed)
    present = [line for line in book.lines if not line.student.left_class_at]
    *means, overall_mean = book.means()
    columns = {assignment.id: index for index, assignment in enumerate(marked)}
    practising = _students_practising(session, course, group)
    moment = now()

    def summary(assignment: Assignment) -> WorkSummary:
        policy = group_policy(assignment, group.id if group else None)
        phase = (policy if group else overall_policy(assignment)).phase(moment)
        groups_differ = not group and any(assignment.group_dates.values())
        if assignment.id in columns:
            answered, expected = book.mark_count(columns[assignment.id])
            mean = means[columns[assignment.id]]
        else:
            answered, expected, mean = practising.get(assignment.id, 0), len(present), None
        return WorkSummary(assignment, policy, phase, groups_differ, answered, expected, mean)

    return ClassWork(book, [line.student for line in present], [summary(one) for one in everything], overall_mean)


def _students_practising(session: Session, course: Course, group: Group | None) -> dict[str, int]:
    """Count the students with a marked answer in each practice assignment, which has no grades to count."""
    students = student_ids(course.id).filter_by(group_id=group.id) if group else student_ids(course.id)
    query = (
        select(Assignment.id, func.count(StudentVariant.member_id.distinct()))
        .select_from(StudentVariant)
        .join(AssignedProblem)
        .join(Assignment)
        .where(Assignment.course_id == course.id, Assignment.mode == Mode.PRACTICE, ~Assignment.is_own_practice)
        .where(StudentVariant.score.is_not(None), StudentVariant.member_id.in_(students))
    )
    return dict(session.execute(query.group_by(Assignment.id)).all())
