"""The two background workers: processes that run the job table beside a Celery worker, and need no broker.

One grades whatever no message has announced. The other runs every slower queue. Those stay out of Celery, whose
processes are shared by all its queues, so that a few slow printouts or silent receivers would fill them all.
"""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.process import BaseProcess

from grader import logs
from grader.classroom.attempts import grading
from grader.jobs import garbage
from grader.jobs.embedded import embedded_runner
from grader.jobs.kinds import GRADING_QUEUE, KINDS
from grader.jobs.running import grade_waiting
from grader.jobs.service import open_database
from grader.jobs.warming import warm_up
from grader.storage.settings import Settings

log = logging.getLogger(__name__)
POLL_SECONDS = 0.5
_RESTART_SECONDS = 1.0
_STOP_SECONDS = 15


@contextmanager
def background_workers_running(settings: Settings) -> Iterator[None]:
    """Run both background workers, and restart any that ends."""
    workers = [_BackgroundWorker(_poll_for_grading, settings), _BackgroundWorker(_run_slow_queues, settings)]
    stopping = threading.Event()

    def supervise() -> None:
        while not stopping.wait(_RESTART_SECONDS):
            for worker in workers:
                worker.keep_alive()

    supervisor = threading.Thread(target=supervise, name="supervisor", daemon=True)
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        supervisor.join()
        processes = [worker.process for worker in workers if worker.process]
        for process in processes:
            process.terminate()
        for process in processes:
            process.join(_STOP_SECONDS)
            process.kill()


class _BackgroundWorker:
    def __init__(self, work: Callable[[Settings], None], settings: Settings) -> None:
        self._work = work
        self._settings = settings
        self.process: BaseProcess | None = None
        self.keep_alive()

    def keep_alive(self) -> None:
        if self.process:
            if self.process.is_alive():
                return
            log.warning("Process %s ended with status %s; starting another", self.process.pid, self.process.exitcode)
        # It is spawned, because a fork of a process with threads may inherit a lock that nobody will release.
        process = multiprocessing.get_context("spawn").Process(target=self._work, args=(self._settings,))
        try:
            process.start()
        except OSError:
            log.exception("A process could not be started; trying again")
        else:
            self.process = process


def _poll_for_grading(settings: Settings) -> None:
    """Find retries, expired leases, drafts that are due, and every job whose message was lost or never sent."""
    logs.configure(settings.log_level)
    parent = _Parent()
    database = open_database(settings)
    warm_up()
    garbage.tune_collector()
    lease = KINDS[grading.JOB].lease
    has_backlog = False
    while parent.wants_more_work(after_seconds=0 if has_backlog else POLL_SECONDS):
        # As with a Celery task's time limit, marking that never ends kills this process, and another takes its place.
        signal.alarm(int(lease.total_seconds()))
        try:
            has_backlog = grade_waiting(database)
        except Exception:
            has_backlog = False
            log.exception("The job table could not be used; trying again")
        signal.alarm(0)


def _run_slow_queues(settings: Settings) -> None:
    os.nice(10)  # On full cores, pages and marks come first.
    logs.configure(settings.log_level)
    parent = _Parent()
    kinds = {name: kind for name, kind in KINDS.items() if kind.queue != GRADING_QUEUE}
    with embedded_runner(open_database(settings), kinds):
        while parent.wants_more_work(after_seconds=POLL_SECONDS):
            pass


class _Parent:
    """The Celery worker that started this process. This process ends when that one dies or stops it."""

    def __init__(self) -> None:
        self._process = multiprocessing.parent_process()
        self._is_stopping = False
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, self._stop)

    def wants_more_work(self, after_seconds: float) -> bool:
        """Wait, then say whether the parent is alive and no signal has asked this process to stop."""
        assert self._process
        self._process.join(after_seconds)
        return self._process.is_alive() and not self._is_stopping

    def _stop(self, *_: object) -> None:
        self._is_stopping = True
