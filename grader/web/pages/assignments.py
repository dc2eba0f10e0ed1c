"""Setting an assignment, its problems as a student sees them, and its marks as a teacher does."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import assignments, grades, variants
from grader.classroom.access import EVERYONE, TEACHERS
from grader.classroom.policy import Policy, policy_for
from grader.classroom.tables import Member
from grader.messages import GraderError, Message
from grader.web.context import access, db

routes = APIBlueprint("assignments", __name__, enable_openapi=False)


@routes.get("/courses/<id:course_id>/assignments/new")
def new_assignment(course_id: str) -> str:
    return _form(access().course(course_id, TEACHERS))


@routes.post("/courses/<id:course_id>/assignments/new")
def create_assignment(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    try:
        templates = assignments.library_templates(request.form.getlist("problems"))
        policy = Policy(max_attempts=_attempts(request.form.get("max_attempts", "")))
        made = assignments.create_assignment(db(), me.course, request.form["title"], templates, policy)
    except GraderError as error:
        return _form(me, error.message), 422
    return redirect(url_for(".assignment", assignment_id=made.id), 303)


@routes.get("/assignments/<id:assignment_id>")
def assignment(assignment_id: str) -> str:
    found, me = access().assignment(assignment_id, EVERYONE)
    return render_template(
        "assignment.html",
        me=me,
        assignment=found,
        policy=policy_for(found, me),
        mine=variants.drawn(db(), found, me),
        grade=grades.grades_of(db(), me).get(found.id),
        sheet=grades.mark_sheet(db(), found) if me.is_staff else None,
    )


def _form(me: Member, error: Message | None = None) -> str:
    return render_template("new_assignment.html", me=me, topics=assignments.library_by_topic(), error=error)


def _attempts(text: str) -> int | None:
    try:
        return int(text) if text.strip() else None
    except ValueError:
        raise GraderError(Message("classroom.attempt_count", limit=assignments.MAX_ATTEMPTS)) from None
