"""The course of `grader demo`, served on loopback from a temporary folder, with a browser to look at it."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, sync_playwright
from sqlalchemy import select
from sqlalchemy.orm import Session
from werkzeug.serving import make_server

from grader.classroom import fields, sample, subprocesses
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose
from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.assignments.policy import default_policy
from grader.classroom.courses.models import Course, CourseRole, Member
from grader.classroom.sample.work import SampleStudent, simulate
from grader.exercises import library
from grader.jobs.embedded import embedded_runner
from grader.jobs.kinds import GRADING_QUEUE, KINDS, in_queue
from grader.jobs.running import run_due
from grader.jobs.service import open_database
from grader.messages import Message
from grader.storage.database import Database, writing
from grader.storage.rows import now
from grader.storage.settings import Settings
from grader.web.app import create_app
from grader.web.shell.sessions import COOKIE
from tests.support.clients import launch_chromium

SCREEN = {"width": 1280, "height": 760}


@dataclass
class Demo:
    lang: str
    url: str
    database: Database
    session: Session
    browser: Browser
    failed: list[str] = field(default_factory=list)  # The server failed at these addresses.

    @property
    def course(self) -> Course:
        return self.session.scalars(select(Course)).one()

    def assignment(self, name: str) -> Assignment:
        """Return the assignment whose title is the message `classroom.sample_NAME`."""
        title = fields.title(Message(f"classroom.sample_{name}").text(self.lang))
        return self.session.scalars(select(Assignment).where(Assignment.title == title)).one()

    def member(self, email: str) -> Member:
        return self.session.scalars(select(Member).filter_by(user_id=accounts.find_user(self.session, email).id)).one()

    def page_of(self, email: str) -> Page:
        """Return a page on which this person is signed in."""
        context = self.browser.new_context(base_url=self.url, locale=self.lang, viewport=SCREEN)
        context.set_default_timeout(90_000)
        secret = credentials.issue(self.session, accounts.find_user(self.session, email), Purpose.SESSION)
        context.add_cookies([{"name": COOKIE, "value": secret, "url": self.url}])
        context.on("response", lambda reply: self.failed.append(reply.url) if reply.status >= 500 else None)
        return context.new_page()

    def examination_under_way(self) -> Assignment:
        """Add an examination that is half over, since the demo's own has closed."""
        hour = timedelta(hours=1)
        policy = replace(default_policy(Mode.EXAM), opens_at=now() - hour, closes_at=now() + hour)
        templates = [library()[name] for name in ("beam-reactions", "cantilever-forces")]
        title = Message("classroom.sample_examination").text(self.lang)
        with writing(self.session):
            members = self.session.scalars(select(Member).filter_by(role=CourseRole.STUDENT).order_by(Member.name))
            students = [SampleStudent(member, skill=0.2 + place % 3 / 4) for place, member in enumerate(members)]
            examination = assignments.create_assignment(self.session, self.course, title, templates, policy)
            simulate(self.session, examination, students, students[:3] + students[4:])
        return examination


@contextmanager
def running_demo(lang: str) -> Iterator[Demo]:
    subprocesses.NICENESS = 0  # On a busy machine, the editor would otherwise run out of time.
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        settings = Settings(Path(folder))
        database = open_database(settings)
        with database.session() as session:
            sample.install(session, lang)
        while run_due(database, in_queue(KINDS, GRADING_QUEUE)):
            pass
        server = make_server("127.0.0.1", 0, create_app(database, settings), threaded=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        with database.session() as session, embedded_runner(database), launch_chromium(playwright) as browser:
            yield Demo(lang, f"http://127.0.0.1:{server.port}", database, session, browser)
        server.shutdown()
        database.engine.dispose()
