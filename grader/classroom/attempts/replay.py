"""Working marks out again from what was submitted, after the rules or the exercise have changed."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom.assignments.causes import Cause
from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.assignments.policy import variant_policy
from grader.classroom.attempts import attempts
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.attempts.standing import read_standing, stored_standing
from grader.classroom.attempts.teacher_marks import teacher_scores
from grader.classroom.courses.models import Member
from grader.classroom.grades import grades
from grader.storage.database import lock, writing
from grader.storage.rows import now

_SCORED = ("standing", "score", "teacher_marks")


def replayable(session: Session, variant: StudentVariant) -> Sequence[Submission]:
    """Return the submissions to mark again, oldest first. A failed one counts only if nothing was sent after it."""
    query = select(Submission).filter_by(variant_id=variant.id).order_by(Submission.number)
    every = session.scalars(query.execution_options(populate_existing=True)).all()
    return [one for one in every if one.status is Status.GRADED or (one.status is Status.FAILED and one is every[-1])]


def mark_again(session: Session, variant: StudentVariant, exercise: exercises.Variant | None = None) -> None:
    """Mark every submission again and store the result, but not the grade. `exercise` replaces the variant's own."""
    with writing(session):
        lock(session, variant.member)
        if exercise is not None:
            variant.content = exercise.to_json()
            variant.exercise = exercise
        sent = replayable(session, variant)
        outcomes = attempts.replay(variant.exercise, sent, variant_policy(variant, now()), variant.problem.dropped)
        session.refresh(variant, _SCORED)
        for submission, outcome in zip(sent, outcomes, strict=True):
            record(submission, outcome)
        if variant.teacher_marks:  # They may be all that the variant has.
            rescore(variant)


def recount(session: Session, assignment: Assignment, member: Member, cause: Cause) -> None:
    """Apply the present dates, penalties and weights to a student's work, and leave every verdict as it is."""
    query = (
        select(StudentVariant)
        .filter_by(member_id=member.id, round=0)
        .join(AssignedProblem)
        .filter_by(assignment_id=assignment.id)
    )
    with writing(session):
        lock(session, member)
        for variant in session.scalars(query).all():
            _recount(session, variant)
        grades.update_grades(session, assignment, {member: cause})


def catch_up(session: Session, assignment: Assignment, member: Member) -> None:
    """Apply a change that a job has not yet brought to this student, so that it is not blamed on what comes next."""
    if assignment.pending_change:
        recount(session, assignment, member, Cause.from_json(assignment.pending_change))


def record(submission: Submission, outcome: attempts.Outcome) -> None:
    """Store an outcome in the submission and its variant. The caller holds the member's lock."""
    submission.status = Status.GRADED
    submission.graded_at = now()
    submission.marks = [mark.to_json() for mark in outcome.marks]
    submission.score = outcome.score
    submission.variant.standing = stored_standing(outcome.standing)
    submission.variant.score = outcome.credit
    if submission.variant.teacher_marks:
        rescore(submission.variant)


def rescore(variant: StudentVariant) -> None:
    """Set the variant's score from its standing and the teacher's marks. The caller holds the member's lock."""
    variant.score = attempts.credit(
        variant.exercise,
        read_standing(variant.standing),
        variant_policy(variant, now()),
        variant.problem.dropped,
        teacher_scores(variant.teacher_marks),
    )


def _recount(session: Session, variant: StudentVariant) -> None:
    session.refresh(variant, _SCORED)
    if variant.standing or variant.teacher_marks:
        policy = variant_policy(variant, now())
        standing = attempts.recounted(variant.exercise, read_standing(variant.standing), policy)
        variant.standing = stored_standing(standing)
        rescore(variant)
