"""The end of the year: archiving, exporting and deleting a course."""

from apiflask import APIBlueprint, FileSchema
from flask import Response

from grader.classroom.access import TEACHERS
from grader.classroom.courses import archiving
from grader.classroom.year_end import deletion, open_work
from grader.web.shell import downloads
from grader.web.shell.context import access, db, language
from grader.web.year_end import schemas

routes = APIBlueprint("year_end", __name__)


@routes.post("/courses/<id:course_id>/archive")
@routes.output({}, 204)
def archive_course(course_id: str) -> None:
    """Archive a course

    It can still be read. A call that would change it is refused with 409 and the code `course_archived`.
    Archiving is itself refused with 409 while a student is sitting an examination.
    """
    open_work.archive_unless_sat(db(), access().course(course_id, TEACHERS).course)


@routes.delete("/courses/<id:course_id>/archive")
@routes.output({}, 204)
def bring_back_course(course_id: str) -> None:
    """Bring an archived course back"""
    archiving.bring_back(db(), access().course(course_id, TEACHERS).course)


@routes.post("/courses/<id:course_id>/export")
@routes.output(FileSchema(), content_type="application/zip")
def export_course(course_id: str) -> Response:
    """Download a course's marks, answers, class list and own templates, in one archive"""
    return downloads.course_zip(access().course(course_id, TEACHERS).course, language())


@routes.post("/courses/<id:course_id>/deletion")
@routes.input(schemas.CourseDeletion, arg_name="body")
@routes.output({}, 204)
def delete_course(course_id: str, body: schemas.CourseDeletion) -> None:
    """Delete a course for good

    It must have been archived, and exported since. No account is deleted.
    """
    deletion.delete_course(db(), access().course(course_id, TEACHERS).course, body.title)
