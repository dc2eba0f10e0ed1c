"""Courses and their settings."""

from typing import Literal

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom import copying, courses, invitations
from grader.classroom.access import EVERYONE, TEACHERS
from grader.classroom.tables import CourseRole, Member, Scale
from grader.web import links
from grader.web.api.paging import Page, page
from grader.web.api.shapes import Language, Link
from grader.web.context import access, db, language

routes = APIBlueprint("courses", __name__)
Stress = Literal["tension", "compression"]


class NewCourse(BaseModel):
    title: str
    language: Language | None = Field(None, description="By default, the request's language.")
    time_zone: str = Field("UTC", description="An IANA name, such as Europe/Paris.")


class SignsChange(BaseModel):
    shear: Literal["dM/dx", "-dM/dx"] | None = Field(None, description="What the shear force equals.")
    axial: Stress | None = Field(None, description="What counts as positive, for forces and stresses.")
    moment_side: Stress | None = Field(None, description="The side on which M is drawn.")
    end_moments: Literal["counterclockwise", "clockwise"] | None = Field(None, description="The positive sense.")


class CourseChange(BaseModel):
    title: str | None = None
    language: Language | None = None
    time_zone: str | None = None
    scale: Scale | None = None
    signs: SignsChange | None = Field(None, description="Variants already drawn keep their signs.")


class NewCourseCopy(BaseModel):
    title: str
    days: int = Field(
        copying.SAME_WEEKDAY_NEXT_YEAR, strict=True, description="Every date moves by this, and keeps its time of day."
    )


class Course(BaseModel):
    id: str
    title: str
    language: str
    time_zone: str
    scale: Scale = Field(description="How pages and exports show marks. The API's scores always run from 0 to 1.")
    signs: dict[str, str]
    join_url: str | None = Field(description="For teachers, while the join link is open.")
    role: CourseRole = Field(description="The caller's role in the course.")
    member_id: str = Field(description="The caller's id in the course; for a student, their student id.")


@routes.get("/courses")
@routes.output(Page[Course])
def list_courses() -> Page[Course]:
    """List your courses"""
    return page(access().memberships(), _course, newest_first=True)


@routes.post("/courses")
@routes.input(NewCourse, arg_name="body")
@routes.output(Course, 201)
def create_course(body: NewCourse) -> Course:
    """Create a course"""
    teacher = access().course_creator()
    course = courses.create_course(db(), teacher, body.title, body.language or language(), body.time_zone)
    return _course(access().course(course.id, EVERYONE))


@routes.get("/courses/<id:course_id>")
@routes.output(Course)
def get_course(course_id: str) -> Course:
    """Read a course's settings"""
    return _course(access().course(course_id, EVERYONE))


@routes.patch("/courses/<id:course_id>")
@routes.input(CourseChange, arg_name="body")
@routes.output(Course)
def change_course(course_id: str, body: CourseChange) -> Course:
    """Change some of a course's settings"""
    me = access().course(course_id, TEACHERS)
    courses.change_settings(db(), me.course, **body.model_dump(exclude_none=True))
    return _course(me)


@routes.post("/courses/<id:course_id>/copies")
@routes.input(NewCourseCopy, arg_name="body")
@routes.output(Course, 201)
def copy_course(course_id: str, body: NewCourseCopy) -> Course:
    """Copy a course without its people, shifting its dates"""
    course = access().course(course_id, TEACHERS).course
    copy = copying.copy_course(db(), course, access().course_creator(), body.title, body.days)
    return _course(access().course(copy.id, EVERYONE))


@routes.post("/courses/<id:course_id>/join-link")
@routes.output(Link, 201)
def renew_join_link(course_id: str) -> Link:
    """Open the join link, or replace it"""
    course = access().course(course_id, TEACHERS).course
    invitations.renew_join_link(db(), course)
    return Link.model_validate({"url": links.join(course)})


@routes.delete("/courses/<id:course_id>/join-link")
@routes.output({}, 204)
def close_join_link(course_id: str) -> None:
    """Close the join link"""
    invitations.close_join_link(db(), access().course(course_id, TEACHERS).course)


def _course(me: Member) -> Course:
    course = me.course
    return Course(
        id=course.id,
        title=course.title,
        language=course.language,
        time_zone=course.time_zone,
        scale=course.scale,
        signs=course.signs,
        join_url=links.join(course) if me.teaches else None,
        role=me.role,
        member_id=me.id,
    )
