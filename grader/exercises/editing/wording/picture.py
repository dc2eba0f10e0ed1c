"""Adds, describes and removes the statement's picture."""

from __future__ import annotations

from base64 import b64encode
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on, without_line
from grader.exercises.editing.wording.texts import typed_texts, with_texts, written_texts
from grader.exercises.templates.phrases import MAX_TEXT, Phrase
from grader.exercises.templates.picture import copy_of, picture_of
from grader.exercises.templates.picture_encoding import MAX_BYTES
from grader.messages import GraderError, Message


class PictureState(NamedTuple):
    exists: bool
    descriptions: Phrase
    html: str = ""
    fault: Message | None = None
    max_bytes: int = MAX_BYTES  # The page scales a larger file down before it sends it.


def picture_state(draft: Draft, lang: str) -> PictureState:
    state = PictureState(draft.get("picture") is not None, written_texts(draft.get("picture", "description"), lang))
    try:
        picture = picture_of(draft.template)
    except GraderError as error:
        return state._replace(fault=without_line(error))
    return state._replace(html=picture.html(lang) if picture else "")


def set_picture(draft: Draft, request: Request) -> Change:
    """Write our own copy of the `file`, which comes in base64. One that replaces another keeps its description."""
    if not request.values.get("file"):
        raise Refusal("file", Message("wording.choose_file"))
    with blamed_on("file"):
        data = b64encode(copy_of(request.values["file"]).content).decode()
    if draft.get("picture") is None:
        draft = describe_picture(draft, request).draft
    with blamed_on("file"):  # The template may have no room left.
        return Change(draft.with_entry(("picture", "data"), data), request.selected, Message("wording.picture_added"))


def describe_picture(draft: Draft, request: Request) -> Change:
    descriptions = typed_texts(request)
    if not any(descriptions.values()):
        raise Refusal(request.lang, Message("wording.picture_needs_words"))
    for lang, description in descriptions.items():
        if len(description) > MAX_TEXT:
            raise Refusal(lang, Message("exercises.text_too_long", limit=MAX_TEXT))
    return Change(with_texts(draft, ("picture", "description"), request), request.selected)


def remove_picture(draft: Draft, request: Request) -> Change:
    return Change(draft.without(("picture",)), request.selected, Message("wording.removed"))
