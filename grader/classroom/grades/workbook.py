"""Tables as an Excel workbook."""

import io
import re
from collections.abc import Mapping
from typing import Any

Rows = list[list[str | float | None]]
_NOT_IN_A_TITLE = re.compile(r"[\[\]:*?/\\\s]+")
_LONGEST_TITLE = 31


def workbook(sheets: Mapping[str, Rows]) -> bytes:
    """Return a sheet for each table, by title. The first row of a table holds its headings."""
    from openpyxl import Workbook  # It is slow to import, and seldom needed.

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        _fill(book.create_sheet(_NOT_IN_A_TITLE.sub(" ", title)[:_LONGEST_TITLE].strip("' ")), rows)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    sheet.freeze_panes = "B2"
    for index in range(len(rows[0])):
        sheet.column_dimensions[get_column_letter(index + 1)].width = 30 if index < 2 else 18

    def text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", value))
        cell.data_type = "s"  # Or a name that begins with = would be stored as a formula.
        return cell

    for row in rows:
        sheet.append([text(value) if isinstance(value, str) else value for value in row])
