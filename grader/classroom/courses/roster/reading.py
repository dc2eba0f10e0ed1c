"""From a file's bytes to the people that it lists."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import astuple, dataclass, replace
from dataclasses import fields as dataclass_fields
from itertools import islice

from grader.classroom import fields
from grader.classroom.courses import enrolment, groups
from grader.classroom.courses.enrolment import Person
from grader.classroom.courses.names import name_key
from grader.classroom.courses.roster import columns, text, workbook
from grader.classroom.courses.roster.rows import SheetRow, is_filled
from grader.messages import GraderError, Message

MAX_MB = 1
MAX_ROWS = 5000
MAX_TITLE_ROWS = 30
_ZIP_ARCHIVE = b"PK\x03\x04"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"
# These are Canvas's extra rows, as `name_key` spells them.
_NOT_PEOPLE = {"points possible", "points possibles", "student test", "etudiant test", "eleve test"}
_SUMMARY = re.compile(
    r"[\W\d]*(grand )?(totals?|totaux|average|moyenne|effectif)( général| générale)?[\W\d]*", re.IGNORECASE
)
_STAFF_ROLES = {"teacher", "editingteacher", "instructor", "ta", "assistant", "enseignant", "professeur", "tuteur"}
# This is what Moodle writes for a student who has no group.
_NO_GROUP = {"no groups", "no group", "aucun groupe", "pas de groupe"}
_SCIENTIFIC = re.compile(r"(\d)[.,](\d+)E\+?(\d{1,3})", re.IGNORECASE)
_FORMATTED = re.compile(r"(\d{1,3}(?:[\s,]\d{3})+|\d+)(?:[.,]0{1,2})?")


class Roster(dict[int, Person]):
    """People by row number, as a spreadsheet shows it."""

    # Nothing in the file tells teachers from students, as in Moodle's list of participants.
    may_hold_staff = False
    group_column: str | None = None  # This is the heading of the column that gives the groups.
    unused_columns: tuple[str, ...] = ()  # These are the headings of the columns that are not imported.

    @property
    def group_names(self) -> list[str]:
        """Return the groups that the file names. Of spellings that differ by their capitals, the first is kept."""
        names: dict[str, str] = {}
        for who in self.values():
            if who.group:
                names.setdefault(who.group.casefold(), who.group)
        return list(names.values())

    def leave_out_groups(self) -> None:
        self.update({row: replace(who, group=None) for row, who in self.items()})
        self.group_column = None

    def leave_out(self, rows: Iterable[int]) -> None:
        """Take out the rows that the teacher does not want imported."""
        for row in set(rows):
            if self.pop(row, None) is None:
                raise GraderError(Message("roster.no_such_row", row=row))


# This says what each known column of a row of headings holds, by position. For any other row, it is empty.
Meanings = Callable[[Sequence[str]], dict[int, str]]


@dataclass(frozen=True)
class Table:
    headings: SheetRow
    meanings: dict[int, str]
    rows: Iterator[SheetRow]


def read_table(data: bytes, encoding: str | None, meanings: Meanings) -> Table:
    """Read a CSV, xlsx or ODS file. A text file whose encoding must be named raises `UnsureEncoding`."""
    if len(data) > MAX_MB * 2**20:
        raise GraderError(Message("roster.too_large", limit=MAX_MB))
    if data.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise GraderError(Message("roster.old_workbook"))
    if data.startswith(_ZIP_ARCHIVE):
        return _only_sheet(data, meanings)
    return _best_split(text.content(data, encoding), meanings)


def read_roster(data: bytes, encoding: str | None = None) -> Roster:
    """Return the people that a file lists."""
    table = read_table(data, encoding, columns.meanings)
    roster = Roster()
    # Canvas's gradebook has no roles either, but it lists students alone.
    roster.may_hold_staff = not {"role", "canvas_id"}.intersection(table.meanings.values())
    for count, row in enumerate(table.rows, 1):
        if count > MAX_ROWS:
            raise GraderError(Message("roster.too_many_rows", limit=MAX_ROWS))
        with at_row(row.number):
            if row.cells != table.headings.cells and (who := _person(cells_of(table, row.cells))):
                roster[row.number] = who
    if not roster:
        raise GraderError(Message("roster.nobody", row=table.headings.number))
    _note_columns(roster, table)
    return roster


def write_roster(people: Iterable[Person]) -> str:
    """Return a CSV file that `read_roster` reads back as the same people."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow("full_name" if field.name == "name" else field.name for field in dataclass_fields(Person))
    writer.writerows(map(astuple, people))
    return out.getvalue()


@contextmanager
def at_row(number: int) -> Iterator[None]:
    """Add the row's number to any refusal."""
    try:
        yield
    except GraderError as error:
        raise GraderError(Message("roster.at_row", row=number, cause=error.message)) from None


