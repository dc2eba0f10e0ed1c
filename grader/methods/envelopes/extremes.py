"""The two extremes of a force at one section, under permanent loads, a convoy and a movable uniform load."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import isclose
from typing import NamedTuple

from grader.mechanics import Axle, Num, worst_coverage, worst_placement
from grader.messages import Message
from grader.methods.core.blocks import Compared, Role
from grader.methods.core.expressions import ZERO, StepValue, Term, total, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.envelopes.convoy import given_axles
from grader.methods.envelopes.section_lines import Section, SectionLine
from grader.methods.influence.placing import PlacedAxle, on_path
from grader.methods.influence.track import RIGHT, Track
from grader.methods.influence.track_loads import loads_along
from grader.notation.dimension import LINE_LOAD

SENSES = (1, -1)
"""The largest value, and the smallest."""


def superscript(kind: str, sense: int) -> str:
    """Return the mark of an extreme. A course's signs may swap the two of a shear force, so neither is called max."""
    largest, smallest = ("max", "min") if kind == "M" else ("I", "II")
    return largest if sense > 0 else smallest


class Extremes(NamedTuple):
    """The steps of one section. Each mapping goes by sense, and is empty if there is no such load."""

    section: Section
    permanent: StepValue | None
    convoy: dict[int, StepValue]
    areas: dict[int, StepValue]
    totals: dict[int, StepValue]


