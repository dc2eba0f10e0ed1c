"""The Celery worker, which grades as soon as a message comes. Its background workers need no message."""

import secrets

from celery import signals

from grader.jobs import garbage
from grader.jobs.background import background_workers_running
from grader.jobs.broker import CELERY_QUEUE, CELERY_TASK, BrokerNotifier, celery_app
from grader.jobs.running import grade_waiting
from grader.jobs.warming import warm_up
from grader.storage.database import Database


def run_worker(database: Database, broker_url: str, processes: int) -> int:
    """Work until told to stop, and return the exit status."""
    celery = celery_app(broker_url)
    celery.set_current()
    celery.conf.update(
        worker_prefetch_multiplier=8,  # With less, a process that has finished waits for the broker.
        worker_enable_remote_control=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,  # Otherwise a Redis that refuses writes, as a replica does, ends the worker.
    )

    def run() -> None:
        grade_waiting(database)

    def after_fork(**_: object) -> None:
        database.engine.dispose(close=False)
        database.notifier = BrokerNotifier(broker_url)

    celery.task(name=CELERY_TASK, shared=False)(run)
    signals.worker_process_init.connect(after_fork, weak=False)
    worker = celery.Worker(
        hostname=f"grader-{secrets.token_hex(4)}@%h",
        concurrency=processes,
        queues=[CELERY_QUEUE],
        loglevel="WARNING",
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    database.engine.dispose()  # This process only hands out messages.
    with background_workers_running(database.settings):
        warm_up()
        garbage.tune_collector()
        worker.start()
    return worker.exitcode or 0
