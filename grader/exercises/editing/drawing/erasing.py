"""The tool that erases one thing, with what rests on it."""

from __future__ import annotations

from collections.abc import Sequence

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.entries import loads_on
from grader.exercises.editing.drawing.forms import title_of
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.pointing import subject_in
from grader.exercises.editing.drawing.references import Pruned, without_mentions, without_reactions
from grader.exercises.editing.drawing.splitting import joined, parts_in_line
from grader.messages import Message


def erase(draft: Draft, request: Request) -> Change:
    """A node takes its members with it, unless it only divides a straight one, which is then whole again."""
    layout = Layout(draft)
    subject = subject_in(layout, request)
    path, name = draft.editable_path_of(subject), subject.name
    if subject.kind == "load":
        pruned = Pruned(draft.without(path))
    elif subject.kind == "support":
        pruned = without_reactions(draft.without(path), name)
    elif subject.kind == "member":
        pruned = _without_members(layout, [name], [])
    elif parts := parts_in_line(layout, name):
        pruned = without_mentions(_without_node(joined(draft, *parts), name), [name, *parts], are_replaced=True)
    else:
        pruned = _without_members(layout, layout.members_at(name), [name])
    return Change(pruned.draft, None, pruned.telling(Message("draw.erased", what=title_of(subject))))


def _without_members(layout: Layout, members: Sequence[str], nodes: Sequence[str]) -> Pruned:
    """Remove members and nodes, and any other node that only those members reached."""
    draft = layout.draft
    ends = [node for name in members for node in layout.members[name].ends]
    nodes = list(dict.fromkeys([*nodes, *(node for node in ends if set(layout.members_at(node)) <= set(members))]))
    for name in members:
        for path, _ in loads_on(draft, "member", name):
            draft = draft.without(path)
        draft = draft.without(layout.draft.editable_path_of(Subject("member", name)))
    for node in nodes:
        draft = _without_node(draft, node)
    return without_mentions(draft, [*members, *nodes])


def _without_node(draft: Draft, node: str) -> Draft:
    for path, _ in loads_on(draft, "node", node):
        draft = draft.without(path)
    return draft.without(("structure", "supports", node)).without(draft.editable_path_of(Subject("node", node)))