class Loading:
    """The structure's own loads, which are permanent, and the loads that move."""

    def __init__(self, working: WorkedSolution, problem: Problem, track: Track) -> None:
        self._working = working
        self._problem = problem
        self._permanent = loads = loads_along(working, problem, track)
        if any(not each.C.is_zero for each in loads.concentrated) or not all(
            each.is_uniform for each in loads.distributed
        ):
            raise Unsuitable(Message("influence.vertical_loads_only"))
        self.places_of_forces = [load.x for load in loads.concentrated]
        self._has_permanent = bool(problem.frame.loads)
        self._numbered = given_axles(working, problem)
        self._axles = [Axle(axle.behind, working.value(axle.P)) for axle in self._numbered]
        self._q: Term | None = None
        if written := problem.options.get("uniform"):
            q = problem.scope.number(written, LINE_LOAD, problem.queries)
            if float(q) <= 0:
                raise written.fault(Message("envelope.downward"))
            self._q = problem.datum(working, written, q)
        if not self._axles and self._q is None:
            raise Unsuitable(Message("envelope.nothing_moves"))

    def introduce(self) -> None:
        if self._axles:
            self._working.note(Message("envelope.convoy_intro"))
        if self._q is not None:
            self._working.note(Message("envelope.uniform_intro"))
        if self._has_permanent:
            self._working.note(Message("envelope.permanent_intro"))

    def _placed(self, line: SectionLine, sense: int) -> list[PlacedAxle]:
        """Return the axles on the beam at the convoy's worst place, or none if no place gives this sign."""
        if not self._axles:
            return []
        worst = worst_placement(line.curve, self._axles, sense)
        return on_path(line, self._axles, worst.places, sense) if worst.value else []

    def _stretches(self, line: SectionLine, sense: int) -> list[tuple[Num, Num]]:
        return [] if self._q is None else worst_coverage(line.curve.line, sense).stretches

    def _of_permanent(self, line: SectionLine) -> Term:
        side = line.effect.side_of_load_at_section
        effect = total(load.P * line.height(load.x, side) for load in self._permanent.concentrated)
        return effect + total(load.q1 * line.area(load.start, load.end) for load in self._permanent.distributed)

    def extreme(self, line: SectionLine, sense: int) -> float:
        """Return the value of an extreme under all the loads, and write nothing."""
        effect = self._of_permanent(line) + total(
            axle.load * line.value(axle.x, axle.side) for axle in self._placed(line, sense)
        )
        effect += (self._q or ZERO) * total(line.area(*stretch) for stretch in self._stretches(line, sense))
        return self._working.float_value(effect)

    def show_worst_places(self, line: SectionLine) -> None:
        """Add a figure of the line under the moving loads, for each extreme that they have."""
        for sense in SENSES:
            placed = sorted(self._placed(line, sense), key=lambda axle: float(axle.x))
            uniform = [(*stretch, self._working.value(self._q or ZERO)) for stretch in self._stretches(line, sense)]
            if placed or uniform:
                symbol = f"{line.effect.symbol}^{superscript(line.effect.kind, sense)}"
                line.show_loaded(
                    Message("envelope.worst_place", symbol=symbol),
                    axles=[(axle.x, axle.load) for axle in placed],
                    uniform=uniform,
                    jump_side=sense,
                    numbers=[axle.number for axle in placed],
                )

    def write(self, line: SectionLine, section: Section, *, in_full: bool) -> Extremes:
        """Write a section's steps. The sums have lines of their own only `in_full`, and otherwise stand in a table."""
        working, effect = self._working, line.effect
        is_convoy_alone = self._q is None and not self._has_permanent
        convoy = {
            sense: self._write_convoy(line, sense, "" if is_convoy_alone else "c") for sense in SENSES if self._axles
        }
        areas = {sense: self._write_area(line, section, sense) for sense in SENSES if self._q is not None}
        if is_convoy_alone:
            return Extremes(section, None, convoy, areas, convoy)
        role: Role = "shown" if in_full else "quiet"
        permanent = None
        if self._has_permanent:
            value, own_role = self._of_permanent(line), role
            spread = self._permanent.distributed
            if areas and self._is_one_uniform_load(line.track):
                value = spread[0].q1 * total(area for area in areas.values() if working.value(area))
            elif not value.is_zero:
                own_role = "shown"
            query = effect.query if section.side == RIGHT else None  # A query is read just after its place.
            symbol = f"{effect.symbol}^g"
            permanent = working.step(symbol, value, effect.dimension, query=query, kind=effect.kind, role=own_role)
        totals = {}
        for sense in SENSES:
            moving = convoy.get(sense, ZERO) + (self._q or ZERO) * areas.get(sense, ZERO)
            fixed = ZERO if permanent is None else with_mistake(permanent, ZERO, Message("mistakes.permanent_left_out"))
            symbol = f"{effect.symbol}^{superscript(effect.kind, sense)}"
            totals[sense] = working.step(symbol, fixed + moving, effect.dimension, kind=effect.kind, role=role)
        if self._problem.frame.convoy is not None and (
            effect.kind == "M" or section.side == RIGHT or self._is_at_node(line)
        ):
            working.compare_with_solver(partial(self._compared, line, totals))
        return Extremes(section, permanent, convoy, areas, totals)

    def _is_at_node(self, line: SectionLine) -> bool:
        return line.track.name_at(line.effect.place) in line.track.nodes

    def _compared(self, line: SectionLine, totals: dict[int, StepValue]) -> Iterator[Compared]:
        """Add up the solver's own effects of each kind of load."""
        working, problem, effect = self._working, self._problem, line.effect.query

        def solved(query: Query) -> float:
            return float(problem.scope.value(query.tree, problem.queries).number)

        for sense, way in zip(SENSES, ("max", "min"), strict=True):
            shares = [solved(effect)]
            if self._axles:
                shares.append(solved(Query(f"convoy_{way}", effect)))
            if self._q is not None:
                shares.append(working.float_value(self._q) * solved(Query(f"uniform_{way}", effect)))
            margin = 1e-7 * largest_size(working.values.values())
            yield Compared(totals[sense].id, working.value(totals[sense]), sum(shares), margin)

    def _is_one_uniform_load(self, track: Track) -> bool:
        """Say whether the permanent load is one uniform load from end to end, whose area is that of the whole line."""
        _, concentrated, distributed = self._permanent
        return (
            not concentrated
            and len(distributed) == 1
            and track.is_same(distributed[0].end - distributed[0].start, track.length)
        )

    def _write_convoy(self, line: SectionLine, sense: int, prefix: str) -> StepValue:
        working, effect, placed = self._working, line.effect, self._placed(line, sense)
        value, remark = ZERO, None
        if placed:
            value = total(self._numbered[axle.number - 1].P * line.height(axle.x, axle.side) for axle in placed)
            deciding = max(placed, key=lambda axle: sense * float(line.value(axle.x, axle.side)))
            is_reversed = float(placed[-1].x) < float(placed[0].x)
            way = Message("mistakes.convoy_reversed" if is_reversed else "mistakes.convoy_as_drawn")
            remark = Message(
                "envelope.axle_at", axle=deciding.number, place=line.track.point_words(deciding.x), way=way
            )
            peak = line.height(deciding.x, deciding.side)
            loads = [axle.P for axle in self._numbered]
            right = working.float_value(value)
            for wrong, mistake in (
                (total(loads) * peak, Message("mistakes.all_axles_on_peak")),
                (max(loads, key=working.float_value) * peak, Message("mistakes.heaviest_axle_only")),
            ):
                if not isclose(working.float_value(wrong), right):
                    value = with_mistake(value, wrong, mistake)
        return working.step(
            f"{effect.symbol}^{prefix}{superscript(effect.kind, sense)}",
            value,
            effect.dimension,
            query=Query("convoy_max" if sense > 0 else "convoy_min", effect.query),
            role="shown" if placed else "quiet",
            remark=remark,
        )

    def _write_area(self, line: SectionLine, section: Section, sense: int) -> StepValue:
        effect, stretches = line.effect, self._stretches(line, sense)
        area, remark = total(line.area(*stretch) for stretch in stretches), None
        if stretches:
            words = line.track.point_words
            loaded = [Message("envelope.stretch", start=words(start), end=words(end)) for start, end in stretches]
            remark = Message("envelope.loaded", section=section.words, stretches=loaded)
            if others := self._stretches(line, -sense):
                whole = area + total(line.area(*stretch) for stretch in others)
                if self._has_permanent:  # The student then compares two cases: the beam with this load, and without.
                    wrong = whole if sense * self._working.float_value(whole) > 0 else ZERO
                    area = with_mistake(area, wrong, Message("mistakes.loaded_all_or_nothing"))
                else:
                    area = with_mistake(area, whole, Message("mistakes.whole_path_loaded"))
        # Without a path in the file, the solver has no such query.
        has_path = self._problem.frame.convoy is not None
        return self._working.step(
            f"Ω_{section.name}^{superscript(effect.kind, sense)}",
            area,
            effect.dimension / LINE_LOAD,
            query=Query("uniform_max" if sense > 0 else "uniform_min", effect.query) if has_path else None,
            kind=effect.kind,
            role="shown" if stretches else "quiet",
            remark=remark,
        )
