"""Changes many entries of a draft at once, and finds where its text uses a letter."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import REMOVED, Path, items_of
from grader.exercises.editing.core.yaml_spans import Span, root_span
from grader.structures.document import as_plain_yaml

WORD = re.compile(r"[^\W\d]\w*")

# What stands under these keys is a name or a word, even if it is spelled like a letter.
_KEYS_OF_WORDS = frozenset({
    "id", "topic", "family", "node", "member", "hinges", "hold", "type", "per", "path", "between", "units", "unit",
    "answer", "method", "highlight", "cut", "jacks", "picture", "omit_dimensions", "source", "before", "after",
})  # fmt: skip
_KEYS_OF_SENTENCES = frozenset({"title", "statement", "label", "text", "en", "fr"})
_KEYED_BY_LETTERS = frozenset({"params", "drawn_with", "set"})
_KEYED_BY_NAMES = frozenset({"nodes", "members", "supports", "answers", "points"})
_MEMBER = "a member"  # This stands for the key of any one member.
_QUOTED_OR_WORD = re.compile(r"""[=!]= *\\?["'][^"']*|(?P<word>[^\W\d]\w*)(?![\w(])""")
_SYMBOLS_IN_SENTENCE = re.compile(r"\{\w+\}|`[^`]*`|\$\w+|\$\([^)]*\)")


def with_entries(draft: Draft, entries: Mapping[Path, Any]) -> Draft:
    """Return the draft with these values. Each change reads the text again, so they are joined where possible."""
    groups: dict[Path, dict[Path, Any]] = {}
    for path, value in entries.items():
        depth = 2 if path[0] in ("structure", "cross_section") else 1
        groups.setdefault(path[:depth], {})[path[depth:]] = value
    has_comments_or_anchors = re.search(r"[ \n][#&]", draft.text)
    for top, changes in groups.items():
        if has_comments_or_anchors or len(changes) == 1:
            for rest, value in changes.items():
                draft = draft.with_entry((*top, *rest), value)
        else:
            whole = draft.get(*top)
            for rest, value in changes.items():
                whole = _with(whole, rest, value)
            draft = draft.with_entry(top, whole)
    return draft


def _with(container: Any, path: Path, value: Any) -> Any:
    if not path:
        return value
    part, rest = path[0], path[1:]
    if isinstance(part, int):
        items = items_of(container)
        items[part] = _with(items[part], rest, value)
        return items
    entries = dict(container or {})
    entries[part] = _with(entries.get(part), rest, value)
    return {key: each for key, each in entries.items() if each is not REMOVED}


def without_if_empty(draft: Draft, *keys: str) -> Draft:
    for key in keys:
        if key in draft.document and not draft.get(key):
            draft = draft.without((key,))
    return draft


def letters_used(draft: Draft) -> set[str]:
    """Return the words that the text uses as values. To define a letter, or to pin it, is not to use it."""
    text = as_plain_yaml(draft.text)
    own = {text[start:end] for start, end, is_use in _letters(text, root_span(text), "") if is_use}
    template = draft.template
    family = [*template.structures[:-1], *template.requirements, *template.params.values()]
    return own | set(WORD.findall(str([field.value for field in family]))) if "family" in template.fields else own


def renamed(draft: Draft, old: str, new: str) -> Draft:
    """Return the draft with another spelling of a letter, wherever it stands."""
    text = as_plain_yaml(draft.text)
    places = {(start, end) for start, end, _ in _letters(text, root_span(text), "") if text[start:end] == old}
    for start, end in sorted(places, reverse=True):
        text = text[:start] + new + text[end:]
    return Draft(text)


def _letters(text: str, span: Span, key: str) -> Iterator[tuple[int, int, bool]]:
    """Yield the start and end of each word that may be a letter, and whether it is used there rather than defined."""
    if key in _KEYS_OF_WORDS:
        return
    if not span.children:
        yield from ((start, end, True) for start, end in _words(text, span, key))
    elif not span.keys:
        for child in span.children:
            yield from _letters(text, child, key)
    for name, child in zip(span.keys, span.children, strict=False):
        if child.start == child.end:  # Inside brackets, YAML takes the end of `M(AB, a)` for a key.
            yield from _letters(text, name, "")
        elif key in _KEYED_BY_LETTERS:
            yield from ((start, end, False) for start, end in _words(text, name, ""))
            if key == "params":
                yield from _letters(text, child, "")
        elif key == "members" and not child.keys:
            continue  # These are a member's ends, or its label.
        elif key in _KEYED_BY_NAMES:
            yield from _letters(text, child, _MEMBER if key == "members" else "")
        elif not (key == _MEMBER and name.text.lower() == "nodes"):
            yield from _letters(text, child, name.text.lower())


def _words(text: str, span: Span, key: str) -> Iterator[tuple[int, int]]:
    parts = [(span.start, span.end)]
    if key in _KEYS_OF_SENTENCES and not WORD.fullmatch(span.text):
        parts = [found.span() for found in _SYMBOLS_IN_SENTENCE.finditer(text, span.start, span.end)]
    for start, end in parts:
        yield from (found.span("word") for found in _QUOTED_OR_WORD.finditer(text, start, end) if found["word"])
