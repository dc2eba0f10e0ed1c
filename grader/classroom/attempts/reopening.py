"""Noticing that a change would let students answer again after they have seen the solutions."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager

from grader.classroom.assignments.models import Assignment, Sitting
from grader.classroom.assignments.policy import policy_with
from grader.classroom.courses.models import CourseRole, Member
from grader.storage.database import writing
from grader.storage.rows import now


class SeenWork(NamedTuple):
    title: str
    student_name: str


class SolutionsSeen(Exception):
    """The change was undone, because it reopened this work."""

    def __init__(self, reopened: list[SeenWork]) -> None:
        super().__init__()
        self.reopened = reopened


@contextmanager
def unless_solutions_seen(session: Session, assignments: Sequence[Assignment]) -> Iterator[None]:
    """Run a change as one transaction, and undo it if it reopens one of these to a student who saw its solutions.

    The outcome is compared, rather than foreseen, so that every kind of change is judged by the policy itself.
    """
    with writing(session):
        before = _seen_and_ended(session, assignments)
        yield
        session.flush()
        after = _seen_and_ended(session, assignments) if before else {}
        if reopened := [work for sitting_id, work in before.items() if sitting_id not in after]:
            raise SolutionsSeen(sorted(reopened))


def _seen_and_ended(session: Session, assignments: Sequence[Assignment]) -> dict[str, SeenWork]:
    """Return, by sitting, the work that is over for a student who has seen its solutions."""
    by_id = {assignment.id: assignment for assignment in assignments}
    query = (
        select(Sitting)
        .where(Sitting.assignment_id.in_(by_id), Sitting.saw_solutions)
        .join(Sitting.member)
        .where(Member.role == CourseRole.STUDENT, Member.removed_at.is_(None))
        .options(contains_eager(Sitting.member))
    )
    return {
        sitting.id: SeenWork(by_id[sitting.assignment_id].title, sitting.member.name)
        for sitting in session.scalars(query).all()
        if policy_with(by_id[sitting.assignment_id], sitting.member, sitting).has_ended(now())
    }
