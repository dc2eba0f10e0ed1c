"""The twist of each part of a shaft, and the rotations of its sections."""

from __future__ import annotations

from collections.abc import Sequence
from math import degrees

from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import PI, StepValue, Term, call, total, with_mistake
from grader.methods.core.scalars import rounded
from grader.methods.torsion.data import ShaftData
from grader.notation.dimension import NUMBER


def write_twists(data: ShaftData, torques: Sequence[StepValue]) -> list[StepValue]:
    """Write each part's twist, and the rotations that are asked. Return the twists."""
    data.require_rigidities()
    working, (stations, parts) = data.working, data.shaft
    data.heading(Message("torsion.twists"))
    working.note(Message("torsion.twists_intro"))
    twists = []
    for part, torque in zip(parts, torques, strict=True):
        twist = torque * data.length(part) / data.rigidity(part.member)
        twists.append(write_angle(data, f"φ_{part.name}", twist))
    data.show_data_in_usual_units()
    held = [index for index, station in enumerate(stations) if station.is_held]
    rotations = [query for query in data.problem.asked if query.function == "rotx"]
    if rotations and held:
        working.note(Message("torsion.rotations_intro", node=stations[held[0]].node))
    for query in rotations if held else ():
        place = data.shaft.index_of(query.where)
        rotation = _sum(data, twists[held[0] : place]) - _sum(data, twists[place : held[0]])
        working.also_answers(write_angle(data, f"φ_{query.where}", rotation), query)
    for query in data.problem.asked:
        if query.function == "twist":
            ends = query.names if query.names[1:] else data.problem.structure.members[query.where].ends
            first, last = sorted(map(data.shaft.index_of, ends))
            step = twists[first]
            if last - first > 1:
                step = write_angle(
                    data, f"φ_{stations[first].node}{stations[last].node}", _sum(data, twists[first:last])
                )
            working.also_answers(step, query)
    if len(held) == 2:
        label = Message("torsion.walls_check", left=stations[held[0]].node, right=stations[held[1]].node)
        working.check(Equation(label, total(twists[held[0] : held[1]])))
    return twists


def _sum(data: ShaftData, twists: Sequence[StepValue]) -> Term:
    if len({data.working.float_value(twist) > 0 for twist in twists}) < 2:
        return total(twists)
    sizes = total(call("abs", twist) for twist in twists)
    return with_mistake(total(twists), sizes, Message("mistakes.twists_added_unsigned"))


def write_angle(data: ShaftData, symbol: str, angle: Term) -> StepValue:
    """Write an angle in radians, and say what it is in degrees."""
    value = data.working.float_value(angle)
    remark = (
        Message("torsion.in_degrees", angle=rounded(degrees(value)))
        if value and not data.problem.is_in_letters
        else None
    )
    angle = with_mistake(angle, angle * PI / 180, Message("mistakes.radians_read_as_degrees")) if value else angle
    return data.working.step(symbol, angle, NUMBER, unit="rad", kind="rotx", remark=remark)
