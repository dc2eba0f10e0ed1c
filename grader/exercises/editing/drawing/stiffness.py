"""The stiffnesses that all members share, and a member's own, which may be a multiple such as 2EI."""

from __future__ import annotations

import re
from collections.abc import Mapping

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.drawing import member_section
from grader.exercises.editing.drawing.entries import Entry, without_blanks
from grader.exercises.editing.drawing.forms import Boxes, Edit, Group
from grader.exercises.editing.drawing.values import in_our_spelling, plain, sum_of, varies
from grader.mechanics.shaft import shaft_of
from grader.messages import Message
from grader.structures.members import STIFFNESS_KEYS

_DEFAULTS = ("structure", "defaults")
_OF_BEAMS, _OF_BARS = ("EI", "EA", "E", "I", "A"), ("EA", "E", "A", "I")
# A letter that the teacher names before giving it a value starts at this one.
_USUAL = {"EI": "20000 kN*m^2", "EA": "200000 kN", "E": "210 GPa", "G": "80 GPa", "I": "10000 cm^4", "A": "10 cm^2"}
_MULTIPLE = r"(?:(\d+(?:[.,]\d+)?) *[*×·]? *)?{key}( */ *\d+)?"


def _keys_of_beams(draft: Draft) -> tuple[str, ...]:
    """A shaft needs only its shear modulus, beside its section."""
    is_shaft = draft.frame is not None and shaft_of(draft.frame.stated, draft.frame.frame.loads)
    return ("G",) if is_shaft else _OF_BEAMS


def group(boxes: Boxes, entry: Entry, *, is_bar: bool) -> Group:
    keys = _OF_BARS if is_bar else _keys_of_beams(boxes.draft)
    controls = [boxes.quantity(key, key, entry.get(key), STIFFNESS_KEYS[key]) for key in keys]
    controls += member_section.controls(boxes, entry)
    return Group("stiffness", controls, is_open=any(key in entry for key in (*keys, "section")))


def shared_entry(draft: Draft) -> Entry:
    written = draft.get(*_DEFAULTS)
    return in_our_spelling(written, STIFFNESS_KEYS) if isinstance(written, Mapping) else {}


def apply_shared(edit: Edit) -> None:
    for key in _keys_of_beams(edit.draft):
        if key in edit.typed:
            text = _with_letter(edit, key)
            written = text or edit.optional(
                key, shared_entry(edit.draft).get(key), STIFFNESS_KEYS[key], keeps_unit=True
            )
            path = (*_DEFAULTS, key)
            edit.draft = edit.draft.without(path) if written is None else edit.draft.with_entry(path, written)
    shared = shared_entry(edit.draft)
    for key, value in member_section.changes(edit, shared, has_modulus="E" in shared or "G" in shared).items():
        if value is not None:
            edit.draft = edit.draft.with_entry((*_DEFAULTS, key), value)
        elif key in shared:
            edit.draft = edit.draft.without((*_DEFAULTS, key))
    if edit.draft.get(*_DEFAULTS) == {}:
        edit.draft = edit.draft.without(_DEFAULTS)


def own(edit: Edit, entry: Entry) -> Entry:
    """Return a member's entry with the stiffnesses that were typed."""
    sizes = {}
    for key in _keys_of_beams(edit.draft):
        if key in edit.typed:
            written = entry.get(key)
            shared = shared_entry(edit.draft).get(key, 0)
            if written and sum_of(edit.draft, written).factors.keys() & sum_of(edit.draft, shared).factors.keys():
                written = None  # A number for one member must not change the letter that all share.
            sizes[key] = _with_letter(edit, key) or edit.optional(key, written, STIFFNESS_KEYS[key], keeps_unit=True)
    has_modulus = not {"E", "G"}.isdisjoint([*entry, *shared_entry(edit.draft)])
    return without_blanks(entry | sizes | member_section.changes(edit, entry, has_modulus=has_modulus))


def with_rigidity(draft: Draft, entry: Entry, *, is_rigid: bool) -> Entry:
    """Return a member's entry made rigid, which takes away its own stiffnesses, or made elastic again."""
    if is_rigid:
        dropped = {key.lower() for key in (*STIFFNESS_KEYS, "section")}
        return {key: value for key, value in entry.items() if key.lower() not in dropped} | {"rigid": "true"}
    elastic = {key: value for key, value in entry.items() if key != "rigid"}
    return elastic | {"rigid": "false"} if draft.get(*_DEFAULTS, "rigid") else elastic


def _with_letter(edit: Edit, key: str) -> str | None:
    """Return a typed multiple of the shared stiffness, which is given its letter if it has none. Otherwise None."""
    found = re.fullmatch(_MULTIPLE.format(key=key), edit.typed[key])
    if found is None:
        return None
    draft, letter = edit.draft, key
    shared = shared_entry(draft).get(key)
    if shared is not None and varies(draft, shared):
        letter = key if key in draft.scope.names else str(sum_of(draft, shared).only_letter or f"({shared})")
    elif key not in draft.scope.names:
        value = _USUAL[key] if shared is None else _with_unit(draft, key, str(shared))
        draft = draft.with_entry(("params", key), value).with_entry(("drawn_with", key), value)
        edit.draft = draft.with_entry((*_DEFAULTS, key), key)
        edit.notes.append(Message("draw.letter_made", name=key, value=value))
    factor = f"{found[1].replace(',', '.')}*" if found[1] else ""
    return factor + letter + (found[2] or "").replace(" ", "")


def _with_unit(draft: Draft, key: str, text: str) -> str:
    value = draft.scope.value(draft.scope.parse(text))
    unit = draft.scope.units.text(STIFFNESS_KEYS[key])
    return f"{plain(float(value.number))} {unit}" if value.nature == "bare" else text
