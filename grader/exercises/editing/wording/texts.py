"""Reads and writes a text that a template gives once, or in each language."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.yaml_changes import Path, find
from grader.exercises.templates.phrases import Phrase
from grader.messages import LANGUAGES, GraderError, Message


def as_text(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


def written_texts(entry: Any, own_lang: str) -> Phrase:
    """Return the text of each language as it is written. A language that is left out has an empty one.

    One text for all languages is taken to be in the author's, so that no old copy of it outlives a change.
    """
    texts = {lang: as_text(find(entry, (lang,)) if isinstance(entry, Mapping) else entry) for lang in LANGUAGES}
    if len(set(texts.values())) == 1:
        return dict.fromkeys(LANGUAGES, "") | {own_lang: texts[own_lang]}
    return texts


def typed_text(request: Request, control: str) -> str:
    """Return what was typed, with plain spaces where the reader of YAML would put them."""
    return re.sub(r"(?<=[:,])\u00a0+", " ", request.values.get(control, "")).strip()


def typed_texts(request: Request) -> Phrase:
    return {lang: typed_text(request, lang) for lang in LANGUAGES}


def with_texts(draft: Draft, path: Path, request: Request) -> Draft:
    """Write the languages that have changed. An empty one is left out, so that its readers get the other."""
    entry, texts = draft.get(*path), typed_texts(request)
    if written_texts(entry, request.lang) == texts:
        return draft
    kept = {lang: text for lang, text in texts.items() if text} or texts
    if not isinstance(entry, Mapping):
        stays_one_text = entry and list(kept) == [request.lang]
        return draft.with_entry(path, kept[request.lang] if stays_one_text else kept)
    for lang, text in kept.items():
        if text != as_text(find(entry, (lang,))) or not text:
            draft = draft.with_entry((*path, lang), text)
    for lang in texts.keys() - kept.keys():
        draft = draft.without((*path, lang))
    return draft


def without_entry(draft: Draft, path: Path) -> Draft:
    """Remove an entry, and then each list or mapping that this leaves empty."""
    draft = draft.without(path)
    return without_entry(draft, path[:-1]) if len(path) > 1 and not draft.get(*path[:-1]) else draft


def index_among(count: int, request: Request) -> int:
    """Return the `index` that a form sends, which another view may have outdated."""
    index = request.values.get("index", "")
    if index not in map(str, range(count)):
        raise GraderError(Message("wording.gone"))
    return int(index)
