"""Splits a member at a node, and joins two into one, while their loads and hinges stay where they are."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.load_sizes import is_polynomial
from grader.exercises.editing.drawing.entries import (
    LOADS,
    PLACES,
    Entry,
    loads_on,
    member_entry,
    placed,
    with_member,
    without_blanks,
)
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.references import Pruned, with_keys, without_mentions
from grader.exercises.editing.drawing.values import between, number_of, sum_of
from grader.exercises.editing.varying.sampling import Extremes, samples, variant
from grader.mechanics import ImposedStrain, Misfit
from grader.messages import GraderError, Message
from grader.notation.dimension import LENGTH

_EXTREMES_TRIED = 24
_MEMBERS = ("structure", "members")
_CONVOY_PATH = ("structure", "convoy", "path")


class _Cut(NamedTuple):
    """A member's two parts, and the node between them. The first is `s` long, which is written `length`."""

    first: str
    node: str
    second: str
    s: float
    length: Linear


def split(draft: Draft, member: str, node: str) -> Pruned:
    """Split a member at a node that lies on it.

    If a load would pass the node in some variants, and so leave its part, the loads keep to a share of their parts.
    """
    pruned = _split(draft, member, node, ties_loads=False)
    has_places = any(load.keys() & set(PLACES) for _, load in loads_on(draft, "member", member))
    if has_places and not _can_always_be_drawn(pruned.draft):
        tied = _split(draft, member, node, ties_loads=True)
        if _can_always_be_drawn(tied.draft):
            return tied._replace(has_tied_loads=True)
    return pruned


def _can_always_be_drawn(draft: Draft) -> bool:
    return not any(variant(draft, sample).fault() for sample in samples(draft, Extremes(0), _EXTREMES_TRIED))


def _split(draft: Draft, member: str, node: str, *, ties_loads: bool) -> Pruned:
    layout, entry = Layout(draft), member_entry(draft, member)
    start, end = layout.members[member].ends
    first, second = layout.free_member_name(start, node), layout.free_member_name(node, end)
    s = abs(layout.nodes[node] - layout.nodes[start])
    cut = _Cut(first, node, second, s, layout.written_length(start, node, first))
    after = with_keys(draft, _MEMBERS, {member: first})
    for name, ends in ((first, [start, node]), (second, [node, end])):
        hinges = [hinge for hinge in entry["hinges"] if hinge in ends]
        after = with_member(after, name, {**entry, "nodes": ends, "hinges": hinges})
    for path, load in loads_on(draft, "member", member):
        part, *others = (
            _with_lengths(each, {member: f"(length({first}) + length({second}))"})
            for each in _parts_of_load(layout, load, cut, ties_loads=ties_loads)
        )
        after = after.with_entry(path, part)
        for other in others:
            after = after.with_item(LOADS, other)
    nodes = draft.items(*_CONVOY_PATH)
    for index, pair in enumerate(pairwise(nodes), start=1):
        if pair in ((start, end), (end, start)):
            after = after.with_entry(_CONVOY_PATH, [*nodes[:index], node, *nodes[index:]])
    return without_mentions(after, [member], are_replaced=True)


def _parts_of_load(layout: Layout, load: Entry, cut: _Cut, *, ties_loads: bool) -> Iterator[Entry]:
    draft, tolerance = layout.draft, layout.tolerance
    places = {key: number_of(draft, load[key], LENGTH) for key in PLACES if key in load}
    before = {"member": cut.first, **{key: load[key] for key in places if places[key] < cut.s - tolerance}}
    beyond = [key for key in places if places[key] > cut.s + tolerance]
    after = {"member": cut.second, **{key: str(sum_of(draft, load[key]) - cut.length) for key in beyond}}
    if ties_loads:
        rest = layout.length(load["member"]) - cut.s
        before |= {key: _share_of(cut.first, places[key] / cut.s) for key in places if key in before}
        after |= {key: _share_of(cut.second, (places[key] - cut.s) / rest) for key in beyond}
    if "at" in places:
        yield placed(load, before if "at" in before else after if "at" in after else {"node": cut.node})
        return
    low, high = places.get("from", 0), places.get("to", layout.length(load["member"]))
    if high <= cut.s + tolerance:
        yield placed(load, before)
    elif any(is_polynomial(each) or (_is_parabola(each) and low < cut.s - tolerance) for each in load.values()):
        raise GraderError(Message("laws.cannot_be_carried_over", member=load["member"]))
    elif low >= cut.s - tolerance:
        yield placed(load, after)
    else:
        # A pair of sizes varies linearly, so each part takes the size at the cut.
        pairs = {key: value for key, value in load.items() if isinstance(value, list)}
        share = (cut.s - low) / (high - low)
        middle = {key: str(between(sum_of(draft, a), sum_of(draft, b), share)) for key, (a, b) in pairs.items()}
        first = placed(load, before) | {key: [pair[0], middle[key]] for key, pair in pairs.items()}
        second = placed(load, after) | {key: [middle[key], pair[1]] for key, pair in pairs.items()}
        if "misfit" in load:  # It is a length, of which each part takes its share.
            first["misfit"] = str(between(Linear(), sum_of(draft, load["misfit"]), share))
            second["misfit"] = str(between(Linear(), sum_of(draft, load["misfit"]), 1 - share))
        yield from (first, second)


