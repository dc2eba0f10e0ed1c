"""One try at one email, as a job. Its link is made here, and withdrawn if the server does not take it."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, User
from grader.classroom.courses import invitations, trust
from grader.classroom.courses.models import CourseRole, Member
from grader.classroom.mail import outbox, resets, smtp
from grader.classroom.mail.models import Email, EmailKind, EmailStatus
from grader.messages import GraderError, Message
from grader.storage import queue
from grader.storage.database import writing
from grader.storage.models import Job
from grader.storage.rows import now

log = logging.getLogger(__name__)
# These are the seconds between tries. A visitor waits for minutes at most, and an invitation is still of use next day.
_VISITORS_GAPS = (15, 60, 300, 900)
_INVITATION_GAPS = (*_VISITORS_GAPS, 3600, 4 * 3600, 18 * 3600)


@dataclass(frozen=True)
class _Text:
    subject: Message
    body: Message
    secret: str  # This is the secret of the link in the body.


def send(session: Session, email_id: str) -> Callable[[], None]:
    """Call the server with no transaction open, and return the step that stores what happened."""
    email = session.get(Email, email_id)
    if email is None:
        return lambda: None
    if not outbox.is_set_up(session):
        return partial(_record, session, email_id, smtp.NotSent(Message("mail.not_set_up")))
    if email.member is None:
        user = session.scalar(select(User).filter_by(email=email.address))
        waiting = _waiting_at(session, email)
        if user is None or not resets.may_reset(session, user) or (waiting and email.kind is EmailKind.OWN_LINK):
            return partial(_invite_instead, session, email, waiting)
        return partial(_record, session, email_id, _hand_over(session, email, _reset(session, user)))
    try:
        text = _invitation(session, email, email.member)
    except GraderError:
        return partial(_record, session, email_id, smtp.NotSent(Message("mail.withdrawn"), is_final=True))
    return partial(_record, session, email_id, _hand_over(session, email, text))


def give_up(session: Session, email_id: str) -> None:
    """Fail an email whose job keeps crashing."""
    session.execute(delete(Job).filter_by(kind=outbox.JOB, subject_id=email_id))
    _record(session, email_id, smtp.NotSent(Message("mail.our_fault"), is_final=True))


def _waiting_at(session: Session, request: Email) -> list[Member]:
    """Return the students whom a teacher listed under this address, and who cannot enter that course yet."""
    query = select(Member).filter_by(listed_email=request.address, role=CourseRole.STUDENT, removed_at=None)
    if request.course_id:
        query = query.filter_by(course_id=request.course_id)
    return invitations.without_password(session, list(session.scalars(query)))


def _invite_instead(session: Session, request: Email, students: list[Member]) -> None:
    for student in students:
        outbox.queue_invitations(session, student.course, [student], request.language)
    session.execute(delete(Email).filter_by(id=request.id))


def _invitation(session: Session, email: Email, student: Member) -> _Text:
    """Make the link, unless the student has changed since it was asked for."""
    with writing(session):
        accounts.lock_and_refresh(session, student.user)
        session.refresh(student)
        invitations.check_invitable(session, student)
        if student.is_staff or outbox.address_of(student) != email.address:
            raise credentials.DeadLink
        secret = invitations.issue(session, student)
    body = Message(
        "mail.invitation" if trust.may_choose_password(session, student) else "mail.invitation_to_account",
        name=student.name,
        course=student.course.title,
        link=_link(session, "invitation", secret),
        login=student.user.login,
        days=credentials.LIFETIMES[Purpose.INVITATION].days,
    )
    return _Text(Message("mail.invitation_subject", course=student.course.title), body, secret)


def _reset(session: Session, user: User) -> _Text:
    secret = resets.issue(session, user)
    body = Message("mail.reset", login=user.email, link=_link(session, "reset", secret))
    return _Text(Message("mail.reset_subject"), body, secret)


def _link(session: Session, page: str, secret: str) -> str:
    return f"{session.info['settings'].public_url}/{page}/{secret}"


def _hand_over(session: Session, email: Email, text: _Text) -> smtp.NotSent | None:
    subject, body = text.subject.text(email.language), text.body.text(email.language)
    session.commit()
    try:
        smtp.send(session.info["settings"].smtp, email.address, subject, body)
    except smtp.NotSent as failure:
        log.warning("Email %s was not sent: %s", email.id, failure)
        credentials.revoke(session, text.secret)
        return failure
    return None


def _record(session: Session, email_id: str, failure: smtp.NotSent | None) -> None:
    email = session.scalar(select(Email).filter_by(id=email_id).with_for_update(key_share=True))
    if email is None:
        return
    gaps = _INVITATION_GAPS if email.member_id else _VISITORS_GAPS
    email.attempts += 1
    email.tried_at = now()
    email.fault = failure.message.to_json() if failure else {}
    if failure and not failure.is_final and email.attempts <= len(gaps):
        due_at = now() + timedelta(seconds=gaps[email.attempts - 1])
        queue.schedule(session, outbox.JOB, email.id, due_at, "retries")
    elif email.member_id:
        email.status = EmailStatus.FAILED if failure else EmailStatus.SENT
    else:
        session.delete(email)
