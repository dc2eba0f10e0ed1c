"""Tells Celery workers that grading is waiting. A message that is lost only delays work until the next sweep."""

import logging
import threading
import time

from celery import Celery

from grader.classroom import grading
from grader.jobs.kinds import GRADING_LANE, KINDS

log = logging.getLogger(__name__)
TASK = "grader.grade"
QUEUE = "grader.grading"
_SPACING_SECONDS = 0.3
_QUIET_SECONDS = 5.0


class BrokerDoorbell:
    """Rings from a thread, so that a dead broker slows no request.

    A message costs more than a mark, so one stands for all the jobs of the last fraction of a second.
    """

    def __init__(self, broker_url: str) -> None:
        self._celery = Celery("grader", broker=broker_url, set_as_current=False)
        self._celery.conf.update(
            task_publish_retry=False,
            # Without these, publishing to a frozen Redis blocks for ever.
            broker_transport_options={"socket_timeout": 2, "socket_connect_timeout": 2, "max_retries": 0},
        )
        self._about_to_ring, self._quiet_until = threading.Lock(), 0.0

    def __call__(self, kind: str = grading.JOB, line: str | None = None) -> None:
        if KINDS[kind].lane == GRADING_LANE and self._about_to_ring.acquire(blocking=False):
            timer = threading.Timer(self._quiet_until - time.monotonic(), self._ring)
            timer.daemon = True
            try:
                timer.start()
            except RuntimeError:  # The system has no thread to spare just now.
                self._about_to_ring.release()

    def _ring(self) -> None:
        self._quiet_until = time.monotonic() + _SPACING_SECONDS
        self._about_to_ring.release()  # First, since a worker may look before a later job is there.
        try:
            lease = KINDS[grading.JOB].lease.total_seconds()
            self._celery.send_task(TASK, queue=QUEUE, time_limit=lease, ignore_result=True)
        except Exception as error:
            self._quiet_until = time.monotonic() + _QUIET_SECONDS
            log.warning("The broker could not be told of a job (%s); a sweep will find it", type(error).__name__)
