"""Every kind of job, and everything that listens to grades."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy.orm import Session

from grader.classroom import assignments, grading, printouts, proofs, submissions, versions
from grader.classroom.events import Listener


@dataclass(frozen=True)
class Kind:
    """`work` does the slow part for a subject's id, and returns the step that stores its result.

    That step commits with the job's removal, so it happens exactly once; `work` itself may be repeated.
    A failure is retried after each of `delays` (seconds) in turn; then the job is parked and `give_up` is called.
    Kinds in different lanes have their own threads or Celery queues, so a slow one cannot hold up another.
    """

    work: Callable[[Session, str], Callable[[], None]]
    give_up: Callable[[Session, str], None]
    lane: str
    delays: tuple[float, ...]
    lease: timedelta = timedelta(seconds=30)


Kinds = Mapping[str, Kind]


def _leave_parked(session: Session, subject_id: str) -> None:
    """For a subject that has no state of failure: the parked job is the record."""


KINDS: Kinds = {
    submissions.COLLECT_JOB: Kind(submissions.collect, _leave_parked, "grading", (1, 10, 60, 600, 3600)),
    assignments.REVISE_JOB: Kind(assignments.revise, _leave_parked, "revising", (5, 60, 600), timedelta(minutes=10)),
    versions.JOB: Kind(
        versions.verify, versions.give_up, "templates", (5,), timedelta(seconds=proofs.VERIFY_SECONDS + 30)
    ),
    printouts.JOB: Kind(
        printouts.advance, printouts.give_up, "paper", (5, 30), timedelta(seconds=printouts.FILE_SECONDS + 60)
    ),
    grading.JOB: Kind(grading.grade, grading.give_up, lane="grading", delays=(1, 3, 10)),
}
LISTENERS: tuple[Listener, ...] = ()


def lanes(kinds: Kinds) -> dict[str, list[str]]:
    """The names of the kinds in each lane."""
    return {kind.lane: [name for name in kinds if kinds[name].lane == kind.lane] for kind in kinds.values()}
