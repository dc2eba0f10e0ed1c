"""The parts of a draft's composed section, and how to place one against another so that it follows that one's sizes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.section.drawn_section import DrawnSection
from grader.mechanics import Composed, Part, Ring, Rolled, Sector
from grader.notation.walk import symbols_in
from grader.structures.section_shapes import SHAPE_SIZES

AXES = ("z", "y")


class DrawnPart(NamedTuple):
    """A part in the figure's unit, with the path of its entry."""

    drawn: DrawnSection
    path: Path
    part: Part
    draft: Draft

    def placed(self, axis: str, place: float, draft: Draft) -> DrawnPart:
        """Return the part as it is in a later draft, which has moved it."""
        z, y = (place if each == axis else self.place(each) for each in AXES)
        return self._replace(part=self.part._replace(at=(z, y)), draft=draft)

    @property
    def sizes(self) -> dict[str, float]:
        """Return the lengths that its entry names."""
        shape = self.part.shape
        if isinstance(shape, Sector):
            return {"r": float(shape.radius)}
        if isinstance(shape, Ring):
            outer, inner = float(shape.outer_radius), float(shape.inner_radius)
            return dict(zip(SHAPE_SIZES[self.part.kind], (2 * outer, outer - inner), strict=False))
        return {"b": 2 * self.half("z"), "h": 2 * self.half("y")} if self.part.kind == "rectangle" else {}

    @property
    def angles(self) -> dict[str, float]:
        """Return a sector's two angles, in degrees."""
        shape = self.part.shape
        ends = {"from": shape.first, "to": shape.first + shape.sweep} if isinstance(shape, Sector) else {}
        return {key: round(math.degrees(float(angle)), 6) for key, angle in ends.items()}

    def place(self, axis: str) -> float:
        return float(self.part.at[AXES.index(axis)])

    def half(self, axis: str) -> float:
        """Return how far it reaches either side of its place. A sector rests on its apex."""
        shape = self.part.shape
        return 0.0 if isinstance(shape, Sector) else round(float(shape.reach(*((1, 0) if axis == "z" else (0, 1)))), 9)

    def written_size(self, key: str) -> str:
        return str(self.draft.get(*self.path, self.part.kind, key))

    def _term(self, written: str, number: float) -> str:
        """Return a length as a term of a sum: its letters if it has any, and otherwise its number with its unit."""
        if not symbols_in(self.drawn.draft.scope.parse(written)):
            return with_unit(number, self.drawn)
        return written if written.isidentifier() else f"({written})"

    def written_half(self, axis: str) -> str:
        key = "d" if isinstance(self.part.shape, Ring) else "b" if axis == "z" else "h"
        if isinstance(self.part.shape, Rolled | Sector):
            return with_unit(self.half(axis), self.drawn)
        return f"{self._term(self.written_size(key), 2 * self.half(axis))}/2"

    def written_place(self, axis: str) -> str:
        return self._term(str(self.draft.get(*self.path, "at", AXES.index(axis)) or 0), self.place(axis))

    def beside(self, axis: str, side: int, own_half: str) -> str:
        """Return the place of a part that rests against this one: above or to the right if `side` is 1."""
        sign = "+" if side > 0 else "-"
        terms = [self.written_place(axis), *(f"{sign} {half}" for half in (self.written_half(axis), own_half))]
        return " ".join(term for term in terms if term.lstrip("+- ") != "0").removeprefix("+ ") or "0"


def with_unit(length: float, drawn: DrawnSection) -> str:
    return f"{round(length, 6):.10g} {drawn.unit}" if length else "0"


def parts_of(drawn: DrawnSection) -> list[DrawnPart]:
    """Return the parts, or none if the section is not composed."""
    if not isinstance(drawn.outline, Composed):
        return []
    path: Path = (drawn.key, "section")
    listed = drawn.draft.get(*path, "parts")
    if not isinstance(listed, list):
        return [DrawnPart(drawn, path if listed is None else (*path, "parts"), drawn.outline.parts[0], drawn.draft)]
    return [
        DrawnPart(drawn, (*path, "parts", index), part, drawn.draft) for index, part in enumerate(drawn.outline.parts)
    ]


def contacts(part: DrawnPart, earlier: Sequence[DrawnPart], axis: str, place: float) -> Iterator[tuple[int, int]]:
    """Yield each earlier solid, by its index, that the part would rest against at this place, and on which side."""
    if part.part.is_hole or part.part.kind == "polygon":
        return
    for index, other in enumerate(earlier):
        if other.part.kind in ("rectangle", "rolled") and not other.part.is_hole:
            for side in (1, -1):
                if math.isclose(other.place(axis) + side * (other.half(axis) + part.half(axis)), place, abs_tol=1e-6):
                    yield index, side
