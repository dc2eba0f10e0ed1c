"""Builds the Flask application."""

from collections.abc import MutableMapping
from importlib.metadata import version
from typing import Any

from apiflask import APIFlask
from flask import Response, request, send_file
from flask.json.provider import DefaultJSONProvider
from flask.templating import Environment
from werkzeug.routing import BaseConverter

from grader.exercises import MATH_FONT, STYLESHEET
from grader.storage.database import Database
from grader.storage.rows import ID_PATTERN
from grader.storage.settings import Settings
from grader.web import api_routes, feature_files, lti, page_routes
from grader.web.answering import form_calls
from grader.web.shell import context, errors, framing, limits, monitoring, proxy, static_memory, wording

# A statement's picture is a `data:` URL, which can run nothing and reach no other host.
_CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
)


class _IdConverter(BaseConverter):
    regex = ID_PATTERN


class _JsonProvider(DefaultJSONProvider):
    sort_keys = False

    def loads(self, s: str | bytes, **kwargs: Any) -> Any:
        try:
            return super().loads(s, **kwargs)
        except RecursionError:
            raise ValueError("nested too deeply") from None


class _TemplateEnvironment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Merge the globals once, since Jinja's own chain of mappings is walked at each render, include and import."""
        return {**self.globals, **(d or {})}


def create_app(database: Database, settings: Settings) -> APIFlask:
    app = APIFlask(
        __name__,
        title="grader",
        version=version("structural-grader"),
        spec_path=f"{api_routes.PREFIX}/openapi.json",
        docs_path=None,  # APIFlask's page would load scripts from other hosts.
        json_errors=False,
    )
    app.config.update(OPENAPI_VERSION="3.1.0", AUTO_TAGS=False)
    app.json = _JsonProvider(app)
    app.jinja_environment = _TemplateEnvironment
    app.jinja_loader = feature_files.template_loader()
    app.jinja_env.globals["static"] = feature_files.static_address
    app.view_functions["static"] = feature_files.static_file
    app.url_map.converters["id"] = _IdConverter
    context.install(app, database, settings)
    monitoring.install(app)
    proxy.install(app, settings)
    wording.install(app)
    errors.install(app)
    framing.install(app)
    limits.install(app)
    lti.install(app)
    api_routes.install(app)
    page_routes.install(app)
    app.register_blueprint(form_calls.routes)
    app.add_url_rule("/static/math.woff2", "math_font", app.doc(hide=True)(_math_font))
    app.add_url_rule("/static/solution.css", "solution_style", app.doc(hide=True)(_solution_style))
    app.after_request(_add_security_headers)
    static_memory.install(app)
    return app


def _math_font() -> Response:
    return send_file(MATH_FONT, mimetype="font/woff2", max_age=86400)


def _solution_style() -> Response:
    return send_file(STYLESHEET)


def _add_security_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _CONTENT_SECURITY_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    if request.endpoint in ("static", "solution_style") and response.status_code < 400:
        response.headers["Cache-Control"] = "max-age=300"  # Otherwise every page asks for them again.
    response.headers.setdefault("Cache-Control", "no-store")  # Students share computers. Files set their own.
    return response
