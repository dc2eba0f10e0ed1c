"""What marking knows of a free body: what acts at each of its places."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

from grader.exercises.kinds.free_body.body import Body
from grader.exercises.kinds.free_body.unknowns import Span, Unknown

ConnectionKind: TypeAlias = Literal[
    "fixed", "pin", "roller", "guided", "clamp", "spring", "hinge", "rigid", "section", "bar"
]
Setting: TypeAlias = Literal["plain", "loaded", "inner", "joint"]
_BY_MEMBERS = ("hinge", "rigid", "section", "bar")


class Connection(NamedTuple):
    """A support or a member that was removed, and all that it can exert."""

    kind: ConnectionKind
    span: Span
    link: float | None = None  # Through a two-force member, one force on this line is right too.

    @property
    def is_support(self) -> bool:
        return self.kind not in _BY_MEMBERS


class Place(NamedTuple):
    """A node or a cut end. Most nodes have no connection, and `setting` then explains why nothing acts there."""

    name: str
    point: complex
    connections: Sequence[Connection]
    setting: Setting = "plain"
    stub_of: str | None = None  # A cut end's member leads to this node of the body.
    link: float | None = None  # The body itself ends here in a two-force member, which has this line.
    acting: Sequence[Unknown] = ()  # These are the true force and couple, where they are not zero.

    @property
    def span(self) -> Span:
        return Span.sum([connection.span for connection in self.connections])

    def to_json(self) -> dict[str, Any]:
        connections = [[kind, list(span.lines), span.has_couple, link] for kind, span, link in self.connections]
        point, acting = [self.point.real, self.point.imag], [list(unknown) for unknown in self.acting]
        return self._asdict() | {"point": point, "connections": connections, "acting": acting}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Place:
        connections = [
            Connection(kind, Span(tuple(lines), has_couple), link)
            for kind, lines, has_couple, link in data["connections"]
        ]
        acting = [Unknown(*unknown) for unknown in data["acting"]]
        return cls(**{**data, "point": complex(*data["point"]), "connections": connections, "acting": acting})


class FreeBodyKey(NamedTuple):
    body: Body
    places: Sequence[Place]

    def to_json(self) -> dict[str, Any]:
        return {"body": self.body.to_json(), "places": [place.to_json() for place in self.places]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> FreeBodyKey:
        return cls(Body(**data["body"]), [Place.from_json(place) for place in data["places"]])
