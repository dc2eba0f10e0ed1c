"""Short codes: a student's own, on a slip of paper, and the one that stands for the class's join link."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader.classroom.accounts import accounts, credentials, rates, short_codes
from grader.classroom.accounts.models import Credential, Purpose
from grader.classroom.courses import invitations, trust
from grader.classroom.courses.models import Course, Member
from grader.classroom.errors import InvalidField
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now

SLIP_LENGTH = 12  # This gives 55 bits.
CLASS_LENGTH = 10  # This gives 46 bits.
# Wrong codes are counted apart for each first character, so the whole site takes 25 guesses a second. In 14 days of
# those, the chance of hitting one of 10,000 slips is 1 in 200,000, and one of 100 open classes, 1 in 30,000.
WRONG_CODES = rates.Rate(200, 1, "entry.too_many_codes")


@dataclass(frozen=True)
class Slip:
    """Two ways to one invitation: a link's secret, for the QR code, and a code to type."""

    student: Member
    secret: str
    code: str
    expires_at: datetime


@dataclass(frozen=True)
class Destination:
    """Where a typed code leads: to the invitation that has this secret, or else to the join link that has it."""

    is_personal: bool
    secret: str


def for_waiting(session: Session, students: list[Member]) -> list[Slip]:
    """Make a slip for each student who has no password. Earlier ones stay good, since they may be on paper."""
    return _make(session, invitations.without_password(session, students))


def for_one(session: Session, student: Member) -> Slip:
    """Make a slip that replaces the student's earlier slips and links."""
    invitations.check_invitable(session, student)
    with writing(session):
        trust.revoke_in_course(session, student, Purpose.INVITATION)
        return _make(session, [student])[0]


def class_code(course: Course) -> str | None:
    """Return the short code of the join link, which is replaced and closed with it."""
    return course.join_code and short_codes.in_groups(short_codes.derived_code(course.join_code, CLASS_LENGTH), 5)


def follow(session: Session, typed: str) -> Destination:
    """Return where a code leads. It is spent only when its invitation is accepted."""
    code = short_codes.read(typed)
    if len(code) not in (SLIP_LENGTH, CLASS_LENGTH) or not set(code) <= set(short_codes.ALPHABET):
        raise InvalidField("code", Message("entry.code_misshapen", slip=SLIP_LENGTH, whole_class=CLASS_LENGTH))
    counter = credentials.digest(f"code {code[0]}")
    rates.spend_try(session, WRONG_CODES, counter)  # This comes first, so that guesses sent together all count.
    is_personal = len(code) == SLIP_LENGTH
    secret = _exchange(session, code) if is_personal else _join_code(session, code)
    if secret is None:
        raise InvalidField("code", Message("entry.code_unknown"))
    rates.give_back_try(session, WRONG_CODES, counter)
    return Destination(is_personal, secret)


def _make(session: Session, students: Sequence[Member]) -> list[Slip]:
    expires_at = now() + credentials.LIFETIMES[Purpose.INVITATION]
    slips, rows = [], []
    for student in students:
        secret, code = credentials.new_secret(), short_codes.random_code(SLIP_LENGTH)
        slips.append(Slip(student, secret, short_codes.in_groups(code, 4), expires_at))
        common = {"user_id": student.user_id, "course_id": student.course_id, "expires_at": expires_at}
        # The code has a credential of its own, whose secret changes each time that the code is typed.
        for its_secret, code_digest in ((secret, None), (credentials.new_secret(), short_codes.digest(code))):
            digest = credentials.digest(its_secret)
            rows.append(Credential(purpose=Purpose.INVITATION, digest=digest, code_digest=code_digest, **common))
    with writing(session):
        for student in students:
            accounts.give_login(student.user)
        session.add_all(rows)
    return slips


def _exchange(session: Session, code: str) -> str | None:
    secret = credentials.new_secret()
    live = update(Credential).filter_by(code_digest=short_codes.digest(code)).where(Credential.expires_at >= now())
    with writing(session):
        found = session.scalar(live.values(digest=credentials.digest(secret)).returning(Credential.id))
    return secret if found else None


def _join_code(session: Session, code: str) -> str | None:
    open_links = session.scalars(select(Course.join_code).where(Course.join_code.is_not(None))).all()
    return next((link for link in open_links if link and short_codes.derived_code(link, CLASS_LENGTH) == code), None)
