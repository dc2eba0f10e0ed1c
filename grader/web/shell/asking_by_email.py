"""The form by which a visitor asks for a link, which the sign-in page and the join page share."""

from functools import partial

from flask import redirect, render_template, request
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from grader.classroom.courses.models import Course
from grader.classroom.errors import NotFound
from grader.classroom.mail import outbox
from grader.web.shell import forms
from grader.web.shell.context import db, language
from grader.web.shell.form_types import Email


class _AddressForm(BaseModel):
    email: Email


def reply(course: Course | None = None) -> ResponseReturnValue:
    """Show or take the request for a link to `course`, or else for a new password."""
    if not outbox.is_set_up(db()):
        raise NotFound
    page = partial(render_template, "signing/by_email.html", course=course)
    if request.method != "POST":
        return page()
    with forms.on_refusal(page):
        outbox.ask(db(), forms.read(_AddressForm).email, language(), course)
    return redirect("?asked=1", 303)
