"""Setting work, changing it and deleting it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.orm import Session, selectinload

from grader.classroom import drafts, fields, queue, replay, spares, terms
from grader.classroom.database import lock, writing
from grader.classroom.errors import Conflict
from grader.classroom.policy import Policy, class_policy
from grader.classroom.tables import Assignment, Course, CourseRole, Grade, Member, Problem, Variant, now
from grader.exercises import Template, library
from grader.messages import LANGUAGES, GraderError, Message

MAX_PROBLEMS = 50
REVISE_JOB = "revise"


def library_by_topic() -> dict[str, list[Template]]:
    topics: dict[str, list[Template]] = {}
    for template in library().values():
        topics.setdefault(template.topic, []).append(template)
    return topics


def create_assignment(
    session: Session,
    course: Course,
    title: str,
    templates: Sequence[Template],
    policy: Policy,
    weights: Sequence[float] | None = None,
) -> Assignment:
    assignment = Assignment(course=course, title=fields.title(title), problems=_problems(templates), **_checked(policy))
    _weigh(assignment, weights)
    with writing(session):
        session.add(assignment)
        spares.plan(session, course)
    return assignment


def change_assignment(
    session: Session,
    assignment: Assignment,
    changes: Mapping[str, Any],
    *,
    title: str | None = None,
    templates: Sequence[Template] | None = None,
    weights: Sequence[float] | None = None,
) -> None:
    """`changes` are terms, by name. Marks follow in the background; verdicts already given wait for a regrade."""
    with writing(session):
        lock(session, assignment)
        session.refresh(assignment)
        for name, value in _checked(replace(class_policy(assignment), **changes)).items():
            setattr(assignment, name, value)
        if title is not None:
            assignment.title = fields.title(title)
        if templates is not None and [one.id for one in templates] != [one.template_id for one in assignment.problems]:
            _replace_problems(session, assignment, templates)
        _weigh(assignment, weights)
        queue.schedule(session, REVISE_JOB, assignment.id, now())
        spares.plan(session, assignment.course)


def delete_assignment(session: Session, assignment: Assignment) -> None:
    """With every answer and mark in it."""
    with writing(session):
        session.execute(delete(Assignment).filter_by(id=assignment.id))


def revise(session: Session, assignment_id: str) -> Callable[[], None]:
    """The job that brings marks, and the times at which drafts are collected, into line with changed terms."""
    assignment = session.get(Assignment, assignment_id)
    if assignment is None:
        return lambda: None
    applied = _scoring(assignment)
    graded = select(Member).join(Grade).where(Grade.assignment_id == assignment_id)  # Some only by hand.
    for student in dict.fromkeys([*students_at_work(session, assignment), *session.scalars(graded)]):
        with writing(session):
            replay.recount(session, assignment, student)
            drafts.plan_again(session, assignment, student)

    def store() -> None:
        lock(session, assignment)
        session.expire_all()
        if _scoring(assignment) != applied:
            queue.enqueue(session, REVISE_JOB, assignment_id)

    return store


def students_at_work(session: Session, assignment: Assignment) -> Sequence[Member]:
    """Those who have been given a variant."""
    given = select(Variant.member_id).join(Problem).filter_by(assignment_id=assignment.id)
    return session.scalars(select(Member).where(Member.id.in_(given), Member.role == CourseRole.STUDENT)).all()


def of_course(session: Session, course_id: str) -> Sequence[Assignment]:
    query = select(Assignment).filter_by(course_id=course_id).options(selectinload(Assignment.problems))
    return session.scalars(query.order_by(Assignment.created_at)).all()


def visible_to(session: Session, member: Member) -> list[Assignment]:
    found = of_course(session, member.course_id)
    return [assignment for assignment in found if member.is_staff or class_policy(assignment).has_opened(now())]


def _checked(policy: Policy) -> dict[str, Any]:
    dated = replace(policy, opens_at=policy.opens_at or now())
    terms.check(dated)
    return dated.terms


def _scoring(assignment: Assignment) -> tuple[Policy, list[float]]:
    return class_policy(assignment), [problem.weight for problem in assignment.problems]


def _weigh(assignment: Assignment, weights: Sequence[float] | None) -> None:
    if weights is None:
        return
    if len(weights) != len(assignment.problems) or not any(weights):
        raise GraderError(Message("assignments.bad_weights"))
    for problem, weight in zip(assignment.problems, weights, strict=True):
        terms.check_range("weight", weight)
        problem.weight = weight


def _replace_problems(session: Session, assignment: Assignment, templates: Sequence[Template]) -> None:
    # The locks make a student who is opening a problem at this moment either count, or wait.
    session.execute(select(Problem.id).filter_by(assignment_id=assignment.id).with_for_update())
    if students_at_work(session, assignment):
        raise Conflict(Message("assignments.problems_fixed"))
    weights = {problem.template_id: problem.weight for problem in assignment.problems}
    session.execute(delete(Problem).filter_by(assignment_id=assignment.id))
    session.expire(assignment, ["problems"])
    assignment.problems.extend(_problems(templates))
    _weigh(assignment, [weights.get(template.id, 1.0) for template in templates])


def _problems(templates: Sequence[Template]) -> list[Problem]:
    if not 1 <= len(templates) <= MAX_PROBLEMS:
        raise GraderError(Message("classroom.problem_count", limit=MAX_PROBLEMS))
    return [
        Problem(
            position=position,
            template_id=template.id,
            template_version=template.version,
            titles={lang: template.title(lang) for lang in LANGUAGES},
            source=template.source,
        )
        for position, template in enumerate(templates, 1)
    ]
