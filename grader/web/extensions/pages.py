"""Giving a student more time or more attempts."""

from dataclasses import replace

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.assignments.policy import group_policy, policy_with, sitting_of
from grader.classroom.attempts import sittings
from grader.classroom.courses import courses
from grader.classroom.errors import Forbidden, NotFound
from grader.messages import GraderError, Message
from grader.storage.rows import now
from grader.web.extensions import schemas
from grader.web.shell import forms, group_filter, reopening
from grader.web.shell.context import access, db

routes = APIBlueprint("extensions", __name__, enable_openapi=False)


@routes.get("/assignments/<id:assignment_id>/extensions")
def extensions(assignment_id: str) -> str:
    found, me = access().assignment_to_assist(assignment_id)
    choice = group_filter.chosen(me)
    students = [one for one in courses.students(db(), me.course_id) if choice.admits(one) and me.assists(one)]
    own = {sitting.member_id: sitting for sitting in sittings.of_class(db(), found)}
    extended = {id for id, sitting in own.items() if sittings.is_extended(sitting)}
    policy = group_policy(found, choice.group.id if choice.group else None)
    lines = [
        (student, policy_with(found, student, own.get(student.id)))
        for student in students
        if student.id in extended or (student.extra_time and policy.time_limit_minutes)
    ]
    policies = {student.id: theirs for student, theirs in lines if student.id in extended}
    return render_template(
        "extensions/extensions.html",
        me=me,
        assignment=found,
        policy=policy,
        students=students,
        extended=extended,
        own=own,
        moment=now(),
        out_of_attempts=sittings.out_of_attempts(db(), found, policies),
        saw_solutions={id for id, sitting in own.items() if sitting.saw_solutions},
        lines=lines,
    )


@routes.post("/assignments/<id:assignment_id>/extensions")
def extend(assignment_id: str) -> ResponseReturnValue:
    """Change a student's extension, in which a blank box keeps what was given. With no box at all, take it away."""
    found, me = access().assignment_to_assist(assignment_id)
    with forms.on_refusal(lambda: extensions(assignment_id), unless=(NotFound, Forbidden)):
        form = forms.read(schemas.ExtensionForm, course=me.course)
        student = access().student_to_extend(me.course_id, form.student_id)
        typed = form.model_dump(exclude={"student_id"}, exclude_none=True)
        has_boxes = form.model_fields_set != {"student_id"}
        if has_boxes and not typed:
            raise GraderError(Message("assignments.empty_extension"))
        earlier = sittings.extension_of(sitting_of(found, student) if typed else None)
        with reopening.asking_first(found, ".extensions"):
            sittings.extend(db(), found, student, replace(earlier, **typed), me.name)
    done = "extension_granted" if typed else "extension_removed"
    return redirect(
        url_for(".extensions", assignment_id=assignment_id, group=request.args.get("group"), done=done), 303
    )
