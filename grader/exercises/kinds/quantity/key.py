"""The key of a question whose answer is a number with its unit."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.notation import Quantity, Tolerance


class QuantityKey(NamedTuple):
    value: Quantity  # It is in the course's signs.
    scale: float  # A key of zero takes its relative tolerance from this size, in SI. It is 0 for any other key.
    tolerance: str | None  # This is the question's own, if it has one.
    expression: str  # This is the template's `ask`.
    to_si: float  # The solver's value times this factor is the key.
    is_direction: bool = False  # It is the angle of a line, which a half-turn leaves the same.
    also: float | None = None  # This other value, in SI, is just as right.

    @property
    def in_si(self) -> float:
        return float(self.value.value)

    def margin(self, tolerance: Tolerance) -> float:
        """Return how far an answer may be from the key, in SI."""
        return float(tolerance.margin(self.in_si or self.scale, self.value.dimension))

    def to_json(self) -> dict[str, Any]:
        data = self._asdict() | {"value": self.value.to_json()}
        return {name: entry for name, entry in data.items() if entry != self._field_defaults.get(name, ...)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> QuantityKey:
        value, is_direction = Quantity.from_json(data["value"]), data.get("is_direction", False)
        return cls(
            value, data["scale"], data["tolerance"], data["expression"], data["to_si"], is_direction, data.get("also")
        )
