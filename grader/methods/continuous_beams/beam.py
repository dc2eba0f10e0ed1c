"""A continuous beam as spans between supports, and the three-moment equations that join them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, Term, term, total, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import require_plane_bending
from grader.methods.influence.track import LEFT, RIGHT, Track, is_plain_support
from grader.methods.virtual_work.integral.stiffness import stiffness_term
from grader.notation.dimension import LENGTH


class Span(NamedTuple):
    """The beam between two supports that follow each other. It may have several members."""

    left: str
    right: str
    start: Num
    end: Num
    member: str  # All its members have this one's EI.

    @property
    def name(self) -> str:
        return self.left + self.right

    @property
    def length(self) -> Num:
        return self.end - self.start

    def end_name(self, node: str) -> str:
        """Return the subscript of one of its ends, such as BA for the end of AB at B."""
        return self.name if node == self.left else self.right + self.left


class ContinuousBeam:
    """A level beam without hinges, on rigid supports. It may have overhangs, or be fixed at its ends."""

    def __init__(self, working: WorkedSolution, problem: Problem, track: Track) -> None:
        require_plane_bending(problem)
        self._working = working
        self._problem = problem
        self.track = track
        supports = problem.structure.supports
        self.supports = [node for node in track.nodes if node in supports]
        self.fixed = [node for node in self.supports if "rot" in supports[node].hold]
        self._require_plain_beam()
        self.spans = [self._span(left, right) for left, right in pairwise(self.supports)]
        # Statics gives the moment over an end support that lets the beam turn.
        self.redundant = [node for node in self.supports if node in self.fixed or node in self.supports[1:-1]]
        if not self.spans or not self.redundant:
            raise Unsuitable(Message("continuous.determinate"))
        self._reference = min(self.spans, key=lambda span: float(self._rigidity(span.member)))
        self._reduced_lengths: dict[str, Term] = {}

    def _require_plain_beam(self) -> None:
        _, members, supports = self._problem.structure
        if len(self.track.members) != len(members):
            raise Unsuitable(Message("continuous.level_beam_only"))
        for name, member in members.items():
            if member.bar or member.hinges or member.GA is not None or member.EI is None:
                raise Unsuitable(Message("continuous.plain_members_only", member=name))
        ends = self.track.nodes[0], self.track.nodes[-1]
        for node, support in supports.items():
            if not is_plain_support(support) or support.move.get("x") or (node in self.fixed and node not in ends):
                raise Unsuitable(Message("continuous.plain_supports_only", node=node))

    def _span(self, left: str, right: str) -> Span:
        track = self.track
        first, *others = track.members[track.nodes.index(left) : track.nodes.index(right)]
        if any(difference(self._rigidity(first), self._rigidity(other)) for other in others):
            raise Unsuitable(Message("continuous.one_rigidity", left=left, right=right))
        return Span(left, right, track.places[left], track.places[right], first)

    def _rigidity(self, member: str) -> Num:
        EI = self._problem.structure.members[member].EI
        assert EI is not None
        return EI

    def span_at(self, x: Num, side: int) -> Span | None:
        """Return the span that lies just to one side of a place, or None on an overhang or off the beam."""
        side_of = self.track.side_of
        holding = (each for each in self.spans if side_of(x, each.start, side) > 0 > side_of(x, each.end, side))
        return next(holding, None)

    def span_beside(self, node: str, side: int) -> Span | None:
        return self.span_at(self.track.places[node], side)

    def L(self, span: Span) -> Term:
        return self._working.given(f"L_{span.name}", span.length, LENGTH)

    def EI(self, span: Span | None = None) -> Term:
        """Return a span's stiffness, or else the least of all, to which the equations are referred."""
        return stiffness_term(self._working, self._problem, "EI", (span or self._reference).member)

    def flexibility(self, span: Span) -> Term:
        """Return the reference stiffness over the span's own."""
        is_reference = not difference(self._rigidity(span.member), self._rigidity(self._reference.member))
        return term(1) if is_reference else self.EI() / self.EI(span)

    def write_reduced_lengths(self) -> None:
        """Write the length that each span has in the equations, if the spans differ in stiffness."""
        stiffer = [span for span in self.spans if not self.flexibility(span).is_one]
        if stiffer:
            self._working.note(Message("continuous.reduced_lengths", reference=self._reference.name))
        for span in stiffer:
            reduced = self.L(span) * self.flexibility(span)
            marked = with_mistake(reduced, self.L(span), Message("mistakes.length_not_reduced"))
            self._reduced_lengths[span.name] = self._working.step(f"L_{span.name}^r", marked, LENGTH)

    def reduced_length(self, span: Span) -> Term:
        return self._reduced_lengths.get(span.name) or self.L(span)

    def equations(self, moments: Mapping[str, Term], rotation: Callable[[str, int], Term], EI: Term) -> list[Equation]:
        """Return the equation of each support whose moment is unknown.

        `rotation` gives the beam's slope just to one side of a support, while the support moments are zero.
        """
        equations = []
        for node in self.redundant:
            before, after = self.span_beside(node, LEFT), self.span_beside(node, RIGHT)
            lengths = total(self.reduced_length(span) for span in (before, after) if span)
            balance = ZERO if before is None else self.reduced_length(before) * moments[before.left]
            balance += with_mistake(2, 1, Message("mistakes.three_moment_two_lost")) * lengths * moments[node]
            balance += ZERO if after is None else self.reduced_length(after) * moments[after.right]
            left, right = rotation(node, LEFT), rotation(node, RIGHT)
            kink = left - right
            if not left.is_zero and not right.is_zero:
                kink = with_mistake(kink, left + right, Message("mistakes.rotations_added"))
            balance += with_mistake(6, 1, Message("mistakes.three_moment_six_lost")) * EI * kink
            equations.append(Equation(Message("continuous.at_support", node=node), balance))
        return equations
