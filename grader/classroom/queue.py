"""The job table's operations. The database is the truth; a broker only says where to look."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, delete, select, update
from sqlalchemy.orm import Session

from grader.classroom.database import writing
from grader.classroom.tables import Job, now


@dataclass(frozen=True)
class Claim:
    job_id: str
    subject_id: str
    attempt: int


def enqueue(session: Session, kind: str, subject_id: str) -> None:
    with writing(session):
        job = Job(kind=kind, subject_id=subject_id, due_at=now())
        session.add(job)
        session.info["new_jobs"].append(job)


def due(session: Session, kinds: Collection[str], by: datetime, limit: int) -> Sequence[Job]:
    return session.scalars(
        select(Job).where(Job.kind.in_(kinds), Job.due_at <= by).order_by(Job.due_at).limit(limit)
    ).all()


def claim(session: Session, job_id: str, lease: timedelta) -> Claim | None:
    """None when the job is done, parked, waiting to be retried or in someone else's hands."""
    with writing(session):
        taken = session.execute(
            update(Job)
            .where(Job.id == job_id, Job.due_at <= now())
            .values(due_at=now() + lease, attempts=Job.attempts + 1)
            .returning(Job.subject_id, Job.attempts)
        ).first()
    return None if taken is None else Claim(job_id, *taken)


def finish(session: Session, held: Claim) -> bool:
    """False when a later claim has taken the job: the caller must then store nothing."""
    return session.scalar(delete(Job).where(_still(held)).returning(Job.id)) is not None


def put_back(session: Session, held: Claim, error: str, due_at: datetime | None) -> bool:
    """Retry at `due_at`, or park the job if there is none."""
    change = update(Job).where(_still(held)).values(due_at=due_at, last_error=error)
    return session.scalar(change.returning(Job.id)) is not None


def _still(held: Claim) -> ColumnElement[bool]:
    return (Job.id == held.job_id) & (Job.attempts == held.attempt)
