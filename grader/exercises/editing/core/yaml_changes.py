"""Changes one entry of a template's text, and leaves the rest as its author typed it, comments included."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from grader.exercises.editing.core import yaml_writing
from grader.exercises.editing.core.yaml_spans import Span, root_span
from grader.exercises.templates.template import KEYS
from grader.messages import GraderError, Message
from grader.structures.document import as_plain_yaml, load_document

Path: TypeAlias = tuple[str | int, ...]
"""These keys and indexes lead from the top of a document to one entry."""

REMOVED = object()
# The keys under these are the author's own names, in which letter case matters.
_NAMED_BY_AUTHOR = ("params", "drawn_with", "nodes", "members", "supports", "set", "answers")
_TWO_LEVELS_DEEP = ("structure", "cross_section")


@lru_cache(maxsize=8)
def document_of(text: str) -> Any:
    """Return a text's content, which must not be changed in place. One action reads each text several times."""
    return load_document(text)


def find(document: Any, path: Path) -> Any:
    """Return the value at a path, or None if there is none."""
    value = document
    for part in _as_spelled(document, path):
        value = _child(value, part)
    return value


def changed(text: str, path: Path, value: Any) -> str:
    """Return the text with this value at the path, or with nothing there if the value is `REMOVED`.

    Missing mappings are made on the way, and the index after a list's last item adds to it.
    """
    document = document_of(text)
    path = _as_spelled(document, path)
    wanted = _with(document, path, value)
    expected = wanted if value is REMOVED else _with(document, path, _as_read([value])[0])
    if expected == document:
        return text
    text = as_plain_yaml(text).rstrip("\n") + "\n"
    result = _spliced(text, root_span(text), document, wanted, path, depth=0)
    # An alias elsewhere may repeat the entry, or rest on an anchor inside it.
    if not _reads_as(result, expected):
        raise GraderError(Message("editor.change_in_text"))
    return result


def with_top_level(text: str, entries: Mapping[str, Any]) -> str:
    """Return the text with several of a template's own keys rewritten at once. An entry of None is removed."""
    document = load_document(text)
    text = as_plain_yaml(text).rstrip("\n") + "\n"
    spelled = {str(_as_spelled(document, (key,))[0]): value for key, value in entries.items()}
    changes = {key: value for key, value in spelled.items() if value != document.get(key)}
    wanted = {key: value for key, value in {**document, **changes}.items() if value is not None}
    order = sorted(wanted, key=lambda key: KEYS.index(key.lower()) if key.lower() in KEYS else len(KEYS))
    written = {key: yaml_writing.entry(key, wanted[key], "", _levels((key,), 0)) + "\n" for key in order}
    root = root_span(text)
    if root.is_block:
        kept = dict(written)
        start = 0
        for key, child in zip(root.keys, root.children, strict=True):
            end = _line_end(text, child.end)
            if key.text in kept:
                is_changed = key.text in changes
                comments = text[start : key.start]
                kept[key.text] = comments + (written[key.text] if is_changed else text[key.start : end])
            start = end
        result = "".join(kept.values()) + text[start:]
        if _reads_as(result, wanted):
            return result
    # An alias rested on an entry that has changed, or the whole was in brackets.
    return "".join(written.values())


def _reads_as(text: str, expected: Any) -> bool:
    try:
        return bool(document_of(text) == expected)
    except GraderError:
        return False


def _as_read(value: Any) -> Any:
    return load_document(yaml_writing.on_one_line(value))


def _as_spelled(document: Any, path: Path) -> Path:
    """Return the path with each of our own keys in the letter case that the author gave it."""
    spelled: list[str | int] = []
    value = document
    for part in path:
        is_authors_name = bool(spelled) and str(spelled[-1]).lower() in _NAMED_BY_AUTHOR
        if isinstance(value, Mapping) and isinstance(part, str) and part not in value and not is_authors_name:
            part = next((key for key in value if key.casefold() == part.casefold()), part)
        spelled.append(part)
        value = _child(value, part)
    return tuple(spelled)


def items_of(value: Any) -> list[Any]:
    """Return a list's items. One item alone needs no brackets."""
    if isinstance(value, list):
        return list(value)
    return [] if value is None else [value]


