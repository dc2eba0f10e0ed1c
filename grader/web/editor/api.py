"""A course's own templates: drafts, previews, and versions with their verification."""

from apiflask import APIBlueprint

from grader.classroom.access import TEACHERS
from grader.classroom.accounts.rates import TooOften
from grader.classroom.authoring import authoring, gallery, template_checks, versions
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion
from grader.exercises import Signs
from grader.messages import GraderError, Message
from grader.web.editor import schemas
from grader.web.problems.api import sample_shape
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, page

routes = APIBlueprint("templates", __name__)


@routes.get("/courses/<id:course_id>/templates")
@routes.output(Page[schemas.CourseTemplate])
def list_templates(course_id: str) -> Page[schemas.CourseTemplate]:
    """List a course's own templates"""
    course = access().course(course_id, TEACHERS).course
    return page(authoring.written_in(db(), course), template_shape)


@routes.post("/courses/<id:course_id>/templates")
@routes.input(schemas.NewTemplate, arg_name="body")
@routes.output(schemas.CourseTemplate, 201)
def create_template(course_id: str, body: schemas.NewTemplate) -> schemas.CourseTemplate:
    """Start a template"""
    course = access().course(course_id, TEACHERS).course
    if body.copy_of is None:
        if body.text is None:
            return template_shape(authoring.from_example(db(), course))
        return template_shape(authoring.from_text(db(), course, body.text))
    if body.text is not None:
        raise GraderError(Message("gallery.text_or_copy"))
    holder = access().course(body.from_course_id or course_id, TEACHERS).course
    return template_shape(authoring.from_copy(db(), course, gallery.find(db(), holder, body.copy_of)))


@routes.get("/templates/<id:template_id>")
@routes.output(schemas.CourseTemplate)
def get_template(template_id: str) -> schemas.CourseTemplate:
    """Read a template's draft and versions"""
    return template_shape(access().template(template_id))


@routes.put("/templates/<id:template_id>/draft")
@routes.input(schemas.TemplateDraft, arg_name="body")
@routes.output(schemas.CourseTemplate)
def save_draft(template_id: str, body: schemas.TemplateDraft) -> schemas.CourseTemplate:
    """Replace a template's draft"""
    own = access().template(template_id)
    authoring.save(db(), own, body.text, body.revision)
    return template_shape(own)


@routes.delete("/templates/<id:template_id>")
@routes.output({}, 204)
def remove_template(template_id: str) -> None:
    """Delete a template; assignments keep their copy"""
    authoring.remove(db(), access().template(template_id))


@routes.post("/templates/<id:template_id>/previews")
@routes.input(schemas.NewTemplatePreview, arg_name="body")
@routes.output(schemas.TemplatePreview)
def preview_template(template_id: str, body: schemas.NewTemplatePreview) -> schemas.TemplatePreview:
    """Draw one variant of a draft, or find its first fault"""
    own = access().template(template_id)
    text = own.draft if body.text is None else authoring.storable(body.text)
    signs = Signs.from_json(own.course.signs)
    try:
        preview = template_checks.preview(text, body.seed, signs, language(), access().user.id)
    except TooOften:
        raise
    except GraderError as error:
        return schemas.TemplatePreview(
            fault=_fault(versions.Finding(body.seed, template_checks.line_of(error.message), error.message))
        )
    return schemas.TemplatePreview(sample=sample_shape(preview.variant, preview.solution_html))


@routes.post("/templates/<id:template_id>/versions")
@routes.output(schemas.TemplateVersion, 202)
def create_version(template_id: str) -> schemas.TemplateVersion:
    """Make the draft a new version, and start verifying it"""
    return _version(versions.submit(db(), access().template(template_id)))


@routes.get("/template-versions/<id:version_id>")
@routes.output(schemas.TemplateVersionText)
def get_version(version_id: str) -> schemas.TemplateVersionText:
    """Read a version's text, and how its verification stands"""
    version = access().template_version(version_id)
    return schemas.TemplateVersionText(text=versions.text_of(version), **dict(_version(version)))


def template_shape(own: CourseTemplate) -> schemas.CourseTemplate:
    return schemas.CourseTemplate(
        id=own.id,
        problem=own.name if own.in_use else None,
        title=authoring.title_of(own, language()),
        text=own.draft,
        revision=own.revision,
        versions=[_version(one) for one in own.versions],
    )


def _version(version: TemplateVersion) -> schemas.TemplateVersion:
    return schemas.TemplateVersion(
        id=version.id,
        number=version.number,
        created_at=version.created_at,
        status=version.status.value,
        checked=version.checked,
        total=len(template_checks.SEEDS),
        faults=[_fault(one) for one in versions.findings(version)],
        warnings=[_fault(one) for one in versions.warnings(version)],
        unworked=version.report.get("unworked", []),
    )


def _fault(finding: versions.Finding) -> schemas.TemplateFault:
    return schemas.TemplateFault(seed=finding.seed, line=finding.line, message=finding.message.text(language()))
