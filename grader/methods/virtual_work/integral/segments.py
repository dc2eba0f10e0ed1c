"""The segments of a member, on each of which an internal force is one polynomial."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import Num, Piecewise, Solution
from grader.mechanics.arithmetic import cleaned, order
from grader.mechanics.piecewise import in_order
from grader.mechanics.solver.energy import deformations
from grader.messages import Message
from grader.methods.core.problem import Problem
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.force_polynomial import ForcePolynomial

SYMBOLS = {"M": "M", "Mn": "M_f", "Mt": "M_t", "N": "N", "V": "V", "Vz": "V_z"}
"""The printed symbol of each kind of internal force."""


class Segment(NamedTuple):
    """The part of a member between s = `start` and s = `end`, with an x of its own."""

    member: str
    start: Num
    end: Num
    direction: int = 1  # x runs forward from `start` (1), or back from `end` (−1).
    number: int = 0  # A member's segments are counted from 1, unless it has only one.
    kinds: tuple[str, ...] = ()  # These internal forces deform it, and are written out on it.

    @property
    def name(self) -> str:
        return f"{self.member}{self.number or ''}"

    @property
    def length(self) -> Num:
        return self.end - self.start

    @property
    def origin(self) -> Num:
        """Return the s at which x is 0."""
        return self.start if self.direction > 0 else self.end

    @property
    def middle(self) -> Num:
        return (self.start + self.end) / 2

    def coefficients(self, diagram: Piecewise) -> list[Num]:
        """Return the coefficients of a diagram in this segment's x. Those that are only rounding error are zero."""
        found = []
        for power, coefficient in enumerate(diagram.piece_after(self.middle).seen_from(self.origin)):
            noise = 10 * diagram.noise / float(self.length) ** power if diagram.noise else 0.0
            found.append(cleaned(coefficient * self.direction**power, noise))
        return found

    def polynomial(self, diagram: Piecewise) -> ForcePolynomial:
        """Return a diagram on this segment, in numbers."""
        return ForcePolynomial.from_coefficients(self.coefficients(diagram))

    def extent(self, problem: Problem) -> Message | str:
        """Return the member's name, with the range of s if the segment is only a part of the member."""
        member_length = problem.frame.axes[self.member].length
        if not order(self.length, member_length, member_length):
            return self.member
        start, end = problem.lengths(start=self.start)["start"], problem.length_words(self.end)
        return Message("displacements.part_of_member", member=self.member, start=start, end=end)

    def words(self, problem: Problem) -> Message:
        """Return the sentence that says where the segment lies, and where its x starts."""
        near, far = problem.structure.members[self.member].ends
        member_length = problem.frame.axes[self.member].length
        offset = self.start
        if self.direction < 0:
            near, far = far, near
            offset = member_length - self.end
        where: Message | str = self.member
        if self.number:
            where = Message("displacements.numbered_stretch", name=self.name, member=self.member)
        values = {"member": where, "near": near, "far": far, "length": problem.length_words(self.length)}
        if order(offset, 0, member_length):
            return Message("displacements.stretch_inside", offset=problem.length_words(offset), **values)
        return Message("displacements.stretch_at_end" if self.number else "displacements.stretch", **values)


_WRITTEN: Stage[tuple[Segment, ...]] = Stage()


def remember_segments(working: WorkedSolution, segments: Sequence[Segment]) -> None:
    """Record that the real forces are written on these segments."""
    working.stages.set(_WRITTEN, (*(working.stages.get(_WRITTEN) or ()), *segments))


def written_before(working: WorkedSolution, segment: Segment) -> Segment | None:
    """Return this segment with the x that it was first written in, so that x keeps one meaning on a page."""
    for each in working.stages.get(_WRITTEN) or ():
        if (each.member, each.start, each.end, each.kinds) == (
            segment.member,
            segment.start,
            segment.end,
            segment.kinds,
        ):
            return segment._replace(direction=each.direction)
    return None


def segments_between_breaks(member: str, diagrams: Sequence[Piecewise]) -> list[Segment]:
    """Return the segments of a member on which each of these diagrams is one polynomial."""
    breaks = in_order([s for diagram in diagrams for s in diagram.breaks], diagrams[0].length)
    return [Segment(member, start, end) for start, end in pairwise(breaks)]


def beam_segments(problem: Problem, cases: Sequence[Solution]) -> list[Segment]:
    """Return segments of the beams that serve for every force in all these load cases."""
    out_of_plane = any(case.grid is not None for case in cases)
    found = []
    for name, member in problem.structure.members.items():
        if member.bar or member.rigid:
            continue
        kinds = tuple(deformation.force for deformation in deformations(member, out_of_plane=out_of_plane))
        diagrams = [case.diagram(kind, name) for case in cases for kind in kinds]
        segments = segments_between_breaks(name, diagrams)
        for number, segment in enumerate(segments, 1 if len(segments) > 1 else 0):
            found.append(_from_simpler_end(segment._replace(number=number, kinds=kinds), diagrams))
    return found


def _from_simpler_end(segment: Segment, diagrams: Sequence[Piecewise]) -> Segment:
    """Start x at the end that gives the polynomials the fewest terms, such as a free end."""

    def term_count(candidate: Segment) -> int:
        return sum(1 for diagram in diagrams for coefficient in candidate.coefficients(diagram) if coefficient)

    return min(segment, segment._replace(direction=-1), key=term_count)
