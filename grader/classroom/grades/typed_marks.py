"""Marks as teachers type them, on a page or in a spreadsheet."""

import re
from typing import Literal

from grader.classroom import fields
from grader.messages import GraderError, Message

# What a cell holds: a score from 0 to 1, a word in place of one, or nothing.
Entry = float | Literal["absent", "excused"] | None

_NUMBER = r"(\d+[.,]?\d*|[.,]\d+)"
_MARK = re.compile(rf"{_NUMBER} ?(?:/ ?{_NUMBER})?")
_ABSENT = {"abs", "absent", "absente", "absent e", "abi"}
_EXCUSED = {"ex", "exc", "excused", "excuse", "excusee", "disp", "dispense", "dispensee", "dispense e", "abj"}
_QUOTED_LENGTH = 20


def read_score(text: str, top: int) -> float:
    """Read a number out of `top`, with a point or a comma, or out of a maximum of its own: 13,5 or 7.5/10."""
    bare = " ".join(text.split()).removesuffix("%" if top == 100 else "").strip()
    if len(bare) <= fields.MAX_LENGTH and (found := _MARK.fullmatch(bare)):
        number, out_of = (float(part.replace(",", ".")) for part in found.groups(str(top)))
        if number <= out_of and out_of:
            return number / out_of
    raise GraderError(Message("marks.bad_number", text=text[:_QUOTED_LENGTH], top=top))


def read_word(text: str) -> Entry:
    """Return the absence or the excuse that the text stands for, if it stands for one."""
    word = " ".join(fields.words(text[: fields.MAX_LENGTH]))
    if word in _ABSENT:
        return "absent"
    return "excused" if word in _EXCUSED else None


def read_entry(text: str, top: int) -> Entry:
    if not text.strip():
        return None
    return read_word(text) or read_score(text, top)
