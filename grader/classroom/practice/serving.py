"""Giving a student a problem on the topic and at the level that they chose.

The problems of a whole course are kept in one practice assignment, so they are answered and marked like any other.
"""

import secrets
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from grader.classroom.assignments import problem_list, variant_pool
from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, StudentVariant
from grader.classroom.assignments.policy import default_policy
from grader.classroom.courses.models import Course, Member
from grader.classroom.errors import Conflict
from grader.classroom.practice import secrecy
from grader.classroom.practice.models import PracticeRequest
from grader.exercises import TOPICS, Template
from grader.messages import Message
from grader.storage.database import lock, writing
from grader.storage.rows import now

MAX_A_DAY = 60
MAX_IN_A_COURSE = 1000


def next_problem(session: Session, member: Member, topic: str, level: int, nonce: str | None = None) -> StudentVariant:
    """Give the member a new problem. The same request with the same `nonce` gives the same one."""
    last = _last_request(session, member)
    if last and _repeats(last, topic, level, nonce):
        return last.variant
    _check_limits(session, member)
    last_template_id = last.variant.problem.template_id if last else None
    template = choose(secrecy.offered_templates(session, member.course_id), topic, level, last_template_id)
    problem = _problem_for(session, member.course, template)
    generated = variant_pool.generate_for(problem)
    with writing(session):
        lock(session, member)
        last = _last_request(session, member)
        if last and _repeats(last, topic, level, nonce):
            return last.variant
        _check_limits(session, member)
        # Rounds count from 1, since round 0 is the one that marks and statistics read.
        round = last.variant.round + 1 if last else 1
        variant = StudentVariant(problem=problem, member=member, round=round, **generated._asdict())
        session.add(PracticeRequest(variant=variant, topic=topic, level=level, nonce=nonce))
    return variant


def choose(offered: Sequence[Template], topic: str, level: int, last_template_id: str | None) -> Template:
    """Pick at random among the templates nearest to the request, other than the last one if the topic has another.

    The nearest level or topic stands in without a word, because a refusal would show that the others have been set.
    Templates are not taken in turn either, because one turn would then list them all.
    """
    if not offered:
        raise Conflict(Message("practice.unavailable"))

    def distance(template: Template) -> tuple[int, bool, int]:
        topics_away = abs(TOPICS.index(template.topic) - TOPICS.index(topic))
        return topics_away, template.id == last_template_id, abs(template.level - level)

    nearest = min(map(distance, offered))
    return secrets.choice([template for template in offered if distance(template) == nearest])


def request_for(session: Session, variant: StudentVariant) -> PracticeRequest:
    """Return what was asked for when this practice problem was given."""
    return session.scalars(select(PracticeRequest).filter_by(variant_id=variant.id)).one()


def _requests_of(member: Member) -> Select[PracticeRequest]:
    return select(PracticeRequest).join(StudentVariant).where(StudentVariant.member_id == member.id)


def _last_request(session: Session, member: Member) -> PracticeRequest | None:
    return session.scalar(_requests_of(member).order_by(StudentVariant.round.desc()).limit(1))


def _repeats(last: PracticeRequest, topic: str, level: int, nonce: str | None) -> bool:
    return nonce is not None and (last.topic, last.level, last.nonce) == (topic, level, nonce)


def _check_limits(session: Session, member: Member) -> None:
    is_recent = PracticeRequest.created_at > now() - timedelta(days=1)
    counts = _requests_of(member).with_only_columns(func.count(), func.count().filter(is_recent))
    in_all, recently = session.execute(counts).one()
    if in_all >= MAX_IN_A_COURSE:
        raise Conflict(Message("practice.too_many", limit=MAX_IN_A_COURSE))
    if recently >= MAX_A_DAY:
        raise Conflict(Message("practice.too_many_today", limit=MAX_A_DAY))


def _problem_for(session: Session, course: Course, template: Template) -> AssignedProblem:
    """Return the course's practice problem for this version of the template, adding it on first use."""
    stored = (
        select(AssignedProblem)
        .filter_by(template_id=template.id, template_version=template.version)
        .join(Assignment)
        .filter_by(course_id=course.id, is_own_practice=True)
    )
    if problem := session.scalar(stored):
        return problem
    with writing(session):
        lock(session, course)  # Another student may be adding the same problem, or the assignment itself.
        if problem := session.scalar(stored):
            return problem
        assignment = _practice_assignment(session, course)
        last_position = session.scalar(
            select(func.max(AssignedProblem.position)).filter_by(assignment_id=assignment.id)
        )
        problem = problem_list.problem_from(template, (last_position or 0) + 1)
        problem.assignment = assignment
        session.add(problem)
    return problem


def _practice_assignment(session: Session, course: Course) -> Assignment:
    """Return the course's one assignment for practice by choice, adding it if need be. The course is locked."""
    assignment = session.scalar(select(Assignment).filter_by(course_id=course.id, is_own_practice=True))
    if assignment is None:
        settings = default_policy(Mode.PRACTICE).settings | {"opens_at": course.created_at}
        title = Message("practice.title").text(course.language)
        assignment = Assignment(course=course, title=title, is_own_practice=True, **settings)
        session.add(assignment)
        session.flush()
    return assignment
