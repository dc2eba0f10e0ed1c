"""The gradebook as a file: for a spreadsheet, or as Moodle and Canvas import it. Scores are on the course's scale."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from grader.classroom.assignments.models import Assignment
from grader.classroom.courses import groups
from grader.classroom.courses.enrolment import sortable_name
from grader.classroom.grades import moodle
from grader.classroom.grades.gradebook import Cell, Gradebook, GradebookLine
from grader.classroom.grades.problem_marks import ProblemMarks, problem_marks
from grader.classroom.grades.workbook import Rows, workbook
from grader.messages import Message, in_language
from grader.notation.printing.rounding import round_mark

Layout = Literal["plain", "excel_fr", "moodle", "canvas"]
# Canvas drops a column whose title holds one of its totals, and reads a final "(12)" as an assignment's id.
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade|Status)", re.IGNORECASE)
_CANVAS_ID = re.compile(r"\((\d+)\)$")


class Details(NamedTuple):
    """What the tables of marks by problem add to the gradebook."""

    marks: ProblemMarks
    group_names: dict[str, str]


def details_of(session: Session, book: Gradebook) -> Details:
    names = {group.id: group.name for group in groups.of_course(session, book.course.id)}
    return Details(problem_marks(session, book.assignments), names)


def as_csv(
    book: Gradebook, layout: Layout, lang: str, match: moodle.Identifier | None = None, details: Details | None = None
) -> bytes:
    """With `details`, the two layouts for spreadsheets also give the group, and a column for each problem."""
    if layout == "moodle":
        rows = _moodle(book, moodle.moodle_file(book, match), lang)
    elif layout == "canvas":
        rows = _canvas(book)
    elif details:
        rows = _by_problem(book, book.assignments, details, lang)
    else:
        rows = _plain(book, lang)
    # French Excel splits on semicolons, reads decimal commas, and knows UTF-8 only by its byte-order mark.
    separator, point, encoding = (";", ",", "utf-8-sig") if layout == "excel_fr" else (",", ".", "utf-8")
    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator)
    for row in rows:
        writer.writerow(_csv_cell(value, point) for value in row)
    return out.getvalue().encode(encoding)


def as_xlsx(book: Gradebook, lang: str, details: Details) -> bytes:
    """Return a workbook: the gradebook, then a sheet for each assignment with its marks by problem."""
    sheets = {Message("marks.gradebook").text(lang): _plain(book, lang)}
    for number, assignment in enumerate(book.assignments, 1):
        sheets[f"{number}. {assignment.title}"] = _by_problem(book, [assignment], details, lang)
    return workbook(sheets)


def as_text(cell: str) -> str:
    """Put a quote before a cell that begins like a formula, which a spreadsheet would otherwise run."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def _csv_cell(value: str | float | None, decimal_point: str) -> str:
    if isinstance(value, str):
        return as_text(value)
    return "" if value is None else f"{value:g}".replace(".", decimal_point)


def _plain(book: Gradebook, lang: str) -> Rows:
    name, email, number, average, excused = (
        Message(f"marks.{code}").text(lang) for code in ("name", "email", "id_number", "average", "state_excused")
    )
    titles = _distinct([*(one.title for one in book.assignments), average])
    rows: Rows = [[name, email, number, *(f"{title} (/{book.course.scale.maximum})" for title in titles)]]
    for student, cells, mean in book.lines:
        scores = _scores(book, [*cells, Cell("automatic", mean)], excused)
        rows.append([student.name, student.email, student.id_number, *scores])
    return _with_leaving_dates(rows, book, book.lines, lang)


def _by_problem(book: Gradebook, assignments: Sequence[Assignment], details: Details, lang: str) -> Rows:
    """Give each problem a column, before its assignment's own. Every one is out of the whole scale."""
    out_of = book.course.scale.maximum
    name, email, number, group, excused = (
        Message(f"marks.{code}").text(lang) for code in ("name", "email", "id_number", "group", "state_excused")
    )
    rows: Rows = [
        [student.name, student.email, student.id_number, details.group_names.get(student.group_id or "")]
        for student, _, _ in book.lines
    ]
    titles = []
    for assignment in assignments:
        prefix = f"{assignment.title} – " if len(assignments) > 1 else ""
        titles += [f"{prefix}{one.position}. {in_language(one.titles, lang)}" for one in assignment.problems]
        titles.append(assignment.title)
        column = book.assignments.index(assignment)
        problem_ids = [problem.id for problem in assignment.problems]
        for row, (student, cells, _) in zip(rows, book.lines, strict=True):
            for mark in map(details.marks[student.id].get, problem_ids):
                row.append(None if mark is None or mark.score is None else round_mark(mark.score, out_of))
            row += _scores(book, [cells[column]], excused)
    rows.insert(0, [name, email, number, group, *(f"{title} (/{out_of})" for title in _distinct(titles))])
    return _with_leaving_dates(rows, book, book.lines, lang)


def _moodle(book: Gradebook, file: moodle.MoodleFile, lang: str) -> Rows:
    columns = file.columns
    titles = _distinct(one.title for one in book.assignments)
    rows: Rows = [[*(moodle.HEADINGS[column] for column in columns), *titles]]
    for student, cells, _ in file.lines:
        rows.append([*(getattr(student, column) for column in columns), *_scores(book, cells, None)])
    return _with_leaving_dates(rows, book, file.lines, lang)


def _canvas(book: Gradebook) -> Rows:
    """Lay the marks out for Canvas. No column says who has left, since Canvas would make an assignment of it."""
    titles = _distinct(_CANVAS_ID.sub(r"[\1]", _CANVAS_TOTAL.sub(r"\1-\2", one.title)) for one in book.assignments)
    rows: Rows = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles],
        ["    Points Possible", None, None, None, None, *[float(book.course.scale.maximum)] * len(titles)],
    ]
    for student, cells, _ in book.lines:
        ids = [student.canvas_id, student.sis_user_id, student.sis_login_id or student.email]
        rows.append([sortable_name(student), *ids, student.section, *_scores(book, cells, "EX")])
    return rows


def _scores(book: Gradebook, cells: Iterable[Cell], excused: str | None) -> list[str | float | None]:
    out_of = book.course.scale.maximum
    scores: list[str | float | None] = []
    for cell in cells:
        if cell.state == "excused":
            scores.append(excused)
        else:
            scores.append(None if cell.mark is None else round_mark(cell.mark, out_of))
    return scores


def _with_leaving_dates(rows: Rows, book: Gradebook, lines: Sequence[GradebookLine], lang: str) -> Rows:
    """Add a last column if anyone has left the course, so that the others keep their places."""
    moments = [line.student.left_class_at for line in lines]
    if not any(moments):
        return rows
    zone = ZoneInfo(book.course.time_zone)
    dates = [moment.astimezone(zone).date().isoformat() if moment else None for moment in moments]
    column = [Message("marks.left_on").text(lang), *dates]
    return [[*row, cell] for row, cell in zip(rows, column, strict=True)]


def _distinct(titles: Iterable[str]) -> list[str]:
    """Number the titles that repeat an earlier one."""
    found: list[str] = []
    for title in titles:
        name = title
        copy = 1
        while name in found:
            copy += 1
            name = f"{title} #{copy}"
        found.append(name)
    return found
