"""Writing a template: where it starts from, its editor, and its versions."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.accounts.rates import TooOften
from grader.classroom.authoring import authoring, gallery, sharing, template_checks, templates, versions
from grader.classroom.authoring.models import CourseTemplate
from grader.classroom.courses.models import Course, Member
from grader.classroom.errors import Conflict, EditedElsewhere, Forbidden, NotFound
from grader.exercises import Signs
from grader.exercises.editing.core.draft import Draft
from grader.exercises.templates.template import family_names
from grader.messages import GraderError
from grader.methods.catalogue import METHODS
from grader.web.editor import schemas
from grader.web.shell import downloads, forms
from grader.web.shell.context import access, db, language
from grader.web.shell.wording import markdown_html

routes = APIBlueprint("editor", __name__, enable_openapi=False)


@dataclass(frozen=True)
class _DraftOutcome:
    """What the editor shows beside the text: a variant, an error, or neither until a preview is asked for."""

    preview: template_checks.TemplatePreview | None = None
    error: GraderError | None = None

    @property
    def line(self) -> int | None:
        return template_checks.line_of(self.error.message) if self.error else None

    @property
    def is_conflict(self) -> bool:
        return isinstance(self.error, EditedElsewhere)


@routes.get("/courses/<id:course_id>/templates/new")
def new_template(course_id: str) -> str:
    return _starting_points(access().course(course_id, TEACHERS))


@routes.post("/courses/<id:course_id>/templates/new")
def create_template(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: _starting_points(me), unless=(NotFound, Forbidden, Conflict)):
        form = forms.read(schemas.StartingPointForm, names={"copy_of": "copy"})
        own = _start(me.course, form)
    return redirect(url_for(".edit", template_id=own.id, _anchor=_first_step(form, own)), 303)


@routes.get("/templates/<id:template_id>")
def edit(template_id: str) -> str:
    own = access().template(template_id)
    outcome = _try_draft(own, own.draft) if "seed" in request.args else _DraftOutcome()
    return _editor(own, own.draft, own.revision, outcome)


@routes.post("/templates/<id:template_id>")
def save(template_id: str) -> ResponseReturnValue:
    """Save the draft. A refusal is shown as the editor's own fault, with its line and the text that was sent."""
    own = access().template(template_id)
    form = forms.read(schemas.EditorForm)
    text = _text(form, own)
    try:
        authoring.save(db(), own, text, form.revision)
        if not form.verify:
            return _editor(own, text, form.revision, _try_draft(own, own.draft))
        sharing.free_id_for_publishing(db(), own)
        versions.submit(db(), own)
    except GraderError as error:
        return _editor(own, text, form.revision, _DraftOutcome(error=error)), 422
    return redirect(url_for(".edit", template_id=own.id, _anchor="publish"), 303)


@routes.post("/templates/<id:template_id>/draft")
def save_draft(template_id: str) -> dict[str, int]:
    own = access().template(template_id)
    form = forms.read(schemas.EditorForm)
    authoring.save(db(), own, _text(form, own), form.revision)
    return {"revision": own.revision}


@routes.post("/templates/<id:template_id>/preview")
def preview(template_id: str) -> dict[str, str]:
    """Return the HTML of the draft's fault, and as `proof` that of its preview."""
    own = access().template(template_id)
    outcome = _try_draft(own, _text(forms.read(schemas.EditorForm), own))
    if isinstance(outcome.error, TooOften):  # It is no fault of the text, and the page asks again.
        raise outcome.error
    return {
        "fault": render_template("editor/_fault.html", outcome=outcome),
        "proof": render_template("editor/_preview.html", outcome=outcome),
    }


@routes.post("/templates/<id:template_id>/delete")
def remove_template(template_id: str) -> ResponseReturnValue:
    own = access().template(template_id)
    authoring.remove(db(), own)
    return redirect(url_for("pages.problems.gallery", course_id=own.course_id), 303)


@routes.get("/template-versions/<id:version_id>.yaml")
def download(version_id: str) -> ResponseReturnValue:
    return downloads.template_version(access().template_version(version_id))


def _start(course: Course, form: schemas.StartingPointForm) -> CourseTemplate:
    if form.blank is not None:
        topics = {"draw": "statics", "section": "combined-loading", "stress": "plane-stress"}
        return authoring.from_blank(db(), course, topics[form.blank])
    if form.file is not None:
        return authoring.from_text(db(), course, form.file)
    if form.text is not None:
        return authoring.from_unsaved_text(db(), course, form.text)
    if form.copy_of is not None:
        holder_id, _, name = form.copy_of.partition("/")
        holder = access().course(holder_id, TEACHERS).course
        original = gallery.find(db(), holder, name)
        if form.seed is None:
            return authoring.from_copy(db(), course, original)
        return authoring.from_variant(db(), course, original, gallery.read_seed(form.seed))
    return authoring.from_example(db(), course)


def _first_step(form: schemas.StartingPointForm, own: CourseTemplate) -> str | None:
    """Return the editor's tab for a new drawing, or None to leave the choice to the editor."""
    if form.blank is None and form.copy_of is not None and form.seed is not None:
        draft = Draft(own.draft)
        return "draw" if draft.frame else "section" if draft.section else "stress"
    return form.blank


def _starting_points(me: Member) -> str:
    elsewhere = []
    for membership in access().memberships():
        if membership.teaches and membership.course_id != me.course_id:
            written = templates.own_templates(db(), membership.course)
            if written:
                elsewhere.append((membership.course, written))
    return render_template("editor/new_template.html", me=me, elsewhere=elsewhere)


def _text(form: schemas.EditorForm, own: CourseTemplate) -> str:
    return own.draft if form.text is None else form.text


def _try_draft(own: CourseTemplate, text: str) -> _DraftOutcome:
    signs = Signs.from_json(own.course.signs)
    try:
        seed = gallery.read_seed(request.values.get("seed") or "1")
        shown = template_checks.preview(authoring.storable(text), seed, signs, language(), access().user.id)
        return _DraftOutcome(preview=shown)
    except GraderError as error:
        return _DraftOutcome(error=error)


def _editor(own: CourseTemplate, text: str, revision: int, outcome: _DraftOutcome) -> str:
    """Return the editor's page, holding a text that was edited from that revision of the draft."""
    last = own.versions[-1] if own.versions else None
    is_saved = text.replace("\r\n", "\n") == own.draft
    return render_template(
        "editor/editor.html",
        own=own,
        title=authoring.title_of(own, language()),
        text=text,
        revision=own.revision if is_saved else revision,
        is_saved=is_saved,
        outcome=outcome,
        last=last,
        has_changed=last is not None and versions.text_of(last) != own.draft,
        advice=versions.advice(last) if last else [],
        warnings=versions.warnings(last) if last else [],
        seeds=len(template_checks.SEEDS),
        max_seed=gallery.MAX_SEED,
        reference=_reference(language()),
    )


@cache
def _reference(lang: str) -> str:
    """Return the HTML of the short reference to the template language."""
    text = (files("grader.web.editor") / "reference" / f"{lang}.md").read_text(encoding="utf-8")
    for placeholder, names in (("$FAMILIES", family_names()), ("$METHODS", METHODS)):
        text = text.replace(placeholder, ", ".join(f"`{name}`" for name in names))
    return markdown_html(text)
