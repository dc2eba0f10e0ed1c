"""The forms of a node, a member and a support."""

from __future__ import annotations

import re

from grader.exercises.editing.core.step import Refusal, blamed_on
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing import entries, members, stiffness
from grader.exercises.editing.drawing.entries import IN_PLANE, SUPPORT_KINDS
from grader.exercises.editing.drawing.forms import Boxes, Control, Edit, Form, Group
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.references import renamed
from grader.exercises.editing.drawing.values import number_of, plain, shown, tidied, varies
from grader.messages import Message
from grader.notation import format_unit
from grader.notation.dimension import LENGTH, LINE_LOAD, MOMENT, NUMBER

_LONGEST_NAME = 12
_NAME = re.compile(r"[^\W\d_]\w*")
_READ_AS_SOMETHING_ELSE = ("when", "for", "none", "null", "parts")


def with_nodes_renamed(layout: Layout, names: dict[str, str]) -> dict[str, str]:
    """Add to the nodes' new names those of the members that are named after their ends."""
    following = {
        name: "".join(names.get(node, node) for node in member.ends)
        for name, member in layout.members.items()
        if name == "".join(member.ends)
    }
    kept = layout.taken_names() - following.keys() - names.keys() | set(names.values())
    new_names = list(following.values())
    is_unique = kept.isdisjoint(new_names) and len(set(new_names)) == len(new_names)
    return names | following if is_unique else names


def _rename(edit: Edit, kind: str, old: str) -> None:
    if "name" not in edit.typed:
        return
    new, layout = edit.typed["name"], Layout(edit.draft)
    if not _NAME.fullmatch(new) or len(new) > _LONGEST_NAME or new.lower() in _READ_AS_SOMETHING_ELSE:
        raise Refusal("name", Message("draw.bad_name", limit=_LONGEST_NAME))
    if new in layout.taken_names():
        raise Refusal("name", Message("draw.name_taken", name=new))
    edit.new_names = with_nodes_renamed(layout, {old: new}) if kind == "node" else {old: new}
    edit.draft = renamed(edit.draft, edit.new_names)
    edit.subject = Subject(kind, new)
    edit.notes.append(Message("draw.renamed", old=old, new=new))


def _node_groups(boxes: Boxes, node: str) -> list[Group]:
    layout = Layout(boxes.draft)
    x, y = entries.own_entry(boxes.draft, Subject("node", node))
    controls = [
        Control("name", Message("draw.name"), node),
        boxes.quantity("x", "x", x, LENGTH),
        boxes.quantity("y", "y", y, LENGTH),
    ]
    if layout.beams_at(node):
        controls.append(Control("hinge", Message("draw.tool_hinge"), members.is_hinge(layout, node)))
    point = layout.nodes[node]
    follows = varies(boxes.draft, x) or varies(boxes.draft, y)
    return [Group("node", controls, hint=Message("draw.drawn_at", x=point.real, y=point.imag) if follows else None)]


def _apply_to_node(edit: Edit, node: str) -> None:
    layout = Layout(edit.draft)
    if "x" in edit.typed or "y" in edit.typed:
        x, y = entries.own_entry(edit.draft, Subject("node", node))
        written = [edit.quantity("x", x, LENGTH), edit.quantity("y", y, LENGTH)]
        with blamed_on("x" if "x" in edit.typed else "y"):
            _move(edit, layout, node, written)
    if "hinge" in edit.typed:
        edit.draft = members.with_hinge(Layout(edit.draft), node, is_wanted=bool(edit.typed["hinge"]))
    _rename(edit, "node", node)


def _move(edit: Edit, layout: Layout, node: str, written: list[str]) -> None:
    pruned = members.with_coordinates(layout, edit.draft, node, written)
    edit.draft = pruned.draft
    if pruned.gone or pruned.has_tied_loads:
        edit.notes.append(pruned.telling(Message("draw.changed")))


def _member_groups(boxes: Boxes, name: str) -> list[Group]:
    layout, entry = Layout(boxes.draft), entries.member_entry(boxes.draft, name)
    member = layout.members[name]
    types = [(kind, Message(f"draw.tool_{kind}")) for kind in ("beam", "bar")]
    controls = [
        Control("name", Message("draw.name"), name),
        boxes.quantity("length", Message("draw.length"), f"{layout.length(name):.6g}", LENGTH),
        Control("type", Message("draw.type"), "bar" if member.bar else "beam", options=types),
        Control("rigid", Message("rigid.tick"), member.rigid),
    ]
    if not member.bar:
        for index, node in enumerate(member.ends):
            controls.append(Control(f"hinge{index}", Message("draw.hinged_at", name=node), node in member.hinges))
    if member.rigid:
        return [Group("member", controls)]
    own = stiffness.group(boxes, entry, is_bar=member.bar)
    return [
        Group("member", controls),
        own._replace(fold=Message("draw.own_stiffness"), hint=Message("draw.ratio_hint")),
    ]


