"""Solves a file under each order that its letters leave open. A result that is the same under all needs none."""

from __future__ import annotations

from typing import Any

from grader.mechanics import OrderError
from grader.messages import GraderError
from grader.structures.fields import Field
from grader.structures.model import Result, read_model

MAX_CASES = 16


def has_letters(document: Any) -> bool:
    return any(key.lower() == "symbols" and field.value for key, field in Field(document).named().items())


def results_of(document: Any) -> dict[str, Result]:
    waiting: list[tuple[int, ...]] = [()]
    found: list[dict[str, Result]] = []
    refusal = None
    while waiting:
        guesses = waiting.pop()
        try:
            found.append(read_model(Field(document), guesses=guesses).results())
        except GraderError as error:
            refusal = refusal or error
            if not isinstance(error.__cause__ or error, OrderError) or len(found) + len(waiting) + 2 > MAX_CASES:
                raise refusal from None
            waiting += [(*guesses, -1), (*guesses, 1)]
        if refusal and found and found[-1] != found[0]:
            raise refusal
    return found[0]
