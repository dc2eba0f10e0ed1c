"""Copying an assignment, or a whole course to another year, without its people or their work."""

from collections.abc import Collection
from datetime import datetime
from typing import Any

from sqlalchemy import inspect, select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts.models import User
from grader.classroom.assignments import access_codes, assignments
from grader.classroom.assignments.assignment_settings import DATES, Limits
from grader.classroom.assignments.models import AssignedProblem, Assignment
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion, VersionStatus
from grader.classroom.courses import calendar, courses, groups
from grader.classroom.courses.models import Course
from grader.classroom.errors import checking_field
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import Row

SAME_WEEKDAY_NEXT_YEAR = 364
DAYS = Limits(-3660, 3660)


def copy_course(session: Session, course: Course, teacher: User, title: str, days: int) -> Course:
    """Return a copy of the course for this teacher. Every date moves by `days`, and keeps its time of day."""
    DAYS.check("days", days)
    with writing(session):
        copy = courses.create_course(session, teacher, title, course.language, course.time_zone)
        copy.signs, copy.scale, copy.own_practice = course.signs, course.scale, course.own_practice
        for template in session.scalars(select(CourseTemplate).filter_by(course_id=course.id)).all():
            verified = [one for one in template.versions if one.status is VersionStatus.VERIFIED]
            versions = [TemplateVersion(**_columns(one, but=["template_id"])) for one in verified]
            session.add(CourseTemplate(**_columns(template, but=["course_id"]), course=copy, versions=versions))
        originals = groups.of_course(session, course.id)
        new_groups = groups.named(session, copy, [group.name for group in originals])
        group_ids = {group.id: new_groups[group.name].id for group in originals}
        for assignment in assignments.of_course(session, course.id):
            moved = _moved_copy(assignment, copy, days)
            moved.group_dates = {group_ids[id]: dates for id, dates in moved.group_dates.items() if id in group_ids}
            session.add(moved)
            session.flush()  # They are stored one at a time, since they are listed in the order of their making.
    return copy


def duplicate(session: Session, assignment: Assignment, lang: str) -> Assignment:
    """Return a draft in the same course, with the assignment's problems, settings and dates."""
    suffix = " " + Message("building.copy_suffix").text(lang)
    with writing(session):
        copy = _moved_copy(assignment, assignment.course, 0)
        copy.title = assignment.title[: fields.MAX_LENGTH - len(suffix)] + suffix
        copy.is_draft = True
        session.add(copy)
    return copy


def _moved_copy(assignment: Assignment, course: Course, days: int) -> Assignment:
    values = _columns(assignment, but=["course_id", "earlier_rules", "pending_change"])
    if values["access_code"]:  # Those who sat the original know its code.
        values["access_code"] = access_codes.proposed()
    for name in DATES:
        if values[name]:
            values[name] = _moved_date(values[name], days, course)
    values["group_dates"] = {
        group_id: {
            name: _moved_date(datetime.fromisoformat(text), days, course).isoformat() for name, text in own.items()
        }
        for group_id, own in assignment.group_dates.items()
    }
    problems = [AssignedProblem(**_columns(problem, but=["assignment_id"])) for problem in assignment.problems]
    return Assignment(**values, course=course, problems=problems)


def _moved_date(date: datetime, days: int, course: Course) -> datetime:
    moved = calendar.days_later(date, days, course.time_zone)
    with checking_field("days"):
        calendar.check_year(moved)
    return moved


def _columns(row: Row, *, but: Collection[str]) -> dict[str, Any]:
    names = inspect(type(row)).columns.keys()
    return {name: getattr(row, name) for name in names if name not in ("id", "created_at", *but)}
