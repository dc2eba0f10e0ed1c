"""The job table's operations. The database is the truth; a broker only says where to look."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import bindparam, delete, select, update
from sqlalchemy.orm import Session

from grader.classroom.database import writing
from grader.classroom.tables import Job, now

_OF_SUBJECT = select(Job.id, Job.due_at).filter_by(kind=bindparam("kind"), subject_id=bindparam("subject"))
_CLAIM = (
    update(Job)
    .where(Job.id == bindparam("job"), Job.due_at <= bindparam("now"))
    .values(due_at=bindparam("until"), attempts=Job.attempts + 1)
    .returning(Job.subject_id, Job.attempts)
    .execution_options(dml_strategy="core_only")
)
_STILL_HELD = (Job.id == bindparam("job")) & (Job.attempts == bindparam("attempt"))
_FINISH = delete(Job).where(_STILL_HELD).returning(Job.id).execution_options(dml_strategy="core_only")


@dataclass(frozen=True)
class Claim:
    job_id: str
    subject_id: str
    attempt: int


def enqueue(session: Session, kind: str, subject_id: str, line: str | None = None) -> None:
    with writing(session):
        job = Job(kind=kind, subject_id=subject_id, line=line, due_at=now())
        session.add(job)
        session.info["new_jobs"].append(job)


def schedule(session: Session, kind: str, subject_id: str, due_at: datetime, line: str | None = None) -> None:
    """Makes sure of a job by `due_at`. The caller holds a lock that the job takes before it stores anything."""
    job = session.execute(_OF_SUBJECT, {"kind": kind, "subject": subject_id}).first()
    if job is None:
        session.add(Job(kind=kind, subject_id=subject_id, line=line, due_at=due_at))
    elif job.due_at and job.due_at > due_at:
        # One that has been claimed is left alone: it will see the caller's work.
        session.execute(
            update(Job).where(Job.id == job.id, Job.attempts == 0, Job.due_at > due_at).values(due_at=due_at)
        )


def due(session: Session, kinds: Collection[str], by: datetime, limit: int) -> Sequence[Job]:
    return session.scalars(
        select(Job).where(Job.kind.in_(kinds), Job.due_at <= by).order_by(Job.due_at).limit(limit)
    ).all()


def lines_due(session: Session, kinds: Collection[str]) -> list[tuple[str, str | None]]:
    """Each kind and line in which a job is due."""
    query = select(Job.kind, Job.line).where(Job.kind.in_(kinds), Job.due_at <= now()).distinct()
    return [(kind, line) for kind, line in session.execute(query)]


def due_in_line(session: Session, kinds: Collection[str], line: str | None, limit: int) -> Sequence[Job]:
    query = select(Job).where(Job.kind.in_(kinds), Job.line == line, Job.due_at <= now())
    return session.scalars(query.order_by(Job.due_at).limit(limit)).all()


def claim(session: Session, job_id: str, lease: timedelta) -> Claim | None:
    """None when the job is done, parked, waiting to be retried or in someone else's hands."""
    with writing(session):
        taken = session.execute(_CLAIM, {"job": job_id, "now": now(), "until": now() + lease}).first()
    return None if taken is None else Claim(job_id, *taken)


def finish(session: Session, held: Claim) -> bool:
    """False when a later claim has taken the job: the caller must then store nothing."""
    return session.scalar(_FINISH, _naming(held)) is not None


def put_back(session: Session, held: Claim, error: str, due_at: datetime | None) -> bool:
    """Retry at `due_at`, or park the job if there is none."""
    change = (
        update(Job)
        .where(_STILL_HELD)
        .values(due_at=due_at, last_error=error)
        .execution_options(dml_strategy="core_only")
    )
    return session.scalar(change.returning(Job.id), _naming(held)) is not None


def _naming(held: Claim) -> dict[str, object]:
    return {"job": held.job_id, "attempt": held.attempt}
