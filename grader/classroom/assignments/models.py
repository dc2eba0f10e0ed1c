"""Assignments, their problems, and each student's sitting and variants."""

from __future__ import annotations

from contextlib import suppress
from datetime import datetime
from enum import StrEnum
from functools import cached_property
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    CheckConstraint,
    ForeignKey,
    Index,
    UniqueConstraint,
    false,
    literal_column,
    true,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship, validates

from grader import exercises
from grader.classroom.courses.models import Course, Member
from grader.storage.rows import Row


class Mode(StrEnum):
    PRACTICE = "practice"
    HOMEWORK = "homework"
    EXAM = "exam"


class Counts(StrEnum):
    """Which of a question's attempts gives its mark."""

    BEST = "best"
    LAST = "last"


class Shown(StrEnum):
    """When students are shown their verdicts, their scores or the solutions."""

    AT_ONCE = "at_once"
    AFTER_CLOSE = "after_close"
    WITHHELD = "withheld"


class Assignment(Row):
    """Work that a course sets. Its dates and limits are read through `policy_for`, never directly."""

    __tablename__ = "assignments"
    __table_args__ = (
        CheckConstraint("max_attempts > 0", name="some_attempts"),
        Index(
            "ix_assignments_one_own_practice",
            "course_id",
            unique=True,
            sqlite_where=literal_column("is_own_practice"),
            postgresql_where=literal_column("is_own_practice"),
        ),
    )

    course_id: Mapped[str] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"), index=True)
    title: Mapped[str]
    instructions: Mapped[str] = mapped_column(default="", server_default="")  # Plain text; blank lines part paragraphs.
    # Only the staff see a draft. It is in no average or export, and nothing of it goes to an LMS.
    is_draft: Mapped[bool] = mapped_column(default=False, server_default=false())
    # A student must give this to start the examination. It is no part of the policy, which students are shown.
    access_code: Mapped[str | None]
    # No teacher set this one: it holds the problems that students practise on by choice. No list or route shows it.
    is_own_practice: Mapped[bool] = mapped_column(default=False)
    # `AssignmentSettings` gives the meaning, default and limits of each of these.
    mode: Mapped[Mode]
    opens_at: Mapped[datetime]
    due_at: Mapped[datetime | None]
    closes_at: Mapped[datetime | None]
    solutions_at: Mapped[datetime | None]
    time_limit_minutes: Mapped[int | None]
    max_attempts: Mapped[int | None]
    attempt_penalty: Mapped[float]
    late_penalty: Mapped[float]
    counts: Mapped[Counts]
    tolerance: Mapped[float]
    follow_through: Mapped[float]
    verdicts_shown: Mapped[Shown]
    scores_shown: Mapped[Shown]
    solutions_shown: Mapped[Shown]
    hints_offered: Mapped[bool] = mapped_column(server_default=false())
    hint_cost: Mapped[float] = mapped_column(server_default="0")
    formula_sheet: Mapped[bool] = mapped_column(server_default=true())
    weight: Mapped[float]

    # This holds the dates that some groups have in place of the class's, by group id and then by name, in ISO 8601.
    group_dates: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    # This lists each earlier tolerance and follow-through credit, oldest first. A regrade clears it.
    earlier_rules: Mapped[list[dict[str, Any]]] = mapped_column(default=list)
    # While a job is still applying a change to the grades, this holds its `Cause`.
    pending_change: Mapped[dict[str, Any]] = mapped_column(default=dict)

    course: Mapped[Course] = relationship()
    problems: Mapped[list[AssignedProblem]] = relationship(
        back_populates="assignment", order_by="AssignedProblem.position"
    )


class AssignedProblem(Row):
    """A template in an assignment. Its source is copied, so later edits to the template do not reach it."""

    __tablename__ = "problems"
    __table_args__ = (UniqueConstraint("assignment_id", "position"),)

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"))
    position: Mapped[int]
    weight: Mapped[float] = mapped_column(default=1.0)
    # The questions with these ids count for nobody. Stored scores follow as the regrade reaches each student.
    dropped: Mapped[list[str]] = mapped_column(JSON, default=list)
    template_id: Mapped[str]
    template_version: Mapped[str]
    titles: Mapped[dict[str, Any]]
    source: Mapped[str] = mapped_column(deferred=True)

    assignment: Mapped[Assignment] = relationship(back_populates="problems", lazy="joined", innerjoin=True)


