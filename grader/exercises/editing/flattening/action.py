"""The editor's action "Turn this variant into a drawing"."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.flattening.plain_template import flattened
from grader.messages import Message


def flatten(draft: Draft, request: Request) -> Change:
    plain = Draft(flattened(draft.template, draft.sample))
    return Change(plain, request.selected, Message("starting.flattened"))


def is_generated(draft: Draft) -> bool:
    """Say whether a family, a part, a `for` or a `$` makes some of the structure. A `when` alone does not count."""
    written = (draft.get("structure"), draft.get("cross_section"), draft.get("stress"))
    return draft.get("family") is not None or any(map(_generates, written))


def _generates(value: Any) -> bool:
    if isinstance(value, Mapping):
        # A section's own `parts` are its shapes, which make nothing vary.
        inner = [
            list(child.values()) if key == "section" and isinstance(child, Mapping) else child
            for key, child in value.items()
        ]
        return "parts" in value or "for" in value or _generates([*value, *inner])
    if isinstance(value, list):
        return any(map(_generates, value))
    return isinstance(value, str) and "$" in value
