"""Variants generated ahead, so that a large class can start together. If none is left, one is made on the spot."""

import json
import secrets
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import lru_cache
from importlib.metadata import version
from itertools import count
from typing import Any, NamedTuple

from sqlalchemy import bindparam, delete, func, select
from sqlalchemy.orm import Session, selectinload

from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, PooledVariant, StudentVariant
from grader.classroom.assignments.policy import overall_policy
from grader.classroom.courses.jobs import VARIANT_POOL_JOB, student_ids
from grader.classroom.courses.models import Course
from grader.exercises import Signs, generate, generate_even, load_template, usual_work
from grader.storage import queue
from grader.storage.database import lock
from grader.storage.models import Job
from grader.storage.rows import now

LEAD = timedelta(days=1)  # The pool is filled this long before the work opens.
_SLICE_SECONDS = 2
_RELEASE = version("structural-grader")
_template = lru_cache(maxsize=128)(load_template)

_ANY = select(PooledVariant.id).filter_by(problem_id=bindparam("problem"), basis=bindparam("wanted_basis")).limit(1)
_TAKE = (
    delete(PooledVariant)
    .where(PooledVariant.id == _ANY.with_for_update(skip_locked=True).correlate(None).scalar_subquery())
    .returning(PooledVariant.seed, PooledVariant.content)
    .execution_options(synchronize_session=False)
)


class GeneratedVariant(NamedTuple):
    seed: int
    content: dict[str, Any]


class _Shortfall(NamedTuple):
    """A problem needs `missing` more variants in the pool, from `due_at` on."""

    problem: AssignedProblem
    missing: int
    due_at: datetime


def generate_for(problem: AssignedProblem, round: int = 0) -> GeneratedVariant:
    """Generate a variant from a random seed. One that counts for marks has the same work as the other students'."""
    if round or not _is_for_marks(problem):
        return regenerate(problem, secrets.randbits(62))
    seeds = (secrets.randbits(62) for _ in count())
    variant = generate_even(_template(problem.source), seeds, _signs(problem)).variant
    return GeneratedVariant(variant.seed, variant.to_json())


def regenerate(problem: AssignedProblem, seed: int) -> GeneratedVariant:
    """Generate the variant that a seed gives, under the course's signs."""
    return GeneratedVariant(seed, generate(_template(problem.source), seed, _signs(problem)).to_json())


def minutes_for(problem: AssignedProblem) -> int:
    """Return a rough time for a student to solve the problem."""
    return usual_work(_template(problem.source)).minutes


def _is_for_marks(problem: AssignedProblem) -> bool:
    return problem.assignment.mode is not Mode.PRACTICE


def _signs(problem: AssignedProblem) -> Signs:
    return Signs.from_json(problem.assignment.course.signs)


def take(session: Session, problem: AssignedProblem) -> GeneratedVariant | None:
    """Remove a variant from the pool, if it has one. Call this in the transaction that gives the variant to someone."""
    found = session.execute(_TAKE, {"problem": problem.id, "wanted_basis": _basis(problem)}).first()
    return None if found is None else GeneratedVariant(*found)


def refill(session: Session, course_id: str) -> Callable[[], None]:
    """Generate variants for a moment, as a job. Return the step that stores them and plans the next job."""
    made = _generate_some(session, course_id)

    def store() -> None:
        session.add_all(made)
        session.flush()
        if course := session.get(Course, course_id):
            lock(session, course)
            session.expire_all()
            _discard_useless(session, course_id)
            if shortfalls := _shortfalls(session, course_id):
                queue.schedule(session, VARIANT_POOL_JOB, course_id, min(one.due_at for one in shortfalls))

    return store


def give_up(session: Session, course_id: str) -> None:
    """Delete the failed job. Nothing is lost, and a parked one would stop the next change from trying again."""
    session.execute(delete(Job).filter_by(kind=VARIANT_POOL_JOB, subject_id=course_id))


def _generate_some(session: Session, course_id: str) -> list[PooledVariant]:
    until = time.monotonic() + _SLICE_SECONDS
    made = []
    for problem, missing, due_at in _shortfalls(session, course_id):
        if due_at > now():
            continue
        for _ in range(missing):
            seed, content = generate_for(problem)
            made.append(PooledVariant(problem_id=problem.id, basis=_basis(problem), seed=seed, content=content))
            if time.monotonic() > until:
                return made
    return made


def _shortfalls(session: Session, course_id: str) -> list[_Shortfall]:
    shortfalls = []
    for problem in _unclosed(session, course_id):
        served = select(StudentVariant.member_id).filter_by(problem_id=problem.id, round=0)
        waiting = select(func.count()).select_from(student_ids(course_id).except_(served).subquery())
        ready = select(func.count(PooledVariant.id)).filter_by(problem_id=problem.id, basis=_basis(problem))
        missing = session.scalars(select(waiting.scalar_subquery() - ready.scalar_subquery())).one()
        if missing > 0:
            opens_at = overall_policy(problem.assignment).opens_at or now()
            shortfalls.append(_Shortfall(problem, missing, opens_at - LEAD))
    return shortfalls


def _discard_useless(session: Session, course_id: str) -> None:
    wanted = {problem.id: _basis(problem) for problem in _unclosed(session, course_id)}
    kept = (
        select(PooledVariant.problem_id, PooledVariant.basis)
        .join(AssignedProblem)
        .join(Assignment)
        .filter_by(course_id=course_id)
    )
    for problem_id, basis in session.execute(kept.distinct()).all():
        if wanted.get(problem_id) != basis:
            session.execute(delete(PooledVariant).filter_by(problem_id=problem_id, basis=basis))


def _unclosed(session: Session, course_id: str) -> list[AssignedProblem]:
    """Return the problems of work that has not closed.

    The latest to open come first: the students of older work are no longer arriving together.
    """
    query = select(Assignment).filter_by(course_id=course_id, is_own_practice=False, is_draft=False)
    problems: list[AssignedProblem] = []
    for assignment in session.scalars(
        query.options(selectinload(Assignment.problems)).order_by(Assignment.opens_at.desc())
    ):
        if overall_policy(assignment).phase(now()) != "closed":
            problems += assignment.problems
    return problems


def _basis(problem: AssignedProblem) -> str:
    """Return what a pooled variant was made for: the template, the signs, the release, and whether it must be even."""
    signs = problem.assignment.course.signs
    return json.dumps([problem.template_version, signs, _RELEASE, _is_for_marks(problem)], sort_keys=True)
