"""Groups, their assistants, and their own dates in an assignment."""

from dataclasses import asdict

from apiflask import APIBlueprint

from grader.classroom.access import STAFF, TEACHERS
from grader.classroom.assignments import assignments, group_dates
from grader.classroom.assignments.models import Assignment
from grader.classroom.attempts import regrouping
from grader.classroom.courses import groups
from grader.classroom.courses.models import Group, Member
from grader.web.groups import schemas
from grader.web.shell.context import access, db
from grader.web.shell.paging import Page, page

routes = APIBlueprint("groups", __name__)


@routes.get("/courses/<id:course_id>/groups")
@routes.output(Page[schemas.Group])
def list_groups(course_id: str) -> Page[schemas.Group]:
    """List a course's groups"""
    access().course(course_id, STAFF)
    sizes = groups.sizes(db(), course_id)
    return page(groups.of_course(db(), course_id), lambda group: _group(group, sizes))


@routes.post("/courses/<id:course_id>/groups")
@routes.input(schemas.NewGroup, arg_name="body")
@routes.output(schemas.Group, 201)
def create_group(course_id: str, body: schemas.NewGroup) -> schemas.Group:
    """Make a group"""
    return _group(groups.create(db(), access().course(course_id, TEACHERS).course, body.name), {})


@routes.patch("/groups/<id:group_id>")
@routes.input(schemas.NewGroup, arg_name="body")
@routes.output(schemas.Group)
def rename_group(group_id: str, body: schemas.NewGroup) -> schemas.Group:
    """Rename a group"""
    group, me = access().group(group_id, TEACHERS)
    groups.rename(db(), group, body.name)
    return _group(group, groups.sizes(db(), me.course_id))


@routes.delete("/groups/<id:group_id>")
@routes.output({}, 204)
def delete_group(group_id: str) -> None:
    """Delete a group and its dates

    Its students stay in the course, and their marks are counted again under the class's dates.
    """
    group, me = access().group(group_id, TEACHERS)
    regrouping.delete_group(db(), group, me.name)


@routes.post("/courses/<id:course_id>/group-moves")
@routes.input(schemas.GroupMove, arg_name="body")
@routes.output(schemas.GroupMoveReport)
def move_students(course_id: str, body: schemas.GroupMove) -> schemas.GroupMoveReport:
    """Move students to a group, or out of any

    Their work is kept, and their marks are counted again under their new dates.
    """
    me = access().course(course_id, TEACHERS)
    moved = regrouping.move_by_id(db(), me.course, body.student_ids, body.group_id, me.name)
    return schemas.GroupMoveReport(moved=moved)


@routes.get("/courses/<id:course_id>/staff/<id:colleague_id>/groups")
@routes.output(schemas.AssistantGroups)
def get_assistant_groups(course_id: str, colleague_id: str) -> schemas.AssistantGroups:
    """Read an assistant's groups"""
    return _assistant_groups(access().colleague(course_id, colleague_id))


@routes.put("/courses/<id:course_id>/staff/<id:colleague_id>/groups")
@routes.input(schemas.AssistantGroups, arg_name="body")
@routes.output(schemas.AssistantGroups)
def set_assistant_groups(course_id: str, colleague_id: str, body: schemas.AssistantGroups) -> schemas.AssistantGroups:
    """Give an assistant groups, and the right to act for them"""
    assistant = access().colleague(course_id, colleague_id)
    groups.give_to_assistant(db(), assistant, body.group_ids, may_assist=body.may_assist)
    return _assistant_groups(assistant)


@routes.get("/assignments/<id:assignment_id>/group-dates")
@routes.output(Page[schemas.GroupDates])
def list_group_dates(assignment_id: str) -> Page[schemas.GroupDates]:
    """List the groups that have dates of their own"""
    assignment, me = access().assignment(assignment_id, STAFF)
    dated = [group for group in groups.of_course(db(), me.course_id) if group.id in assignment.group_dates]
    return page(dated, lambda group: _dates(assignment, group))


@routes.put("/assignments/<id:assignment_id>/group-dates/<id:group_id>")
@routes.input(schemas.NewGroupDates, arg_name="body")
@routes.output(schemas.GroupDates)
def set_group_dates(assignment_id: str, group_id: str, body: schemas.NewGroupDates) -> schemas.GroupDates:
    """Replace a group's own dates

    An empty body gives it the class's again. What is shown after the close waits for the last group.
    """
    assignment, group, me = access().group_in_assignment(assignment_id, group_id)
    assignments.set_group_dates(db(), assignment, group, group_dates.GroupDates(**dict(body)), me.name)
    return _dates(assignment, group)


def _group(group: Group, sizes: dict[str | None, int]) -> schemas.Group:
    return schemas.Group(id=group.id, name=group.name, students=sizes.get(group.id, 0))


def _assistant_groups(assistant: Member) -> schemas.AssistantGroups:
    return schemas.AssistantGroups(group_ids=assistant.assisted_group_ids, may_assist=assistant.may_assist)


def _dates(assignment: Assignment, group: Group) -> schemas.GroupDates:
    return schemas.GroupDates(group_id=group.id, **asdict(group_dates.of_group(assignment, group.id)))
