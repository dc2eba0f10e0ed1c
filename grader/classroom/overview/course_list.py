"""What tells one course from another in a list: its years and its size."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple
from zoneinfo import ZoneInfo

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import CourseRole, Member

_YEARS = re.compile(r"(?<!\d)(20\d\d)(?:([-–/])(20\d\d|\d\d))?(?!\d)")


class ListedCourse(NamedTuple):
    me: Member
    years: str  # Its published work runs over these, such as "2026–2027". With none, this is the year of its making.
    students: int
    assignments: int


def listed(session: Session, memberships: Sequence[Member]) -> list[ListedCourse]:
    ids = [me.course_id for me in memberships]
    students = select(Member.course_id, func.count()).filter_by(role=CourseRole.STUDENT, removed_at=None)
    sizes = dict(session.execute(students.where(Member.course_id.in_(ids)).group_by(Member.course_id)).all())
    work = select(
        Assignment.course_id,
        func.count().label("assignments"),
        func.min(Assignment.opens_at).label("first"),
        func.max(func.coalesce(Assignment.due_at, Assignment.closes_at, Assignment.opens_at)).label("last"),
    ).where(Assignment.course_id.in_(ids), ~Assignment.is_own_practice, ~Assignment.is_draft)
    spans = {row.course_id: row for row in session.execute(work.group_by(Assignment.course_id))}
    found = []
    for me in memberships:
        span = spans.get(me.course_id)
        dates = (span.first, span.last) if span else (me.course.created_at,)
        years = sorted({str(date.astimezone(ZoneInfo(me.course.time_zone)).year) for date in dates})
        found.append(ListedCourse(me, "–".join(years), sizes.get(me.course_id, 0), span.assignments if span else 0))
    return found


def title_for_next_year(course: ListedCourse, taken: Collection[str]) -> str:
    """Propose a title for a copy, which is none of those taken: the years in it move on, or are added to it."""
    title = course.me.course.title
    if not _YEARS.search(title):
        suffix = f" ({course.years})"
        title = title[: fields.MAX_LENGTH - len(suffix)] + suffix
    for _ in range(len(taken) + 1):
        title = _YEARS.sub(_a_year_later, title)
        if title not in taken:
            break
    return title


def _a_year_later(years: re.Match[str]) -> str:
    first, dash, last = years.groups()
    return f"{int(first) + 1}" + (f"{dash}{int(last) + 1:02}" if last else "")
