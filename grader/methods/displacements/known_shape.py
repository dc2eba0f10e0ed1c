"""Prints a test's deflected shape as a statement gives it, F/(6EI)·(12x² − x³), and what is read from it.

These are deferred steps.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

from grader.mechanics import Num, Solution
from grader.messages import Message
from grader.methods.core.blocks import SetUp
from grader.methods.core.deferred import print_as
from grader.methods.core.expressions import ZERO, StepValue, Term, measure, term, total
from grader.methods.core.integrals import Integral
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.virtual_work.integral.segments import Segment
from grader.methods.virtual_work.integral.stiffness import stiffness_term

_WRITTEN: Stage[set[tuple[str, int, str, float]]] = Stage()


class Curve(NamedTuple):
    """One movement of the test along a segment: "ux", "uy", "uz" or "rot", counted positive in this sense."""

    segment: Segment
    kind: str
    sense: int


class _Formula(NamedTuple):
    """A curve as factor × polynomial, in an x that has the value `start` where the segment starts."""

    factor: Term
    polynomial: ForcePolynomial
    start: Num


class KnownShape:
    """The deflected shape under the test force. A beam that has one formula throughout keeps one x throughout."""

    def __init__(self, problem: Problem, test: Solution, force: Term) -> None:
        self.test = test
        self._problem = problem
        self._force = force

    def write(self, curve: Curve, full: WorkedSolution) -> None:
        """Write a curve's function, unless it has been written. A beam's slope follows its deflection."""
        origin = self._common_origin(curve)
        if origin is not None and curve.kind == "rot":
            self.write(Curve(curve.segment, "uy", -1), full)
        place = ("", 0.0) if origin is not None else (curve.segment.member, float(curve.segment.start))
        written = full.stages.once(_WRITTEN, set)
        if (curve.kind, curve.sense, *place) in written:
            return
        written.add((curve.kind, curve.sense, *place))
        if origin is None:
            full.note(curve.segment.words(self._problem))
        elif curve.kind == "rot":
            full.note(Message("displacements.slope_clockwise" if curve.sense < 0 else "displacements.slope_opposite"))
        else:
            full.note(Message("displacements.whole_beam", node=origin))
        factor, polynomial, _ = self._formula(curve, full)
        full.function("theta(x)" if curve.kind == "rot" else "d(x)", factor * polynomial.in_x())

    def print_value(self, step: StepValue, curve: Curve, s: Num, full: WorkedSolution) -> None:
        """Print a step as the curve's function at the place s of its member."""
        factor, polynomial, start = self._formula(curve, full)
        value = factor * polynomial.at(start + s - curve.segment.start)
        print_as(full, step, SetUp(value, value))

    def print_area(self, step: StepValue, curves: Sequence[Curve], projection: Num, full: WorkedSolution) -> None:
        """Print a step as the integral of these curves, times the projection."""
        in_letters = in_numbers = ZERO
        for curve in curves:
            factor, polynomial, start = self._formula(curve, full)
            if polynomial.is_zero:
                continue
            low, high = measure(start), measure(start + curve.segment.length)
            by_power = []
            for power, coefficient in enumerate(polynomial.coefficients, 1):
                by_power.append(coefficient * ((high**power - (ZERO if low.is_zero else low**power)) / power))
            in_letters += projection * factor * Integral(low, high, (polynomial.in_x(),))
            in_numbers += projection * factor * total(by_power)
        print_as(full, step, SetUp(in_letters, in_numbers))

    def _formula(self, curve: Curve, full: WorkedSolution) -> _Formula:
        segment = curve.segment
        origin = self._common_origin(curve)
        start = 0 * segment.start
        if origin is not None:
            nodes, members, _ = self._problem.structure
            start = nodes[members[segment.member].start][0] + segment.start - nodes[origin][0]
            segment = self._first_segment(origin)
        coefficients = segment.coefficients(self.test.diagram(curve.kind, segment.member).scaled(curve.sense))
        highest = next((each for each in reversed(coefficients) if each), None)
        member = self._problem.structure.members[segment.member]
        if highest is None or member.bar or member.EI is None:
            return _Formula(term(1), ForcePolynomial.from_coefficients(coefficients), start)
        # The highest power gets the coefficient ±1, which leaves the round divisor of a handbook's formula.
        EI = stiffness_term(full, self._problem, "EI", segment.member)
        divisor = full.value(self._force / EI) / absolute(highest)
        polynomial = ForcePolynomial.from_coefficients(each / absolute(highest) for each in coefficients)
        return _Formula(self._force / (divisor * EI), polynomial, start)

    def _first_segment(self, origin: str) -> Segment:
        name = next(name for name, member in self._problem.structure.members.items() if member.start == origin)
        return Segment(name, 0 * self._problem.one, self._problem.frame.axes[name].length)

    def _common_origin(self, curve: Curve) -> str | None:
        """Return the left end of a level beam on which one polynomial gives this movement, or else None."""
        nodes, members, _ = self._problem.structure
        if any(axis.sin or float(axis.cos) < 0 for axis in self._problem.frame.axes.values()):
            return None
        origin = min(nodes, key=lambda node: float(nodes[node][0]))
        first = self.test.diagram(curve.kind, self._first_segment(origin).member).pieces[0]
        for name, member in members.items():
            offset = nodes[member.start][0] - nodes[origin][0]
            for piece in self.test.diagram(curve.kind, name).pieces:
                places = [piece.start + (piece.end - piece.start) * step / 4 for step in range(5)]
                if not all(isclose(float(piece.at(s)), float(first.at(offset + s)), abs_tol=1e-13) for s in places):
                    return None
        return origin
