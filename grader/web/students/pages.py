"""Changes to a course's class list, and the links that let its students in."""

import csv
import io

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.attempts import regrouping, sittings
from grader.classroom.courses import courses, groups, invitations
from grader.classroom.errors import checking_field
from grader.classroom.grades.exports import as_text
from grader.classroom.practice.overview import learning_of
from grader.classroom.reviewing import student_record
from grader.exercises import mistake_name
from grader.messages import number_separator
from grader.storage.database import writing
from grader.web.courses.pages import students
from grader.web.entry import waiting
from grader.web.shell import downloads, forms, links
from grader.web.shell.context import access, db, language
from grader.web.shell.wording import say
from grader.web.students import schemas

routes = APIBlueprint("students", __name__, url_prefix="/courses/<id:course_id>", enable_openapi=False)


@routes.post("/students")
def add_student(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: students(course_id)):
        form = forms.read(schemas.NewStudent)
        courses.add_student(db(), me.course, form.email, form.name)
    return _to_class_list(course_id)


@routes.get("/students/<id:student_id>/details")
def details(course_id: str, student_id: str) -> str:
    student, me = access().student_to_review(course_id, student_id)
    return render_template(
        "students/student.html",
        me=me,
        student=student,
        groups=groups.of_course(db(), course_id),
        record=student_record.of_student(db(), student),
        learning=learning_of(db(), student, me),
        mistake_name=mistake_name,
        finished=sittings.finished_examinations(db(), student),
    )


@routes.post("/students/<id:student_id>/details")
def change_details(course_id: str, student_id: str) -> ResponseReturnValue:
    student = access().student_to_manage(course_id, student_id)
    with forms.on_refusal(lambda: details(course_id, student_id)):
        form = forms.read(schemas.StudentChange)
        with writing(db()):
            if "group_id" in request.form:
                author = access().course(course_id, TEACHERS).name
                regrouping.move_by_id(db(), student.course, [student.id], request.form["group_id"] or None, author)
            with checking_field("email"):  # The name has been checked, and only an email can clash with another's.
                courses.change_student(db(), student, form.name, form.email)
            sittings.set_standing_extra_time(db(), student, form.extra_time or 0.0)
    return redirect(url_for(".details", course_id=course_id, student_id=student_id, done="saved"), 303)


@routes.post("/students/<id:student_id>/remove")
def remove_student(course_id: str, student_id: str) -> ResponseReturnValue:
    courses.remove(db(), access().student_to_manage(course_id, student_id))
    return _to_class_list(course_id)


@routes.post("/students/<id:student_id>/restore")
def restore_student(course_id: str, student_id: str) -> ResponseReturnValue:
    courses.restore(db(), access().student_to_manage(course_id, student_id))
    return _to_class_list(course_id)


@routes.post("/students/<id:student_id>/password-link")
def password_link(course_id: str, student_id: str) -> str:
    student = access().student_to_manage(course_id, student_id)
    url = links.invitation(invitations.invite(db(), student))
    back = url_for("pages.courses.students", course_id=course_id)
    return render_template("students/password_link.html", name=student.name, user=student.user, url=url, back=back)


@routes.post("/invitations.csv")
def invitation_file(course_id: str) -> Response:
    me = access().course(course_id, TEACHERS)
    out = io.StringIO()
    writer = csv.writer(out, delimiter=number_separator(language()))
    writer.writerow([say("classroom.field_name"), say("people.login"), say("people.link")])
    for student, secret in invitations.invite_all(db(), waiting.students(me)):
        writer.writerow([as_text(student.name), as_text(student.user.login or ""), links.invitation(secret)])
    return downloads.attachment(out.getvalue().encode("utf-8-sig"), "text/csv", "invitations.csv")


@routes.post("/join-link")
def renew_join_link(course_id: str) -> ResponseReturnValue:
    invitations.renew_join_link(db(), access().course(course_id, TEACHERS).course)
    return _to_class_list(course_id)


@routes.post("/join-link/close")
def close_join_link(course_id: str) -> ResponseReturnValue:
    invitations.close_join_link(db(), access().course(course_id, TEACHERS).course)
    return _to_class_list(course_id)


def _to_class_list(course_id: str) -> ResponseReturnValue:
    return redirect(url_for("pages.courses.students", course_id=course_id), 303)
