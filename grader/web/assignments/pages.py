"""An assignment's page, for its students and for the staff, and the actions that it offers."""

from typing import Any

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE, STAFF, TEACHERS
from grader.classroom.assignments import assignments, copying, student_view, variant_pool
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import group_policy, policy_for
from grader.classroom.attempts import sittings
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.classroom.errors import Forbidden, NotFound
from grader.classroom.grades import history, progress, publishing
from grader.classroom.grades.participation import participation
from grader.classroom.overview import course_list
from grader.classroom.printing import stale_printouts
from grader.classroom.reviewing import staff_notes
from grader.storage.rows import now
from grader.web.answering.pages import addresses
from grader.web.assignments import display, schemas
from grader.web.courses.schemas import NewCourseCopy
from grader.web.shell import forms, group_filter
from grader.web.shell.context import access, db, language
from grader.web.shell.wording import local_time, say

routes = APIBlueprint("assignments", __name__, enable_openapi=False)
# The macros of `_work.html` call these from several features' pages.
for rule in (
    display.listed_dates,
    display.solutions_date,
    display.next_date_text,
    display.progress_badge,
    display.paragraphs,
):
    routes.add_app_template_global(rule)


@routes.get("/assignments/<id:assignment_id>")
def assignment(assignment_id: str) -> str:
    found, me = access().assignment(assignment_id, EVERYONE)
    if me.is_staff and not me.views_as_student(found.id):
        return _overview(found, me)
    return render_template(
        "assignments/assignment.html",
        me=me,
        assignment=found,
        progress=progress.progress_of(db(), found, me, me),
        moment=now(),
        shares=display.problem_shares(found),
        staff_notes=staff_notes.for_student(db(), found, me),
        history=[] if me.is_staff else history.for_reader(db(), found, me, me),
    )


@routes.get("/assignments/<id:assignment_id>/clock")
def clock(assignment_id: str) -> dict[str, Any]:
    """Tell an open page how long the caller has left, since the teacher may have changed it."""
    found, me = access().assignment(assignment_id, EVERYONE)
    policy = policy_for(found, me)
    moment = now()
    reply = {"phase": policy.phase(moment), "overview": url_for(".assignment", assignment_id=assignment_id)}
    if policy.ends_at is None:
        return reply
    ends = say("assignments.ends", time=local_time(policy.ends_at, me.course, "HH:mm:ss"))
    return reply | {"seconds": round((policy.ends_at - moment).total_seconds(), 1), "ends": ends}


@routes.post("/assignments/<id:assignment_id>/start")
def start(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, EVERYONE)
    with forms.on_refusal(lambda: assignment(assignment_id), unless=(NotFound, Forbidden)):
        sittings.start(db(), found, me, forms.read(schemas.Start).access_code)
    return redirect(addresses(found, me)[0], 303)


@routes.post("/assignments/<id:assignment_id>/publish")
def publish(assignment_id: str) -> ResponseReturnValue:
    found, _ = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: assignment(assignment_id)):
        publishing.publish(db(), found)
    return _to_assignment(assignment_id, "published")


@routes.post("/assignments/<id:assignment_id>/unpublish")
def unpublish(assignment_id: str) -> ResponseReturnValue:
    found, _ = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: assignment(assignment_id)):
        publishing.unpublish(db(), found)
    return _to_assignment(assignment_id, "drafted")


@routes.post("/assignments/<id:assignment_id>/duplicate")
def duplicate(assignment_id: str) -> ResponseReturnValue:
    found, _ = access().assignment(assignment_id, TEACHERS)
    copy = copying.duplicate(db(), found, language())
    return redirect(url_for(".edit", assignment_id=copy.id, done="duplicated"), 303)


@routes.post("/assignments/<id:assignment_id>/student-view")
def enter_student_view(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, STAFF)
    with forms.on_refusal(lambda: assignment(assignment_id)):
        student_view.enter(db(), found, me)
    return _to_assignment(assignment_id)


@routes.post("/assignments/<id:assignment_id>/student-view/leave")
def leave_student_view(assignment_id: str) -> ResponseReturnValue:
    _, me = access().assignment(assignment_id, STAFF)
    student_view.leave(db(), me)
    return _to_assignment(assignment_id)


@routes.post("/assignments/<id:assignment_id>/delete")
def delete(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: assignment(assignment_id)):
        forms.read(schemas.DeletionForm)
    assignments.delete_assignment(db(), found)
    return redirect(url_for("pages.overview.assignments", course_id=me.course_id), 303)


@routes.get("/courses/<id:course_id>/copy")
def copy_form(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    access().course_creator()
    [listed] = course_list.listed(db(), [me])
    title = course_list.title_for_next_year(listed, {mine.course.title for mine in access().memberships()})
    return render_template(
        "assignments/copy_course.html", me=me, proposed_title=title, days=copying.SAME_WEEKDAY_NEXT_YEAR
    )


@routes.post("/courses/<id:course_id>/copy")
def copy_course(course_id: str) -> ResponseReturnValue:
    course = access().course(course_id, TEACHERS).course
    teacher = access().course_creator()
    with forms.on_refusal(lambda: copy_form(course_id)):
        form = forms.read(NewCourseCopy)
        copy = copying.copy_course(db(), course, teacher, form.title, form.days)
    return redirect(url_for("pages.courses.course", course_id=copy.id, done="course_copied"), 303)


def _overview(found: Assignment, me: Member) -> str:
    choice = group_filter.chosen(me)
    group_id = choice.group.id if choice.group else None
    students = [student for student in courses.students(db(), me.course_id) if choice.admits(student)]
    return render_template(
        "assignments/overview.html",
        me=me,
        assignment=found,
        policy=group_policy(found, group_id),
        group_id=group_id,
        moment=now(),
        figures=participation(db(), found, students),
        shares=display.problem_shares(found),
        minutes={one.id: variant_pool.minutes_for(one) for one in found.problems},
        at_work=len(assignments.students_at_work(db(), found)),
        stale=stale_printouts.of_assignment(db(), found) if me.teaches else {},
    )


def _to_assignment(assignment_id: str, done: str | None = None) -> ResponseReturnValue:
    return redirect(url_for(".assignment", assignment_id=assignment_id, done=done), 303)
