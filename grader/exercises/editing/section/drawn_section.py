"""A draft's cross-section, as the step reads it. Its lengths are in the unit of its figure."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import Path, find
from grader.exercises.editing.section.shapes import recognise
from grader.exercises.templates.expansion import Expander
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import Composed
from grader.messages import GraderError, Message
from grader.methods.sections.scale import SectionScale
from grader.notation.dimension import LENGTH
from grader.structures import Field
from grader.structures.fields import items_under

Corner = tuple[float, float]


class Loop(NamedTuple):
    """An outline or a hole that is written corner by corner."""

    path: Path
    corners: list[Corner]
    hole: int  # Holes count from 1, and the outline has 0.


class DrawnSection:
    def __init__(self, draft: Draft, solved: SolvedProblem) -> None:
        assert solved.section is not None
        self.draft, self.solved, self.model = draft, solved, solved.section
        self.key = "structure" if draft.get("cross_section") is None else "cross_section"
        self.scale = SectionScale.of(self.model)
        self.unit = self.scale.unit
        self.outline = self.scale.section(self.model.section)
        self.is_composed = isinstance(self.outline, Composed)
        known = None if self.is_composed else recognise(self.model.fields["section"].value)
        self.shape = known[0] if known else None
        self.written_sizes = known[1] if known else {}

    @property
    def is_generated(self) -> bool:
        """Say whether a family, a part or a control makes it, so that a change would reach other variants."""
        draft = self.draft
        resolved = draft.structure.value
        if find(resolved, ("section",)) is None:
            resolved = Expander().expand(Field(draft.get(self.key)), draft.scope).value
        return any(find(resolved, (key,)) != draft.get(self.key, key) for key in ("section", "actions"))

    def length(self, field: Field) -> float:
        return round(float(self.model.scope.number(field, LENGTH, self.solved.queries) * self.scale.factor), 9)

    @cached_property
    def sizes(self) -> dict[str, float]:
        return {letter: self.length(Field(text)) for letter, text in self.written_sizes.items()}

    @cached_property
    def loops(self) -> list[Loop]:
        """Return the outline and the holes, but for those that a shape's sizes decide."""
        if self.is_composed:
            return []
        fields = {key.lower(): field for key, field in self.model.fields["section"].named().items()}
        path = (self.key, "section")
        loops = [] if self.shape else [Loop((*path, "polygon"), self._corners(fields["polygon"]), 0)]
        shapes_own = len(self.shape.section.get("holes", ())) if self.shape else 0
        for index, field in list(enumerate(items_under(fields, "holes")))[shapes_own:]:
            loops.append(Loop((*path, "holes", index), self._corners(field), index - shapes_own + 1))
        return loops

    def _corners(self, loop: Field) -> list[Corner]:
        return [(self.length(z), self.length(y)) for z, y in map(Field.pair, loop.items())]

    def written(self, length: float) -> str:
        """Return a coordinate as the template takes it, with its unit unless a bare number has the same."""
        number = f"{round(length, 6) + 0:.10g}"
        bare_unit = self.draft.get(self.key, "units", "length") or self.model.units.length
        return number if not length or bare_unit == self.unit else f"{number} {self.unit}"


def drawn_section(draft: Draft) -> DrawnSection | None:
    shown = draft
    if draft.solved is None and draft.get("cross_section") is not None:
        # The structure beside it has no member yet, or no longer, and so can give it no forces.
        shown = draft.without(("structure",))
        if shown.fault():
            shown = shown.without(("cross_section", "actions"))
    return DrawnSection(draft, shown.solved) if shown.solved and shown.section else None


def editable_section(draft: Draft) -> DrawnSection:
    """Return the section, or refuse to change one that is absent, unsound or generated."""
    drawn = drawn_section(draft)
    if drawn is None:
        raise GraderError(Message("section_editor.choose_first"))
    if drawn.is_generated:
        raise GraderError(Message("editor.generated"))
    return drawn
