"""The visual editor's one call, which applies an action to the text that it is sent. It stores nothing."""

from typing import Any

from apiflask import APIBlueprint
from flask import render_template, request

from grader.classroom.authoring import authoring, live_editing, template_checks
from grader.exercises import Signs
from grader.exercises.editing.core.sheet import Sheet, Target
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.subjects import Subject
from grader.web.editor import schemas
from grader.web.shell import forms
from grader.web.shell.context import access, language
from grader.web.shell.wording import worded

routes = APIBlueprint("editor_actions", __name__, enable_openapi=False)
_VALUE_PREFIX = "value."


@routes.post("/templates/<id:template_id>/edit")
def edit(template_id: str) -> dict[str, Any]:
    """Return the changed text, the drawing, and the HTML of the step's panel."""
    own = access().template(template_id)
    form = forms.read(schemas.ActionForm)
    values = {
        name.removeprefix(_VALUE_PREFIX): authoring.storable(typed)
        for name, typed in request.form.items()
        if name.startswith(_VALUE_PREFIX)
    }
    signs, selected = Signs.from_json(own.course.signs), Subject.from_id(form.selected)
    asked = Request(form.step, language(), signs, selected, form.window, form.action, values)
    text = own.draft if form.text is None else authoring.storable(form.text)
    reply = live_editing.answer(text, asked, access().user.id)
    if reply.fault:
        panel = render_template("editor/_undrawable.html", fault=reply.fault, line=template_checks.line_of(reply.fault))
    else:
        panel = render_template(f"editor/steps/{form.step}.html", panel=reply.panel, own=own)
    return {
        "text": reply.text,
        "selected": reply.selected.id if reply.selected else "",
        "said": worded(reply.said) if reply.said else "",
        "warnings": [worded(warning) for warning in reply.warnings],
        "refused": reply.refused and {"control": reply.refused.control, "message": worded(reply.refused.message)},
        "sheet": _sheet(reply.sheet),
        "panel": panel,
        "title": reply.title,
    }


def _sheet(sheet: Sheet) -> dict[str, Any]:
    svg = sheet.figure.svg if sheet.figure else ""
    targets = [_target(target) for target in sheet.targets]
    return {"svg": svg, "window": sheet.window, "step": sheet.grid_step, "targets": targets}


def _target(target: Target) -> dict[str, Any]:
    also = [_spot(*spot) for spot in target.also]
    return {"id": target.subject.id, "label": worded(target.label), **_spot(target.at, target.to), "also": also}


def _spot(at: complex, to: complex | None) -> dict[str, Any]:
    return {"at": _point(at)} if to is None else {"at": _point(at), "to": _point(to)}


def _point(point: complex) -> dict[str, float]:
    return {"x": point.real, "y": point.imag}
