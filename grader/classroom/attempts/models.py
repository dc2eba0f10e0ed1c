"""What students submit."""

from __future__ import annotations

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.classroom.assignments.models import StudentVariant
from grader.storage.rows import Row


class Status(StrEnum):
    PENDING = "pending"
    GRADED = "graded"
    FAILED = "failed"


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
    # This holds when each answer was saved as a draft, if before the submission. Read it through `time_of`.
    answer_times: Mapped[dict[str, Any]] = mapped_column(default=dict)
    # This holds the cost of each hint that had been taken by then, by question. Marking again charges the same.
    hint_costs: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    automatic: Mapped[bool] = mapped_column(default=False)  # It was made of drafts, when time ran out.
    status: Mapped[Status] = mapped_column(default=Status.PENDING)
    marks: Mapped[list[dict[str, Any]]] = mapped_column(default=list)
    score: Mapped[float | None]
    graded_at: Mapped[datetime | None]

    variant: Mapped[StudentVariant] = relationship()

    def time_of(self, question_id: str) -> datetime:
        """Return when the server first had this answer, which decides whether it is late."""
        saved_at = self.answer_times.get(question_id)
        return datetime.fromisoformat(saved_at) if saved_at else self.created_at

    def hint_cost(self, question_id: str) -> float:
        """Return the share that this answer loses for a hint."""
        return float(self.hint_costs.get(question_id, 0.0)) if self.hint_costs else 0.0
