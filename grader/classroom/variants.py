"""Each member's own draw of a problem, made when it is first asked for and never changed."""

import secrets
from functools import lru_cache

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.classroom.database import lock, writing
from grader.classroom.errors import Forbidden
from grader.classroom.policy import policy_for
from grader.classroom.tables import Assignment, Member, Mode, Problem, Variant, now
from grader.exercises import Signs, draw, load_template
from grader.messages import GraderError, Message

MAX_ROUNDS = 200
_template = lru_cache(maxsize=128)(load_template)


def variant_for(session: Session, problem: Problem, member: Member, round: int = 0) -> Variant:
    query = select(Variant).filter_by(problem_id=problem.id, member_id=member.id, round=round)
    if variant := session.scalar(query):
        return variant
    seed = secrets.randbits(62)
    content = draw(_template(problem.source), seed, Signs.from_json(member.course.signs)).to_json()
    with writing(session):
        lock(session, member)
        # Another tab may have drawn one meanwhile, and its student may already be reading it.
        variant = session.scalar(query) or Variant(
            problem=problem, member=member, round=round, seed=seed, content=content
        )
        session.add(variant)
    return variant


def drawn(session: Session, assignment: Assignment, member: Member) -> dict[str, Variant]:
    """The variants that exist so far, by problem: the marked ones, or in practice mode the newest."""
    query = select(Variant).join(Problem).where(Problem.assignment_id == assignment.id, Variant.member_id == member.id)
    query = query.order_by(Variant.round) if assignment.mode is Mode.PRACTICE else query.where(Variant.round == 0)
    return {variant.problem_id: variant for variant in session.scalars(query)}


def current(session: Session, problem: Problem, member: Member) -> Variant:
    return drawn(session, problem.assignment, member).get(problem.id) or variant_for(session, problem, member)


def draw_again(session: Session, variant: Variant) -> Variant:
    """A variant to practise on. Asking again from the same one gives the same, so a double click draws once."""
    if not policy_for(variant.problem.assignment, variant.member).allows_practice(now()):
        raise Forbidden(Message("assignments.no_practice_yet"))
    newest = select(func.max(Variant.round)).filter_by(problem_id=variant.problem_id, member_id=variant.member_id)
    round = max(variant.round + 1, session.scalar(newest) or 0)
    if round > MAX_ROUNDS:
        raise GraderError(Message("assignments.too_many_rounds", limit=MAX_ROUNDS))
    return variant_for(session, variant.problem, variant.member, round)
