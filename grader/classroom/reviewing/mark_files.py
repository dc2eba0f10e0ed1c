"""A spreadsheet of marks from paper: which columns hold marks, whom each row names, and a blank one to fill in."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from grader.classroom import fields
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import Member
from grader.classroom.courses.roster import columns, reading
from grader.classroom.courses.roster.rows import SheetRow
from grader.classroom.grades.typed_marks import read_word
from grader.classroom.grades.workbook import Rows, workbook
from grader.classroom.reviewing.directory import ID_NUMBERS, Directory
from grader.classroom.reviewing.paper_marks import WHOLE
from grader.messages import GraderError, Message, in_language

_MARK = "mark:"  # This starts the meaning of a column of marks.
_NAMING = columns.NAMING | {"id", "id_number"}  # Anonymous papers have a number alone.
_WHOLE_MARK = re.compile(r"(whole |final |overall )?(notes?|marks?|grades?|score|total|resultat)( globale| finale)?")
_PROBLEM = re.compile(r"(?:(?:p|pb|problem|probleme|ex|exo|exercice|exercise) ?)?(\d{1,2})(?: \D.*)?")
_MAXIMUM = re.compile(r"[(\[]? ?(?:(?:/|\bsur\b|\bout of\b) ?(\d{1,4}(?:[.,]\d{1,2})?)|%) ?[)\]]?$", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"[\d.,]+")


class _Column(NamedTuple):
    place: int
    maximum: str | None  # The heading gives it, as in "Note /10".


@dataclass(frozen=True)
class FileRow:
    """A row that holds marks. It has either a student, or the obstacle to finding one."""

    number: int
    who: str  # This is how the file names them.
    marks: dict[str, str]  # These are as they would be typed in the grid, by column.
    student: Member | None = None
    obstacle: Message | None = None


class MarkFile(NamedTuple):
    headings: dict[str, str]  # These are the file's own, by column of the grid.
    ignored: list[str]  # These other headings were not understood.
    rows: list[FileRow]


def read(data: bytes, encoding: str | None, assignment: Assignment, students: Sequence[Member]) -> MarkFile:
    """Read a CSV, xlsx or ODS file, and find each row's student among these. Rows with no mark are left out."""
    table = reading.read_table(data, encoding, partial(_meanings, assignment))
    titles = table.headings.cells
    marked = _mark_columns(table)
    naming = replace(table, meanings={i: one for i, one in table.meanings.items() if not one.startswith(_MARK)})
    directory = Directory(students)
    listed = list(islice(table.rows, reading.MAX_ROWS + 1))
    if len(listed) > reading.MAX_ROWS:
        raise GraderError(Message("roster.too_many_rows", limit=reading.MAX_ROWS))
    rows = []
    for row in listed:
        marks = _marks(row, marked, assignment.course.scale.maximum)
        if marks and row.cells != titles:
            with reading.at_row(row.number):
                rows.append(_matched(row.number, reading.cells_of(naming, row.cells), marks, directory))
    if not rows:
        raise GraderError(Message("grid.no_marks", row=table.headings.number))
    ignored = [title.strip() for index, title in enumerate(titles) if title.strip() and index not in table.meanings]
    return MarkFile({column: titles[one.place].strip() for column, one in marked.items()}, ignored, _once_each(rows))


def blank_sheet(assignment: Assignment, students: Sequence[Member], lang: str, *, by_problem: bool) -> bytes:
    """Return a workbook with a row for each student, which `read` takes once it is filled in."""
    titles = [f"{one.position}. {in_language(one.titles, lang)}" for one in assignment.problems if by_problem]
    titles.append(Message("grid.whole_mark" if by_problem else "marks.mark").text(lang))
    naming = [Message(f"marks.{code}").text(lang) for code in ("name", "email", "id_number")]
    rows: Rows = [[*naming, *(f"{title} (/{assignment.course.scale.maximum})" for title in titles)]]
    for student in students:
        rows.append([student.name, student.email, student.id_number])
    return workbook({Message("marks.marks").text(lang): rows})


def _meanings(assignment: Assignment, row: Sequence[str]) -> dict[int, str]:
    found = columns.meanings(row, _NAMING)
    if not found:
        return {}
    by_position = {problem.position: problem.id for problem in assignment.problems}
    for index, heading in enumerate(row):
        words = " ".join(fields.words(_MAXIMUM.sub("", _tidy(heading))))
        if index in found or not words:
            continue
        if _WHOLE_MARK.fullmatch(words) or words == " ".join(fields.words(assignment.title)):
            found[index] = _MARK + WHOLE
        elif (problem := _PROBLEM.fullmatch(words)) and int(problem[1]) in by_position:
            found[index] = _MARK + by_position[int(problem[1])]
    return found


def _mark_columns(table: reading.Table) -> dict[str, _Column]:
    titles = table.headings.cells
    found: dict[str, _Column] = {}
    for index, meaning in table.meanings.items():
        if meaning.startswith(_MARK):
            column = meaning.removeprefix(_MARK)
            if column in found:
                headings = [_tidy(titles[found[column].place]), _tidy(titles[index])]
                raise GraderError(Message("grid.two_columns", headings=headings))
            maximum = _MAXIMUM.search(_tidy(titles[index]))
            found[column] = _Column(index, (maximum[1] or "100") if maximum else None)
    if not found:
        raise GraderError(Message("grid.no_column", row=table.headings.number))
    return found


def _marks(row: SheetRow, marked: dict[str, _Column], top: int) -> dict[str, str]:
    marks: dict[str, str] = {}
    for column, (index, maximum) in marked.items():
        text = _tidy(row.cells[index]) if index < len(row.cells) else ""
        if read_word(text):  # An absence or an excuse holds for the whole assignment, in whichever column it stands.
            marks.setdefault(WHOLE, text)
        elif maximum not in (None, str(top)) and _PLAIN_NUMBER.fullmatch(text):
            marks[column] = f"{text}/{maximum}"
        elif text.endswith("%"):
            marks[column] = f"{text.removesuffix('%').strip()}/100"
        elif text:
            marks[column] = text
    return marks


def _matched(number: int, cells: dict[str, str], marks: dict[str, str], directory: Directory) -> FileRow:
    name = cells.get("full_name") or f"{cells.get('first_name', '')} {cells.get('last_name', '')}".strip()
    email = cells.get("email", "")
    id_number = next((cells[kind] for kind in ID_NUMBERS if kind in cells), "")
    who = _tidy(" · ".join(filter(None, (name, email, id_number))))
    try:
        return FileRow(number, who, marks, student=directory.find(name, email, id_number))
    except GraderError as error:
        return FileRow(number, who, marks, obstacle=error.message)


def _once_each(rows: list[FileRow]) -> list[FileRow]:
    """Give no mark to a student whom several rows name, since nothing says which is right."""
    counts = Counter(row.student for row in rows)
    return [
        replace(row, student=None, obstacle=Message("grid.several_rows", name=row.student.name))
        if row.student and counts[row.student] > 1
        else row
        for row in rows
    ]


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text[: fields.MAX_LENGTH]).split())
