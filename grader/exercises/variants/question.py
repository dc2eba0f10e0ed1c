"""One question of a variant, with its frozen key."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from grader.exercises.templates.phrases import Phrase
from grader.messages import in_language
from grader.methods.rendering import rich


@dataclass(frozen=True)
class Question:
    """`form` is what the student's page may know. `key`, `answer` and `shown` must not reach it early.

    `form` and `key` are JSON. Each kind of question has its own records that read and write them.
    """

    id: str
    kind: str
    weight: float
    labels: Phrase
    hints: Phrase  # These tell the student how to give the answer.
    ask: str | None  # This is the query, where `grader solve` can answer it from the variant's structure.
    form: Mapping[str, Any]
    key: Mapping[str, Any]
    answer: Any  # This is a right answer, as `mark` takes it.
    shown: Phrase  # This is the right answer for a person to read, as HTML.
    subject: Mapping[str, Any] | None = None  # This is a `Subject` as JSON. Older stored variants have none.

    def label(self, lang: str) -> str:
        return rich.plain(in_language(self.labels, lang))

    def label_html(self, lang: str) -> str:
        return rich.inline_html(in_language(self.labels, lang), lang)

    def help(self, lang: str) -> str:
        return rich.plain(in_language(self.hints, lang))

    def options(self, lang: str) -> list[tuple[str, str]]:
        """Return the id and the plain text of each option that the question offers, if it offers any."""
        return [(value, rich.plain(in_language(texts, lang))) for value, texts in self.form.get("options", ())]

    def answer_html(self, lang: str) -> str:
        return in_language(self.shown, lang)
