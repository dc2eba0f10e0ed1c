"""The resultant of a polynomial load, and its line of action, by integration."""

from __future__ import annotations

from functools import partial
from math import isclose
from typing import NamedTuple

from grader.messages import Message
from grader.methods.core.blocks import SetUp, Words
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import ZERO, StepValue, Term, either, measure, term, with_mistake
from grader.methods.core.integrals import Integral
from grader.methods.core.load_laws import law_of, polynomial_loads
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.force_polynomial import ForcePolynomial, X
from grader.notation.dimension import FORCE, LENGTH, MOMENT

_AS_TRIANGLE = Message("mistakes.law_taken_as_triangle")


class IntegratedLoad(NamedTuple):
    """A force, positive as q is, at a distance from the member's first node. If it is zero, a `moment` is left."""

    force: Term
    centroid: StepValue | None
    moment: Term = ZERO


def write_resultant(working: WorkedSolution, problem: Problem, index: int, where: Words) -> IntegratedLoad:
    """Write a load's law, its area, and the place of its centroid."""
    load, law = polynomial_loads(problem)[index], law_of(working, problem, index)
    axis, node = problem.frame.axes[load.member], problem.structure.members[load.member].start
    start, end = load.places(axis.length)
    projection = term(load.projection(axis))
    working.note(Message("laws.resultant_intro", member=where, name=f"`{law.name}(x)`", node=node))
    if not projection.is_one:
        working.note(Message("laws.projected", **problem.lengths(ratio=load.projection(axis))))
    if law.is_from_values:
        working.note(Message("laws.through_three_values"))
    in_numbers = ForcePolynomial.from_coefficients(map(working.value, law.coefficients))
    working.function(f"{law.name}(x)", law.in_x(), in_numbers.in_x())

    def print_integral(step: StepValue, power: int, factor: Term, full: WorkedSolution) -> None:
        integral = Integral(term(start), term(end), (X * law.in_x() if power else law.in_x(),))
        print_as(full, step, SetUp(factor * integral, factor * law.integral(start, end, power)))

    number = working.next_number("Q_")
    area, first_moment = (projection * law.integral(start, end, power) for power in (0, 1))
    # The peak may have no closed form, and only marking needs it.
    peak = None if problem.is_in_letters else load.peak(float(axis.length))
    if peak is not None:
        whole_at_peak = projection * measure(abs(float(peak.value))) * measure(end - start)
        area = with_mistake(area, whole_at_peak / 2, _AS_TRIANGLE)
        area = with_mistake(area, whole_at_peak, Message("mistakes.law_taken_as_uniform"))
    Q = working.step(f"Q_{number}", area, FORCE, remark=Message("laws.resultant"))
    defer(working, partial(print_integral, Q, 0, projection))
    if not working.value(Q):
        couple = working.step(f"M_Q{number}", first_moment, MOMENT, remark=Message("laws.couple"))
        defer(working, partial(print_integral, couple, 1, projection))
        return IntegratedLoad(ZERO, None, law.sense * couple)
    # A student who has another resultant may divide by it, or know the centroid of the shape.
    place = either(first_moment / (projection * law.integral(start, end)), first_moment / Q)
    place = with_mistake(place, measure((start + end) / 2), Message("mistakes.law_centroid_at_middle"))
    place = with_mistake(place, measure(start + end) - working.value(place), Message("mistakes.law_centroid_mirrored"))
    if peak is not None and not isclose(2 * float(peak.at), float(start + end)):
        place = with_mistake(place, measure((start + end + peak.at) / 3), _AS_TRIANGLE)
    centroid = working.step(f"x_Q{number}", place, LENGTH, remark=Message("laws.centroid", node=node))
    defer(working, partial(print_integral, centroid, 1, projection / Q))
    return IntegratedLoad(law.sense * Q, centroid)
