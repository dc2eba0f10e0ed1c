"""Real processes on loopback, which a test can stop, kill, freeze and start again."""

import contextlib
import os
import signal
import socket
import subprocess
import time

import psutil
import pytest


def absent(part):
    """Skips for want of an outside part, except in CI, where nothing may be skipped."""
    if os.environ.get("CI"):
        pytest.fail(f"{part} is not installed, and CI must not skip the tests that need it")
    pytest.skip(f"{part} is not installed")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(probe, seconds=60):
    """The first true value that `probe` gives."""
    deadline = time.monotonic() + seconds
    while not (value := probe()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s for {probe}"
        time.sleep(0.05)
    return value


class Process:
    """A command and its children, with their output in the file `log`."""

    stop_signal = signal.SIGTERM

    def __init__(self, command, log, **options):
        self.command, self.log, self.options = [str(word) for word in command], log, options
        self.running = None

    def ready(self):
        return True

    def output(self):
        return self.log.read_text(errors="replace")[self._earlier_output :]

    def start(self):
        with self.log.open("a") as log:
            self._earlier_output = len(self.log.read_text(errors="replace"))
            self.running = subprocess.Popen(
                self.command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **self.options
            )
        try:
            eventually(lambda: self.running.poll() is not None or self.ready(), 120)
            assert self.running.poll() is None, f"{self.command} ended:\n{self.output()}"
        except BaseException:
            self.kill()
            raise
        return self

    def stop(self):
        self.thaw()
        self.running.send_signal(self.stop_signal)
        try:
            return self.running.wait(60)  # As long as the compose file allows.
        finally:
            self.kill()

    def kill(self):
        self._signal_all(signal.SIGKILL)
        self.running.wait()

    def freeze(self):
        self._signal_all(signal.SIGSTOP)

    def thaw(self):
        self._signal_all(signal.SIGCONT)

    def _signal_all(self, number):
        if self.running.poll() is None:
            parent = psutil.Process(self.running.pid)
            for process in [parent, *parent.children(recursive=True)]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.send_signal(number)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()
