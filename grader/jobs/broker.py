"""Tells Celery workers which grading job to look at. A message that is lost only delays work until the next sweep."""

import logging
import time

from celery import Celery

from grader.classroom.tables import Job
from grader.jobs.kinds import GRADING_LANE, KINDS

log = logging.getLogger(__name__)
TASK = "grader.run_job"
QUEUE = "grader.grading"
_QUIET_SECONDS = 5.0


class BrokerDoorbell:
    """Never raises. After a failure it keeps quiet for a while, so a dead broker does not slow every request."""

    def __init__(self, broker_url: str) -> None:
        self._celery = Celery("grader", broker=broker_url, set_as_current=False)
        self._celery.conf.update(
            task_publish_retry=False,
            # Without these, publishing to a frozen Redis blocks for ever.
            broker_transport_options={"socket_timeout": 2, "socket_connect_timeout": 2, "max_retries": 0},
        )
        self._quiet_until = 0.0

    def __call__(self, job: Job) -> None:
        kind = KINDS[job.kind]
        if kind.lane != GRADING_LANE or time.monotonic() < self._quiet_until:
            return
        try:
            self._celery.send_task(
                TASK,
                args=(job.kind, job.id),
                queue=QUEUE,
                time_limit=kind.lease.total_seconds(),
                ignore_result=True,
            )
        except Exception as error:
            self._quiet_until = time.monotonic() + _QUIET_SECONDS
            log.warning("The broker did not take job %s (%s); a sweep will find it", job.id, type(error).__name__)
