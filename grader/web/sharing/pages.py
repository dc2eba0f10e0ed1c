"""Downloading, uploading and copying templates, and exporting a problem for Moodle."""

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import STAFF, TEACHERS
from grader.classroom.authoring import authoring, exporting, gallery, sharing
from grader.classroom.courses.models import Member
from grader.exercises import Template
from grader.exercises.moodle import export
from grader.messages import GraderError, Message
from grader.web.sharing import files, schemas
from grader.web.shell import forms
from grader.web.shell.context import access, db, language
from grader.web.shell.form_types import quoted

routes = APIBlueprint("sharing", __name__, enable_openapi=False)


@routes.get("/templates/<id:template_id>/draft.yaml")
def download_draft(template_id: str) -> Response:
    return files.draft(access().template(template_id))


@routes.get("/courses/<id:course_id>/templates/upload")
def choose_files(course_id: str) -> str:
    return render_template("sharing/upload.html", me=access().course(course_id, TEACHERS), limit=sharing.MAX_FILES)


@routes.post("/courses/<id:course_id>/templates/upload")
def upload(course_id: str) -> ResponseReturnValue:
    course = access().course(course_id, TEACHERS).course
    with forms.on_refusal(lambda: choose_files(course_id)):
        added = sharing.add_all(db(), course, _uploaded_texts())
    if len(added) == 1:
        return redirect(url_for("pages.editor.edit", template_id=added[0].id, _anchor="publish"), 303)
    return redirect(url_for("pages.problems.gallery", course_id=course_id, uploaded=len(added)), 303)


@routes.get("/templates/<id:template_id>/copy-to")
def choose_course(template_id: str) -> str:
    own = access().template(template_id)
    taught = [me.course for me in access().memberships() if me.teaches and not me.course.archived_at]
    return render_template("sharing/copy.html", own=own, title=authoring.title_of(own, language()), courses=taught)


@routes.post("/templates/<id:template_id>/copy-to/<id:course_id>")
def copy(template_id: str, course_id: str) -> ResponseReturnValue:
    own, course = access().template(template_id), access().course(course_id, TEACHERS).course
    made = sharing.copy_to(db(), own, course)
    return redirect(url_for("pages.editor.edit", template_id=made.id, _anchor="publish"), 303)


@routes.get("/courses/<id:course_id>/problems/<name>/moodle")
def moodle_form(course_id: str, name: str) -> str:
    me = access().course(course_id, STAFF)
    template = gallery.find(db(), me.course, name)
    return _moodle_form(me, template, exporting.moodle_coverage(template, me.course, access().user.id))


@routes.post("/courses/<id:course_id>/problems/<name>/moodle")
def moodle_file(course_id: str, name: str) -> Response:
    me = access().course(course_id, STAFF)
    template = gallery.find(db(), me.course, name)
    # No sample is made for a refusal, since the export may have used up the author's time.
    with forms.on_refusal(lambda: _moodle_form(me, template, export.Coverage())):
        return files.moodle_xml(template, me.course, forms.read(schemas.NewMoodleExport))


def _moodle_form(me: Member, template: Template, coverage: export.Coverage) -> str:
    return render_template(
        "sharing/moodle.html",
        me=me,
        template=template,
        left_out=coverage.left_out,
        can_export=coverage.can_export,
        limit=export.MAX_VARIANTS,
        usual=export.USUAL_VARIANTS,
    )


def _uploaded_texts() -> list[str]:
    """Return the text of each file, or refuse them all and name the first that cannot be read."""
    sent = [file for file in request.files.getlist("files") if file.filename]
    if not 1 <= len(sent) <= sharing.MAX_FILES:
        raise GraderError(Message("sharing.choose_files", limit=sharing.MAX_FILES))
    texts = []
    for file in sent:
        try:
            texts.append(sharing.read_file(file.read()))
        except GraderError as error:
            raise GraderError(Message("sharing.bad_file", name=quoted(file.filename), cause=error.message)) from None
    return texts
