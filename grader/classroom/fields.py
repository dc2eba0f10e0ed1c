"""Checks on the short texts that people type."""

import re
import unicodedata
from functools import cache
from zoneinfo import available_timezones

from grader.classroom.errors import InvalidField
from grader.messages import Message

MAX_LENGTH = 200
MAX_EXTRA_TIME = 3
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]")
_EMAIL = re.compile(r"[^\s@<>,;]+@[^\s@<>,;]+")
# Unicode does not take these letters apart, and counts one of its apostrophes as a letter.
_PLAIN_LETTERS = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "\u0131": "i", "\u02bc": "'"})


def line(text: str, field: str, label: Message) -> str:
    """Return one line of text with its spaces tidied. `label` names the field in a refusal's message."""
    if len(text) > MAX_LENGTH:
        raise InvalidField(field, Message("classroom.too_long", field=label, limit=MAX_LENGTH))
    tidy = " ".join(text.split())
    if not tidy:
        raise InvalidField(field, Message("classroom.required", field=label))
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in tidy):
        raise InvalidField(field, Message("classroom.unprintable", field=label))
    return unicodedata.normalize("NFC", tidy)


def paragraphs(text: str, field: str, label: Message, limit: int) -> str:
    """Return text of any number of lines, which may be empty."""
    text = text.replace("\r\n", "\n").strip()
    if len(text) > limit:
        raise InvalidField(field, Message("classroom.too_long", field=label, limit=limit))
    if _UNPRINTABLE.search(text):
        raise InvalidField(field, Message("classroom.unprintable", field=label))
    return text


def title(text: str) -> str:
    return line(text, "title", Message("classroom.field_title"))


def name(text: str, field: str = "name") -> str:
    return line(text, field, Message("classroom.field_name"))


def email(text: str) -> str:
    """Return the address in lower case."""
    address = line(text, "email", Message("classroom.field_email"))
    if not _EMAIL.fullmatch(address):
        raise InvalidField("email", Message("classroom.bad_email", email=address))
    return address.lower()


def identifier(text: str, field: str) -> str:
    return line(text, field, Message("people.field_identifier"))


def time_zone(text: str) -> str:
    if text not in time_zones():
        raise InvalidField("time_zone", Message("people.bad_time_zone", zone=text[:MAX_LENGTH]))
    return text


@cache
def time_zones() -> tuple[str, ...]:
    return ("UTC", *sorted(zone for zone in available_timezones() if "/" in zone))


def extra_time(share: float) -> float:
    """Check a student's standing extra time, which is a share of each time limit."""
    if not 0 <= share <= MAX_EXTRA_TIME:
        raise InvalidField("extra_time", Message("people.bad_extra_time", percent=100 * MAX_EXTRA_TIME))
    return share


def words(text: str) -> list[str]:
    """Return a text's words without accents, ligatures, capitals or punctuation, to compare spellings."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare.translate(_PLAIN_LETTERS))
