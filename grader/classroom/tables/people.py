"""Accounts, the secrets that open them, courses and their members."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.classroom.tables.base import Row


class SiteRole(StrEnum):
    ADMIN = "admin"
    TEACHER = "teacher"
    STUDENT = "student"


class CourseRole(StrEnum):
    TEACHER = "teacher"
    ASSISTANT = "assistant"
    STUDENT = "student"


class Purpose(StrEnum):
    SESSION = "session"
    API = "api"
    PASSWORD = "password"


class User(Row):
    """An account needs neither an email nor a password: an LMS may vouch for it."""

    __tablename__ = "users"

    email: Mapped[str | None] = mapped_column(unique=True)
    name: Mapped[str]
    role: Mapped[SiteRole]
    password_hash: Mapped[str | None]


class Credential(Row):
    """A browser's session, an API token or a one-time link. Only the secret's digest is kept."""

    __tablename__ = "credentials"

    user_id: Mapped[str] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    purpose: Mapped[Purpose]
    digest: Mapped[str] = mapped_column(unique=True)
    expires_at: Mapped[datetime | None]

    user: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class Course(Row):
    __tablename__ = "courses"

    title: Mapped[str]
    language: Mapped[str]
    signs: Mapped[dict[str, Any]]


class Member(Row):
    """A person in a course. Their work hangs from this row, and locking it serialises all changes to that work."""

    __tablename__ = "members"
    __table_args__ = (UniqueConstraint("course_id", "user_id"),)

    course_id: Mapped[str] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    role: Mapped[CourseRole]
    # As this course's class list spells it: adding an email must not reveal or change another course's data.
    name: Mapped[str]

    course: Mapped[Course] = relationship(lazy="joined", innerjoin=True)
    user: Mapped[User] = relationship()

    @property
    def is_staff(self) -> bool:
        return self.role is not CourseRole.STUDENT

    @property
    def teaches(self) -> bool:
        return self.role is CourseRole.TEACHER
