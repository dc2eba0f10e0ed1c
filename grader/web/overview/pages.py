"""The staff's home in a course, and their table of its assignments."""

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE
from grader.classroom.courses.jobs import student_ids
from grader.classroom.courses.models import Member
from grader.classroom.overview import falling_behind, work
from grader.web.overview import attention
from grader.web.shell import group_filter
from grader.web.shell.context import access, db

routes = APIBlueprint("overview", __name__, enable_openapi=False)


def staff_home(me: Member) -> str:
    """Render the page that staff find at the course's own address."""
    return render_template(
        "overview/home.html",
        me=me,
        attention=attention.for_staff(me),
        has_students=db().scalar(student_ids(me.course_id).limit(1)) is not None,
        recent=falling_behind.RECENT,
        pass_mark=falling_behind.PASS_MARK,
    )


@routes.get("/courses/<id:course_id>/assignments")
def assignments(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, EVERYONE)
    if not me.is_staff:
        return redirect(url_for("pages.courses.course", course_id=course_id))
    class_work = work.class_work(db(), me.course, group_filter.chosen(me).group)
    return render_template("overview/assignments.html", me=me, summaries=class_work.summaries)