def _child(value: Any, part: str | int) -> Any:
    if isinstance(part, int):
        items = items_of(value)
        return items[part] if part < len(items) else None
    return value.get(part) if isinstance(value, Mapping) else None


def _with(container: Any, path: Path, value: Any) -> Any:
    """Return a copy of a mapping or a list, with the change made."""
    part, deeper = path[0], path[1:]
    if deeper:
        if value is REMOVED and _child(container, part) is None:
            return container
        value = _with(_child(container, part), deeper, value)
    if isinstance(part, int):
        items = items_of(container)
        items[part : part + 1] = [] if value is REMOVED else [value]
        return items
    if value is REMOVED:
        is_there = isinstance(container, Mapping) and part in container
        return {key: each for key, each in container.items() if key != part} if is_there else container
    return {**(container if isinstance(container, Mapping) else {}), part: value}


def _spliced(text: str, span: Span, old: Any, new: Any, path: Path, depth: int) -> str:
    """Rewrite the smallest part of a mapping or a list that holds the change. `path[depth]` is its entry."""
    part = path[depth]
    index = _index_of(part, span)
    is_removed = len(new) < len(old)
    if index is not None and not is_removed and depth + 1 < len(path):
        child = span.children[index]
        if _can_be_changed_inside(child, old[part], new[part]):
            return _spliced(text, child, old[part], new[part], path, depth + 1)
    if not span.is_block:
        return text[: span.start] + yaml_writing.on_one_line(new) + text[span.end :]
    if index is None:
        return _added(text, span, part, new[part] if not is_removed else None, _levels(path, depth))
    if is_removed:
        return _without(text, span, index)
    if isinstance(part, int):
        item = span.children[index]
        return text[: item.start] + yaml_writing.on_one_line(new[part]) + text[item.end :]
    key, child = span.keys[index], span.children[index]
    colon = text.index(":", key.end) + 1
    written = yaml_writing.after_colon(new[part], _indent_at(text, key.start), _levels(path, depth))
    return text[:colon] + written + text[max(child.end, colon) :]


def _index_of(part: str | int, span: Span) -> int | None:
    if isinstance(part, int):
        return part if part < len(span.children) else None
    return next((index for index, key in enumerate(span.keys) if key.text == part), None)


def _can_be_changed_inside(span: Span, old: Any, new: Any) -> bool:
    """Say whether a collection has entries before and after, and its text has one span for each."""
    is_same_sort = isinstance(old, Mapping | list) and isinstance(old, Mapping) == isinstance(new, Mapping)
    if not (is_same_sort and old and new and span.children):
        return False
    # Inside brackets YAML splits `M(AB, 6)` at its comma, and `load_document` joins it again.
    return span.is_block or len(span.children) == len(old)


def _levels(path: Path, depth: int) -> int:
    """Return how many levels under this entry are written a line an entry."""
    return (2 if str(path[0]).lower() in _TWO_LEVELS_DEEP else 1) - depth


def _added(text: str, span: Span, part: str | int, value: Any, levels: int) -> str:
    after = _line_end(text, span.end)
    if isinstance(part, int):
        indent = _indent_at(text, text.rindex("-", 0, span.children[-1].start))
        return f"{text[:after]}{indent}- {yaml_writing.on_one_line(value)}\n{text[after:]}"
    indent = _indent_at(text, span.keys[0].start)
    if not indent and part in KEYS:
        # A template's own keys keep their usual order.
        earlier = KEYS[: KEYS.index(str(part))]
        ends = [child.end for key, child in zip(span.keys, span.children, strict=True) if key.text.lower() in earlier]
        after = _line_end(text, max(ends, default=span.end))
    return f"{text[:after]}{indent}{yaml_writing.entry(str(part), value, indent, levels)}\n{text[after:]}"


def _without(text: str, span: Span, index: int) -> str:
    child = span.children[index]
    start = span.keys[index].start if span.keys else text.rindex("-", 0, child.start)
    line_start = text.rfind("\n", 0, start) + 1
    if text[line_start:start].strip():  # It is the first key of a list's item, so the dash must stay.
        return text[:start] + text[span.keys[index + 1].start :]
    return text[:line_start] + text[_line_end(text, child.end) :]


def _indent_at(text: str, position: int) -> str:
    return " " * (position - text.rfind("\n", 0, position) - 1)


def _line_end(text: str, position: int) -> int:
    return text.index("\n", position) + 1
