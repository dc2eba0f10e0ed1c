"""Runs a function in a process of its own. Unlike a thread, that can be stopped, and it gives its memory back.

The two processes exchange pickles over pipes that nobody else holds.
"""

import atexit
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Literal, NamedTuple, TypeVar

from grader.messages import GraderError, Message

T = TypeVar("T")


class _Reply(NamedTuple):
    kind: Literal["progress", "result", "refusal"]
    value: Any = None


class TooSlow(GraderError):
    code = "too_slow"


def run_in_subprocess(work: Callable[[], T], seconds: float, on_progress: Callable[[], object] = lambda: None) -> T:
    """Return the result of `work`, which must be picklable, or raise `TooSlow` after `seconds`.

    Each time that the work calls `report_progress`, `on_progress` is called in this process.
    """
    child = _start()
    try:
        return _exchange(child, work, seconds, on_progress)
    finally:
        _stop(child)


class StandingProcess:
    """Runs one piece of work at a time in a process that is kept, since starting one takes most of a second."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._child: subprocess.Popen[bytes] | None = None
        atexit.register(self._end)

    def run(self, work: Callable[[], T], seconds: float) -> T:
        """Do as `run_in_subprocess` does."""
        with self._lock:
            if self._child is None or self._child.poll() is not None:
                self._end()
                self._child = _start()
            return _exchange(self._child, work, seconds, lambda: None)

    def _end(self) -> None:
        if self._child is not None:
            _stop(self._child)
            self._child = None


def _start() -> subprocess.Popen[bytes]:
    # -P keeps the working directory out of the child's path: it imports from the same places as this process.
    start = f"import sys; sys.path[:] = {sys.path!r}; from {__name__} import serve; serve()"
    return subprocess.Popen([sys.executable, "-P", "-c", start], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def _stop(child: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), child:
        child.kill()


def _exchange(
    child: subprocess.Popen[bytes], work: Callable[[], T], seconds: float, on_progress: Callable[[], object]
) -> T:
    assert child.stdin and child.stdout
    late = threading.Event()

    def give_up() -> None:
        late.set()
        child.kill()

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
        _stop(child)
        if late.is_set():
            raise TooSlow(Message("gallery.too_slow", seconds=seconds)) from None
        raise GraderError(Message("gallery.crashed")) from None
    finally:
        timer.cancel()
    if reply.kind == "refusal":
        raise GraderError(reply.value)
    result: T = reply.value
    return result


def report_progress() -> None:
    """Tell the parent process that the work has gone one step further."""
    _send(_Reply("progress"))


def serve() -> None:
    """Run the work that the parent process sends. A crash goes to the standard error, which is the service's log."""
    with suppress(BrokenPipeError, EOFError, KeyboardInterrupt):
        while True:
            try:
                work = pickle.load(sys.stdin.buffer)
                _send(_Reply("result", work()))
            except GraderError as error:
                _send(_Reply("refusal", error.message))


def _send(reply: _Reply) -> None:
    pickle.dump(reply, sys.stdout.buffer)
    sys.stdout.buffer.flush()
