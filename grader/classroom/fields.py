"""Checks on the short texts that people type."""

import re
import unicodedata
from functools import cache
from zoneinfo import available_timezones

from grader.messages import GraderError, Message

MAX_LENGTH = 200
MAX_EXTRA_TIME = 3
_EMAIL = re.compile(r"[^\s@<>,;]+@[^\s@<>,;]+")


def line(text: str, field: Message) -> str:
    """One line of text, with its spaces tidied."""
    if len(text) > MAX_LENGTH:
        raise GraderError(Message("classroom.too_long", field=field, limit=MAX_LENGTH))
    tidy = " ".join(text.split())
    if not tidy:
        raise GraderError(Message("classroom.required", field=field))
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in tidy):
        raise GraderError(Message("classroom.unprintable", field=field))
    return unicodedata.normalize("NFC", tidy)


def title(text: str) -> str:
    return line(text, Message("classroom.field_title"))


def name(text: str) -> str:
    return line(text, Message("classroom.field_name"))


def email(text: str) -> str:
    address = line(text, Message("classroom.field_email"))
    if not _EMAIL.fullmatch(address):
        raise GraderError(Message("classroom.bad_email", email=address))
    return address.lower()


def identifier(text: str) -> str:
    return line(text, Message("people.field_identifier"))


def time_zone(text: str) -> str:
    if text not in time_zones():
        raise GraderError(Message("people.bad_time_zone", zone=text[:MAX_LENGTH]))
    return text


@cache
def time_zones() -> tuple[str, ...]:
    return ("UTC", *sorted(zone for zone in available_timezones() if "/" in zone))


def extra_time(share: float) -> float:
    if not 0 <= share <= MAX_EXTRA_TIME:
        raise GraderError(Message("people.bad_extra_time", percent=100 * MAX_EXTRA_TIME))
    return share


def words(text: str) -> list[str]:
    """For comparing what people spell in many ways: no accents, capitals or punctuation."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare)
