"""A template while it is being edited. Its text is all that is kept, and the rest is read from it when needed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from grader.exercises.editing.core import yaml_changes
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.generation.pinned_variants import Drawn, as_drawn
from grader.exercises.templates.expansion import Expander
from grader.exercises.templates.merging import merged
from grader.exercises.templates.params import SampledParams
from grader.exercises.templates.plane_stress import with_stress_placed
from grader.exercises.templates.section_units import with_section_units
from grader.exercises.templates.template import Template, load_template
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.spec import VariantSpec
from grader.messages import GraderError, Message
from grader.structures import Field, FrameModel, PlaneStressModel, Scope, SectionModel

_HOLDS_QUERY = re.compile(r"\w\(")
_KEY_OF_KIND = {"node": "nodes", "member": "members", "support": "supports"}


class Draft:
    """It never changes: each `with…` method returns another. What cannot be read raises a `GraderError`."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def document(self) -> Any:
        return yaml_changes.document_of(self.text)

    def get(self, *path: str | int) -> Any:
        """Return what is written at a path, as text, lists and mappings, or None."""
        return yaml_changes.find(self.document, path)

    def items(self, *path: str | int) -> list[Any]:
        return yaml_changes.items_of(self.get(*path))

    def with_entry(self, path: Path, value: Any) -> Draft:
        return Draft(yaml_changes.changed(self.text, path, value))

    def with_item(self, path: Path, value: Any) -> Draft:
        """Add to the end of a list."""
        return self.with_entry((*path, len(self.items(*path))), value)

    def without(self, path: Path) -> Draft:
        return self.with_entry(path, yaml_changes.REMOVED)

    @cached_property
    def template(self) -> Template:
        return load_template(self.text)

    @cached_property
    def drawn(self) -> Drawn:
        return as_drawn(self.template)

    @cached_property
    def sample(self) -> SampledParams:
        """Return the values that are drawn: those of `drawn_with`, and for the others always the same sample."""
        return self.drawn.sample

    def at(self, sample: SampledParams) -> Draft:
        """Return the same text, drawn with other values."""
        other = Draft(self.text)
        other.document, other.sample = self.document, sample
        return other

    @property
    def scope(self) -> Scope:
        return self.sample.scope

    @cached_property
    def structure(self) -> Field:
        """Return the structure as it is drawn: with its family and parts, and every `when`, `for` and `$` applied."""
        expander = Expander()
        return merged([expander.expand(field, self.scope) for field in self.template.structures])

    @cached_property
    def solved(self) -> SolvedProblem | None:
        """Return the drawn problem with nothing asked, or None if nothing is drawn yet. It may be a mechanism."""
        written = {key: field for key in ("cross_section", "stress", "figure") if (field := self._expanded(key))}
        structure, _ = with_stress_placed(self.structure, written)
        if not any(yaml_changes.find(structure.value, (key,)) for key in ("members", "section", "stress")):
            return None
        parts, section_units = with_section_units(self.structure, written, self.sample)
        structure, stress = with_stress_placed(self.structure, parts)
        beside, figure = parts.get("cross_section"), parts.get("figure")
        spec = VariantSpec(self.scope.units, self.sample.params, structure, beside, figure, None, (), stress=stress)
        return _solved_even_without_actions(spec._replace(section_units=section_units), self.scope)

    def _expanded(self, key: str) -> Field | None:
        field = self.template.fields.get(key)
        return None if field is None else Expander().expand(field, self.scope)

    @property
    def frame(self) -> FrameModel | None:
        return self.solved.frame if self.solved else None

    @property
    def section(self) -> SectionModel | None:
        return self.solved.section if self.solved else None

    @property
    def plane_stress(self) -> PlaneStressModel | None:
        return self.solved.plane_stress if self.solved else None

    def fault(self) -> GraderError | None:
        """Return the reason why the draft cannot be drawn, if there is one."""
        try:
            _ = self.solved
        except GraderError as error:
            return error
        return None

    def path_of(self, subject: Subject) -> Path | None:
        """Return the entry that alone makes a node, member, support or load.

        There is none for what a family, a part or a `for` makes, since a change there would reach other variants.
        """
        if subject.kind == "load":
            return self._load_paths.get(subject.name)
        path = ("structure", _KEY_OF_KIND[subject.kind], subject.name)
        return path if _is_single(self.get(*path)) else None

    def editable_path_of(self, subject: Subject) -> Path:
        """Return `path_of`, or refuse the change and say what to do."""
        path = self.path_of(subject)
        if path is None:
            raise GraderError(Message("editor.generated"))
        return path

    @cached_property
    def _load_paths(self) -> dict[str, Path]:
        """Return the path of each of the structure's own loads, by its index among all those that are drawn."""
        if "structure" not in self.template.fields:
            return {}  # The family makes them all.
        *family, own = self.template.structures
        expander = Expander()
        # Loads are merged in order: a family's, then the structure's own, then those of its parts.
        earlier = merged([expander.expand(field, self.scope) for field in family]).value if family else {}
        index = len(earlier.get("loads", ()))
        written = next((field for key, field in own.named().items() if key.lower() == "loads"), Field(None))
        paths: dict[str, Path] = {}
        for place, field in enumerate(written.items()):
            copies = len(list(expander.cases(field, self.scope)))
            if copies == 1 and _is_single(field.value):
                paths[str(index)] = ("structure", "loads", place)
            index += copies
        return paths


def _solved_even_without_actions(spec: VariantSpec, scope: Scope) -> SolvedProblem:
    """Leave out a stress or a section's actions that cannot be had, as from a structure that is a mechanism for now."""
    try:
        return SolvedProblem(spec, scope)
    except GraderError:
        if spec.stress is not None and _HOLDS_QUERY.search(str(spec.stress.value)):
            return _solved_even_without_actions(spec._replace(stress=None), scope)
        beside = spec.cross_section
        if beside is None or yaml_changes.find(beside.value, ("actions",)) is None:
            raise
    unloaded = {key: value for key, value in beside.value.items() if key.lower() != "actions"}
    return SolvedProblem(spec._replace(cross_section=beside._replace(value=unloaded)), scope)


def _is_single(entry: Any) -> bool:
    return entry is not None and not (isinstance(entry, Mapping) and "for" in entry)
