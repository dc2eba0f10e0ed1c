"""The equivalent stresses of von Mises and Tresca, and their safety factors against yield."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.core.blocks import Compared
from grader.methods.core.expressions import StepValue, call, either, with_mistake
from grader.methods.core.query import Query
from grader.methods.plane_stress.state import Principal, State
from grader.notation.dimension import NUMBER, STRESS

_CRITERIA = {"von_mises": "von Mises", "tresca": "Tresca"}


def write_criteria(state: State, principal: Principal) -> None:
    """Write the criteria that are asked. A yield stress with no criterion asked calls for both."""
    problem = state.problem
    wanted = [name for name in _CRITERIA if state.is_asked(name)]
    if "yield" in problem.options and (problem.asks_steps or not wanted):
        wanted = list(_CRITERIA)
    if not wanted:
        return
    state.heading(Message("mohr_circle.criteria"))
    first, second = reversed(principal) if state.model.compression_is_positive else principal
    writers = {"von_mises": _write_von_mises, "tresca": _write_tresca}
    equivalents = {name: writers[name](state, first, second) for name in wanted}
    if "yield" in problem.options:
        _write_safety(state, equivalents)


def _write_von_mises(state: State, first: StepValue, second: StepValue) -> StepValue:
    sx, sy, txy = state.sx, state.sy, state.txy
    state.working.note(Message("mohr_circle.von_mises_intro"))
    product = with_mistake(first * second, 0, Message("mistakes.mises_product_left_out"))
    square = either(first**2 - product + second**2, sx**2 - sx * sy + sy**2 + 3 * txy**2)
    return state.stress("σ_VM", call("sqrt", square), Query("von_mises"))


def _write_tresca(state: State, first: StepValue, second: StepValue) -> StepValue:
    working = state.working
    have_one_sign = working.float_value(first * second) > 0
    working.note(Message("mohr_circle.tresca_one_sign" if have_one_sign else "mohr_circle.tresca_two_signs"))
    in_plane = call("abs", state.gap(first, second))
    largest = call("max", in_plane, call("abs", first), call("abs", second))
    if have_one_sign:
        largest = with_mistake(largest, in_plane, Message("mistakes.third_stress_left_out"))
    return state.stress("σ_T", with_mistake(largest, largest / 2, Message("mistakes.tresca_halved")), Query("tresca"))


def _write_safety(state: State, equivalents: dict[str, StepValue]) -> None:
    working, field = state.working, state.problem.options["yield"]
    value = state.problem.scope.number(field, STRESS)
    if float(value) <= 0:
        raise field.fault(Message("structures.not_positive"))
    state.heading(Message("mohr_circle.safety"))
    working.note(Message("mohr_circle.safety_intro"))
    limit = working.given("f_y", value, STRESS, unit=state.unit)
    reached = []
    factors: dict[str, float] = {}  # This holds the solver's value for each step.
    for name, stress in equivalents.items():
        ratio = with_mistake(limit / stress, stress / limit, Message("mistakes.yield_ratio_inverted"))
        factor = working.step(stress.symbol.replace("σ", "s"), ratio, NUMBER, kind="von_mises")
        if working.float_value(factor) < 1:
            reached.append(_CRITERIA[name])
        factors[factor.id] = float(value) / float(getattr(state.model.stress, name)())
    working.compare_with_solver(lambda: [Compared(id, working.values[id], each) for id, each in factors.items()])
    if reached:
        working.note(Message("mohr_circle.yields", criteria=reached))
    else:
        working.note(Message("mohr_circle.stays_elastic", criteria=[_CRITERIA[name] for name in equivalents]))
