"""The shear forces, reactions and diagrams of a continuous beam, from its support moments."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import Num, Piecewise, macaulay
from grader.mechanics.arithmetic import difference, order
from grader.mechanics.loads import MemberLoad
from grader.messages import Message
from grader.methods.continuous_beams.beam import ContinuousBeam, Span
from grader.methods.core.expressions import ZERO, StepValue, Term, either, measure
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size, sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.diagrams import DerivedDiagrams
from grader.methods.displacement_method.fixed_end import marked
from grader.methods.equilibrium.section_forces import Reaction
from grader.methods.influence.track import LEFT, RIGHT
from grader.methods.influence.track_loads import TrackLoads


def loads_on(span: Span, beam: ContinuousBeam, loads: TrackLoads) -> TrackLoads:
    """Return a span's loads. A couple on an inner support goes with the span to its right."""
    inside = loads.right_of(span.start, RIGHT).left_of(span.end, LEFT)
    on_support = loads.at(span.start)._replace(P=ZERO)
    if span.left == beam.supports[0] or on_support.C.is_zero:
        return inside
    return inside._replace(concentrated=[on_support, *inside.concentrated])


class SpanForces(DerivedDiagrams):
    """Each span is a simple span under its loads and its two support moments, which are positive when they sag."""

    diagrams_intro = Message("continuous.diagrams_intro")

    def __init__(
        self,
        working: WorkedSolution,
        problem: Problem,
        beam: ContinuousBeam,
        loads: TrackLoads,
        moments: Mapping[str, Term],
    ) -> None:
        super().__init__(working, problem)
        self._beam = beam
        self._loads = loads
        self._moments = moments
        self._shears: dict[tuple[str, int], Term] = {}  # These are by support and side.

    def write_shears(self) -> None:
        """Write the shear force on each side of each support."""
        track = self._beam.track
        for node in self._beam.supports:
            for side in (LEFT, RIGHT):
                if section := track.section_beside(node, side):
                    self._shears[node, side] = self.write_force("V", *section)

    def write_force(self, kind: str, member: str, s: Num, *, before: bool = False) -> StepValue:
        """A support moment already has its step."""
        node = self.problem.node_at(member, s)
        if kind == "M" and node is not None and node in self._moments:
            moment = self.force_at(kind, member, s, before=node == self.problem.structure.members[member].end)
            if moment is self._moments[node] and isinstance(moment, StepValue):
                self.working.also_answers(moment, Query(kind, member, s))
                return moment
        return super().write_force(kind, member, s, before=before)

    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        if kind == "N":
            return ZERO
        forward = sense_of(self.problem.frame.axes[member].cos)
        x, side = self._beam.track.place_of(member, s), -forward if before else forward
        return self._shear(x, side) if kind == "V" else forward * self._sagging_moment(x, side)

    def _toward_free_end(self, x: Num, side: int) -> tuple[int, TrackLoads]:
        """Return the side on which a section of an overhang has the free end, and the loads there."""
        if self._beam.track.side_of(x, self._beam.spans[0].start, side) == LEFT:
            return LEFT, self._loads.left_of(x, side)
        return RIGHT, self._loads.right_of(x, side)

    def _sagging_moment(self, x: Num, side: int) -> Term:
        span = self._beam.span_at(x, side)
        if span is None:
            free_side, loads = self._toward_free_end(x, side)
            return free_side * loads.moment_about(x)
        if self._beam.track.is_same(x, span.end):
            return self._moments[span.right]
        passed = loads_on(span, self._beam, self._loads).left_of(x, side)
        from_shear = self._shears[span.left, RIGHT] * measure(difference(x, span.start))
        return self._moments[span.left] + from_shear - passed.moment_about(x)

    def _shear(self, x: Num, side: int) -> Term:
        span, track = self._beam.span_at(x, side), self._beam.track
        if span is None:
            free_side, loads = self._toward_free_end(x, side)
            return free_side * loads.force()
        loads = loads_on(span, self._beam, self._loads)
        if track.is_same(x, span.start):
            return self._shears.get((span.left, RIGHT)) or self._end_shear(span, loads, LEFT)
        from_the_left = self._shears[span.left, RIGHT] - loads.left_of(x, side).force()
        return (
            either(self._end_shear(span, loads, RIGHT), from_the_left) if track.is_same(x, span.end) else from_the_left
        )

    def _end_shear(self, span: Span, loads: TrackLoads, end: int) -> Term:
        """Return the simple span's shear force at one end, plus that of the support moments."""
        L = self._beam.L(span)
        simple, others = ZERO, []
        for load in loads.distributed:
            if load.is_uniform and not difference(load.end - load.start, span.length):
                simple -= end * (load.q1 * L / 2)
            else:
                others.append(load)
        simple += loads._replace(distributed=others).moment_about(span.end if end == LEFT else span.start) / L
        from_moments = (self._moments[span.right] - self._moments[span.left]) / L
        return simple + marked(from_moments, ZERO, Message("mistakes.simple_span_shears"))

    def reaction(self, kind: Reaction, node: str) -> Term:
        applied = self._loads.at(self._beam.track.places[node])
        if kind == "Ry":
            return self._shears.get((node, RIGHT), ZERO) - self._shears.get((node, LEFT), ZERO) + applied.P
        if kind == "Rm":
            return (LEFT if node == self._beam.supports[0] else RIGHT) * self._moments[node] - applied.C
        return ZERO

    def diagram(self, kind: str, member: str) -> Piecewise:
        axis = self.problem.frame.axes[member]
        M, V = (self.working.value(self.force_at(each, member, 0, before=False)) for each in "MV")
        bending: macaulay.Series = [(0, 0, M), (0, 1, V)]
        for load in self.problem.frame.loads:
            if isinstance(load, MemberLoad) and load.member == member:
                # A force or a couple on the member's first end is already in M and V.
                terms = load.effects(axis, in_plane=True).bending
                bending += [(at, power, size) for at, power, size in terms if power > 1 or order(at, 0, axis.length)]
        series = {"N": [], "V": macaulay.derivative(bending), "M": bending}[kind]
        noise = 1e-10 * largest_size([M, V]) if isinstance(self.working.one, float) else 0.0
        return macaulay.pieces(series, axis.length, noise)
