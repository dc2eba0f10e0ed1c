"""The groups into which a class is divided."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.courses.models import Group


def of_course(session: Session, course_id: str) -> list[Group]:
    return list(session.scalars(select(Group).filter_by(course_id=course_id).order_by(Group.name)))
