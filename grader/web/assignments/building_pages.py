"""The page that builds an assignment, whether it is new or is being changed. It adds to `pages.routes`."""

from dataclasses import replace

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.assignments import assignments, problem_list
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.assignments.policy import Policy, class_policy
from grader.classroom.attempts import sittings
from grader.classroom.authoring import gallery
from grader.classroom.authoring.templates import templates_for
from grader.classroom.courses.models import Member
from grader.classroom.errors import NotFound
from grader.classroom.grades import publishing
from grader.classroom.printing import printouts
from grader.storage.database import lock, writing
from grader.web.assignments import builder, schemas, settings_form
from grader.web.assignments.pages import routes
from grader.web.shell import forms, reopening
from grader.web.shell.context import access, db
from grader.web.shell.wording import say

__all__ = ["routes"]


@routes.get("/courses/<id:course_id>/assignments/new")
def new_assignment(course_id: str) -> str:
    """Show the form: empty, or as it was sent when it is refused or its mode is changed."""
    me = access().course(course_id, TEACHERS)
    policy = _suggested(me, request.args.get("mode", Mode.HOMEWORK))
    shown_before = _suggested(me, request.form.get("from_mode", policy.mode))
    typed = builder.typed_settings(shown_before)
    title = request.form.get("title")
    if title is None or title == _suggested_title(me, shown_before.mode):
        title = _suggested_title(me, policy.mode)
    return render_template(
        "assignments/new_assignment.html",
        me=me,
        mode=policy.mode,
        title=title,
        instructions=request.form.get("instructions", ""),
        typed=typed,
        settings=settings_form.layout(policy, typed),
        chosen=builder.chosen_problems(me.course, [], (request.form or request.args).getlist("problems")),
    )


@routes.post("/courses/<id:course_id>/assignments/new")
def create_assignment(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    if "from_mode" in request.form:
        return new_assignment(course_id)
    suggested = _suggested(me, request.args.get("mode", Mode.HOMEWORK))
    keys = request.form.getlist("problems")
    with forms.on_refusal(lambda: new_assignment(course_id)):
        form = forms.read(
            schemas.NewAssignment,
            course=me.course,
            names={"problem_weights": builder.weight_controls(keys)},
            leave_out=settings_form.untouched(suggested),
        )
        made = assignments.create_assignment(
            db(),
            me.course,
            form.title,
            templates_for(db(), me.course, keys),
            replace(suggested, **settings_form.changes(form)),
            builder.weights(keys, form.problem_weights),
            instructions=form.instructions,
            is_draft=form.draft,
        )
    return _to_assignment(made, "drafted" if form.draft else "published")


@routes.get("/assignments/<id:assignment_id>/edit")
def edit(assignment_id: str) -> str:
    found, me = access().assignment(assignment_id, TEACHERS)
    return render_template(
        "assignments/edit_assignment.html",
        me=me,
        assignment=found,
        mode=found.mode,
        title=found.title,
        instructions=found.instructions,
        settings=settings_form.layout(class_policy(found), {}),
        chosen=builder.chosen_problems(me.course, found.problems, _sent_keys(found)),
        at_work=len(assignments.students_at_work(db(), found)),
        printed=bool(printouts.printouts_of(db(), found)),
        ran_out=sittings.count_run_out(db(), found),
        saw_solutions=len([sitting for sitting in sittings.of_class(db(), found) if sitting.saw_solutions]),
    )


@routes.post("/assignments/<id:assignment_id>/edit")
def change(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, TEACHERS)
    keys, publishes = _sent_keys(found), "publish" in request.form
    with forms.on_refusal(lambda: edit(assignment_id)):
        form = forms.read(
            schemas.AssignmentChanges,
            course=me.course,
            names={"problem_weights": builder.weight_controls(keys)},
            leave_out=settings_form.untouched(class_policy(found)),
        )
        with reopening.asking_first(found, ".edit"), writing(db()):
            assignments.change_assignment(
                db(),
                found,
                settings_form.changes(form),
                title=form.title,
                instructions=form.instructions,
                templates=problem_list.entries_named(db(), me.course, found.problems, keys),
                weights=builder.weights(keys, form.problem_weights, found.problems),
                author=me.name,
            )
            if publishes:
                publishing.publish(db(), found)
    return _to_assignment(found, "published" if publishes else "saved")


@routes.get("/assignments/<id:assignment_id>/problems")
def choose_problems(assignment_id: str) -> ResponseReturnValue:
    access().assignment(assignment_id, TEACHERS)
    return redirect(url_for(".edit", assignment_id=assignment_id))


@routes.post("/assignments/<id:assignment_id>/problems")
def change_problems(assignment_id: str) -> ResponseReturnValue:
    found, me = access().assignment(assignment_id, TEACHERS)
    with forms.on_refusal(lambda: edit(assignment_id)):
        entries = problem_list.entries_named(db(), me.course, found.problems, forms.read(schemas.ProblemsForm).problems)
        assignments.change_assignment(db(), found, {}, templates=entries, author=me.name)
    return _to_assignment(found, "saved")


@routes.post("/assignments/<id:assignment_id>/problems/<name>")
def add_problem(assignment_id: str, name: str) -> ResponseReturnValue:
    """Add a problem at the end, unless the assignment has it already. So a double click adds one."""
    found, me = access().assignment(assignment_id, TEACHERS)
    template = gallery.find(db(), me.course, name)
    with forms.on_refusal(lambda: edit(assignment_id)), writing(db()):
        lock(db(), found)
        db().refresh(found)
        if all(problem.template_id != template.id for problem in found.problems):
            assignments.change_assignment(db(), found, {}, templates=[*found.problems, template], author=me.name)
    return _to_assignment(found, "problem_added")


def _sent_keys(assignment: Assignment) -> list[str]:
    """Return the problems that the form lists. A form without the list leaves them as they are."""
    if "lists_problems" in request.form:
        return request.form.getlist("problems")
    return [problem.id for problem in assignment.problems]


def _suggested(me: Member, mode: str) -> Policy:
    try:
        return settings_form.suggested(Mode(mode), me.course.time_zone)
    except ValueError:
        raise NotFound from None


def _suggested_title(me: Member, mode: Mode) -> str:
    number = 1 + len([one for one in assignments.of_course(db(), me.course_id) if one.mode is mode])
    return f"{say(f'assignments.mode_{mode}')} {number}"


def _to_assignment(assignment: Assignment, done: str) -> ResponseReturnValue:
    return redirect(url_for("pages.assignments.assignment", assignment_id=assignment.id, done=done), 303)
