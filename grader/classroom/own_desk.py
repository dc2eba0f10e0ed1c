"""Recognises a student at their own desk in the query that reads it.

It knows the plain case alone. Where it finds nothing, `Access` decides, and words the refusal.
"""

from typing import Any

from sqlalchemy import Row, Select, bindparam
from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom import credentials, desks
from grader.classroom.access import check_reading
from grader.classroom.database import run
from grader.classroom.desks import Desk
from grader.classroom.tables import Credential, Member, Purpose, User, Variant, now

_IS_TRUSTED = Member.confirmed | User.home_course_id.is_(None)  # The plain part of `trust.is_open`.
_OWN = (
    desks.QUERY.join(User, User.id == Member.user_id)
    .join(Credential, Credential.user_id == User.id)
    .where(
        Credential.digest == bindparam("digest"),
        Credential.purpose == Purpose.SESSION,
        Credential.expires_at >= bindparam("now"),
        (Credential.course_id == Member.course_id) | (Credential.course_id.is_(None) & _IS_TRUSTED),
        Member.removed_at.is_(None),
    )
)
_WITH_CONTENT = _OWN.add_columns(Variant.content)


def find(session: Session, secret: str, variant_id: str) -> Desk | None:
    row = _read(session, _OWN, secret, variant_id)
    return None if row is None else _checked(row)


def find_with_exercise(session: Session, secret: str, variant_id: str) -> tuple[Desk, exercises.Variant] | None:
    row = _read(session, _WITH_CONTENT, secret, variant_id)
    return None if row is None else (_checked(row), exercises.Variant.from_json(row.content))


def _read(session: Session, query: Select[Any], secret: str, variant_id: str) -> Row[Any] | None:
    return run(session, query, variant=variant_id, digest=credentials.digest(secret), now=now()).first()


def _checked(row: Row[Any]) -> Desk:
    desk = desks.from_row(row)
    if not desk.is_staff:
        check_reading(desk.owner_policy, desk.round)
    return desk
