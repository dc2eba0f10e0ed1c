"""Emails that wait to be sent, and what became of invitations."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.classroom.courses.models import Member
from grader.storage.rows import Row


class EmailKind(StrEnum):
    INVITATION = "invitation"
    # A visitor asks for these two by typing an address. Only the job looks it up, and then deletes the row.
    RESET = "reset"
    OWN_LINK = "own_link"


class EmailStatus(StrEnum):
    PENDING = "pending"
    SENT = "sent"
    FAILED = "failed"


class Email(Row):
    """An email to send. It holds no secret: its link is made at each try. A member has their latest one only."""

    __tablename__ = "emails"

    kind: Mapped[EmailKind]
    address: Mapped[str]
    language: Mapped[str]
    course_id: Mapped[str | None] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"), index=True)
    member_id: Mapped[str | None] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), unique=True)
    status: Mapped[EmailStatus] = mapped_column(default=EmailStatus.PENDING)
    attempts: Mapped[int] = mapped_column(default=0)
    tried_at: Mapped[datetime | None]
    fault: Mapped[dict[str, Any]] = mapped_column(default=dict)  # This `Message` says why the last try failed.

    member: Mapped[Member | None] = relationship()
