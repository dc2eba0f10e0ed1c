"""Answers the queries on a cross-section from SymPy's geometry."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from grader.exercises.verification.second_derivation.numbers import LetterValues, NotCovered, as_result, rational
from grader.mechanics import Point, Polygon, Ring, Stress
from grader.notation.dimension import AREA, LENGTH, SECOND_MOMENT, STRESS
from grader.notation.tree import Call
from grader.structures import Scope, Value

_ORIGIN = (0, 0)


class SectionProperties:
    """A section's properties at some values of its letters. Of the solver's section, only the outline is read."""

    def __init__(self, stress: Stress, values: LetterValues) -> None:
        self.values = values
        section = stress.section
        self._radius = None
        self._corners = []
        if isinstance(section, Polygon):
            self._corners = self._points(section.outline)
            solid = sympy.Polygon(*self._corners)
            holes = [sympy.Polygon(*self._points(hole)) for hole in section.holes]
        elif isinstance(section, Ring):
            self._radius = values.of(section.outer_radius)
            solid = sympy.Circle(_ORIGIN, self._radius)
            holes = [sympy.Circle(_ORIGIN, values.of(section.inner_radius))] if section.inner_radius else []
        else:
            raise NotCovered
        totals = _integrals(solid)
        for hole in holes:
            totals -= _integrals(hole)
        self.area, Sz, Sy, yy, zz, yz = map(rational, totals)
        self.centroid = sympy.Matrix([Sz, Sy]) / self.area
        # This matrix, [[Iy, Iyz], [Iyz, Iz]], turns the gradient of the stress into My and Mz.
        self.inertia = sympy.Matrix([[zz, yz], [yz, yy]]) - self.area * self.centroid * self.centroid.T
        self.mean_stress = values.of(stress.N) / self.area
        self.gradient = self.inertia.solve(sympy.Matrix([values.of(stress.My), values.of(stress.Mz)]))

    def _points(self, loop: Sequence[Point]) -> list[tuple[sympy.Rational, sympy.Rational]]:
        return [(self.values.of(z), self.values.of(y)) for z, y in loop]

    def largest_rise(self, gradient: sympy.Matrix) -> sympy.Rational:
        """Return the most that a stress of this gradient exceeds its value at the centroid."""
        if self._radius is not None:
            return rational(self._radius * sympy.sqrt(gradient.dot(gradient), evaluate=False))
        return max(gradient.dot(sympy.Matrix(corner) - self.centroid) for corner in self._corners)


def _integrals(shape: sympy.Polygon | sympy.Circle) -> sympy.Matrix:
    """Return the integrals of 1, z, y, y², z² and yz over a shape."""
    centre = shape.center if isinstance(shape, sympy.Circle) else shape.centroid
    integrals = [shape.area, shape.area * centre.x, shape.area * centre.y, *shape.second_moment_of_area(_ORIGIN)]
    # SymPy's integrals are all negative for an outline that runs clockwise.
    return sympy.Matrix(integrals) * sympy.sign(shape.area)


def section_query(call: Call, section: SectionProperties, scope: Scope) -> Value:
    """Answer a query that the solver has already accepted, or raise NotCovered."""
    Iy, Iyz, _, Iz = section.inertia
    zc, yc = section.centroid
    gz, gy = section.gradient
    name = call.function
    match name:
        case "area":
            return Value(as_result(section.area), AREA)
        case "zc" | "yc":
            return Value(as_result(zc if name == "zc" else yc), LENGTH)
        case "Iz" | "Iy" if call.arguments:
            arm = section.values.of(scope.length(call.arguments[0])) - (yc if name == "Iz" else zc)
            return Value(as_result((Iz if name == "Iz" else Iy) + section.area * arm**2), SECOND_MOMENT)
        case "Iz" | "Iy" | "Iyz":
            return Value(as_result({"Iz": Iz, "Iy": Iy, "Iyz": Iyz}[name]), SECOND_MOMENT)
        case "iz" | "iy":
            square = (Iz if name == "iz" else Iy) / section.area
            return Value(as_result(sympy.sqrt(square, evaluate=False)), LENGTH)
        case "sigma":
            z, y = (section.values.of(scope.length(argument)) for argument in call.arguments)
            return Value(as_result(section.mean_stress + gz * z + gy * y), STRESS)
        case "sigma_max":
            return Value(as_result(section.mean_stress + section.largest_rise(section.gradient)), STRESS)
        case "sigma_min":
            return Value(as_result(section.mean_stress - section.largest_rise(-section.gradient)), STRESS)
        case "neutral_y" | "neutral_z":
            return Value(as_result(-section.mean_stress / (gy if name == "neutral_y" else gz)), LENGTH)
        case "neutral_angle":
            return Value(as_result(sympy.atan(-gz / gy) if gy else sympy.pi / 2), nature="angle")
        case "kern":
            # A unit force on the kern's edge leaves no stress at the point that it relieves most.
            angle = section.values.exactly(scope.radians(call.arguments[0]))
            moments = sympy.Matrix([rational(sympy.cos(angle)), rational(sympy.sin(angle))])
            return Value(as_result(1 / (section.area * section.largest_rise(-section.inertia.solve(moments)))), LENGTH)
    raise NotCovered
