"""Courses and who is in them."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import get_args, get_type_hints

from sqlalchemy import Select, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session, joinedload

from grader.classroom import fields
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole, User
from grader.classroom.courses import enrolment, trust
from grader.classroom.courses.jobs import plan_variant_pool
from grader.classroom.courses.models import Course, CourseRole, Member, Scale
from grader.classroom.errors import Conflict, InvalidField
from grader.exercises import Signs
from grader.messages import LANGUAGES, Message
from grader.storage.database import lock, writing
from grader.storage.rows import now

SIGN_CHOICES: dict[str, tuple[str, ...]] = {name: get_args(kind) for name, kind in get_type_hints(Signs).items()}


def create_course(session: Session, teacher: User, title: str, language: str, time_zone: str = "UTC") -> Course:
    course = Course(title=fields.title(title), language=language, time_zone=fields.time_zone(time_zone))
    course.signs = Signs().to_json()
    course.scale = Scale.TWENTY if language == "fr" else Scale.PERCENT
    with writing(session):
        session.add(Member(course=course, user=teacher, role=CourseRole.TEACHER, name=teacher.name, confirmed=True))
    return course


def change_settings(
    session: Session,
    course: Course,
    *,
    title: str | None = None,
    language: str | None = None,
    time_zone: str | None = None,
    scale: str | None = None,
    signs: Mapping[str, str] | None = None,
    own_practice: bool | None = None,
) -> None:
    """Change the settings that are given. A variant keeps the signs with which it was generated."""
    with writing(session):
        if title is not None:
            course.title = fields.title(title)
        if language is not None:
            course.language = _one_of("language", language, LANGUAGES)
        if time_zone is not None:
            course.time_zone = fields.time_zone(time_zone)
        if scale is not None:
            course.scale = Scale(_one_of("scale", scale, Scale))
        if own_practice is not None:
            course.own_practice = own_practice
        for name, value in (signs or {}).items():
            course.signs = course.signs | {name: _one_of(name, value, SIGN_CHOICES[name])}
        if signs:
            plan_variant_pool(session, course)


def add_student(session: Session, course: Course, email: str | None, name: str) -> Member:
    return enrolment.enrol(session, course, enrolment.person(name, email=email))


def change_student(session: Session, student: Member, name: str | None, email: str | None = None) -> None:
    with writing(session):
        if email and email.strip() and fields.email(email) != student.user.email:
            _correct_email(session, student, fields.email(email))
        if name is not None and fields.name(name) != student.name:
            enrolment.set_name(session, student, fields.name(name))


def _correct_email(session: Session, student: Member, email: str) -> None:
    """Change the email of an account that is this course's alone. A teacher has no say over any other."""
    user = student.user
    accounts.lock_and_refresh(session, user)
    elsewhere = select(Member.id).where(Member.user_id == user.id, Member.id != student.id)
    if session.scalar(elsewhere) or not trust.may_choose_password(session, student):
        raise Conflict(Message("people.email_not_yours"))
    try:
        with session.begin_nested():
            user.email = email
    except IntegrityError:
        raise Conflict(Message("people.email_in_use", email=email)) from None
    student.listed_email = email
    # Earlier links may have gone to the wrong address.
    credentials.revoke_all(session, user, Purpose.INVITATION, Purpose.PASSWORD)


def add_staff(session: Session, course: Course, email: str, name: str, role: str) -> Member:
    """Add a co-teacher or an assistant, or change the role of one."""
    new_role = CourseRole(_one_of("role", role, (CourseRole.TEACHER, CourseRole.ASSISTANT)))
    with writing(session):
        lock(session, course)
        # Only an administrator makes an account that can start courses of its own.
        user = accounts.ensure_user(session, email, name, SiteRole.STUDENT)
        member = session.scalar(select(Member).filter_by(course_id=course.id, user_id=user.id))
        if member is None:
            member = Member(course=course, user=user, name=fields.name(name))
            session.add(member)
        elif not member.is_staff:
            if member.removed_at is None:
                raise Conflict(Message("people.already_student", name=member.name))
            member.confirmed = False
            member.promoted_at = member.removed_at
        member.role = new_role
        member.listed_email = user.email
        member.removed_at = None
        _keep_a_teacher(session, course)
    return member


def change_role(session: Session, member: Member, role: CourseRole) -> None:
    """Give a member another role, and bring them back if they were removed. Their work and marks stay."""
    with writing(session):
        lock(session, member.course)
        session.refresh(member)
        if not member.is_staff and role is not CourseRole.STUDENT:
            # Any teacher could make links that open a student's place. None of them may open a colleague's.
            trust.revoke_in_course(session, member, *Purpose)
            member.confirmed = False
            member.promoted_at = member.removed_at or now()
            member.student_view_of = None
        member.role = role
        member.removed_at = None
        _keep_a_teacher(session, member.course)


def remove(session: Session, member: Member) -> None:
    """Close the course to a member. Their work stays, and is theirs again if they are added back."""
    with writing(session):
        lock(session, member.course)
        member.removed_at = member.removed_at or now()
        trust.revoke_in_course(session, member, *Purpose)
        _keep_a_teacher(session, member.course)


def memberships(session: Session, user: User) -> Sequence[Member]:
    """Return the account's present memberships, newest first, whether or not its password opens them."""
    query = select(Member).filter_by(user_id=user.id, removed_at=None)
    return session.scalars(query.order_by(Member.created_at.desc())).all()


def students(session: Session, course_id: str) -> list[Member]:
    return sorted_by_name(session, members_of(course_id).filter_by(role=CourseRole.STUDENT, removed_at=None))


def removed_students(session: Session, course_id: str) -> list[Member]:
    return sorted_by_name(
        session, members_of(course_id).filter_by(role=CourseRole.STUDENT).where(Member.removed_at.is_not(None))
    )


def restore(session: Session, student: Member) -> None:
    """Bring back a removed student."""
    with writing(session):
        student.removed_at = None


def staff(session: Session, course_id: str) -> list[Member]:
    return sorted_by_name(
        session, members_of(course_id).filter_by(removed_at=None).where(Member.role != CourseRole.STUDENT)
    )


def members_of(course_id: str) -> Select[Member]:
    """Return a query for the course's members, removed ones too, with their accounts."""
    return select(Member).filter_by(course_id=course_id).options(joinedload(Member.user))


def sorted_by_name(session: Session, query: Select[Member]) -> list[Member]:
    """Run the query, and sort by last name where it is known, with É beside E whatever the database's collation."""

    def order(member: Member) -> tuple[str, str]:
        return unicodedata.normalize("NFD", f"{member.last_name or ''} {member.name}".strip().casefold()), member.id

    return sorted(session.scalars(query), key=order)


def _keep_a_teacher(session: Session, course: Course) -> None:
    teachers = select(Member.id).filter_by(course_id=course.id, role=CourseRole.TEACHER, removed_at=None)
    if session.scalar(teachers) is None:
        raise Conflict(Message("people.last_teacher"))


def _one_of(field: str, value: str, choices: Iterable[str]) -> str:
    known = [str(choice) for choice in choices]
    if value not in known:
        raise InvalidField(field, Message("people.bad_choice", value=value[: fields.MAX_LENGTH], choices=known))
    return value


def rename(session: Session, user: User, name: str) -> None:
    """Rename an account. Class lists keep their own spelling of a student's name."""
    with writing(session):
        user.name = fields.name(name)
        as_staff = update(Member).where(Member.user_id == user.id, Member.role != CourseRole.STUDENT)
        session.execute(as_staff.values(name=user.name))
