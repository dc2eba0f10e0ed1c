"""Shares a few kept subprocesses among authors, so that none of them can slow a class or shut out the others.

Starting a process takes most of a second, so each is kept until it has been idle for a while. Every web process has
its own pool, and keeps its own count of what each author has spent.
"""

import atexit
import os
import threading
from collections.abc import Callable
from typing import TypeVar

from grader.classroom.accounts.rates import TooOften
from grader.classroom.subprocesses import Subprocess
from grader.storage.rows import now

T = TypeVar("T")

# A web process has four threads. These two numbers add up to fewer, so that one is always left for students.
MAX_RUNNING = 2
MAX_WAITING = 1
WAIT_SECONDS = 3
IDLE_SECONDS = 300
BUDGET_SECONDS = 90  # An author may spend this much processor time at once,
REST_PER_SECOND = 3  # and earns one second of it back in this many.


class Busy(TooOften):
    code = "busy"

    def __init__(self) -> None:
        super().__init__("publish.busy", 1)


class OverBudget(TooOften):
    code = "over_budget"

    def __init__(self, wait: float) -> None:
        super().__init__("publish.over_budget", wait)


class ProcessPool:
    """An author has one process at most, so the slowest template leaves another for everyone else."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        """Start with no process. After a fork, those of the parent are not ours to use or to end."""
        self._changed = threading.Condition()
        self._idle: dict[Subprocess, threading.Timer] = {}
        self._running: set[str] = set()
        self._waiting = 0
        self._rested_at: dict[str, float] = {}  # By this time, an author's budget is whole again.

    def run(self, author_id: str, work: Callable[[], T], seconds: float) -> T:
        """Do as `Subprocess.run` does, or raise `Busy` or `OverBudget` without starting the work."""
        process = self._take(author_id)
        try:
            return process.run(work, seconds)
        finally:
            self._give_back(author_id, process)

    def close(self) -> None:
        """End the idle processes."""
        with self._changed:
            idle = list(self._idle)
        for process in idle:
            self._end_if_idle(process)

    def _take(self, author_id: str) -> Subprocess:
        with self._changed:
            self._check_budget(author_id)
            self._wait_for_turn(author_id)
            self._running.add(author_id)
            if not self._idle:
                return Subprocess(is_limited=True)
            process, ending = self._idle.popitem()  # Taking the latest lets a spare one stay idle, and end.
            ending.cancel()
            return process

    def _wait_for_turn(self, author_id: str) -> None:
        def may_run() -> bool:
            return len(self._running) < MAX_RUNNING and author_id not in self._running

        if may_run():
            return
        if self._waiting >= MAX_WAITING:
            raise Busy
        self._waiting += 1
        try:
            if not self._changed.wait_for(may_run, WAIT_SECONDS):
                raise Busy
        finally:
            self._waiting -= 1

    def _give_back(self, author_id: str, process: Subprocess) -> None:
        ending = threading.Timer(IDLE_SECONDS, self._end_if_idle, [process])
        ending.daemon = True
        with self._changed:
            self._running.remove(author_id)
            self._charge(author_id, process.last_cost)
            self._idle[process] = ending
            self._changed.notify_all()
        ending.start()

    def _end_if_idle(self, process: Subprocess) -> None:
        with self._changed:
            ending = self._idle.pop(process, None)
        if ending is not None:
            ending.cancel()
            process.close()

    def _check_budget(self, author_id: str) -> None:
        wait = self._rested_at.get(author_id, 0) - now().timestamp() - BUDGET_SECONDS * REST_PER_SECOND
        if wait > 0:
            raise OverBudget(wait)

    def _charge(self, author_id: str, seconds: float) -> None:
        moment = now().timestamp()
        self._rested_at = {author: time for author, time in self._rested_at.items() if time > moment}
        self._rested_at[author_id] = self._rested_at.get(author_id, moment) + seconds * REST_PER_SECOND


POOL = ProcessPool()
atexit.register(POOL.close)
if hasattr(os, "register_at_fork"):  # Windows has no fork.
    os.register_at_fork(after_in_child=POOL.reset)
