"""A regrade, as a job. It takes a student at a time under their lock, so nobody waits long to submit."""

import logging
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom.assignments import variants
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts import attempts, replay, revising
from grader.classroom.attempts.teacher_marks import teacher_scores
from grader.classroom.courses.models import Member
from grader.classroom.grades import grades, manual
from grader.classroom.grades.models import Grade, problem_score
from grader.classroom.reviewing.models import Regrade, RegradeLine, RegradeStatus
from grader.classroom.reviewing.template_repair import repaired
from grader.messages import GraderError, Message
from grader.storage import queue
from grader.storage.database import lock, writing

log = logging.getLogger(__name__)
JOB = "regrade"
SLICE_SECONDS = 3
_Repaired = dict[str, exercises.Variant]  # These are a student's variants with repaired keys, by problem.


def advance(session: Session, regrade_id: str) -> Callable[[], None]:
    """Regrade students for a few seconds, and return the step that queues the job again or ends the regrade.

    So a lease stays short, whatever the size of the class.
    """
    waiting = select(RegradeLine).filter_by(regrade_id=regrade_id, done=False).limit(1)
    regrade = session.get(Regrade, regrade_id)
    if regrade is None:  # A newer dry run has replaced it.
        return lambda: None
    is_dry = regrade.is_dry
    until = time.monotonic() + SLICE_SECONDS
    while time.monotonic() < until and (line := session.scalar(waiting)):
        _regrade_student(session, regrade, line)

    def store() -> None:
        if session.scalar(waiting):
            queue.enqueue(session, JOB, regrade_id)
        else:
            status = RegradeStatus.PREVIEWED if is_dry else RegradeStatus.APPLIED
            session.execute(update(Regrade).filter_by(id=regrade_id).values(status=status))
            if not is_dry:
                revising.note_regraded(session, regrade.assignment)

    return store


def give_up(session: Session, regrade_id: str) -> None:
    """Mark the regrade as stalled, once its job has been parked."""
    session.execute(update(Regrade).filter_by(id=regrade_id).values(stalled=True))


def cause_of(regrade: Regrade, *, lifts_floor: bool = False) -> Cause:
    """Say what a regrade changes, for the history of each grade that it moves.

    The rules are always named, since a student may have answered under others that only a regrade takes away.
    """
    assignment = regrade.assignment
    changes = [
        Message("history.new_tolerance", percent=100.0 * assignment.tolerance),
        Message("history.follow_through", percent=100.0 * assignment.follow_through),
    ]
    for problem in assignment.problems:
        if problem.id in regrade.dropped:
            changes.append(Message("history.questions_counted", problem=problem.position))
        if problem.id in regrade.sources:
            changes.append(Message("history.key_mended", problem=problem.position))
    explanation = Message("history.floor_lifted" if lifts_floor else "history.regraded_with", changes=changes)
    return Cause(ChangeKind.REGRADE, explanation, regrade.author)


def _regrade_student(session: Session, regrade: Regrade, line: RegradeLine) -> None:
    line_id = line.id
    try:
        repaired_variants, obstacles = _repair_variants(session, regrade, line.member)
        if regrade.is_dry:
            _finish(session, line_id, obstacles, **_dry_run(session, regrade, line.member, repaired_variants))
            return
        with writing(session):
            lock(session, line.member)
            session.expire_all()
            if not line.done:
                _finish(session, line_id, obstacles, **_apply(session, regrade, line, repaired_variants))
    except OperationalError:
        raise
    except Exception:
        # One answer that breaks the marker must not hold up the rest of the class.
        log.exception("Regrade line %s failed", line_id)
        session.rollback()
        _finish(session, line_id, [Message("marks.could_not_mark")], after=RegradeLine.before)


def _repair_variants(session: Session, regrade: Regrade, student: Member) -> tuple[_Repaired, list[Message]]:
    """Return the student's variants under the newer templates, and why any could not be repaired."""
    repaired_variants = {}
    obstacles = []
    for problem_id, variant in variants.given(session, regrade.assignment, student).items():
        if (source := regrade.sources.get(problem_id)) and not variant.unseen:
            try:
                repaired_variants[problem_id] = repaired(variant.exercise, exercises.load_template(source))
            except GraderError as error:
                obstacles.append(Message("marks.not_mended", number=variant.problem.position, cause=error.message))
    return repaired_variants, obstacles


def _dry_run(session: Session, regrade: Regrade, student: Member, repaired_variants: _Repaired) -> dict[str, Any]:
    """Return the values of the student's line, and store nothing."""
    assignment = regrade.assignment
    given = variants.given(session, assignment, student)
    policy = policy_for(assignment, student)
    policy = replace(policy, tolerance=regrade.tolerance or policy.tolerance, earlier_rules=())
    grade = manual.grade_of(session, assignment, student)
    parts = []
    for problem in assignment.problems:
        score = None
        if variant := given.get(problem.id):
            exercise = repaired_variants.get(problem.id, variant.exercise)
            dropped = regrade.dropped.get(problem.id, problem.dropped)
            outcomes = attempts.replay(exercise, replay.replayable(session, variant), policy, dropped)
            standing = outcomes[-1].standing if outcomes else {}
            score = attempts.credit(exercise, standing, policy, dropped, teacher_scores(variant.teacher_marks))
        parts.append((problem.weight, problem_score(grade, problem.id, score)))
    return {"before": _automatic_score(grade), "after": grades.combined(parts), "overridden": _is_overridden(grade)}


def _apply(session: Session, regrade: Regrade, line: RegradeLine, repaired_variants: _Repaired) -> dict[str, Any]:
    """Mark the student's work again, and return the values of their line."""
    assignment = regrade.assignment
    student = line.member
    grade = manual.grade_of(session, assignment, student)
    lifts_floor = bool(grade and grade.floor) and not regrade.never_lower
    if grade:
        best_so_far = max(line.before or 0.0, grade.automatic_score or 0.0)
        grade.floor = best_so_far if regrade.never_lower and best_so_far else None
    for problem_id, variant in variants.given(session, assignment, student).items():
        replay.mark_again(session, variant, repaired_variants.get(problem_id))
    grades.update_grades(session, assignment, {student: cause_of(regrade, lifts_floor=lifts_floor)})
    grade = manual.grade_of(session, assignment, student)
    if grade and grade.floor and grade.floor <= (grade.computed_score or 0.0):
        grade.floor = None  # Left in place, it would also shield the student from their own later answers.
    return {"after": _automatic_score(grade), "overridden": _is_overridden(grade)}


def _finish(session: Session, line_id: str, obstacles: list[Message], **values: Any) -> None:
    change = update(RegradeLine).filter_by(id=line_id, done=False).execution_options(synchronize_session=False)
    with writing(session):
        session.execute(change.values(done=True, obstacles=[one.to_json() for one in obstacles], **values))


def _is_overridden(grade: Grade | None) -> bool:
    return grade is not None and (grade.excused or grade.manual_score is not None)


def _automatic_score(grade: Grade | None) -> float | None:
    return grade.automatic_score if grade else None
