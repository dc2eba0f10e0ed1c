"""What a request has at hand: a database session, the caller's access and a language."""

import re
from functools import lru_cache

from flask import Flask, current_app, g, request, url_for
from sqlalchemy.orm import Session
from werkzeug.datastructures import LanguageAccept
from werkzeug.http import parse_accept_header

from grader.classroom.accounts.models import Credential, User
from grader.classroom.errors import NotSignedIn
from grader.lms.access import LmsAccess
from grader.messages import LANGUAGES, Message
from grader.storage.database import Database
from grader.storage.settings import Settings
from grader.web.shell.changes import request_changes_course

LANGUAGE_COOKIE = "grader_lang"
_LOCAL_PATH = re.compile(r"/(?!/)[A-Za-z0-9/_.?=&%-]*")


def install(app: Flask, database: Database, settings: Settings) -> None:
    app.extensions["grader.database"] = database
    app.extensions["grader.settings"] = settings
    app.teardown_appcontext(_close_session)


def db() -> Session:
    """Return the request's database session."""
    if "db" not in g:
        g.db = current_app.extensions["grader.database"].session()
    session: Session = g.db
    return session


def settings() -> Settings:
    installed: Settings = current_app.extensions["grader.settings"]
    return installed


def act_as(credential: Credential) -> None:
    """Give the request the access of the credential's holder."""
    g.access = LmsAccess(db(), credential.user, credential.course_id, changes=request_changes_course())
    g.user_id = credential.user_id  # The log is written when the row may no longer be readable.


def caller() -> User | None:
    """Return the user who is signed in, if there is one."""
    return g.access.user if "access" in g else None


def access() -> LmsAccess:
    """Return what the caller may reach, or ask for a sign-in. Routes fetch objects through it."""
    if "access" not in g:
        raise NotSignedIn(Message("web.sign_in_needed"))
    granted: LmsAccess = g.access
    return granted


def language(default: str = "en") -> str:
    """Return the reader's language, or `default` if nothing tells it."""
    try:
        return g.language or default  # Every phrase of a page asks, so it is chosen once.
    except AttributeError:
        choose_language()
        return g.language or default


def choose_language(of_lms: str | None = None) -> None:
    """Take the language from the address, the switch's cookie, the LMS's launch or the browser, in that order."""
    preferred = _preferred(request.headers.get("Accept-Language", "")[:200])
    asked = request.args.get("lang"), request.cookies.get(LANGUAGE_COOKIE), of_lms, *preferred
    g.language = next((tag for tag in asked if tag in LANGUAGES), None)


def site_url() -> str:
    return settings().public_url or request.host_url.rstrip("/")


def is_https() -> bool:
    return request.is_secure or (settings().public_url or "").startswith("https:")


def public_url(endpoint: str, **values: str) -> str:
    """Return a full address to hand to someone else. It never has a frame's prefix, which holds a session."""
    return site_url() + current_app.url_map.bind("", request.root_path).build(endpoint, values, method="GET")


def next_page() -> str:
    """Return the page that `?next=` asks for, if it is on this site, and otherwise the home page."""
    wanted = request.args.get("next", "")
    return wanted if _LOCAL_PATH.fullmatch(wanted) else url_for("pages.courses.home")


@lru_cache(maxsize=256)
def _preferred(header: str) -> tuple[str, ...]:
    return tuple(tag[:2].lower() for tag, quality in parse_accept_header(header, LanguageAccept) if quality)


def _close_session(_: BaseException | None) -> None:
    if "db" in g:
        g.pop("db").close()
