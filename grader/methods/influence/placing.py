"""The worst place of a convoy on a line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from grader.mechanics import Axle, Num, worst_placement
from grader.messages import Message
from grader.methods.core.blocks import Words
from grader.methods.core.deferred import defer, forget
from grader.methods.core.expressions import StepValue, Term, call, total, with_mistake
from grader.methods.core.problem import Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.influence.line import AxleName, WorkedLine
from grader.methods.influence.track import LEFT, RIGHT
from grader.notation import format_unit

_MOST_WRONG_PLACES = 6  # More would let a wrong value match one by chance.


class _Trial(NamedTuple):
    """The effect of the convoy at one place, and the words for a student who takes that for the worst."""

    value: float
    mistake: Message


class PlacedAxle(NamedTuple):
    """An axle that is on the path, and the side of a jump on which its ordinate is read."""

    load: Num
    x: Num
    side: int
    number: int  # The axles are numbered from 1, as the convoy is drawn.


def under_convoy(line: WorkedLine, query: Query, wanted: int) -> None:
    """Write the convoy's largest effect (`wanted` 1), its smallest (−1), or its largest in size (0)."""
    working, effect = line.working, line.effect
    convoy = line.problem.frame.convoy
    if convoy is None or not convoy.axles:
        raise Unsuitable(Message("structures.missing_key", key="convoy.axles"))
    senses = [wanted] if wanted else [1, -1]
    worst = {sense: worst_placement(line.curve, convoy.axles, sense) for sense in senses}
    sense = max(senses, key=lambda each: abs(float(worst[each].value)))
    placed = on_path(line, convoy.axles, worst[sense].places, sense) if worst[sense].value else []
    symbol = effect.extreme_symbol(wanted, "c")
    working.heading(Message("influence.convoy", extreme=effect.extreme_words(wanted, symbol)))
    trials: list[_Trial] = []
    if not placed:
        working.note(Message("influence.nothing_of_that_sign"))
    elif line.is_curved:
        working.note(Message("influence.convoy_on_curve"))
    else:
        trials = _write_trials(line, convoy.axles, worst[sense].places, sense)
    if trials and not wanted and worst[-sense].value:
        working.note(
            Message("influence.other_sign", size=rounded(abs(float(worst[-sense].value))), unit=_unit_of(line))
        )
    if placed:
        axles = [(axle.x, axle.load) for axle in placed]
        numbers = [axle.number for axle in sorted(placed, key=lambda axle: float(axle.x))]
        line.show_loaded(Message("influence.worst_place"), axles=axles, jump_side=sense, numbers=numbers)
    superscript = effect.superscript + symbol.rpartition("^")[2]
    products = []
    for load, x, side, number in sorted(placed, key=lambda axle: float(axle.x)):
        ordinate = line.ordinate(x, side, AxleName(number, superscript))
        products.append(load * line.with_other_side(ordinate, x, side))
    value = total(products)
    if placed:
        value = _with_wrong_places(line, value, convoy.axles, trials, sense)
    if wanted:
        working.step(symbol, value, effect.dimension, query=query, unit=line.shown_in)
    else:
        size = working.step(symbol, call("abs", value), effect.dimension, query=query, unit=line.shown_in, role="quiet")
        defer(working, partial(_write_sum_then_size, line, value, size, query))


def _write_sum_then_size(line: WorkedLine, value: Term, size: StepValue, query: Query, working: WorkedSolution) -> None:
    """Write the sum on a line of its own, since a long sum cannot be broken between the bars of an absolute value."""
    effect, unit = line.effect, line.shown_in
    remark = Message("influence.signed_effect")
    signed = working.step(f"{effect.symbol}^c", value, effect.dimension, kind=effect.kind, unit=unit, remark=remark)
    forget(working, size.id)
    working.step(size.symbol, call("abs", signed), effect.dimension, id=size.id, query=query, unit=unit)


