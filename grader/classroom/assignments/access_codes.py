"""The code that a teacher gives out in the room, without which a student cannot start an examination."""

import hmac
import secrets
import unicodedata

from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.accounts import credentials, rates
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import Member
from grader.classroom.errors import InvalidField
from grader.messages import Message
from grader.storage.database import writing

SHORTEST, LONGEST = 4, 20
TRIES = rates.Rate(10, 30, "exam.too_many_codes")
# From the back of a room, none of these is taken for another.
_CHARACTERS = "ACEFHJKMNPRTWXY3479"


def proposed() -> str:
    """Return a new code, in two groups of three."""
    return " ".join("".join(secrets.choice(_CHARACTERS) for _ in range(3)) for _ in range(2))


def set_code(session: Session, examination: Assignment, code: str | None) -> None:
    """Replace the code, or ask for none. Those who have started are not asked again."""
    if code is not None:
        code = fields.line(code, "access_code", Message("exam.access_code"))
        if len(_plain(code)) < SHORTEST or len(code) > LONGEST:
            raise InvalidField("access_code", Message("exam.code_length", low=SHORTEST, high=LONGEST))
    with writing(session):
        examination.access_code = code


def is_asked_of(examination: Assignment, member: Member) -> bool:
    return examination.access_code is not None and not member.is_staff


def check(session: Session, examination: Assignment, member: Member, typed: str) -> None:
    """Refuse a student who has not given the code. Each student's tries are counted apart."""
    if not is_asked_of(examination, member):
        return
    wanted, given = _plain(examination.access_code or ""), _plain(typed)
    if not given:
        raise InvalidField("access_code", Message("exam.code_needed"))
    rates.spend_try(session, TRIES, credentials.digest(f"access code {examination.id} {member.id}"))
    if not hmac.compare_digest(wanted.encode(), given.encode(errors="replace")):
        raise InvalidField("access_code", Message("exam.wrong_code"))


def _plain(code: str) -> str:
    """Return the code without its case, spaces and hyphens."""
    return "".join(unicodedata.normalize("NFKC", code).casefold().replace("-", " ").split())
