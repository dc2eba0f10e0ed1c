"""Courses and who is in them."""

import unicodedata
from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from grader.classroom import accounts, fields
from grader.classroom.database import lock, writing
from grader.classroom.tables import Course, CourseRole, Member, SiteRole, User
from grader.exercises import Signs
from grader.messages import GraderError, Message


def create_course(session: Session, teacher: User, title: str, language: str) -> Course:
    course = Course(title=fields.title(title), language=language, signs=Signs().to_json())
    with writing(session):
        session.add(Member(course=course, user=teacher, role=CourseRole.TEACHER, name=teacher.name))
    return course


def add_student(session: Session, course: Course, email: str, name: str) -> Member:
    """Adding someone twice gives the same member."""
    name = fields.name(name)
    with writing(session):
        lock(session, course)
        user = accounts.ensure_user(session, email, name, SiteRole.STUDENT)
        member = session.scalar(select(Member).filter_by(course_id=course.id, user_id=user.id))
        if member is None:
            member = Member(course=course, user=user, role=CourseRole.STUDENT, name=name)
            session.add(member)
        elif member.is_staff:
            raise GraderError(Message("classroom.already_staff", email=user.email))
    return member


def memberships(session: Session, user: User) -> Sequence[Member]:
    return session.scalars(select(Member).filter_by(user_id=user.id).order_by(Member.created_at.desc())).all()


def students(session: Session, course_id: str) -> list[Member]:
    """By name, with É beside E whatever the database's collation."""
    query = (
        select(Member)
        .filter_by(course_id=course_id, role=CourseRole.STUDENT, removed_at=None)
        .options(joinedload(Member.user))
    )
    return sorted(session.scalars(query), key=lambda one: (unicodedata.normalize("NFD", one.name.casefold()), one.id))
