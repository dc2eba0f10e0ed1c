"""Templates as files, copies between courses, and exports for Moodle."""

from apiflask import APIBlueprint, FileSchema
from flask import Response

from grader.classroom.access import STAFF, TEACHERS
from grader.classroom.authoring import gallery, sharing
from grader.web.editor.api import template_shape
from grader.web.editor.schemas import CourseTemplate
from grader.web.sharing import files, schemas
from grader.web.shell import downloads, uploads
from grader.web.shell.context import access, db

routes = APIBlueprint("sharing", __name__)
_BYTES = "application/octet-stream"  # A client would parse YAML, and lose the author's comments and layout.


@routes.get("/templates/<id:template_id>/draft.yaml")
@routes.output(FileSchema(), content_type=_BYTES)
def get_draft_file(template_id: str) -> Response:
    """Download a template's draft"""
    return files.draft(access().template(template_id), _BYTES)


@routes.get("/template-versions/<id:version_id>/text.yaml")
@routes.output(FileSchema(), content_type=_BYTES)
def get_version_file(version_id: str) -> Response:
    """Download a version of a template"""
    return downloads.template_version(access().template_version(version_id), _BYTES)


@routes.post("/courses/<id:course_id>/template-files")
@routes.input(schemas.UploadOptions, "query", arg_name="options")
@routes.output(CourseTemplate, 201)
def upload_template(course_id: str, options: schemas.UploadOptions) -> CourseTemplate:
    """Add a template from a file

    The body is the file, whatever its Content-Type. If its id is taken, a number is added to it.
    """
    course = access().course(course_id, TEACHERS).course
    [own] = sharing.add_all(db(), course, [uploads.read_body(sharing.read_file, options.encoding)])
    return template_shape(own)


@routes.post("/templates/<id:template_id>/copy-to/<id:course_id>")
@routes.output(CourseTemplate, 201)
def copy_template(template_id: str, course_id: str) -> CourseTemplate:
    """Copy a template to a course that you teach

    The version in use comes with the draft. If the id is taken there, the draft comes alone, under another id.
    """
    own, course = access().template(template_id), access().course(course_id, TEACHERS).course
    return template_shape(sharing.copy_to(db(), own, course))


@routes.post("/courses/<id:course_id>/problems/<problem>/moodle-xml")
@routes.input(schemas.NewMoodleExport, arg_name="body")
@routes.output(FileSchema(), content_type="application/xml")
def export_for_moodle(course_id: str, problem: str, body: schemas.NewMoodleExport) -> Response:
    """Export variants of a problem as Moodle XML

    The header `Grader-Variants` counts them, and `Grader-Questions-Left-Out` the questions that Moodle cannot mark.
    """
    course = access().course(course_id, STAFF).course
    return files.moodle_xml(gallery.find(db(), course, problem), course, body)
