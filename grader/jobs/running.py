"""One job's life, the same under Celery and in the embedded runner."""

import logging
from datetime import timedelta

from sqlalchemy.orm import Session

from grader.classroom import queue
from grader.classroom.database import Database, writing
from grader.classroom.tables import now
from grader.jobs.kinds import Kind

log = logging.getLogger(__name__)


def run_job(database: Database, kind: Kind, job_id: str) -> None:
    """Safe to call at any time, any number of times, from any number of processes."""
    with database.session() as session:
        claim = queue.claim(session, job_id, kind.lease)
        if claim is None:
            return
        if claim.attempt > len(kind.delays) + 1:
            # The last try never reported back: this job may be what kills its worker.
            _failed(session, kind, claim, "LeaseExpired")
            return
        try:
            store = kind.work(session, claim.subject_id)
            with writing(session):
                if queue.finish(session, claim):
                    store()
        except Exception as error:
            log.exception("Job %s failed on attempt %d", job_id, claim.attempt)
            session.rollback()
            _failed(session, kind, claim, repr(error)[:1000])


def _failed(session: Session, kind: Kind, claim: queue.Claim, error: str) -> None:
    with writing(session):
        if claim.attempt <= len(kind.delays):
            queue.put_back(session, claim, error, now() + timedelta(seconds=kind.delays[claim.attempt - 1]))
        elif queue.put_back(session, claim, error, None):
            kind.give_up(session, claim.subject_id)
