"""Importing a class list: choose a file, look at what it would do, confirm."""

from base64 import b64encode

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.attempts import regrouping
from grader.classroom.courses import roster
from grader.classroom.courses.models import Member
from grader.classroom.errors import checking_field
from grader.notation.encoding.code_pages import telling_words
from grader.notation.encoding.decoding import UnsureEncoding
from grader.web.roster import schemas
from grader.web.shell import forms, group_filter, reopening
from grader.web.shell.context import access, db

routes = APIBlueprint("roster", __name__, url_prefix="/courses/<id:course_id>/roster", enable_openapi=False)
_SAMPLE_WORDS = 6


@routes.get("")
def choose_file(course_id: str) -> str:
    return render_template("roster/roster.html", me=access().course(course_id, TEACHERS))


@routes.post("")
def preview(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: choose_file(course_id)):
        form = forms.read(schemas.UploadForm)
        with checking_field("file"):
            return _preview(me, form.file)


@routes.post("/reading")
def preview_reading(course_id: str) -> ResponseReturnValue:
    """Preview a file in the encoding that the teacher has picked."""
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: choose_file(course_id)):
        form = forms.read(schemas.EncodingForm)
        return _preview(me, form.content, form.encoding)


@routes.post("/confirm")
def confirm(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: choose_file(course_id)):
        form = forms.read(schemas.ConfirmationForm)
        people = roster.read_roster(form.people.encode())
        people.leave_out(form.leave_out)
        if form.without_groups:
            people.leave_out_groups()
        with reopening.asking_before_moves(course_id):
            entries = regrouping.import_with_groups(db(), me.course, people, me.name)
    return redirect(url_for("pages.courses.students", course_id=course_id, added=roster.added(entries)), 303)


def _preview(me: Member, data: bytes, encoding: str | None = None) -> ResponseReturnValue:
    """Return the page that says what the import would do, or the one that asks for the file's encoding."""
    try:
        people = roster.read_roster(data, encoding)
    except UnsureEncoding as error:
        readings = telling_words(error.readings, _SAMPLE_WORDS)
        return render_template(
            "roster/roster_encoding.html", me=me, readings=readings, content=b64encode(data).decode()
        )
    entries = roster.preview(db(), me.course, people)
    return render_template(
        "roster/roster_preview.html",
        me=me,
        entries=entries,
        listed=roster.write_roster(entry.person for entry in entries),
        added=roster.added([entry for entry in entries if not entry.named_like_staff]),
        file=people,
        group_names=group_filter.chosen(me).names,
    )
