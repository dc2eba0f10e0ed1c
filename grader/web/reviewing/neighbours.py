"""The students before and after one student, for going through a class."""

from typing import NamedTuple

from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import Group, Member
from grader.classroom.grades.gradebook import marked_students
from grader.web.shell import group_filter
from grader.web.shell.context import db


class Neighbours(NamedTuple):
    previous: Member | None
    next: Member | None
    position: int
    total: int
    group: Group | None


def of(student: Member, assignment: Assignment, me: Member) -> Neighbours | None:
    """Return the student's place in the mark sheet, within the chosen group. It counts those who have done nothing."""
    choice = group_filter.chosen(me)
    listed = [one for one in marked_students(db(), me.course_id, assignment.id) if choice.admits(one) or one is student]
    if student not in listed or assignment.is_own_practice:
        return None
    index = listed.index(student)
    return Neighbours(
        previous=listed[index - 1] if index else None,
        next=listed[index + 1] if index + 1 < len(listed) else None,
        position=index + 1,
        total=len(listed),
        group=choice.group,
    )
