"""A course's connections to an LMS, and where each student's grade stands there."""

from collections import Counter

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import credentials
from grader.classroom.access import EVERYONE, TEACHERS
from grader.classroom.errors import NotFound
from grader.classroom.tables import Purpose
from grader.lms.lti import contexts, links, platforms, roster, scores
from grader.messages import Message
from grader.web import framing
from grader.web.context import access, db, public_url
from grader.web.errors import wants_json

routes = APIBlueprint("lti", __name__, enable_openapi=False)


@routes.get("/courses/<id:course_id>/lti")
def overview(course_id: str, code: str | None = None) -> str:
    me = access().course(course_id, TEACHERS)
    connected = contexts.of_course(db(), course_id)
    columns = links.of_course(db(), course_id)
    return render_template(
        "lti/overview.html",
        me=me,
        contexts=[(one, Message.from_json(one.roster_fault) if one.roster_fault else None) for one in connected],
        links=[(link, Counter(line.state for line in scores.sheet(db(), link))) for link in columns],
        any_platform=bool(platforms.registered(db())),
        code=code,
    )


@routes.post("/courses/<id:course_id>/lti/code")
def make_code(course_id: str) -> str:
    return overview(course_id, contexts.new_code(db(), access().course(course_id, TEACHERS).course))


@routes.post("/lti-contexts/<id:context_id>/roster")
def read_roster(context_id: str) -> ResponseReturnValue:
    context = access().lti_context(context_id)
    roster.request(db(), context)
    return redirect(url_for(".overview", course_id=context.course_id), 303)


@routes.post("/lti-contexts/<id:context_id>/disconnect")
def remove_context(context_id: str) -> ResponseReturnValue:
    context = access().lti_context(context_id)
    contexts.disconnect(db(), context)
    return redirect(url_for(".overview", course_id=context.course_id), 303)


@routes.get("/lti-links/<id:link_id>")
def grades(link_id: str) -> str:
    link = access().lti_link(link_id)
    return render_template("lti/grades.html", link=link, lines=scores.sheet(db(), link))


@routes.post("/lti-links/<id:link_id>")
def resend(link_id: str) -> ResponseReturnValue:
    link, chosen = access().lti_link(link_id), request.form.get("student")
    scores.resend(db(), link, access().student_to_manage(link.context.course_id, chosen) if chosen else None)
    return redirect(url_for(".grades", link_id=link_id), 303)


@routes.post("/new-window")
def new_window() -> ResponseReturnValue:
    """A one-time link out of the LMS's frame, to the page that is open in it."""
    course_id = access().only_course_id
    if course_id is None:
        raise NotFound
    secret = credentials.issue(db(), access().course(course_id, EVERYONE).user, Purpose.SIGN_IN, course_id)
    url = public_url("lti.launching.window", secret=secret, next=framing.unframed(request.form.get("next", "")))
    return {"url": url} if wants_json() else render_template("lti/window.html", url=url)
