"""Where a student stands on each question: the answer that was last marked, and every attempt so far."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from grader.classroom.assignments.models import Counts
from grader.classroom.assignments.policy import Policy
from grader.exercises import Mark


class Attempt(NamedTuple):
    score: float  # Before penalties.
    received_at: datetime
    fingerprint: str | None = None  # Of the value that was given.
    is_free: bool = False  # It went back to a value that had already cost an attempt.
    hint_cost: float = 0.0  # It loses this share, for a hint that was taken before it.


@dataclass(frozen=True)
class Standing:
    """A question's last answer that was marked, the language that it was typed in, and every attempt so far."""

    answer: Any
    language: str
    mark: Mark
    attempts: tuple[Attempt, ...]
    by_choice: tuple[Mapping[str, float], ...] = ()  # If it depends on a decision, each attempt's score for each.

    @property
    def attempts_spent(self) -> int:
        return sum(not attempt.is_free for attempt in self.attempts)

    def credit(self, policy: Policy) -> float:
        """Return the score that counts, after penalties."""
        earned, spent = [], 0
        for attempt in self.attempts:
            spent += not attempt.is_free
            earned.append(attempt.score * (1 - attempt.hint_cost) * policy.worth(spent - 1, attempt.received_at))
        return max(earned) if policy.counts is Counts.BEST else earned[-1]


def answers_in(standing: Mapping[str, Standing]) -> dict[str, Any]:
    """Return the answer that stands for each question."""
    return {id: stood.answer for id, stood in standing.items()}


def read_attempt(stored: list[Any]) -> Attempt:
    score, moment, *rest = stored
    return Attempt(score, datetime.fromisoformat(moment), *rest)


def read_standing(stored: Mapping[str, Any]) -> dict[str, Standing]:
    return {
        id: Standing(
            data["answer"],
            data["language"],
            Mark.from_json(data["mark"]),
            tuple(map(read_attempt, data["attempts"])),
            tuple(data.get("by_choice", ())),
        )
        for id, data in stored.items()
    }


def stored_standing(standing: Mapping[str, Standing]) -> dict[str, Any]:
    return {
        id: vars(stood)
        | {
            "mark": stood.mark.to_json(),
            "attempts": [[score, moment.isoformat(), *rest] for score, moment, *rest in stood.attempts],
        }
        for id, stood in standing.items()
    }
