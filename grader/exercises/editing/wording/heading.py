"""A template's title, topic and level."""

from __future__ import annotations

from typing import NamedTuple

from grader.exercises.editing.asking.drafting import redrafted
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.wording.texts import typed_texts, with_texts, written_texts
from grader.exercises.templates.phrases import Phrase
from grader.exercises.templates.template import MAX_TITLE, TOPICS, topic_name
from grader.messages import Message
from grader.structures import Field

_LEVELS = ("1", "2", "3")


class Heading(NamedTuple):
    titles: Phrase
    topic: str
    level: str
    topics: dict[str, Message]
    levels: dict[str, Message]


def heading_of(draft: Draft, lang: str) -> Heading:
    topics = {topic: topic_name(topic) for topic in TOPICS}
    levels = {level: Message(f"gallery.level_{level}") for level in _LEVELS}
    titles = written_texts(draft.get("title"), lang)
    return Heading(titles, draft.template.topic, str(draft.template.level), topics, levels)


def set_title(draft: Draft, request: Request) -> Change:
    titles = typed_texts(request)
    if not any(titles.values()):
        raise Refusal(request.lang, Message("wording.title_needed"))
    for lang, title in titles.items():
        if len(title) > MAX_TITLE:
            raise Refusal(lang, Message("exercises.text_too_long", limit=MAX_TITLE))
    return Change(with_texts(draft, ("title",), request), request.selected)


def redraft_title(draft: Draft, request: Request) -> Change:
    return Change(redrafted(draft, "title"), request.selected, Message("wording.redrafted"))


def classify(draft: Draft, request: Request) -> Change:
    for key, allowed in (("topic", TOPICS), ("level", _LEVELS)):
        with blamed_on(key):
            draft = draft.with_entry((key,), Field(request.values.get(key, "")).word(allowed))
    return Change(draft, request.selected)
