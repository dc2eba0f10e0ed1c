"""Grading a submission, as a job.

Of a variant's pending submissions, exactly the oldest has a job. Ending one, well or badly, queues the next.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom import attempts, events, fetching, grades, queue, replay
from grader.classroom.database import lock
from grader.classroom.policy import Policy, variant_policy
from grader.classroom.tables import Mode, Status, Submission

JOB = "grade"
_NUMBERED = select(Submission.id).filter_by(variant_id=bindparam("variant"), number=bindparam("number"))


class _Grounds(NamedTuple):
    """Everything that a submission's outcome depends on."""

    content: dict[str, Any]
    standing: dict[str, Any]
    policy: Policy
    dropped: list[str]


def grade(session: Session, submission_id: str) -> Callable[[], None]:
    """Marks with no transaction open, and gives back the step that stores the result."""
    submission = fetching.submission(session, submission_id)
    if submission is None:  # Its assignment was deleted.
        return lambda: None
    variant, grounds = submission.variant, _grounds(submission)
    session.commit()
    outcome = _assess(submission, grounds)

    def store() -> None:
        _pass_on(session, submission)
        if fetching.submission(session, submission_id) is None:
            return
        present = _grounds(submission)  # An extension or a regrade may have come meanwhile.
        replay.record(submission, outcome if present == grounds else _assess(submission, present))
        if not variant.member.is_staff and present.policy.mode is not Mode.PRACTICE:
            events.publish(session, events.SubmissionGraded(submission))
            grades.update_grade(session, variant.problem.assignment, variant.member)

    return store


def give_up(session: Session, submission_id: str) -> None:
    """The standing is untouched, so a failure of ours costs the student no attempt."""
    if submission := session.get(Submission, submission_id):
        _pass_on(session, submission)
        submission.status = Status.FAILED


def _grounds(submission: Submission) -> _Grounds:
    variant = submission.variant
    return _Grounds(
        variant.content, variant.standing, variant_policy(variant, submission.created_at), variant.problem.dropped
    )


def _assess(submission: Submission, grounds: _Grounds) -> attempts.Outcome:
    exercise, before = exercises.Variant.from_json(grounds.content), attempts.read_standing(grounds.standing)
    return attempts.assess(exercise, before, submission, grounds.policy, grounds.dropped)


def _pass_on(session: Session, submission: Submission) -> None:
    lock(session, submission.variant.member)
    following = {"variant": submission.variant_id, "number": submission.number + 1}
    if following_id := session.scalar(_NUMBERED, following):
        queue.enqueue(session, JOB, following_id)
