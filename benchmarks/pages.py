"""Opens each of the teacher's pages for a class of 1,000, on SQLite: `python benchmarks/pages.py`.

The class is the demonstration's, marked and then copied. The yardstick, in the same run, is loading the class's
variants as SQLAlchemy objects, less their content, and doing nothing with them.
"""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from flask import Flask
from sqlalchemy import event, insert, select
from sqlalchemy.orm import Session

from grader import personal_data
from grader.classroom import sample
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose
from grader.classroom.assignments.models import Assignment, StudentVariant
from grader.classroom.courses.models import CourseRole, Member
from grader.jobs.running import run_due
from grader.jobs.service import open_database
from grader.storage.database import writing
from grader.storage.rows import new_id
from grader.storage.settings import Settings
from grader.web.app import create_app
from grader.web.shell.sessions import COOKIE

STUDENTS, ROUNDS, SHOWN = 1000, 3, 14


def enlarge_class(session: Session) -> None:
    """Copy the students in turn, each with every row that is theirs, until the class has its size."""
    originals = []
    for member in session.scalars(select(Member).filter_by(role=CourseRole.STUDENT)).all():
        owned = personal_data.owned(member.user_id)
        originals.append([(table, session.execute(select(table).where(own)).mappings().all()) for table, own in owned])
    with writing(session):
        for number, tables in enumerate(islice(cycle(originals), STUDENTS - len(originals))):
            ids = {row["id"]: new_id() for _, rows in tables for row in rows}
            person = {"name": f"Sample copy {number}", "email": f"copy{number}@example.org"}
            for table, rows in tables:
                copies = [
                    {name: ids.get(value, value) if name.endswith("id") else value for name, value in row.items()}
                    for row in rows
                ]
                if table.name in ("users", "members"):
                    copies = [row | {name: person[name] for name in person if name in row} for row in copies]
                if copies:
                    session.execute(insert(table), copies)


def addresses(app: Flask, session: Session) -> Iterator[tuple[str, str]]:
    """Yield each page that a course, an assignment, a student or a variant names, for each assignment."""
    builder = app.url_map.bind("")
    for assignment in session.scalars(select(Assignment)).all():
        answered = select(StudentVariant).filter_by(problem=assignment.problems[0]).where(StudentVariant.score >= 0)
        variant = session.scalars(answered.limit(1)).one()
        known = {"course_id": assignment.course_id, "assignment_id": assignment.id, "variant_id": variant.id}
        known |= {"student_id": variant.member_id, "member_id": variant.member_id}
        for rule in app.url_map.iter_rules():
            is_page = rule.endpoint.startswith("pages.") and "GET" in (rule.methods or ())
            if is_page and rule.arguments and rule.arguments <= known.keys():
                values = {name: known[name] for name in rule.arguments}
                yield rule.endpoint.removeprefix("pages."), builder.build(rule.endpoint, values, method="GET")


def median_seconds(action: Callable[[], object]) -> float:
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main(folder: Path) -> None:
    database, queries = open_database(Settings(folder)), []
    with database.session() as session:
        sample.install(session, "en")
    while run_due(database):
        pass
    app = create_app(database, Settings())
    client = app.test_client()
    with database.session() as session:
        enlarge_class(session)
        teacher = accounts.known_user(session, sample.TEACHER)
        client.set_cookie(COOKIE, credentials.issue(session, teacher, Purpose.SESSION))
        pages = dict.fromkeys(addresses(app, session))
    event.listen(database.engine, "before_cursor_execute", lambda *_: queries.append(1))

    slowest: dict[str, tuple[float, int, int]] = {}
    for endpoint, address in pages:
        queries.clear()
        reply = client.get(address)
        assert reply.status_code < 500, address
        if reply.status_code == 200 and reply.mimetype == "text/html":
            counts = len(queries), len(reply.data) // 1000
            measured = median_seconds(partial(client.get, address)), *counts
            slowest[endpoint] = max(measured, slowest.get(endpoint, measured))

    def load_objects() -> None:
        with database.session() as session:
            session.scalars(select(StudentVariant)).all()

    print(f"The slowest of {len(slowest)} pages\n{'':34}{'median s':>9}{'queries':>9}{'kB':>7}")
    for endpoint in sorted(slowest, key=slowest.__getitem__, reverse=True)[:SHOWN]:
        seconds, query_count, size = slowest[endpoint]
        print(f"{endpoint:34}{seconds:9.2f}{query_count:9}{size:7}")
    print(f"{'variants as objects':34}{median_seconds(load_objects):9.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
