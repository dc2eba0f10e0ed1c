"""The picture that an author adds to a statement."""

from __future__ import annotations

import re
from base64 import b64decode, b64encode
from functools import lru_cache
from html import escape
from typing import NamedTuple

from grader.exercises.templates.phrases import Phrase, read_phrase
from grader.exercises.templates.picture_encoding import EncodedPicture, reencoded
from grader.exercises.templates.template import Template
from grader.messages import GraderError, Message, in_language
from grader.structures import Field


class Picture(NamedTuple):
    """A variant stores it under the names of these fields."""

    media_type: str
    base64: str
    width: int
    height: int
    descriptions: Phrase

    @property
    def url(self) -> str:
        return f"data:{self.media_type};base64,{self.base64}"

    def description(self, lang: str) -> str:
        return in_language(self.descriptions, lang)

    def html(self, lang: str) -> str:
        size = f'width="{self.width}" height="{self.height}"'
        return f'<p class="picture"><img src="{self.url}" alt="{escape(self.description(lang))}" {size}/></p>'


def picture_of(template: Template) -> Picture | None:
    """Return the template's picture, if it has one. It is always our own copy, and never the author's file."""
    field = template.fields.get("picture")
    if field is None or field.value is None:
        return None
    entry = field.keyed(("description", "data"), ("description", "data"))
    descriptions = _descriptions(entry["description"])
    with entry["data"].blamed():
        copy = copy_of(entry["data"].text())
    return Picture(copy.media_type, b64encode(copy.content).decode(), copy.width, copy.height, descriptions)


@lru_cache(maxsize=32)
def copy_of(data: str) -> EncodedPicture:
    """Return our own copy of a file that is given in base64, or as a `data:` URL."""
    digits = "".join(re.sub(r"^data:[\w/+.-]*;base64,", "", data).split())
    try:
        content = b64decode(digits, validate=True)
    except ValueError:
        raise GraderError(Message("wording.picture_base64")) from None
    return reencoded(content)


def _descriptions(field: Field) -> Phrase:
    descriptions = read_phrase(field)
    if not all(descriptions.values()):
        raise field.fault(Message("wording.picture_needs_words"))
    return descriptions
