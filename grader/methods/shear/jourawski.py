"""Jourawski's formula, τ = V·Q/(Iz·b): at the levels that are asked, where the width changes, and at the centroid."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from grader.figures import Figure, has_letters
from grader.figures.sections.shear_diagram import ShearOrdinate, draw_cut_off, draw_shear_stresses
from grader.mechanics import Num
from grader.mechanics.sections.shear import Layers
from grader.messages import Message
from grader.methods.core.blocks import Compared
from grader.methods.core.expressions import StepValue, Term, Variable, call, term, with_dimension, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.data import as_written, show_conversions, write_beam_forces
from grader.methods.sections.properties import model_of, properties
from grader.methods.shear.cut_off import cut_off_for
from grader.notation import format_quantity, parse_unit
from grader.notation.dimension import AREA, FORCE, LENGTH, STRESS
from grader.structures.cross_section import ACTION_KEYS

_AT_A_LEVEL = ("tau", "tau_above", "tau_below", "first_moment")
_MOST_LEVELS_DRAWN = 4


class _Ordinate(NamedTuple):
    level: Num
    way: int
    stress: StepValue


def jourawski(working: WorkedSolution, problem: Problem) -> None:
    """Write the shear force, the section's properties, the stress at each level that matters, and its diagram."""
    model = model_of(problem)
    if not model.stress.Vy:
        raise Unsuitable(Message("jourawski.needs_shear_force"))
    write_beam_forces(working, problem, [model.fields["actions"].keyed(ACTION_KEYS)["Vy"]])
    section = _ShearedSection(working, problem)
    section.conclude(
        [ordinate for name, level in section.levels.items() for ordinate in section.write_level(name, level)]
    )


