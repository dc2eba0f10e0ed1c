"""The list of courses, a course, and its class list."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import accounts, assignments, courses, grades
from grader.classroom.access import EVERYONE, STAFF, TEACHERS
from grader.classroom.tables import Member
from grader.messages import GraderError, Message
from grader.web.context import access, db, language, public_url

routes = APIBlueprint("courses", __name__, enable_openapi=False)


@routes.get("/")
def home(error: Message | None = None) -> str:
    mine = courses.memberships(db(), access().user)
    return render_template("home.html", memberships=mine, may_create=access().may_create_courses, error=error)


@routes.post("/")
def create_course() -> ResponseReturnValue:
    teacher = access().course_creator()
    try:
        course = courses.create_course(db(), teacher, request.form["title"], language())
    except GraderError as error:
        return home(error.message), 422
    return redirect(url_for(".course", course_id=course.id), 303)


@routes.get("/courses/<id:course_id>")
def course(course_id: str) -> str:
    me = access().course(course_id, EVERYONE)
    return render_template(
        "course.html", me=me, assignments=assignments.visible_to(db(), me), grades=grades.grades_of(db(), me)
    )


@routes.get("/courses/<id:course_id>/students")
def students(course_id: str) -> str:
    return _class_list(access().course(course_id, STAFF))


@routes.post("/courses/<id:course_id>/students")
def add_student(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    try:
        courses.add_student(db(), me.course, request.form["email"], request.form["name"])
    except GraderError as error:
        return _class_list(me, error.message), 422
    return redirect(url_for(".students", course_id=course_id), 303)


@routes.post("/courses/<id:course_id>/students/<id:student_id>/password-link")
def password_link(course_id: str, student_id: str) -> str:
    student = access().student_to_invite(course_id, student_id)
    url = public_url("pages.signing.welcome", secret=accounts.password_link(db(), student.user))
    return render_template("password_link.html", student=student, url=url)


def _class_list(me: Member, error: Message | None = None) -> str:
    return render_template("students.html", me=me, students=courses.students(db(), me.course_id), error=error)
