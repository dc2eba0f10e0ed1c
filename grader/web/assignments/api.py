"""Assignments, each student's progress in them, and extensions."""

from dataclasses import replace
from typing import Any

from apiflask import APIBlueprint
from flask import request

from grader.classroom.access import EVERYONE, STAFF, TEACHERS
from grader.classroom.assignments import access_codes, assignments, copying, problem_list
from grader.classroom.assignments.assignment_settings import SETTING_NAMES
from grader.classroom.assignments.models import Assignment, Sitting
from grader.classroom.assignments.policy import Policy, class_policy, default_policy, policy_for
from grader.classroom.attempts import sittings
from grader.classroom.authoring.templates import templates_for
from grader.classroom.courses.models import Member
from grader.classroom.grades import history, progress, publishing
from grader.storage.database import writing
from grader.storage.rows import now
from grader.web.assignments import schemas
from grader.web.shell import group_filter
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, page

routes = APIBlueprint("assignments", __name__)


@routes.get("/courses/<id:course_id>/assignments")
@routes.output(Page[schemas.Assignment])
def list_assignments(course_id: str) -> Page[schemas.Assignment]:
    """List a course's assignments"""
    me = access().course(course_id, EVERYONE)
    return page(assignments.visible_to(db(), me), lambda one: _assignment(one, me))


@routes.post("/courses/<id:course_id>/assignments")
@routes.input(schemas.NewAssignment, arg_name="body")
@routes.output(schemas.Assignment, 201)
def create_assignment(course_id: str, body: schemas.NewAssignment) -> schemas.Assignment:
    """Set an assignment"""
    me = access().course(course_id, TEACHERS)
    templates = templates_for(db(), me.course, body.problems)
    policy = replace(default_policy(body.mode), **_sent_settings(body))
    made = assignments.create_assignment(
        db(),
        me.course,
        body.title,
        templates,
        policy,
        body.problem_weights,
        instructions=body.instructions,
        is_draft=body.draft,
    )
    return _assignment(made, me)


@routes.get("/assignments/<id:assignment_id>")
@routes.output(schemas.Assignment)
def get_assignment(assignment_id: str) -> schemas.Assignment:
    """Read an assignment"""
    return _assignment(*access().assignment(assignment_id, EVERYONE))


@routes.patch("/assignments/<id:assignment_id>")
@routes.input(schemas.AssignmentChanges, arg_name="body")
@routes.output(schemas.Assignment)
def change_assignment(assignment_id: str, body: schemas.AssignmentChanges) -> schemas.Assignment:
    """Change an assignment

    Marks follow new dates, penalties and weights in the background. Verdicts already given wait for a regrade.
    """
    found, me = access().assignment(assignment_id, TEACHERS)
    entries = (
        None if body.problems is None else problem_list.entries_named(db(), me.course, found.problems, body.problems)
    )
    with writing(db()):
        assignments.change_assignment(
            db(),
            found,
            _sent_settings(body),
            title=body.title,
            instructions=body.instructions,
            templates=entries,
            weights=body.problem_weights,
            author=me.name,
        )
        if body.draft:
            publishing.unpublish(db(), found)
        elif body.draft is False:
            publishing.publish(db(), found)
    return _assignment(found, me)


@routes.post("/assignments/<id:assignment_id>/copies")
@routes.output(schemas.Assignment, 201)
def duplicate_assignment(assignment_id: str) -> schemas.Assignment:
    """Copy an assignment, as a draft in the same course"""
    found, me = access().assignment(assignment_id, TEACHERS)
    return _assignment(copying.duplicate(db(), found, language(me.course.language)), me)


@routes.delete("/assignments/<id:assignment_id>")
@routes.output({}, 204)
def delete_assignment(assignment_id: str) -> None:
    """Delete an assignment, with its answers and marks"""
    assignments.delete_assignment(db(), access().assignment(assignment_id, TEACHERS)[0])


