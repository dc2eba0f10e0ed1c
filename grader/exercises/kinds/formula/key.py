"""The key of a question whose answer is a formula."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.kinds.kind import ForceAlong


class DeflectionAlong(NamedTuple):
    """A stretch of a level member, whose deflection is asked as a function of x."""

    member: str
    start: float
    end: float
    EI: float
    way: int  # It is 1 if x runs from left to right, and −1 otherwise.


class FormulaKey(NamedTuple):
    formula: str
    near: Mapping[str, float]  # An answer is compared with the key near these values of the letters.
    tolerance: str | None  # This is the question's own, if its author set one.
    sign: int = 1  # The solver's value times this is the key.
    expression: str | None = None  # This is the template's `ask`, for a single value.
    along: ForceAlong | None = None
    own_function: str | None = None  # This is the template's `ask`, for a function of x that no method writes out.
    deflection: DeflectionAlong | None = None

    def to_json(self) -> dict[str, Any]:
        optional = ("own_function", "deflection")
        return {name: value for name, value in self._asdict().items() if value or name not in optional}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> FormulaKey:
        key = cls(**data)
        return key._replace(
            along=key.along and ForceAlong(*key.along), deflection=key.deflection and DeflectionAlong(*key.deflection)
        )
