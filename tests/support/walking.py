"""Calling every route of the application, each on the same state of an SQLite database."""

import re
import sqlite3
from contextlib import closing, contextmanager

from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import Purpose
from grader.web.shell.sessions import COOKIE
from tests.support.school import RA

# The API checks a body's shape before access, so this one has every shape.
BODY = {"title": "A", "name": "Zoe", "email": "zoe@example.org", "problems": ["beam-reactions"], "role": "assistant"}
BODY |= {"login": "bob@example.org", "token_name": "LMS", "count": 1, "url": "https://127.0.0.1/", "text": "A"}
BODY |= {"state": "excused", "kind": "excused", "reason": "Ill", "nonce": "n", "answer.RA": RA}
BODY |= {"marks": {}, "students": []}
BODY |= {"student_ids": [], "group_id": None, "group_ids": [], "may_assist": False}
BODY |= {"minutes": 5, "access_code": "ABC 123"}
BODY |= {"topic": "statics", "level": 1, "question": "RA"}
BODY |= dict.fromkeys(("issuer", "client_id", "auth_url", "token_url", "jwks_url"), "A") | {"frame_origins": []}


def calls(app):
    """Each rule with each of its methods."""
    return [
        (rule, method) for rule in app.url_map.iter_rules() for method in sorted(rule.methods - {"HEAD", "OPTIONS"})
    ]


class Caller:
    """Someone on HTTPS, with a token for the API and a session for the pages. `course_id` limits both to a course."""

    def __init__(self, app, school, user=None, course_id=None):
        self.client, self.cookie, self.bearer = app.test_client(use_cookies=False), "0" * 48, {}
        if user:
            self.cookie = credentials.issue(school.session, user, Purpose.SESSION, course_id)
            self.bearer = {"Authorization": f"Bearer {credentials.issue(school.session, user, Purpose.API, course_id)}"}
        self.csrf = ""
        self.csrf = re.search(r'name="csrf" value="(\w+)"', self.send("GET", "/", follow_redirects=True).text)[1]

    def send(self, method, path, body=(), **options):
        if path.startswith("/api/"):
            options |= {"headers": self.bearer, "json": None if method == "GET" else dict(body)}
        else:
            typed = {name: "" if value is None else value for name, value in dict(body).items()}
            form = None if method == "GET" else {"csrf": self.csrf, **typed}
            options |= {"headers": {"Cookie": f"{COOKIE}={self.cookie}"}, "data": form}
        return self.client.open(path, method=method, base_url="https://localhost", buffered=True, **options)


@contextmanager
def rewinding(school):
    """Gives a function that puts the database back as it is now, and says whether anything had been written."""
    school.reread()
    with closing(sqlite3.connect(school.database.engine.url.database)) as live, closing(sqlite3.connect("")) as saved:
        live.execute("PRAGMA synchronous=OFF")
        live.backup(saved)
        versions = [live.execute("PRAGMA data_version").fetchone()]

        def rewind():
            school.reread()
            if live.execute("PRAGMA data_version").fetchone() == versions[-1]:
                return False
            saved.backup(live)
            versions.append(live.execute("PRAGMA data_version").fetchone())
            return True

        yield rewind
