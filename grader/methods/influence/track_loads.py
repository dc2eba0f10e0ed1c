"""The structure's own loads on a level beam, placed by their distance from its left end."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.mechanics import LineLoad, NodeLoad, Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, measure, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.influence.formulas import straight_between
from grader.methods.influence.track import LEFT, RIGHT, Track


class Concentrated(NamedTuple):
    """A downward force and a counter-clockwise couple."""

    x: Num
    P: Term
    C: Term


class Distributed(NamedTuple):
    """A downward load that goes from q1 at its left end to q2 at its right end."""

    start: Num
    end: Num
    q1: Term
    q2: Term
    is_uniform: bool

    def between(self, start: Num, end: Num) -> Distributed:
        """Return the part between two places that the load covers."""
        if self.is_uniform:
            return self._replace(start=start, end=end)
        q1, q2 = (straight_between(x, self.start, self.q1, self.end, self.q2) for x in (start, end))
        return Distributed(start, end, q1, q2, is_uniform=False)

    def resultants(self) -> list[Concentrated]:
        """Return the resultant of a rectangle, or those of two triangles."""
        length = self.end - self.start
        if self.is_uniform:
            return [Concentrated(self.start + length / 2, self.q1 * measure(length), ZERO)]
        return [
            Concentrated(self.start + length / 3, self.q1 * measure(length) / 2, ZERO),
            Concentrated(self.end - length / 3, self.q2 * measure(length) / 2, ZERO),
        ]


class TrackLoads(NamedTuple):
    """Some of a beam's loads. A section is a place x, and the `side` of that place on which it lies."""

    track: Track
    concentrated: Sequence[Concentrated] = ()
    distributed: Sequence[Distributed] = ()

    def left_of(self, x: Num, side: int) -> TrackLoads:
        track = self.track
        concentrated = [each for each in self.concentrated if track.side_of(each.x, x, -side) == LEFT]
        begun = [each for each in self.distributed if track.compare(each.start, x) < 0]
        return TrackLoads(
            track, concentrated, [each.between(each.start, min(each.end, x, key=float)) for each in begun]
        )

    def right_of(self, x: Num, side: int) -> TrackLoads:
        track = self.track
        concentrated = [each for each in self.concentrated if track.side_of(each.x, x, -side) == RIGHT]
        ahead = [each for each in self.distributed if track.compare(each.end, x) > 0]
        return TrackLoads(
            track, concentrated, [each.between(max(each.start, x, key=float), each.end) for each in ahead]
        )

    def at(self, x: Num) -> Concentrated:
        """Return the sum of the forces and of the couples that stand at one place."""
        here = [each for each in self.concentrated if self.track.is_same(each.x, x)]
        return Concentrated(x, total(each.P for each in here), total(each.C for each in here))

    def force(self) -> Term:
        """Return the total downward force."""
        return total(each.P for each in self._resultants())

    def moment_about(self, x: Num) -> Term:
        """Return the counter-clockwise moment about a place."""
        return total(each.P * measure(difference(x, each.x)) + each.C for each in self._resultants())

    def _resultants(self) -> Iterator[Concentrated]:
        yield from self.concentrated
        for load in self.distributed:
            yield from load.resultants()


def loads_along(working: WorkedSolution, problem: Problem, track: Track) -> TrackLoads:
    """Return the problem's loads, or raise Unsuitable if one acts along the beam."""
    concentrated, distributed = [], []
    for index, load in problem.basic_loads.items():
        if load.direction == "x" if isinstance(load, LineLoad) else load.Fx:
            raise Unsuitable(Message("continuous.no_axial_loads", number=index + 1))
        if isinstance(load, LineLoad):
            distributed.append(_distributed(working, problem, track, index, load))
        else:
            x = track.place_of(load.node) if isinstance(load, NodeLoad) else track.place_of(load.member, load.at)
            concentrated.append(Concentrated(x, -problem.load(working, index, "Fy"), problem.load(working, index, "M")))
    return TrackLoads(track, concentrated, _joined(working, track, distributed))


def _distributed(working: WorkedSolution, problem: Problem, track: Track, index: int, load: LineLoad) -> Distributed:
    axis = problem.frame.axes[load.member]
    forward = sense_of(axis.cos)
    downward = -forward if load.direction == "n" else -1
    start, end = [track.place_of(load.member, s) for s in load.places(axis.length)][::forward]
    q1, q2 = [downward * problem.load(working, index, size) for size in ("q1", "q2")][::forward]
    return Distributed(start, end, q1, q2, load.is_uniform)


def _joined(working: WorkedSolution, track: Track, loads: Sequence[Distributed]) -> list[Distributed]:
    """Return the loads, with a uniform one that runs on from member to member as a single load."""

    def runs_on(first: Distributed, second: Distributed) -> bool:
        meet = first.is_uniform and second.is_uniform and track.is_same(first.end, second.start)
        return meet and not difference(working.value(first.q1), working.value(second.q1))

    joined: list[Distributed] = []
    for load in sorted(loads, key=lambda each: float(each.start)):
        index = next((index for index, earlier in enumerate(joined) if runs_on(earlier, load)), None)
        if index is None:
            joined.append(load)
        else:
            joined[index] = joined[index]._replace(end=load.end)
    return joined
