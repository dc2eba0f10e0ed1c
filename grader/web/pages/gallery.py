"""The gallery of problems. It shows keys, so it is for staff alone."""

from apiflask import APIBlueprint
from flask import Response, render_template, request
from flask.typing import ResponseReturnValue

from grader.classroom import gallery
from grader.classroom.access import STAFF
from grader.classroom.tables import Course
from grader.web.context import access, db, language

routes = APIBlueprint("gallery", __name__, enable_openapi=False)
_PICTURE_SECONDS = 30 * 24 * 3600


@routes.app_template_global()
def gallery_topics(course: Course) -> dict[str, list[gallery.Entry]]:
    topics: dict[str, list[gallery.Entry]] = {}
    for entry in gallery.entries(db(), course):
        topics.setdefault(entry.template.topic, []).append(entry)
    return topics


@routes.get("/courses/<id:course_id>/problems")
def problems(course_id: str) -> str:
    return render_template("gallery.html", me=access().course(course_id, STAFF))


@routes.get("/courses/<id:course_id>/problems/<name>/picture.svg")
def picture(course_id: str, name: str) -> Response:
    template = gallery.find(db(), access().course(course_id, STAFF).course, name)
    response = Response(gallery.picture(template, language()), mimetype="image/svg+xml")
    if request.args.get("version") == template.version:
        response.headers["Cache-Control"] = f"private, max-age={_PICTURE_SECONDS}, immutable"
    return response


@routes.get("/courses/<id:course_id>/problems/<name>")
def problem(course_id: str, name: str) -> ResponseReturnValue:
    return picture(course_id, name)
