"""The sections at which an envelope is worked out, and their influence lines by statics."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import Num
from grader.mechanics.piecewise import in_order
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, measure, term
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.influence.formulas import Place, distance
from grader.methods.influence.gerber import GerberBeam
from grader.methods.influence.line import LineSegment, WorkedLine
from grader.methods.influence.track import LEFT, RIGHT, Effect, Track


class Section(NamedTuple):
    """A section just to one `side` of a place. Its `name` is the subscript of its steps."""

    x: Num
    side: int
    name: str = ""
    words: Message | str = ""


def name_places(track: Track, supports: Iterable[str], divisions: int, asked: Iterable[Num]) -> list[Num]:
    """Return the nodes, the points that divide each span equally and the places that are asked, and number the new."""
    held = sorted((track.places[node] for node in supports), key=float)
    places = [*(track.places[node] for node in track.nodes), *asked]
    for start, end in pairwise(held if len(held) > 1 else [0 * track.length, track.length]):
        places += [start + (end - start) * part / divisions for part in range(1, divisions)]
    places = in_order(places, track.length)
    for number, x in enumerate([x for x in places if track.name_at(x) is None], 1):
        track.named(x, f"S{number}")
    return places


def sections_at(track: Track, x: Num, *, jumps: bool) -> list[Section]:
    """Return the section at a named place, or one on each side of it if the force `jumps` there."""
    name = track.name_at(x)
    assert name is not None
    if track.is_at_an_end(x) or not jumps:
        return [Section(x, LEFT if track.is_same(x, track.length) else RIGHT, name, name)]
    left, right = "ab" if name[-1].isdigit() else "12"
    return [
        Section(x, LEFT, name + left, Message("envelope.left_of", node=name)),
        Section(x, RIGHT, name + right, Message("envelope.right_of", node=name)),
    ]


class SectionLine(WorkedLine):
    """The line of M or V at a section. Its ordinates are written where they are used, and have no steps."""

    def __init__(
        self, working: WorkedSolution, problem: Problem, track: Track, beam: GerberBeam, kind: str, section: Section
    ) -> None:
        x, side = section.x, section.side
        ends = zip(track.members, track.nodes[1:], strict=True)
        member = next(name for name, node in ends if track.side_of(x, track.places[node], side) == LEFT)
        s = x - track.places[problem.structure.members[member].start]
        effect = Effect(Query(kind, member, s), f"{kind}_{section.name}", kind, x, side_of_load_at_section=-side)
        super().__init__(working, problem, track, effect)
        self._beam = beam
        corners = in_order([*(track.places[node] for node in track.nodes), x], track.length)
        for part, places in (
            (LEFT, [each for each in corners if track.compare(each, x) <= 0]),
            (RIGHT, [each for each in corners if track.compare(each, x) >= 0]),
        ):
            for start, end in pairwise(places if len(places) > 1 else places * 2):
                self.segments.append(LineSegment(start, end, partial(self._by_statics, part)))

    def _by_statics(self, loaded_part: int, place: Place) -> Term:
        """Isolate the part that has no support, or else the one that does not carry the unit load."""
        track, at, x = self.track, self.effect.place, self.working.value(place)
        part_of = {
            node: track.side_of(track.places[node], at, self.effect.side_of_load_at_section)
            for node in self._beam.supports
        }
        kept = next((part for part in (LEFT, RIGHT) if part not in part_of.values()), -loaded_part)
        forces, couples = self._beam.reactions(x)
        upward = [(force, track.places[node]) for node, force in forces.items() if part_of[node] == kept]
        if kept == loaded_part:
            upward.append((term(-1), x))
        effect = ZERO
        for force, where in upward:
            effect += -kept * force if self.effect.kind == "V" else force * (kept * distance(where, at))
        for node, couple in couples.items() if self.effect.kind == "M" else ():
            effect += kept * couple if part_of[node] == kept else ZERO
        return effect if self.working.value(effect) else ZERO

    def height(self, x: Num, side: int) -> Term:
        """Return an ordinate as the arithmetic that gives it."""
        return self._segment_at(x, side).formula(x)

    def area(self, start: Num, end: Num) -> Term:
        """Return the signed area between two places, as trapezoids."""
        area = ZERO
        for segment in self.segments:
            low, high = max(start, segment.start, key=float), min(end, segment.end, key=float)
            if self.track.compare(low, high) < 0:
                area += (segment.formula(low) + segment.formula(high)) * measure(high - low) / 2
        return area
