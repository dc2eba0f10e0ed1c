"""The places along members that a template names, which must follow when a member's length varies."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.shapes import axis_of, simple_ratio
from grader.figures.floats.structure import FloatStructure

PLACE_KEYS = ("at", "from", "to")
_PLACE_IN_QUERY = re.compile(r"\b(?:N|V|M|Mt|u[xyz]|rot)\( *(?P<member>\w+) *, *(?P<place>[^(),]+)\)")
_HOLDERS_OF_QUERIES: tuple[Path, ...] = (
    ("questions",),
    ("solution",),
    ("cross_section",),
    ("stress",),
    ("structure", "redundants"),
)


class Place(NamedTuple):
    """A distance from a member's `start`. It is written in `text` at `path`, between the two indexes of `span`."""

    path: Path
    text: str
    span: tuple[int, int]
    member: str
    start: str
    distance: Linear
    axis: int | None  # A sloping member has none.
    way: int  # It is -1 if the member runs against its axis.
    load: int | None  # This is the rank of the load that stands here, among those that are written.

    def rewritten(self, text: str | None, distance: str) -> str:
        """Return the text with another distance. `text` is given if a later place in it has been rewritten."""
        text = text or self.text
        return text[: self.span[0]] + distance + text[self.span[1] :]

    def as_share(self, length: float) -> Linear | str:
        """Return a plain distance as a share of its member's length, if that is simple, and otherwise as it is."""
        share = None if self.distance.factors else simple_ratio(float(self.distance.constant), length)
        return str(Linear.letter(f"length({self.member})") * share) if share else self.distance


def places_of(draft: Draft, structure: FloatStructure) -> Iterator[Place]:
    """Yield the places of loads, marked sections and queries, but none that follows already, as `length(AB)/2` does."""
    for path, text, span, member, load in _written_places(draft):
        distance = Linear.read(text[slice(*span)], draft.scope)
        if distance is None or member not in structure.members:
            continue
        axis = axis_of(structure, member)
        way = -1 if axis is not None and structure.vector_along(member)[axis] < 0 else 1
        yield Place(path, text, span, member, structure.members[member].start, distance, axis, way, load)


def _written_places(draft: Draft) -> Iterator[tuple[Path, str, tuple[int, int], str, int | None]]:
    for holder in (("structure", "loads"), ("figure", "sections")):
        for rank, entry in enumerate(draft.items(*holder)):
            member = str(draft.get(*holder, rank, "member"))
            for key, text in entry.items() if isinstance(entry, Mapping) else ():
                if key.lower() in PLACE_KEYS and isinstance(text, str):
                    yield (*holder, rank, key), text, (0, len(text)), member, rank if "loads" in holder else None
    for path in _HOLDERS_OF_QUERIES:
        for inner, text in texts_under(path, draft.get(*path)):
            for found in _PLACE_IN_QUERY.finditer(text):
                yield inner, text, found.span("place"), found["member"], None


def texts_under(path: Path, value: Any) -> Iterator[tuple[Path, str]]:
    if isinstance(value, Mapping | list):
        for key, child in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from texts_under((*path, key), child)
    elif isinstance(value, str):
        yield path, value
