"""Redis, which tells workers that grading is waiting. They also poll, so it only makes them start sooner."""

import logging
import os
import threading
import time
from functools import cache
from urllib.parse import parse_qsl, urlencode

from celery import Celery

from grader.classroom.attempts import grading
from grader.jobs.kinds import GRADING_QUEUE, KINDS
from grader.jobs.traffic import Traffic

log = logging.getLogger(__name__)
CELERY_TASK = "grader.grade"
CELERY_QUEUE = "grader.grading"
_SPACING_SECONDS = 0.3
_AFTER_FAILURE_SECONDS = 5.0
_PROBE_SECONDS = 0.5
_TRANSPORT_OPTIONS = {
    # Without these, a call to a silent Redis blocks for ever.
    "socket_timeout": 2,
    "socket_connect_timeout": 2,
    # A worker waits for messages outside those limits. It drops a connection whose reply is this much overdue.
    "health_check_interval": 3,
    "max_retries": 0,
}


def celery_app(broker_url: str) -> Celery:
    """Return a Celery application whose connections have time limits and check certificates."""
    # Celery prefers these variables to any setting, and on a shared machine they are another program's.
    for name in list(os.environ):
        if name.startswith("CELERY_"):
            os.environ.pop(name, None)
    # Unlike the default loader, this one reads no celeryconfig.py.
    celery = Celery("grader", broker=_with_verification(broker_url), loader="app", set_as_current=False)
    celery.conf.update(
        task_ignore_result=True, task_publish_retry=False, broker_transport_options=dict(_TRANSPORT_OPTIONS)
    )
    return celery


def is_up(broker_url: str) -> bool:
    """Say whether Redis answers now. This takes half a second at most, so that no health check fails for its sake."""
    return _probe_of(broker_url).is_up()


def _with_verification(broker_url: str) -> str:
    """Add the options without which Celery checks no certificate. The address's own options override them."""
    if not broker_url.startswith("rediss://"):
        return broker_url
    address, _, query = broker_url.partition("?")
    options = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"} | dict(parse_qsl(query))
    return f"{address}?{urlencode(options)}"


class BrokerNotifier:
    """Tells workers of new grading jobs. It sends from a thread, so that a dead broker slows no request.

    While jobs are few, each is announced at once. A message costs more than a mark, so when they are many, one stands
    for all those of the last fraction of a second.
    """

    def __init__(self, broker_url: str) -> None:
        self._celery = celery_app(broker_url)
        self._traffic = Traffic()
        self._send_planned = threading.Lock()  # It is held from when a message is planned until it is sent.
        self._next_send_at = 0.0
        self._is_broker_answering = True

    def __call__(self, kind: str = grading.JOB, partition_key: str | None = None) -> None:
        if KINDS[kind].queue != GRADING_QUEUE:
            return
        self._traffic.note_arrival()
        if self._send_planned.acquire(blocking=False):
            can_hurry = self._is_broker_answering and self._traffic.is_quiet()
            timer = threading.Timer(0 if can_hurry else self._next_send_at - time.monotonic(), self._send)
            timer.daemon = True
            try:
                timer.start()
            except RuntimeError:  # The system has no thread to spare just now.
                self._send_planned.release()

    def _send(self) -> None:
        self._next_send_at = time.monotonic() + _SPACING_SECONDS
        # A job that comes from here on needs its own message, since a worker may look before it is there.
        self._send_planned.release()
        try:
            lease = KINDS[grading.JOB].lease.total_seconds()
            self._celery.send_task(CELERY_TASK, queue=CELERY_QUEUE, time_limit=lease, ignore_result=True)
            self._is_broker_answering = True
        except Exception as error:
            self._next_send_at = time.monotonic() + _AFTER_FAILURE_SECONDS
            self._is_broker_answering = False
            log.warning("The broker could not be told of a job, which workers will find by themselves: %s", error)


class _Probe:
    """Pings Redis from one thread at a time, which all who ask meanwhile share."""

    def __init__(self, broker_url: str) -> None:
        self._celery = celery_app(broker_url)
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._answered = False

    def is_up(self) -> bool:
        with self._lock:
            if self._thread is None or not self._thread.is_alive():
                self._thread = threading.Thread(target=self._ping, name="broker-probe", daemon=True)
                self._thread.start()
            thread = self._thread
        thread.join(_PROBE_SECONDS)
        return self._answered and not thread.is_alive()

    def _ping(self) -> None:
        try:
            with self._celery.connection_for_write() as connection:
                connection.default_channel.client.ping()
            self._answered = True
        except Exception as error:
            self._answered = False
            log.warning("The broker does not answer: %s", error)


_probe_of = cache(_Probe)
