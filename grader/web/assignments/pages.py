"""Setting, changing and deleting an assignment, and the page that lists its problems."""

from dataclasses import replace
from typing import Any

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE, TEACHERS
from grader.classroom.assignments import assignments, copying, variant_pool
from grader.classroom.assignments.models import Mode
from grader.classroom.assignments.policy import Policy, class_policy, policy_for
from grader.classroom.attempts import sittings
from grader.classroom.authoring.templates import templates_for
from grader.classroom.courses.models import Member
from grader.classroom.errors import NotFound
from grader.classroom.grades import history, progress
from grader.classroom.overview import course_list
from grader.classroom.printing import printouts, stale_printouts
from grader.classroom.reviewing import staff_notes
from grader.messages import Message
from grader.storage.rows import now
from grader.web.answering.pages import addresses
from grader.web.assignments import display, schemas, settings_form
from grader.web.courses.schemas import NewCourseCopy
from grader.web.shell import forms
from grader.web.shell.context import access, db, language
from grader.web.shell.wording import local_time, say

routes = APIBlueprint("assignments", __name__, enable_openapi=False)
# The macros of `_work.html` call these from several features' pages.
for rule in (display.listed_dates, display.solutions_date, display.next_date_text, display.progress_badge):
    routes.add_app_template_global(rule)


@routes.get("/courses/<id:course_id>/assignments/new")
def new_assignment(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    policy = _suggested(me)
    number = 1 + len([one for one in assignments.of_course(db(), course_id) if one.mode is policy.mode])
    title = f"{Message(f'assignments.mode_{policy.mode}').text(language())} {number}"
    return render_template(
        "assignments/new_assignment.html", me=me, mode=policy.mode, title=title, settings=settings_form.layout(policy)
    )


@routes.post("/courses/<id:course_id>/assignments/new")
def create_assignment(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    suggested = _suggested(me)
    with forms.on_refusal(lambda: new_assignment(course_id)):
        form = forms.read(schemas.NewAssignment, course=me.course, leave_out=settings_form.untouched(suggested))
        templates = templates_for(db(), me.course, form.problems)
        policy = replace(suggested, **settings_form.changes(form))
        made = assignments.create_assignment(db(), me.course, form.title, templates, policy)
    return _to_assignment(made.id)


@routes.get("/assignments/<id:assignment_id>")
def assignment(assignment_id: str) -> str:
    found, me = access().assignment(assignment_id, EVERYONE)
    return render_template(
        "assignments/assignment.html",
        me=me,
        assignment=found,
        progress=progress.progress_of(db(), found, me, me),
        moment=now(),
        shares=display.problem_shares(found),
        minutes={one.id: variant_pool.minutes_for(one) for one in found.problems} if me.is_staff else {},
        staff_notes=staff_notes.for_student(db(), found, me),
        history=[] if me.is_staff else history.for_reader(db(), found, me, me),
        stale=stale_printouts.of_assignment(db(), found) if me.teaches else {},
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
    sittings.start(db(), found, me)
    return redirect(addresses(found, me)[0], 303)


@routes.get("/assignments/<id:assignment_id>/edit")
def edit(assignment_id: str) -> str:
    found, me = access().assignment(assignment_id, TEACHERS)
    return render_template(
        "assignments/edit_assignment.html",
        me=me,
        assignment=found,
        mode=found.mode,
        settings=settings_form.layout(class_policy(found)),
        weights=[settings_form.number_text(problem.weight) for problem in found.problems],
        at_work=len(assignments.students_at_work(db(), found)),
        ran_out=sittings.count_run_out(db(), found),
        saw_solutions=len([sitting for sitting in sittings.of_class(db(), found) if sitting.saw_solutions]),
    )


@routes.post("/assignments/<id:assignment_id>/edit")
def change(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: edit(assignment_id)):
        form = forms.read(
            schemas.AssignmentChanges,
            course=me.course,
            names={"problem_weights": [f"weight.{problem.id}" for problem in found.problems]},
            leave_out=settings_form.untouched(class_policy(found)),
        )
        assignments.change_assignment(
            db(), found, settings_form.changes(form), title=form.title, weights=form.problem_weights, author=me.name
        )
    return _to_assignment(assignment_id)


@routes.get("/assignments/<id:assignment_id>/problems")
def choose_problems(assignment_id: str) -> str:
    found, me = access().assignment(assignment_id, TEACHERS)
    chosen = [problem.template_id for problem in found.problems]
    printed = bool(printouts.printouts_of(db(), found))
    return render_template(
        "assignments/assignment_problems.html", me=me, assignment=found, chosen=chosen, printed=printed
    )


@routes.post("/assignments/<id:assignment_id>/problems")
def change_problems(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: choose_problems(assignment_id)):
        templates = templates_for(db(), me.course, forms.read(schemas.ProblemsForm).problems)
        assignments.change_assignment(db(), found, {}, templates=templates, author=me.name)
    return _to_assignment(assignment_id)


@routes.post("/assignments/<id:assignment_id>/delete")
def delete(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: edit(assignment_id)):
        forms.read(schemas.DeletionForm)
    assignments.delete_assignment(db(), found)
    return redirect(url_for("pages.courses.course", course_id=me.course_id), 303)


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


def _suggested(me: Member) -> Policy:
    try:
        return settings_form.suggested(Mode(request.args.get("mode", Mode.HOMEWORK)), me.course.time_zone)
    except ValueError:
        raise NotFound from None


def _to_assignment(assignment_id: str) -> ResponseReturnValue:
    return redirect(url_for(".assignment", assignment_id=assignment_id), 303)
