"""What a student's page needs in order to take a free-body diagram. It depends on the geometry, never on the key."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from grader.exercises.kinds.free_body.links import links_of, point_of
from grader.exercises.kinds.free_body.unknowns import SAME_LINE, Unknown, angle_of, are_parallel, normalised, vector_at
from grader.exercises.templates.phrases import Phrase, worded
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.structures.cutting import FreeBody
from grader.mechanics import Structure
from grader.messages import LANGUAGES, Message


class Line(NamedTuple):
    """A direction that is offered at every place, in both senses."""

    angle: float
    words: Phrase
    senses: Sequence[Phrase]  # These say which way a force points at `angle`, and at the opposite one.


class Spot(NamedTuple):
    """A place as the page knows it. `point` is in the structure's coordinates."""

    name: str
    point: Sequence[float]
    words: Phrase
    subscript: str
    axis: float | None  # This is the direction of the member, at a cut end.
    taken: Sequence[float]  # A member or a load is drawn from the place in each of these directions.
    is_inner: bool  # The structure goes on beyond it, so its forces are not named as reactions.

    def symbol(self, unknown: Unknown) -> tuple[str, str]:
        """Return the letter and the subscript that name an unknown here."""
        if unknown.angle is None:
            return "M", self.subscript if self.is_inner else f"R{self.subscript}"
        if self.axis is not None:
            for letter, line in (("N", self.axis), ("V", self.axis + 90)):
                if are_parallel(unknown.angle, line):
                    return letter, self.subscript
        axis = "x" if are_parallel(unknown.angle, 0) else "y" if are_parallel(unknown.angle, 90) else ""
        return "F" if self.is_inner else "R", self.subscript + axis


class FreeBodyForm(NamedTuple):
    body: Phrase  # This is the body alone with its loads, as SVG.
    whole: Phrase  # This is the whole structure on its supports, with the body marked.
    places: Sequence[Spot]
    lines: Sequence[Line]

    def to_json(self) -> dict[str, Any]:
        """Each place also lists its `symbols`: that of a force on each line, then that of a couple."""
        unknowns = [*(Unknown(line.angle) for line in self.lines), Unknown(None, 1)]
        places = [spot._asdict() | {"symbols": [list(spot.symbol(each)) for each in unknowns]} for spot in self.places]
        return self._asdict() | {"places": places, "lines": [line._asdict() for line in self.lines]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> FreeBodyForm:
        places = [Spot(*(place[field] for field in Spot._fields)) for place in data["places"]]
        return cls(data["body"], data["whole"], places, [Line(**line) for line in data["lines"]])


def way_of(angle: float) -> Phrase:
    """Return the words for the way in which a force points."""
    vector = vector_at(angle)
    return {lang: Wording(lang, METRIC).direction((vector.real, vector.imag)) for lang in LANGUAGES}


def lines_offered(structure: Structure, isolated: FreeBody) -> list[Line]:
    lines: list[Line] = []
    for direction, words in _directions(structure, isolated):
        angle = normalised(direction % 180)
        if not any(are_parallel(angle, line.angle, within=SAME_LINE / 2) for line in lines):
            lines.append(Line(angle, worded(words), [way_of(angle), way_of(angle + 180)]))
    return lines


def _directions(structure: Structure, isolated: FreeBody) -> Iterator[tuple[float, Message]]:
    """Yield the axes, then the directions of the supports, members and bent links that touch the body."""
    yield 0, Message("free_body.along", name="x")
    yield 90, Message("free_body.along", name="y")
    nodes = isolated.structure.nodes.keys()
    for node, support in isolated.structure.supports.items():
        slope = angle_of(complex(*map(float, support.axis)))
        yield slope, Message("free_body.along_slope", node=node)
        yield slope + 90, Message("free_body.across_slope", node=node)
    for name in dict.fromkeys([*(face.member for face in isolated.faces), *structure.members]):
        member = structure.members[name]
        if not nodes.isdisjoint(member.ends):
            slope = angle_of(point_of(structure, member.end) - point_of(structure, member.start))
            yield slope, Message("free_body.along", name=name)
            yield slope + 90, Message("free_body.across", name=name)
    for link in links_of(structure):
        if not nodes.isdisjoint(link.ends):
            yield link.angle, Message("free_body.along", name="".join(link.ends))
