"""The ways in which a course is joined to an LMS."""

from apiflask import APIBlueprint
from flask import render_template

from grader.classroom.access import TEACHERS
from grader.web.context import access

routes = APIBlueprint("lms", __name__, enable_openapi=False)


@routes.get("/courses/<id:course_id>/lms")
def overview(course_id: str) -> str:
    return render_template("lms.html", me=access().course(course_id, TEACHERS))
