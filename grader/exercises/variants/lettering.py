"""Writes a size in the template's letters, as a figure shows it."""

from __future__ import annotations

from grader.figures import figure_text
from grader.methods.core.expressions import Term
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.rendering.typesetting import Typesetter, joined


def size_in_letters(working: WorkedSolution, size: Term) -> str | None:
    """Return a term's absolute value as a figure letters it, or None if the term is a plain number."""
    if not size.step_ids():
        return None
    sign = 1 if working.value(size) > 0 else -1
    summands = Typesetter(working, DEFAULT_SIGNS, lambda _: False).summands(size, sign)
    return figure_text(joined(summands))
