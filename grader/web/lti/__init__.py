"""What an LMS sends a browser to. No session exists yet, so a state or a secret in the form replaces the CSRF token."""

from apiflask import APIBlueprint, APIFlask
from flask import render_template
from flask.typing import ResponseReturnValue

from grader.classroom.errors import Forbidden, NotFound
from grader.messages import GraderError
from grader.web.lti import choosing, launching, registering


def install(app: APIFlask) -> None:
    lti = APIBlueprint("lti", __name__, url_prefix="/lti", enable_openapi=False)
    lti.register_error_handler(GraderError, _refusal)
    for module in (launching, choosing, registering):
        lti.register_blueprint(module.routes)
    app.register_blueprint(lti)


def _refusal(error: GraderError) -> ResponseReturnValue:
    launching.allow_any_platform()
    status = 403 if isinstance(error, Forbidden | NotFound) else 422
    return render_template("lti/refused.html", message=error.message), status
