"""Deleting a course for good. Its people keep their accounts."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import Purpose, User
from grader.classroom.courses import trust
from grader.classroom.courses.models import Course, Member
from grader.classroom.errors import Conflict, InvalidField, NotFound
from grader.messages import Message
from grader.storage import cascades
from grader.storage.database import lock, writing


def delete_course(session: Session, course: Course, typed_title: str) -> None:
    """Delete a course that has been archived and then exported, with all its work, marks and jobs."""
    with writing(session):
        lock(session, course)
        if session.get(Course, course.id, populate_existing=True) is None:
            raise NotFound  # A double click, or a colleague was quicker.
        if course.archived_at is None:
            raise Conflict(Message("archive.archive_first"))
        if course.exported_at is None:
            raise Conflict(Message("archive.export_first"))
        if not typed_title.strip() or fields.words(typed_title) != fields.words(course.title):
            raise InvalidField("title", Message("archive.wrong_title", title=course.title))
        _release_passwords(session, course)
        cascades.delete_with_jobs(session, Course, course.id)


def _release_passwords(session: Session, course: Course) -> None:
    """Settle the passwords that were chosen through this course's links, which `trust` explains.

    With no home, such a password would open every course that lists its email. So it takes for its home the oldest of
    the other courses that it opens, and goes on opening them all. If it opens none, it is dropped.
    """
    accounts = session.scalars(select(User).filter_by(home_course_id=course.id).with_for_update(key_share=True)).all()
    opened = select(Member).where(
        Member.user_id.in_(select(User.id).filter_by(home_course_id=course.id)),
        Member.course_id != course.id,
        Member.removed_at.is_(None),
        trust.IS_OPEN,
    )
    new_homes: dict[str, str] = {}
    for member in session.scalars(opened.order_by(Member.created_at)).all():
        member.confirmed = True
        new_homes.setdefault(member.user_id, member.course_id)
    for user in accounts:
        user.home_course_id = new_homes.get(user.id)
        if user.home_course_id is None:
            user.password_hash = None
            credentials.revoke_all(session, user, Purpose.SESSION, Purpose.API)
    session.flush()
