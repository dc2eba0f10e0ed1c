"""Grading a submission, as a job.

Of a variant's pending submissions, exactly the oldest has a job. Ending one, well or badly, queues the next.
"""

from collections.abc import Callable

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import attempts, events, grades, queue
from grader.classroom.database import lock
from grader.classroom.policy import policy_for
from grader.classroom.tables import Status, Submission, now

JOB = "grade"


def grade(session: Session, submission_id: str) -> Callable[[], None]:
    """Marks with no transaction open, and gives back the step that stores the result."""
    submission = session.get_one(Submission, submission_id)
    variant = submission.variant
    exercise, policy = variant.exercise, policy_for(variant.problem.assignment, variant.member)
    session.commit()
    before = attempts.read_standing(variant.standing)
    outcome = attempts.assess(exercise, before, submission.answers, submission.language, policy)

    def store() -> None:
        _end(session, submission, Status.GRADED)
        submission.marks = [result.to_json() for result in outcome.marks]
        submission.score, submission.graded_at = outcome.score, now()
        if outcome.standing:
            variant.standing, variant.score = attempts.stored_standing(outcome.standing), outcome.credit
        if not variant.member.is_staff:
            events.publish(session, events.SubmissionGraded(submission))
            grades.update_grade(session, variant.problem.assignment, variant.member)

    return store


def give_up(session: Session, submission_id: str) -> None:
    """The standing is untouched, so a failure of ours costs the student no attempt."""
    _end(session, session.get_one(Submission, submission_id), Status.FAILED)


def _end(session: Session, submission: Submission, status: Status) -> None:
    lock(session, submission.variant.member)
    submission.status = status
    following = select(Submission.id).filter_by(variant_id=submission.variant_id, number=submission.number + 1)
    if following_id := session.scalar(following):
        queue.enqueue(session, JOB, following_id)
