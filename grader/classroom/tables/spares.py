"""Variants drawn ahead of need."""

from typing import Any

from sqlalchemy import BigInteger, ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from grader.classroom.tables.base import Row


class Spare(Row):
    """A draw that is nobody's yet, so no page shows it and it says nothing of who has started."""

    __tablename__ = "spares"
    __table_args__ = (Index(None, "problem_id", "basis"),)

    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id", ondelete="CASCADE"))
    basis: Mapped[str]  # What it was drawn with. Once that has changed, it is never given out.
    seed: Mapped[int] = mapped_column(BigInteger)
    content: Mapped[dict[str, Any]]
