"""The parameters that hold a section's sizes and forces, so that they can be given ranges."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import chain, count
from typing import Any

from grader.exercises.editing.asking.drafting import drafted_statement
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.flattening.parameters import names_used
from grader.exercises.editing.varying.parameters import without_letters


def letter_in(written: Any, draft: Draft) -> str | None:
    """Return the parameter that an entry is, with or without a minus sign, if the draft itself defines it."""
    name = str(written).removeprefix("-").strip()
    return name if draft.get("params", name) is not None else None


def varies(draft: Draft, name: str | None) -> bool:
    return name is not None and isinstance(draft.get("params", name), Mapping)


def free_letter(draft: Draft, wanted: str, also_taken: Collection[str] = ()) -> str:
    """Return this name, or else the same with a number. A beam's lengths and nodes may have taken it."""
    taken = {*draft.scope.names, *(draft.get("structure", "nodes") or ()), *also_taken}
    stem = re.sub(r"\d+$", "", wanted)
    return next(name for name in chain([wanted], (f"{stem}{number}" for number in count(1))) if name not in taken)


def with_value(draft: Draft, name: str, number: float, unit: str) -> Draft:
    """Set a parameter. One that varies keeps its range, and is only drawn at this value."""
    text = f"{round(number, 6):.10g} {unit}"
    if not varies(draft, name):
        draft = draft.with_entry(("params", name), text)
    return draft.with_entry(("drawn_with", name), text)


def without_unused(before: Draft, after: Draft, names: Iterable[str | None]) -> Draft:
    """Remove those of these parameters that nothing uses after a change."""
    candidates = set(filter(None, names))
    if not candidates:
        return after
    ignored = ["title", "drawn_with", "checks"]
    if before.get("statement") == drafted_statement(before):
        ignored.append("statement")  # It is about to be drafted again.
    others = {key: value for key, value in after.document.items() if key.lower() not in ignored}
    unused = candidates - names_used(others, after.sample)
    return without_letters(after, unused) if unused else after


def without_entry(draft: Draft, *path: str) -> Draft:
    """Remove an entry, and the mapping that held it if that is now empty."""
    draft = draft.without(path)
    return draft if draft.get(*path[:-1]) else draft.without(path[:-1])
