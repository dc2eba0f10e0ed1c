"""What the answer form asks for as a student works: previews, drafts, submitting and verdicts.

These are most of an examination's requests, so they recognise the caller in the one query that reads the work.
"""

import hashlib
import json
import threading
from dataclasses import replace
from typing import Any, NamedTuple

from apiflask import APIBlueprint
from cachetools import TTLCache, cached
from flask import current_app, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import Access
from grader.classroom.attempts import drafts, submissions, variant_state
from grader.classroom.attempts.answer_revisions import AnswerForm
from grader.classroom.attempts.models import Status
from grader.classroom.attempts.variant_state import VariantState
from grader.exercises import Variant, preview
from grader.jobs.traffic import Traffic
from grader.messages import GraderError, Message
from grader.storage.rows import new_id
from grader.web.answering import answer_fields
from grader.web.answering import pages as answering_pages
from grader.web.answering.feedback import feedback_on
from grader.web.shell import limits, sessions
from grader.web.shell.changes import request_changes_course
from grader.web.shell.context import db, language
from grader.web.shell.errors import form_again, wants_json

routes = APIBlueprint("answer_form", __name__, url_prefix="/variants/<id:variant_id>", enable_openapi=False)
routes.before_request(sessions.check_form)
routes.record_once(lambda setup: setup.app.extensions.update({"grader.traffic": Traffic()}))
# The page waits this long before it asks for verdicts. A busy site grades in batches, and is spared early requests.
QUIET_WAIT_MS = 15
BUSY_WAIT_MS = 350
_CACHE_SECONDS = 60
_CACHE_BYTES = 30_000_000


class _Previewable(NamedTuple):
    owner_id: str
    content: str  # This is the variant as JSON text.


@routes.post("")
def submit(variant_id: str) -> ResponseReturnValue:
    state = _own_state(variant_id)
    edits = answer_fields.sent_edits()
    edits = replace(edits, answers={id: text for id, text in edits.answers.items() if text.strip()})
    # The same form sent twice with the same answers is a double click.
    key = hashlib.sha256(json.dumps([request.form["nonce"], edits.answers], sort_keys=True).encode()).hexdigest()
    try:
        if not (edits.answers or state.standing):
            raise GraderError(Message("web.nothing_typed"))
        limits.check_submission(state, edits, state.user_id)
        conflicts = submissions.submit_changes(db(), state, edits, key)
        if conflicts and not wants_json():  # The page's script learns of them with the verdicts.
            raise GraderError(_changed_elsewhere(state, conflicts))
    except GraderError as error:
        if wants_json():
            raise
        sessions.recognise()
        return form_again(answering_pages.variant(variant_id, error.message), error)
    traffic: Traffic = current_app.extensions["grader.traffic"]
    traffic.note_arrival()
    if wants_json():
        return {"status": Status.PENDING, "wait_ms": QUIET_WAIT_MS if traffic.is_quiet() else BUSY_WAIT_MS}
    return redirect(url_for("pages.answering.variant", variant_id=variant_id), 303)


@routes.get("/feedback")
def feedback(variant_id: str) -> dict[str, Any]:
    """Return the parts of the form that a submission changes."""
    state = _own_state(variant_id)
    if state.latest and state.latest.status is Status.PENDING:
        return {"status": Status.PENDING}
    shown = feedback_on(state, for_staff=state.is_staff)
    return {
        "status": shown.status,
        "nonce": new_id(),
        "fields": _fields(state.form, state),
        "summary": render_template("answering/_summary.html", feedback=shown),
        "questions": {
            id: render_template("answering/_verdict.html", result=result) for id, result in shown.questions.items()
        },
    }


@routes.post("/drafts")
def save_drafts(variant_id: str) -> ResponseReturnValue:
    state = _own_state(variant_id)
    edits = answer_fields.sent_edits()
    saved = drafts.save(db(), state, edits)
    return {"fields": _fields(saved.form, state)} if edits.origins else ("", 204)


@routes.post("/previews")
def previews(variant_id: str) -> dict[str, str]:
    """Return how each typed answer is read."""
    g.user_id, content = _previewable(variant_id)
    limits.spend(limits.PREVIEWS, g.user_id)
    exercise = Variant.from_json(json.loads(content))
    answers = answer_fields.typed_answers()
    lang = language()
    submissions.check_answers([question.id for question in exercise.questions], answers)
    return {
        id: render_template("answering/_preview.html", typed=text, preview=preview(exercise, id, text, lang, answers))
        for id, text in answers.items()
    }


@cached(
    TTLCache(_CACHE_BYTES, _CACHE_SECONDS, getsizeof=lambda kept: len(kept.content)),
    key=lambda variant_id: (variant_id, sessions.sent_secret()),
    lock=threading.Lock(),
)
def _previewable(variant_id: str) -> _Previewable:
    """Return the caller's own variant. A preview reveals and stores nothing, so this may be a minute out of date."""
    state = _own_state(variant_id)
    return _Previewable(state.user_id, variant_state.content_text(db(), state))


def _own_state(variant_id: str) -> VariantState:
    try:
        state = Access.own_variant_state(db(), sessions.sent_secret(), variant_id, changes=request_changes_course())
    except GraderError:
        sessions.recognise()  # The refusal's page and its line in the log say who is signed in.
        raise
    g.user_id = state.user_id
    return state


def _fields(form: AnswerForm, state: VariantState) -> dict[str, dict[str, str]]:
    return {id: field._asdict() for id, field in answer_fields.stored_fields(form, state.question_ids).items()}


def _changed_elsewhere(state: VariantState, question_ids: list[str]) -> Message:
    numbers = [state.question_ids.index(id) + 1 for id in question_ids]
    return Message("web.submit_again_to_replace", numbers=numbers, count=len(numbers))
