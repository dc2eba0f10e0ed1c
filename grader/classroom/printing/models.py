"""Printouts and their files."""

from __future__ import annotations

from enum import StrEnum
from typing import Any

from sqlalchemy import JSON, ForeignKey, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.storage.rows import Row


class PrintStatus(StrEnum):
    PENDING = "pending"
    READY = "ready"
    FAILED = "failed"


class PrintKind(StrEnum):
    SHEETS = "sheets"
    KEYS = "keys"
    SOLUTIONS = "solutions"


class Printout(Row):
    """An assignment on paper. `done` counts up to `total` as variants are generated and files are typeset."""

    __tablename__ = "printouts"

    assignment_id: Mapped[str] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"), index=True)
    language: Mapped[str]
    # It is for this group alone, or else for the whole class.
    group_id: Mapped[str | None] = mapped_column(ForeignKey("groups.id", ondelete="CASCADE"), index=True)
    two_sided: Mapped[bool] = mapped_column(default=False, server_default=false())
    status: Mapped[PrintStatus] = mapped_column(default=PrintStatus.PENDING)
    done: Mapped[int] = mapped_column(default=0)
    total: Mapped[int]
    fault: Mapped[dict[str, Any]] = mapped_column(default=dict)
    # This is what it was made from, so that `stale_printouts` can tell a later change.
    made_from: Mapped[dict[str, Any]] = mapped_column(default=dict)

    files: Mapped[list[PrintFile]] = relationship(order_by="PrintFile.position", cascade="all, delete-orphan")


class PrintFile(Row):
    """One PDF, for a run of students. It is kept in the database, since a worker may be on another machine."""

    __tablename__ = "print_files"
    __table_args__ = (UniqueConstraint("printout_id", "position"),)

    printout_id: Mapped[str] = mapped_column(ForeignKey("printouts.id", ondelete="CASCADE"))
    position: Mapped[int]
    kind: Mapped[PrintKind]
    first: Mapped[int]  # This is the first student's rank in the class list, from 1.
    member_ids: Mapped[list[str]] = mapped_column(JSON)
    size: Mapped[int | None]
    pdf: Mapped[bytes | None] = mapped_column(deferred=True)

    @property
    def last(self) -> int:
        return self.first + len(self.member_ids) - 1
