"""Reads a cross-section's actions, and answers queries on the section."""

from __future__ import annotations

from grader.mechanics import Num, Section, Stress
from grader.mechanics.arithmetic import difference, one_like, sqrt
from grader.mechanics.sections.shear import Layers, ring_of, shear_stress, stress_beside, torsion_stress
from grader.messages import GraderError, Message
from grader.notation.dimension import AREA, FORCE, LENGTH, MOMENT, SECOND_MOMENT, STRESS
from grader.notation.tree import Call
from grader.structures.fields import Field
from grader.structures.reader import Reader, assume_not_negative
from grader.structures.scope import Scope
from grader.structures.signatures import SECTION_QUERIES, takes_arguments, wrong_arguments
from grader.structures.values import Value

ACTIONS = {"N": FORCE, "My": MOMENT, "Mz": MOMENT, "Vy": FORCE, "Mt": MOMENT}
ACTION_KEYS = (*ACTIONS, "at")


def read_actions(reader: Reader, field: Field | None, section: Section) -> Stress:
    """Return the stress that a section's `actions` cause. An N that acts `at` a point adds its moments."""
    fields = field.keyed(ACTION_KEYS) if field else {}
    actions = dict.fromkeys(ACTIONS, 0 * section.area)
    for key, dimension in ACTIONS.items():
        if key in fields:
            actions[key] = reader.number(fields[key], dimension)
    if "at" in fields:
        if "N" not in fields:
            raise fields["at"].fault(Message("structures.missing_key", key="N"))
        z, y = reader.point(fields["at"])
        actions["My"] += actions["N"] * z
        actions["Mz"] += actions["N"] * y
    return Stress(section, **actions)


class SectionQueries:
    """Answers the queries on a cross-section. It returns None for any other call."""

    def __init__(self, scope: Scope, stress: Stress) -> None:
        self.scope = scope
        self.stress = stress

    def __call__(self, call: Call) -> Value | None:
        name = call.function
        if name not in SECTION_QUERIES:
            return None
        if not takes_arguments(name, len(call.arguments)):
            raise wrong_arguments(name)
        section = self.stress.section
        zc, yc = section.centroid
        match name:
            case "area":
                return Value(section.area, AREA)
            case "zc":
                return Value(zc, LENGTH)
            case "yc":
                return Value(yc, LENGTH)
            case "Iz" | "Iy" if call.arguments:
                arm = self.scope.length(call.arguments[0], self) - (yc if name == "Iz" else zc)
                return Value(getattr(section, name) + section.area * arm**2, SECOND_MOMENT)
            case "Iz" | "Iy" | "Iyz":
                return Value(getattr(section, name), SECOND_MOMENT)
            case "I1" | "I2":
                larger, smaller = section.principal_moments()
                return Value(larger if name == "I1" else smaller, SECOND_MOMENT)
            case "principal_angle":
                return Value(section.principal_angle(), nature="angle")
            case "Wz" | "Wy":
                return Value(section.modulus(name.removeprefix("W")), LENGTH**3)
            case "J":
                return Value(ring_of(section).J, SECOND_MOMENT)
            case "tau":
                level = self._on_section(self.scope.length(call.arguments[0], self))
                return Value(shear_stress(section, self.stress.Vy, level), STRESS)
            case "tau_above" | "tau_below":
                level = self._on_section(self.scope.length(call.arguments[0], self))
                return Value(stress_beside(section, self.stress.Vy, level, 1 if name == "tau_above" else -1), STRESS)
            case "first_moment":
                level = self._on_section(self.scope.length(call.arguments[0], self))
                return Value(Layers.of(section).first_moment(level), LENGTH**3)
            case "tau_max":
                return Value(shear_stress(section, self.stress.Vy), STRESS)
            case "tau_torsion":
                return Value(torsion_stress(section, self.stress.Mt), STRESS)
            case "iz":
                return Value(sqrt(section.Iz / section.area), LENGTH)
            case "iy":
                return Value(sqrt(section.Iy / section.area), LENGTH)
            case "sigma":
                z, y = (self.scope.length(argument, self) for argument in call.arguments)
                return Value(self.stress.at(z, y), STRESS)
            case "sigma_max":
                return Value(self.stress.maximum(), STRESS)
            case "sigma_min":
                return Value(self.stress.minimum(), STRESS)
            case "neutral_y" | "neutral_z":
                return Value(self.stress.neutral(name.removeprefix("neutral_")), LENGTH)
            case "neutral_angle":
                return self._neutral_angle()
            case "kern":
                return Value(section.kern(self.scope.radians(call.arguments[0], self)), LENGTH)
        raise AssertionError(f"The query {name} has a signature and no answer.")

    def _on_section(self, level: Num) -> Num:
        """Return a level from the centroid, or refuse one that misses the section. Rounding at a face is forgiven."""
        one = one_like([level])
        for way in (one, -one):
            reach = self.stress.section.reach(0 * one, way)
            if not assume_not_negative(difference(reach, way * level)):
                if float(way * level) > 1.0001 * float(reach):
                    raise GraderError(Message("composed.level_off_section"))
                return way * reach
        return level

    def _neutral_angle(self) -> Value:
        stress = self.stress
        arithmetic = self.scope.arithmetic
        if stress.gy:
            return arithmetic.function("atan", Value(0 - stress.gz / stress.gy))
        if not stress.gz:
            raise GraderError(Message("structures.no_neutral_axis"))
        return Value(arithmetic.pi / 2, nature="angle")