def _note_columns(roster: Roster, table: Table) -> None:
    """Note which column gives the groups and which are not used. Without a column of groups, sections are groups."""
    cells = [cell.strip()[: fields.MAX_LENGTH] for cell in table.headings.cells]
    headings = {meaning: cells[index] for index, meaning in table.meanings.items()}
    roster.unused_columns = tuple(cell for index, cell in enumerate(cells) if cell and index not in table.meanings)
    roster.group_column = headings.get("group")
    # Canvas gives an undivided class one section, which bears the course's name.
    is_undivided = "canvas_id" in headings and len({who.section for who in roster.values()}) == 1
    if "group" not in headings and not is_undivided:
        roster.update({row: replace(who, group=who.section) for row, who in roster.items()})
        roster.group_column = headings.get("section")
    if len(roster.group_names) > groups.MAX_GROUPS:
        raise GraderError(Message("groups.too_many_in_file", column=roster.group_column or "", limit=groups.MAX_GROUPS))


def _only_sheet(data: bytes, meanings: Meanings) -> Table:
    tables = {}
    for title, rows in workbook.sheets(data).items():
        if table := _table(rows, meanings):
            tables[title] = table
    if len(tables) > 1:
        raise GraderError(Message("roster.several_sheets", sheets=list(tables)))
    return _fullest(tables.values())


def _best_split(content: str, meanings: Meanings) -> Table:
    """Read a text file with the separator under which most headings are recognised."""
    if not content.strip():
        raise GraderError(Message("roster.empty"))
    tables = []
    for separator in text.SEPARATORS:
        with suppress(GraderError):  # The wrong separator makes good quotes look misplaced.
            tables.append(_table(text.rows(content, separator), meanings))
    return _fullest(filter(None, tables))


def _fullest(tables: Iterable[Table]) -> Table:
    best = max(tables, key=lambda table: len(table.meanings), default=None)
    if best is None:
        raise GraderError(Message("roster.no_headings", rows=MAX_TITLE_ROWS))
    return best


def _table(rows: Iterator[SheetRow], meanings: Meanings) -> Table | None:
    """Find the headings. A title such as "Students" reads as one too, so the row that has most of them wins."""
    top: list[SheetRow] = []
    fault = None
    try:
        top.extend(islice(rows, MAX_TITLE_ROWS))
    except GraderError as error:
        fault = error
    found = [meanings(row.cells) for row in top]
    if not any(found):
        if fault:
            raise fault
        return None
    index = max(range(len(top)), key=lambda index: len(found[index]))

    def rest() -> Iterator[SheetRow]:
        yield from top[index + 1 :]
        if fault:
            raise fault
        yield from rows

    return Table(top[index], found[index], rest())


def cells_of(table: Table, row: list[str]) -> dict[str, str]:
    if is_filled(row[len(table.headings.cells) :]):
        raise GraderError(Message("roster.too_many_cells"))
    cells: dict[str, str] = {}
    for index, meaning in table.meanings.items():
        value = _in_full(row[index].strip()) if index < len(row) else ""
        if value and cells.setdefault(meaning, value) != value:
            headings = [table.headings.cells[i] for i, other in table.meanings.items() if other == meaning]
            raise GraderError(Message("roster.two_columns", headings=headings))
    return cells


def _in_full(value: str) -> str:
    """Return a student number as plain digits. Spreadsheets group them, or use an exponent and drop the last ones."""
    if formatted := _FORMATTED.fullmatch(value):
        return re.sub(r"\D", "", formatted[1])
    scientific = _SCIENTIFIC.fullmatch(value)
    if scientific is None:
        return value
    first_digit, decimals, exponent = scientific.groups()
    if len(decimals) != int(exponent):
        raise GraderError(Message("roster.rounded", value=value[: fields.MAX_LENGTH]))
    return first_digit + decimals


def _person(cells: dict[str, str]) -> Person | None:
    """Return the student whom a row describes, or None for a row of staff, of totals or of nobody."""
    if _STAFF_ROLES.intersection(fields.words(cells.pop("role", ""))):
        return None
    name = cells.pop("full_name", "")
    group = cells.pop("group", "")
    if group.casefold() in _NO_GROUP:
        group = ""
    if name.count(",") == 1 and not cells.keys() & {"first_name", "last_name"}:
        cells["last_name"], cells["first_name"] = map(str.strip, name.split(","))
        name = ""
    name = name or f"{cells.get('first_name', '')} {cells.get('last_name', '')}".strip()
    if "email" not in cells:
        if not fields.words(name + "".join(cells.values())) or name_key(name) in _NOT_PEOPLE:
            return None
        if _SUMMARY.fullmatch(name):
            return None
        if "@" in name:
            raise GraderError(Message("roster.email_as_name", value=name[: fields.MAX_LENGTH]))
        if "@" in cells.get("sis_login_id", ""):
            cells["email"] = cells["sis_login_id"]
    return enrolment.person(name or cells.get("email", "").partition("@")[0], group=group, **cells)
