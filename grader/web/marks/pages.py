"""The gradebook and its files, an assignment's mark sheet and statistics, and one student's mark."""

from collections.abc import Callable
from functools import cache, partial
from typing import get_args

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup, escape

from grader.classroom import fields
from grader.classroom.access import STAFF
from grader.classroom.assignments import variants
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.courses.models import Course
from grader.classroom.errors import NotFound
from grader.classroom.grades import exports, history, manual, moodle
from grader.classroom.grades import gradebook as books
from grader.classroom.reviewing import failures, insight, reports
from grader.exercises import mistake_name
from grader.notation.printing.rounding import round_mark
from grader.web.marks import schemas
from grader.web.reviewing import neighbours
from grader.web.shell import downloads, forms
from grader.web.shell.context import access, db, language
from grader.web.shell.wording import say, score

routes = APIBlueprint("marks", __name__, enable_openapi=False)
Wording = Callable[[str, float | None], Markup]


@routes.get("/courses/<id:course_id>/marks")
def gradebook(course_id: str) -> str:
    me = access().course(course_id, STAFF)
    book = books.gradebook(db(), me.course)
    wanted = " ".join(fields.words(request.args.get("name", "")))
    worded = _cell_wording(me.course)
    mark_sheet_urls = [url_for(".sheet", assignment_id=assignment.id) for assignment in book.assignments]
    for_moodle = moodle.moodle_file(book)
    return render_template(
        "marks/gradebook.html",
        me=me,
        book=book,
        for_moodle=for_moodle,
        second_for_moodle=moodle.second_file(book, for_moodle),
        lines=[line for line in book.lines if not wanted or wanted in " ".join(fields.words(line.student.name))],
        worded=worded,
        cells_html=partial(_cells_html, [str(escape(address)) for address in mark_sheet_urls], worded),
        reports=len([report for report in reports.of_course(db(), course_id) if not report.resolved_at]),
        failures=len([failure for failure in failures.of_course(db(), course_id) if not failure.superseded]),
    )


@routes.get("/courses/<id:course_id>/marks.csv")
def csv_file(course_id: str) -> Response:
    course = access().course(course_id, STAFF).course
    match = next((one for one in moodle.HEADINGS if one == request.args.get("match")), None)
    for layout in get_args(exports.Layout):
        if layout == request.args.get("layout", "plain"):
            return downloads.marks_csv(course, layout, language(), match)
    raise NotFound


@routes.get("/courses/<id:course_id>/marks.xlsx")
def xlsx_file(course_id: str) -> Response:
    return downloads.marks_xlsx(access().course(course_id, STAFF).course, language())


@routes.get("/assignments/<id:assignment_id>/marks")
def sheet(assignment_id: str) -> str:
    assignment, me = access().assignment(assignment_id, STAFF)
    lines = books.mark_sheet(db(), assignment)
    book = books.table(db(), me.course, [assignment], [line.student for line in lines])
    rows = [(line, marked.cells[0]) for line, marked in zip(lines, book.lines, strict=True)]
    return render_template("marks/sheet.html", me=me, assignment=assignment, rows=rows, worded=_cell_wording(me.course))


@routes.get("/assignments/<id:assignment_id>/insight")
def statistics(assignment_id: str) -> str:
    assignment, me = access().assignment(assignment_id, STAFF)
    found = insight.insight(db(), assignment)
    return render_template("marks/insight.html", me=me, assignment=assignment, insight=found, mistake_name=mistake_name)


@routes.get("/assignments/<id:assignment_id>/marks/<id:student_id>")
def grade(assignment_id: str, student_id: str) -> str:
    assignment, student, me = access().grade(assignment_id, student_id, STAFF)
    return render_template(
        "marks/grade.html",
        me=me,
        assignment=assignment,
        student=student,
        cell=books.table(db(), me.course, [assignment], [student]).lines[0].cells[0],
        grade=manual.grade_of(db(), assignment, student),
        variants=variants.given(db(), assignment, student),
        history=history.of_grade(db(), assignment, student),
        neighbours=neighbours.of(student, assignment, me),
    )


@routes.post("/assignments/<id:assignment_id>/marks/<id:student_id>")
def decide(assignment_id: str, student_id: str) -> ResponseReturnValue:
    assignment, student, me = access().grade(assignment_id, student_id, STAFF)
    access().student_to_assist(me.course_id, student_id)
    with forms.on_refusal(lambda: grade(assignment_id, student_id)):
        form = forms.read(schemas.GradeDecisionForm, course=me.course, names={"state": "kind"})
        kind = ChangeKind(form.state)
        manual.decide(db(), assignment, student, me, kind, form.reason, form.score, reason_shown=form.reason_shown)
    group = request.args.get("group")
    return redirect(
        url_for(".grade", assignment_id=assignment_id, student_id=student_id, group=group, done="saved"), 303
    )


def _cells_html(mark_sheet_urls: list[str], worded: Wording, student_id: str, cells: list[books.Cell]) -> Markup:
    """Return a student's row of cells. A template's loop over 20,000 takes longer than all the rest of the page."""
    return Markup(
        "".join(
            f'<td><a class="{state}" href="{sheet}/{student_id}">{worded(state, value)!s}</a></td>'
            for sheet, (state, value) in zip(mark_sheet_urls, cells, strict=True)
        )
    )


def _cell_wording(course: Course) -> Wording:
    """Return a function that words a cell. It remembers, since a large gradebook repeats a few hundred texts."""

    @cache
    def worded(state: str, value: float | None) -> Markup:
        if value is None or state == "in_progress":
            return escape(say(f"marks.state_{state}"))
        return escape(score(value, course) + ("*" if state == "manual" else ""))

    @cache
    def rounded_first(state: str, value: float | None) -> Markup:
        out_of = course.scale.maximum
        return worded(state, value and round_mark(value, out_of) / out_of)

    return rounded_first
