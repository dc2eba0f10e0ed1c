"""Compares a diagram with its key, place by place. Senses play no part: only what the unknowns span does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import Literal, NamedTuple, TypeAlias

from grader.exercises.kinds.free_body.key import Connection, Place
from grader.exercises.kinds.free_body.unknowns import Diagram, Span, Unknown, angle_of, are_parallel, forces_among

Mistake: TypeAlias = Literal[
    "connection_left_out",
    "force_left_out",
    "couple_left_out",
    "zero_unknown_left_out",
    "force_off_its_line",
    "force_not_transmitted",
    "couple_not_transmitted",
    "unknown_repeated",
    "internal_force_drawn",
    "unknown_at_free_place",
]


class Fault(NamedTuple):
    place: Place
    mistake: Mistake


class Judgement(NamedTuple):
    """The places that count are those with a connection, and any other at which something is drawn."""

    right: int
    counted: int
    faults: list[Fault]


def judge(diagram: Diagram, places: Sequence[Place]) -> Judgement:
    drawn = _slid_into_place(diagram, places)
    counted = [place for place in places if place.connections or drawn[place.name]]
    wrong = [place for place in counted if not _is_right(place, drawn[place.name])]
    faults = [Fault(place, mistake) for place in wrong for mistake in _mistakes(place, drawn[place.name])]
    return Judgement(len(counted) - len(wrong), len(counted), faults)


def _is_right(place: Place, unknowns: Sequence[Unknown]) -> bool:
    """Where several things were removed at one node, each may have its own unknowns, or they may be added up."""
    if not place.connections:
        return False
    if place.span.has_basis(unknowns):
        return True
    if place.link is not None and place.span.holds(Unknown(place.link)) and _on_line(place.link).has_basis(unknowns):
        return True
    supports = [each for each in place.connections if each.is_support]
    members = Connection("rigid", Span.sum([each.span for each in place.connections if not each.is_support]))
    return any(_can_be_shared(unknowns, among) for among in (place.connections, [*supports, members]))


def _on_line(angle: float) -> Span:
    return Span((angle,), has_couple=False)


def _can_be_shared(unknowns: Sequence[Unknown], connections: Sequence[Connection]) -> bool:
    """Say whether the unknowns can be dealt out so that each connection has exactly its own."""

    @cache
    def serves(left: frozenset[int], served: int) -> bool:
        if served == len(connections):
            return not left
        _, span, link = connections[served]
        for option in [span] if link is None else [span, _on_line(link)]:
            for taken in combinations(left, option.size):
                if option.has_basis([unknowns[index] for index in taken]) and serves(left - set(taken), served + 1):
                    return True
        return False

    is_too_many = len(unknowns) > sum(connection.span.size for connection in connections)
    return not is_too_many and serves(frozenset(range(len(unknowns))), 0)


def _slid_into_place(diagram: Diagram, places: Sequence[Place]) -> dict[str, list[Unknown]]:
    """Move each force that was drawn elsewhere on its line of action to the connection that lacks it."""
    drawn = {place.name: list(diagram.get(place.name, ())) for place in places}
    moves = [
        (place, unknown, _within_reach(place, unknown, places)) for place in places for unknown in drawn[place.name]
    ]
    # An unknown with one place to go is moved first, so that another does not take that place.
    for origin, unknown, reached in sorted(moves, key=lambda move: len(move[-1])):
        rest = list(drawn[origin.name])
        rest.remove(unknown)
        lacking = [place for place in reached if _adds(unknown, place, drawn[place.name])]
        if lacking and not _adds(unknown, origin, rest):
            goal = min(lacking, key=lambda place: (_is_right(place, drawn[place.name]), place.span.size))
            drawn[origin.name] = rest
            drawn[goal.name].append(unknown)
    return drawn


def _within_reach(origin: Place, unknown: Unknown, places: Sequence[Place]) -> list[Place]:
    """Return the connections to which an unknown may belong, other than where it is drawn.

    One that is drawn on a support is taken as that support's reaction, unless it fits a member that was cut there.
    """
    reached = []
    for place in places:
        if place is origin or (origin.connections and place.stub_of != origin.name) or not place.span.holds(unknown):
            continue
        offset = place.point - origin.point
        if not offset or (unknown.angle is not None and are_parallel(unknown.angle, angle_of(offset))):
            reached.append(place)
    return reached


def _adds(unknown: Unknown, place: Place, others: Sequence[Unknown]) -> bool:
    """Say whether the place's connections exert this unknown, and the others do not already stand for it."""
    span = place.span
    return span.holds(unknown) and not Span.of([other for other in others if span.holds(other)]).holds(unknown)


def _mistakes(place: Place, unknowns: Sequence[Unknown]) -> list[Mistake]:
    """Name what is wrong at a place that is not right."""
    if not place.connections:
        return ["internal_force_drawn" if place.setting == "inner" else "unknown_at_free_place"]
    if not unknowns:
        return ["connection_left_out"]
    return [*_not_transmitted(place.span, unknowns), *_left_out(place, unknowns)] or ["unknown_repeated"]


def _not_transmitted(span: Span, unknowns: Sequence[Unknown]) -> Iterator[Mistake]:
    fits = [span.holds(Unknown(angle)) for angle in forces_among(unknowns)]
    if not all(fits):
        yield "force_off_its_line" if span.lines and not any(fits) else "force_not_transmitted"
    if Span.of(unknowns).has_couple and not span.has_couple:
        yield "couple_not_transmitted"


def _left_out(place: Place, unknowns: Sequence[Unknown]) -> Iterator[Mistake]:
    span, drawn = place.span, Span.of(unknowns)
    links = [place.link, *(each.link for each in place.connections if len(place.connections) == 1)]
    is_along_link = any(link is not None and drawn.holds(Unknown(link)) for link in links)
    lacks_force = len(drawn.lines) < len(span.lines) and not is_along_link
    lacks_couple = span.has_couple and not drawn.has_couple
    if (lacks_force or lacks_couple) and place.acting and all(map(drawn.holds, place.acting)):
        yield "zero_unknown_left_out"
        return
    if lacks_force:
        yield "force_left_out"
    if lacks_couple:
        yield "couple_left_out"
