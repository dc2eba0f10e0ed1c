"""The questions that lead through a stepped bar and a rigid beam on rods."""

from __future__ import annotations

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.routes import Route, Stage
from grader.exercises.editing.asking.written import Entry


def is_axial_bar(outline: Outline) -> bool:
    return outline.is_axial


def is_rigid_beam(outline: Outline) -> bool:
    return outline.is_rigid_beam and outline.degree is not None and outline.is_loaded


def axial_bar(outline: Outline) -> Route:
    members = list(outline.structure.members)
    reactions = [each for node in outline.structure.supports for each in ask.reactions_at(outline, node)]
    yield Stage(_largest_first(outline, reactions), 1)
    yield Stage([ask.bar_force(name) for name in members], 3)
    yield from _stress_to_movement(outline, members)


def rigid_beam(outline: Outline) -> Route:
    yield Stage([ask.bar_force(name) for name in outline.bars], 3)
    on_beam = [node for node in outline.structure.supports if outline.beams_at(node)]
    yield Stage([each for node in on_beam for each in ask.reactions_at(outline, node)], 2)
    yield from _stress_to_movement(outline, outline.bars)


def _stress_to_movement(outline: Outline, members: list[str]) -> Route:
    yield Stage(_largest_first(outline, [ask.axial_stress(name) for name in members]), 1)
    yield Stage(_largest_first(outline, [ask.elongation(name) for name in members]), 1)
    movements = [each for node in outline.points for each in ask.movements_of(outline, node)]
    yield Stage(_largest_first(outline, [each for each in movements if each["ask"].startswith("u")]), 1)


def _largest_first(outline: Outline, entries: list[Entry]) -> list[Entry]:
    acting = [entry for entry in entries if outline.value(entry["ask"])]
    return sorted(acting, key=lambda entry: -abs(outline.value(entry["ask"])))
