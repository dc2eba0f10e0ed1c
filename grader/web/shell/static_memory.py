"""Answers repeated requests for scripts and styles from memory.

A student's first page needs some ten small files, and a class asks for them all within a minute. Passing each
through Flask would slow the pages themselves.
"""

from collections.abc import Iterable
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask
from werkzeug import Response
from werkzeug.test import run_wsgi_app

_CONDITIONS = ("HTTP_IF_NONE_MATCH", "HTTP_IF_MODIFIED_SINCE", "HTTP_RANGE")
# Any other header, such as a request's id, may belong to one visitor.
_KEPT_HEADERS = frozenset(
    {
        "Cache-Control",
        "Content-Length",
        "Content-Security-Policy",
        "Content-Type",
        "ETag",
        "Last-Modified",
        "Referrer-Policy",
        "X-Content-Type-Options",
    }
)


class _File(NamedTuple):
    headers: list[tuple[str, str]]
    body: bytes


class _StaticMemory:
    """Repeats the application's own first reply for each file."""

    def __init__(self, application: WSGIApplication) -> None:
        self._application = application
        self._files: dict[str, _File] = {}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        is_plain = environ["REQUEST_METHOD"] == "GET" and not any(name in environ for name in _CONDITIONS)
        # With one spelling for each file, no visitor can make the memory grow.
        if not is_plain or path.rpartition("/")[0] != "/static" or path != path.lower():
            return self._application(environ, start_response)
        if file := self._files.get(path):
            start_response("200 OK", list(file.headers))
            return [file.body]
        reply = Response(*run_wsgi_app(self._application, environ, buffered=True))
        if reply.status_code == 200:
            self._files[path] = _File([each for each in reply.headers if each[0] in _KEPT_HEADERS], reply.get_data())
        return reply(environ, start_response)


def install(app: Flask) -> None:
    """Install this last, so that it stands before every other layer."""
    app.wsgi_app = _StaticMemory(app.wsgi_app)  # type: ignore[method-assign]
