"""A regrade: choosing what changes, reading the dry run, and applying it."""

from dataclasses import dataclass

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.assignments.policy import class_policy
from grader.classroom.printing import printouts
from grader.classroom.reviewing import regrades
from grader.classroom.reviewing.asked_questions import asked_questions
from grader.classroom.reviewing.models import RegradeLine
from grader.messages import Message
from grader.web.regrades import schemas
from grader.web.shell import forms
from grader.web.shell.context import access, db

routes = APIBlueprint("regrades", __name__, enable_openapi=False)


@dataclass
class _StudentCounts:
    """How many students a regrade has reached, and what it does to their marks."""

    done: int = 0
    rising: int = 0
    falling: int = 0
    unchanged: int = 0
    blocked: int = 0  # Something could not be done for them.


@routes.get("/assignments/<id:assignment_id>/regrade")
def choose(assignment_id: str) -> str:
    assignment, me = access().assignment(assignment_id, TEACHERS)
    return render_template(
        "regrades/regrade_form.html",
        me=me,
        assignment=assignment,
        tolerance=Message("marks.number", value=100.0 * class_policy(assignment).tolerance),
        asked=asked_questions(db(), assignment),
        newer=regrades.newer_templates(db(), assignment),
        earlier=regrades.of_assignment(db(), assignment),
    )


@routes.post("/assignments/<id:assignment_id>/regrade")
def preview(assignment_id: str) -> ResponseReturnValue:
    assignment, me = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: choose(assignment_id)):
        boxes = {problem.id: f"drop.{problem.id}" for problem in assignment.problems}
        form = forms.read(schemas.NewRegrade, names={"dropped": boxes})
        made = regrades.preview(db(), assignment, me, tolerance=form.tolerance, dropped=form.dropped, repair=form.mend)
    return redirect(url_for(".regrade", regrade_id=made.id), 303)


@routes.get("/regrades/<id:regrade_id>")
def regrade(regrade_id: str) -> str:
    found, me = access().regrade(regrade_id)
    lines = regrades.lines_of(db(), found)
    return render_template(
        "regrades/regrade.html",
        me=me,
        assignment=found.assignment,
        regrade=found,
        asked=asked_questions(db(), found.assignment) if found.dropped else [],
        total=len(lines),
        counts=_count(lines),
        notable_lines=[line for line in lines if line.shift or line.obstacles],
        printed=bool(printouts.printouts_of(db(), found.assignment)),
        read=Message.from_json,
    )


@routes.post("/regrades/<id:regrade_id>")
def apply(regrade_id: str) -> ResponseReturnValue:
    found, me = access().regrade(regrade_id)
    regrades.apply(db(), found, me, never_lower=forms.read(schemas.RegradeChoice).never_lower)
    return redirect(request.path, 303)


def _count(lines: list[RegradeLine]) -> _StudentCounts:
    counts = _StudentCounts(done=len([line for line in lines if line.done]))
    for line in lines:
        if line.obstacles:
            counts.blocked += 1
        if not line.done or line.overridden or not line.shift:  # A manual mark or an excuse hides any change.
            counts.unchanged += 1
        elif line.shift > 0:
            counts.rising += 1
        else:
            counts.falling += 1
    return counts
