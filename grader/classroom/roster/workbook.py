"""The sheets of an xlsx file, as rows of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from grader.messages import GraderError, Message

MAX_UNPACKED_MB = 12
MAX_PARTS, MAX_SHEETS, MAX_COLUMNS = 500, 20, 100


def sheets(data: bytes) -> dict[str, Iterator[list[str]]]:
    """Visible sheets by title. Their rows are read only as they are asked for."""
    import openpyxl  # Deferred: it is slow to load, and only an import needs it.

    with _as_refusal(), warnings.catch_warnings(action="ignore"):
        # zipfile never unpacks more than a part declares, so the declared sizes are a true bound.
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_MB * 2**20:
            raise GraderError(Message("roster.unpacks_too_large", limit=MAX_UNPACKED_MB))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        if len(book.worksheets) > MAX_SHEETS:
            raise GraderError(Message("roster.too_many_sheets", limit=MAX_SHEETS))
        return {sheet.title: _rows(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"}


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs declare too few rows.
    with _as_refusal():
        for row in sheet.iter_rows(max_col=MAX_COLUMNS):
            yield [_shown(cell) for cell in row]


def _shown(cell: Any) -> str:
    if isinstance(cell.value, int | float) and cell.value % 1 == 0:
        # A student number keeps the leading zeros that its format shows.
        return str(int(cell.value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    return "" if cell.value is None else str(cell.value)


@contextmanager
def _as_refusal() -> Iterator[None]:
    try:
        yield
    except GraderError:
        raise
    except Exception:  # A damaged file makes openpyxl raise almost anything.
        raise GraderError(Message("roster.unreadable")) from None
