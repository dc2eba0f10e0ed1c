"""The files that pages and the API both give. They hold marks or keys, so no browser may keep one."""

from io import BytesIO
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from zipfile import ZipFile

from flask import Response, send_file

from grader.classroom import fields
from grader.classroom.assignments.models import Assignment
from grader.classroom.authoring import versions
from grader.classroom.authoring.models import TemplateVersion
from grader.classroom.courses.models import Course, Group
from grader.classroom.errors import InvalidField
from grader.classroom.grades import exports, gradebook, moodle
from grader.classroom.printing import printouts
from grader.classroom.printing.models import PrintFile, Printout
from grader.classroom.year_end import export
from grader.messages import Message
from grader.web.shell.context import db
from grader.web.shell.wording import say

YAML = "application/yaml"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def attachment(content: bytes | IO[bytes], media_type: str, name: str) -> Response:
    file = BytesIO(content) if isinstance(content, bytes) else content
    response = send_file(file, media_type, as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response


class MarksPart(NamedTuple):
    """The part of the gradebook that a file holds. By default it is the whole."""

    group: Group | None = None
    assignment: Assignment | None = None

    def gradebook(self, course: Course) -> gradebook.Gradebook:
        if self.assignment is None:
            return gradebook.gradebook(db(), course, self.group)
        students = gradebook.marked_students(db(), course.id, self.assignment.id, self.group)
        return gradebook.table(db(), course, [self.assignment], students)

    def file_name(self, course: Course, *more: str) -> str:
        subject = self.assignment or course
        return _file_name(say("marks.marks"), subject.title, self.group.name if self.group else "", *more)


_WHOLE = MarksPart()


def marks_csv(
    course: Course,
    layout: exports.Layout,
    lang: str,
    match: moodle.Identifier | None = None,
    part: MarksPart = _WHOLE,
    *,
    by_problem: bool = False,
) -> Response:
    """Return the gradebook as CSV. A Moodle file that lacks marked students says so in its name and in a header."""
    lms = layout if layout in ("moodle", "canvas") else ""
    if lms and by_problem:
        raise InvalidField("by_problem", Message("marks.by_problem_not_for_lms"))
    book = part.gradebook(course)
    left_out = moodle.moodle_file(book, match).left_out if layout == "moodle" else []
    details = exports.details_of(db(), book) if by_problem else None
    name = part.file_name(
        course, lms, say("marks.by_problem") if by_problem else "", say("marks.incomplete") if left_out else ""
    )
    response = attachment(exports.as_csv(book, layout, lang, match, details), "text/csv", f"{name}.csv")
    if left_out:
        response.headers["Grader-Students-Left-Out"] = str(len(left_out))
    return response


def marks_xlsx(course: Course, lang: str, part: MarksPart = _WHOLE) -> Response:
    book = part.gradebook(course)
    content = exports.as_xlsx(book, lang, exports.details_of(db(), book))
    return attachment(content, XLSX, f"{part.file_name(course)}.xlsx")


def blank_marks(sheet: bytes, assignment: Assignment) -> Response:
    return attachment(sheet, XLSX, f"{_file_name(say('grid.title'), assignment.title)}.xlsx")


def template_version(version: TemplateVersion, media_type: str = YAML) -> Response:
    name = f"{version.template.name}-{version.number}.yaml"
    return attachment(versions.text_of(version).encode(), media_type, name)


def print_file(file: PrintFile) -> Response:
    return attachment(file.pdf or b"", "application/pdf", _pdf_name(file))


def printout_zip(printout: Printout) -> Response:
    """Return a printout's files as one archive. It is built on disk, since a large class's would not fit in memory."""
    pdfs = printouts.pdfs(db(), printout)
    spool = TemporaryFile()  # noqa: SIM115  The reply closes it.
    with ZipFile(spool, "w") as archive:
        for file, pdf in pdfs:
            archive.writestr(_pdf_name(file), pdf)
    spool.seek(0)
    title = db().get_one(Assignment, printout.assignment_id).title
    return attachment(spool, "application/zip", f"{_file_name(title, printout.language)}.zip")


def course_zip(course: Course, lang: str) -> Response:
    spool = TemporaryFile()  # noqa: SIM115  The reply closes it.
    export.write_export(db(), course, lang, spool)
    spool.seek(0)
    return attachment(spool, "application/zip", f"{_file_name(course.title, 'export')}.zip")


def _pdf_name(file: PrintFile) -> str:
    return f"{say(f'paper.file_{file.kind}')}-{file.first}-{file.last}.pdf"


def _file_name(*parts: str) -> str:
    words = []
    for part in parts:
        words += fields.words(part[:60])
    return "-".join(words)
