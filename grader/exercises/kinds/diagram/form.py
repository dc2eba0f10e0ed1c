"""The empty axes that a student draws on. They come from the geometry and the course's signs, never from the key."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from grader.notation import QuantityForm


class Ruler(NamedTuple):
    """How the statement's figure measures and names the places of a baseline."""

    origin: str
    distances: Sequence[float]  # Each node has its distance from the origin.
    is_projected: bool  # The distances are horizontal, and the baseline is not.
    sections: Mapping[str, float]  # Each marked section has its place on the baseline.


class Baseline(NamedTuple):
    """A straight run of members, or a moving load's path. Places are measured from its first node."""

    nodes: tuple[str, ...]
    places: tuple[float, ...]
    along: tuple[float, float]  # This is a unit vector, with y up.
    positive: tuple[float, float]  # This unit vector points to the side on which positive values are drawn.
    ruler: Ruler | None = None  # Older variants have none.

    @property
    def name(self) -> str:
        return "-".join(self.nodes)

    @property
    def length(self) -> float:
        return self.places[-1]

    @property
    def slack(self) -> float:
        """Return how far a student's breakpoint may be from its true place."""
        longest_member = max(end - start for start, end in pairwise(self.places))
        return max(0.01 * longest_member, 0.004 * self.length)

    @property
    def side(self) -> str:
        """Return the word for the side on which positive values are drawn."""
        x, y = self.positive
        if abs(x) > abs(y):
            return "right" if x > 0 else "left"
        return "up" if y > 0 else "down"

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "side": self.side,
            "nodes": list(self.nodes),
            "places": list(self.places),
            "along": list(self.along),
            "positive": list(self.positive),
            "ruler": self.ruler._asdict() if self.ruler else None,
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Baseline:
        ruler = Ruler(**data["ruler"]) if data.get("ruler") else None
        return cls(tuple(data["nodes"]), tuple(data["places"]), tuple(data["along"]), tuple(data["positive"]), ruler)


class DiagramForm(NamedTuple):
    """What a student's page knows of a diagram: its baselines, and how places and values are typed."""

    subject: str  # This is "N", "V", "M" or "influence".
    baselines: tuple[Baseline, ...]
    places: QuantityForm
    values: QuantityForm
    symbol: Sequence[str] = ()  # An influence line has its effect's letter and subscript.

    def to_json(self) -> dict[str, Any]:
        return {
            "subject": self.subject,
            "baselines": [baseline.to_json() for baseline in self.baselines],
            "places": self.places.to_json(),
            "values": self.values.to_json(),
            "symbol": list(self.symbol),
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> DiagramForm:
        return cls(
            subject=data["subject"],
            baselines=tuple(map(Baseline.from_json, data["baselines"])),
            places=QuantityForm.from_json(data["places"]),
            values=QuantityForm.from_json(data["values"]),
            symbol=data.get("symbol", ()),
        )
