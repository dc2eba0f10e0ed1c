"""A variant: answering one's own, with previews and drafts, and reading a student's."""

import hashlib
import json
from typing import Any

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import solutions, submissions, variants
from grader.classroom.policy import variant_policy
from grader.classroom.tables import Status, Variant, new_id, now
from grader.exercises import preview
from grader.messages import GraderError, Message
from grader.web import limits
from grader.web.context import access, db, language
from grader.web.errors import form_again, wants_json
from grader.web.pages.feedback import feedback_on, marked

routes = APIBlueprint("answering", __name__, enable_openapi=False)
_FIELD = "answer."
_HISTORY_SHOWN = 100


@routes.get("/problems/<id:problem_id>")
def open_problem(problem_id: str) -> ResponseReturnValue:
    problem, me = access().problem(problem_id)
    return redirect(url_for(".variant", variant_id=variants.current(db(), problem, me).id))


@routes.get("/variants/<id:variant_id>")
def variant(variant_id: str, error: Message | None = None) -> str:
    found, me = access().variant(variant_id)
    page = {
        "variant": found,
        "feedback": feedback_on(db(), found, me),
        "solution": solutions.solution_for(db(), found, me, language()),
        "policy": variant_policy(found, now()),
    }
    if found.member_id != me.id:
        history = [(one, marked(one)) for one in submissions.history(db(), found, _HISTORY_SHOWN)]
        return render_template("review.html", history=history, **page)
    return render_template(
        "answer.html",
        answers=found.drafts | _typed_answers(),
        hints=solutions.hints_of(found, language()),
        addresses=_addresses(found),
        moment=now(),
        nonce=new_id(),
        error=error,
        **page,
    )


@routes.post("/variants/<id:variant_id>")
def submit(variant_id: str) -> ResponseReturnValue:
    found = access().own_variant(variant_id)
    answers = {id: text for id, text in _typed_answers().items() if text.strip()}
    # The same form sent twice with the same answers is a double click.
    key = hashlib.sha256(json.dumps([request.form["nonce"], answers], sort_keys=True).encode()).hexdigest()
    try:
        if not answers:
            raise GraderError(Message("web.nothing_typed"))
        limits.check_submission(found, answers, language())
        sent = submissions.submit(db(), found, answers, language(), access().user, key)
    except GraderError as error:
        if wants_json():
            raise
        return form_again(variant(variant_id, error.message), error)
    if wants_json():
        return {"status": sent.status} if sent.status is Status.PENDING else _fragments(found)
    return redirect(url_for(".variant", variant_id=variant_id), 303)


@routes.get("/variants/<id:variant_id>/feedback")
def feedback(variant_id: str) -> dict[str, Any]:
    return _fragments(access().own_variant(variant_id))


@routes.post("/variants/<id:variant_id>/drafts")
def save_drafts(variant_id: str) -> ResponseReturnValue:
    submissions.save_drafts(db(), access().own_variant(variant_id), _typed_answers(), language())
    return "", 204


@routes.post("/variants/<id:variant_id>/hints")
def uncover_hint(variant_id: str) -> ResponseReturnValue:
    solutions.uncover(db(), access().own_variant(variant_id), request.form.get("count", 1, int))
    return redirect(url_for(".variant", variant_id=variant_id, _anchor="hint"), 303)


@routes.post("/variants/<id:variant_id>/practice")
def practise(variant_id: str) -> ResponseReturnValue:
    drawn = variants.draw_again(db(), access().own_variant(variant_id))
    return redirect(url_for(".variant", variant_id=drawn.id), 303)


@routes.post("/variants/<id:variant_id>/previews")
def previews(variant_id: str) -> dict[str, str]:
    found, answers = access().own_variant(variant_id), _typed_answers()
    submissions.check_answers(found, answers)
    return {
        id: render_template("_preview.html", typed=text, preview=preview(found.exercise, id, text, language(), answers))
        for id, text in answers.items()
    }


def _addresses(own: Variant) -> list[str]:
    """Of the assignment's problems. Going straight to a variant already given saves a redirect."""
    return [
        url_for(".variant", variant_id=variant_id) if variant_id else url_for(".open_problem", problem_id=problem_id)
        for problem_id, variant_id in variants.drawn_ids(db(), own.problem.assignment, own.member).items()
    ]


def _typed_answers() -> dict[str, str]:
    return {name.removeprefix(_FIELD): text for name, text in request.form.items() if name.startswith(_FIELD)}


def _fragments(own: Variant) -> dict[str, Any]:
    """The parts of the answer form that a submission changes."""
    shown = feedback_on(db(), own, own.member)
    if shown.status == "pending":
        return {"status": shown.status}
    return {
        "status": shown.status,
        "nonce": new_id(),
        "summary": render_template("_summary.html", feedback=shown),
        "questions": {id: render_template("_verdict.html", result=result) for id, result in shown.questions.items()},
    }
