"""The line of a bar's force or a reaction, on a truss that rests on a pin and a roller."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.figures import Annotation, Arrow, CutLine, Figure, Highlight, draw_free_body
from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, Variable, term
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Unsuitable
from grader.methods.core.signs import Signs
from grader.methods.equilibrium.actions import Action
from grader.methods.equilibrium.force_polynomial import X
from grader.methods.influence.direct import write_lever_rule, write_segment
from grader.methods.influence.formulas import Formula, Place, distance, lever_rule, straight_between
from grader.methods.influence.gerber import Bearing
from grader.methods.influence.line import WorkedLine
from grader.methods.influence.track import RIGHT, is_plain_support
from grader.methods.trusses.bars import determinate_truss, slope_marks
from grader.methods.trusses.cuts import Moments, RitterCut, isolating
from grader.methods.trusses.ritter import balance, bar_term, cut_for, poles_of, reason_for


def find_on_truss(line: WorkedLine) -> None:
    """Write the line of a reaction by the lever rule, or that of a bar by a Ritter cut."""
    track, where = line.track, line.effect.where
    supports = _support_places(line)
    line.working.note(Message("influence.direct_intro", node=track.nodes[0]))
    if line.effect.is_reaction:
        other = next(node for node in supports if node != where)
        write_lever_rule(line, 0 * track.length, track.length, supports[where], Bearing(other, supports[other]))
        return
    cut = cut_for(line.problem.structure, where)
    line.annotations.append(Highlight(where))
    line.construction.append(CutLine(cut.bars))
    line.working.note(Message("influence.cut_bars", bars=list(cut.bars)))
    # A run is a row of the path's joints that lie on one side of the cut.
    runs = [list(nodes) for _, nodes in groupby(track.nodes, key=lambda node: node in cut.sides[0])]
    _CutBar(line, cut, supports).write_runs(runs)
    for before, after in pairwise(runs):
        line.working.note(Message("influence.across_panel", start=before[-1], end=after[0]))
        start, end = track.places[before[-1]], track.places[after[0]]
        first, last = line.ordinate(start), line.ordinate(end)
        line.add(start, end, partial(straight_between, start=start, first=first, end=end, last=last))


def _support_places(line: WorkedLine) -> dict[str, Num]:
    nodes, _, supports = determinate_truss(line.problem)
    places = {node: line.track.x_of(nodes[node]) for node in supports}
    if len(supports) != 2 or not all(map(is_plain_support, supports.values())) or not difference(*places.values()):
        raise Unsuitable(Message("influence.two_supports_only"))
    return places


class _Isolated(NamedTuple):
    """The side of the cut that is kept while the load is on one run of joints, and the one force that it carries."""

    side: frozenset[str]
    why: Message
    formula: Formula
    support: str | None = None  # The side carries this support's reaction,
    loaded: str | None = None  # or else the unit load, which is drawn on this joint.


class _CutBar:
    """A bar's force under the unit load, from the equation of one side of a cut."""

    def __init__(self, line: WorkedLine, cut: RitterCut, supports: Mapping[str, Num]) -> None:
        self._line = line
        self._cut = cut
        self._supports = supports
        self._bar = line.effect.where
        self._structure = line.problem.structure
        equation = isolating(self._structure, cut, self._bar)
        assert equation is not None, "the cut was chosen to isolate the bar"
        self._equation = equation

    def write_runs(self, runs: Sequence[Sequence[str]]) -> None:
        """Write the bar's force for a load on each run of joints, from the side that has only one force."""
        line, working = self._line, self._line.working
        working.note(reason_for(line.problem, self._cut, self._bar, self._equation))
        self._factor_of_bar(self._cut.sides[0])  # This writes the bar's slope before its use.
        for run in runs:
            part = self._isolated_for(run)
            if part.support or part.loaded:
                code = "influence.figure_load_between" if len(run) > 1 else "influence.figure_load_at"
                working.figure(partial(self._draw, part), Message(code, start=run[0], end=run[-1]))
            start, end = line.track.places[run[0]], line.track.places[run[-1]]
            in_reaction = self._in_reaction(part)
            write_segment(line, start, end, part.why, part.formula, partial(self._write_equilibrium, part), in_reaction)
            if len(run) == 1:
                working.note(Message("influence.load_on_joint", node=run[0], why=part.why))
                if working.value(part.formula(start)):
                    self._write_equilibrium(part)
                    if in_reaction is not None:
                        working.function(line.effect.symbol, in_reaction, kind="N")
                line.record(start, RIGHT, part.formula(start))

    def _isolated_for(self, run: Sequence[str]) -> _Isolated:
        supports, sides = self._supports, self._cut.sides
        free = next((side for side in sides if side.isdisjoint(supports)), None)
        if free is not None and run[0] in free:
            why = Message("influence.on_free_part")
            return _Isolated(free, why, lambda x: self._force(free, x, term(-1)), loaded=run[len(run) // 2])
        if free is not None:
            return _Isolated(free, Message("influence.off_free_part"), lambda _: ZERO)
        kept = next(side for side in sides if run[0] not in side)
        own, other = sorted(supports, key=lambda support: support not in kept)
        why = Message("influence.keep_other_part", node=own, other=other)
        return _Isolated(kept, why, lambda x: self._force(kept, supports[own], self._reaction(own, x)), support=own)

    def _reaction(self, support: str, x: Place) -> Term:
        [other] = self._supports.keys() - {support}
        return lever_rule(x, self._supports[support], self._supports[other])

    def _factor_of_bar(self, side: frozenset[str]) -> Term:
        return bar_term(self._line.working, self._structure, self._equation, self._bar, side, term(1))

    def _force(self, side: frozenset[str], x: Place, upward: Term) -> Term:
        """Return the bar's force when this side carries only an upward force at x."""
        return -upward * (self._arm(x) / self._factor_of_bar(side))

    def _arm(self, x: Place) -> Term:
        """Return what an upward unit force at x adds to the equation."""
        track = self._line.track
        if isinstance(self._equation, Moments):
            return distance(x, track.x_of(self._equation.pole))
        return balance(self._line.working, self._structure, self._equation, [Action(track.origin, Fy=term(1))]).term

    def _in_reaction(self, part: _Isolated) -> Term | None:
        """Return the bar's force in terms of the reaction that the side carries, if it carries one."""
        if part.support is None:
            return None
        reaction = Variable(REAL.reaction("Ry", part.support))
        return -(reaction * self._arm(self._supports[part.support])) / self._factor_of_bar(part.side)

    def _write_equilibrium(self, part: _Isolated) -> None:
        """Write the reaction that a side carries, and name the equation that gives the bar's force."""
        working = self._line.working
        if part.support is not None:
            working.function(f"{REAL.reaction('Ry', part.support)}(x)", self._reaction(part.support, X))
        if part.support or part.loaded:
            label = balance(working, self._structure, self._equation, []).label
            working.note(Message("influence.part_balances", equation=label))

    def _draw(self, part: _Isolated, lang: str, signs: Signs) -> Figure:
        annotations: list[Annotation] = [*poles_of([self._equation], part.side)]
        annotations += slope_marks(self._line.working, self._structure, [self._bar], part.side)
        if part.loaded:
            annotations.append(Arrow(part.loaded, (0, -1), "1"))
        return draw_free_body(
            self._structure,
            (),
            lang,
            self._line.problem.units,
            keep=min(part.side),
            cuts=dict.fromkeys(self._cut.bars),
            names={("Rx", node): "" for node in self._supports},  # A vertical load gives no horizontal reaction.
            signs={"N": signs.of("N")},
            annotations=annotations,
            size=0.65,
        )
