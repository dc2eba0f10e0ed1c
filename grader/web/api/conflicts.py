"""The refusals that answer 409: the request is sound, and it is the present state of things that forbids it."""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from apiflask import APIBlueprint, APIFlask
from flask import Response

from grader.messages import GraderError

CODES = frozenset(
    {
        "assignments.problems_fixed",
        "assignments.too_many_rounds",
        "classroom.already_staff",
        "gallery.edited_elsewhere",
        "gallery.still_verifying",
        "gallery.too_many",
        "lms.outdated",
        "lms.too_many_webhooks",
        "lti.already_registered",
        "lti.no_roster",
        "lti.platform_in_use",
        "marks.practice",
        "marks.still_applying",
        "marks.still_previewing",
        "marks.superseded",
        "marks.too_many_reports",
        "paper.no_students",
        "paper.not_ready",
        "people.add_back_first",
        "people.already_student",
        "people.email_in_use",
        "people.email_not_yours",
        "people.last_teacher",
        "people.namesakes",
        "people.other_identity",
        "people.two_members",
    }
)


def install(app: APIFlask, api: APIBlueprint) -> None:
    """After the application's own handler, whose problem document this amends."""
    usual: Callable[[GraderError], Any] = app.error_handler_spec[None][None][GraderError]

    @api.errorhandler(GraderError)
    def refuse(error: GraderError) -> Response:
        response: Response = usual(error)
        if error.message.code in CODES:
            status, code = HTTPStatus.CONFLICT, "conflict" if error.code == GraderError.code else error.code
            response.status_code = status
            response.data = app.json.dumps(
                response.get_json() | {"title": status.phrase, "status": status, "code": code}
            )
        return response
