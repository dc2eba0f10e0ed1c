"""Sessions, API tokens and one-time links: random secrets, stored hashed."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import and_, bindparam, delete, select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts.models import Credential, Purpose, User
from grader.classroom.errors import Forbidden
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now

LIFETIMES = {
    Purpose.SESSION: timedelta(days=14),
    Purpose.PASSWORD: timedelta(days=14),
    Purpose.INVITATION: timedelta(days=14),
    Purpose.RESET: timedelta(hours=1),
    Purpose.SIGN_IN: timedelta(minutes=10),
}
# This condition picks the credential that a secret opens. `presented` gives its parameters.
IS_PRESENTED = and_(
    Credential.digest == bindparam("digest"),
    Credential.purpose == bindparam("purpose"),
    Credential.expires_at.is_(None) | (Credential.expires_at >= bindparam("now")),
)
_FIND = select(Credential).where(IS_PRESENTED)


class DeadLink(Forbidden):
    """A one-time link has been used, has expired or never existed."""

    def __init__(self) -> None:
        super().__init__(Message("classroom.dead_link"))


def new_secret() -> str:
    return secrets.token_hex(24)


def issue(session: Session, user: User, purpose: Purpose, course_id: str | None = None, name: str = "") -> str:
    """Make a credential and return its secret, which cannot be read back. `course_id` limits it to that course."""
    secret = new_secret()
    expires_at = now() + LIFETIMES[purpose] if purpose in LIFETIMES else None
    with writing(session):
        session.execute(delete(Credential).where(Credential.user_id == user.id, Credential.expires_at < now()))
        session.add(
            Credential(
                user_id=user.id,
                purpose=purpose,
                digest=digest(secret),
                expires_at=expires_at,
                course_id=course_id,
                name=name,
            )
        )
    return secret


def presented(secret: str, purpose: Purpose) -> dict[str, object]:
    """Return the parameters of `IS_PRESENTED`."""
    return {"digest": digest(secret), "purpose": purpose, "now": now()}


def find(session: Session, secret: str, purpose: Purpose) -> Credential | None:
    """Return the secret's credential, unless it has expired or serves another purpose."""
    return session.scalar(_FIND, presented(secret, purpose))


def link(session: Session, secret: str, purpose: Purpose) -> Credential:
    """Return a one-time link's credential, or raise `DeadLink`."""
    found = find(session, secret, purpose)
    if found is None:
        raise DeadLink
    return found


def new_token(session: Session, user: User, name: str, course_id: str | None) -> tuple[Credential, str]:
    """Make an API token, and return it with its secret."""
    secret = issue(session, user, Purpose.API, course_id, fields.name(name))
    return link(session, secret, Purpose.API), secret


def tokens(session: Session, user: User) -> Sequence[Credential]:
    """Return the account's API tokens, oldest first."""
    query = select(Credential).filter_by(user_id=user.id, purpose=Purpose.API)
    return session.scalars(query.order_by(Credential.created_at)).all()


def revoke_token(session: Session, token: Credential) -> None:
    with writing(session):
        session.execute(delete(Credential).filter_by(id=token.id))


def revoke(session: Session, secret: str) -> bool:
    """Delete the secret's credential, and say whether there was one."""
    with writing(session):
        return session.scalar(delete(Credential).filter_by(digest=digest(secret)).returning(Credential.id)) is not None


def revoke_all(session: Session, user: User, *purposes: Purpose) -> None:
    with writing(session):
        session.execute(delete(Credential).where(Credential.user_id == user.id, Credential.purpose.in_(purposes)))


def digest(secret: str) -> str:
    # The secrets are long and random, so a fast hash is enough.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
