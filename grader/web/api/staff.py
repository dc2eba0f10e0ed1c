"""A course's teachers and assistants."""

from typing import Literal

from apiflask import APIBlueprint
from pydantic import BaseModel

from grader.classroom import courses, invitations
from grader.classroom.access import STAFF, TEACHERS
from grader.classroom.tables import CourseRole, Member
from grader.web import links
from grader.web.api.paging import Page, page
from grader.web.api.shapes import Link
from grader.web.context import access, db

routes = APIBlueprint("staff", __name__, url_prefix="/courses/<id:course_id>/staff")


class NewColleague(BaseModel):
    email: str
    name: str
    role: Literal["teacher", "assistant"]


class Colleague(BaseModel):
    id: str
    email: str | None
    name: str
    role: CourseRole


@routes.get("")
@routes.output(Page[Colleague])
def list_staff(course_id: str) -> Page[Colleague]:
    """List the teachers and assistants"""
    access().course(course_id, STAFF)
    return page(courses.staff(db(), course_id), _colleague)


@routes.post("")
@routes.input(NewColleague, arg_name="body")
@routes.output(Colleague, 201)
def add_colleague(course_id: str, body: NewColleague) -> Colleague:
    """Add a co-teacher or an assistant, or change their role"""
    me = access().course(course_id, TEACHERS)
    return _colleague(courses.add_staff(db(), me.course, body.email, body.name, body.role))


@routes.delete("/<id:colleague_id>")
@routes.output({}, 204)
def remove_colleague(course_id: str, colleague_id: str) -> None:
    """Remove a co-teacher or an assistant"""
    courses.remove(db(), access().colleague(course_id, colleague_id))


@routes.post("/<id:colleague_id>/password-link")
@routes.output(Link, 201)
def make_password_link(course_id: str, colleague_id: str) -> Link:
    """Make a colleague's invitation link"""
    return Link(url=links.invitation(invitations.invite(db(), access().colleague(course_id, colleague_id))))


def _colleague(member: Member) -> Colleague:
    return Colleague(id=member.id, email=member.user.email, name=member.name, role=member.role)
