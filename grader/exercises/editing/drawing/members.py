"""The tools that draw members, supports and hinges, and that move nodes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.entries import (
    NAMED_SUPPORTS,
    PLACES,
    SUPPORT_KINDS,
    Entry,
    loads_on,
    member_entry,
    own_entry,
    support_entry,
    with_member,
    with_support,
)
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.pointing import point_in
from grader.exercises.editing.drawing.references import Pruned
from grader.exercises.editing.drawing.splitting import split
from grader.exercises.editing.drawing.values import number_of, plain, varies, with_number
from grader.figures.canvas.geometry import dot
from grader.messages import GraderError, Message
from grader.notation.dimension import LENGTH
from grader.structures import Field


def add_member(draft: Draft, request: Request) -> Change:
    """Draw from one point to another. Beams that cross are joined; a bar passes in front, as a truss's braces do."""
    kind = Field(request.values.get("type", "beam")).word(("beam", "bar"))
    start, end = point_in(draft, request, "x0", "y0"), point_in(draft, request)
    layout = Layout(draft)
    if abs(end - start) <= max(layout.tolerance, 1e-9):
        raise GraderError(Message("draw.two_points"))
    pruned = Pruned(draft)
    for point in (start, *(_crossings(layout, start, end) if kind == "beam" else ()), end):
        pruned, last = _with_node(pruned, point)
    draft, layout = pruned.draft, Layout(pruned.draft)
    added = []
    for first, second in pairwise(_nodes_along(layout, start, end)):
        if not any({first, second} == set(member.ends) for member in layout.members.values()):
            # Sagging is positive on a member that runs from left to right, whichever way it was drawn.
            is_leftward = (layout.nodes[first] - layout.nodes[second]).real > layout.tolerance
            ends = [second, first] if is_leftward else [first, second]
            added.append(layout.free_member_name(*ends))
            draft = with_member(draft, added[-1], _new_member(layout, ends, kind))
    if not added:
        return Change(draft, Subject("node", last), pruned.telling(Message("draw.already_joined", name=last)))
    length = {"length": abs(end - start), "unit": draft.scope.units.length}
    said = Message(f"draw.{kind}_added", names=added, **length)
    return Change(draft, Subject("member", added[-1]), pruned.telling(said))


def _new_member(layout: Layout, ends: list[str], kind: str) -> Entry:
    hinges = [node for node in ends if kind == "beam" and len(layout.beams_at(node)) > 1 and is_hinge(layout, node)]
    return {"nodes": ends, "type": written_type(layout.draft, kind), "hinges": hinges}


def written_type(draft: Draft, kind: str) -> str | None:
    """Return a member's `type`, or None if the defaults give it."""
    layers = Field(draft.structure.value).named()
    defaults = next((field.named() for key, field in layers.items() if key.lower() == "defaults"), {})
    usual = next((field.text().lower() for key, field in defaults.items() if key.lower() == "type"), "beam")
    return None if usual.startswith("bar") == (kind == "bar") else kind


def _crossings(layout: Layout, start: complex, end: complex) -> Iterator[complex]:
    for name, member in layout.members.items():
        # Seen from the new member, it runs from 0 to 1 along the real axis.
        first, second = ((point - start) / (end - start) for point in layout.ends(name))
        if not member.bar and first.imag * second.imag < 0 and abs(first.imag - second.imag) > 1e-4:
            share = (first + (second - first) * first.imag / (first.imag - second.imag)).real
            if 0 < share < 1:
                yield start + (end - start) * share


def _nodes_along(layout: Layout, start: complex, end: complex) -> list[str]:
    shares = {name: dot(point - start, end - start) / abs(end - start) ** 2 for name, point in layout.nodes.items()}
    on_line = [
        name
        for name, share in shares.items()
        if abs(start + (end - start) * min(1, max(0, share)) - layout.nodes[name]) <= 2 * layout.tolerance
    ]
    return sorted(on_line, key=lambda name: shares[name])


def _with_node(pruned: Pruned, point: complex) -> tuple[Pruned, str]:
    """Return the node at a point, which is made if there is none."""
    layout = Layout(pruned.draft)
    if name := layout.node_at(point):
        return pruned, name
    name, place = layout.free_node_name(), layout.member_at(point)
    if place:
        written = layout.coordinates_on(place)
    else:
        written = [layout.coordinate(0, point.real), layout.coordinate(1, point.imag)]
    draft = pruned.draft.with_entry(("structure", "nodes", name), written)
    return _joined_where_it_lies(pruned._replace(draft=draft), name), name


def _joined_where_it_lies(pruned: Pruned, node: str) -> Pruned:
    layout = Layout(pruned.draft)
    point = layout.nodes[node]
    for name, member in layout.members.items():
        is_on_it = abs(layout.point_of(layout.projected(point, name)) - point) <= layout.tolerance
        if is_on_it and node not in member.ends:
            after = split(pruned.draft, name, node)
            pruned = Pruned(after.draft, pruned.gone + after.gone, pruned.has_tied_loads or after.has_tied_loads)
    return pruned


