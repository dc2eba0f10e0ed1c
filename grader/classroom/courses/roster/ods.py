"""The sheets of an OpenDocument spreadsheet, as Moodle and LibreOffice save it.

The format stores a run of like rows or cells once, with a count. Libraries spell such runs out, so that a tiny file can
fill the memory; here a run is spelt out only if it holds something, and only as far as it is read.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring

from grader.classroom import fields
from grader.classroom.courses.roster.rows import MAX_COLUMNS, MAX_SHEETS, SheetRow, is_filled
from grader.messages import GraderError, Message

CONTENT = "content.xml"
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_SPACES = {f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"}
# This is longer than any name or identifier may be, so that a cell which is cut is still refused for its length.
_MAX_CELL = 5 * fields.MAX_LENGTH


def sheets(archive: ZipFile) -> dict[str, Iterator[SheetRow]]:
    """Return the visible sheets by title."""
    if b"encryption-data" in _manifest(archive):
        raise GraderError(Message("roster.old_workbook"))
    document = fromstring(archive.read(CONTENT))
    tables = document.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    if not tables:
        raise GraderError(Message("roster.unreadable"))
    if len(tables) > MAX_SHEETS:
        raise GraderError(Message("roster.too_many_sheets", limit=MAX_SHEETS))
    hidden = _hidden_styles(document)
    return {
        table.get(f"{_TABLE}name", str(position)): _rows(table)
        for position, table in enumerate(tables, 1)
        if table.get(f"{_TABLE}style-name") not in hidden
    }


def _manifest(archive: ZipFile) -> bytes:
    name = "META-INF/manifest.xml"
    return archive.read(name) if name in archive.namelist() else b""


def _hidden_styles(document: Element) -> set[str]:
    hiding = f"{_STYLE}table-properties[@{_TABLE}display='false']"
    styles = document.iter(f"{_STYLE}style")
    return {style.get(f"{_STYLE}name", "") for style in styles if style.find(hiding) is not None}


def _rows(table: Element) -> Iterator[SheetRow]:
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        count = _repeats(row, "rows")
        cells = _cells(row)
        if is_filled(cells):
            for offset in range(count):
                yield SheetRow(number + offset, cells)
        number += count


def _cells(row: Element) -> list[str]:
    cells: list[str] = []
    for cell in row:
        cells += [_shown(cell)] * min(_repeats(cell, "columns"), MAX_COLUMNS - len(cells))
    return cells


def _repeats(element: Element, direction: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{direction}-repeated", "1")))


def _shown(cell: Element) -> str:
    """Return a cell's text. Only its own paragraphs count, since a comment on the cell has paragraphs too."""
    text = " ".join(_text(paragraph) for paragraph in cell.findall(f"{_TEXT}p"))
    value = cell.get(f"{_OFFICE}value", "")
    if cell.get(f"{_OFFICE}value-type") == "percentage":
        return f"{100 * float(value):.10g}%"
    # A student number keeps the leading zeros that its format shows, and the digits that its format hides.
    if value.isdecimal() and text.lstrip("0") != value:
        text = value
    return (text or value or cell.get(f"{_OFFICE}string-value", ""))[:_MAX_CELL]


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        parts += [" " if child.tag in _SPACES else _text(child), child.tail or ""]
    return "".join(parts)
