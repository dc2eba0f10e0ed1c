"""The end of the year: archiving a course, downloading its export, and deleting it."""

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.courses import archiving
from grader.classroom.year_end import deletion, open_work
from grader.web.shell import downloads, forms
from grader.web.shell.context import access, db, language
from grader.web.year_end import schemas

routes = APIBlueprint("year_end", __name__, url_prefix="/courses/<id:course_id>", enable_openapi=False)


@routes.get("/year-end")
def steps(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    still_open = open_work.of_course(db(), me.course)
    unfinished = [work.title for work in still_open]
    return render_template("year_end/steps.html", me=me, unfinished=unfinished, obstacle=open_work.obstacle(still_open))


@routes.post("/archive")
def archive(course_id: str) -> ResponseReturnValue:
    open_work.archive_unless_sat(db(), access().course(course_id, TEACHERS).course)
    return redirect(url_for(".steps", course_id=course_id), 303)


@routes.post("/bring-back")
def bring_back(course_id: str) -> ResponseReturnValue:
    archiving.bring_back(db(), access().course(course_id, TEACHERS).course)
    return redirect(url_for("pages.courses.course", course_id=course_id, done="course_back"), 303)


@routes.post("/export")
def export(course_id: str) -> Response:
    return downloads.course_zip(access().course(course_id, TEACHERS).course, language())


@routes.post("/delete")
def delete(course_id: str) -> ResponseReturnValue:
    course = access().course(course_id, TEACHERS).course
    with forms.on_refusal(lambda: steps(course_id)):
        deletion.delete_course(db(), course, forms.read(schemas.CourseDeletion).title)
    # A session that an LMS began went with its course.
    page = "pages.signing.sign_in_form" if access().only_course_id else "pages.courses.home"
    return redirect(url_for(page, done="course_deleted"), 303)
