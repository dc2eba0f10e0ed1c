"""A member's `section`, from which its area, second moments and depth follow."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import Num, Section
from grader.mechanics.arithmetic import difference, one_like
from grader.messages import Message
from grader.structures.fields import Field
from grader.structures.reader import Reader
from grader.structures.section_shapes import read_section

GIVEN_BY_SECTION = ("I", "Iy", "A", "EI", "EIy", "EA")


def read_member_section(reader: Reader, fields: Mapping[str, Field]) -> Section | None:
    """Read the `section` of a member or of the defaults, and refuse a key that would say the same again."""
    if "section" not in fields:
        return None
    for key in GIVEN_BY_SECTION:
        if key in fields:
            raise fields[key].fault(Message("structures.either", first="section", second=key))
    return read_section(reader, fields["section"])


def with_section(stated: Mapping[str, Num], section: Section | None, *, has_shear_modulus: bool) -> dict[str, Num]:
    """Return the stated properties, with those that a section gives. Without G, a round member does not twist."""
    if section is None:
        return dict(stated)
    found = {"I": section.Iz, "Iy": section.Iy, "A": section.area}
    if has_shear_modulus and "GJ" not in stated and (ring := section.as_ring()):
        found["J"] = ring.J
    return {**found, **stated}


def centroid_height(section: Section) -> Num | None:
    """Return the height of the centroid above the lowest fibre, or None if it lies midway."""
    one = one_like([section.area])
    below, above = (section.reach(0 * one, way * one) for way in (-1, 1))
    return below if difference(below, above) else None


def section_field(member: Field, defaults: Field | None) -> Field | None:
    """Return the `section` that applies to a member: its own, or else that of the defaults."""
    for entry in (member, defaults):
        if entry is not None and isinstance(entry.value, Mapping):
            for key, field in entry.named().items():
                if key.lower() == "section":
                    return field
    return None
