"""Who may reset a password by email, and what the new password then opens.

Nobody has checked that an address is its account holder's. So a mailbox gets only what those who gave its address could
have sent there anyway: the whole account if an administrator gave it, and else the courses whose teachers listed it.
An address that a student typed, or that only another course than the account's home gave, gets nothing.
"""

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole, User
from grader.classroom.courses.models import Member
from grader.storage.database import writing


def may_reset(session: Session, user: User) -> bool:
    if user.email is None:
        return False
    if user.home_course_id:
        listed = select(Member.id).filter_by(user_id=user.id, course_id=user.home_course_id, listed_email=user.email)
        return session.scalar(listed) is not None
    if user.role is not SiteRole.STUDENT:
        return True
    # An administrator's link set this password. With a username, they may have asked for it by that, not the address.
    return user.password_hash is not None and user.username is None


def issue(session: Session, user: User) -> str:
    """Return the secret of a link that lapses if the account's address, password or role changes."""
    return credentials.issue(session, user, Purpose.RESET, name=_state_of(user))


def link_holder(session: Session, secret: str) -> User:
    link = credentials.link(session, secret, Purpose.RESET)
    if link.name != _state_of(link.user) or not may_reset(session, link.user):
        raise credentials.DeadLink
    return link.user


def choose_password(session: Session, secret: str, password: str) -> str:
    """Spend the link, sign the account out everywhere else, and return a new session's secret."""
    user = link_holder(session, secret)
    new_hash = accounts.hash_password(password)
    with writing(session):
        accounts.lock_and_refresh(session, user)
        link_holder(session, secret)  # It may have been spent since it was first read.
        user.password_hash = new_hash
        credentials.revoke_all(session, user, Purpose.SESSION, Purpose.RESET, Purpose.PASSWORD)
        if user.home_course_id:
            credentials.revoke_all(session, user, Purpose.API)
            not_listed = Member.listed_email.is_distinct_from(user.email)
            session.execute(update(Member).where(Member.user_id == user.id, not_listed).values(confirmed=False))
        return credentials.issue(session, user, Purpose.SESSION)


def _state_of(user: User) -> str:
    return credentials.digest(f"{user.email} {user.password_hash} {user.role}")
