"""How well a student has mastered each topic, for their own page and for their teacher's."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from sqlalchemy.orm import Session

from grader.classroom.courses.models import Member
from grader.classroom.practice.tried import TriedProblem, tried_problems
from grader.exercises import TOPICS

LATEST = 10  # The trend is read from this many problems.
_FEWEST_FOR_A_TREND = 4
_LEAST_CHANGE = 0.1


class Trend(StrEnum):
    RISING = "rising"
    STEADY = "steady"
    FALLING = "falling"


@dataclass(frozen=True)
class TopicMastery:
    topic: str
    problems: Sequence[TriedProblem]  # The oldest comes first.

    @property
    def share_right(self) -> float | None:
        """Return the share of answered questions that were right at the first attempt, or None if there are none."""
        return share_right(self.problems) if self.problems else None

    @property
    def latest(self) -> Sequence[TriedProblem]:
        return self.problems[-LATEST:]

    @property
    def trend(self) -> Trend | None:
        """Compare the newer half of the latest problems with the older half, once there are enough."""
        if len(self.latest) < _FEWEST_FOR_A_TREND:
            return None
        half = len(self.latest) // 2
        change = share_right(self.latest[half:]) - share_right(self.latest[:half])
        if abs(change) < _LEAST_CHANGE:
            return Trend.STEADY
        last_change = share_right(self.latest[-1:]) - share_right(self.latest[:half])
        if change * last_change <= 0:  # The very last problem belies it, so the results are only uneven.
            return None
        return Trend.RISING if change > 0 else Trend.FALLING


def of_students(session: Session, students: Sequence[Member], reader: Member) -> dict[str, list[TopicMastery]]:
    """Return each student's mastery of every topic, by member id, from the work that the reader may know of."""
    return {id: by_topic(problems) for id, problems in tried_problems(session, students, reader).items()}


def by_topic(problems: Sequence[TriedProblem]) -> list[TopicMastery]:
    """Return every topic, tried or not, in the order of the syllabus."""
    return [TopicMastery(topic, [problem for problem in problems if problem.topic == topic]) for topic in TOPICS]


def share_right(problems: Sequence[TriedProblem]) -> float:
    return sum(problem.right for problem in problems) / sum(problem.answered for problem in problems)