class Sitting(Row):
    """What is one student's own in an assignment: an extension, and when they started an examination."""

    __tablename__ = "sittings"
    __table_args__ = (UniqueConstraint("assignment_id", "member_id"),)

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"))
    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    started_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]
    extra_minutes: Mapped[int] = mapped_column(default=0)
    extra_attempts: Mapped[int] = mapped_column(default=0)
    # An examination that has run out can be reopened. Its clock is stopped from `paused_at` until the student resumes,
    # `paused_seconds` adds up such stops, and `reopened_until` keeps the cut-off from ending the new time early.
    paused_at: Mapped[datetime | None]
    paused_seconds: Mapped[float] = mapped_column(default=0.0)
    reopened_until: Mapped[datetime | None]
    # If the student's standing extra time has changed since this examination ended, this is what it was.
    extra_time: Mapped[float | None]
    # The student ended the examination early. Reopening it clears the time, and sets the flag.
    # A teacher who closes the examination sets it too, for those who have time of their own, started or not.
    handed_in_at: Mapped[datetime | None]
    was_handed_back: Mapped[bool] = mapped_column(default=False, server_default=false())
    # Each request that added minutes leaves its key here, so that a repeat of it adds none.
    more_time_keys: Mapped[list[str]] = mapped_column(JSON, default=list, server_default="[]")
    # Whoever gives more time afterwards is warned.
    saw_solutions: Mapped[bool] = mapped_column(default=False)

    member: Mapped[Member] = relationship()


class StudentVariant(Row):
    """One member's own variant of a problem. `seed` and `content` hold the key.

    Only round 0 counts. Later rounds are for practice: marks, statistics and paper must leave them out.
    """

    __tablename__ = "variants"
    __table_args__ = (UniqueConstraint("problem_id", "member_id", "round"),)

    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id", ondelete="CASCADE"))
    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    round: Mapped[int] = mapped_column(default=0)
    seed: Mapped[int] = mapped_column(BigInteger)
    content: Mapped[dict[str, Any]] = mapped_column(deferred=True)
    question_ids: Mapped[list[str]] = mapped_column(JSON)  # `content` is too large to read for them.
    revision: Mapped[int] = mapped_column(default=0, onupdate=literal_column("revision + 1"))
    drafts: Mapped[dict[str, Any]] = mapped_column(default=dict)
    # This holds each draft's revision, time and language, as `answer_revisions.Revision` stores them.
    draft_revisions: Mapped[dict[str, Any]] = mapped_column(default=dict)
    # It was generated for paper, or before the work opened, and its student has not been shown it.
    unseen: Mapped[bool] = mapped_column(default=False)
    hints: Mapped[int] = mapped_column(default=0)  # This counts the solution's stages uncovered in practice.
    # This holds the hint taken on each question, as `taken_hints.TakenHint` stores it.
    taken_hints: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    # This holds the staff's own mark and comment on each question, as `teacher_marks.TeacherMark` stores them.
    teacher_marks: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    # Both follow from the graded submissions, and are kept so that no request has to replay them.
    standing: Mapped[dict[str, Any]] = mapped_column(default=dict)
    score: Mapped[float | None]

    problem: Mapped[AssignedProblem] = relationship()
    member: Mapped[Member] = relationship()

    def forget_exercise(self) -> None:
        """Drop the cached `exercise`, because `content` may have changed."""
        with suppress(AttributeError):
            del self.exercise

    @validates("content")
    def _note_questions(self, _: str, content: dict[str, Any]) -> dict[str, Any]:
        self.question_ids = [question["id"] for question in content["questions"]]
        return content

    @cached_property
    def exercise(self) -> exercises.Variant:
        return exercises.Variant.from_json(self.content)


class PooledVariant(Row):
    """A variant that is nobody's yet, so no page shows it and it says nothing of who has started."""

    __tablename__ = "spares"
    __table_args__ = (Index(None, "problem_id", "basis"),)

    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id", ondelete="CASCADE"))
    basis: Mapped[str]  # This is what it was generated from. Once that has changed, it is never given out.
    seed: Mapped[int] = mapped_column(BigInteger)
    content: Mapped[dict[str, Any]]
