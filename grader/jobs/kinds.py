"""Every kind of job, and everything that listens to grades."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments, variant_pool
from grader.classroom.attempts import drafts, grading, revising, variant_state
from grader.classroom.authoring import template_checks, versions
from grader.classroom.courses.jobs import VARIANT_POOL_JOB
from grader.classroom.mail import outbox
from grader.classroom.mail import sending as mailing
from grader.classroom.printing import printouts
from grader.classroom.reviewing import regrading
from grader.lms.lti import roster_requests
from grader.lms.lti.grades import posting, readback, scores
from grader.lms.lti.protocol import calls
from grader.lms.lti.rosters import roster
from grader.lms.webhooks import deliveries, sending
from grader.storage.events import Listener

GRADING_QUEUE = "grading"


@dataclass(frozen=True)
class JobKind:
    """How the jobs of one kind are run, retried and given up."""

    # This does the slow part for a subject's id, and returns the step that stores its result. That step commits with
    # the job's removal, so it happens exactly once, while `work` itself may be repeated.
    work: Callable[..., Callable[[], None]]
    # This is called when the last try has failed and the job is parked.
    give_up: Callable[[Session, str], None]
    # Each queue has its own threads, so a slow kind holds up no other queue. Only grading goes through Celery.
    queue: str
    # A failure is retried after each of these numbers of seconds in turn.
    delays: tuple[float, ...]
    # A claimed job falls due again after this long, in case its worker has died.
    lease: timedelta = timedelta(seconds=30)
    # If set, `work` also takes several ids, so that the busier the queue, the less each job costs.
    in_batches: bool = False


JobKinds = Mapping[str, JobKind]


def _leave_parked(session: Session, subject_id: str) -> None:
    """Do nothing, for a subject that has no failed state: the parked job is the record."""


KINDS: JobKinds = {
    variant_state.COLLECT_JOB: JobKind(
        drafts.collect, _leave_parked, queue=GRADING_QUEUE, delays=(1, 10, 60, 600, 3600)
    ),
    assignments.REVISE_JOB: JobKind(
        revising.revise, _leave_parked, queue="revising", delays=(5, 60, 600), lease=timedelta(minutes=10)
    ),
    regrading.JOB: JobKind(
        regrading.advance, regrading.give_up, queue="revising", delays=(5, 30), lease=timedelta(minutes=2)
    ),
    VARIANT_POOL_JOB: JobKind(
        variant_pool.refill, variant_pool.give_up, queue="variant_pool", delays=(1, 5, 60), lease=timedelta(minutes=2)
    ),
    versions.JOB: JobKind(
        versions.verify,
        versions.give_up,
        queue="templates",
        delays=(5,),
        lease=timedelta(seconds=template_checks.VERIFY_SECONDS + 30),
    ),
    printouts.JOB: JobKind(
        printouts.advance,
        printouts.give_up,
        queue="paper",
        delays=(5, 30),
        lease=timedelta(seconds=printouts.FILE_SECONDS + 60),
    ),
    sending.JOB: JobKind(sending.send, sending.give_up, queue="webhooks", delays=(5, 60, 600, 3600)),
    outbox.JOB: JobKind(mailing.send, mailing.give_up, queue="email", delays=(5, 60), lease=timedelta(minutes=5)),
    scores.JOB: JobKind(posting.send, posting.give_up, queue="lti", delays=(5, 60, 600), lease=calls.PLATFORM_LEASE),
    roster_requests.JOB: JobKind(
        roster.read, roster.give_up, queue="lti", delays=(5, 60), lease=2 * calls.PLATFORM_LEASE
    ),
    readback.JOB: JobKind(
        readback.check, readback.give_up, queue="lti", delays=(5, 60), lease=2 * calls.PLATFORM_LEASE
    ),
    grading.JOB: JobKind(grading.grade, grading.give_up, queue=GRADING_QUEUE, delays=(1, 3, 10), in_batches=True),
}
LISTENERS: tuple[Listener, ...] = (deliveries.on_event, scores.on_event)


def in_queue(kinds: JobKinds, queue: str) -> JobKinds:
    return {name: kind for name, kind in kinds.items() if kind.queue == queue}
