"""Courses and their settings."""

from apiflask import APIBlueprint

from grader.classroom.access import EVERYONE, TEACHERS
from grader.classroom.assignments import copying
from grader.classroom.courses import courses, invitations, slips
from grader.classroom.courses.models import Member
from grader.web.courses import schemas
from grader.web.shell import links
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, page
from grader.web.shell.schemas import Link

routes = APIBlueprint("courses", __name__)


@routes.get("/courses")
@routes.output(Page[schemas.Course])
def list_courses() -> Page[schemas.Course]:
    """List your courses"""
    return page(access().memberships(), _course, newest_first=True)


@routes.post("/courses")
@routes.input(schemas.NewCourse, arg_name="body")
@routes.output(schemas.Course, 201)
def create_course(body: schemas.NewCourse) -> schemas.Course:
    """Create a course"""
    teacher = access().course_creator()
    course = courses.create_course(db(), teacher, body.title, body.language or language(), body.time_zone)
    return _course(access().course(course.id, EVERYONE))


@routes.get("/courses/<id:course_id>")
@routes.output(schemas.Course)
def get_course(course_id: str) -> schemas.Course:
    """Read a course's settings"""
    return _course(access().course(course_id, EVERYONE))


@routes.patch("/courses/<id:course_id>")
@routes.input(schemas.CourseChange, arg_name="body")
@routes.output(schemas.Course)
def change_course(course_id: str, body: schemas.CourseChange) -> schemas.Course:
    """Change some of a course's settings"""
    me = access().course(course_id, TEACHERS)
    courses.change_settings(db(), me.course, **body.model_dump(exclude_none=True))
    return _course(me)


@routes.post("/courses/<id:course_id>/copies")
@routes.input(schemas.NewCourseCopy, arg_name="body")
@routes.output(schemas.Course, 201)
def copy_course(course_id: str, body: schemas.NewCourseCopy) -> schemas.Course:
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


def _course(me: Member) -> schemas.Course:
    course = me.course
    return schemas.Course(
        id=course.id,
        title=course.title,
        language=course.language,
        time_zone=course.time_zone,
        scale=course.scale,
        signs=course.signs,
        own_practice=course.own_practice,
        join_url=links.join(course) if me.teaches else None,
        class_code=slips.class_code(course) if me.teaches else None,
        role=me.role,
        member_id=me.id,
        archived_at=course.archived_at,
        exported_at=course.exported_at,
    )
