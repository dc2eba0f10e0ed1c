"""Checks on the short texts that people type."""

import re
import unicodedata

from grader.messages import GraderError, Message

MAX_LENGTH = 200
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
