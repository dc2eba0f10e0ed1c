"""Setting work."""

from collections.abc import Sequence
from datetime import UTC, datetime

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from grader.classroom import fields
from grader.classroom.database import writing
from grader.classroom.policy import Policy, policy_for
from grader.classroom.tables import Assignment, Course, Member, Problem, now
from grader.exercises import Template, library
from grader.messages import LANGUAGES, GraderError, Message

MAX_PROBLEMS = 50
MAX_ATTEMPTS = 1000
_EARLIEST, _LATEST = datetime(2000, 1, 1, tzinfo=UTC), datetime(2200, 1, 1, tzinfo=UTC)


def library_by_topic() -> dict[str, list[Template]]:
    topics: dict[str, list[Template]] = {}
    for template in library().values():
        topics.setdefault(template.topic, []).append(template)
    return topics


def library_templates(template_ids: Sequence[str]) -> list[Template]:
    for template_id in template_ids:
        if template_id not in library():
            raise GraderError(Message("classroom.unknown_problem", id=template_id[: fields.MAX_LENGTH]))
    return [library()[template_id] for template_id in template_ids]


def create_assignment(
    session: Session, course: Course, title: str, templates: Sequence[Template], policy: Policy
) -> Assignment:
    if not 1 <= len(templates) <= MAX_PROBLEMS:
        raise GraderError(Message("classroom.problem_count", limit=MAX_PROBLEMS))
    if policy.max_attempts is not None and not 1 <= policy.max_attempts <= MAX_ATTEMPTS:
        raise GraderError(Message("classroom.attempt_count", limit=MAX_ATTEMPTS))
    opens_at = policy.opens_at or now()
    if not all(_EARLIEST <= moment < _LATEST for moment in (opens_at, policy.closes_at) if moment):
        raise GraderError(Message("classroom.date_range", first=_EARLIEST.year, last=_LATEST.year))
    if policy.closes_at and policy.closes_at <= opens_at:
        raise GraderError(Message("classroom.closes_too_soon"))
    assignment = Assignment(
        course_id=course.id,
        title=fields.title(title),
        opens_at=opens_at,
        closes_at=policy.closes_at,
        max_attempts=policy.max_attempts,
        problems=[_problem(template, position) for position, template in enumerate(templates, 1)],
    )
    with writing(session):
        session.add(assignment)
    return assignment


def visible_to(session: Session, member: Member) -> list[Assignment]:
    query = select(Assignment).filter_by(course_id=member.course_id).options(selectinload(Assignment.problems))
    found = session.scalars(query.order_by(Assignment.created_at))
    return [assignment for assignment in found if policy_for(assignment, member).has_opened(now())]


def _problem(template: Template, position: int) -> Problem:
    return Problem(
        position=position,
        template_id=template.id,
        template_version=template.version,
        titles={lang: template.title(lang) for lang in LANGUAGES},
        source=template.source,
    )
