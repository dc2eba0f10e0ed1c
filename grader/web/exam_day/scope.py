"""The examination that a request names, and the students in it whom the caller watches."""

from grader.classroom.access import TEACHERS
from grader.classroom.assignments.models import Assignment
from grader.classroom.attempts import attendance
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.web.shell import group_filter
from grader.web.shell.context import access, db


def watched_examination(assignment_id: str) -> tuple[Assignment, Member]:
    found, me = access().assignment_to_assist(assignment_id)
    attendance.check_is_examination(found)
    return found, me


def taught_examination(assignment_id: str) -> tuple[Assignment, Member]:
    found, me = access().assignment(assignment_id, TEACHERS)
    attendance.check_is_examination(found)
    return found, me


def watched_students(me: Member) -> list[Member]:
    """Return the students of the chosen group, or of the class, for whom the caller may act."""
    choice = group_filter.chosen(me)
    return [one for one in courses.students(db(), me.course_id) if choice.admits(one) and me.assists(one)]