def _with_wrong_places(
    line: WorkedLine, worst: Term, axles: Sequence[Axle], trials: Sequence[_Trial], sense: int
) -> Term:
    """Return the worst effect, marked with the usual wrong ways to place a convoy. No two have the same value."""
    working = line.working
    peak = line.peak(sense)
    height = working.float_value(peak)
    if sense * height <= 0:
        return worst
    loads = [float(axle.load) for axle in axles]
    nearest_first = sorted(trials, key=lambda trial: -sense * trial.value)
    candidates = [
        _Trial(sum(loads) * height, Message("mistakes.all_axles_on_peak")),
        _Trial(max(loads) * height, Message("mistakes.heaviest_axle_only")),
        *nearest_first,
    ]
    taken = [working.float_value(worst)]
    for value, mistake in candidates:
        if not any(math.isclose(value, other, rel_tol=1e-3) for other in taken):
            taken.append(value)
            # As a multiple of the peak, the value follows the student's own peak.
            worst = with_mistake(worst, value / height * peak, mistake)
        if len(taken) > _MOST_WRONG_PLACES:
            break
    return worst


def on_path(line: WorkedLine, axles: Sequence[Axle], places: Sequence[Num], sense: int) -> list[PlacedAxle]:
    """Return the axles that count. One on a jump or an end is just before it, on it or just after, as is worst."""
    track = line.track
    candidates = []
    for side in (LEFT, RIGHT):
        exactly_there = []
        just_beside = []  # The whole convoy is moved a hair to this side.
        for number, (axle, x) in enumerate(zip(axles, places, strict=True), 1):
            if track.is_same(x, 0):
                exactly_there.append(PlacedAxle(axle.load, x, LEFT, number))
            elif track.is_same(x, track.length):
                exactly_there.append(PlacedAxle(axle.load, x, RIGHT, number))
            elif 0 < float(x) < float(track.length):
                exactly_there.append(PlacedAxle(axle.load, x, side, number))
            if track.side_of(x, 0, side) == RIGHT and track.side_of(x, track.length, side) == LEFT:
                just_beside.append(PlacedAxle(axle.load, x, side, number))
        candidates += [exactly_there, just_beside]
    return max(candidates, key=lambda placed: sense * float(_effect_of(line, placed)))


def _unit_of(line: WorkedLine) -> str:
    return format_unit(line.problem.units.text(line.effect.dimension))


def _effect_of(line: WorkedLine, placed: Sequence[PlacedAxle]) -> Num:
    return sum((load * line.value(x, side) for load, x, side, _ in placed), 0 * line.track.length)


def _write_trials(line: WorkedLine, axles: Sequence[Axle], worst_places: Sequence[Num], sense: int) -> list[_Trial]:
    """Write a table of the effect with each axle in turn on the corner of the line that decides, heading either way."""
    working, track, effect = line.working, line.track, line.effect
    worst = on_path(line, axles, worst_places, sense)
    on_corners = [axle for axle in worst if any(track.is_same(axle.x, corner) for corner in line.curve.line.breaks)]
    if not on_corners:
        return []
    deciding = max(on_corners, key=lambda axle: sense * float(line.value(axle.x, axle.side)))
    peak = deciding.x
    node = track.name_at(peak)
    working.note(Message("influence.convoy_intro"))
    if line.jumps_at(peak):
        working.note(Message("influence.axle_left_of" if sense < 0 else "influence.axle_right_of", node=node))
    else:
        working.note(Message("influence.deciding_corner", node=node))
    rows = []
    trials = []
    for number, axle in enumerate(axles, 1):
        row: list[Words | Term] = [str(number)]
        for heading, way in ((1, "mistakes.convoy_as_drawn"), (-1, "mistakes.convoy_reversed")):
            places = [peak + heading * (other.behind - axle.behind) for other in axles]
            value = _effect_of(line, on_path(line, axles, places, sense))
            symbol = f"trial_{len(working.steps)}"
            row.append(working.step(symbol, value, effect.dimension, kind=effect.kind, role="quiet"))
            mistake = Message("mistakes.convoy_misplaced", axle=number, way=Message(way))
            trials.append(_Trial(float(value), mistake))
        rows.append(row)
    headings = [Message("influence.axle_at", node=node), Message("influence.as_drawn"), Message("influence.reversed")]
    working.table(headings, rows, Message("influence.trials", symbol=effect.symbol, unit=_unit_of(line)))
    heading_is_reversed = float(worst_places[-1] - worst_places[0]) * float(axles[-1].behind - axles[0].behind) < 0
    code = "influence.worst_trial_reversed" if heading_is_reversed else "influence.worst_trial_as_drawn"
    working.note(Message(code, axle=deciding.number, node=node))
    return trials
