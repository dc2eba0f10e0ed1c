"""Grading submissions, as jobs.

Of a variant's pending submissions, exactly the oldest has a job. Ending one, well or badly, queues the next.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.assignments.policy import Policy, variant_policy
from grader.classroom.attempts import attempts, fetching, replay
from grader.classroom.attempts.events import SubmissionGraded
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.attempts.standing import read_standing
from grader.classroom.courses.models import Member
from grader.classroom.grades import grades
from grader.messages import Message
from grader.storage import events, queue
from grader.storage.database import lock, run
from grader.storage.in_list import InList

JOB = "grade"
# This is no join of the table to itself: with outdated statistics, PostgreSQL would compare every pair of rows.
_LATER = select(Submission.id, Submission.variant_id, Submission.number).where(
    InList(Submission.variant_id, "variants"), Submission.number > bindparam("after")
)


class _Inputs(NamedTuple):
    """Everything that a submission's outcome depends on."""

    content: dict[str, Any]
    standing: dict[str, Any]
    policy: Policy
    dropped: list[str]


def grade(session: Session, *submission_ids: str) -> Callable[[], None]:
    """Mark the submissions with no transaction open, and return the step that stores the results."""
    found = fetching.submissions(session, submission_ids)
    if not found:  # Their assignment was deleted.
        return lambda: None
    inputs = {one: _inputs(one) for one in found}
    session.commit()
    outcomes = {one: _assess(one, inputs[one]) for one in found}

    def store() -> None:
        _lock_and_queue_next(session, found)
        remaining = fetching.submissions(session, submission_ids)
        counted = []
        for one in remaining:
            replay.catch_up(session, one.variant.problem.assignment, one.variant.member)
        for one in remaining:
            present = _inputs(one)  # An extension or a regrade may have come meanwhile.
            replay.record(one, outcomes[one] if present == inputs[one] else _assess(one, present))
            if not one.variant.member.is_staff and present.policy.mode is not Mode.PRACTICE:
                counted.append(one)
        _announce(session, counted)

    return store


def give_up(session: Session, submission_id: str) -> None:
    """Mark a submission as failed. The standing is untouched, so a failure of ours costs the student no attempt."""
    if submission := session.get(Submission, submission_id):
        _lock_and_queue_next(session, [submission])
        submission.status = Status.FAILED


def _inputs(submission: Submission) -> _Inputs:
    variant = submission.variant
    return _Inputs(
        variant.content, variant.standing, variant_policy(variant, submission.created_at), variant.problem.dropped
    )


def _assess(submission: Submission, inputs: _Inputs) -> attempts.Outcome:
    exercise = exercises.Variant.from_json(inputs.content)
    before = read_standing(inputs.standing)
    return attempts.assess(exercise, before, submission, inputs.policy, inputs.dropped)


def _lock_and_queue_next(session: Session, ended: Sequence[Submission]) -> None:
    lock(session, *(one.variant.member for one in ended))
    next_numbers = {one.variant_id: one.number + 1 for one in ended}
    later = run(session, _LATER, variants=list(next_numbers), after=min(one.number for one in ended))
    for submission_id, variant_id, number in later.all():
        if number == next_numbers[variant_id]:
            queue.enqueue(session, JOB, submission_id)


def _announce(session: Session, counted: Sequence[Submission]) -> None:
    """Publish the graded submissions that count, and update their students' grades."""
    events.publish(session, *map(SubmissionGraded, counted))
    answered: defaultdict[Assignment, defaultdict[Member, list[Submission]]] = defaultdict(lambda: defaultdict(list))
    for one in counted:
        answered[one.variant.problem.assignment][one.variant.member].append(one)
    for assignment, students in answered.items():
        grades.update_grades(session, assignment, {student: _cause(sent) for student, sent in students.items()})


def _cause(sent: Sequence[Submission]) -> Cause:
    positions = sorted(one.variant.problem.position for one in sent)
    explanation = Message("history.answers_to", problems=positions, count=len(positions))
    if charged := sum(bool(cost) for one in sent for cost in one.hint_costs.values()):
        explanation = Message("history.after_hints", answers=explanation, count=charged)
    return Cause(ChangeKind.ANSWERS, explanation)
