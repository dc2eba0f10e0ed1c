"""Export and erasure of one student's data: their account's row, and every row that would be deleted with it."""

import re
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Table, Text, cast, delete, select
from sqlalchemy.orm import Session

from grader import all_models  # noqa: F401  Every table must be known, or its rows would be missed.
from grader.classroom import fields
from grader.classroom.accounts import accounts
from grader.classroom.accounts.models import SiteRole, User
from grader.classroom.assignments.models import AssignedProblem, Assignment
from grader.classroom.courses.models import Course, Member
from grader.classroom.errors import Forbidden
from grader.classroom.printing.models import PrintFile, Printout
from grader.lms.lti.models import LtiIdentity
from grader.messages import Message
from grader.storage import cascades
from grader.storage.database import lock, writing
from grader.storage.models import Job
from grader.storage.rows import ID_PATTERN, now

# These columns would open the account, or give away a key.
WITHHELD = {"users.password_hash", "credentials.digest", "credentials.code_digest", "variants.seed", "variants.content"}


def known_student(session: Session, login: str) -> User:
    """Return the account with this email or username, or with this id, since one that an LMS made has neither."""
    by_id = session.get(User, login) if re.fullmatch(ID_PATTERN, login) else None
    return by_id or accounts.known_user(session, login)


def search(session: Session, text: str) -> list[User]:
    """Return the students whose name, login or email in an LMS has all these words, whatever their accents."""
    wanted = fields.words(text)
    if not wanted:
        return []
    query = select(User.id, User.name, User.email, User.username, LtiIdentity.email, Member.name)
    rows = session.execute(query.outerjoin(LtiIdentity).outerjoin(Member).where(User.role == SiteRole.STUDENT))
    ids = set()
    for user_id, *details in rows:
        description = " ".join(fields.words(" ".join(detail for detail in details if detail)))
        if all(word in description for word in wanted):
            ids.add(user_id)
    return sorted(session.scalars(select(User).where(User.id.in_(ids))), key=lambda user: (user.name, user.id))


def memberships(session: Session, user: User) -> list[Member]:
    """Return the account's memberships, past ones too, since a removed student's work is kept."""
    return list(session.scalars(select(Member).filter_by(user_id=user.id).order_by(Member.created_at)))


def export(session: Session, user: User) -> dict[str, Any]:
    """Return the student's rows by table, and the titles of the courses, assignments and problems that they name."""
    tables: dict[str, list[dict[str, object]]] = {}
    mentioned_ids: set[str] = set()
    for table, theirs in owned(user.id):
        shown = [column for column in table.columns if str(column) not in WITHHELD]
        tables[table.name] = []
        for row in session.execute(select(*shown).where(theirs).order_by(table.c.created_at)).mappings():
            tables[table.name].append({str(name): _plain(value) for name, value in row.items()})
            mentioned_ids.update(value for name, value in row.items() if name.endswith("_id"))
    return {"exported_at": now().isoformat(), "tables": tables, "titles": _titles(session, mentioned_ids)}


def erase(session: Session, user: User) -> None:
    """Delete the account and its work. Printouts that name the student go too, and a teacher can order them again."""
    with writing(session):
        lock(session, user)
        members = memberships(session, user)
        check_erasable(user, members)
        for member in members:
            lock(session, member)
            naming = select(PrintFile.printout_id).where(cast(PrintFile.member_ids, Text).contains(member.id))
            session.execute(delete(Job).where(Job.subject_id.in_(naming)))
            session.execute(delete(Printout).where(Printout.id.in_(naming)))
        cascades.delete_with_jobs(session, User, user.id)


def check_erasable(user: User, members: list[Member]) -> None:
    """Refuse an account that is not a student's, or that is on a course's staff."""
    if user.role is not SiteRole.STUDENT or any(member.is_staff and not member.removed_at for member in members):
        raise Forbidden(Message("operations.students_only", name=user.name))


def owned(user_id: str) -> Iterator[tuple[Table, ColumnElement[bool]]]:
    """Return each table whose rows are deleted with an account, and the condition that picks this account's."""
    return cascades.deleted_with(User, user_id)


def _plain(value: object) -> object:
    return value.isoformat() if isinstance(value, datetime) else value


def _titles(session: Session, ids: set[str]) -> dict[str, str]:
    titles: dict[str, str] = {}
    for id_column, title_column in (
        (Course.id, Course.title),
        (Assignment.id, Assignment.title),
        (AssignedProblem.id, AssignedProblem.template_id),
    ):
        titles |= dict(session.execute(select(id_column, title_column).where(id_column.in_(ids))).all())
    return titles
