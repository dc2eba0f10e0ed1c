"""The class list's likely duplicates, and the preview of a merge."""

from functools import partial

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.courses import courses, duplicates, groups
from grader.classroom.courses.models import Member
from grader.merging import merge, plan
from grader.web.shell import forms
from grader.web.shell.context import access, db

routes = APIBlueprint("merging", __name__, url_prefix="/courses/<id:course_id>", enable_openapi=False)


@routes.app_template_global()
def likely_duplicates(course_id: str) -> list[duplicates.LikelyPair]:
    return duplicates.among(db(), courses.students(db(), course_id))


@routes.app_template_global()
def set_aside_work(student: Member) -> list[StudentVariant]:
    return merge.set_aside_work(db(), student)


@routes.get("/students/<id:student_id>/merge")
def choose_other(course_id: str, student_id: str) -> str:
    student = access().student_to_manage(course_id, student_id)
    others = [other for other in courses.students(db(), course_id) if other is not student]
    return render_template("merging/choose.html", student=student, others=others)


@routes.route("/students/<id:student_id>/merge/<id:other_id>", methods=["GET", "POST"])
def preview(course_id: str, student_id: str, other_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    one, other = (access().student_to_manage(course_id, id) for id in (student_id, other_id))
    page = partial(_preview_page, me, one, other)
    if request.method != "POST":
        return page()
    sent = request.form.items()
    counts = {name.removeprefix("counts."): value for name, value in sent if name.startswith("counts.")}
    with forms.on_refusal(page):
        merge.merge(db(), one, other, me, request.form.get("keep"), counts)
    return redirect(url_for("pages.courses.students", course_id=course_id, done="merged"), 303)


@routes.post("/students/<id:student_id>/distinct-from/<id:other_id>")
def mark_distinct(course_id: str, student_id: str, other_id: str) -> ResponseReturnValue:
    one, other = (access().student_to_manage(course_id, id) for id in (student_id, other_id))
    duplicates.mark_distinct(db(), one, other)
    return redirect(url_for("pages.courses.students", course_id=course_id, done="distinct"), 303)


def _preview_page(me: Member, one: Member, other: Member) -> str:
    group_names = {group.id: group.name for group in groups.of_course(db(), me.course_id)}
    planned = plan.plan(db(), one, other, request.args.get("keep"))
    return render_template("merging/preview.html", me=me, plan=planned, group_names=group_names)
