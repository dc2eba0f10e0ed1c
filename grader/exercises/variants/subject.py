"""What a question is about: the figure to keep in view, the places to highlight, and the results that it names."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from grader.figures.floats.values import FloatPoint

Shape = Literal["point", "support", "stretch", "section"]


class Highlight(NamedTuple):
    """A place on one of the variant's figures, in the structure's or the cross-section's own coordinates.

    A stretch has its two ends. A section has its place, then a second point that gives its member's direction.
    """

    figure: int  # The figures are counted from 0.
    shape: Shape
    points: tuple[FloatPoint, ...]
    node: str | None = None  # A support is found on the figure by its node.


class Subject(NamedTuple):
    """A student's page may know all of this."""

    figure: int
    highlights: tuple[Highlight, ...]
    results: tuple[str, ...]  # These are kinds of query, such as "Ry" or "M". Their sign conventions apply.

    def to_json(self) -> dict[str, Any]:
        highlights = [{**each._asdict(), "points": [list(point) for point in each.points]} for each in self.highlights]
        return {"figure": self.figure, "highlights": highlights, "results": list(self.results)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Subject:
        highlights = [Highlight(**{**each, "points": tuple(map(tuple, each["points"]))}) for each in data["highlights"]]
        return cls(data["figure"], tuple(highlights), tuple(data["results"]))
