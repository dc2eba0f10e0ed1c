"""The figures that teach the method: the locked structure, its unit states, and the nodes and members alone."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from math import isclose

from grader.figures import (
    EndAction,
    EndMoment,
    EndMovement,
    Figure,
    Lock,
    draw_isolated_member,
    draw_isolated_nodes,
    draw_locked_structure,
    draw_unit_state,
    value_text,
)
from grader.messages import Message
from grader.methods.core.blocks import Words
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.element import Element
from grader.methods.displacement_method.freedoms import M1, M2, EndForce
from grader.methods.displacement_method.unknowns import Unknowns
from grader.notation import format_number

MOST_FIGURES = 8  # A longer row of unit states, nodes or members teaches nothing more, and is left out.


def show_locked_structure(working: WorkedSolution, problem: Problem, unknowns: Unknowns) -> None:
    """Add the structure under its loads, with each unknown held."""

    def draw(lang: str, _: Signs) -> Figure:
        locks = []
        for column in unknowns.columns:
            locks.append(
                Lock(unknowns.node_of(column), unknowns.freedom_of(column).name, unknowns.steps[column].symbol)
            )
        frame = problem.frame
        return draw_locked_structure(frame.structure, frame.loads, locks, lang, problem.units, problem.labels)

    if unknowns.columns:
        working.set_up_figure(draw, Message("stiffness.locked"))


def show_unit_states(working: WorkedSolution, problem: Problem, unknowns: Unknowns, elements: list[Element]) -> None:
    """Add, for each unknown, the shape and the end moments when it is 1 and the others are held."""

    def draw(column: int, lang: str, signs: Signs) -> Figure:
        is_rotation = unknowns.freedom_of(column).is_rotation
        sign = signs.of("rot") if is_rotation else 1
        movements = {element.name: _end_movements(element, column, sign) for element in elements}
        moments = []
        for element in elements:
            for force in (M1, M2):
                if coefficient := element.coefficients[force].get(column):
                    moment = sign * working.float_value(coefficient)
                    label = _in_EI_and_L(working, element, abs(moment), lang, is_rotation=is_rotation)
                    moments.append(EndMoment(element.name, element.ends[force.end], sense_of(moment), label))
        title = f"{unknowns.steps[column].symbol} = 1"
        return draw_unit_state(problem.structure, movements, moments, title, lang, problem.units)

    if 0 < len(unknowns.columns) <= MOST_FIGURES:
        working.note(Message("stiffness.unit_states", count=len(unknowns.columns)))
        has_translation = not all(unknowns.freedom_of(column).is_rotation for column in unknowns.columns)
        if has_translation and any(each.axis.cos and each.axis.sin and not all(each.is_pinned) for each in elements):
            working.note(Message("stiffness.inclined_unit_states"))
        for column in unknowns.columns:
            working.figure(partial(draw, column))


def _end_movements(element: Element, column: int, size: int) -> list[EndMovement]:
    """Return how a member's ends move with one unknown. A pinned end turns freely, and an overhang stays straight."""
    length = float(element.axis.length)
    ends = [
        EndMovement(*(size * float(element.movements[EndForce(kind, end)].get(column, 0)) for kind in "NVM"))
        for end in (0, 1)
    ]
    if element.tip is not None:
        root = ends[1 - element.tip]
        ends[element.tip] = root._replace(across=root.across + root.turn * (length if element.tip else -length))
        return ends
    chord = (ends[1].across - ends[0].across) / length
    for end in (0, 1):
        if element.is_pinned[end]:
            turn = chord if all(element.is_pinned) else (3 * chord - ends[1 - end].turn) / 2
            ends[end] = ends[end]._replace(turn=turn)
    return ends


def _in_EI_and_L(working: WorkedSolution, element: Element, moment: float, lang: str, *, is_rotation: bool) -> str:
    """Write an end moment as the table does: 4EI/L, or 4(2EI)/L on a member whose stiffness is 2EI."""
    EI = working.float_value(element.EI)
    factor = moment * float(element.axis.length) ** (1 if is_rotation else 2) / EI
    named = next((part for part in element.EI.walk() if isinstance(part, StepValue)), None)
    stiffness, ratio = ("EI", EI) if named is None else (named.symbol, EI / working.float_value(named))
    if not isclose(ratio, 1):
        stiffness = f"({format_number(ratio, lang, 3)}{stiffness})"
    return f"{format_number(factor, lang, 3)}{stiffness}/{'L' if is_rotation else 'L²'}"


def show_nodes(
    working: WorkedSolution,
    problem: Problem,
    forces: Iterable[tuple[Element, EndForce]],
    caption: Words | None = None,
    joined: Sequence[str] = (),
) -> None:
    """Add the nodes that exert these end forces, with what the members exert on them in return."""
    shown = list(forces)

    def draw(lang: str, signs: Signs) -> Figure:
        actions = []
        for element, force in shown:
            sense = signs.of(force.freedom.force_kind)
            actions.append(EndAction(element.name, element.ends[force.end], force.kind, sense, element.symbol(force)))
        frame = problem.frame
        return draw_isolated_nodes(frame.structure, frame.loads, actions, lang, problem.units, problem.labels, joined)

    if shown:
        working.figure(draw, caption)


def show_members(
    working: WorkedSolution,
    problem: Problem,
    elements: Sequence[Element],
    end_forces: Mapping[str, Mapping[EndForce, Term]],
) -> None:
    """Add each member alone, with its end forces drawn the way that they act."""

    def draw(element: Element, lang: str, _: Signs) -> Figure:
        values = {force: working.float_value(step) for force, step in end_forces[element.name].items()}
        noise = 1e-9 * max(map(abs, values.values()))
        actions = []
        for force, value in values.items():
            if abs(value) > noise:
                size = value_text(sense_of(value) * working.value(end_forces[element.name][force]), lang)
                actions.append(EndAction(element.name, element.ends[force.end], force.kind, sense_of(value), size))
        frame = problem.frame
        return draw_isolated_member(
            frame.structure, element.name, frame.loads, actions, lang, problem.units, problem.labels
        )

    if len(elements) <= MOST_FIGURES:
        working.note(Message("stiffness.isolated_members", force=problem.units.force, length=problem.units.length))
        for element in elements:
            working.figure(partial(draw, element))
