"""A course's class list, and the links that let its students in."""

import re

from apiflask import APIBlueprint
from flask import request

from grader.classroom.access import STAFF, TEACHERS
from grader.classroom.attempts import regrouping, sittings
from grader.classroom.courses import courses, enrolment, invitations, roster
from grader.classroom.courses.models import Member
from grader.classroom.errors import NotFound
from grader.storage.database import writing
from grader.web.entry import waiting
from grader.web.shell import group_filter, links, uploads
from grader.web.shell.context import access, db, public_url
from grader.web.shell.paging import Page, page
from grader.web.shell.schemas import Link
from grader.web.students import schemas

routes = APIBlueprint("students", __name__, url_prefix="/courses/<id:course_id>")


@routes.get("/students")
@routes.input(schemas.StudentFilter, "query", arg_name="wanted")
@routes.output(Page[schemas.Student])
def list_students(course_id: str, wanted: schemas.StudentFilter) -> Page[schemas.Student]:
    """List the class in the order of enrolment, or find a student by your own id"""
    choice = group_filter.chosen(access().course(course_id, STAFF))
    listed = courses.removed_students(db(), course_id) if wanted.removed else courses.students(db(), course_id)
    return page(
        [one for one in listed if choice.admits(one) and wanted.external_id in (None, one.external_id)], _student
    )


@routes.post("/students")
@routes.input(schemas.NewStudent, arg_name="body")
@routes.output(schemas.Student, 201)
def add_student(course_id: str, body: schemas.NewStudent) -> schemas.Student:
    """Enrol a student

    A student who is already there, or was removed, is recognised by an id or an email, and keeps their id and work.
    """
    me = access().course(course_id, TEACHERS)
    return _student(enrolment.enrol(db(), me.course, enrolment.person(**body.model_dump())))


@routes.get("/students/<id:student_id>")
@routes.output(schemas.Student)
def get_student(course_id: str, student_id: str) -> schemas.Student:
    """Read a student's details"""
    access().course(course_id, STAFF)
    student, _ = access().student(course_id, student_id)
    if student.is_staff:
        raise NotFound
    return _student(student)


@routes.patch("/students/<id:student_id>")
@routes.input(schemas.StudentChange, arg_name="body")
@routes.output(schemas.Student)
def change_student(course_id: str, student_id: str, body: schemas.StudentChange) -> schemas.Student:
    """Change a student's name, email or extra time"""
    student = access().student_to_manage(course_id, student_id)
    with writing(db()):
        courses.change_student(db(), student, body.name, body.email)
        if body.extra_time is not None:
            sittings.set_standing_extra_time(db(), student, body.extra_time)
    return _student(student)


@routes.delete("/students/<id:student_id>")
@routes.output({}, 204)
def remove_student(course_id: str, student_id: str) -> None:
    """Remove a student, keeping their work"""
    courses.remove(db(), access().student_to_manage(course_id, student_id))


@routes.post("/roster")
@routes.input(schemas.RosterOptions, "query", arg_name="options")
@routes.output(schemas.RosterReport)
def import_roster(course_id: str, options: schemas.RosterOptions) -> schemas.RosterReport:
    """Import a class list

    The body is a CSV, xlsx or ODS file, whatever its Content-Type. A file with a fault changes nothing.
    """
    me = access().course(course_id, TEACHERS)
    people = uploads.read_body(roster.read_roster, options.encoding)
    for numbers in request.args.getlist("leave_out"):  # `options` has only the first, if there are several.
        people.leave_out(map(int, re.findall("[0-9]{1,9}", numbers)))
    if not options.groups:
        people.leave_out_groups()
    if options.dry_run:
        entries = roster.preview(db(), me.course, people)
    else:
        entries = regrouping.import_with_groups(db(), me.course, people, me.name)
    rows = [_row(entry) for entry in entries]
    present = len([entry for entry in entries if entry.outcome is roster.ImportOutcome.PRESENT])
    return schemas.RosterReport(
        added=roster.added(entries),
        present=present,
        may_hold_staff=people.may_hold_staff,
        group_column=people.group_column,
        unused_columns=list(people.unused_columns),
        rows=rows,
    )


@routes.post("/students/<id:student_id>/password-link")
@routes.output(Link, 201)
def make_password_link(course_id: str, student_id: str) -> Link:
    """Make a student's invitation or password-reset link"""
    return Link(url=links.invitation(invitations.invite(db(), access().student_to_manage(course_id, student_id))))


@routes.post("/invitations")
@routes.output(schemas.Invitations, 201)
def invite_class(course_id: str) -> schemas.Invitations:
    """Make an invitation link for each student who cannot sign in yet"""
    issued = invitations.invite_all(db(), waiting.students(access().course(course_id, TEACHERS)))
    made = [(student, links.invitation(secret)) for student, secret in issued]
    return schemas.Invitations(
        items=[schemas.Invitation(student_id=s.id, name=s.name, login=s.user.login, url=url) for s, url in made]
    )


@routes.post("/students/<id:student_id>/sign-in-link")
@routes.output(Link, 201)
def make_sign_in_link(course_id: str, student_id: str) -> Link:
    """Make a link that signs a student in to this course only

    It works once, within ten minutes: redirect the student's browser to it.
    """
    secret = invitations.sign_in_link(db(), access().student_to_manage(course_id, student_id))
    return Link(url=public_url("pages.joining.enter", secret=secret))


def _row(entry: roster.RosterEntry) -> schemas.RosterRow:
    return schemas.RosterRow(
        row=entry.row,
        name=entry.name,
        email=entry.person.email,
        group=entry.person.group,
        outcome=entry.outcome,
        named_like_staff=entry.named_like_staff,
    )


def _student(member: Member) -> schemas.Student:
    details = {name: getattr(member, name) for name in schemas.NewStudent.model_fields if name != "email"}
    return schemas.Student(
        id=member.id,
        email=member.email,
        username=member.user.username,
        extra_time=member.extra_time,
        removed=member.removed_at is not None,
        group_id=member.group_id,
        **details,
    )
