"""The JSON API. It takes bearer tokens only, never a cookie, so it needs no CSRF token."""

from apiflask import APIBlueprint, APIFlask
from flask import request

from grader.classroom import credentials
from grader.classroom.errors import NotSignedIn
from grader.classroom.tables import Purpose
from grader.messages import Message
from grader.web import limits
from grader.web.api import (
    accounts,
    assignments,
    courses,
    description,
    lti,
    lti_platforms,
    marks,
    personal_data,
    printouts,
    problems,
    regrades,
    reports,
    staff,
    students,
    submissions,
    templates,
    variants,
    webhooks,
)
from grader.web.context import act_as, db

PREFIX = "/api/v1"


def install(app: APIFlask) -> None:
    api = APIBlueprint("api", __name__, url_prefix=PREFIX)
    api.before_request(_authenticate)
    api.before_request(limits.check_rate)
    # In the order of the reference page.
    for module in (
        courses,
        students,
        assignments,
        variants,
        submissions,
        marks,
        webhooks,
        regrades,
        reports,
        problems,
        templates,
        printouts,
        staff,
        accounts,
        lti,
        lti_platforms,
        personal_data,
    ):
        api.register_blueprint(module.routes)
    app.register_blueprint(api)
    app.config.update(AUTO_404_RESPONSE=False, AUTO_VALIDATION_ERROR_RESPONSE=False)
    app.spec_processor(description.complete)


def _authenticate() -> None:
    sent = request.authorization
    found = credentials.find(db(), sent.token, Purpose.API) if sent and sent.type == "bearer" and sent.token else None
    if found is None:
        raise NotSignedIn(Message("web.token_needed"))
    act_as(found)
