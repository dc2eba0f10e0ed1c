"""Which part of the gradebook a request asks to export."""

import re

from flask import request

from grader.classroom.access import STAFF
from grader.classroom.assignments.models import Mode
from grader.classroom.courses.models import Member
from grader.classroom.errors import NotFound
from grader.storage.rows import ID_PATTERN
from grader.web.shell import group_filter
from grader.web.shell.context import access
from grader.web.shell.downloads import MarksPart


def chosen_part(me: Member) -> MarksPart:
    """Read `?group=` and `?assignment=`. An assignment that has no column in this course's gradebook is not found."""
    group = group_filter.chosen(me).group
    if not (wanted := request.args.get("assignment")):
        return MarksPart(group)
    if not re.fullmatch(ID_PATTERN, wanted):
        raise NotFound
    assignment, _ = access().assignment(wanted, STAFF)
    if assignment.course_id != me.course_id or assignment.mode is Mode.PRACTICE or assignment.is_draft:
        raise NotFound
    return MarksPart(group, assignment)
