"""The limits on authors' subprocesses. Work is held up by a named pipe, so no test depends on how long it takes."""

import os
import resource
import runpy
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial

import pytest

from grader.classroom import subprocesses
from grader.classroom.authoring import process_pool
from grader.classroom.authoring.process_pool import POOL, Busy, OverBudget, ProcessPool
from grader.classroom.subprocesses import TooSlow
from grader.messages import GraderError
from tests.support.processes import eventually

LONG = 120


@pytest.fixture
def pool():
    with closing(ProcessPool()) as made:
        yield made


@contextmanager
def slow_work(pool, author, folder):
    """Keep one of the pool's processes at work for this author."""
    pipe = folder / author
    os.mkfifo(pipe)
    with ThreadPoolExecutor(1) as thread:
        reading = thread.submit(pool.run, author, pipe.read_text, LONG)
        with pipe.open("w"):  # This returns once the work has opened the other end.
            yield
        assert reading.result() == ""


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_a_process_is_kept_until_it_has_been_idle(pool, monkeypatch):
    pid = pool.run("ann", os.getpid, LONG)
    monkeypatch.setattr(process_pool, "IDLE_SECONDS", 0)
    assert pool.run("ben", os.getpid, LONG) == pid != os.getpid()
    eventually(lambda: not is_running(pid))


def test_work_has_a_low_priority_and_limited_memory_and_time_and_the_pool_outlives_each_failure(pool, monkeypatch):
    monkeypatch.setattr(subprocesses, "NICENESS", min(os.nice(0) + 1, 19))
    assert pool.run("ann", partial(os.nice, 0), LONG) == subprocesses.NICENESS
    assert pool.run("ann", partial(resource.getrlimit, resource.RLIMIT_DATA), LONG)[0] == subprocesses.MEMORY_BYTES
    with pytest.raises(GraderError, match="too much memory"):
        pool.run("ann", partial(bytes, 2 * subprocesses.MEMORY_BYTES), LONG)
    with pytest.raises(TooSlow):
        pool.run("ann", partial(time.sleep, 3600), 0.05)
    assert pool.run("ann", partial(abs, -2), LONG) == 2


def test_a_slow_author_holds_one_process_and_a_full_pool_refuses_without_taking_a_thread(pool, tmp_path, monkeypatch):
    # Gunicorn's settings would otherwise name a folder for metrics to every process that later tests start.
    monkeypatch.setenv("PROMETHEUS_MULTIPROC_DIR", str(tmp_path))
    threads = runpy.run_module("grader.web.gunicorn")["threads"]
    monkeypatch.delenv("PROMETHEUS_MULTIPROC_DIR")
    assert threads > process_pool.MAX_RUNNING + process_pool.MAX_WAITING
    monkeypatch.setattr(process_pool, "WAIT_SECONDS", 0)
    with ThreadPoolExecutor(1) as thread, slow_work(pool, "ann", tmp_path):
        with pytest.raises(Busy):
            pool.run("ann", os.getpid, LONG)
        assert pool.run("ben", partial(abs, -2), LONG) == 2
        monkeypatch.setattr(process_pool, "WAIT_SECONDS", 3600)
        with slow_work(pool, "ben", tmp_path):
            waiting = thread.submit(pool.run, "cyd", partial(abs, -3), LONG)
            eventually(lambda: pool._waiting)
            with pytest.raises(Busy):
                pool.run("dee", os.getpid, LONG)
        assert waiting.result() == 3


def test_an_author_who_has_spent_their_processor_time_waits_and_others_do_not(pool, clock, monkeypatch):
    monkeypatch.setattr(process_pool, "BUDGET_SECONDS", 0.001)
    pool.run("ann", partial(sum, range(3_000_000)), LONG)
    with pytest.raises(OverBudget) as refusal:
        pool.run("ann", os.getpid, LONG)
    assert pool.run("ben", partial(abs, -2), LONG) == 2
    clock.advance(seconds=refusal.value.seconds)
    assert pool.run("ann", partial(abs, -2), LONG) == 2


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_web_process_starts_its_own_subprocess_and_leaves_its_parents_alone():
    kept = POOL.run("ann", os.getpid, LONG)
    if (forked := os.fork()) == 0:
        is_own = False
        try:
            is_own = POOL.run("ann", os.getppid, LONG) == os.getpid()
            POOL.close()
        finally:
            os._exit(0 if is_own else 1)
    assert os.waitpid(forked, 0)[1] == 0
    assert POOL.run("ann", os.getpid, LONG) == kept
