"""Each member's own draw of a problem, made when it is first asked for and never changed."""

import secrets
from functools import lru_cache

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.database import lock, writing
from grader.classroom.tables import Assignment, Member, Problem, Variant
from grader.exercises import Signs, draw, load_template

_template = lru_cache(maxsize=128)(load_template)


def variant_for(session: Session, problem: Problem, member: Member) -> Variant:
    query = select(Variant).filter_by(problem_id=problem.id, member_id=member.id)
    if variant := session.scalar(query):
        return variant
    seed = secrets.randbits(62)
    content = draw(_template(problem.source), seed, Signs.from_json(member.course.signs)).to_json()
    with writing(session):
        lock(session, member)
        # Another tab may have drawn one meanwhile, and its student may already be reading it.
        variant = session.scalar(query) or Variant(problem=problem, member=member, seed=seed, content=content)
        session.add(variant)
    return variant


def drawn(session: Session, assignment: Assignment, member: Member) -> dict[str, Variant]:
    """The variants that exist so far, by problem."""
    query = select(Variant).join(Problem).where(Problem.assignment_id == assignment.id, Variant.member_id == member.id)
    return {variant.problem_id: variant for variant in session.scalars(query)}
