"""Accounts, and the secrets that open them."""

from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.storage.rows import Row


class SiteRole(StrEnum):
    ADMIN = "admin"
    TEACHER = "teacher"
    STUDENT = "student"


class Purpose(StrEnum):
    SESSION = "session"
    API = "api"
    PASSWORD = "password"  # An administrator's link opens the whole account.
    INVITATION = "invitation"  # A course's link opens that course.
    RESET = "reset"  # This link is sent to the account's address: see `mail.resets`.
    SIGN_IN = "sign_in"  # This link begins a session limited to one course.


class User(Row):
    """An account needs neither an email nor a password: an LMS may vouch for it."""

    __tablename__ = "users"

    email: Mapped[str | None] = mapped_column(unique=True)
    name: Mapped[str]
    role: Mapped[SiteRole]
    password_hash: Mapped[str | None]
    # Someone without an email types this to sign in.
    username: Mapped[str | None] = mapped_column(unique=True)
    # The password was chosen through this course's link. Nobody checked the email: see `courses.trust`.
    home_course_id: Mapped[str | None] = mapped_column(ForeignKey("courses.id"))

    @property
    def login(self) -> str | None:
        return self.email or self.username


class SetupLink(Row):
    """The one-time link that makes the first administrator."""

    __tablename__ = "setup_links"

    digest: Mapped[str] = mapped_column(unique=True)


class Credential(Row):
    """A browser's session, an API token or a one-time link. Only the secret's digest is kept."""

    __tablename__ = "credentials"

    user_id: Mapped[str] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    purpose: Mapped[Purpose]
    digest: Mapped[str] = mapped_column(unique=True)
    # A slip's short code is typed in exchange for this credential's secret: see `courses.slips`.
    code_digest: Mapped[str | None] = mapped_column(unique=True, index=True)
    expires_at: Mapped[datetime | None]
    name: Mapped[str] = mapped_column(default="")
    # If set, the credential opens this course and nothing else of the account.
    course_id: Mapped[str | None] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))

    user: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class Throttle(Row):
    """Recent tries at one thing, such as a login's password. Only a digest of its name is kept."""

    __tablename__ = "throttles"

    digest: Mapped[str] = mapped_column(unique=True)
    rested_at: Mapped[float] = mapped_column(index=True)  # They are all forgotten at this Unix time.
