"""The tests' own PostgreSQL, Redis and `grader` commands."""

import os
import re
import secrets
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from tests.support.processes import Process, absent, free_port

GRADER = (sys.executable, "-m", "grader")


class Postgres(Process):
    stop_signal = signal.SIGINT  # Does not wait for clients to leave.

    def __init__(self, folder):
        """`folder` must be one that another user can reach."""
        initdb = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None) or shutil.which("initdb")
        if initdb is None:
            absent("PostgreSQL")
        options = {"cwd": folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            options["user"] = "nobody"
            shutil.chown(folder, "nobody")
        data, self.port = folder / "data", free_port()
        setup = [initdb, "-D", data, "-U", "grader", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(setup, check=True, capture_output=True, **options)
        command = [Path(initdb).with_name("postgres"), "-D", data, "-h", "127.0.0.1", "-p", self.port, "-k", "", "-F"]
        super().__init__(command, folder / "postgres.log", **options)

    def ready(self):
        return "ready to accept connections" in self.output()

    def new_database(self):
        """The URL of an empty database."""
        import psycopg

        server, name = f"postgresql://grader@127.0.0.1:{self.port}", f"test_{secrets.token_hex(6)}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{server}/{name}"


class Redis(Process):
    def __init__(self, folder):
        program = shutil.which("redis-server") or shutil.which("valkey-server") or absent("Redis")
        port = free_port()
        self.url = f"redis://127.0.0.1:{port}/0"
        super().__init__(
            [program, "--bind", "127.0.0.1", "--port", port, "--save", ""], folder / "redis.log", cwd=folder
        )

    def ready(self):
        return "Ready to accept connections" in self.output()


class Site:
    """One installation: a working folder and its settings. The caller's own GRADER_ settings never reach it."""

    def __init__(self, folder, program=GRADER, **settings):
        self.folder, self.program = folder, program
        kept = {name: value for name, value in os.environ.items() if not name.startswith("GRADER_")}
        self.options = {"cwd": folder, "env": kept | {"LC_ALL": "C.UTF-8", "PYTHONUNBUFFERED": "1"} | settings}

    def run(self, *words):
        return subprocess.run([*self.program, *words], capture_output=True, text=True, timeout=120, **self.options)

    def token(self, email):
        done = self.run("users", "add", email, "--role", "teacher", "--token")
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()[-1]

    def web(self, command="serve"):
        return Web(self, command)

    def worker(self):
        return Process([*self.program, "worker", "--processes", 2], self.folder / "worker.log", **self.options)


class Web(Process):
    """`grader serve` or `grader demo`. It keeps its port when it is started again."""

    def __init__(self, site, command):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        super().__init__([*site.program, command, "--port", port], site.folder / f"web-{port}.log", **site.options)

    def ready(self):
        return self.url in self.output()

    def printed(self, label):
        return re.search(rf"{label}: +([^\s,]+)", self.output())[1]
