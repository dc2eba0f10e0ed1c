"""A file's units: what its bare numbers mean, and what its results are in."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.messages import Message
from grader.notation import Dimension, describe, parse_unit, unit_text
from grader.notation.dimension import FORCE, LENGTH
from grader.structures.fields import Field

_STRESS_UNITS = {"lb": "psi", "kip": "ksi"}


class Units(NamedTuple):
    """The units of length and of force, from which all others are made."""

    length: str = "m"
    force: str = "kN"

    def text(self, dimension: Dimension) -> str:
        """Return the unit of this dimension, such as `kN/m`."""
        return unit_text(dimension, self.length, self.force)

    def size(self, dimension: Dimension) -> Fraction:
        """Return the size of the unit of this dimension, in newtons and metres."""
        return _size(self, dimension)

    @property
    def is_metric(self) -> bool:
        return self.force not in _STRESS_UNITS

    @property
    def stress(self) -> str:
        """Return the unit in which an engineer gives a stress, who gives forces in this one."""
        return _STRESS_UNITS.get(self.force, "MPa")


class SectionUnits(NamedTuple):
    """The units in which a cross-section is shown, where they are not those of its file."""

    units: Units
    are_stated: bool  # Otherwise they are taken from the way in which its sizes are written.


@lru_cache(maxsize=512)
def _size(units: Units, dimension: Dimension) -> Fraction:
    force = parse_unit(units.force).factor
    length = parse_unit(units.length).factor
    return Fraction(force**dimension.force * length**dimension.length)


def read_units(field: Field | None) -> Units:
    if field is None:
        return Units()
    chosen = {}
    for key, entry in field.keyed(Units._fields).items():
        with entry.blamed():
            unit = parse_unit(entry.text())
        wanted = LENGTH if key == "length" else FORCE
        if unit.dimension != wanted or not unit.text.isalpha():
            raise entry.fault(Message("structures.wrong_unit", wanted=describe(wanted), unit=Units().text(wanted)))
        chosen[key] = unit.text
    return Units(**chosen)
