"""The rules that one member works under in one assignment. No other module reads its dates or limits."""

from dataclasses import dataclass
from datetime import datetime

from grader.classroom.tables import Assignment, Member


@dataclass(frozen=True)
class Policy:
    opens_at: datetime | None = None
    closes_at: datetime | None = None
    max_attempts: int | None = None
    shows_keys: bool = False

    def has_opened(self, moment: datetime) -> bool:
        return self.opens_at is None or self.opens_at <= moment

    def takes_answers(self, moment: datetime) -> bool:
        return self.has_opened(moment) and (self.closes_at is None or moment <= self.closes_at)

    def allows_another(self, attempts: int) -> bool:
        return self.max_attempts is None or attempts < self.max_attempts


def policy_for(assignment: Assignment, member: Member) -> Policy:
    if member.is_staff:
        return Policy(shows_keys=member.teaches)
    return Policy(assignment.opens_at, assignment.closes_at, assignment.max_attempts)
