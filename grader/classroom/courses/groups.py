"""The groups into which a class is divided, and the assistants who have them.

Whatever changes a student's dates, as moving them or deleting their group does, is in `attempts/regrouping.py`.
"""

import re
from collections.abc import Collection, Iterable

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.courses.jobs import student_ids
from grader.classroom.courses.models import Course, CourseRole, Group, Member
from grader.classroom.errors import InvalidField
from grader.messages import Message
from grader.storage.database import lock, writing

MAX_GROUPS = 200


def of_course(session: Session, course_id: str) -> list[Group]:
    """Return the course's groups by name, with "TD 2" before "TD 10"."""
    found = session.scalars(select(Group).filter_by(course_id=course_id))
    return sorted(found, key=lambda group: re.sub("[0-9]+", lambda digits: digits[0].zfill(9), group.name.casefold()))


def sizes(session: Session, course_id: str) -> dict[str | None, int]:
    """Count the present students of each group that has any, by its id. Those of no group are under None."""
    query = student_ids(course_id).with_only_columns(Member.group_id, func.count()).group_by(Member.group_id)
    return dict(session.execute(query).all())


def checked_name(text: str, field: str = "name") -> str:
    return fields.line(text, field, Message("groups.field_name"))


def check_count(count: int) -> None:
    if count > MAX_GROUPS:
        raise InvalidField("name", Message("groups.too_many", limit=MAX_GROUPS))


def create(session: Session, course: Course, name: str) -> Group:
    with writing(session):
        lock(session, course)
        name = _free_name(session, course.id, name)
        return named(session, course, [name])[name]


def named(session: Session, course: Course, names: Iterable[str]) -> dict[str, Group]:
    """Return the group of each name, whatever its capitals, and make any new one. The caller locks the course."""
    known = {group.name.casefold(): group for group in of_course(session, course.id)}
    found = {}
    for name in names:
        if name.casefold() not in known:
            check_count(len(known) + 1)
            known[name.casefold()] = Group(course_id=course.id, name=name)
        found[name] = known[name.casefold()]
    session.add_all(found.values())
    session.flush()
    return found


def rename(session: Session, group: Group, name: str) -> None:
    with writing(session):
        lock(session, session.get_one(Course, group.course_id))
        group.name = _free_name(session, group.course_id, name, but=group)


def give_to_assistant(session: Session, assistant: Member, group_ids: Collection[str], *, may_assist: bool) -> None:
    """Replace an assistant's groups, and say whether they may review, extend and print for them."""
    with writing(session):
        lock(session, assistant.course)
        if assistant.role is not CourseRole.ASSISTANT:
            raise InvalidField("group_ids", Message("groups.assistants_only", name=assistant.name))
        own = [group.id for group in of_course(session, assistant.course_id) if group.id in group_ids]
        if set(own) != set(group_ids):
            raise InvalidField("group_ids", Message("groups.unknown"))
        assistant.assisted_group_ids = own
        assistant.may_assist = may_assist


def _free_name(session: Session, course_id: str, text: str, but: Group | None = None) -> str:
    name = checked_name(text)
    if any(other.name.casefold() == name.casefold() and other is not but for other in of_course(session, course_id)):
        raise InvalidField("name", Message("groups.name_taken", name=name))
    return name
