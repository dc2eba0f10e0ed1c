"""A text file's encoding, and its rows under each usual separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

from grader.messages import GraderError, Message

SEPARATORS = ";\t,|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# What Excel writes in western Europe on Windows, on a Mac, and as "CSV (MS-DOS)".
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_USUAL = set("éèêëàâäçîïôöûüùœáíóúñãõøåßÉÈÇ’°–—\N{NO-BREAK SPACE}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def decode(data: bytes) -> str:
    marked = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    if marked is None and data[:200].count(0) > len(data[:200]) / 3:
        marked = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or _CONTROL.search(data.decode("latin-1")):
            raise GraderError(Message("roster.unreadable")) from None
        text = _in_code_page(data, row=data.count(b"\n", 0, error.start) + 1)
    if stray := _CONTROL.search(text):
        raise GraderError(Message("roster.stray_character", row=text.count("\n", 0, stray.start()) + 1))
    return text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").rstrip("\x1a")


def rows(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(re.sub(r"\r*\n|\r", "\n", text))
    # A space between a closing quote and the separator is harmless, but a strict reader would refuse it.
    tidy = (re.sub(rf'" +(?={re.escape(separator)}|$)', '"', line) for line in lines)
    count = 0
    try:
        for row in csv.reader(tidy, delimiter=separator, skipinitialspace=True, strict=True):
            count += 1
            yield row
    except csv.Error:
        raise GraderError(Message("roster.open_quote", row=count + 1)) from None


def _in_code_page(data: bytes, row: int) -> str:
    """The reading in which accents fall as they do in names. A file that fits none is refused, not guessed at."""
    best = max((data.decode(page, "replace") for page in _CODE_PAGES), key=_likelihood)
    partly_utf8 = re.search(rb"\xc3[\xa0-\xbf]", data)
    other_alphabet = re.search(r"[^\x00-\x7f]{4}", best)
    if _likelihood(best) <= 0 or "\N{REPLACEMENT CHARACTER}" in best or partly_utf8 or other_alphabet:
        raise GraderError(Message("roster.unknown_encoding", row=row))
    return best


def _likelihood(text: str) -> int:
    score = 0
    for found in re.finditer(r"[^\x00-\x7f]", text):
        letter, before = found[0], text[found.start() - 1 : found.start()]
        if letter.isupper() and before.islower():
            score -= 2
        else:
            score += 2 if letter in _USUAL else 1 if letter.lower() in _USUAL else 0 if letter.isalpha() else -2
    return score
