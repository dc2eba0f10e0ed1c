"""A course's groups and their assistants, and the tab on which groups are given their own dates."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import STAFF, TEACHERS
from grader.classroom.assignments import assignments, group_dates
from grader.classroom.assignments.policy import class_policy, group_policy
from grader.classroom.attempts import regrouping
from grader.classroom.courses import calendar, courses, groups
from grader.storage.rows import now
from grader.web.courses.pages import students
from grader.web.groups import schemas
from grader.web.shell import forms, reopening
from grader.web.shell.context import access, db

routes = APIBlueprint("groups", __name__, enable_openapi=False)


@routes.get("/courses/<id:course_id>/groups")
def overview(course_id: str) -> str:
    return render_template(
        "groups/groups.html",
        me=access().course(course_id, STAFF),
        groups=groups.of_course(db(), course_id),
        sizes=groups.sizes(db(), course_id),
        assistants=[colleague for colleague in courses.staff(db(), course_id) if not colleague.teaches],
    )


@routes.post("/courses/<id:course_id>/groups")
def create(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: overview(course_id)):
        groups.create(db(), me.course, forms.read(schemas.NewGroup).name)
    return _to_overview(course_id, "group_made")


@routes.post("/groups/<id:group_id>/rename")
def rename(group_id: str) -> ResponseReturnValue:
    group, me = access().group(group_id, TEACHERS)
    with forms.on_refusal(lambda: overview(me.course_id)):
        groups.rename(db(), group, forms.read(schemas.NewGroup, names={"name": "new_name"}).name)
    return _to_overview(me.course_id, "saved")


@routes.post("/groups/<id:group_id>/delete")
def delete(group_id: str) -> ResponseReturnValue:
    group, me = access().group(group_id, TEACHERS)
    with reopening.asking_before_moves(me.course_id):
        regrouping.delete_group(db(), group, me.name)
    return _to_overview(me.course_id, "group_deleted")


@routes.post("/courses/<id:course_id>/group-moves")
def move(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: students(course_id)):
        form = forms.read(schemas.GroupMove)
        with reopening.asking_before_moves(course_id):
            moved = regrouping.move_by_id(db(), me.course, form.student_ids, form.group_id, me.name)
    shown = request.args.get("group")
    return redirect(url_for("pages.courses.students", course_id=course_id, group=shown, done="moved", count=moved), 303)


@routes.post("/courses/<id:course_id>/staff/<id:colleague_id>/groups")
def give_to_assistant(course_id: str, colleague_id: str) -> ResponseReturnValue:
    assistant = access().colleague(course_id, colleague_id)
    with forms.on_refusal(lambda: overview(course_id)):
        form = forms.read(schemas.AssistantGroups)
        groups.give_to_assistant(db(), assistant, form.group_ids, may_assist=form.may_assist)
    return _to_overview(course_id, "saved")


@routes.get("/assignments/<id:assignment_id>/group-dates")
def dates(assignment_id: str, edited_id: str | None = None) -> str:
    assignment, me = access().assignment(assignment_id, STAFF)
    edited_id = edited_id or request.args.get("edit")
    of_course = groups.of_course(db(), me.course_id)
    return render_template(
        "groups/dates.html",
        me=me,
        assignment=assignment,
        groups=of_course,
        sizes=groups.sizes(db(), me.course_id),
        names=group_dates.names_in(assignment.mode),
        class_policy=class_policy(assignment),
        policies={group.id: group_policy(assignment, group.id) for group in of_course},
        own_dates={group.id: group_dates.of_group(assignment, group.id) for group in of_course},
        edited=next((group for group in of_course if group.id == edited_id and me.teaches), None),
        to_local=calendar.to_local,
        moment=now(),
    )


@routes.post("/assignments/<id:assignment_id>/group-dates/<id:group_id>")
def set_dates(assignment_id: str, group_id: str) -> ResponseReturnValue:
    assignment, group, me = access().group_in_assignment(assignment_id, group_id)
    with forms.on_refusal(lambda: dates(assignment_id, group_id)):
        form = forms.read(schemas.NewGroupDates, course=me.course)
        with reopening.asking_first(assignment, ".dates"):
            assignments.set_group_dates(db(), assignment, group, group_dates.GroupDates(**dict(form)), me.name)
    return redirect(url_for(".dates", assignment_id=assignment_id, done="saved"), 303)


def _to_overview(course_id: str, done: str) -> ResponseReturnValue:
    return redirect(url_for(".overview", course_id=course_id, done=done), 303)
