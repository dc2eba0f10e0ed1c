"""Completes the OpenAPI description that APIFlask generates from the routes."""

import json
import re
import sys
from typing import Any, get_args

from flask import current_app
from pydantic.json_schema import models_json_schema

from grader.lms.webhooks.payloads import Payload
from grader.storage.rows import ID_PATTERN
from grader.web.assignments.schemas import Start
from grader.web.shell import group_filter, paging
from grader.web.shell.errors import PROBLEM_JSON
from grader.web.shell.schemas import Refusal

Json = dict[str, Any]

_SCHEMAS = "#/components/schemas/"
# Generated clients use these names, so a schema keeps its own when its class is renamed.
_RELEASED_NAMES = {"ImportOutcome": "Outcome"}
_INTRODUCTION = """\
Send a token as `Authorization: Bearer TOKEN`. Bodies are JSON, and a field that is not known is ignored.
Scores run from 0 to 1, and times are ISO 8601 with an offset.

A list gives `items` and `next`. Follow `next` until it is null; a page holds up to 1,000 items.
An item that stays in a list while you read it comes exactly once.

A refusal is an RFC 9457 problem document. Test its `code`; show its `detail`, which follows `Accept-Language`.
"""
_REFUSALS = {
    "400": "The body is not JSON.",
    "401": "The token is missing, wrong or revoked.",
    "403": "The caller may not do this, or not yet.",
    "404": "There is no such thing in the caller's courses.",
    "409": "The request is sound, but the present state of things forbids it. `detail` says why.",
    "413": "The body is larger than 256 KiB, or 1 MiB for a class list, marks from paper or a template.",
    "422": "What was sent cannot be used. `detail` says why.",
    "429": "This account has asked too often. Try again after `Retry-After` seconds.",
    "503": "The database did not answer. Try again after `Retry-After` seconds.",
    "default": "Any other refusal, or a fault of ours.",
}
_SUCCESSES = {"200": "Done.", "201": "Made.", "202": "Accepted: the work goes on in the background.", "204": "Done."}
_FILE = {"schema": {"type": "string", "format": "binary"}}
_WEBHOOK_HEADERS = {
    "webhook-id": "The same on every retry and replay of an event.",
    "webhook-timestamp": "When this attempt was made, in Unix seconds.",
    "webhook-signature": "As Standard Webhooks defines it. There are two while a secret is being replaced.",
}
_ONE_ASSIGNMENT = {
    "name": "assignment",
    "in": "query",
    "description": "The id of an assignment, to which the file is limited.",
    "schema": {"type": "string"},
}
_FILTERS: dict[str, list[Any]] = {
    "students.invite_class": [group_filter.PARAMETER],
    "entry.make_slips": [group_filter.PARAMETER],
    "entry.list_emails": [group_filter.PARAMETER],
    "entry.email_waiting": [group_filter.PARAMETER],
    "marks.get_gradebook": [group_filter.PARAMETER],
    "marks.get_gradebook_csv": [group_filter.PARAMETER, _ONE_ASSIGNMENT],
    "marks.get_gradebook_xlsx": [group_filter.PARAMETER, _ONE_ASSIGNMENT],
    "marks.list_grades": [group_filter.PARAMETER],
    "marks.get_insight": [group_filter.PARAMETER],
    "marks.list_student_answers": [group_filter.PARAMETER],
    "marks.get_class_mastery": [group_filter.PARAMETER],
    "paper_marks.list_paper_marks": [group_filter.PARAMETER],
    "paper_marks.get_blank_sheet": [group_filter.PARAMETER],
    "reports.list_reports": [group_filter.PARAMETER],
    "reports.list_failed_submissions": [group_filter.PARAMETER],
}
_SPREADSHEET_BODY = {
    "requestBody": {
        "required": True,
        "content": {
            "text/csv": _FILE,
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": _FILE,
            "application/vnd.oasis.opendocument.spreadsheet": _FILE,
        },
    }
}
# These routes read the request, or add to the reply, in ways that APIFlask cannot see.
_BY_HAND: dict[str, Json] = {
    "import_roster": _SPREADSHEET_BODY,
    "import_paper_marks": _SPREADSHEET_BODY,
    "upload_template": {"requestBody": {"required": True, "content": {"application/yaml": _FILE}}, "refusals": ["409"]},
    "export_for_moodle": {"refusals": ["429"]},
    "get_overview": {"parameters": [group_filter.PARAMETER]},
    "start": {
        "requestBody": {"required": False, "content": {"application/json": {"schema": Start.model_json_schema()}}},
        "refusals": ["413", "422"],
    },
    "list_sittings": {"parameters": [group_filter.PARAMETER]},
    "close_examination": {"parameters": [group_filter.PARAMETER], "refusals": ["409"]},
    "archive_course": {"refusals": ["409"]},
    "list_extensions": {"parameters": [group_filter.PARAMETER]},
    "add_time": {
        "parameters": [
            group_filter.PARAMETER,
            {
                "name": "Idempotency-Key",
                "in": "header",
                "description": "Any short text. A student who was given time under it is given no more.",
                "schema": {"type": "string"},
            },
        ]
    },
    "get_printout_zip": {"refusals": ["409"]},
    "submit": {
        "parameters": [
            {
                "name": "Idempotency-Key",
                "in": "header",
                "description": "Any short text. Sent again with the same answers, it gives the same submission.",
                "schema": {"type": "string"},
            }
        ]
    },
}


