"""The queries on members in torsion, and what a file writes for a round member."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol

from grader.mechanics import Num, Ring, Solution, Structure, axis_between
from grader.messages import GraderError, Message
from grader.notation.dimension import SECOND_MOMENT, STRESS
from grader.structures.fields import Field
from grader.structures.units import Units
from grader.structures.values import Value

_KEYS = {key.lower(): key for key in ("G", "J", "GJ", "section")}


class Written(Protocol):
    """A model, as far as it keeps its file's entries."""

    fields: Mapping[str, Field]


def ring_of(structure: Structure, member: str) -> Ring | None:
    """Return a member's section if it is a circle or a tube."""
    radii = structure.members[member].radii
    return None if radii is None else Ring(*radii)


def diameter_unit(units: Units) -> str:
    return "mm" if units.is_metric else "in"


def written_for(model: Written, member: str) -> dict[str, Field]:
    """Return the entries G, J, GJ and `section` that apply to a member. Its own section overrides the defaults' J."""
    shared, own = (_entries(field) for field in (model.fields.get("defaults"), model.fields["members"].named()[member]))
    if "section" in own or "J" in own:
        shared = {key: field for key, field in shared.items() if key not in ("J", "GJ")}
    return shared | own


def _entries(field: Field | None) -> dict[str, Field]:
    named = field.named() if field is not None and isinstance(field.value, Mapping) else {}
    return {_KEYS[key.lower()]: entry for key, entry in named.items() if key.lower() in _KEYS}


def ring_sizes(model: Written, member: str) -> dict[str, Field]:
    """Return a round member's `d`, and a tube's `t`."""
    (shape,) = written_for(model, member)["section"].named().values()
    return shape.keyed(("d", "t"))


def _required_ring(structure: Structure, member: str) -> Ring:
    ring = ring_of(structure, member)
    if ring is None:
        raise GraderError(Message("torsion.needs_round_section", member=member))
    return ring


def torsion_constant(structure: Structure, member: str) -> Value:
    return Value(_required_ring(structure, member).J, SECOND_MOMENT)


def surface_stress(structure: Structure, member: str, largest_torque: Num) -> Value:
    ring = _required_ring(structure, member)
    return Value(largest_torque * ring.outer_radius / ring.J, STRESS)


def twist(solution: Solution, first: str, second: str) -> Value:
    """Return the rotation of the second node relative to the first, about the line from the first to the second."""
    nodes, members, _ = solution.structure
    if not any(member.GJ for member in members.values()):
        raise GraderError(Message("torsion.needs_rigidity"))
    axis = axis_between(nodes[first], nodes[second])
    if axis is None:
        raise GraderError(Message("torsion.same_place"))
    return Value(solution.relative_rotation(first, second, axis), nature="angle")
