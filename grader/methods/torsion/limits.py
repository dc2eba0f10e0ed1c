"""A shaft against its allowable stress and twist: whether it holds, or the least diameter at which it does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from math import degrees
from typing import NamedTuple

from grader.messages import Message
from grader.methods.core.blocks import Compared
from grader.methods.core.expressions import PI, StepValue, Term, call, total, with_mistake
from grader.methods.core.problem import Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded
from grader.methods.torsion.data import ShaftData, power
from grader.notation.dimension import LENGTH, NUMBER, STRESS


class _TwistLimit(NamedTuple):
    """It limits the twist per unit length, or else the rotation of any section relative to any other."""

    value: Term
    is_per_length: bool


def _allowable_stress(data: ShaftData) -> Term:
    field = data.problem.options["allowable"]
    value = data.problem.scope.number(field, STRESS)
    if float(value) <= 0:
        raise field.fault(Message("structures.not_positive"))
    return data.working.given("τ_adm", value, STRESS, unit=data.problem.stress_unit)


def _allowable_twist(data: ShaftData) -> _TwistLimit:
    problem, field = data.problem, data.problem.options["twist"]
    is_per_length = problem.scope.read(field).dimension == NUMBER / LENGTH
    if is_per_length:
        value = problem.scope.number(field, NUMBER / LENGTH)
        remark = Message("torsion.degrees_per_length", angle=rounded(degrees(value)), unit=problem.units.length)
        limit = data.working.given("θ_adm", value, NUMBER / LENGTH, unit=f"rad/{problem.units.length}", remark=remark)
    else:
        with field.blamed():
            value = problem.scope.radians(problem.scope.parse(field.text()))
        remark = Message("torsion.in_degrees", angle=rounded(degrees(value)))
        limit = data.working.given("φ_adm", value, NUMBER, unit="rad", remark=remark)
    if float(value) <= 0:
        raise field.fault(Message("structures.not_positive"))
    return _TwistLimit(with_mistake(limit, limit * 180 / PI, Message("mistakes.twist_limit_in_degrees")), is_per_length)


def _most_twisted_stretch(twists: Sequence[float]) -> slice:
    """Return the parts between the two sections that turn most relative to each other."""
    rotations = [0.0, *accumulate(twists)]
    return slice(*sorted((rotations.index(min(rotations)), rotations.index(max(rotations)))))


def _solver_twist(data: ShaftData, *, is_per_length: bool) -> float:
    """Return what the twist limit applies to, from the solver's own diagrams."""
    frame = data.problem.frame
    rates, twists = [], []
    for name in data.members:
        pieces, GJ = frame.solution.diagram("Mt", name).pieces, frame.structure.members[name].GJ
        for piece in pieces if float(frame.axes[name].cos) > 0 else reversed(pieces):
            rates.append(float(sum(piece.coefficients[:1])) / float(GJ or 1))
            twists.append(rates[-1] * float(piece.end - piece.start))
    return max(map(abs, rates)) if is_per_length else abs(sum(twists[_most_twisted_stretch(twists)]))


def write_verdict(data: ShaftData, largest_stress: StepValue | None, twists: Sequence[StepValue]) -> None:
    """Write the stress and the twist over their limits, if the template sets any."""
    working, options = data.working, data.problem.options
    if "allowable" not in options and "twist" not in options:
        return
    data.heading(Message("torsion.verdict"))
    working.note(Message("torsion.verdict_intro"))
    ratios = []
    if largest_stress and "allowable" in options:
        ratios.append(working.step("k_τ", largest_stress / _allowable_stress(data), NUMBER, id="k_tau"))
    if "twist" in options:
        limit = _allowable_twist(data)
        if limit.is_per_length:
            rates = (
                call("abs", twist) / data.length(part) for part, twist in zip(data.shaft.parts, twists, strict=True)
            )
            reached = max(rates, key=working.float_value)
        else:
            reached = call("abs", total(twists[_most_twisted_stretch(list(map(working.float_value, twists)))]))
        ratios.append(working.step("k_φ", reached / limit.value, NUMBER, id="k_phi"))
        working.compare_with_solver(
            lambda: [Compared("k_φ", working.value(reached), _solver_twist(data, is_per_length=limit.is_per_length))]
        )
    holds = all(working.float_value(ratio) <= 1 for ratio in ratios)
    working.note(Message("torsion.holds" if holds else "torsion.fails"))


def write_least_diameter(data: ShaftData, torques: Sequence[StepValue]) -> None:
    """Find the least diameter of the thinnest member. The other diameters keep their ratios to it."""
    working, options = data.working, data.problem.options
    if data.problem.is_in_letters:
        raise Unsuitable(Message("torsion.sized_in_numbers"))
    if "allowable" not in options and "twist" not in options:
        raise Unsuitable(Message("structures.missing_key", key="allowable"))
    found = []
    if "allowable" in options:
        found.append(_for_strength(data, torques))
    if "twist" in options:
        found.append(_for_stiffness(data, torques))
    data.heading(Message("torsion.least_diameter"))
    least: Term = found[0]
    if found[1:]:
        governs = working.float_value(found[0]) >= working.float_value(found[1])
        working.note(Message("torsion.strength_governs" if governs else "torsion.stiffness_governs"))
        least = with_mistake(call("max", *found), call("min", *found), Message("mistakes.smaller_diameter_kept"))
    working.step("d_min", least, LENGTH, unit=data.unit)


