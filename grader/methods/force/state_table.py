"""The table that superposes the states, with a column for each force and a row for each state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import ceil

from grader.mechanics import Exact
from grader.messages import Message
from grader.methods.core.blocks import Cell, Step, Words
from grader.methods.core.expressions import Operand, Term
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.force.states import in_one_paragraph, state_dimensions
from grader.notation.dimension import MOMENT

_MOST_COLUMNS = 10


def write_state_table(
    full: WorkedSolution, problem: Problem, steps: Sequence[Step], in_each_state: Mapping[Term, Sequence[Operand]]
) -> None:
    """Write these superposed forces, in several tables of one width if they are too many for a page."""
    per = state_dimensions(problem)
    width = ceil(len(steps) / ceil(len(steps) / _MOST_COLUMNS))
    for start in range(0, len(steps), width):
        columns = steps[start : start + width]
        rows: list[list[Cell]] = [[f"`S_{number}`"] for number in range(len(per))]
        rows.append(["`S_0 + X_1·S_1`" if len(per) == 2 else "`S_0 + Σ X_i·S_i`"])
        for step in columns:
            assert step.term is not None
            for number, value in enumerate(in_each_state[step.term]):
                # Each value is a step, so that it follows the course's signs.
                dimension = step.dimension / per[number]
                rows[number].append(full.step(f"{step.id},{number}", value, dimension, kind=step.kind, role="quiet"))
            rows[-1].append(full.value_of(step.id))
        sentences = [_units(problem, steps)] if start == 0 and not isinstance(full.one, Exact) else []
        sentences += [Message("force.place_of", name=step.symbol, place=step.remark) for step in columns if step.remark]
        headings: list[Words] = [Message("force.state"), *(f"`{step.symbol}`" for step in columns)]
        full.table(headings, rows, in_one_paragraph(sentences) if sentences else None)


def _units(problem: Problem, steps: Sequence[Step]) -> Message:
    has_moments = any(step.dimension == MOMENT for step in steps)
    code = "force.superposition_table" if has_moments else "force.table_of_forces"
    return Message(code, force=problem.units.force, length=problem.units.length)
