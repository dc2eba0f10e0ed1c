"""The handbook's end rotations of a simply supported span, load by load."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.continuous_beams.beam import Span
from grader.methods.core.expressions import Term, measure, term, with_mistake
from grader.methods.influence.track import LEFT
from grader.methods.influence.track_loads import Concentrated, Distributed, TrackLoads


class Rotation(NamedTuple):
    """What one load turns one end by, counter-clockwise, and the formula in words."""

    angle: Term
    law: Message


class SpanEnd(NamedTuple):
    """The left or the right end of a span. A downward load turns it counter-clockwise by `side` times a size."""

    span: Span
    side: int
    L: Term
    EI: Term

    def rotations(self, loads: TrackLoads) -> Iterator[Rotation]:
        """Yield the share of each of the span's loads."""
        for spread in loads.distributed:
            yield self._under_distributed(spread)
        for load in loads.concentrated:
            if not load.P.is_zero:
                yield self._under_force(load)
            if not load.C.is_zero:
                b = measure(self._from_far_end(load.x))
                angle = load.C * (3 * b**2 - self.L**2 if not b.is_zero else -(self.L**2)) / (6 * self.EI * self.L)
                yield Rotation(angle, Message("continuous.law_couple"))

    def _from_far_end(self, x: Num) -> Num:
        return difference(self.span.end, x) if self.side == LEFT else difference(x, self.span.start)

    def _under_force(self, load: Concentrated) -> Rotation:
        L, EI, far = self.L, self.EI, self._from_far_end(load.x)
        if not difference(2 * far, self.span.length):
            return Rotation(self.side * (load.P * L**2 / (16 * EI)), Message("continuous.law_middle"))
        a, b = measure(self.span.length - far), measure(far)
        arm = with_mistake(L + b, L + a, Message("mistakes.rotation_of_other_end"))
        return Rotation(self.side * (load.P * a * b * arm / (6 * EI * L)), Message("continuous.law_force"))

    def _under_distributed(self, load: Distributed) -> Rotation:
        L, EI = self.L, self.EI
        q_near, q_far = (load.q1, load.q2) if self.side == LEFT else (load.q2, load.q1)
        b1, b2 = sorted((self._from_far_end(load.start), self._from_far_end(load.end)), key=float)
        covers_span = not difference(b2 - b1, self.span.length)
        if covers_span and load.is_uniform:
            size, law = q_near * L**3 / (_uniform_divisor() * EI), Message("continuous.law_uniform")
        elif covers_span:
            size, law = (8 * q_near + 7 * q_far) * L**3 / (360 * EI), Message("continuous.law_linear")
        elif load.is_uniform:
            size, law = q_near * self._integral(0, b1, b2) / (6 * EI * L), Message("continuous.law_partial")
        else:
            slope = (q_near - q_far) / measure(b2 - b1)
            integral = (q_far - slope * measure(b1)) * self._integral(0, b1, b2) + slope * self._integral(1, b1, b2)
            size, law = integral / (6 * EI * L), Message("continuous.law_partial")
        return Rotation(self.side * size, law)

    def _integral(self, power: int, start: Num, end: Num) -> Term:
        """Return the integral of b^power · b·(L² − b²) between two values of b."""

        def of_power(exponent: int) -> Term:
            upper = measure(end) ** exponent
            return (upper - measure(start) ** exponent if start else upper) / exponent

        return self.L**2 * of_power(power + 2) - of_power(power + 4)


def _uniform_divisor() -> Term:
    """Return the 24 of qL³/24EI, marked with the divisors of the handbook's neighbouring formulas."""
    divisor = term(24)
    for wrong in (12, 16, 48):
        divisor = with_mistake(divisor, wrong, Message("mistakes.end_rotation_divisor", divisor=wrong))
    return divisor
