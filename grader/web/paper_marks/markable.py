"""Whose marks a request may enter."""

from typing import NamedTuple

from flask import Response

from grader.classroom.access import STAFF
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.classroom.errors import Forbidden
from grader.classroom.grades import manual
from grader.classroom.reviewing import mark_files
from grader.messages import Message
from grader.web.shell import downloads, group_filter
from grader.web.shell.context import access, db


class Markable(NamedTuple):
    assignment: Assignment
    me: Member
    students: dict[str, Member]  # These are the present students whom the caller may mark, by id, in order of name.

    def in_chosen_group(self) -> list[Member]:
        choice = group_filter.chosen(self.me)
        return [student for student in self.students.values() if choice.admits(student)]

    def student(self, student_id: str) -> Member:
        """Return a student whom the caller may mark, even one who has been removed since the page was opened."""
        return self.students.get(student_id) or access().student_to_assist(self.me.course_id, student_id)

    def blank_sheet(self, lang: str, *, by_problem: bool) -> Response:
        sheet = mark_files.blank_sheet(self.assignment, self.in_chosen_group(), lang, by_problem=by_problem)
        return downloads.blank_marks(sheet, self.assignment)


def markable(assignment_id: str) -> Markable:
    assignment, me = access().assignment(assignment_id, STAFF)
    if not me.assists_any:
        raise Forbidden(Message("classroom.teachers_only"))
    manual.check_is_marked(assignment)
    return Markable(assignment, me, {one.id: one for one in courses.students(db(), me.course_id) if me.assists(one)})
