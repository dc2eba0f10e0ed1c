"""The controls for a member's `section`, or for the one that all members share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from grader.exercises.editing.drawing.entries import Entry
from grader.exercises.editing.drawing.forms import Boxes, Control, Edit
from grader.mechanics.sections.profiles import PROFILES
from grader.messages import Message
from grader.notation.dimension import LENGTH
from grader.structures.member_sections import GIVEN_BY_SECTION

_AS_WRITTEN = "written"
_NONE = "none"
_USUAL = {"rectangle": {"b": "100 mm", "h": "200 mm"}, "circle": {"d": "50 mm"}, "tube": {"d": "100 mm", "t": "5 mm"}}
_STEEL = "210 GPa"


def _choice(written: Any) -> str:
    if not isinstance(written, Mapping):
        return _NONE
    if len(written) != 1:
        return _AS_WRITTEN
    [(kind, value)] = written.items()
    if kind == "rolled" and value in PROFILES:
        return str(value)
    return str(kind) if kind in _USUAL else _AS_WRITTEN


def controls(boxes: Boxes, entry: Entry) -> list[Control]:
    written = entry.get("section")
    choice = _choice(written)
    options: list[tuple[str, Message | str]] = [(_NONE, Message("composed.no_section"))]
    if choice == _AS_WRITTEN:
        options.append((choice, Message("composed.section_as_written")))
    options += [(kind, Message(f"composed.choice_{kind}")) for kind in _USUAL]
    options += [(name, name) for name in PROFILES]
    found = [Control("section", Message("composed.member_section"), choice, options=options)]
    for key in _USUAL.get(choice, ()):
        size = entry["section"][choice].get(key)
        found.append(boxes.quantity(f"section_{key}", Message(f"composed.box_{key}"), size, LENGTH))
    return found


def changes(edit: Edit, entry: Entry, *, has_modulus: bool) -> Entry:
    """Return the keys to set, with None for those to remove. A new section replaces the figures that it gives."""
    choice = edit.typed.get("section")
    if choice == _NONE:
        return {"section": None}
    if choice is not None:
        section = {"rolled": choice} if choice in PROFILES else {choice: _USUAL[choice]}
        modulus = {} if has_modulus or edit.typed.get("E") else {"E": _STEEL}
        return {"section": section, **modulus, **dict.fromkeys(GIVEN_BY_SECTION)}
    kind = _choice(entry.get("section"))
    if not any(f"section_{key}" in edit.typed for key in _USUAL.get(kind, ())):
        return {}
    sizes = entry["section"][kind]
    return {
        "section": {
            kind: {
                key: edit.quantity(f"section_{key}", sizes.get(key), LENGTH, keeps_unit=True) for key in _USUAL[kind]
            }
        }
    }
