"""Puts people in a class list, recognising those who are already there."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session, joinedload

from grader.classroom import fields
from grader.classroom.accounts import accounts
from grader.classroom.accounts.models import SiteRole, User
from grader.classroom.courses import groups
from grader.classroom.courses.jobs import plan_variant_pool
from grader.classroom.courses.models import Course, CourseRole, Member
from grader.classroom.courses.names import name_key, name_keys
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage.database import lock, writing

IDENTIFIERS = ("external_id", "email", "canvas_id", "sis_user_id", "sis_login_id", "id_number")


@dataclass(frozen=True)
class Person:
    """Someone as a teacher, a file or an LMS describes them."""

    name: str
    email: str | None = None
    first_name: str | None = None
    last_name: str | None = None
    external_id: str | None = None
    id_number: str | None = None
    canvas_id: str | None = None
    sis_user_id: str | None = None
    sis_login_id: str | None = None
    section: str | None = None
    group: str | None = None  # This is a group's name. `regrouping` puts the student in it.

    @property
    def identifiers(self) -> dict[str, str]:
        return {kind: getattr(self, kind) for kind in IDENTIFIERS if getattr(self, kind)}


def person(name: str, **details: str | None) -> Person:
    """Return a person whose details are checked and tidied. An empty detail is an unknown one."""
    known = {}
    for field, text in details.items():
        if not (text and text.strip()):
            continue
        if field == "email":
            known[field] = fields.email(text)
        elif field in ("first_name", "last_name"):
            known[field] = fields.name(text, field)
        elif field == "group":
            known[field] = groups.checked_name(text, field)
        else:
            known[field] = fields.identifier(text, field)
    return Person(fields.name(name), **known)


class ClassList:
    """A course's members, removed ones too, by every way of naming them."""

    def __init__(self, session: Session, course: Course) -> None:
        query = select(Member).filter_by(course_id=course.id).options(joinedload(Member.user))
        self._by_identifier: dict[tuple[str, str], Member] = {}
        self._by_name: dict[str, list[Member]] = defaultdict(list)
        self._by_lms_email: dict[str, Member] = {}
        for member in session.scalars(query.execution_options(populate_existing=True)):
            self._by_identifier.update(dict.fromkeys(_identifiers(member).items(), member))
            if member.user.email:  # After a merge, the account's address may not be the list's.
                self._by_identifier.setdefault(("email", member.user.email), member)
            for key in name_keys(member.name):
                self._by_name[key].append(member)
            if member.lms_email:
                self._by_lms_email[member.lms_email.lower()] = member

    def identified(self, who: Person) -> Member | None:
        """Return the member whom one of the person's identifiers names. Refuse identifiers that disagree."""
        found: list[Member] = []
        for identifier in who.identifiers.items():
            member = self._by_identifier.get(identifier)
            if member and member not in found:
                found.append(member)
        if not found:
            return None
        if len(found) > 1:
            raise Conflict(Message("people.two_members", name=who.name, others=[one.name for one in found]))
        [member] = found
        known = _identifiers(member)
        # An LMS's id outlasts a change of email. Any other id with a different email is probably a mistake.
        for kind in ("external_id", "email"):
            if kind in known and kind in who.identifiers:
                if known[kind] != who.identifiers[kind]:
                    raise Conflict(
                        Message("people.other_identity", name=who.name, other=member.name, known=known[kind])
                    )
                break
        return member

    def namesakes(self, who: Person) -> list[Member]:
        """Return the students of that name whom no identifier tells apart from `who`."""
        alike = self._named(who.name)
        return [one for one in alike if not one.is_staff and not _identifiers(one).keys() & who.identifiers.keys()]

    def with_lms_email(self, who: Person) -> Member | None:
        """Find someone who came in through the LMS, whose account has no email or another one."""
        return self._by_lms_email.get(who.email or "")

    def has_staff_named(self, who: Person) -> bool:
        return any(member.is_staff for member in self._named(who.name))

    def _named(self, name: str) -> list[Member]:
        return list(dict.fromkeys(member for key in sorted(name_keys(name)) for member in self._by_name.get(key, ())))


def enrol(session: Session, course: Course, who: Person) -> Member:
    """Add a student to the course. Enrolling someone twice gives the same member."""
    with writing(session):
        lock(session, course)
        listed = ClassList(session, course)
        member = listed.identified(who)
        if not who.identifiers and (namesakes := listed.namesakes(who)):
            if len(namesakes) > 1:
                raise Conflict(Message("people.namesakes", name=who.name))
            [member] = namesakes
        if member and member.is_staff:
            raise Conflict(Message("classroom.already_staff", email=who.email or who.name))
        [member] = add_or_update(session, course, [(who, member)], rename=bool(who.first_name or who.last_name))
    return member


def add_or_update(
    session: Session, course: Course, matches: Sequence[tuple[Person, Member | None]], *, rename: bool
) -> list[Member]:
    """Add those who have no member yet, and bring the others back and up to date. The caller locks the course."""
    new = {who.email: who.name for who, member in matches if who.email and member is None}
    users = accounts.ensure_users(session, new, SiteRole.STUDENT)
    members = []
    for who, member in matches:
        if member is None:
            user = users[who.email] if who.email else User(name=who.name, role=SiteRole.STUDENT)
            member = Member(course=course, user=user, role=CourseRole.STUDENT, name=who.name)
            member.first_name, member.last_name = who.first_name, who.last_name
            session.add(member)
        else:
            if rename and is_new_name(who, member):
                set_name(session, member, who.name, who.first_name, who.last_name)
            if who.email:
                accounts.offer_email(session, member.user, who.email)
        if who.email and who.email == member.user.email:
            member.listed_email = who.email
        member.removed_at = None
        for key, value in asdict(who).items():
            if value and key not in ("name", "first_name", "last_name", "email", "group"):
                setattr(member, key, value)
        members.append(member)
    plan_variant_pool(session, course)
    return members


def is_new_name(who: Person, member: Member) -> bool:
    """Say whether `who` names the member otherwise. A list that gives a part of the name, or none, renames nobody."""
    if who.first_name and who.last_name:
        return (who.name, who.first_name, who.last_name) != (member.name, member.first_name, member.last_name)
    is_from_email = who.name.lower() == (who.email or "").partition("@")[0]
    is_partial = set(fields.words(who.name)) < set(fields.words(member.name))
    return who.name != member.name and not is_from_email and not is_partial


def set_name(
    session: Session, student: Member, name: str, first_name: str | None = None, last_name: str | None = None
) -> None:
    """Rename a student. The parts change with the whole, or an export that uses them would keep the old name.

    The account follows if it took its name from this class list and serves no other course.
    """
    user = student.user
    if name != student.name == user.name and user.role is SiteRole.STUDENT:
        memberships = session.scalar(select(func.count()).select_from(Member).filter_by(user_id=user.id))
        if memberships == 1:
            user.name = name
    student.name, student.first_name, student.last_name = name, first_name, last_name


def sortable_name(student: Member) -> str:
    """Return "Last, First" where the two are known and make up the student's name, and else the name itself."""
    parts = f"{student.last_name}, {student.first_name}"
    is_whole = student.last_name and student.first_name and name_key(parts) == name_key(student.name)
    return parts if is_whole else student.name


def _identifiers(member: Member) -> dict[str, str]:
    values = {kind: getattr(member.user if kind == "email" else member, kind) for kind in IDENTIFIERS}
    values["email"] = member.listed_email or values["email"]
    return {kind: value for kind, value in values.items() if value}
