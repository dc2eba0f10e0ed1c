"""The gradebook as a file: for a spreadsheet, or as Moodle and Canvas import it. Scores are on the course's scale."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any, Literal

from grader.classroom.marks.gradebook import Cell, Gradebook
from grader.classroom.tables import Member
from grader.messages import Message

Layout = Literal["plain", "excel_fr", "moodle", "canvas"]
Rows = list[list[str | float | None]]
# Canvas drops a column whose title holds one of its totals, and reads a final "(12)" as an assignment's id.
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade|Status)", re.IGNORECASE)
_CANVAS_ID = re.compile(r"\((\d+)\)$")


def as_csv(book: Gradebook, layout: Layout, lang: str) -> bytes:
    rows = _moodle(book) if layout == "moodle" else _canvas(book) if layout == "canvas" else _plain(book, lang)
    # French Excel splits on semicolons, reads decimal commas, and knows UTF-8 only by its byte-order mark.
    separator, point, encoding = (";", ",", "utf-8-sig") if layout == "excel_fr" else (",", ".", "utf-8")
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(
        [f"{value:g}".replace(".", point) if isinstance(value, float) else as_text(value or "") for value in row]
        for row in rows
    )
    return out.getvalue().encode(encoding)


def as_xlsx(book: Gradebook, lang: str) -> bytes:
    from openpyxl import Workbook  # Deferred: it is slow to import, and seldom needed.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    workbook, rows = Workbook(write_only=True), _plain(book, lang)
    sheet = workbook.create_sheet(Message("marks.gradebook").text(lang))
    sheet.freeze_panes = "B2"
    for index in range(len(rows[0])):
        sheet.column_dimensions[get_column_letter(index + 1)].width = 30 if index < 2 else 18

    def text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value))
        cell.data_type = "s"  # Or a name that begins with = would be stored as a formula.
        return cell

    for row in rows:
        sheet.append([text(value) if isinstance(value, str) else value for value in row])
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def _plain(book: Gradebook, lang: str) -> Rows:
    name, email, number, average, excused = (
        Message(f"marks.{code}").text(lang) for code in ("name", "email", "id_number", "average", "state_excused")
    )
    titles = _distinct([*(one.title for one in book.assignments), average])
    rows: Rows = [[name, email, number, *(f"{title} (/{book.course.scale.maximum})" for title in titles)]]
    for student, cells, mean in book.lines:
        scores = _scores(book, [*cells, Cell("automatic", mean)], excused)
        rows.append([student.name, student.user.email, student.id_number, *scores])
    return rows


def _moodle(book: Gradebook) -> Rows:
    """One unknown user aborts Moodle's import, so whoever has nothing to be matched on is left out."""
    rows: Rows = [["Email address", "ID number", *_distinct(one.title for one in book.assignments)]]
    for student, cells, _ in book.lines:
        if student.user.email or student.id_number:
            rows.append([student.user.email, student.id_number, *_scores(book, cells, None)])
    return rows


def _canvas(book: Gradebook) -> Rows:
    titles = _distinct(_CANVAS_ID.sub(r"[\1]", _CANVAS_TOTAL.sub(r"\1-\2", one.title)) for one in book.assignments)
    rows: Rows = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles],
        ["    Points Possible", None, None, None, None, *[float(book.course.scale.maximum)] * len(titles)],
    ]
    for student, cells, _ in book.lines:
        ids = [student.canvas_id, student.sis_user_id, student.sis_login_id or student.user.email]
        rows.append([_sortable_name(student), *ids, student.section, *_scores(book, cells, "EX")])
    return rows


def _scores(book: Gradebook, cells: Iterable[Cell], excused: str | None) -> list[str | float | None]:
    top = book.course.scale.maximum
    return [excused if state == "excused" else score and round(score * top, 2) for state, score in cells]


def _sortable_name(student: Member) -> str:
    return f"{student.last_name}, {student.first_name}" if student.last_name and student.first_name else student.name


def _distinct(titles: Iterable[str]) -> list[str]:
    found: list[str] = []
    for title in titles:
        name, copy = title, 1
        while name in found:
            copy += 1
            name = f"{title} #{copy}"
        found.append(name)
    return found