def complete(generated: Any) -> Json:
    """Return the description with its introduction, refusals, webhooks and tags."""
    spec = _with_plain_names(generated)
    events = get_args(Payload)
    _, more = models_json_schema(
        [(one, "serialization") for one in (Refusal, *events)], ref_template=_SCHEMAS + "{model}"
    )
    spec["components"] = {
        "schemas": dict(sorted((spec["components"]["schemas"] | more["$defs"]).items())),
        "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        "responses": {
            status: {"description": text, "content": {PROBLEM_JSON: {"schema": {"$ref": _SCHEMAS + "Refusal"}}}}
            for status, text in _REFUSALS.items()
        },
    }
    spec["info"]["description"] = _INTRODUCTION
    spec["servers"] = [{"url": "/"}]
    spec["security"] = [{"token": []}]
    spec["webhooks"] = {get_args(one.model_fields["type"].annotation)[0]: _webhook(one) for one in events}
    tags = {}
    for rule in current_app.url_map.iter_rules():
        if rule.endpoint.startswith("api."):
            _, tag, name = rule.endpoint.split(".")
            tags[tag] = sys.modules[current_app.view_functions[rule.endpoint].__module__].__doc__
            [method] = (rule.methods or set()) - {"HEAD", "OPTIONS"}
            operation = spec["paths"][re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule.rule)][method.lower()]
            operation.update(operationId=f"{tag}_{name}", tags=[tag])
            operation["parameters"] += _FILTERS.get(f"{tag}.{name}", [])
            _complete_operation(operation, method, _BY_HAND.get(name, {}))
    spec["tags"] = [
        {"name": tag, "x-displayName": tag.replace("_", " ").capitalize().replace("Lti", "LTI"), "description": text}
        for tag, text in tags.items()
    ]
    return spec


def _with_plain_names(generated: Json) -> Json:
    """APIFlask repeats a nested model under each parent, as `Parent.Child`. Client generators want it once."""
    text = re.sub(rf'("{_SCHEMAS})\w+\.', r"\1", json.dumps(generated))
    for name, released in _RELEASED_NAMES.items():
        text = re.sub(rf'\b{name}"', f'{released}"', text)
    spec: Json = json.loads(text)
    spec["components"]["schemas"] = {
        name.rpartition(".")[2]: one for name, one in spec["components"]["schemas"].items()
    }
    return spec


def _complete_operation(operation: Json, method: str, by_hand: Json) -> None:
    [(status, success)] = operation["responses"].items()
    success["description"] = _SUCCESSES[status]
    reply = success.get("content", {}).get("application/json", {}).get("schema", {})
    if not reply and "application/json" in success.get("content", {}):
        del success["content"]
    for parameter in operation["parameters"]:
        if parameter["in"] == "path" and parameter["name"].endswith("_id"):
            parameter["schema"] = {"type": "string", "pattern": f"^{ID_PATTERN}$"}
        elif choices := parameter["schema"].get("anyOf"):  # A query has no null: the parameter is left out.
            parameter["schema"] = choices[0]
    operation["parameters"] += by_hand.get("parameters", [])
    if reply.get("$ref", "").endswith("Page"):
        operation["parameters"] += paging.PARAMETERS
    if "requestBody" in operation:
        operation["requestBody"]["required"] = True
    refusals = _possible_refusals(operation, method, by_hand)
    operation["responses"] |= {code: {"$ref": f"#/components/responses/{code}"} for code in sorted(refusals)}
    if "requestBody" in by_hand:
        operation["requestBody"] = by_hand["requestBody"]


def _possible_refusals(operation: Json, method: str, by_hand: Json) -> set[str]:
    places = {parameter["in"] for parameter in operation["parameters"]}
    possible = {"401", "403", "503", "default", *by_hand.get("refusals", ())}
    if method != "GET":
        possible |= {"409", "429"}
    if "requestBody" in operation:
        possible |= {"400", "413"}
    if "requestBody" in by_hand:
        possible.add("413")
    if "path" in places or method != "GET":
        possible.add("404")
    if places or method != "GET":
        possible.add("422")
    return possible


def _webhook(event: type) -> Json:
    headers = [
        {"name": name, "in": "header", "required": True, "description": text, "schema": {"type": "string"}}
        for name, text in _WEBHOOK_HEADERS.items()
    ]
    body = {"required": True, "content": {"application/json": {"schema": {"$ref": _SCHEMAS + event.__name__}}}}
    responses = {
        "2XX": {"description": "Delivered."},
        "410": {"description": "The webhook stops until a teacher restarts it."},
        "default": {"description": "Tried again for three days. `Retry-After` is honoured, up to an hour."},
    }
    summary = (event.__doc__ or "").rstrip(".")
    operation = {"summary": summary, "security": [], "parameters": headers, "requestBody": body, "responses": responses}
    return {"post": operation}
