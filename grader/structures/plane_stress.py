"""Reads a state of plane stress, and answers queries on it."""

from __future__ import annotations

from collections.abc import Iterable

from grader.mechanics import PlaneStress
from grader.notation import parse_unit
from grader.notation.dimension import STRESS
from grader.notation.tree import Call
from grader.structures.fields import Field
from grader.structures.reader import Reader
from grader.structures.scope import Scope
from grader.structures.signatures import SHARED_QUERIES, STRESS_QUERIES, takes_arguments, wrong_arguments
from grader.structures.units import Units
from grader.structures.values import Value

COMPONENTS = {"sx": "sigma_x", "sy": "sigma_y", "txy": "tau_xy"}
"""The entries of a `stress`, each with the query that gives it."""

STRESS_UNITS = {
    "MPa": Units("mm", "N"),
    "kPa": Units("m", "kN"),
    "Pa": Units("m", "N"),
    "ksi": Units("in", "kip"),
    "psi": Units("in", "lb"),
}
"""The units in which a stress is shown, each with the units of length and force that make it."""


def read_plane_stress(reader: Reader, field: Field) -> PlaneStress:
    entries = field.keyed(COMPONENTS)
    zero = reader.scope.arithmetic.for_solver(0)
    return PlaneStress(**{key: reader.number(entries[key], STRESS) if key in entries else zero for key in COMPONENTS})


def common_unit(written: Iterable[str]) -> str | None:
    """Return the one of `STRESS_UNITS` that all these units of stress are equal to, if there is one."""
    sizes = {parse_unit(text).factor for text in written}
    return next((unit for unit in STRESS_UNITS if sizes == {parse_unit(unit).factor}), None)


class PlaneStressQueries:
    """Answers the queries on a state of plane stress. It returns None for any other call."""

    def __init__(self, scope: Scope, stress: PlaneStress) -> None:
        self.scope = scope
        self.stress = stress

    def __call__(self, call: Call) -> Value | None:
        name, stress = SHARED_QUERIES.get(call.function, call.function), self.stress
        if name not in STRESS_QUERIES:
            return None
        if not takes_arguments(name, len(call.arguments)):
            raise wrong_arguments(call.function)
        if name == "stress_angle":
            return Value(stress.principal_angle(), nature="angle")
        if name in ("sigma_n", "tau_n"):
            normal, shear = stress.on_face(self.scope.radians(call.arguments[0], self))
            return Value(normal if name == "sigma_n" else shear, STRESS)
        answers = {
            "sigma_x": lambda: stress.sx,
            "sigma_y": lambda: stress.sy,
            "tau_xy": lambda: stress.txy,
            "sigma_1": lambda: stress.principal_stresses()[0],
            "sigma_2": lambda: stress.principal_stresses()[1],
            "circle_centre": stress.mean,
            "circle_radius": stress.largest_shear,
            "tau_in_plane": stress.largest_shear,
            "von_mises": stress.von_mises,
            "tresca": stress.tresca,
        }
        return Value(answers[name](), STRESS)
