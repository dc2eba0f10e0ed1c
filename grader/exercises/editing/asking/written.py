"""Reads a draft's questions and methods as they are written, and rewrites its list of questions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain, count
from typing import Any, TypeAlias

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_spans import root_span
from grader.exercises.editing.core.yaml_writing import on_one_line
from grader.messages import GraderError, Message
from grader.structures.document import as_plain_yaml

_SETTINGS = ("id", "label", "weight", "tolerance", "unit", "fixed_unit", "significant_figures", "when")
_LONGEST_STEM = 36

Entry: TypeAlias = dict[str, Any]
"""One item of a template's `questions` or `solution`."""


def as_entry(item: Any) -> Entry:
    """Return an item with its keys in lower case. One that is no mapping has none."""
    return {str(key).lower(): value for key, value in item.items()} if isinstance(item, Mapping) else {}


def questions_of(draft: Draft) -> list[Entry]:
    return [as_entry(item) for item in draft.items("questions")]


def kind_of(question: Entry) -> str:
    return str(question.get("answer") or ("choice" if "options" in question else "quantity")).lower()


def uses_of(draft: Draft) -> list[Entry]:
    """Return each method of the solution, as its options with its name under `method`."""
    uses = [as_entry(item) if isinstance(item, Mapping) else {"method": item} for item in draft.items("solution")]
    return [use | {"method": str(use.get("method")).lower()} for use in uses]


def method_of(draft: Draft) -> str:
    """Return the method that the exercise is about, which is the last that it names, or nothing."""
    uses = uses_of(draft)
    return uses[-1]["method"] if uses else ""


def essence(question: Entry) -> str:
    """Return a text that two questions share if they ask the same thing, however they are named or marked."""
    return "".join(repr(sorted((key, value) for key, value in question.items() if key not in _SETTINGS)).split())


def with_free_id(question: Entry, others: Iterable[Entry]) -> Entry:
    taken = {str(other.get("id")) for other in others}
    stem = re.sub(r"\W", "_", question["id"])[:_LONGEST_STEM]
    ids = chain([stem], (f"{stem}_{number}" for number in count(2)))
    return question | {"id": next(id for id in ids if id not in taken)}


def with_questions(draft: Draft, items: Sequence[int | Entry]) -> Draft:
    """Return the draft with this list of questions. An index stands for one that is there, which keeps its text."""
    old = draft.items("questions")
    wanted = [old[item] if isinstance(item, int) else item for item in items]
    if wanted == old:
        return draft
    text = as_plain_yaml(draft.text).rstrip("\n") + "\n"
    root = root_span(text)
    span = next(child for key, child in zip(root.keys, root.children, strict=True) if key.text.lower() == "questions")
    if not (span.is_block and not span.keys and any(isinstance(item, int) for item in items)):
        return draft.with_entry(("questions",), wanted)
    dash = text.rindex("-", 0, span.children[0].start)
    # Each question takes the comments above it along.
    edges = [text.rfind("\n", 0, dash) + 1, *(text.index("\n", child.end) + 1 for child in span.children)]
    indent = text[edges[0] : dash]
    lines = [
        text[edges[item] : edges[item + 1]] if isinstance(item, int) else f"{indent}- {on_one_line(item)}\n"
        for item in items
    ]
    changed = Draft(text[: edges[0]] + "".join(lines) + text[edges[-1] :])
    with suppress(GraderError):
        if changed.items("questions") == wanted:
            return changed
    raise GraderError(Message("editor.change_in_text"))  # An alias has lost its anchor.


def keys_of(draft: Draft) -> list[str]:
    """Return what the page calls each question: its id, with a number if earlier ones share it under a `when`."""
    ids = [str(question.get("id")) for question in questions_of(draft)]
    return [f"{id} {ids[:index].count(id) + 1}" if id in ids[:index] else id for index, id in enumerate(ids)]


def index_of(draft: Draft, key: str) -> int:
    keys = keys_of(draft)
    if key not in keys:
        raise GraderError(Message("asking.gone"))
    return keys.index(key)


def place_in_list(question: Entry, others: Sequence[Entry]) -> int:
    """A student's own choice goes before the questions that follow from it, and anything else goes last."""
    leads_to = {"redundants": r"([Dd]elta|X)\(", "cut": re.escape(str(question.get("ask")))}.get(kind_of(question))
    later = (index for index, each in enumerate(others) if leads_to and re.match(leads_to, str(each.get("ask"))))
    return next(later, len(others))
