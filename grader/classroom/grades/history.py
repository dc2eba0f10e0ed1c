"""A grade's history: a line for every change, with its cause."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import policy_for
from grader.classroom.courses.models import Member
from grader.classroom.grades.models import Grade, GradeChange
from grader.messages import Message
from grader.storage.rows import now

DECISIONS = (ChangeKind.MANUAL, ChangeKind.EXCUSED, ChangeKind.AUTOMATIC)
# What staff do by hand has a line even where the grade stays the same.
ALWAYS_RECORDED = (*DECISIONS, ChangeKind.QUESTION, ChangeKind.PAPER)
_ADD = insert(GradeChange)


@dataclass(frozen=True)
class HistoryLine:
    """A change of a grade, with only what its reader may know."""

    created_at: datetime
    before: float | None
    after: float | None
    cause: Cause

    @property
    def explanation(self) -> list[Message]:
        """Return the sentences that say why the grade changed."""
        sentences = [self.cause.explanation] if self.cause.explanation else []
        if self.cause.kind in DECISIONS:
            sentences.append(Message(f"history.decided_{self.cause.kind}"))
        if self.cause.kind is ChangeKind.ANSWERS and (self.after or 0.0) < (self.before or 0.0):
            sentences.append(Message("history.last_counts"))
        return sentences


class ScoreChange(NamedTuple):
    grade: Grade
    before: float | None
    cause: Cause


def record(session: Session, changes: Sequence[ScoreChange]) -> None:
    """Add a line to the history of each of these grades."""
    rows = []
    for grade, before, cause in changes:
        whose = {"assignment_id": grade.assignment.id, "member_id": grade.member.id}
        rows.append({**whose, "before": before, "after": grade.score, **cause.to_json()})
    if rows:
        session.connection().execute(_ADD, rows)


def of_grade(session: Session, assignment: Assignment, student: Member) -> list[HistoryLine]:
    """Return the whole history, newest first, as staff read it."""
    query = select(GradeChange.__table__).filter_by(assignment_id=assignment.id, member_id=student.id)
    rows = session.execute(query.order_by(GradeChange.created_at.desc()))
    return [HistoryLine(row.created_at, row.before, row.after, Cause.from_json(row._asdict())) for row in rows]


def for_reader(session: Session, assignment: Assignment, student: Member, reader: Member) -> list[HistoryLine]:
    """Return the history without what is hidden from the reader."""
    if reader.is_staff:
        return of_grade(session, assignment, student)
    policy = policy_for(assignment, student)
    if not policy.shows_scores(now()):
        return []
    lines = []
    for line in of_grade(session, assignment, student):
        # What each submission added would tell which answers were right.
        if line.cause.kind is not ChangeKind.ANSWERS or policy.shows_verdicts(now()):
            lines.append(line if line.cause.reason_shown else replace(line, cause=replace(line.cause, reason="")))
    return lines
