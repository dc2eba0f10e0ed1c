"""Fixtures over real parts. Under xdist each process has its own servers, and each test its own database."""

import importlib.util
import shutil
import tempfile
import threading
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support.processes import absent
from tests.support.servers import Postgres, Redis, Site


@pytest.fixture(scope="session", autouse=True)
def authors_at_usual_priority():
    """Tests keep every core busy, so an editor's subprocess at its low priority would run out of time."""
    from grader.classroom import subprocesses

    subprocesses.NICENESS = 0


@pytest.fixture(scope="session")
def postgres():
    """Shared: a test that stops it starts it again."""
    if importlib.util.find_spec("psycopg") is None:
        absent("psycopg")
    with tempfile.TemporaryDirectory(prefix="grader-postgres-") as folder, Postgres(Path(folder)) as server:
        yield server


@pytest.fixture
def redis(tmp_path):
    with Redis(tmp_path) as server:
        yield server


@pytest.fixture
def production(tmp_path, postgres, redis):
    """A site whose settings name PostgreSQL and Redis."""
    return Site(tmp_path, GRADER_DATABASE_URL=postgres.new_database(), GRADER_BROKER_URL=redis.url)


@pytest.fixture(scope="session")
def migrated_folder(tmp_path_factory):
    """A data folder whose SQLite database the migrations have built. Copying it is quicker than building another."""
    from grader.jobs.service import open_database
    from grader.storage.settings import Settings

    folder = tmp_path_factory.mktemp("migrated")
    open_database(Settings(folder)).engine.dispose()
    return folder


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    from jinja2 import FileSystemBytecodeCache

    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("templates")))


@pytest.fixture
def database(request, tmp_path, migrated_folder):
    """Built by the migrations, on SQLite. Mark a test `on_both_databases` to run it on PostgreSQL too."""
    from grader.jobs.service import open_database
    from grader.storage.settings import Settings

    on_postgres = getattr(request, "param", "sqlite") == "postgres"
    if not on_postgres:
        shutil.copytree(migrated_folder, tmp_path, dirs_exist_ok=True)
    opened = open_database(
        Settings(tmp_path, request.getfixturevalue("postgres").new_database() if on_postgres else None)
    )
    yield opened
    opened.engine.dispose()


@pytest.fixture
def school(database):
    from tests.support.school import School

    with database.session() as session:
        yield School(database, session)


@pytest.fixture
def app(database, compiled_templates):
    from grader.storage.settings import Settings
    from grader.web.app import create_app

    application = create_app(database, Settings())
    application.jinja_env.bytecode_cache = compiled_templates
    return application


@pytest.fixture
def site(served, database):
    """The address of `app` on the loopback, with its jobs running."""
    from grader.jobs.embedded import embedded_runner

    with embedded_runner(database):
        yield served


@pytest.fixture
def served(app):
    """The address of `app` on loopback. No job runs unless the test runs it."""
    from werkzeug.serving import make_server

    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.05,)).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()


@pytest.fixture(scope="module")
def chromium():
    """Not for the whole session, because Playwright holds the thread's event loop."""
    from playwright.sync_api import sync_playwright

    from tests.support.clients import launch_chromium

    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        yield browser
        browser.close()


@pytest.fixture
def new_page(chromium):
    """Opens a page with cookies of its own. A script that throws, or that the policy blocks, fails the test."""
    contexts, faults = [], []

    def open_page(**options):
        contexts.append(chromium.new_context(**{"locale": "en-GB", **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def signed_in(school, new_page):
    """Opens a page whose addresses start from `url`, with a session for `user`."""
    from grader.classroom.accounts import credentials
    from grader.classroom.accounts.models import Purpose
    from grader.web.shell.sessions import COOKIE

    def open_page(url, user, **options):
        page, secret = new_page(base_url=url, **options), credentials.issue(school.session, user, Purpose.SESSION)
        page.context.add_cookies([{"name": COOKIE, "value": secret, "url": url}])
        return page

    return open_page


@pytest.fixture
def clock(monkeypatch):
    """Stops the service's clock in this process. Set `clock.time`, or call `clock.advance(hours=1)`."""
    from grader.storage import rows

    class Clock:
        time = rows.now()

        def now(self, _):
            self.time += timedelta(microseconds=1)  # Rows are ordered by when they were made.
            return self.time

        def advance(self, **span):
            self.time += timedelta(**span)

    monkeypatch.setattr(rows, "datetime", stopped := Clock())
    return stopped


@pytest.fixture
def campus(database, request):
    """The school served on loopback, where it may call LTI platforms."""
    from dataclasses import replace

    from tests.support.lti.campus import Campus, loopback

    database.settings = replace(database.settings, allowed_hosts=frozenset({"127.0.0.1"}))
    with loopback() as serve:
        yield Campus(request.getfixturevalue("school"), serve)
