"""The Celery worker, with the sweep that finds retries, expired leases and lost messages."""

import logging
import secrets
import threading
import time

from celery import Celery, signals

from grader.classroom import grading, queue
from grader.classroom.database import Database
from grader.jobs import garbage
from grader.jobs.broker import QUEUE, TASK, BrokerDoorbell
from grader.jobs.companion import Companion
from grader.jobs.kinds import GRADING_LANE, KINDS, of_lane
from grader.jobs.running import BATCH, TURN_SECONDS, take_turn

log = logging.getLogger(__name__)
SWEEP_SECONDS = 1.0
_GRADING = of_lane(KINDS, GRADING_LANE)


def run_worker(database: Database, broker_url: str, processes: int) -> int:
    """Works until it is told to stop, and gives the exit status."""
    celery = Celery("grader", broker=broker_url)
    celery.conf.update(
        task_ignore_result=True,
        worker_prefetch_multiplier=8,  # With less, a process that has finished waits for the broker.
        worker_enable_remote_control=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
    )

    def run() -> None:
        _drain(database)

    def after_fork(**_: object) -> None:
        database.engine.dispose(close=False)
        database.doorbell = BrokerDoorbell(broker_url)

    def start_sweeping(**_: object) -> None:
        sweeper.start()

    stopping, companion = threading.Event(), Companion(database.settings)
    sweeper = threading.Thread(target=_sweep, args=(database, broker_url, companion, stopping), daemon=True)
    celery.task(name=TASK, shared=False)(run)
    signals.worker_process_init.connect(after_fork, weak=False)
    signals.worker_ready.connect(start_sweeping, weak=False)
    worker = celery.Worker(
        hostname=f"grader-{secrets.token_hex(4)}@%h",
        concurrency=processes,
        queues=[QUEUE],
        loglevel="WARNING",
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    try:
        companion.keep_alive()
        garbage.settle()
        worker.start()
    finally:
        stopping.set()
        companion.stop()
    return worker.exitcode or 0


def _drain(database: Database) -> None:
    """A long backlog is handed on to another message, since a task has a time limit."""
    ends = time.monotonic() + TURN_SECONDS
    while time.monotonic() < ends:
        with database.session() as session:
            due = queue.due(session, _GRADING, BATCH)
        if take_turn(database, _GRADING, due) and len(due) < BATCH:
            return
    if database.doorbell:
        database.doorbell(grading.JOB, None)


def _sweep(database: Database, broker_url: str, companion: Companion, stopping: threading.Event) -> None:
    doorbell = BrokerDoorbell(broker_url)
    while not stopping.wait(SWEEP_SECONDS):
        try:
            companion.keep_alive()
            with database.session() as session:
                if queue.due(session, _GRADING, 1):
                    doorbell()
        except Exception:
            log.exception("The sweep could not read the job table; trying again")
