"""The files that pages and the API both give. They hold marks or keys, so no browser may keep one."""

from io import BytesIO
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZipFile

from flask import Response, send_file

from grader.classroom import fields
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import Course
from grader.classroom.grades import exports, gradebook, moodle
from grader.classroom.printing import printouts
from grader.classroom.printing.models import PrintFile, Printout
from grader.classroom.year_end import export
from grader.web.shell.context import db
from grader.web.shell.wording import say

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def attachment(content: bytes | IO[bytes], media_type: str, name: str) -> Response:
    file = BytesIO(content) if isinstance(content, bytes) else content
    response = send_file(file, media_type, as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response


def marks_csv(course: Course, layout: exports.Layout, lang: str, match: moodle.Identifier | None = None) -> Response:
    """Return the gradebook as CSV. A Moodle file that lacks marked students says so in its name and in a header."""
    book = gradebook.gradebook(db(), course)
    left_out = moodle.moodle_file(book, match).left_out if layout == "moodle" else []
    lms = layout if layout in ("moodle", "canvas") else ""
    name = _file_name(say("marks.marks"), course.title, lms, say("marks.incomplete") if left_out else "")
    response = attachment(exports.as_csv(book, layout, lang, match), "text/csv", f"{name}.csv")
    if left_out:
        response.headers["Grader-Students-Left-Out"] = str(len(left_out))
    return response


def marks_xlsx(course: Course, lang: str) -> Response:
    name = _file_name(say("marks.marks"), course.title)
    return attachment(exports.as_xlsx(gradebook.gradebook(db(), course), lang), XLSX, f"{name}.xlsx")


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
