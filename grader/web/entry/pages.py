"""A course's invitations: who still waits, their slips and emails, and the join link to project."""

from datetime import datetime
from zoneinfo import ZoneInfo

from apiflask import APIBlueprint
from babel.dates import format_date
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.courses import courses, invitations, slips
from grader.classroom.courses.models import Course, Member
from grader.classroom.mail import outbox
from grader.classroom.mail.models import EmailStatus
from grader.messages import Message, babel_locale
from grader.web.entry import qr_codes, waiting
from grader.web.shell import group_filter, links
from grader.web.shell.context import access, db, public_url

routes = APIBlueprint("entry", __name__, url_prefix="/courses/<id:course_id>", enable_openapi=False)
routes.add_app_template_global(qr_codes.svg, "qr_code")
routes.add_app_template_global(slips.class_code, "class_code")
routes.add_app_template_global(outbox.fault_of, "email_fault")


@routes.app_template_global()
def sends_email() -> bool:
    return outbox.is_set_up(db())


@routes.app_template_global()
def code_address() -> str:
    """Return the address at which codes are typed. A browser needs no "https://"."""
    return public_url("pages.joining.short_code").removeprefix("https://")


@routes.app_template_global()
def ways_in(student: Member) -> dict[str, object]:
    """Return what the student's page says of their invitation."""
    return {
        "may_invite": not student.removed_at and invitations.is_invitable(db(), student),
        "address": sends_email() and outbox.address_of(student),
        "email": sends_email() and outbox.latest(db(), student),
    }


@routes.get("/invitations")
def overview(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    students = waiting.students(me)
    emails = outbox.of_course(db(), course_id) if sends_email() else {}
    statuses = [emails[student.id].status for student in students if student.id in emails]
    return render_template(
        "entry/overview.html",
        me=me,
        group=group_filter.chosen(me).group,
        students=students,
        is_empty=not students and not courses.students(db(), course_id),
        addresses={student.id: address for student in students if (address := outbox.address_of(student))},
        emails=emails,
        counts={status.value: statuses.count(status) for status in EmailStatus},
        join_url=links.join(me.course),
    )


@routes.post("/invitations")
def slip_sheet(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    return _sheet(me, slips.for_waiting(db(), waiting.students(me)))


@routes.post("/students/<id:student_id>/slip")
def one_slip(course_id: str, student_id: str) -> str:
    student = access().student_to_manage(course_id, student_id)
    return _sheet(access().course(course_id, TEACHERS), [slips.for_one(db(), student)])


@routes.post("/invitation-emails")
def email_waiting(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    count = outbox.invite_waiting(db(), me.course, waiting.students(me))
    group = request.args.get("group")
    return redirect(url_for(".overview", course_id=course_id, group=group, done="emailed", count=count), 303)


@routes.post("/students/<id:student_id>/invitation-email")
def email_one(course_id: str, student_id: str) -> ResponseReturnValue:
    outbox.invite(db(), access().student_to_manage(course_id, student_id))
    if request.form.get("from") == "invitations":
        return redirect(url_for(".overview", course_id=course_id, group=request.args.get("group"), done="emailed"), 303)
    return redirect(url_for("pages.students.details", course_id=course_id, student_id=student_id, done="emailed"), 303)


@routes.get("/join-link")
def projection(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    if join_url := links.join(me.course):
        return render_template("entry/projection.html", me=me, join_url=join_url)
    return redirect(url_for(".overview", course_id=course_id))


def _sheet(me: Member, made: list[slips.Slip]) -> str:
    with_links = [(slip, links.invitation(slip.secret)) for slip in made]
    words = _slip_words(me.course, made[0].expires_at) if made else {}
    return render_template(
        "entry/slips.html", me=me, slips=with_links, words=words, group_names=group_filter.chosen(me).names
    )


def _slip_words(course: Course, expires_at: datetime) -> dict[str, str]:
    """Return what every slip says, in the course's language."""
    day = format_date(expires_at.astimezone(ZoneInfo(course.time_zone)), "long", babel_locale(course.language))
    messages = {
        "qr": Message("entry.slip_qr"),
        "how": Message("entry.slip_how"),
        "login": Message("entry.slip_login"),
        "terms": Message("entry.slip_terms", day=day),
    }
    return {name: message.text(course.language) for name, message in messages.items()}
