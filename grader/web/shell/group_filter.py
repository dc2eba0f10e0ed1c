"""The `?group=` parameter, which limits a page or a call to one group of the class."""

from typing import NamedTuple
from urllib.parse import urlencode

from flask import request

from grader.classroom.courses import groups
from grader.classroom.courses.models import Group, Member
from grader.classroom.errors import NotFound
from grader.web.shell.context import db

PARAMETER = {
    "name": "group",
    "in": "query",
    "description": "The id of a group, to which the students are limited.",
    "schema": {"type": "string"},
}


class GroupChoice(NamedTuple):
    groups: list[Group]  # These are all the course's groups.
    group: Group | None  # None stands for the whole class.

    @property
    def names(self) -> dict[str, str]:
        """Return each group's name, by its id."""
        return {group.id: group.name for group in self.groups}

    def admits(self, student: Member) -> bool:
        return self.group is None or student.group_id == self.group.id


def chosen(me: Member) -> GroupChoice:
    """Return the group that the request names. One of another course is not found."""
    of_course = groups.of_course(db(), me.course_id)
    wanted = request.args.get("group")
    group = next((each for each in of_course if each.id == wanted), None)
    if wanted and group is None:
        raise NotFound
    return GroupChoice(of_course, group)


def address_for(group: Group | None) -> str:
    """Return the query that shows the present page for another group."""
    kept = {name: value for name, value in request.args.items() if name not in ("group", "done", "count")}
    return "?" + urlencode(kept | ({"group": group.id} if group else {}))
