"""Typing marks from paper, or importing them. An import's preview is the grid, filled in and not yet saved."""

from base64 import b64encode
from functools import cache, partial

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.courses.models import Course
from grader.classroom.errors import checking_field
from grader.classroom.grades import gradebook
from grader.classroom.reviewing import mark_files, paper_marks
from grader.classroom.reviewing.paper_marks import WHOLE
from grader.notation.encoding.code_pages import telling_words
from grader.notation.encoding.decoding import UnsureEncoding
from grader.web.paper_marks.grid import Grid
from grader.web.paper_marks.markable import Markable, markable
from grader.web.roster.schemas import EncodingForm, UploadForm
from grader.web.shell import forms
from grader.web.shell.context import db, language
from grader.web.shell.wording import say, score

routes = APIBlueprint(
    "paper_marks", __name__, url_prefix="/assignments/<id:assignment_id>/paper-marks", enable_openapi=False
)
_SAMPLE_WORDS = 6


@routes.get("")
def grid(assignment_id: str) -> str:
    """Show the columns that `?by=` asks for, or else those that are in use."""
    scope = markable(assignment_id)
    is_in_use = any(grade.paper_scores for grade in paper_marks.grades_of(db(), scope.assignment).values())
    by_problem = request.args.get("by", "problem" if is_in_use else "whole") == "problem"
    stored = Grid(scope, [*(problem.id for problem in scope.assignment.problems if by_problem), WHOLE])
    for student in scope.in_chosen_group():
        stored.add_row(student)
    return _page(scope, stored)


@routes.post("")
def save(assignment_id: str) -> ResponseReturnValue:
    scope = markable(assignment_id)
    sent = Grid.as_sent(scope)
    with forms.on_refusal(lambda: _page(scope, sent)):
        changes = sent.read_changes()
        if sent.errors:
            raise forms.InvalidForm(sent.errors)
        try:
            count = paper_marks.save(db(), scope.assignment, scope.me, changes)
        except paper_marks.ChangedMeanwhile as error:
            sent.show(error.clashes)
            raise forms.InvalidForm(sent.errors) from None
    by, group = "whole" if sent.columns == [WHOLE] else "problem", request.args.get("group")
    done = "paper_marks" if count else "no_change"
    return redirect(url_for(".grid", assignment_id=assignment_id, by=by, group=group, done=done, count=count), 303)


@routes.get("/blank.xlsx")
def blank_sheet(assignment_id: str) -> Response:
    return markable(assignment_id).blank_sheet(language(), by_problem=request.args.get("by") == "problem")


@routes.post("/import")
def preview(assignment_id: str) -> str:
    """Preview an uploaded file, or the one that comes back with the encoding that the teacher has picked."""
    scope = markable(assignment_id)
    with forms.on_refusal(lambda: grid(assignment_id)):
        if "content" in request.form:
            form = forms.read(EncodingForm)
            return _preview(scope, form.content, form.encoding)
        upload = forms.read(UploadForm)
        with checking_field("file"):
            return _preview(scope, upload.file, None)


def _preview(scope: Markable, data: bytes, encoding: str | None) -> str:
    try:
        file = mark_files.read(data, encoding, scope.assignment, list(scope.students.values()))
    except UnsureEncoding as error:
        return render_template(
            "paper_marks/encoding.html",
            me=scope.me,
            assignment=scope.assignment,
            readings=telling_words(error.readings, _SAMPLE_WORDS),
            content=b64encode(data).decode(),
        )
    filled = Grid(scope, [*(problem.id for problem in scope.assignment.problems if problem.id in file.headings), WHOLE])
    for row in file.rows:
        if row.student:
            filled.add_row(row.student, row.marks)
    filled.read_changes()  # This shows the cells that cannot be read.
    return _page(scope, filled, file)


def _page(scope: Markable, shown: Grid, file: mark_files.MarkFile | None = None) -> str:
    book = gradebook.table(db(), scope.me.course, [scope.assignment], list(shown.rows))
    return render_template(
        "paper_marks/grid.html",
        me=scope.me,
        assignment=scope.assignment,
        grid=shown,
        present={line.student: line.cells[0] for line in book.lines},
        worded=cache(partial(_worded, scope.me.course)),
        file=file,
    )


def _worded(course: Course, cell: gradebook.Cell) -> str:
    return say(f"marks.state_{cell.state}") if cell.score is None else score(cell.score, course)
