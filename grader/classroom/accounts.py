"""Accounts and their passwords."""

import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.classroom import credentials, fields
from grader.classroom.database import writing
from grader.classroom.errors import Forbidden, NotSignedIn
from grader.classroom.tables import Purpose, SiteRole, User
from grader.messages import GraderError, Message

SHORTEST_PASSWORD, LONGEST_PASSWORD = 10, 200
# A fraction of the library's default memory, because a whole class signs in at once.
_HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)


def find_user(session: Session, email: str) -> User | None:
    return session.scalar(select(User).filter_by(email=fields.email(email)))


def ensure_user(session: Session, email: str, name: str, role: SiteRole) -> User:
    """The account with this email, made if there is none. An existing one is left as it is."""
    with writing(session):
        if user := find_user(session, email):
            return user
        user = User(email=fields.email(email), name=fields.name(name), role=role)
        try:
            with session.begin_nested():
                session.add(user)
        except IntegrityError:  # Made by another request in the meantime.
            return session.scalars(select(User).filter_by(email=fields.email(email))).one()
        return user


def set_role(session: Session, user: User, role: SiteRole) -> None:
    with writing(session):
        if user.role is not role:
            # A link that a teacher made for a student must not open a greater account.
            credentials.revoke_all(session, user, Purpose.PASSWORD)
            user.role = role


def sign_in(session: Session, email: str, password: str) -> str:
    """A new session's secret. An unknown email takes as long, and is told the same, as a wrong password."""
    user = find_user(session, email)
    stored = user.password_hash if user else None
    if not _matches(stored or _decoy(), password) or user is None:
        raise NotSignedIn(Message("classroom.wrong_password"))
    return credentials.issue(session, user, Purpose.SESSION)


def set_password(session: Session, user: User, password: str) -> None:
    hashed = _hashed(password)
    with writing(session):
        user.password_hash = hashed


def password_link(session: Session, user: User) -> str:
    """The secret of a one-time link to choose a password. It replaces any earlier one."""
    with writing(session):
        credentials.revoke_all(session, user, Purpose.PASSWORD)
        return credentials.issue(session, user, Purpose.PASSWORD)


def link_holder(session: Session, secret: str) -> User:
    link = credentials.find(session, secret, Purpose.PASSWORD)
    if link is None:
        raise Forbidden(Message("classroom.dead_link"))
    return link.user


def choose_password(session: Session, secret: str, password: str) -> str:
    """Spends the link, signs the account out everywhere else, and gives a new session's secret."""
    user = link_holder(session, secret)
    hashed = _hashed(password)
    with writing(session):
        if not credentials.revoke(session, secret):
            raise Forbidden(Message("classroom.dead_link"))
        user.password_hash = hashed
        credentials.revoke_all(session, user, Purpose.SESSION)
        return credentials.issue(session, user, Purpose.SESSION)


def _hashed(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise GraderError(Message("classroom.password_length", least=SHORTEST_PASSWORD, most=LONGEST_PASSWORD))
    return _HASHER.hash(unicodedata.normalize("NFC", password))


def _matches(stored: str, password: str) -> bool:
    try:
        return _HASHER.verify(stored, unicodedata.normalize("NFC", password))
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return _HASHER.hash(credentials.new_secret())
