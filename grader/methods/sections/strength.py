"""The check of a section's extreme stresses against their allowable values."""

from __future__ import annotations

from collections.abc import Mapping

from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, call
from grader.methods.core.problem import Problem
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.data import allowable_stresses
from grader.notation import Tree
from grader.notation.dimension import NUMBER

_LIMITS: Stage[list[Tree]] = Stage()


def state_words(stress: float) -> Message:
    """Return "tension" or "compression"."""
    return Message("sections.tension" if stress > 0 else "sections.compression")


def write_strength_check(working: WorkedSolution, problem: Problem, largest: Term, smallest: Term) -> None:
    """Write each extreme stress over its limit, and say whether the section holds."""
    working.heading(Message("sections.strength"), problem.section_units)
    working.note(Message("sections.strength_intro"))
    limits = allowable_stresses(working, problem)
    failing = []
    sides = [("k_t", 1, largest, limits.tension), ("k_c", -1, smallest, limits.compression)]
    for symbol, sense, stress, limit in sides:
        ratio = call("abs", stress) / limit if sense * working.float_value(stress) > 0 else ZERO
        is_exceeded = working.float_value(ratio) > 1
        remark = Message("sections.ratio_above" if is_exceeded else "sections.ratio_within", side=state_words(sense))
        working.step(symbol, ratio, NUMBER, remark=remark)
        if is_exceeded:
            failing.append(state_words(sense))
    working.note(Message("sections.fails", sides=failing) if failing else Message("sections.holds"))
    field = problem.options["allowable"]
    entries = field.named().values() if isinstance(field.value, Mapping) else [field]
    working.stages.set(_LIMITS, [problem.scope.parse(entry.text()) for entry in entries])


def checked_limits(working: WorkedSolution) -> list[Tree]:
    """Return the allowable stresses, as the template wrote them, on which the solution has given its verdict."""
    return working.stages.get(_LIMITS) or []
