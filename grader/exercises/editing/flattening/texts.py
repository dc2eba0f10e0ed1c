"""Writes a variant's words into its texts."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from grader.exercises.templates.params import Param
from grader.exercises.templates.phrases import MAX_TEXT, read_phrase
from grader.messages import LANGUAGES, in_language
from grader.structures import Field


def with_words_filled(value: Any, params: Mapping[str, Param]) -> Any:
    """Return some entries with each `{name}` of a word replaced. A text becomes two if its languages then differ."""
    if isinstance(value, Mapping):
        return {
            key: _filled(child, params, key)
            if key in LANGUAGES and isinstance(child, str)
            else with_words_filled(child, params)
            for key, child in value.items()
        }
    if isinstance(value, list):
        return [with_words_filled(child, params) for child in value]
    if not isinstance(value, str) or "{" not in value:
        return value
    texts = {lang: _filled(value, params, lang) for lang in LANGUAGES}
    return texts if len(set(texts.values())) > 1 else texts[LANGUAGES[0]]


def _filled(text: str, params: Mapping[str, Param], lang: str) -> str:
    for name, param in params.items():
        if param.unit is None:
            word = param.text if isinstance(param.text, str) else in_language(param.text, lang)
            text = text.replace("{" + name + "}", word)
    return text


def as_one_text(statement: Any) -> Any:
    """Return a list of sentences as one text in each language, unless that would be too long."""
    if not isinstance(statement, list):
        return statement
    sentences = [read_phrase(field) for field in Field(statement, "statement").items()]
    texts = {lang: " ".join(sentence[lang] for sentence in sentences) for lang in LANGUAGES}
    return texts if all(len(text) <= MAX_TEXT for text in texts.values()) else statement
