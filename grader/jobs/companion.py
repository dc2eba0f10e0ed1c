"""The process that runs every lane but grading, beside a Celery worker.

Celery's processes are shared by all its queues, so a few slow printouts or silent receivers would fill them all.
"""

import multiprocessing
import os
import signal
import threading
from multiprocessing.process import BaseProcess

from grader import logs
from grader.classroom.settings import Settings
from grader.jobs.embedded import embedded_runner
from grader.jobs.kinds import GRADING_LANE, KINDS
from grader.jobs.service import open_database


class Companion:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._process: BaseProcess | None = None

    def keep_alive(self) -> None:
        if self._process is None or not self._process.is_alive():
            # Spawned, because a fork of a process with threads may inherit a lock that nobody will release.
            self._process = multiprocessing.get_context("spawn").Process(target=_serve, args=(self._settings,))
            self._process.start()

    def stop(self) -> None:
        if self._process:
            self._process.terminate()
            self._process.join(15)
            self._process.kill()


def _serve(settings: Settings) -> None:
    """Until it is told to stop, or the worker dies."""
    os.nice(10)  # On full cores, pages and marks come first.
    logs.configure(settings.log_level)
    stopping = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stopping.set())
    worker = multiprocessing.parent_process()
    kinds = {name: kind for name, kind in KINDS.items() if kind.lane != GRADING_LANE}
    with embedded_runner(open_database(settings), kinds):
        while worker and worker.is_alive() and not stopping.is_set():
            worker.join(0.2)
