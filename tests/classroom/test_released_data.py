"""A site as each released schema stored it: a student's marked work, with every kind of question.

The files in `released/` are SQLite dumps. Add one with each migration or variant format, and never remake one.
"""

import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from grader.classroom import credentials
from grader.classroom.tables import Grade, Purpose, User, Variant
from grader.classroom.upkeep import backups
from grader.jobs.running import run_due
from grader.web.sessions import COOKIE
from tests.support.school import on_both_databases, submit_in


@on_both_databases
@pytest.mark.parametrize("dump", sorted(Path(__file__).with_name("released").glob("*.gz")), ids=lambda dump: dump.name)
def test_released_data_is_shown_solved_and_marked(dump, database, app, tmp_path):
    with closing(sqlite3.connect(tmp_path / "released")) as old:
        old.executescript(gzip.decompress(dump.read_bytes()).decode())
    backups.restore(tmp_path / "released", database.engine)
    with database.session() as session:
        teacher, browser = session.query(User).filter_by(role="teacher").one(), app.test_client()
        browser.set_cookie(COOKIE, credentials.issue(session, teacher, Purpose.SESSION))
        assert 0 < session.query(Grade.score).scalar() < 1
        for variant in session.query(Variant).all():
            page = browser.get(f"/variants/{variant.id}").text
            assert 'class="solution"' in page and "data-verdict" in page
            submit_in(session, variant.id, {question.id: question.answer for question in variant.exercise.questions})
    while run_due(database):
        pass
    with database.session() as session:
        assert session.query(Grade.score).scalar() == 1
