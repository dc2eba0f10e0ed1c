"""Runs jobs in threads of this process, for a service with no broker."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from grader.classroom import queue
from grader.classroom.database import Database
from grader.classroom.tables import now
from grader.jobs.kinds import KINDS, Kinds, lanes
from grader.jobs.running import run_job

log = logging.getLogger(__name__)
POLL_SECONDS = 1.0
_BATCH = 20


def run_due(database: Database, kinds: Kinds = KINDS) -> int:
    """Runs one batch of the jobs that are due, and says how many it found."""
    with database.session() as session:
        jobs = queue.due(session, list(kinds), now(), _BATCH)
    for job in jobs:
        run_job(database, kinds[job.kind], job.id)
    return len(jobs)


@contextmanager
def embedded_runner(database: Database, kinds: Kinds = KINDS) -> Iterator[None]:
    stopping = threading.Event()
    bells = {lane: threading.Event() for lane in lanes(kinds)}

    def serve(bell: threading.Event, mine: Kinds) -> None:
        while not stopping.is_set():
            bell.clear()
            try:
                if run_due(database, mine):
                    continue
            except Exception:
                log.exception("The job table could not be read; trying again")
            bell.wait(POLL_SECONDS)

    threads = [
        threading.Thread(
            target=serve, args=(bells[lane], {name: kinds[name] for name in names}), name=lane, daemon=True
        )
        for lane, names in lanes(kinds).items()
    ]
    database.doorbell = lambda job: bells[kinds[job.kind].lane].set()
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stopping.set()
        for bell, thread in zip(bells.values(), threads, strict=True):
            bell.set()
            thread.join(timeout=10)