def _node_on_structure(draft: Draft, request: Request) -> tuple[Pruned, str]:
    point, layout = point_in(draft, request), Layout(draft)
    if not layout.member_at(point):
        raise GraderError(Message("draw.press_the_structure"))
    return _with_node(Pruned(draft), point)


def add_support(draft: Draft, request: Request) -> Change:
    kind = Field(request.values.get("kind", "")).word(NAMED_SUPPORTS)
    pruned, node = _node_on_structure(draft, request)
    draft = pruned.draft
    is_there = draft.frame is not None and node in draft.frame.stated.supports
    draft = with_support(draft, node, of_kind(support_entry(draft, node) if is_there else {}, kind))
    said = Message("draw.support_added", kind=Message(f"draw.support_{kind}"), name=node)
    return Change(draft, Subject("support", node), pruned.telling(said))


def of_kind(support: Entry, kind: str) -> Entry:
    """Return a support of another kind, with the springs and settlements that it can still have."""
    hold = SUPPORT_KINDS[kind]
    springs = {way: size for way, size in (support.get("spring") or {}).items() if way not in hold}
    moves = {way: size for way, size in (support.get("move") or {}).items() if way in hold}
    return {**support, "hold": hold, "spring": springs, "move": moves}


def toggle_hinge(draft: Draft, request: Request) -> Change:
    pruned, node = _node_on_structure(draft, request)
    layout = Layout(pruned.draft)
    if not layout.beams_at(node):
        raise GraderError(Message("draw.bars_are_pinned"))
    is_wanted = not is_hinge(layout, node)
    said = Message("draw.hinge_added" if is_wanted else "draw.hinge_removed", name=node)
    return Change(with_hinge(layout, node, is_wanted=is_wanted), Subject("node", node), pruned.telling(said))


def is_hinge(layout: Layout, node: str) -> bool:
    """Say whether a beam is hinged at the node, and no two are rigidly joined there."""
    beams = layout.beams_at(node)
    return sum(node in layout.members[name].hinges for name in beams) >= max(1, len(beams) - 1)


def with_hinge(layout: Layout, node: str, *, is_wanted: bool) -> Draft:
    draft, beams = layout.draft, layout.beams_at(node)
    hinged = (beams[:-1] or beams) if is_wanted else []  # The node turns with the last beam.
    for name in beams:
        entry = member_entry(draft, name)
        hinges = [each for each in entry["hinges"] if each != node] + [node] * (name in hinged)
        draft = with_member(draft, name, {**entry, "hinges": hinges})
    return draft


def move_node(layout: Layout, node: str, point: complex) -> Change:
    """Move a node. A coordinate that varies keeps its parameters, and one that does not may take another node's."""
    draft, subject, notes = layout.draft, Subject("node", node), []
    written = list(own_entry(draft, subject))
    was = layout.nodes[node]
    for axis, (number, earlier) in enumerate(((point.real, was.real), (point.imag, was.imag))):
        if abs(number - earlier) <= layout.tolerance:
            continue
        if varies(draft, written[axis]):
            draft, written[axis], note = with_number(draft, written[axis], number, LENGTH)
            notes += [note] if note else []
        else:
            written[axis] = layout.coordinate(axis, number, without=node)
    pruned = with_coordinates(layout, draft, node, written)
    said = Message("draw.node_moved", name=node, x=point.real, y=point.imag)
    for note in notes:
        said = Message("draw.and_then", first=said, second=note)
    return Change(pruned.draft, subject, pruned.telling(said))


def with_coordinates(layout: Layout, draft: Draft, node: str, written: list[str]) -> Pruned:
    """Give a node these coordinates. `layout` is from before the change, and `draft` may have other parameters."""
    x, y = (number_of(draft, each, LENGTH) for each in written)
    if draft is layout.draft and (other := layout.node_at(complex(x, y))) not in (None, node):
        raise GraderError(Message("draw.place_taken", name=other))
    draft = draft.with_entry(("structure", "nodes", node), written)
    for name in layout.members_at(node):
        length = abs(layout.nodes[layout.members[name].other_end(node)] - complex(x, y))
        draft = _with_loads_kept_on(layout, draft, name, length)
    return _joined_where_it_lies(Pruned(draft), node)


def _with_loads_kept_on(layout: Layout, draft: Draft, member: str, length: float) -> Draft:
    """If a member has become too short for the place of a load, bring all its loads closer in proportion."""
    places = {
        (*path, key): number_of(layout.draft, load[key], LENGTH)
        for path, load in loads_on(draft, "member", member)
        for key in PLACES
        if key in load and not varies(draft, load[key])
    }
    if max(places.values(), default=0) >= length - layout.tolerance:
        for path, s in places.items():
            draft = draft.with_entry(path, plain(s * length / layout.length(member)))
    return draft
