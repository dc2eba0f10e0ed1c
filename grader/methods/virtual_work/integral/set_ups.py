"""Sets a share up as an integral, ∫(…)(…)dx, for the reader. The steps keep their own terms."""

from __future__ import annotations

from collections.abc import Sequence

from grader.methods.core.blocks import SetUp
from grader.methods.core.deferred import print_as
from grader.methods.core.expressions import ZERO, StepValue, Term, term, total
from grader.methods.core.integrals import Integral
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.integral.by_powers import integral_of_product, integral_of_square
from grader.methods.virtual_work.integral.segments import written_before
from grader.methods.virtual_work.integral.shares import Share


def set_up_share(share: Share, factor: Term) -> SetUp:
    """Return a factor times the integral of a share's two forces, as it is set up and as it is evaluated."""
    segment, kind = share.segment, share.kind
    first, second = share.first.in_numbers(segment, kind), share.second.in_numbers(segment, kind)
    end = term(segment.length)
    if share.first is share.second:
        integral = Integral(ZERO, end, (first.in_x() ** 2,))
        return SetUp(factor * integral, factor * integral_of_square(first, segment.length))
    integral = Integral(ZERO, end, (first.in_x(), second.in_x()), kind)
    return SetUp(factor * integral, factor * integral_of_product(first, second, segment.length))


def added(set_ups: Sequence[SetUp]) -> SetUp:
    """Return the sum of several set-ups."""
    return SetUp(total(each.in_letters for each in set_ups), total(each.in_numbers for each in set_ups))


def print_as_integrals(
    problem: Problem, step: StepValue, shares: Sequence[Share], full: WorkedSolution, divisor: int = 1
) -> None:
    """Print a step as the integrals of these shares, each over its stiffness times the divisor."""
    shares = [each._replace(segment=written_before(full, each.segment) or each.segment) for each in shares]
    set_ups = [set_up_share(each, 1 / (divisor * each.stiffness(full, problem))) for each in shares if not each.is_zero]
    print_as(full, step, added(set_ups))
