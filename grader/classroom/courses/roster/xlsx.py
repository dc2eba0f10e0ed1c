"""The sheets of an Excel workbook."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

from grader.classroom.courses.roster.rows import LAST_ROW, MAX_COLUMNS, MAX_SHEETS, SheetRow, is_filled
from grader.messages import GraderError, Message


def sheets(data: bytes) -> dict[str, Iterator[SheetRow]]:
    """Return the visible sheets by title."""
    import openpyxl  # It is slow to load, and only the import of a class list needs it.

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    if len(book.worksheets) > MAX_SHEETS:
        raise GraderError(Message("roster.too_many_sheets", limit=MAX_SHEETS))
    return {sheet.title: _rows(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"}


def _rows(sheet: Any) -> Iterator[SheetRow]:
    sheet.reset_dimensions()  # Some programs declare too few rows.
    empty = None
    for number, row in enumerate(sheet.iter_rows(max_col=MAX_COLUMNS), 1):
        if number > LAST_ROW:
            raise GraderError(Message("roster.unreadable"))
        # openpyxl gives one same tuple for all the rows that a sheet skips, and there may be a million.
        if row is empty or all(cell.value is None for cell in row):
            empty = row
        elif is_filled(cells := [_shown(cell) for cell in row]):
            yield SheetRow(number, cells)


def _shown(cell: Any) -> str:
    if isinstance(cell.value, int | float) and cell.number_format.endswith("%"):
        return f"{100 * cell.value:.10g}%"  # A mark of 75% is stored as 0.75.
    if isinstance(cell.value, int | float) and cell.value % 1 == 0:
        # A student number keeps the leading zeros that its format shows.
        width = len(cell.number_format) if set(cell.number_format) == {"0"} else 0
        return str(int(cell.value)).zfill(width)
    return "" if cell.value is None else str(cell.value)
