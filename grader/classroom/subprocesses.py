"""Runs a function in a process of its own. Unlike a thread, that can be stopped, and it gives its memory back.

The two processes exchange pickles over pipes that nobody else holds.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress
from typing import Any, Literal, NamedTuple, TypeVar

from grader.blas import use_one_blas_thread
from grader.messages import GraderError, Message

T = TypeVar("T")

# These two hold for a limited process. Windows has a lower priority of its own, and no limit on memory.
NICENESS = 10
MEMORY_BYTES = 1024**3


class _Reply(NamedTuple):
    kind: Literal["progress", "result", "refusal", "out_of_memory"]
    value: Any = None
    processor_seconds: float = 0.0


class TooSlow(GraderError):
    code = "too_slow"


def run_in_subprocess(
    work: Callable[[], T], seconds: float, on_progress: Callable[[], object] = lambda: None, *, is_limited: bool = False
) -> T:
    """Do one piece of work in a new `Subprocess`, and end it."""
    with closing(Subprocess(is_limited=is_limited)) as process:
        return process.run(work, seconds, on_progress)


class Subprocess:
    """Does one piece of work at a time, for one thread at a time. A limited one has a low priority and less memory."""

    def __init__(self, *, is_limited: bool = False) -> None:
        self._is_limited = is_limited
        self._child: subprocess.Popen[bytes] | None = None
        self.last_cost = 0.0  # The last work took this many processor seconds, or was lost after this long.

    def run(self, work: Callable[[], T], seconds: float, on_progress: Callable[[], object] = lambda: None) -> T:
        """Return the result of `work`, which must be picklable, or raise `TooSlow` after `seconds`.

        Each time that the work calls `report_progress`, `on_progress` is called in this process.
        """
        if self._child is None or self._child.poll() is not None:
            self.close()
            self._child = _start(self._is_limited)
        started = time.monotonic()
        try:
            reply = _exchange(self._child, work, seconds, on_progress)
        except BaseException:
            self.last_cost = time.monotonic() - started
            self.close()  # Its next reply could be the answer to this work.
            raise
        self.last_cost = reply.processor_seconds
        if reply.kind == "out_of_memory":
            self.close()
            raise GraderError(Message("publish.out_of_memory"))
        if reply.kind == "refusal":
            raise GraderError(reply.value)
        result: T = reply.value
        return result

    def close(self) -> None:
        """End the process. Further work would start another."""
        child, self._child = self._child, None
        if child is not None:
            with suppress(OSError), child:
                child.kill()


def _start(is_limited: bool) -> subprocess.Popen[bytes]:
    limits = (NICENESS, MEMORY_BYTES) if is_limited else None
    # -P keeps the working directory out of the child's path: it imports from the same places as this process.
    start = f"import sys; sys.path[:] = {sys.path!r}; from {__name__} import serve; serve({limits!r})"
    flags = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0) if is_limited else 0
    return subprocess.Popen(
        [sys.executable, "-P", "-c", start], stdin=subprocess.PIPE, stdout=subprocess.PIPE, creationflags=flags
    )


def _exchange(
    child: subprocess.Popen[bytes], work: Callable[[], object], seconds: float, on_progress: Callable[[], object]
) -> _Reply:
    assert child.stdin and child.stdout
    late = threading.Event()

    def give_up() -> None:
        late.set()
        child.kill()
        child.wait()

    timer = threading.Timer(seconds, give_up)
    timer.start()
    try:
        pickle.dump(work, child.stdin)
        child.stdin.flush()
        reply: _Reply = pickle.load(child.stdout)
        while reply.kind == "progress":
            on_progress()
            reply = pickle.load(child.stdout)
    except (EOFError, OSError, pickle.UnpicklingError):
        if late.is_set():
            raise TooSlow(Message("gallery.too_slow", seconds=seconds)) from None
        raise GraderError(Message("gallery.crashed")) from None
    finally:
        timer.cancel()
        timer.join()  # If it has just fired, the next work must find the process dead, and not dying.
    return reply


def report_progress() -> None:
    """Tell the parent process that the work has gone one step further."""
    _send(_Reply("progress"))


def serve(limits: tuple[int, int] | None) -> None:
    """Run the work that the parent process sends. A crash goes to the standard error, which is the service's log."""
    use_one_blas_thread()
    with suppress(BrokenPipeError, EOFError, KeyboardInterrupt):
        while True:
            work = pickle.load(sys.stdin.buffer)
            if limits:  # Reading the first work has imported the engine, which a low priority would drag out.
                _limit_self(*limits)
            _send(_outcome(work))


def _limit_self(niceness: int, memory_bytes: int) -> None:
    if sys.platform != "win32":
        import resource

        # Either is refused if the service already runs under a stricter limit.
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, 0, niceness)
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (memory_bytes, memory_bytes))


def _outcome(work: Callable[[], object]) -> _Reply:
    started = time.process_time()
    try:
        reply = _Reply("result", work())
    except GraderError as error:
        reply = _Reply("refusal", error.message)
    except MemoryError:
        reply = _Reply("out_of_memory")
    return reply._replace(processor_seconds=time.process_time() - started)


def _send(reply: _Reply) -> None:
    pickle.dump(reply, sys.stdout.buffer)
    sys.stdout.buffer.flush()
