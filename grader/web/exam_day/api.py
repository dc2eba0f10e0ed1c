"""Examination day: who is sitting, more time, the access code, handing in early, and releasing marks."""

from apiflask import APIBlueprint
from flask import request

from grader.classroom.access import EVERYONE, STAFF
from grader.classroom.assignments import access_codes, releasing
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.attempts import attendance, closing, handing_in, more_time
from grader.classroom.courses.models import Member
from grader.web.exam_day import schemas, scope
from grader.web.shell import group_filter
from grader.web.shell.context import access, db
from grader.web.shell.paging import Page, by_student, page

routes = APIBlueprint("examinations", __name__)


@routes.get("/assignments/<id:assignment_id>/sittings")
@routes.output(Page[schemas.Sitting])
def list_sittings(assignment_id: str) -> Page[schemas.Sitting]:
    """List where each student stands in an examination

    An assistant is given their own groups. Other kinds of assignment have no sittings.
    """
    found, me = access().assignment_to_assist(assignment_id)
    students = scope.watched_students(me) if found.mode is Mode.EXAM else []
    return page(attendance.candidates(db(), found, students), _sitting, by_student)


@routes.post("/assignments/<id:assignment_id>/more-time")
@routes.input(schemas.MoreTime, arg_name="body")
@routes.output(schemas.TimeAdded)
def add_time(assignment_id: str, body: schemas.MoreTime) -> schemas.TimeAdded:
    """Add minutes for one student, a group or the class

    Sent again with the same `Idempotency-Key` header, it adds none.
    """
    found, me = scope.watched_examination(assignment_id)
    key = request.headers.get("Idempotency-Key")
    if body.student_id is not None:
        more_time.add_for_one(db(), found, access().student_to_extend(me.course_id, body.student_id), body.minutes, key)
        return schemas.TimeAdded(student_ids=[body.student_id])
    given = more_time.add_for_all(db(), found, scope.watched_students(me), body.minutes, key, reopen=body.reopen)
    return schemas.TimeAdded(student_ids=[student.id for student in given])


@routes.post("/assignments/<id:assignment_id>/hand-in")
@routes.output(schemas.Sitting)
def hand_in(assignment_id: str) -> schemas.Sitting:
    """Hand the caller's examination in early

    Saved drafts are submitted 5 seconds later, with any answer that arrives meanwhile.
    """
    found, me = access().assignment(assignment_id, EVERYONE)
    handing_in.hand_in(db(), found, me)
    return _sitting_of(found, me)


@routes.post("/assignments/<id:assignment_id>/students/<id:student_id>/reopen")
@routes.output(schemas.Sitting)
def reopen(assignment_id: str, student_id: str) -> schemas.Sitting:
    """Reopen an examination that was handed in; the time that was left runs from now"""
    found, me = scope.watched_examination(assignment_id)
    student = access().student_to_extend(me.course_id, student_id)
    handing_in.reopen(db(), found, student)
    return _sitting_of(found, student)


@routes.post("/assignments/<id:assignment_id>/close")
@routes.output({}, 204)
def close_examination(assignment_id: str) -> None:
    """End an examination now, for the class or a group

    Extra time and extensions end too. Saved drafts are submitted 5 seconds later.
    """
    found, me = scope.taught_examination(assignment_id)
    closing.close_now(db(), found, group_filter.chosen(me).group, me.name)


@routes.get("/assignments/<id:assignment_id>/access-code")
@routes.output(schemas.CurrentAccessCode)
def get_access_code(assignment_id: str) -> schemas.CurrentAccessCode:
    """Read the code that students must give to start"""
    found, _ = access().assignment_to_assist(assignment_id)
    return schemas.CurrentAccessCode(access_code=found.access_code, proposed=access_codes.proposed())


@routes.put("/assignments/<id:assignment_id>/access-code")
@routes.input(schemas.AccessCode, arg_name="body")
@routes.output(schemas.AccessCode)
def set_access_code(assignment_id: str, body: schemas.AccessCode) -> schemas.AccessCode:
    """Set, change or remove the access code; those who have started are not asked again"""
    found, _ = scope.taught_examination(assignment_id)
    access_codes.set_code(db(), found, body.access_code)
    return schemas.AccessCode(access_code=found.access_code)


@routes.get("/assignments/<id:assignment_id>/release")
@routes.output(schemas.Release)
def get_release(assignment_id: str) -> schemas.Release:
    """Read whether students see their marks and the solutions"""
    return _release(access().assignment(assignment_id, STAFF)[0])


@routes.put("/assignments/<id:assignment_id>/release")
@routes.input(schemas.NewRelease, arg_name="body")
@routes.output(schemas.Release)
def release_marks(assignment_id: str, body: schemas.NewRelease) -> schemas.Release:
    """Release an examination's marks

    No student sees theirs before their own cut-off. Held webhooks and LMS grades then go out.
    """
    found, me = scope.taught_examination(assignment_id)
    releasing.release(db(), found, solutions=body.solutions, author=me.name)
    return _release(found)


@routes.delete("/assignments/<id:assignment_id>/release")
@routes.output(schemas.Release)
def withhold_marks(assignment_id: str) -> schemas.Release:
    """Hide an examination's marks and solutions; what an LMS has received stays there"""
    found, me = scope.taught_examination(assignment_id)
    releasing.withhold(db(), found, me.name)
    return _release(found)


def _release(examination: Assignment) -> schemas.Release:
    return schemas.Release(**releasing.release_of(examination)._asdict())


def _sitting_of(examination: Assignment, student: Member) -> schemas.Sitting:
    [candidate] = attendance.candidates(db(), examination, [student])
    return _sitting(candidate)


def _sitting(candidate: attendance.Candidate) -> schemas.Sitting:
    return schemas.Sitting(
        student_id=candidate.student.id,
        state=candidate.state,
        started_at=candidate.policy.started_at,
        ends_at=candidate.policy.ends_at,
        seconds_left=candidate.seconds_left,
        extra_minutes=candidate.extra_minutes,
        answered=candidate.answered,
        questions=candidate.questions,
        saw_solutions=candidate.saw_solutions,
    )
