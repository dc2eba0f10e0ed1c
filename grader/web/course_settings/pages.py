"""A course's settings and its teaching staff."""

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import fields
from grader.classroom.access import TEACHERS
from grader.classroom.accounts.models import SiteRole
from grader.classroom.courses import courses, invitations
from grader.classroom.courses.models import Member
from grader.classroom.printing import stale_printouts
from grader.web.course_settings import schemas
from grader.web.courses.schemas import CourseChange, SignsChange
from grader.web.shell import forms, links
from grader.web.shell.context import access, db

routes = APIBlueprint("course_settings", __name__, url_prefix="/courses/<id:course_id>", enable_openapi=False)


@routes.get("/settings")
def settings(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    return render_template(
        "course_settings/course_settings.html",
        me=me,
        zones=[(zone, zone.replace("_", " ")) for zone in fields.time_zones()],
        stale_titles=[one.title for one in stale_printouts.assignments_in(db(), course_id, "signs")],
    )


@routes.post("/settings")
def save(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: settings(course_id)):
        general = forms.read(CourseChange, leave_out={"signs"}).model_dump(exclude_none=True)
        signs = forms.read(SignsChange).model_dump(exclude_none=True)
        courses.change_settings(db(), me.course, signs=signs, **general)
    return redirect(url_for(".settings", course_id=course_id, done="saved"), 303)


@routes.get("/staff")
def staff(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    colleagues = courses.staff(db(), course_id)
    waiting = invitations.without_password(db(), colleagues)
    with_link = [member for member in colleagues if _offers_link(member, member in waiting)]
    return render_template("course_settings/staff.html", me=me, staff=colleagues, waiting=waiting, with_link=with_link)


@routes.post("/staff")
def add_colleague(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: staff(course_id)):
        form = forms.read(schemas.NewColleague)
        courses.add_staff(db(), me.course, form.email, form.name, form.role)
    return _to_staff(course_id)


@routes.post("/staff/<id:colleague_id>/remove")
def remove_colleague(course_id: str, colleague_id: str) -> ResponseReturnValue:
    colleague = access().colleague(course_id, colleague_id)
    courses.remove(db(), colleague)
    return redirect(url_for("pages.courses.home"), 303) if colleague.user is access().user else _to_staff(course_id)


@routes.post("/staff/<id:colleague_id>/password-link")
def password_link(course_id: str, colleague_id: str) -> str:
    colleague = access().colleague(course_id, colleague_id)
    url = links.invitation(invitations.invite(db(), colleague))
    back = url_for(".staff", course_id=course_id)
    return render_template("students/password_link.html", name=colleague.name, user=colleague.user, url=url, back=back)


def _offers_link(colleague: Member, is_waiting: bool) -> bool:
    """A course gives a password link to an account that is new or its own. A site's teacher asks an administrator."""
    user = colleague.user
    return user.role is SiteRole.STUDENT and (is_waiting or user.home_course_id == colleague.course_id)


def _to_staff(course_id: str) -> ResponseReturnValue:
    return redirect(url_for(".staff", course_id=course_id, done="saved"), 303)
