"""Importing a class list: choose a file, look at what it would do, confirm."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import roster
from grader.classroom.access import TEACHERS
from grader.messages import GraderError
from grader.web.context import access, db

routes = APIBlueprint("roster", __name__, url_prefix="/courses/<id:course_id>/roster", enable_openapi=False)


@routes.get("")
def choose_file(course_id: str) -> str:
    return render_template("roster.html", me=access().course(course_id, TEACHERS), error=None)


@routes.post("")
def preview(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    try:
        entries = roster.preview(db(), me.course, roster.read_roster(request.files["file"].read()))
    except GraderError as error:
        return render_template("roster.html", me=me, error=error.message), 422
    # The page carries the list to the next step, so nothing is stored for an import that is abandoned.
    listed = roster.write_roster(entry.person for entry in entries)
    return render_template("roster_preview.html", me=me, entries=entries, listed=listed, added=roster.added(entries))


@routes.post("/confirm")
def confirm(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    try:
        entries = roster.import_roster(db(), me.course, roster.read_roster(request.form["people"].encode()))
    except GraderError as error:
        return render_template("roster.html", me=me, error=error.message), 422
    return redirect(url_for("pages.courses.students", course_id=course_id, added=roster.added(entries)), 303)
