"""The step's panel and actions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from string import ascii_uppercase
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import sheet_of
from grader.exercises.editing.core.step import Change, Request, Step
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing import loads, members, strains
from grader.exercises.editing.drawing.erasing import erase
from grader.exercises.editing.drawing.forms import Boxes, Edit, Group, title_of
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.load_form import LOAD
from grader.exercises.editing.drawing.part_forms import MEMBER, NODE, SUPPORT, with_nodes_renamed
from grader.exercises.editing.drawing.pointing import point_in, subject_in
from grader.exercises.editing.drawing.references import renamed
from grader.exercises.editing.drawing.results import Results, results_of
from grader.exercises.editing.drawing.structure_form import STRUCTURE
from grader.exercises.editing.flattening import flatten, is_generated
from grader.messages import GraderError, Message

_FORMS = {"node": NODE, "member": MEMBER, "support": SUPPORT, "load": LOAD}


class Selection(NamedTuple):
    id: str
    title: Message
    groups: Sequence[Group] = ()
    obstacle: Message | None = None  # This says why it cannot be changed here.


class Panel(NamedTuple):
    selection: Selection | None = None
    groups: Sequence[Group] = ()
    results: Results | None = None
    is_generated: bool = False
    can_reletter: bool = False
    is_section_alone: bool = False
    is_stress_alone: bool = False


def _panel(draft: Draft, request: Request) -> Panel:
    if draft.solved and not draft.frame:
        has_section = draft.section is not None
        return Panel(is_section_alone=has_section, is_stress_alone=not has_section, is_generated=is_generated(draft))
    boxes = Boxes(draft, request.lang)
    return Panel(
        _selection(boxes, request.selected) if request.selected else None,
        STRUCTURE.groups(boxes, ""),
        results_of(draft.frame, request.signs, request.lang) if draft.frame else None,
        is_generated(draft),
        can_reletter=bool(draft.frame and _letters_in_order(Layout(draft))),
    )


def _selection(boxes: Boxes, subject: Subject) -> Selection:
    try:
        return Selection(subject.id, title_of(subject), _FORMS[subject.kind].groups(boxes, subject.name))
    except GraderError as error:
        return Selection(subject.id, title_of(subject), obstacle=error.message)


def _set(draft: Draft, request: Request) -> Change:
    """Apply a form of what is selected."""
    layout = Layout(draft)
    subject = subject_in(layout, request)
    form = _FORMS[subject.kind]
    edit = Edit(draft, request, subject, form.groups(Boxes(draft, request.lang), subject.name))
    if edit.typed:
        form.apply(edit, subject.name)
    return _finished(edit)


def _set_structure(draft: Draft, request: Request) -> Change:
    edit = Edit(draft, request, request.selected, STRUCTURE.groups(Boxes(draft, request.lang), ""))
    STRUCTURE.apply(edit, "")
    return _finished(edit)


def _finished(edit: Edit) -> Change:
    edit.check()
    notes = edit.notes or [Message("draw.changed")]
    said = reduce(lambda first, second: Message("draw.and_then", first=first, second=second), notes)
    return Change(edit.draft, edit.subject, said if edit.typed else None, edit.new_names)


def _move(draft: Draft, request: Request) -> Change:
    """Move a node or a load to (x, y), as a drag does, or else by (dx, dy), as a key does."""
    layout = Layout(draft)
    subject = subject_in(layout, request)
    point = point_in(draft, request) if "x" in request.values else None
    shift = point_in(draft, request, "dx", "dy") if "dx" in request.values else 0j
    if subject.kind == "load":
        return loads.move_load(layout, subject, point, shift)
    if subject.kind == "member":
        raise GraderError(Message("draw.move_its_nodes"))
    return members.move_node(layout, subject.name, layout.nodes[subject.name] + shift if point is None else point)


def _letters_in_order(layout: Layout) -> dict[str, str]:
    """Return the letters that a level beam's nodes would have from left to right, if they have others."""
    names = sorted(layout.nodes, key=lambda name: layout.nodes[name].real)
    is_level = len({point.imag for point in layout.nodes.values()}) == 1
    is_lettered = set(names) <= set(ascii_uppercase) and not is_generated(layout.draft)
    return dict(zip(names, sorted(names), strict=True)) if is_level and is_lettered and names != sorted(names) else {}


def _reletter(draft: Draft, request: Request) -> Change:
    layout = Layout(draft)
    names = with_nodes_renamed(layout, _letters_in_order(layout))
    return Change(renamed(draft, names), None, Message("draw.relettered"), names)


def _add_structure(draft: Draft, request: Request) -> Change:
    """Make room for a structure beside a cross-section or a state of stress."""
    if draft.frame or not draft.solved:
        return Change(draft)
    if draft.section is None:
        # With nodes, even none, the structure is awaited, and the stress no longer stands alone.
        draft = draft.with_entry(("stress",), draft.get("stress") or draft.get("structure", "stress"))
        return Change(draft.with_entry(("structure",), {"nodes": {}}))
    if draft.get("cross_section") is None:
        draft = draft.with_entry(("cross_section",), draft.get("structure") or {})
    units = draft.scope.units
    # The section keeps its own units, which are too small for a span.
    draft = draft.with_entry(("cross_section", "units"), units._asdict())
    structure = {} if units.is_metric else {"units": {"length": "ft", "force": units.force}}
    return Change(draft.with_entry(("structure",), structure))


STEP = Step(
    panel=_panel,
    sheet=lambda draft, request: sheet_of(draft, request.lang, request.window, is_drawn_on=True),
    actions={
        "member": members.add_member,
        "support": members.add_support,
        "hinge": members.toggle_hinge,
        "force": loads.add_force,
        "couple": loads.add_couple,
        "torque": loads.add_torque,
        "distributed": loads.add_distributed,
        "strain": strains.add_strain,
        "move": _move,
        "erase": erase,
        "set": _set,
        "set_structure": _set_structure,
        "reletter": _reletter,
        "add_structure": _add_structure,
        "flatten": flatten,
    },
)
