"""Writes a size in the template's letters, as a figure shows it."""

from __future__ import annotations

from grader.figures import figure_text
from grader.methods.core.expressions import Term
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.rendering.typesetting import Typesetter, joined


def size_in_letters(working: WorkedSolution, size: Term, *, signed: bool = False) -> str | None:
    """Return a term's absolute value, unless `signed`, as a figure letters it, or None if it is a plain number."""
    if not size.step_ids():
        return None
    return in_letters(working, size, 1 if signed or working.value(size) > 0 else -1)


def in_letters(working: WorkedSolution, made_of: Term, sign: int = 1) -> str:
    """Return a term, times a sign, as a figure letters it."""
    summands = Typesetter(working, DEFAULT_SIGNS, lambda _: False).summands(made_of, sign)
    return figure_text(joined(summands))
