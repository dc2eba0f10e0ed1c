"""What waits for a course's staff to act."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.authoring import templates
from grader.classroom.courses.models import Course, Group, Member
from grader.classroom.reviewing import failures
from grader.classroom.reviewing.models import ProblemReport


class OutdatedKeys(NamedTuple):
    """These problems of an assignment are marked by a version of their template that has since been replaced."""

    assignment: Assignment
    problems: list[AssignedProblem]


def open_reports(session: Session, course: Course, group: Group | None) -> int:
    query = select(func.count()).select_from(ProblemReport).join(StudentVariant).join(Member)
    query = query.where(Member.course_id == course.id, ProblemReport.resolved_at.is_(None))
    return session.scalar(query.where(Member.group_id == group.id) if group else query) or 0


def failed_markings(session: Session, course: Course, group: Group | None) -> int:
    """Count the submissions whose marking failed and can be tried again."""
    failed = [one.submission for one in failures.of_course(session, course.id) if not one.superseded]
    return sum(not group or submission.variant.member.group_id == group.id for submission in failed)


def outdated_keys(session: Session, course: Course, assignments: Iterable[Assignment]) -> list[OutdatedKeys]:
    known = templates.available(session, course)
    found = []
    for assignment in assignments:
        problems = [
            problem
            for problem in assignment.problems
            if problem.template_id in known and known[problem.template_id].version != problem.template_version
        ]
        if problems:
            found.append(OutdatedKeys(assignment, problems))
    return found
