"""A student hands in an examination before its end."""

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts import drafts, handing_in, submissions, variant_state
from grader.messages import GraderError
from grader.storage.rows import now
from grader.web.answering import answer_fields
from grader.web.answering import pages as answering_pages
from grader.web.shell.context import access, db
from grader.web.shell.errors import form_again

routes = APIBlueprint("handing_in", __name__, enable_openapi=False)
routes.add_app_template_global(handing_in.is_possible, "may_hand_in")


@routes.post("/variants/<id:variant_id>/hand-in")
def save_first(variant_id: str) -> ResponseReturnValue:
    """Save what is typed in the answer form, where no script has done so, on the way to the confirmation."""
    variant = access().own_variant(variant_id)
    try:
        saved = drafts.save(db(), variant_state.of_variant(db(), variant), answer_fields.sent_edits())
        submissions.refuse_conflicts(saved.conflicts)
    except GraderError as error:
        return form_again(answering_pages.variant(variant_id, error.message), error)
    return redirect(url_for(".confirm", assignment_id=variant.problem.assignment_id), 303)


@routes.get("/assignments/<id:assignment_id>/hand-in")
def confirm(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, EVERYONE)
    policy = policy_for(found, me)
    if not handing_in.is_possible(policy):
        return redirect(url_for("pages.assignments.assignment", assignment_id=assignment_id))
    problems = handing_in.problems_to_hand_in(db(), found, me)
    return render_template(
        "exam_day/hand_in.html",
        me=me,
        assignment=found,
        policy=policy,
        moment=now(),
        problems=problems,
        unanswered=sum(len(problem.unanswered) for problem in problems),
    )


@routes.post("/assignments/<id:assignment_id>/hand-in")
def hand_in(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, EVERYONE)
    handing_in.hand_in(db(), found, me)
    return redirect(url_for("pages.assignments.assignment", assignment_id=assignment_id), 303)
