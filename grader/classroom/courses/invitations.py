"""The links by which people enter a course, none of which needs a mail server."""

import secrets

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole, User
from grader.classroom.courses import archiving, trust
from grader.classroom.courses.jobs import plan_variant_pool
from grader.classroom.courses.models import Course, CourseRole, Member
from grader.classroom.errors import Conflict, Forbidden, InvalidField
from grader.messages import Message
from grader.storage.database import lock, writing


class AddressTaken(InvalidField):
    """An account has this address. The refusal is the same whether or not the class list holds it."""

    def __init__(self) -> None:
        super().__init__("email", Message("entry.address_taken"))


def invite(session: Session, member: Member) -> str:
    """Return the secret of a personal link to the course. It replaces any earlier one."""
    check_invitable(session, member)
    with writing(session):
        trust.revoke_in_course(session, member, Purpose.INVITATION)
        return issue(session, member)


def check_invitable(session: Session, member: Member) -> None:
    """Refuse a member for whom this course's link could do nothing."""
    _refuse_if_removed(member)
    if not is_invitable(session, member):
        raise Forbidden(Message("people.account_elsewhere", name=member.name))


def is_invitable(session: Session, member: Member) -> bool:
    """Say whether this course's link would set the password, or open the course to it."""
    return trust.may_choose_password(session, member) or not trust.is_open(session, member)


def issue(session: Session, member: Member) -> str:
    """Return the secret of one more personal link. Using any of a member's links spends them all."""
    with writing(session):
        accounts.give_login(member.user)
        return credentials.issue(session, member.user, Purpose.INVITATION, member.course_id)


def without_password(session: Session, members: list[Member]) -> list[Member]:
    """Return those members who have no password that opens their course."""
    trusted = trust.open_ids(session, members)
    return [member for member in members if not (member.user.password_hash and member.id in trusted)]


def invite_all(session: Session, students: list[Member]) -> list[tuple[Member, str]]:
    """Make a link for each student who has no password. Earlier links stay good, since they may be on paper."""
    with writing(session):
        return [(member, issue(session, member)) for member in without_password(session, students)]


def invitation_holder(session: Session, secret: str) -> Member:
    try:
        return _holder(session, secret, Purpose.INVITATION)
    except credentials.DeadLink:  # Students come back by the only link that they were given.
        raise Forbidden(Message("people.link_spent")) from None


def accept(session: Session, secret: str, password: str) -> str:
    """Spend a personal link and return a session's secret. The password is a new one if the link may set it."""
    member = invitation_holder(session, secret)
    user = member.user
    account_as_checked = (user.password_hash, user.role)
    if trust.may_choose_password(session, member):
        new_hash = accounts.hash_password(password)
    else:
        new_hash = None
        accounts.check_password(user, password)
    with writing(session):
        accounts.lock_and_refresh(session, user)
        if (user.password_hash, user.role) != account_as_checked or not credentials.revoke(session, secret):
            raise credentials.DeadLink
        if new_hash:
            user.password_hash = new_hash
            user.home_course_id = member.course_id
            credentials.revoke_all(session, user, Purpose.SESSION, Purpose.API)
            session.execute(update(Member).filter_by(user_id=user.id).values(confirmed=False))
        member.confirmed = True
        trust.revoke_in_course(session, member, Purpose.INVITATION)
        return credentials.issue(session, user, Purpose.SESSION)


def sign_in_link(session: Session, student: Member) -> str:
    """Return the secret of a short-lived link with which an LMS sends its student here."""
    _refuse_if_removed(student)
    if student.user.role is not SiteRole.STUDENT:
        raise Forbidden(Message("people.not_a_student_account"))
    return credentials.issue(session, student.user, Purpose.SIGN_IN, student.course_id)


def sign_in_link_holder(session: Session, secret: str) -> Member:
    return _holder(session, secret, Purpose.SIGN_IN)


def enter(session: Session, secret: str) -> str:
    """Spend a sign-in link, and return the secret of a session that opens its course only."""
    member = sign_in_link_holder(session, secret)
    with writing(session):
        if not credentials.revoke(session, secret):
            raise credentials.DeadLink
        return credentials.issue(session, member.user, Purpose.SESSION, member.course_id)


def renew_join_link(session: Session, course: Course) -> None:
    with writing(session):
        course.join_code = secrets.token_hex(10)


def close_join_link(session: Session, course: Course) -> None:
    with writing(session):
        course.join_code = None


def course_to_join(session: Session, code: str) -> Course:
    course = session.scalar(select(Course).filter_by(join_code=code)) if code.isalnum() else None
    if course is None:
        raise Forbidden(Message("people.join_closed"))
    archiving.check_not_archived(course)
    return course


def has_unclaimed_places(session: Session, course: Course) -> bool:
    """Say whether the class list holds anyone who has not yet come in by one of its links."""
    unclaimed = select(Member.id).filter_by(course_id=course.id, role=CourseRole.STUDENT, removed_at=None)
    return session.scalar(unclaimed.filter_by(confirmed=False).limit(1)) is not None


def join(session: Session, course: Course, user: User) -> None:
    """Add an account to the class by the link that the whole class has.

    It gives a new place only, never one that the class list already holds.
    """
    with writing(session):
        lock(session, course)
        member = session.scalar(select(Member).filter_by(course_id=course.id, user_id=user.id))
        if member is None:
            session.add(Member(course=course, user=user, role=CourseRole.STUDENT, name=user.name, confirmed=True))
            plan_variant_pool(session, course)
        elif member.removed_at:
            raise Forbidden(Message("people.was_removed"))
        elif not trust.is_open(session, member):
            raise Forbidden(Message("people.already_listed"))


def sign_up(session: Session, course: Course, name: str, email: str, password: str) -> str:
    """Make an account in the course and return a session's secret. The email may be left empty."""
    user = User(name=fields.name(name), role=SiteRole.STUDENT, home_course_id=course.id)
    user.email = fields.email(email) if email.strip() else None
    user.password_hash = accounts.hash_password(password)
    with writing(session):
        accounts.give_login(user)
        # After a merge, the list may hold an address that no account has.
        listed = select(Member.id).filter_by(course_id=course.id, listed_email=user.email)
        if (user.email and session.scalar(listed)) or not accounts.try_adding(session, [user]):
            raise AddressTaken
        join(session, course, user)
        return credentials.issue(session, user, Purpose.SESSION)


def _refuse_if_removed(member: Member) -> None:
    if member.removed_at:
        raise Conflict(Message("people.add_back_first", name=member.name))


def _holder(session: Session, secret: str, purpose: Purpose) -> Member:
    link = credentials.link(session, secret, purpose)
    member = session.scalar(select(Member).filter_by(course_id=link.course_id, user_id=link.user_id, removed_at=None))
    if member is None:
        raise credentials.DeadLink
    return member
