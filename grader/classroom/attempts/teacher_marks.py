"""The staff's own marks and comments on single questions, as a variant stores them."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, NamedTuple


class TeacherMark(NamedTuple):
    """`score` replaces the question's credit, with no penalty. Without one, there is only a comment."""

    score: float | None
    comment: str
    author: str
    given_at: datetime

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {"given_at": self.given_at.isoformat()}


def read_teacher_marks(stored: Mapping[str, Any]) -> dict[str, TeacherMark]:
    return {
        id: TeacherMark(data["score"], data["comment"], data["author"], datetime.fromisoformat(data["given_at"]))
        for id, data in stored.items()
    }


def teacher_scores(stored: Mapping[str, Any]) -> dict[str, float]:
    """Return the scores that replace a question's credit, by question."""
    return {id: data["score"] for id, data in stored.items() if data["score"] is not None}
