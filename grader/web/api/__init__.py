"""The JSON API. It takes bearer tokens only, never a cookie, so it needs no CSRF token."""

from typing import Any

from apiflask import APIBlueprint, APIFlask
from flask import request

from grader.classroom import credentials
from grader.classroom.errors import NotSignedIn
from grader.classroom.tables import ID_PATTERN, Purpose
from grader.messages import Message
from grader.web import limits
from grader.web.api import (
    accounts,
    assignments,
    courses,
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
from grader.web.api.shapes import Problem
from grader.web.context import act_as, db
from grader.web.errors import PROBLEM_JSON

PREFIX = "/api/v1"


def install(app: APIFlask) -> None:
    api = APIBlueprint("api", __name__, url_prefix=PREFIX)
    api.before_request(_authenticate)
    api.before_request(limits.check_rate)
    for module in (
        variants,
        accounts,
        staff,
        students,
        personal_data,
        printouts,
        problems,
        marks,
        lti,
        lti_platforms,
        regrades,
        reports,
        templates,
        courses,
        assignments,
        submissions,
        webhooks,
    ):
        api.register_blueprint(module.routes)
    app.register_blueprint(api)
    app.config.update(AUTO_404_RESPONSE=False, AUTO_VALIDATION_ERROR_RESPONSE=False)
    app.spec_processor(_describe_what_all_share)


def _authenticate() -> None:
    sent = request.authorization
    found = credentials.find(db(), sent.token, Purpose.API) if sent and sent.type == "bearer" and sent.token else None
    if found is None:
        raise NotSignedIn(Message("web.token_needed"))
    act_as(found)


def _describe_what_all_share(spec: Any) -> Any:
    components = spec["components"]
    components["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    components["schemas"]["Problem"] = Problem.model_json_schema()
    spec["security"] = [{"token": []}]
    refusal = {
        "description": "A refusal",
        "content": {PROBLEM_JSON: {"schema": {"$ref": "#/components/schemas/Problem"}}},
    }
    for operations in spec["paths"].values():
        for operation in operations.values():
            operation["responses"]["default"] = refusal
            for parameter in operation["parameters"]:
                if parameter["in"] == "path" and parameter["name"].endswith("_id"):
                    parameter["schema"] = {"type": "string", "pattern": f"^{ID_PATTERN}$"}
    return spec
