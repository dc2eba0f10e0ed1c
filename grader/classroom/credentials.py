"""Sessions, API tokens and one-time links: random secrets, stored hashed."""

import hashlib
import secrets
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom.database import writing
from grader.classroom.tables import Credential, Purpose, User, now

LIFETIMES = {Purpose.SESSION: timedelta(days=14), Purpose.PASSWORD: timedelta(days=14)}


def new_secret() -> str:
    return secrets.token_hex(24)


def issue(session: Session, user: User, purpose: Purpose) -> str:
    """The secret, which cannot be read back later."""
    secret = new_secret()
    expires_at = now() + LIFETIMES[purpose] if purpose in LIFETIMES else None
    with writing(session):
        session.execute(delete(Credential).where(Credential.user_id == user.id, Credential.expires_at < now()))
        session.add(Credential(user_id=user.id, purpose=purpose, digest=_digest(secret), expires_at=expires_at))
    return secret


def find(session: Session, secret: str, purpose: Purpose) -> Credential | None:
    found = session.scalar(select(Credential).filter_by(digest=_digest(secret), purpose=purpose))
    return None if found is None or (found.expires_at and found.expires_at < now()) else found


def revoke(session: Session, secret: str) -> bool:
    """False if it was already gone."""
    with writing(session):
        return session.scalar(delete(Credential).filter_by(digest=_digest(secret)).returning(Credential.id)) is not None


def revoke_all(session: Session, user: User, *purposes: Purpose) -> None:
    with writing(session):
        session.execute(delete(Credential).where(Credential.user_id == user.id, Credential.purpose.in_(purposes)))


def _digest(secret: str) -> str:
    # The secrets are long and random, so a fast hash is enough.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
