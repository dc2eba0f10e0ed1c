"""The catalogue of rolled sections as students read it: in centimetres, to four figures."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from grader.mechanics import Rolled
from grader.mechanics.sections.profiles import SERIES, Profile
from grader.methods.core.scalars import rounded

_KILOGRAMS_PER_METRE = 0.785  # This is the mass of steel, for each square centimetre of section.


class Row(NamedTuple):
    profile: Profile
    mass: float  # It is in kg/m.
    A: float
    Iz: float
    Wz: float
    Iy: float

    @property
    def size(self) -> str:
        """Return the number in the section's name."""
        return self.profile.name.split()[1]


@cache
def rows_of(series: str) -> tuple[Row, ...]:
    """Return a series, from the lightest section."""
    rows = []
    for profile in SERIES[series]:
        section = Rolled(profile, 0.1)
        A, Iz, Iy = float(section.area), float(section.Iz), float(section.Iy)
        modulus = Iz / (profile.h / 20)
        rows.append(Row(profile, rounded(_KILOGRAMS_PER_METRE * A, 3), *map(rounded, (A, Iz, modulus, Iy))))
    return tuple(rows)
