"""Taking a hint from a variant's page."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.attempts import question_hints, variant_state
from grader.web.answering.feedback import feedback_on
from grader.web.shell.context import access, db, language
from grader.web.shell.errors import wants_json

routes = APIBlueprint("hints", __name__, enable_openapi=False)


@routes.post("/variants/<id:variant_id>/question-hints")
def take(variant_id: str) -> ResponseReturnValue:
    """Take a hint. The button's own address names the question, and the cost that stood beside the button."""
    variant = access().own_variant(variant_id)
    question_id = request.args.get("question", "")
    html = question_hints.take(db(), variant, question_id, language(), request.args.get("cost", 0.0, type=float))
    if not wants_json():
        anchor = f"hint-{variant.question_ids.index(question_id) + 1}"
        return redirect(url_for("pages.answering.variant", variant_id=variant_id, _anchor=anchor), 303)
    feedback = feedback_on(variant_state.of_variant(db(), variant), for_staff=variant.member.is_staff)
    return {"hint": html, "offer": render_template("hints/_offer.html", result=feedback.questions[question_id])}