def _is_parabola(written: Any) -> bool:
    return isinstance(written, Mapping) and "parabola" in map(str.lower, written)


def _share_of(member: str, share: float) -> str:
    return str(between(Linear(), Linear.letter(f"length({member})"), share))


def _with_lengths(value: Any, lengths: Mapping[str, str]) -> Any:
    """Return a load in which the length of each member that has gone is written another way."""
    if isinstance(value, Mapping):
        return {key: _with_lengths(each, lengths) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_lengths(each, lengths) for each in value]
    if not isinstance(value, str):
        return value
    return re.sub(r"length\(\s*([^()]*?)\s*\)", lambda found: lengths.get(found[1], found[0]), value)


def parts_in_line(layout: Layout, node: str) -> tuple[str, str] | None:
    """Return the two members at a node if they could be one: alike, and running on in a straight line."""
    names = sorted(layout.members_at(node), key=lambda name: layout.members[name].start == node)
    if len(names) != 2:
        return None
    first, second = (layout.members[name] for name in names)
    turn = layout.run(names[1]) / layout.run(names[0])
    runs_on = first.end == second.start and turn.real > 0 and abs(turn.imag) < 1e-6 * turn.real
    is_alike = first._replace(start=second.start, end=second.end, hinges=second.hinges) == second
    return (names[0], names[1]) if runs_on and is_alike and _are_strained_alike(layout.draft, names) else None


def _are_strained_alike(draft: Draft, members: list[str]) -> bool:
    """Say whether two members are warmed alike, and have no misfit. Neither can cover only a part of a member."""
    assert draft.frame is not None
    strains = [load for load in draft.frame.frame.loads if isinstance(load, ImposedStrain) and load.member in members]
    first, second = ([load.sizes() for load in strains if load.member == name] for name in members)
    return first == second and not any(isinstance(load, Misfit) for load in strains)


def joined(draft: Draft, first: str, second: str) -> Draft:
    """Make one member of two that are in line. The node between them is left for the caller to remove."""
    layout = Layout(draft)
    (start, node), (_, end) = layout.members[first].ends, layout.members[second].ends
    name = layout.free_member_name(start, end)
    entry = member_entry(draft, first)
    hinges = [hinge for hinge in entry["hinges"] + member_entry(draft, second)["hinges"] if hinge != node]
    after = with_keys(draft, _MEMBERS, {first: name}).without((*_MEMBERS, second))
    after = with_member(after, name, {**entry, "nodes": [start, end], "hinges": hinges})
    whole, share = layout.written_length(start, end, name), layout.length(first)
    share /= share + layout.length(second)
    offset = layout.written_length(start, node, first)
    if f"length({first})" in offset.factors:
        offset = between(Linear(), whole, share)
    lengths = {first: f"({offset})", second: f"({whole - offset})"}
    on_first, on_second = (dict(loads_on(draft, "member", part)) for part in (first, second))
    if any(is_polynomial(each) for load in on_second.values() for each in load.values()):
        raise GraderError(Message("laws.cannot_be_carried_over", member=second))
    uniform = [placed(load, {}) for load in on_first.values() if _covers_evenly(load)]
    continued = [placed(load, {}) for load in on_second.values() if _covers_evenly(load)]
    for path, load in sorted((on_first | on_second).items(), key=lambda item: item[0], reverse=True):
        sizes, places = placed(load, {}), {key: load[key] for key in PLACES if key in load}
        runs_on = _covers_evenly(load) and uniform.count(sizes) == continued.count(sizes)
        if runs_on and path in on_second:
            after = after.without(path)
            continue
        if path in on_second:
            places = places if "at" in places else {"from": "0", **places}
            places = {key: str(sum_of(draft, place) + offset) for key, place in places.items()}
        elif "at" not in places and not runs_on:
            places.setdefault("to", str(offset))
        after = after.with_entry(path, _with_lengths(without_blanks(placed(load, {"member": name, **places})), lengths))
    if node in (nodes := draft.items(*_CONVOY_PATH))[1:-1]:
        after = after.with_entry(_CONVOY_PATH, [each for each in nodes if each != node])
    return after


def _covers_evenly(load: Entry) -> bool:
    varies = any(isinstance(each, list) or is_polynomial(each) or _is_parabola(each) for each in load.values())
    return load.keys().isdisjoint(PLACES) and not varies
