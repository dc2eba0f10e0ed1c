"""What a student asked for when they were given a problem to practise on."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.classroom.assignments.models import StudentVariant
from grader.storage.rows import Row

LEVELS = (1, 2, 3)


class PracticeRequest(Row):
    """The topic and level that were asked for. The template's own may differ, and would show that one was left out."""

    __tablename__ = "practice_requests"

    variant_id: Mapped[str] = mapped_column(ForeignKey("variants.id", ondelete="CASCADE"), unique=True)
    topic: Mapped[str]
    level: Mapped[int]
    nonce: Mapped[str | None]  # It names the page that asked, so that a double click gives one problem.

    variant: Mapped[StudentVariant] = relationship()
