"""The blank sheet that a student draws on. It comes from the geometry and the course's signs, never from the key."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from grader.notation import QuantityForm


class Baseline(NamedTuple):
    """A straight run of members, or a moving load's path. Places are measured from its first node."""

    nodes: tuple[str, ...]
    places: tuple[float, ...]
    along: tuple[float, float]  # Unit vectors, with y up.
    positive: tuple[float, float]  # The side on which positive values are drawn.

    @property
    def name(self) -> str:
        return "-".join(self.nodes)

    @property
    def length(self) -> float:
        return self.places[-1]

    @property
    def slack(self) -> float:
        """How far a breakpoint may be from its true place."""
        return max(0.01 * max(end - start for start, end in pairwise(self.places)), 0.004 * self.length)

    @property
    def side(self) -> str:
        x, y = self.positive
        return ("right" if x > 0 else "left") if abs(x) > abs(y) else "up" if y > 0 else "down"


class Blank(NamedTuple):
    subject: str  # N, V, M or influence.
    baselines: tuple[Baseline, ...]
    places: QuantityForm
    values: QuantityForm

    def to_json(self) -> dict[str, Any]:
        baselines = [
            {"name": each.name, "side": each.side} | {key: list(value) for key, value in each._asdict().items()}
            for each in self.baselines
        ]
        forms = {"places": self.places.to_json(), "values": self.values.to_json()}
        return {"subject": self.subject, "baselines": baselines, **forms}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Blank:
        baselines = tuple(Baseline(*(tuple(each[key]) for key in Baseline._fields)) for each in data["baselines"])
        return cls(data["subject"], baselines, *(QuantityForm.from_json(data[key]) for key in ("places", "values")))
