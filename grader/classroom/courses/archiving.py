"""An archived course can be read and not changed, until it is brought back.

`Access` applies `check_not_archived` to every request that changes something. The join link and an LMS, which come with
no caller, apply it themselves.
"""

from sqlalchemy.orm import Session

from grader.classroom.courses.models import Course
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage.database import lock, writing
from grader.storage.rows import now


class CourseArchived(Conflict):
    code = "course_archived"

    def __init__(self) -> None:
        super().__init__(Message("archive.refused"))


def check_not_archived(course: Course) -> None:
    if course.archived_at:
        raise CourseArchived


def archive(session: Session, course: Course) -> None:
    """Archive a course. Answers that it has already received are still marked, and their marks sent."""
    with writing(session):
        course.archived_at = course.archived_at or now()


def bring_back(session: Session, course: Course) -> None:
    """Open a course to changes again. Its export may then miss some, so it no longer allows deleting."""
    with writing(session):
        lock(session, course)
        course.archived_at = course.exported_at = None