def _write_diameter(data: ShaftData, symbol: str, step_id: str, by_part: Sequence[Term]) -> StepValue:
    """Write the largest of the diameters that the parts need. Of parts with one section, only the worst is written."""
    working = data.working
    worst: dict[tuple[float, ...], tuple[str, Term]] = {}
    for part, diameter in sorted(
        zip(data.shaft.parts, by_part, strict=True), key=lambda each: working.float_value(each[1])
    ):
        worst[tuple(map(working.float_value, data.proportions(part.member)))] = part.name, diameter
    if len(worst) == 1:
        ((name, diameter),) = worst.values()
        remark = Message("torsion.most_loaded", part=name) if by_part[1:] else None
        return working.step(symbol, diameter, LENGTH, id=step_id, unit=data.unit, remark=remark)
    needed = [working.step(f"{symbol}_{name}", diameter, LENGTH, unit=data.unit) for name, diameter in worst.values()]
    return working.step(symbol, call("max", *needed), LENGTH, id=step_id, unit=data.unit)


def _for_strength(data: ShaftData, torques: Sequence[StepValue]) -> StepValue:
    working = data.working
    data.heading(Message("torsion.strength"))
    working.note(Message("torsion.strength_intro"))
    limit = _allowable_stress(data)
    sixteen = with_mistake(16, 32, Message("mistakes.bending_moment_for_polar"))
    by_part = []
    for part, torque in zip(data.shaft.parts, torques, strict=True):
        size, fullness = data.proportions(part.member)
        by_part.append((sixteen * call("abs", torque) / (PI * power(size, 3) * fullness * limit)) ** Fraction(1, 3))
    _explain_proportions(data)
    diameter = _write_diameter(data, "d_τ", "d_tau", by_part)

    def compared() -> Iterator[Compared]:
        stress = data.problem.scope.value(Query("torsion_stress").tree, data.problem.queries).number
        scale = (float(stress) / working.float_value(limit)) ** (1 / 3)
        yield Compared(diameter.id, working.value(diameter), 2 * data.thinnest.outer_radius * scale)

    working.compare_with_solver(compared)
    return diameter


def _explain_proportions(data: ShaftData) -> None:
    proportions = list(map(data.proportions, data.members))
    if not all(each.size.is_one for each in proportions):
        data.working.note(Message("torsion.with_steps"))
    if not all(each.fullness.is_one for each in proportions):
        data.working.note(Message("torsion.with_bore"))


def _for_stiffness(data: ShaftData, torques: Sequence[StepValue]) -> StepValue:
    data.require_rigidities()
    working, (stations, parts) = data.working, data.shaft
    data.heading(Message("torsion.stiffness"))
    rigidities = []  # Each is GJ over πd⁴/32.
    for part in parts:
        size, fullness = data.proportions(part.member)
        rigidities.append(data.modulus(part.member) * power(size, 4) * fullness)
    data.show_data_in_usual_units()
    limit, is_per_length = _allowable_twist(data)
    if "allowable" not in data.problem.options:
        _explain_proportions(data)
    thirty_two = with_mistake(32, 64, Message("mistakes.bending_moment_for_polar"))
    if is_per_length:
        working.note(Message("torsion.stiffness_per_length"))
        by_part = [
            (thirty_two * call("abs", torque) / (PI * rigidity * limit)) ** Fraction(1, 4)
            for torque, rigidity in zip(torques, rigidities, strict=True)
        ]
        diameter = _write_diameter(data, "d_φ", "d_phi", by_part)
    else:
        shares = [
            M * data.length(part) / rigidity for M, part, rigidity in zip(torques, parts, rigidities, strict=True)
        ]
        stretch = _most_twisted_stretch(list(map(working.float_value, shares)))
        nodes = [stations[index].node or parts[index].name for index in (stretch.start, stretch.stop)]
        working.note(Message("torsion.stiffness_between", left=nodes[0], right=nodes[1]))
        fourth_power = thirty_two / (PI * limit) * call("abs", total(shares[stretch]))
        diameter = working.step("d_φ", fourth_power ** Fraction(1, 4), LENGTH, id="d_phi", unit=data.unit)

    def compared() -> Iterator[Compared]:
        scale = (_solver_twist(data, is_per_length=is_per_length) / working.float_value(limit)) ** (1 / 4)
        yield Compared(diameter.id, working.value(diameter), 2 * data.thinnest.outer_radius * scale)

    working.compare_with_solver(compared)
    return diameter
