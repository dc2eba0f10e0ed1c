"""The problems that students have answered in a course, as far as a reader may know how they went."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Sitting, StudentVariant
from grader.classroom.assignments.policy import Policy, for_round, policy_with
from grader.classroom.attempts.standing import Attempt, read_attempt
from grader.classroom.courses.models import Member
from grader.classroom.practice.models import PracticeRequest
from grader.exercises import Template, library, load_template
from grader.storage.database import run
from grader.storage.rows import now


@dataclass(frozen=True)
class TriedProblem:
    """A variant in which at least one answer has been marked."""

    variant_id: str
    topic: str
    level: int  # In practice of one's own, this is the level that was asked for.
    tried_at: datetime
    answered: int  # This counts questions.
    right: int  # This counts the questions that were wholly right at the first attempt.

    @property
    def share_right(self) -> float:
        return self.right / self.answered


def tried_problems(session: Session, students: Sequence[Member], reader: Member) -> dict[str, list[TriedProblem]]:
    """Return each student's problems, oldest first, by member id.

    A student reads only work whose verdicts they are shown. Practice of one's own counts for no reader but its owner.
    """
    by_id = {student.id: student for student in students}
    theirs = StudentVariant.member_id.in_(by_id)
    problems = _problems(session, select(StudentVariant.problem_id).where(theirs))
    answered = (
        select(
            StudentVariant.id,
            StudentVariant.member_id,
            StudentVariant.problem_id,
            StudentVariant.round,
            StudentVariant.standing,
            PracticeRequest.level,
        )
        .outerjoin(PracticeRequest)
        .where(theirs, StudentVariant.score.is_not(None), StudentVariant.problem_id.in_(problems))
    )
    templates = {id: _template_of(problem) for id, problem in problems.items()}
    own_sittings = {one.assignment_id: one for one in session.scalars(select(Sitting).filter_by(member_id=reader.id))}
    tried: dict[str, list[TriedProblem]] = {id: [] for id in by_id}
    # Rows are decoded one by one, since holding a whole class's answers at once is slow.
    for row in run(session, answered):
        problem, template = problems[row.problem_id], templates[row.problem_id]
        assignment = problem.assignment
        if row.member_id == reader.id:
            may_know = _shows_verdicts(policy_with(assignment, reader, own_sittings.get(assignment.id)), row.round)
        else:
            may_know = reader.is_staff and not assignment.is_own_practice
        if may_know and (attempts := _first_attempts(row.standing, problem.dropped)):
            tried[row.member_id].append(
                TriedProblem(
                    variant_id=row.id,
                    topic=template.topic,
                    level=row.level or template.level,
                    tried_at=min(attempt.received_at for attempt in attempts),
                    answered=len(attempts),
                    right=sum(attempt.score >= 1 for attempt in attempts),
                )
            )
    return {id: sorted(found, key=lambda problem: problem.tried_at) for id, found in tried.items()}


def _problems(session: Session, ids: Select[str]) -> dict[str, AssignedProblem]:
    return {one.id: one for one in session.scalars(select(AssignedProblem).where(AssignedProblem.id.in_(ids)))}


def _template_of(problem: AssignedProblem) -> Template:
    """Return the problem's template. Its stored source is read only if the library does not hold that version."""
    built_in = library().get(problem.template_id)
    return built_in if built_in and built_in.version == problem.template_version else load_template(problem.source)


def _shows_verdicts(policy: Policy, round: int) -> bool:
    moment = now()
    may_read = policy.has_opened(moment) and policy.shows_statements(moment)
    if round and not policy.allows_practice(moment):
        return False
    return may_read and for_round(policy, round, moment).shows_verdicts(moment)


def _first_attempts(standing: Mapping[str, Any], dropped: Collection[str]) -> list[Attempt]:
    """Read the attempts alone, since reading the marks too would take most of a class's time."""
    counted = (stood["attempts"] for id, stood in standing.items() if id not in dropped)
    return [read_attempt(attempts[0]) for attempts in counted if attempts]
