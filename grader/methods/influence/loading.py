"""Using a line: under the structure's own loads, and under a uniform load laid where it is worst."""

from __future__ import annotations

from grader.mechanics import LineLoad, NodeLoad, Num, PointLoad, worst_coverage
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import ZERO, StepValue, Term, total, with_mistake
from grader.methods.core.problem import BasicLoad, Unsuitable
from grader.methods.core.query import Query
from grader.methods.influence.line import WorkedLine
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD

_AREAS_UNSIGNED = Message("mistakes.line_sign", what=Message("mistakes.areas_of_one_side"))


def under_fixed_loads(line: WorkedLine) -> None:
    """Write the effect of the structure's own loads, as Σ P·y + Σ q·Ω."""
    working, problem, effect = line.working, line.problem, line.effect
    if not all(map(_is_plain_vertical, problem.basic_loads.values())):
        raise Unsuitable(Message("influence.vertical_loads_only"))
    working.heading(Message("influence.fixed_loads", symbol=effect.symbol))
    are_uniform = [isinstance(load, LineLoad) for load in problem.basic_loads.values()]
    if not any(are_uniform):
        working.note(Message("influence.fixed_forces_intro"))
    elif all(are_uniform):
        working.note(Message("influence.fixed_uniform_intro"))
    else:
        working.note(Message("influence.fixed_loads_intro"))
    _show_fixed_loads(line)
    value = ZERO
    for index, load in problem.basic_loads.items():
        # The line is for a downward load, and the file's loads are positive upward.
        if isinstance(load, LineLoad):
            q = -problem.load(working, index, "q1")
            start, end = _loaded_length(line, load)
            value += q * _write_area(line, start, end, _signed_area(line, start, end))
        else:
            P = -problem.load(working, index, "Fy")
            value += P * _ordinate_under_load(line, _place(line, load))
    working.step(effect.symbol, value, effect.dimension, query=effect.query, unit=line.shown_in)


def _ordinate_under_load(line: WorkedLine, x: Num) -> Term:
    side = line.effect.side_of_load_at_section
    ordinate = line.ordinate(x, side)
    if ordinate.is_zero or line.jumps_at(x):
        return line.with_other_side(ordinate, x, side)
    peak = line.peak(1 if line.working.float_value(ordinate) > 0 else -1)
    return ordinate if peak is ordinate else with_mistake(ordinate, peak, Message("mistakes.peak_for_ordinate"))


def _signed_area(line: WorkedLine, start: Num, end: Num) -> Term:
    """Return the area under a load, in which students may count the negative parts as positive."""
    area = ZERO
    for part in line.areas(start, end):
        area += with_mistake(part, -part, _AREAS_UNSIGNED) if line.working.float_value(part) < 0 else part
    return area


def _is_plain_vertical(load: BasicLoad) -> bool:
    if isinstance(load, LineLoad):
        return load.direction == "y" and load.is_uniform
    return load.sizes().keys() <= {"Fy"}


def _place(line: WorkedLine, load: NodeLoad | PointLoad) -> Num:
    if isinstance(load, NodeLoad):
        return line.track.place_of(load.node)
    return line.track.place_of(load.member, load.at)


def _loaded_length(line: WorkedLine, load: LineLoad) -> tuple[Num, Num]:
    """Return the places of a load's left end and of its right end."""
    places = load.places(line.problem.frame.axes[load.member].length)
    start, end = sorted((line.track.place_of(load.member, s) for s in places), key=float)
    return start, end


def _show_fixed_loads(line: WorkedLine) -> None:
    axles = []
    uniform = []
    for load in line.problem.basic_loads.values():
        if isinstance(load, LineLoad):
            uniform.append((*_loaded_length(line, load), -load.q1))
        else:
            axles.append((_place(line, load), -load.Fy))
    line.show_loaded(axles=axles, uniform=uniform)


def _write_area(line: WorkedLine, start: Num, end: Num, area: Term) -> StepValue:
    working = line.working
    remark = Message("influence.area_between", start=line.point_words(start), end=line.point_words(end))
    dimension = line.effect.dimension / FORCE * LENGTH
    return working.step(f"Omega_{working.next_number('Omega_')}", area, dimension, kind=line.effect.kind, remark=remark)


def under_uniform_load(line: WorkedLine, query: Query, sense: int) -> None:
    """Write the area of the line that has this sign, and its effect if the option `uniform` gives an intensity."""
    working, problem, effect = line.working, line.problem, line.effect
    covered, loaded = worst_coverage(line.curve.line, sense)
    symbol = effect.extreme_symbol(sense, "q")
    working.heading(Message("influence.movable_load", extreme=effect.extreme_words(sense, symbol)))
    working.note(Message("influence.movable_load_intro" if loaded else "influence.nothing_of_that_sign"))
    written = problem.options.get("uniform")
    q = problem.one if written is None else problem.scope.number(written, LINE_LOAD, problem.queries)
    if loaded:
        line.show_loaded(uniform=[(start, end, q) for start, end in loaded])
    unloaded = difference(line.curve.line.area(0 * line.track.length, line.track.length), covered)
    areas: list[StepValue] = []
    for start, end in loaded:
        stretch = total(line.areas(start, end))
        if unloaded and not areas:  # The area that should stay unloaded is wrongly added once, to the first.
            whole_path = with_mistake(stretch, stretch + unloaded, Message("mistakes.whole_path_loaded"))
            stretch = with_mistake(whole_path, stretch - unloaded, _AREAS_UNSIGNED)
        areas.append(_write_area(line, start, end, stretch))
    if len(areas) == 1:
        (area,) = areas
        working.also_answers(area, query)
    else:
        area = working.step("Omega", total(areas), effect.dimension / LINE_LOAD, query=query)
    if written is not None:
        value = problem.datum(working, written, q) * area
        working.step(symbol, value, effect.dimension, kind=effect.kind, unit=line.shown_in)