def _apply_to_member(edit: Edit, name: str) -> None:
    layout, entry = Layout(edit.draft), entries.member_entry(edit.draft, name)
    member = layout.members[name]
    if "type" in edit.typed:
        entry["type"] = members.written_type(edit.draft, edit.typed["type"])
    ticks = {node: edit.typed.get(f"hinge{index}", node in member.hinges) for index, node in enumerate(member.ends)}
    entry["hinges"] = [node for node, tick in ticks.items() if tick and edit.typed.get("type") != "bar"]
    entry = stiffness.own(edit, entry)
    if "rigid" in edit.typed:
        entry = stiffness.with_rigidity(edit.draft, entry, is_rigid=bool(edit.typed["rigid"]))
    edit.draft = entries.with_member(edit.draft, name, entry)
    if "length" in edit.typed:
        with blamed_on("length"):
            _with_length(edit, layout, name)
    _rename(edit, "member", name)


def _with_length(edit: Edit, layout: Layout, name: str) -> None:
    """Move the member's second node along it."""
    length = number_of(edit.draft, tidied(edit.typed["length"]), LENGTH)
    if length <= 0:
        raise Refusal("length", Message("structures.not_positive"))
    start, end = layout.ends(name)
    point = start + (end - start) * length / abs(end - start)
    change = members.move_node(Layout(edit.draft), layout.members[name].end, point)
    edit.draft = change.draft
    edit.notes += [change.said] if change.said else []


def _support_groups(boxes: Boxes, node: str) -> list[Group]:
    entry = entries.support_entry(boxes.draft, node)
    assert boxes.draft.frame is not None
    held = [way for way in IN_PLANE if way in boxes.draft.frame.stated.supports[node].hold]
    kinds = [(kind, Message(f"draw.support_{kind}")) for kind in SUPPORT_KINDS]
    kind = next((kind for kind, hold in SUPPORT_KINDS.items() if hold == held), "other")
    if kind == "other":
        kinds.append((kind, Message("draw.support_other")))
    springs, moves = entry.get("spring") or {}, entry.get("move") or {}
    yielding = []
    for way in IN_PLANE:
        name = f"move_{way}" if way in held else f"spring_{way}"
        label, written = Message(f"draw.{name}"), (moves if way in held else springs).get(way)
        if way == "rot":
            unit = "rad" if way in held else f"{format_unit(boxes.draft.scope.units.text(MOMENT))}/rad"
            yielding.append(Control(name, label, shown(written, boxes.lang), unit))
        else:
            yielding.append(boxes.quantity(name, label, written, LENGTH if way in held else LINE_LOAD))
    chosen = Control("kind", Message("draw.type"), kind, options=kinds)
    is_open = bool(springs or moves or not held)
    return [
        Group("support", [chosen, boxes.angle("angle", entry.get("angle"))]),
        Group("yielding", yielding, Message("draw.yielding"), Message("draw.yielding_hint"), is_open),
    ]


def _apply_to_support(edit: Edit, node: str) -> None:
    entry = entries.support_entry(edit.draft, node)
    angle = edit.angle("angle", entry.get("angle"))
    entry["angle"] = None if angle == plain(0) else angle
    if edit.typed.get("move_rot"):
        with blamed_on("move_rot"):
            text = tidied(edit.typed["move_rot"])
            is_bare = edit.draft.scope.value(edit.draft.scope.parse(text)).nature == "bare"
        edit.typed["move_rot"] = f"{text} rad" if is_bare else text
    for key, along, turning in (("spring", LINE_LOAD, MOMENT), ("move", LENGTH, NUMBER)):
        sizes = dict(entry.get(key) or {})
        for way in IN_PLANE:
            dimension = turning if way == "rot" else along
            sizes[way] = edit.optional(f"{key}_{way}", sizes.get(way), dimension, keeps_unit=True)
        entry[key] = entries.without_blanks(sizes)
    if "kind" in edit.typed:
        entry = members.of_kind(entry, edit.typed["kind"])
    edit.draft = entries.with_support(edit.draft, node, entry)


NODE = Form(_node_groups, _apply_to_node)
MEMBER = Form(_member_groups, _apply_to_member)
SUPPORT = Form(_support_groups, _apply_to_support)
