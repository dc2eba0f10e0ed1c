"""Slips, and invitations by email."""

from apiflask import APIBlueprint

from grader.classroom.access import TEACHERS
from grader.classroom.courses import courses, slips
from grader.classroom.mail import outbox
from grader.classroom.mail.models import Email
from grader.web.entry import schemas, waiting
from grader.web.shell import group_filter, links
from grader.web.shell.context import access, db
from grader.web.shell.paging import Page, page
from grader.web.shell.wording import worded

routes = APIBlueprint("entry", __name__, url_prefix="/courses/<id:course_id>")


@routes.post("/slips")
@routes.output(schemas.Slips, 201)
def make_slips(course_id: str) -> schemas.Slips:
    """Make a link and a short code for each student who cannot sign in yet"""
    made = slips.for_waiting(db(), waiting.students(access().course(course_id, TEACHERS)))
    return schemas.Slips(items=[_slip(slip) for slip in made])


@routes.post("/students/<id:student_id>/slip")
@routes.output(schemas.Slip, 201)
def make_slip(course_id: str, student_id: str) -> schemas.Slip:
    """Make a link and a short code that replace a student's earlier ones"""
    return _slip(slips.for_one(db(), access().student_to_manage(course_id, student_id)))


@routes.get("/invitation-emails")
@routes.output(Page[schemas.InvitationEmail])
def list_emails(course_id: str) -> Page[schemas.InvitationEmail]:
    """List what became of each student's latest emailed invitation"""
    me = access().course(course_id, TEACHERS)
    emails = outbox.of_course(db(), course_id)
    students = filter(group_filter.chosen(me).admits, courses.students(db(), course_id))
    return page([each for each in students if each.id in emails], lambda each: _email(each.id, emails[each.id]))


@routes.post("/invitation-emails")
@routes.output(schemas.QueuedEmails, 202)
def email_waiting(course_id: str) -> schemas.QueuedEmails:
    """Email an invitation to each student who cannot sign in yet

    A site with no mail server answers 409.
    """
    me = access().course(course_id, TEACHERS)
    return schemas.QueuedEmails(queued=outbox.invite_waiting(db(), me.course, waiting.students(me)))


@routes.post("/students/<id:student_id>/invitation-email")
@routes.output(schemas.QueuedEmails, 202)
def email_one(course_id: str, student_id: str) -> schemas.QueuedEmails:
    """Email a student their invitation or password-reset link"""
    outbox.invite(db(), access().student_to_manage(course_id, student_id))
    return schemas.QueuedEmails(queued=1)


def _slip(slip: slips.Slip) -> schemas.Slip:
    return schemas.Slip(
        student_id=slip.student.id,
        name=slip.student.name,
        login=slip.student.user.login,
        url=links.invitation(slip.secret),
        code=slip.code,
        expires_at=slip.expires_at,
    )


def _email(student_id: str, email: Email) -> schemas.InvitationEmail:
    fault = outbox.fault_of(email)
    return schemas.InvitationEmail(
        student_id=student_id,
        address=email.address,
        status=email.status,
        attempts=email.attempts,
        tried_at=email.tried_at,
        fault=worded(fault) if fault else None,
    )
