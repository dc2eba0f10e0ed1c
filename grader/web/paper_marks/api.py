"""Marks from paper, given as JSON or as a spreadsheet."""

from collections.abc import Mapping

from apiflask import APIBlueprint, FileSchema
from flask import Response

from grader.classroom.courses.models import Member
from grader.classroom.courses.roster.reading import at_row
from grader.classroom.grades.typed_marks import Entry, read_entry
from grader.classroom.reviewing import mark_files, paper_marks
from grader.classroom.reviewing.paper_marks import WHOLE, Change
from grader.web.paper_marks import schemas
from grader.web.paper_marks.markable import Markable, markable
from grader.web.shell import downloads, uploads
from grader.web.shell.context import db, language
from grader.web.shell.paging import Page, page

routes = APIBlueprint("paper_marks", __name__, url_prefix="/assignments/<id:assignment_id>")
Entries = Mapping[str, Entry]  # These are one student's, by column.


@routes.get("/paper-marks")
@routes.output(Page[schemas.PaperMarks])
def list_paper_marks(assignment_id: str) -> Page[schemas.PaperMarks]:
    """List each student's whole mark, and their marks from paper by problem"""
    scope = markable(assignment_id)
    grades = paper_marks.grades_of(db(), scope.assignment)
    columns = [WHOLE, *(problem.id for problem in scope.assignment.problems)]

    def shape(student: Member) -> schemas.PaperMarks:
        return _shape(student, {column: paper_marks.entry_of(grades.get(student.id), column) for column in columns})

    return page(scope.in_chosen_group(), shape)


@routes.patch("/paper-marks")
@routes.input(schemas.PaperMarkChanges, arg_name="body")
@routes.output(schemas.SavedPaperMarks)
def change_paper_marks(assignment_id: str, body: schemas.PaperMarkChanges) -> schemas.SavedPaperMarks:
    """Enter marks from paper for several students, all or none"""
    scope = markable(assignment_id)
    given: dict[Member, dict[str, Entry]] = {}
    for marks in body.students:
        entries = given.setdefault(scope.student(marks.student_id), {})
        entries.update(marks.problems)
        if "whole" in marks.model_fields_set:
            entries[WHOLE] = marks.whole
    return schemas.SavedPaperMarks(changed=_save(scope, given))


@routes.get("/paper-marks/blank.xlsx")
@routes.input(schemas.BlankSheetOptions, "query", arg_name="options")
@routes.output(FileSchema(), content_type=downloads.XLSX)
def get_blank_sheet(assignment_id: str, options: schemas.BlankSheetOptions) -> Response:
    """Download a workbook in which to enter marks from paper"""
    scope = markable(assignment_id)
    return scope.blank_sheet(language(scope.me.course.language), by_problem=options.by == "problem")


@routes.post("/paper-marks/import")
@routes.input(schemas.MarkFileOptions, "query", arg_name="options")
@routes.output(schemas.MarkFileReport)
def import_paper_marks(assignment_id: str, options: schemas.MarkFileOptions) -> schemas.MarkFileReport:
    """Import marks from paper

    The body is a CSV, xlsx or ODS file, whatever its Content-Type. Rows that name no one student are listed and left
    out. A file with a mark that cannot be read changes nothing.
    """
    scope = markable(assignment_id)
    course, students = scope.me.course, list(scope.students.values())
    file = uploads.read_body(
        lambda data, encoding: mark_files.read(data, encoding, scope.assignment, students), options.encoding
    )
    given = {}
    unmatched = []
    for row in file.rows:
        if row.student:
            with at_row(row.number):
                given[row.student] = {key: read_entry(text, course.scale.maximum) for key, text in row.marks.items()}
        elif row.obstacle:
            reason = row.obstacle.text(language(course.language))
            unmatched.append(schemas.UnmatchedRow(row=row.number, who=row.who, reason=reason))
    return schemas.MarkFileReport(
        changed=0 if options.dry_run else _save(scope, given),
        students=[_shape(student, entries) for student, entries in given.items()],
        unmatched=unmatched,
    )


def _save(scope: Markable, given: Mapping[Member, Entries]) -> int:
    """Replace whatever is stored now, as a call that sets a grade does."""
    grades = paper_marks.grades_of(db(), scope.assignment)
    changes = [
        Change(student, column, paper_marks.entry_of(grades.get(student.id), column), entry)
        for student, entries in given.items()
        for column, entry in entries.items()
    ]
    return paper_marks.save(db(), scope.assignment, scope.me, changes)


def _shape(student: Member, entries: Entries) -> schemas.PaperMarks:
    problems = {column: entry for column, entry in entries.items() if column != WHOLE and isinstance(entry, float)}
    return schemas.PaperMarks(student_id=student.id, whole=entries.get(WHOLE), problems={**problems})
