"""A template's entries for members, supports and loads, read in their long form and written in their shortest."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.yaml_changes import Path, items_of
from grader.exercises.editing.drawing.values import in_our_spelling
from grader.messages import GraderError, Message
from grader.structures.loads import LOAD_TYPES
from grader.structures.members import PROPERTY_KEYS

Entry: TypeAlias = dict[str, Any]

LOADS = ("structure", "loads")
PLACES = ("at", "from", "to")
IN_PLANE = ("x", "y", "rot")
# A file has a name for the first three kinds of support.
SUPPORT_KINDS = {
    "pin": ["x", "y"],
    "roller": ["y"],
    "fixed": ["x", "y", "rot"],
    "wall_roller": ["x"],
    "slides_along_x": ["y", "rot"],
    "slides_along_y": ["x", "rot"],
    "springs": [],
}
NAMED_SUPPORTS = ("pin", "roller", "fixed")
_LOAD_KEYS = [key for load_type in LOAD_TYPES for key in load_type.allowed_keys()]


def own_entry(draft: Draft, subject: Subject) -> Any:
    """Return what is written for one thing, and refuse if that may differ from one variant to the next."""
    entry = draft.get(*draft.editable_path_of(subject))
    if "$" in str(entry):
        raise GraderError(Message("editor.generated"))
    return entry


def member_entry(draft: Draft, name: str) -> Entry:
    entry = own_entry(draft, Subject("member", name))
    if not isinstance(entry, Mapping):
        return {"nodes": entry, "hinges": []}
    entry = in_our_spelling(entry, ("nodes", "type", "hinges", *PROPERTY_KEYS))
    return {**entry, "hinges": items_of(entry.get("hinges"))}


def with_member(draft: Draft, name: str, entry: Entry) -> Draft:
    short = without_blanks(entry)
    return draft.with_entry(("structure", "members", name), short["nodes"] if len(short) == 1 else short)


def support_entry(draft: Draft, node: str) -> Entry:
    entry = own_entry(draft, Subject("support", node))
    if isinstance(entry, Mapping):
        return in_our_spelling(entry, ("hold", "angle", "spring", "move"))
    assert draft.frame is not None
    return {"hold": [way for way in IN_PLANE if way in draft.frame.stated.supports[node].hold]}


def with_support(draft: Draft, node: str, entry: Entry) -> Draft:
    short = {"hold": [], **without_blanks(entry)}
    name = next((kind for kind in NAMED_SUPPORTS if short == {"hold": SUPPORT_KINDS[kind]}), None)
    return draft.with_entry(("structure", "supports", node), name or short)


def load_entry(draft: Draft, subject: Subject) -> Entry:
    return in_our_spelling(own_entry(draft, subject), _LOAD_KEYS)


def loads_on(draft: Draft, key: str, name: str) -> Iterator[tuple[Path, Entry]]:
    """Yield the loads on a `node` or a `member`, drawn or optional. The last comes first, so each may be removed."""
    for index, written in reversed(list(enumerate(draft.items(*LOADS)))):
        entry = in_our_spelling(written, _LOAD_KEYS) if isinstance(written, Mapping) else {}
        if entry.get(key) == name:
            if "for" in entry or "$" in str(entry):
                raise GraderError(Message("editor.generated"))
            yield (*LOADS, index), entry


def placed(entry: Entry, place: Entry) -> Entry:
    """Return a load at another place, which is given by `node` or `member` and the keys that go with it."""
    return {**place, **{key: value for key, value in entry.items() if key not in ("node", "member", *PLACES)}}


def without_blanks(entry: Entry) -> Entry:
    return {key: value for key, value in entry.items() if value not in (None, [], {})}