@routes.post("/assignments/<id:assignment_id>/start")
@routes.output(schemas.Progress)
def start(assignment_id: str) -> schemas.Progress:
    """Start the caller's time in an examination, or resume one that was reopened"""
    found, me = access().assignment(assignment_id, EVERYONE)
    body = request.get_json(silent=True)  # It is optional, which APIFlask does not allow.
    code = body.get("access_code") if isinstance(body, dict) else None
    sittings.start(db(), found, me, "" if code is None else str(code))
    return _progress(found, me, me)


@routes.get("/assignments/<id:assignment_id>/students/<id:student_id>/progress")
@routes.output(schemas.Progress)
def get_progress(assignment_id: str, student_id: str) -> schemas.Progress:
    """Read a student's own deadlines and mark"""
    found, _ = access().assignment(assignment_id, EVERYONE)
    return _progress(found, *access().student(found.course_id, student_id))


@routes.get("/assignments/<id:assignment_id>/extensions")
@routes.output(Page[schemas.Extension])
def list_extensions(assignment_id: str) -> Page[schemas.Extension]:
    """List an assignment's extensions"""
    found, me = access().assignment(assignment_id, STAFF)
    choice = group_filter.chosen(me)
    extended = [one for one in sittings.of_class(db(), found) if sittings.is_extended(one)]
    return page([one for one in extended if choice.admits(one.member)], _extension)


@routes.put("/assignments/<id:assignment_id>/students/<id:student_id>/extension")
@routes.input(schemas.NewExtension, arg_name="body")
@routes.output(schemas.Extension)
def extend(assignment_id: str, student_id: str, body: schemas.NewExtension) -> schemas.Extension:
    """Replace a student's extension; an empty one takes it away

    For an examination that has run out, added minutes run from now. With a date still to come, they wait until the
    student starts again. More time that would leave the examination closed is refused with 409.
    """
    found, me = access().assignment_to_assist(assignment_id)
    student = access().student_to_extend(found.course_id, student_id)
    return _extension(sittings.extend(db(), found, student, sittings.Extension(**dict(body)), me.name))


def _sent_settings(body: schemas.SettingFields) -> dict[str, Any]:
    """Return the settings that were sent. Null clears one that may be absent, and leaves any other alone."""
    sent = {name: getattr(body, name) for name in SETTING_NAMES if name in body.model_fields_set}
    return {name: value for name, value in sent.items() if value is not None or getattr(Policy(), name) is None}


def _assignment(assignment: Assignment, reader: Member) -> schemas.Assignment:
    policy = class_policy(assignment) if reader.is_staff else policy_for(assignment, reader)
    problems = assignment.problems if reader.is_staff or policy.shows_statements(now()) else []
    return schemas.Assignment(
        id=assignment.id,
        course_id=assignment.course_id,
        title=assignment.title,
        problems=[problem.template_id for problem in problems],
        problem_weights=[problem.weight for problem in problems],
        instructions=assignment.instructions,
        draft=assignment.is_draft,
        **policy.settings,
    )


def _progress(assignment: Assignment, student: Member, reader: Member) -> schemas.Progress:
    found = progress.progress_of(db(), assignment, student, reader)
    policy = found.policy
    return schemas.Progress(
        phase=found.phase,
        needs_access_code=access_codes.is_asked_of(assignment, student),
        handed_in_at=policy.handed_in_at,
        due_at=policy.due_at,
        started_at=policy.started_at,
        ends_at=policy.ends_at,
        max_attempts=policy.max_attempts,
        score=found.score,
        excused=found.excused,
        solutions_open=policy.shows_solutions(now()),
        history=schemas.history_shapes(history.for_reader(db(), assignment, student, reader), language()),
    )


def _extension(sitting: Sitting) -> schemas.Extension:
    return schemas.Extension(
        student_id=sitting.member_id,
        due_at=sitting.due_at,
        extra_minutes=sitting.extra_minutes,
        extra_attempts=sitting.extra_attempts,
        saw_solutions=sitting.saw_solutions,
    )
