"""Keeps the members' section the same as the one that is drawn beside them."""

from __future__ import annotations

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.shared_section import DEFAULTS, as_members_write_it, holders_of, with_section_at
from grader.exercises.editing.flattening.parameters import names_used
from grader.exercises.editing.section.letters import without_unused


def follow_section(before: Draft, after: Draft) -> Draft:
    if before.get("cross_section") == after.get("cross_section") or before.fault():
        return after
    old, new = as_members_write_it(before), as_members_write_it(after)
    if new is None or new == old:
        return after
    if old is None:
        # The statement would otherwise give an I beside a section that has another.
        return with_section_at(after, DEFAULTS, new) if after.get(*DEFAULTS, "I") else after
    holders = holders_of(after, old)
    for path in holders:
        after = with_section_at(after, path, new)
    return without_unused(before, after, names_used({"section": old}, before.sample)) if holders else after
