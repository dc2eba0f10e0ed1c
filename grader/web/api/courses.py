"""Courses and their students."""

from apiflask import APIBlueprint

from grader.classroom import accounts, courses
from grader.classroom.access import EVERYONE, STAFF, TEACHERS
from grader.classroom.tables import Member
from grader.web.api import shapes
from grader.web.context import access, db, language, public_url

routes = APIBlueprint("courses", __name__)


@routes.get("/courses")
@routes.output(shapes.Courses)
def list_courses() -> shapes.Courses:
    return shapes.Courses(items=[_course(me) for me in courses.memberships(db(), access().user)])


@routes.post("/courses")
@routes.input(shapes.NewCourse, arg_name="body")
@routes.output(shapes.Course, 201)
def create_course(body: shapes.NewCourse) -> shapes.Course:
    course = courses.create_course(db(), access().course_creator(), body.title, body.language or language())
    return _course(access().course(course.id, EVERYONE))


@routes.get("/courses/<id:course_id>/students")
@routes.output(shapes.Students)
def list_students(course_id: str) -> shapes.Students:
    access().course(course_id, STAFF)
    return shapes.Students(items=[_student(member) for member in courses.students(db(), course_id)])


@routes.post("/courses/<id:course_id>/students")
@routes.input(shapes.NewStudent, arg_name="body")
@routes.output(shapes.Student, 201)
def add_student(course_id: str, body: shapes.NewStudent) -> shapes.Student:
    me = access().course(course_id, TEACHERS)
    return _student(courses.add_student(db(), me.course, body.email, body.name))


@routes.post("/courses/<id:course_id>/students/<id:student_id>/password-link")
@routes.output(shapes.Link, 201)
def make_password_link(course_id: str, student_id: str) -> shapes.Link:
    student = access().student_to_invite(course_id, student_id)
    return shapes.Link(url=public_url("pages.signing.welcome", secret=accounts.password_link(db(), student.user)))


def _course(me: Member) -> shapes.Course:
    return shapes.Course(
        id=me.course_id, title=me.course.title, language=me.course.language, role=me.role, member_id=me.id
    )


def _student(member: Member) -> shapes.Student:
    return shapes.Student(id=member.id, email=member.user.email, name=member.name)
