"""The hints that a student has taken on a variant, as they are stored."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, NamedTuple


class TakenHint(NamedTuple):
    cost: float  # This is the share that was in force when it was taken.
    taken_at: datetime

    def to_json(self) -> dict[str, Any]:
        return {"cost": self.cost, "taken_at": self.taken_at.isoformat()}


def read_taken_hints(stored: Mapping[str, Any]) -> dict[str, TakenHint]:
    return {id: TakenHint(data["cost"], datetime.fromisoformat(data["taken_at"])) for id, data in stored.items()}
