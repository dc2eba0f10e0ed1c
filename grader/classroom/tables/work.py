"""What is set, what each student is given, what they answer and what they earn."""

from __future__ import annotations

from datetime import datetime
from enum import StrEnum
from functools import cached_property
from typing import Any

from sqlalchemy import BigInteger, CheckConstraint, ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader import exercises
from grader.classroom.tables.base import Row
from grader.classroom.tables.people import Course, Member


class Status(StrEnum):
    PENDING = "pending"
    GRADED = "graded"
    FAILED = "failed"


class Assignment(Row):
    """Its dates and limits are read through `policy_for`, never directly."""

    __tablename__ = "assignments"
    __table_args__ = (CheckConstraint("max_attempts > 0", name="some_attempts"),)

    course_id: Mapped[str] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"), index=True)
    title: Mapped[str]
    opens_at: Mapped[datetime]
    closes_at: Mapped[datetime | None]
    max_attempts: Mapped[int | None]

    course: Mapped[Course] = relationship()
    problems: Mapped[list[Problem]] = relationship(back_populates="assignment", order_by="Problem.position")


class Problem(Row):
    """A template in an assignment. Its source is copied, so later edits to the template do not reach it."""

    __tablename__ = "problems"
    __table_args__ = (UniqueConstraint("assignment_id", "position"),)

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"))
    position: Mapped[int]
    weight: Mapped[float] = mapped_column(default=1.0)
    template_id: Mapped[str]
    template_version: Mapped[str]
    titles: Mapped[dict[str, Any]]
    source: Mapped[str] = mapped_column(deferred=True)

    assignment: Mapped[Assignment] = relationship(back_populates="problems", lazy="joined", innerjoin=True)


class Variant(Row):
    """One member's own draw of a problem. `seed` and `content` hold the key."""

    __tablename__ = "variants"
    __table_args__ = (UniqueConstraint("problem_id", "member_id"),)

    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id", ondelete="CASCADE"))
    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    seed: Mapped[int] = mapped_column(BigInteger)
    content: Mapped[dict[str, Any]] = mapped_column(deferred=True)
    drafts: Mapped[dict[str, Any]] = mapped_column(default=dict)
    # Both follow from the graded submissions, and are kept so that no request has to replay them.
    standing: Mapped[dict[str, Any]] = mapped_column(default=dict)
    score: Mapped[float | None]

    problem: Mapped[Problem] = relationship()
    member: Mapped[Member] = relationship()

    @cached_property
    def exercise(self) -> exercises.Variant:
        return exercises.Variant.from_json(self.content)


class Submission(Row):
    """Answers exactly as typed, with the language that they were typed in. `created_at` is the time of receipt."""

    __tablename__ = "submissions"
    __table_args__ = (UniqueConstraint("variant_id", "number"), UniqueConstraint("variant_id", "idempotency_key"))

    variant_id: Mapped[str] = mapped_column(ForeignKey("variants.id", ondelete="CASCADE"))
    number: Mapped[int]
    sender_id: Mapped[str | None] = mapped_column(ForeignKey("users.id", ondelete="SET NULL"), index=True)
    idempotency_key: Mapped[str | None]
    answers: Mapped[dict[str, Any]]
    language: Mapped[str]
    status: Mapped[Status] = mapped_column(default=Status.PENDING)
    marks: Mapped[list[dict[str, Any]]] = mapped_column(default=list)
    score: Mapped[float | None]
    graded_at: Mapped[datetime | None]

    variant: Mapped[Variant] = relationship()


class Grade(Row):
    """A student's mark for an assignment. No row means not started. `revision` rises with every change."""

    __tablename__ = "grades"
    __table_args__ = (
        UniqueConstraint("assignment_id", "member_id"),
        CheckConstraint("score >= 0 AND score <= 1", name="score_is_a_fraction"),
    )

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"))
    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    score: Mapped[float]
    revision: Mapped[int]
    updated_at: Mapped[datetime]

    assignment: Mapped[Assignment] = relationship()
    member: Mapped[Member] = relationship()
