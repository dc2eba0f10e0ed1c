"""Where a course's links lead: a personal invitation, the class's join link, and an LMS's sign-in link."""

from functools import partial

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.accounts import accounts
from grader.classroom.courses import invitations, slips, trust
from grader.web.joining import schemas
from grader.web.shell import asking_by_email, forms, sessions
from grader.web.shell.context import access, caller, db

routes = APIBlueprint("joining", __name__, enable_openapi=False)


@routes.route("/code", methods=["GET", "POST"])
def short_code() -> ResponseReturnValue:
    page = partial(render_template, "joining/code.html")
    if request.method != "POST":
        return page()
    with forms.on_refusal(page):
        leads_to = slips.follow(db(), forms.read(schemas.CodeForm).code)
    if leads_to.is_personal:
        return redirect(url_for(".invitation", secret=leads_to.secret), 303)
    return redirect(url_for(".join", code=leads_to.secret), 303)


@routes.route("/invitation/<secret>", methods=["GET", "POST"])
def invitation(secret: str) -> ResponseReturnValue:
    member = invitations.invitation_holder(db(), secret)
    page = partial(
        render_template,
        "joining/invitation.html",
        member=member,
        is_new=trust.may_choose_password(db(), member),
        shortest=accounts.SHORTEST_PASSWORD,
    )
    if request.method != "POST":
        return page()
    with forms.on_refusal(page):
        sessions.begin(invitations.accept(db(), secret, forms.read(schemas.InvitationForm).password))
    return _to_course(member.course_id)


@routes.route("/join/<code>", methods=["GET", "POST"])
def join(code: str) -> ResponseReturnValue:
    course = invitations.course_to_join(db(), code)
    user = access().account() if caller() else None
    page = partial(
        render_template,
        "joining/join.html",
        course=course,
        offers_proof=request.method == "POST" or invitations.has_unclaimed_places(db(), course),
        shortest=accounts.SHORTEST_PASSWORD,
    )
    if request.method != "POST":
        return page()
    with forms.on_refusal(page):
        if user:
            invitations.join(db(), course, user)
            return _to_course(course.id)
        form = forms.read(schemas.SignUpForm)
        sessions.begin(invitations.sign_up(db(), course, form.name, form.email or "", form.password))
    if form.email:
        return _to_course(course.id)
    # Without an email, the student must be told the username that was made for them.
    return redirect(url_for("pages.account.account", done="username"), 303)


@routes.route("/join/<code>/by-email", methods=["GET", "POST"])
def own_link(code: str) -> ResponseReturnValue:
    return asking_by_email.reply(invitations.course_to_join(db(), code))


@routes.get("/enter/<secret>")
def enter(secret: str) -> ResponseReturnValue:
    student = invitations.sign_in_link_holder(db(), secret)
    if request.method == "GET":  # A link checker's HEAD must not spend it.
        sessions.begin(invitations.enter(db(), secret))
    return _to_course(student.course_id)


def _to_course(course_id: str) -> ResponseReturnValue:
    return redirect(url_for("pages.courses.course", course_id=course_id), 303)
