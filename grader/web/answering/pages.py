"""A variant's page: one's own, to answer, or a student's, to read."""

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.assignments import variants
from grader.classroom.assignments.models import Assignment
from grader.classroom.attempts import question_hints, solutions, variant_state
from grader.classroom.courses.models import Member
from grader.classroom.practice import serving
from grader.classroom.reviewing import reports
from grader.exercises import precision_note
from grader.messages import Message
from grader.storage.rows import new_id, now
from grader.web.answering import review_page, schemas
from grader.web.answering.answer_fields import shown_fields
from grader.web.answering.feedback import feedback_on
from grader.web.shell import forms
from grader.web.shell.context import access, db, language

routes = APIBlueprint("answering", __name__, enable_openapi=False)


@routes.get("/problems/<id:problem_id>")
def open_problem(problem_id: str) -> ResponseReturnValue:
    problem, me = access().problem(problem_id)
    return redirect(url_for(".variant", variant_id=variants.current(db(), problem, me).id))


@routes.get("/variants/<id:variant_id>")
def variant(variant_id: str, error: Message | None = None) -> str:
    found, me = access().variant(variant_id)
    if found.member_id != me.id:
        return review_page.render(found, me)
    variants.note_seen(db(), found)
    state = variant_state.of_variant(db(), found)
    moment = now()
    policy = state.policy(moment)
    asked = serving.request_for(db(), found) if found.problem.assignment.is_own_practice else None
    return render_template(
        "practice/problem.html" if asked else "answering/answer.html",
        asked=asked,
        fields=shown_fields(state.form, state.question_ids),
        precision=precision_note(found.exercise, policy.rules_at(moment)),
        hints=solutions.hints_of(found, language()),
        addresses=[] if asked else addresses(found.problem.assignment, me),
        moment=moment,
        nonce=new_id(),
        error=error,
        variant=found,
        feedback=feedback_on(state, for_staff=me.is_staff),
        solution=solutions.solution_for(db(), found, me, language()),
        taken_hints=question_hints.taken_html(found, me, language()),
        policy=policy,
        replied=reports.replied(db(), found),
    )


@routes.post("/variants/<id:variant_id>/hints")
def uncover_hint(variant_id: str) -> ResponseReturnValue:
    solutions.uncover(db(), access().own_variant(variant_id), forms.read(schemas.HintsForm).count)
    return redirect(url_for(".variant", variant_id=variant_id, _anchor="hint"), 303)


@routes.post("/variants/<id:variant_id>/practice")
def practise(variant_id: str) -> ResponseReturnValue:
    generated = variants.new_for_practice(db(), access().own_variant(variant_id))
    return redirect(url_for(".variant", variant_id=generated.id), 303)


def addresses(assignment: Assignment, me: Member) -> list[str]:
    """Return the address of each problem. Going straight to a variant that is already given saves a redirect."""
    return [
        url_for("pages.answering.variant", variant_id=variant_id)
        if variant_id
        else url_for("pages.answering.open_problem", problem_id=problem_id)
        for problem_id, variant_id in variants.given_ids(db(), assignment, me).items()
    ]
