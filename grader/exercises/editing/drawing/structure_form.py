"""The form of the whole structure: the stiffness that its members share, its units, and its convoy."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import pairwise

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.step import Refusal
from grader.exercises.editing.drawing import stiffness
from grader.exercises.editing.drawing.entries import Entry
from grader.exercises.editing.drawing.forms import Boxes, Control, Edit, Form, Group
from grader.exercises.editing.drawing.values import in_our_spelling, shown, sum_of
from grader.messages import Message
from grader.notation import Dimension
from grader.notation.dimension import FORCE, LENGTH
from grader.structures.convoy import MAX_AXLES

_UNITS = {"length": ("m", "cm", "mm"), "force": ("kN", "N", "daN", "MN")}
_CONVOY = ("structure", "convoy")


def _groups(boxes: Boxes, _: str) -> list[Group]:
    draft = boxes.draft
    units = [
        Control(f"unit_{key}", Message(f"draw.unit_{key}"), unit, options=_offered(key, unit))
        for key, unit in draft.scope.units._asdict().items()
    ]
    in_units = Group("units", units, Message("draw.units"), Message("draw.units_hint"))
    if draft.frame is None:
        return [in_units]
    is_truss = all(member.bar for member in draft.frame.stated.members.values())
    shared = stiffness.group(boxes, stiffness.shared_entry(draft), is_bar=is_truss)
    shared = shared._replace(name="shared", fold=Message("draw.shared_stiffness"), hint=Message("draw.shared_hint"))
    return [shared, in_units, *_convoy_groups(boxes)]


def _offered(key: str, unit: str) -> list[tuple[str, str]]:
    return [(each, each) for each in dict.fromkeys([*_UNITS[key], unit])]


def _axles(draft: Draft) -> list[Entry] | None:
    """Return the convoy's axles, or None if they are not a plain list, which the form could not write back."""
    written = draft.items(*_CONVOY, "axles")
    axles = [in_our_spelling(axle, ("at", "load")) for axle in written if isinstance(axle, Mapping)]
    is_plain = all(axle.keys() == {"at", "load"} for axle in axles) and "$" not in str(draft.get(*_CONVOY))
    is_inherited = draft.get(*_CONVOY) is None and draft.frame is not None and draft.frame.frame.convoy is not None
    return axles if is_plain and not is_inherited else None


def _spacings(draft: Draft, axles: list[Entry]) -> list[str]:
    return [str(sum_of(draft, second["at"]) - sum_of(draft, first["at"])) for first, second in pairwise(axles)]


def _convoy_groups(boxes: Boxes) -> list[Group]:
    draft = boxes.draft
    if (axles := _axles(draft)) is None:
        return []

    def listed(name: str, values: list[str], dimension: Dimension) -> Control:
        text = "; ".join(shown(value, boxes.lang) for value in values)
        return Control(name, Message(f"draw.convoy_{name}"), text, draft.scope.units.text(dimension))

    path = " ".join(map(str, draft.items(*_CONVOY, "path")))
    controls = [Control("path", Message("draw.convoy_path"), path)]
    if path:
        controls += [listed("axles", [axle["load"] for axle in axles], FORCE)]
    if len(axles) > 1:
        controls += [listed("spacings", _spacings(draft, axles), LENGTH)]
    return [Group("convoy", controls, Message("draw.convoy"), Message("draw.convoy_hint"), is_open=bool(path))]


def _apply(edit: Edit, _: str) -> None:
    for key in _UNITS:
        if unit := edit.typed.get(f"unit_{key}"):
            if edit.draft.template.params:
                raise Refusal(f"unit_{key}", Message("draw.units_are_settled"))
            edit.draft = edit.draft.with_entry(("structure", "units", key), unit)
    stiffness.apply_shared(edit)
    if "axles" in edit.typed or "spacings" in edit.typed:
        _apply_axles(edit)
    if "path" in edit.typed:
        nodes = re.findall(r"[^\s,;]+", edit.typed["path"])
        edit.draft = edit.draft.with_entry((*_CONVOY, "path"), nodes) if nodes else edit.draft.without(_CONVOY)


def _apply_axles(edit: Edit) -> None:
    axles = _axles(edit.draft) or []
    loads = _retyped_list(edit, "axles", [axle["load"] for axle in axles], FORCE)
    spacings = _retyped_list(edit, "spacings", _spacings(edit.draft, axles), LENGTH)
    if "spacings" in edit.typed and len(spacings) != len(loads) - 1:
        raise Refusal("spacings", Message("draw.convoy_spacing_count", count=len(loads) - 1))
    at, written = Linear(), []
    for index, load in enumerate(loads):
        written.append({"at": str(at), "load": load})
        at += sum_of(edit.draft, spacings[index] if index < len(spacings) else "2 m")
    edit.draft = edit.draft.with_entry((*_CONVOY, "axles"), written)


def _retyped_list(edit: Edit, name: str, written: list[str], dimension: Dimension) -> list[str]:
    if name not in edit.typed:
        return written
    texts = [text for text in edit.typed[name].split(";") if text.strip()]
    if len(texts) > MAX_AXLES:
        raise Refusal(name, Message("structures.too_many", count=len(texts), limit=MAX_AXLES))
    values = []
    for index, text in enumerate(texts):
        edit.typed[name] = text
        values.append(edit.quantity(name, written[index] if index < len(written) else None, dimension))
    return values


STRUCTURE = Form(_groups, _apply)