class _ShearedSection:
    """Making one writes the section's properties, the formula, and the areas that the levels cut off."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        self._working, self._problem = working, problem
        self._properties = properties(working, problem, ("Iz",))
        self._properties.require_principal_axes()
        self._scale, self._section = self._properties.scale, self._properties.section
        layers = Layers.of(self._section.converted(float))
        if any(map(layers.is_staggered, layers.levels)):
            raise Unsuitable(Message("jourawski.staggered_joint"))
        working.heading(Message("jourawski.formula"), problem.section_units)
        self._cut_off = cut_off_for(working, problem, self._properties)
        self._asked = [query for query in problem.asked if query.function in _AT_A_LEVEL]
        self.levels = self._named_levels()
        self._V = self._write_shear_force()
        show_conversions(working, {FORCE: "kN" if problem.units.is_metric else problem.units.force})
        working.note(Message("jourawski.formula_intro"))
        working.function("τ(y)", self._V * Variable("Q_z") / (self._properties["Iz"] * Variable("b_y")))
        working.note(self._cut_off.words)
        if len(self.levels) <= _MOST_LEVELS_DRAWN:
            for name, level in self.levels.items():
                working.set_up_figure(partial(self._draw_cut_off, name, level))
        working.heading(Message("jourawski.stresses"), problem.section_units)

    def _write_shear_force(self) -> Term:
        working, problem, model = self._working, self._problem, model_of(self._problem)
        field = model.fields["actions"].keyed(ACTION_KEYS)["Vy"]
        written = as_written(working, problem, problem.scope.parse(field.text()))
        size = absolute(model.stress.Vy)
        if not written.step_ids():
            V: Term = working.given("V", size, FORCE)
        elif any(working.steps[step_id].kind for step_id in written.step_ids()):
            V = working.step("V", call("abs", written), FORCE, remark=Message("jourawski.in_size"))
        else:
            V = written if working.float_value(written) > 0 else -written
        working.compare_with_solver(lambda: [Compared("V", working.value(V), size)])
        return V

    def _named_levels(self) -> dict[str, Num]:
        """Return the levels from the top. Below G, one that only mirrors another is left out unless it is asked."""
        order, layers = self._cut_off.order, Layers.of(self._section)
        changes = self._cut_off.changes()
        is_symmetric = all(
            any(not order(level, -other) for other in changes)
            and not order(layers.width(level, 1), layers.width(-level, -1))
            for level in changes
        ) and not order(layers.levels[0], -layers.levels[-1])
        levels = [0 * self._working.one]
        for level in (
            *(each for each in changes if order(each, 0) > 0 or not is_symmetric),
            *map(self._level_of, self._asked),
        ):
            if all(order(level, other) for other in levels):
                levels.append(level)
        numbers = count(1)
        return {
            str(next(numbers)) if order(level, 0) else "G": level for level in sorted(levels, key=float, reverse=True)
        }

    def _level_of(self, query: Query) -> Num:
        """Return a query's level. One that rounding has put just outside the section is at its face."""
        layers = Layers.of(self._section)
        return sorted((layers.levels[0], query.numbers[0], layers.levels[-1]), key=float)[1]

    def _draw_cut_off(self, name: str, level: Num, lang: str, _: Signs) -> Figure:
        return draw_cut_off(self._section.converted(float), float(level), self._cut_off.side(level), name, lang)

    def write_level(self, name: str, level: Num) -> list[_Ordinate]:
        """Write Q, and then the width and the stress: on each side, if the width jumps."""
        working, cut_off = self._working, self._cut_off
        widths = {way: cut_off.width(level, way) for way in (1, -1)}
        ways = [way for way, width in widths.items() if working.value(width)]
        jumps = len(ways) == 2 and cut_off.order(*map(working.value, widths.values())) != 0
        working.note(self._words_on_level(name, level, jumps=jumps))
        Q = working.step(f"Q_z_{name}", cut_off.first_moment(level), LENGTH**3, unit=self._scale.power(3))
        stresses = {}
        for way in ways if jumps else ways[:1]:
            subscript = name + ({1: "_sup", -1: "_inf"}[way] if jumps else "")
            remark = Message("jourawski.just_above" if way > 0 else "jourawski.just_below") if jumps else None
            b = working.step(f"b_{subscript}", widths[way], LENGTH, unit=self._scale.unit, remark=remark)
            stresses[way] = self._write_stress(subscript, self._V * Q / (self._properties["Iz"] * b))
        if not ways:
            stresses[1] = self._write_stress(name, term(0))
        narrower = max(stresses.values(), key=working.float_value)
        answers = {"first_moment": Q, "tau_above": stresses.get(1, narrower), "tau_below": stresses.get(-1, narrower)}
        asked_here = [query for query in self._asked if not cut_off.order(self._level_of(query), level)]
        for query in asked_here:
            working.also_answers(answers.get(query.function, narrower), query)
        if jumps and any(query.function == "tau" for query in asked_here):
            working.note(Message("jourawski.in_joint", stress=f"`{narrower.symbol}`"))
        working.also_answers(narrower, Query("tau", level))
        return [_Ordinate(level, way, stress) for way, stress in stresses.items()]

    def _words_on_level(self, name: str, level: Num, *, jumps: bool) -> Message:
        if name == "G":
            where = Message("jourawski.at_centroid")
        else:
            size = absolute(level)
            distance = self._problem.length_words(size)
            if not has_letters(size):
                distance = Message(
                    "queries.length", number=float(f"{float(size * self._scale.factor):.4g}"), unit=self._scale.unit
                )
            where = Message(
                "jourawski.level_above" if float(level) > 0 else "jourawski.level_below", name=name, distance=distance
            )
        return Message("jourawski.with_jump" if jumps else "jourawski.without_jump", where=where)

    def _write_stress(self, subscript: str, stress: Term) -> StepValue:
        working = self._working
        area = working.found(Query("area")) or with_dimension(term(self._section.area), AREA)
        mean = self._V / area
        if working.value(stress):
            for factor, mistake in (
                (1, Message("mistakes.mean_shear_stress")),
                (term(3) / 2, Message("mistakes.rectangle_rule")),
            ):
                if abs(working.float_value(factor * mean / stress) - 1) > 1e-6:
                    stress = with_mistake(stress, factor * mean, mistake)
        return working.step(f"τ_{subscript}", stress, STRESS, unit=self._scale.stress_unit)

    def conclude(self, ordinates: Sequence[_Ordinate]) -> None:
        """Write the largest stress, and draw the diagram."""
        working = self._working
        largest = max(ordinates, key=lambda each: (working.float_value(each.stress), not each.level))
        layers = Layers.of(self._section.converted(float))
        peak = float(layers.moment_per_width(layers.most_sheared()))
        working.heading(Message("jourawski.largest"), self._problem.section_units)
        # Beside a round hole, the stress may peak between the levels.
        if float(layers.moment_per_width(float(largest.level))) > peak * (1 - 1e-9):
            working.note(Message("jourawski.largest_at_neck" if largest.level else "jourawski.largest_at_centroid"))
            working.step("τ_max", largest.stress, STRESS, query=Query("tau_max"), unit=self._scale.stress_unit)
        working.figure(partial(self._draw_diagram, ordinates), Message("jourawski.caption"))

    def _draw_diagram(self, ordinates: Sequence[_Ordinate], lang: str, _: Signs) -> Figure:
        unit = self._scale.stress_unit
        factor = float(self._problem.units.size(STRESS) / parse_unit(unit).factor)
        labelled = []
        for level, way, stress in ordinates:
            value = self._working.value(stress)
            label = f"τ_{{{stress.symbol.removeprefix('τ_').replace('_', ',')}}}"
            if not has_letters(value):
                label += f" = {format_quantity(float(value) * factor, unit, lang)}"
            labelled.append(ShearOrdinate(float(level), way, label))
        return draw_shear_stresses(self._section.converted(float), labelled, lang)
