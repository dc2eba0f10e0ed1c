"""Solves a file under each order that its letters leave open. A result that is the same under all needs none."""

from __future__ import annotations

from typing import Any, NamedTuple

from grader.mechanics import OrderError
from grader.mechanics.exact.budget import Budget
from grader.messages import GraderError, Message
from grader.structures import Result, read_model
from grader.structures.fields import Field

MAX_CASES = 16


class SolvedFile(NamedTuple):
    """A file's results, with the warnings that hold under every order of its letters."""

    results: dict[str, Result]
    warnings: list[Message]


def has_letters(document: Any) -> bool:
    """Say whether the file declares any letter."""
    return any(key.lower() == "symbols" and field.value for key, field in Field(document).named().items())


def solve_document(document: Any) -> SolvedFile:
    """Return the answers to the file's queries, with its warnings."""
    budget = Budget()
    waiting: list[tuple[int, ...]] = [()]  # Each case is the signs to guess, in the order that they are needed.
    solved: list[SolvedFile] = []
    first_refusal = None
    while waiting:
        guesses = waiting.pop()
        try:
            model = read_model(Field(document), guesses=guesses, budget=budget)
            solved.append(SolvedFile(model.results(), model.warnings))
        except GraderError as error:
            first_refusal = first_refusal or error
            needs_a_guess = isinstance(error.__cause__ or error, OrderError)
            if not needs_a_guess or len(solved) + len(waiting) + 2 > MAX_CASES:
                raise first_refusal from None
            waiting += [(*guesses, -1), (*guesses, 1)]
        if first_refusal and solved and solved[-1].results != solved[0].results:
            raise first_refusal
    warnings = []
    for warning in solved[0].warnings:
        if all(warning in case.warnings for case in solved):
            warnings.append(warning)
    return SolvedFile(solved[0].results, warnings)
