"""Reads a draft's questions and methods as they are written."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from grader.exercises.editing.core.draft import Draft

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
