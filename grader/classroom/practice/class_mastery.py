"""How well a class has mastered each topic, from the work that was set."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.courses.models import Member
from grader.classroom.grades import class_statistics
from grader.classroom.practice import mastery
from grader.exercises import TOPICS

STRUGGLING_BELOW = 0.4


class ClassTopic(NamedTuple):
    topic: str
    shares: dict[str, float]  # Each is a student's share of answers that were right at once, by member id.

    @property
    def mean(self) -> float | None:
        return class_statistics.mean(list(self.shares.values()))

    @property
    def struggling(self) -> set[str]:
        return {id for id, share in self.shares.items() if share < STRUGGLING_BELOW}


def class_mastery(session: Session, students: Sequence[Member], reader: Member) -> list[ClassTopic]:
    """Return every topic, tried or not, in the order of the syllabus."""
    shares: dict[str, dict[str, float]] = {topic: {} for topic in TOPICS}
    for student_id, topics in mastery.of_students(session, students, reader).items():
        for one in topics:
            if (share := one.share_right) is not None:
                shares[one.topic][student_id] = share
    return [ClassTopic(topic, found) for topic, found in shares.items()]
