"""The list of courses, a course, and its class list."""

from dataclasses import dataclass

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE, STAFF
from grader.classroom.assignments.models import Mode
from grader.classroom.courses import courses, invitations
from grader.classroom.courses.models import Member
from grader.classroom.grades import progress
from grader.classroom.grades.progress import Progress
from grader.classroom.overview import course_list
from grader.classroom.reviewing import staff_messages
from grader.lms.lti.models import LtiSeat
from grader.lms.lti.people import outside_the_lms
from grader.lms.lti.rosters import absences
from grader.web.courses import schemas
from grader.web.overview.pages import staff_home
from grader.web.shell import forms, group_filter, links
from grader.web.shell.context import access, db, language

routes = APIBlueprint("courses", __name__, enable_openapi=False)


@dataclass(frozen=True)
class _ClassListRow:
    student: Member
    seat: LtiSeat | None  # This is their place in an LMS's class list.
    is_waiting: bool  # They cannot sign in yet.

    @property
    def comes_from_lms(self) -> bool:
        return self.seat is not None and self.seat.presence != "left"

    @property
    def offers_link(self) -> bool:
        """A student who only ever comes from the LMS has no use for a password link."""
        return bool(self.student.user.password_hash) or not self.comes_from_lms


@routes.get("/")
def home() -> str:
    mine = access().memberships()
    closed = 0 if access().only_course_id else len(courses.memberships(db(), access().user)) - len(mine)
    return render_template(
        "courses/home.html",
        listed=course_list.listed(db(), mine),
        closed=closed,
        may_create=access().may_create_courses,
    )


@routes.post("/")
def create_course() -> ResponseReturnValue:
    teacher = access().course_creator()
    with forms.on_refusal(home):
        form = forms.read(schemas.NewCourse)
        course = courses.create_course(db(), teacher, form.title, language(), form.time_zone)
    return redirect(url_for(".course", course_id=course.id), 303)


@routes.get("/courses/<id:course_id>")
def course(course_id: str) -> str:
    me = access().course(course_id, EVERYONE)
    if me.is_staff:
        return staff_home(me)
    agenda = progress.agenda(db(), me)
    written = staff_messages.by_assignment(db(), me, agenda)
    return render_template("courses/course.html", me=me, agenda=agenda, groups=_by_heading(agenda), written=written)


@routes.get("/courses/<id:course_id>/students")
def students(course_id: str) -> str:
    me = access().course(course_id, STAFF)
    choice = group_filter.chosen(me)
    listed = courses.students(db(), me.course_id)
    waiting = set(invitations.without_password(db(), outside_the_lms(db(), course_id, listed)))
    seats = absences.of_course(db(), me.course_id)
    return render_template(
        "courses/students.html",
        me=me,
        students=listed,
        rows=[
            _ClassListRow(student, seats.get(student.id), student in waiting)
            for student in listed
            if choice.admits(student)
        ],
        choice=choice,
        waiting=waiting,
        removed=courses.removed_students(db(), me.course_id),
        seats=seats,
        join_url=links.join(me.course),
        added=request.args.get("added", type=int),
    )


def _by_heading(agenda: list[Progress]) -> dict[str, list[Progress]]:
    """Sort a course's assignments under the headings of its page. Closed ones go from the latest back."""
    headings: dict[str, list[Progress]] = {"current": [], "scheduled": [], "practice": [], "closed": []}
    for entry in agenda:
        if entry.phase in ("scheduled", "closed"):
            headings[entry.phase].append(entry)
        elif entry.policy.mode is Mode.PRACTICE:
            headings["practice"].append(entry)
        else:
            headings["current"].append(entry)
    headings["closed"].reverse()
    return headings
