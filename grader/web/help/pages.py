"""Help, which is the manual: a first page for teachers, one for students, and the pages to which those lead."""

from apiflask import APIBlueprint
from flask import Response, render_template, send_file

from grader.classroom.errors import NotFound
from grader.web.help import manual
from grader.web.shell.context import access, caller, language

routes = APIBlueprint("help", __name__, url_prefix="/help", enable_openapi=False)
_PICTURE_SECONDS = 3600


@routes.get("")
def for_reader() -> str:
    """Show the page that fits the caller. Inside a course, the top bar links to the one for their role there."""
    is_staff = caller() and (access().may_create_courses or any(me.is_staff for me in access().memberships()))
    return page("teachers" if is_staff else "students")


@routes.get("/<reader>")
def page(reader: str) -> str:
    if reader not in manual.READERS:
        raise NotFound
    return _render(manual.path_for(reader, language()), reader)


@routes.get("/manual/<path:path>")
def manual_file(path: str) -> str | Response:
    if path not in manual.files():
        raise NotFound
    return _render(path) if path.endswith(".md") else send_file(manual.files()[path], max_age=_PICTURE_SECONDS)


def _render(path: str, reader: str | None = None) -> str:
    return render_template("help/help.html", reader=reader, readers=manual.READERS, page=manual.page(path))
