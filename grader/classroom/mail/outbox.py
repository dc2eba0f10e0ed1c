"""Asking for emails, and reading what became of them. `sending` does the rest, as a job."""

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts import credentials, rates
from grader.classroom.courses import invitations
from grader.classroom.courses.models import Course, Member
from grader.classroom.errors import Conflict
from grader.classroom.mail.models import Email, EmailKind, EmailStatus
from grader.messages import Message
from grader.storage import queue
from grader.storage.database import lock, writing
from grader.storage.models import Job
from grader.storage.rows import new_id

JOB = "email"
_FOR_ONE_ADDRESS = rates.Rate(3, 600, "mail.asked_too_often")
_FOR_THE_SITE = rates.Rate(1000, 1)  # This bounds what strangers can add to the job table.


def is_set_up(session: Session) -> bool:
    return session.info["settings"].smtp is not None


def address_of(student: Member) -> str | None:
    """Return where an invitation would go. The address that an LMS gives never opens an account."""
    return student.listed_email or student.user.email


def invite(session: Session, student: Member) -> None:
    """Send a personal link, in the course's language. The student's slips stay good."""
    _check_set_up(session)
    invitations.check_invitable(session, student)
    if address_of(student) is None:
        raise Conflict(Message("mail.no_address", name=student.name))
    queue_invitations(session, student.course, [student], student.course.language)


def invite_waiting(session: Session, course: Course, students: list[Member]) -> int:
    """Send a link to each of these who has an address and cannot sign in yet. Return how many."""
    _check_set_up(session)
    waiting = [student for student in invitations.without_password(session, students) if address_of(student)]
    return queue_invitations(session, course, waiting, course.language)


def queue_invitations(session: Session, course: Course, students: list[Member], language: str) -> int:
    """Queue an invitation for each student, unless one is already on its way to their address. Return how many."""
    with writing(session):
        lock(session, course)
        earlier = of_course(session, course.id)
        to_invite = [student for student in students if not _is_on_its_way(earlier.get(student.id), student)]
        replaced = [earlier[student.id].id for student in to_invite if student.id in earlier]
        session.execute(delete(Job).where(Job.kind == JOB, Job.subject_id.in_(replaced)))
        session.execute(delete(Email).where(Email.id.in_(replaced)))
        for student in to_invite:
            student.listed_email = address_of(student)  # A teacher who sends a link to an address answers for it.
            whose = {"course_id": course.id, "member_id": student.id, "address": student.listed_email}
            email = Email(id=new_id(), kind=EmailKind.INVITATION, language=language, **whose)
            session.add(email)
            # One email that someone is waiting for does not queue behind a whole class's.
            queue.enqueue(session, JOB, email.id, "class" if len(students) > 1 else None)
    return len(to_invite)


def ask(session: Session, address: str, language: str, course: Course | None = None) -> None:
    """Take a visitor's request for their link to `course`, or else for a new password.

    The address is not looked up here, so neither the reply nor its delay can tell whether it is known.
    """
    _check_set_up(session)
    address = fields.email(address)
    kind = EmailKind.OWN_LINK if course else EmailKind.RESET
    email = Email(id=new_id(), kind=kind, address=address, language=language, course_id=course and course.id)
    with writing(session):
        rates.spend_try(session, _FOR_THE_SITE, credentials.digest("email"))
        rates.spend_try(session, _FOR_ONE_ADDRESS, credentials.digest(f"email {address}"))
        session.add(email)
        queue.enqueue(session, JOB, email.id)


def of_course(session: Session, course_id: str) -> dict[str, Email]:
    """Return each member's latest invitation, by the member's id."""
    query = select(Email).filter_by(course_id=course_id).execution_options(populate_existing=True)
    return {email.member_id: email for email in session.scalars(query) if email.member_id}


def latest(session: Session, student: Member) -> Email | None:
    return session.scalar(select(Email).filter_by(member_id=student.id))


def fault_of(email: Email) -> Message | None:
    return Message.from_json(email.fault) if email.fault else None


def _is_on_its_way(email: Email | None, student: Member) -> bool:
    """Say whether an email waits for its first try. One that has failed once is replaced, and so tried at once."""
    if email is None:
        return False
    return email.status is EmailStatus.PENDING and not email.attempts and email.address == address_of(student)


def _check_set_up(session: Session) -> None:
    if not is_set_up(session):
        raise Conflict(Message("mail.not_set_up"))
