"""A template's `stress`, which stands alone or beside a structure or a section."""

from __future__ import annotations

from collections.abc import Mapping

from grader.structures import Field
from grader.structures.document import Map
from grader.structures.plane_stress import STRESS_UNITS


def structure_for_stress_alone(stress: Field) -> Field:
    """Return the `structure` of a template that has none, in whose units a bare stress is in MPa."""
    units, structure = Map(), Map()
    units.update(STRESS_UNITS["MPa"]._asdict())
    structure["units"] = units
    return Field(structure, "structure", stress.line)


def with_stress_placed(structure: Field, parts: Mapping[str, Field]) -> tuple[Field, Field | None]:
    """Return a variant's structure file and the stress beside it. A stress that stands alone becomes the file."""
    stress = parts.get("stress")
    if stress is None or "cross_section" in parts or any(key.lower() != "units" for key in structure.named()):
        return structure, stress
    alone = Map()
    alone.update({**structure.value, "stress": stress.value})
    alone.lines["stress"] = stress.line
    return Field(alone, line=stress.line), None
