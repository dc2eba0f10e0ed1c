"""An LMS sends a browser here to launch the site or to register it.

No session exists yet, so a state or a secret in the form replaces the CSRF token.
"""

from apiflask import APIBlueprint, APIFlask
from flask import render_template
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE
from grader.classroom.courses.archiving import CourseArchived
from grader.classroom.courses.models import Member
from grader.classroom.errors import Forbidden, NotFound
from grader.lms.lti import notices
from grader.messages import GraderError
from grader.web.lti import choosing, launching, registering
from grader.web.shell.context import access, caller, db


def install(app: APIFlask) -> None:
    lti = APIBlueprint("lti", __name__, url_prefix="/lti", enable_openapi=False)
    lti.register_error_handler(GraderError, _refusal)
    for module in (launching, choosing, registering):
        lti.register_blueprint(module.routes)
    app.register_blueprint(lti)
    app.jinja_env.globals.update(launched_member=_launched_member, lms_notices=_notices)


def _launched_member() -> Member | None:
    """Return the viewer's place in the one course that their session opens, as a launch's does."""
    course_id = access().only_course_id if caller() else None
    try:
        return access().course(course_id, EVERYONE) if course_id else None
    except (NotFound, CourseArchived):
        return None


def _notices(member: Member) -> notices.Notices:
    return notices.for_member(db(), member)


def _refusal(error: GraderError) -> ResponseReturnValue:
    launching.allow_any_platform()
    status = 403 if isinstance(error, Forbidden | NotFound) else 422
    return render_template("lti/refused.html", message=error.message), status
