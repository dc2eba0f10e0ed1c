"""The internal forces of one load case, as the terms that enter Mohr's integral."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import TypeAlias

from grader.mechanics import Num, Solution
from grader.methods.core.expressions import Term, term
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.virtual_work.integral.segments import Segment

WriteOrdinate: TypeAlias = Callable[[str, str, Num, Num], Term]
"""It is given a kind of force, a member, a place s and the value there, and returns the step for that ordinate."""


class InternalForces:
    """One load case. A force is a plain number from its `solution`, unless the method has a step for it.

    `bars` holds the steps for the bars' forces. The polynomials on `segments` are found once, and kept.
    """

    def __init__(
        self,
        solution: Solution,
        segments: Sequence[Segment] = (),
        bars: Mapping[str, Term] = MappingProxyType({}),
        write_ordinate: WriteOrdinate | None = None,
    ) -> None:
        self.solution = solution
        self.bars = bars
        self.write_ordinate = write_ordinate
        self._polynomials: dict[tuple[str, int, str], ForcePolynomial] = {}
        for segment in segments:
            for kind in segment.kinds:
                self.set_polynomial(segment, kind, self.in_numbers(segment, kind))

    def polynomial(self, segment: Segment, kind: str) -> ForcePolynomial:
        """Return one force on a segment, in that segment's x."""
        return self._polynomials.get((segment.member, segment.number, kind)) or self.in_numbers(segment, kind)

    def set_polynomial(self, segment: Segment, kind: str, polynomial: ForcePolynomial) -> None:
        """Use this form of a force from here on, such as one whose coefficients are steps."""
        self._polynomials[segment.member, segment.number, kind] = polynomial

    def in_numbers(self, segment: Segment, kind: str) -> ForcePolynomial:
        """Return one force on a segment, with no step among its coefficients."""
        return segment.polynomial(self.solution.diagram(kind, segment.member))

    def bar_force(self, bar: str) -> Term:
        return self.bars.get(bar) or term(self.solution.at("N", bar, 0))

    def ordinate(self, kind: str, member: str, s: Num, value: Num) -> Term:
        """Return the ordinate of a diagram that has this value at s."""
        if self.write_ordinate is None or not value:
            return term(value)
        return self.write_ordinate(kind, member, s, value)


def kinds_worth_writing(segment: Segment, *cases: InternalForces) -> list[str]:
    """Return the forces on a segment that are not zero in all these cases, or else the bending moment alone."""
    kinds = []
    for kind in segment.kinds:
        if not all(case.polynomial(segment, kind).is_zero for case in cases):
            kinds.append(kind)
    return kinds or ["Mn" if "Mn" in segment.kinds else "M"]
