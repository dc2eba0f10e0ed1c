"""Keeps the recorded checks true when parameters and questions come and go."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from grader.exercises.editing.checking.drawn_check import as_written
from grader.exercises.editing.core.draft import Draft
from grader.exercises.templates.param_definitions import definitions_of
from grader.exercises.verification.book.parameters import varying
from grader.messages import GraderError


def follow(before: Draft, after: Draft) -> Draft:
    """A value that starts to vary is held, in every check, at what it was. What is gone leaves the checks too."""
    if not after.get("checks"):
        return after
    with suppress(GraderError):  # A check that cannot be changed shows its own fault.
        gone = definitions_of(before.template).keys() - definitions_of(after.template).keys()
        varied = set(varying(before.template, before.sample))
        new = {
            name: as_written(after.sample.params[name])
            for name in varying(after.template, after.sample)
            if name not in varied
        }
        renamed = _questions_gone(before, after)
        for index, check in enumerate(after.items("checks")):
            if not isinstance(check, Mapping):
                continue
            values, answers = (_mapping(after.get("checks", index, key)) for key in ("set", "answers"))
            kept = {name: text for name, text in (values | new | values).items() if name not in gone}
            if kept != values:
                after = after.with_entry(("checks", index, "set"), kept)
            kept = {new_id: text for id, text in answers.items() if (new_id := renamed.get(id, id))}
            if kept != answers:
                after = after.with_entry(("checks", index, "answers"), kept)
    return after


def _mapping(value: Any) -> dict[str, Any]:
    return dict(value) if isinstance(value, Mapping) else {}


def _questions_gone(before: Draft, after: Draft) -> dict[str, str | None]:
    """Return, for each question that has lost its id, the new id of the one that asks the same, if there is one."""
    old, new = (
        {str(each.get("id")): (each.get("ask"), each.get("answer")) for each in map(_mapping, draft.items("questions"))}
        for draft in (before, after)
    )
    added = [id for id in new if id not in old]
    return {id: next((other for other in added if new[other] == old[id]), None) for id in old if id not in new}
