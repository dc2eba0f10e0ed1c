"""Grades, and the history of their changes."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from sqlalchemy import CheckConstraint, ForeignKey, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import Member
from grader.storage.rows import Row, now


class GradeChange(Row):
    """A line of a grade's history. The author is kept by name, so that it outlives their account."""

    __tablename__ = "grade_changes"

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"), index=True)
    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    author: Mapped[str]
    kind: Mapped[ChangeKind]
    before: Mapped[float | None]
    after: Mapped[float | None]
    explanation: Mapped[dict[str, Any]] = mapped_column(default=dict)  # The student may read this `Message`.
    reason: Mapped[str] = mapped_column(default="")  # These are the teacher's own words.
    reason_shown: Mapped[bool] = mapped_column(default=False)  # If set, the student may read `reason`.


class Grade(Row):
    """A student's mark for an assignment. No row means not started. `revision` rises with every change.

    `update_grades` derives `score`: none if `excused`, else `manual_score`, else `computed_score` raised to `floor`.
    """

    __tablename__ = "grades"
    __table_args__ = (
        UniqueConstraint("assignment_id", "member_id"),
        CheckConstraint("score >= 0 AND score <= 1", name="score_is_a_fraction"),
    )

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"))
    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    score: Mapped[float | None]
    computed_score: Mapped[float | None]
    manual_score: Mapped[float | None]
    floor: Mapped[float | None]
    excused: Mapped[bool] = mapped_column(default=False)
    absent: Mapped[bool] = mapped_column(default=False, server_default=false())  # This explains a manual zero.
    # These were given on paper, by problem id. Each replaces the score of the student's variant, if there is one.
    paper_scores: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    revision: Mapped[int] = mapped_column(default=0)
    updated_at: Mapped[datetime] = mapped_column(default=now)

    assignment: Mapped[Assignment] = relationship()
    member: Mapped[Member] = relationship()

    @property
    def automatic_score(self) -> float | None:
        """Return `computed_score` raised to `floor`, whether or not a manual mark or an excuse hides it."""
        return max((score for score in (self.computed_score, self.floor) if score is not None), default=None)


def problem_score(grade: Grade | None, problem_id: str, online: float | None) -> float | None:
    """Return the score that counts for a problem: the one from paper, or else that of the student's variant."""
    score: float | None = grade.paper_scores.get(problem_id, online) if grade and grade.paper_scores else online
    return score
