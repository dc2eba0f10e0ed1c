"""The files that the pages and the API both give."""

from flask import Response

from grader.classroom.authoring import exporting, sharing
from grader.classroom.authoring.models import CourseTemplate
from grader.classroom.courses.models import Course
from grader.exercises import Template
from grader.web.sharing.schemas import NewMoodleExport
from grader.web.shell import downloads
from grader.web.shell.context import access


def draft(own: CourseTemplate, media_type: str = downloads.YAML) -> Response:
    return downloads.attachment(own.draft.encode(), media_type, sharing.file_name(own))


def moodle_xml(template: Template, course: Course, asked: NewMoodleExport) -> Response:
    lang = asked.language or course.language
    made = exporting.for_moodle(template, course, asked.count, lang, asked.seed, access().user.id)
    response = downloads.attachment(made.xml, "application/xml", f"{template.id}-{lang}-{made.variants}-moodle.xml")
    response.headers["Grader-Variants"] = str(made.variants)
    response.headers["Grader-Questions-Left-Out"] = str(len(made.left_out))
    return response
