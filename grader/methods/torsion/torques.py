"""The couples at a shaft's supports, and the torque in each of its parts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from grader.mechanics import Num
from grader.mechanics.arithmetic import order
from grader.mechanics.shaft import ShaftPart
from grader.messages import Message
from grader.methods.core.blocks import Compared, Equation
from grader.methods.core.expressions import ZERO, StepValue, Term, call, either, total, with_mistake
from grader.methods.core.problem import Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute, largest_size
from grader.methods.torsion.data import ShaftData
from grader.methods.torsion.drawings import draw_cut, draw_torques, draw_whole
from grader.notation.dimension import MOMENT

_MOST_CUTS_DRAWN = 4


def write_torques(data: ShaftData) -> list[StepValue]:
    """Write the reactions, each cut and the diagram. Return the torque in each part."""
    held = [index for index, station in enumerate(data.shaft.stations) if station.is_held]
    if len(held) > 2:
        raise Unsuitable(Message("torsion.too_many_walls"))
    reactions = _by_compatibility(data, *held) if len(held) == 2 else _by_equilibrium(data, held)
    torques = _write_cuts(data, reactions)
    _answer_asked(data, torques)
    data.working.figure(partial(draw_torques, data, list(map(data.working.value, torques))))
    data.working.compare_with_solver(partial(_compared, data, torques))
    return torques


def _unknown_reaction(data: ShaftData, index: int) -> StepValue:
    node = data.shaft.stations[index].node
    return data.working.unknown(f"M_{node}", MOMENT, query=Query("Rmx", node))


def _by_equilibrium(data: ShaftData, held: Sequence[int]) -> dict[int, StepValue]:
    working = data.working
    working.heading(Message("torsion.equilibrium"))
    applied = total(map(data.applied_at, data.shaft.stations))
    if not held:
        working.note(Message("torsion.turns_freely"))
        working.check(Equation("`ΣM_x = 0`", applied))
        return {}
    (index,) = held
    reactions = {index: _unknown_reaction(data, index)}
    working.note(Message("torsion.one_wall", node=data.shaft.stations[index].node))
    working.set_up_figure(partial(draw_whole, data, reactions))
    working.solve(Equation("`ΣM_x = 0`", reactions[index] + applied))
    return reactions


def _by_compatibility(data: ShaftData, first: int, second: int) -> dict[int, StepValue]:
    """Release the right-hand support, and find the couple that brings its section back."""
    working, (stations, parts) = data.working, data.shaft
    left, right = stations[first].node, stations[second].node
    if not data.is_uniform:
        data.require_rigidities()
    if not data.is_uniform and not data.is_to_size:
        data.write_polar_moments()
    working.heading(Message("torsion.released"))
    working.note(Message("torsion.two_walls", left=left, right=right))
    reactions: dict[int, StepValue] = {}
    working.set_up_figure(partial(draw_whole, data, reactions))
    working.note(Message("torsion.released_torques", right=right))
    released = []
    for index in range(first, second):
        beyond = total(map(data.applied_at, stations[index + 1 :]))
        released.append(working.step(f"M_0_{parts[index].name}", beyond, MOMENT))

    data.heading(Message("torsion.compatibility"))
    working.note(Message("torsion.no_twist_uniform" if data.is_uniform else "torsion.no_twist", left=left, right=right))
    flexibilities = [_flexibility(data, part) for part in parts[first:second]]
    shares = (M * flexibility for M, flexibility in zip(released, flexibilities, strict=True) if working.value(M))
    redundant = -(total(shares) / total(flexibilities))
    redundant = with_mistake(redundant, -(released[0] + released[-1]) / 2, Message("mistakes.torque_halved"))
    unit = data.problem.units.text(MOMENT)
    reactions[second] = working.step(f"M_{right}", redundant, MOMENT, query=Query("Rmx", right), unit=unit)
    data.show_data_in_usual_units()

    working.heading(Message("torsion.equilibrium"))
    reactions[first] = _unknown_reaction(data, first)
    working.solve(Equation("`ΣM_x = 0`", reactions[first] + total(map(data.applied_at, stations)) + reactions[second]))
    return reactions


def _flexibility(data: ShaftData, part: ShaftPart) -> Term:
    length, rigidity = data.length(part), data.relative_rigidity(part.member)
    if data.is_uniform:
        return length
    return with_mistake(length / rigidity, length, Message("mistakes.shaft_taken_as_uniform"))


def _write_cuts(data: ShaftData, reactions: Mapping[int, StepValue]) -> list[StepValue]:
    working, (stations, parts) = data.working, data.shaft
    working.heading(Message("torsion.cuts"))
    working.note(Message("torsion.cuts_intro"))
    couples = [data.applied_at(station) + reactions.get(index, ZERO) for index, station in enumerate(stations)]
    # The side that is kept has no reaction on it if that can be, so that an error in one does not spread.
    sides = [1 if all(held <= index for held in reactions) and reactions else -1 for index in range(len(parts))]
    if len(reactions) == 2:
        sides = [1] * len(parts)
    if len(parts) <= _MOST_CUTS_DRAWN:
        for part, side in zip(parts, sides, strict=True):
            caption = Message("torsion.cut_in", part=part.name)
            working.set_up_figure(partial(draw_cut, data, reactions, part, side), caption)

    def from_side(index: int, side: int) -> Term:
        return total(couples[index + 1 :]) if side > 0 else total(-couple for couple in couples[: index + 1])

    torques = []
    for index, (part, side) in enumerate(zip(parts, sides, strict=True)):
        torque = either(from_side(index, side), from_side(index, -side))
        nearest = side * data.applied_at(part.end if side > 0 else part.start)
        if not nearest.is_zero and working.value(torque - nearest):
            torque = with_mistake(torque, nearest, Message("mistakes.applied_for_internal_torque"))
        query = Query("Mt", part.member) if part.name == part.member else None
        remark = None if query else _place_of(data, part)
        torques.append(working.step(f"M_t_{part.name}", torque, MOMENT, query=query, kind="Mt", remark=remark))
    if len(parts) > 1:
        index = 0 if sides[0] > 0 else len(parts) - 1
        label = Message("torsion.other_side", part=parts[index].name)
        working.check(Equation(label, torques[index] - from_side(index, -sides[index])))
    return torques


def _place_of(data: ShaftData, part: ShaftPart) -> Message:
    origin = data.shaft.stations[0]
    return Message(
        "torsion.part_between",
        node=origin.node,
        **data.problem.lengths(start=part.start.x - origin.x, end=part.end.x - origin.x),
    )


def _along_member(data: ShaftData, part: ShaftPart) -> list[Num]:
    """Return the distances of a part's ends from its member's first node, the smaller first."""
    x, _ = data.problem.structure.nodes[data.problem.structure.members[part.member].start]
    return sorted((absolute(part.start.x - x), absolute(part.end.x - x)), key=float)


def _answer_asked(data: ShaftData, torques: Sequence[StepValue]) -> None:
    working = data.working
    by_part = list(zip(data.shaft.parts, torques, strict=True))
    for query in data.problem.asked:
        if query.function == "Mt":
            own = [(_along_member(data, part)[0], torque) for part, torque in by_part if part.member == query.where]
            length = data.problem.frame.axes[query.where].length
            begun = [(float(start), torque) for start, torque in own if order(start, query.s or 0, length) <= 0]
            working.also_answers(max(begun, key=lambda each: each[0])[1], query)
        elif query.function in ("max", "min") and query.kind == "Mt":
            candidates = []
            for diagram in query.inner_queries:
                names = (diagram.inner if diagram.is_unsigned else diagram).names or data.members
                chosen = [torque for part, torque in by_part if part.member in names]
                candidates += [call("abs", torque) if diagram.is_unsigned else torque for torque in chosen]
            extreme = call(query.function, *candidates) if candidates[1:] else candidates[0]
            working.step(f"M_t_{query.function}", extreme, MOMENT, query=query)


def _compared(data: ShaftData, torques: Sequence[StepValue]) -> Iterator[Compared]:
    margin = 1e-9 * largest_size(map(data.working.value, torques))
    for part, torque in zip(data.shaft.parts, torques, strict=True):
        solved = data.problem.frame.solution.at("Mt", part.member, sum(_along_member(data, part)) / 2)
        yield Compared(torque.id, data.working.value(torque), solved, margin)
