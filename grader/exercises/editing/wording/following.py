"""Keeps members' labels and omitted dimensions true when a node or a member is renamed or removed."""

from __future__ import annotations

from collections.abc import Mapping

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import items_of
from grader.exercises.editing.wording.dimensions import OMISSIONS, is_generated
from grader.exercises.editing.wording.texts import without_entry

_LABELS = ("figure", "members")


def follow_names(before: Draft, after: Draft) -> Draft:
    if not (after.get(*_LABELS) or after.get(*OMISSIONS)) or before.fault():
        return after
    members = _new_names(_members(before), _members(after))
    nodes = _new_names(_nodes(before), _nodes(after))
    return _follow_nodes(_follow_members(after, members), nodes)


def _nodes(draft: Draft) -> Mapping[str, object]:
    return draft.frame.stated.nodes if draft.frame else {}


def _members(draft: Draft) -> Mapping[str, object]:
    members, nodes = draft.frame.stated.members if draft.frame else {}, _nodes(draft)
    return {name: {nodes[end] for end in member.ends} for name, member in members.items()}


def _new_names(before: Mapping[str, object], after: Mapping[str, object]) -> dict[str, str | None]:
    """Return, for each name that is gone, the new one that stands at its place, if any."""
    added = {name: place for name, place in after.items() if name not in before}
    gone = {name: place for name, place in before.items() if name not in after}
    return {name: next((new for new in added if added[new] == place), None) for name, place in gone.items()}


def _follow_members(draft: Draft, new_names: Mapping[str, str | None]) -> Draft:
    for name, new_name in new_names.items():
        if (label := draft.get(*_LABELS, name)) is not None:
            draft = draft.with_entry((*_LABELS, new_name), label) if new_name else draft
            draft = without_entry(draft, (*_LABELS, name))
    return draft


def _follow_nodes(draft: Draft, new_names: Mapping[str, str | None]) -> Draft:
    for index, entry in reversed(list(enumerate(draft.items(*OMISSIONS)))):
        path = (*OMISSIONS, index, "between") if isinstance(entry, Mapping) else (*OMISSIONS, index)
        written = [str(name) for name in items_of(draft.get(*path))]
        if is_generated(entry) or new_names.keys().isdisjoint(written):
            continue
        nodes = [new_names.get(name, name) for name in written]
        draft = draft.with_entry(path, nodes) if all(nodes) else without_entry(draft, (*OMISSIONS, index))
    return draft
