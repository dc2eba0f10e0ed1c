"""The tool that warms a member, and the form of a change of temperature or a misfit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.entries import Entry, load_entry, member_entry, with_member
from grader.exercises.editing.drawing.forms import Boxes, Control, Edit, Group
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.loads import with_loads_added
from grader.exercises.editing.drawing.pointing import point_in
from grader.exercises.editing.drawing.values import in_our_spelling
from grader.mechanics import Gradient, Warming
from grader.messages import GraderError, Message
from grader.notation.dimension import LENGTH, TEMPERATURE
from grader.structures.loads import FACES
from grader.structures.members import THERMAL_KEYS

_DEFAULTS = ("structure", "defaults")
_STRAIN_KEYS = ("dT", "misfit")
_NEEDED = {"even": ("alpha",), "gradient": ("alpha", "depth"), "misfit": ()}
# A new value is one of these, which suit steel.
_METRIC = {"dT": "30 °C", "misfit": "2 mm", "alpha": "12e-6/°C", "depth": "300 mm"}
_IMPERIAL = {"dT": "50 °F", "misfit": "0.1 in", "alpha": "6.5e-6/°F", "depth": "12 in"}


def _usual(draft: Draft, key: str) -> str:
    text = (_METRIC if draft.scope.units.is_metric else _IMPERIAL)[key]
    return text.replace("e-6", "*10^-6") if "e" in draft.scope.names else text  # Beside a letter e, it is unclear.


def add_strain(draft: Draft, request: Request) -> Change:
    """Warm the member that is pressed, evenly. Its form then offers a gradient or a misfit."""
    pressed = Layout(draft).member_at(point_in(draft, request))
    if pressed is None:
        raise GraderError(Message("draw.press_the_structure"))
    load = {"member": pressed.member, "dT": _usual(draft, "dT")}
    where = Message("draw.on_members", names=[pressed.member])
    return with_loads_added(with_needed_properties(draft, load, load["member"]), [load], "strains.added", where)


def is_strain(load: Entry) -> bool:
    return not load.keys().isdisjoint(_STRAIN_KEYS)


def _kind(load: Entry) -> str:
    if "dT" not in load:
        return "misfit"
    return "gradient" if isinstance(load["dT"], Mapping) else "even"


def with_needed_properties(draft: Draft, load: Entry, member: str) -> Draft:
    """Return the draft with a usual value for each property that the load needs on a member, and that it lacks."""
    assert draft.frame is not None
    stated = draft.frame.stated.members[member]
    for key in _NEEDED[_kind(load)]:
        if getattr(stated, key) is None:
            draft = draft.with_entry((*_DEFAULTS, key), _usual(draft, key))
    return draft


def _property(draft: Draft, member: str, key: str) -> Any:
    shared = in_our_spelling(draft.get(*_DEFAULTS) or {}, THERMAL_KEYS)
    return (shared | member_entry(draft, member)).get(key)


def strain_groups(boxes: Boxes, load: Entry) -> list[Group]:
    kind = _kind(load)
    options = [(each, Message(f"strains.kind_{each}")) for each in _NEEDED]
    controls = [Control("kind", Message("draw.type"), kind, options=options)]
    changes = in_our_spelling(load["dT"], FACES) if kind == "gradient" else {"dT": load.get("dT")}
    for key, written in changes.items() if kind != "misfit" else ():
        controls.append(boxes.quantity(key, Message(f"strains.box_{key}"), written, TEMPERATURE))
    if "misfit" in load:
        controls.append(boxes.quantity("misfit", Message("strains.box_misfit"), load["misfit"], LENGTH))
    for key in _NEEDED[kind]:
        written = _property(boxes.draft, load["member"], key)
        controls.append(boxes.quantity(key, Message(f"strains.box_{key}"), written, THERMAL_KEYS[key]))
    assert boxes.draft.frame is not None
    start, end = boxes.draft.frame.stated.members[load["member"]].ends
    return [Group("strain", controls, hint=Message(f"strains.hint_{kind}", start=start, end=end))]


def apply_to_strain(edit: Edit, subject: Subject) -> None:
    load = load_entry(edit.draft, subject)
    if _kind(load) == "gradient":
        faces = in_our_spelling(load["dT"], FACES)
        load["dT"] = {face: edit.quantity(face, faces[face], TEMPERATURE, keeps_unit=True) for face in FACES}
    elif "dT" in load:
        load["dT"] = edit.quantity("dT", load["dT"], TEMPERATURE, keeps_unit=True)
    if "misfit" in load:
        load["misfit"] = edit.quantity("misfit", load["misfit"], LENGTH, keeps_unit=True)
    for key in THERMAL_KEYS.keys() & edit.typed.keys():
        _set_property(edit, load["member"], key)
    if "kind" in edit.typed:
        load = _as_kind(edit.draft, load, edit.typed["kind"])
        edit.draft = with_needed_properties(edit.draft, load, load["member"])
    edit.draft = edit.draft.with_entry(edit.draft.editable_path_of(subject), load)


def _as_kind(draft: Draft, load: Entry, kind: str) -> Entry:
    """Return the load as another kind. A temperature is kept: the even one goes to the top face, and back."""
    change = load["dT"]["top"] if _kind(load) == "gradient" else load.get("dT", _usual(draft, "dT"))
    sizes = {
        "even": {"dT": change},
        "gradient": {"dT": {"top": change, "bottom": "0"}},
        "misfit": {"misfit": load.get("misfit", _usual(draft, "misfit"))},
    }
    return {key: value for key, value in load.items() if key not in _STRAIN_KEYS} | sizes[kind]


def _set_property(edit: Edit, member: str, key: str) -> None:
    """Write `alpha` or `depth` among the defaults, unless that would change another warmed member, or not this one."""
    assert edit.before.frame is not None
    warmed = {load.member for load in edit.before.frame.frame.loads if isinstance(load, Warming | Gradient)}
    entry = member_entry(edit.draft, member)
    is_own = key in entry or warmed != {member} or (key == "depth" and "section" in entry)
    earlier = entry.get(key) if is_own else _property(edit.draft, member, key)
    written = edit.quantity(key, earlier, THERMAL_KEYS[key], keeps_unit=True)
    if is_own:
        edit.draft = with_member(edit.draft, member, entry | {key: written})
    else:
        edit.draft = edit.draft.with_entry((*_DEFAULTS, key), written)
