"""Each member's own variant of a problem, given when first asked for and never changed once they have seen it."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import bindparam, func, select
from sqlalchemy.orm import Session

from grader.classroom.assignments import variant_pool
from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, StudentVariant
from grader.classroom.assignments.policy import policy_for
from grader.classroom.courses import archiving
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, Forbidden, NotFound
from grader.exercises import Signs
from grader.messages import Message
from grader.storage.database import lock, writing
from grader.storage.rows import now

MAX_ROUNDS = 200
_OF_MEMBER = select(StudentVariant).filter_by(member_id=bindparam("member"))
_ONE = _OF_MEMBER.filter_by(problem_id=bindparam("problem"), round=bindparam("round"))
_OF_ASSIGNMENT = (
    _OF_MEMBER.join(AssignedProblem).filter_by(assignment_id=bindparam("assignment")).order_by(StudentVariant.round)
)
_MARKED = _OF_ASSIGNMENT.where(StudentVariant.round == 0)
_IDS = (
    select(AssignedProblem.id, StudentVariant.id)
    .outerjoin(
        StudentVariant,
        (StudentVariant.problem_id == AssignedProblem.id)
        & (StudentVariant.member_id == bindparam("member"))
        & (StudentVariant.round <= bindparam("last")),
    )
    .where(AssignedProblem.assignment_id == bindparam("assignment"))
    .order_by(AssignedProblem.position, StudentVariant.round)
)


def variant_for(session: Session, problem: AssignedProblem, member: Member, round: int = 0) -> StudentVariant:
    """Return the member's variant, which the caller is about to show to them."""
    return note_seen(session, _find_or_create(session, problem, member, round, unseen=False))


def reserve(session: Session, problem: AssignedProblem, member: Member) -> StudentVariant:
    """Return the student's variant for staff alone, so that it does not stop the assignment from changing."""
    variant = _find_or_create(session, problem, member, 0, unseen=True)
    if variant.unseen:
        _change_unseen(session, variant, **_renewed(variant))
    return variant


def note_seen(session: Session, variant: StudentVariant) -> StudentVariant:
    """Fix a variant for good, as its student is about to see it."""
    if variant.unseen:
        _change_unseen(session, variant, **_renewed(variant), unseen=False)
    return variant


def give_from_pool(
    session: Session, problems: Sequence[AssignedProblem], member: Member, *, unseen: bool = False
) -> dict[str, StudentVariant]:
    """Give the member a variant of each of one assignment's problems, as far as the pool has any.

    Return all their marked variants in that assignment, by problem.
    """
    with writing(session):
        lock(session, member)
        found = session.scalars(_MARKED, {"assignment": problems[0].assignment_id, "member": member.id})
        by_problem = {variant.problem_id: variant for variant in found}
        for problem in problems:
            if (
                problem.id not in by_problem
                and not member.is_staff
                and (generated := variant_pool.take(session, problem))
            ):
                by_problem[problem.id] = StudentVariant(
                    problem=problem, member=member, round=0, unseen=unseen, **generated._asdict()
                )
        session.add_all(by_problem.values())
    return by_problem


def given(session: Session, assignment: Assignment, member: Member) -> dict[str, StudentVariant]:
    """Return the member's variants so far, by problem: the marked ones, or in practice mode the newest."""
    query = _OF_ASSIGNMENT if assignment.mode is Mode.PRACTICE else _MARKED
    found = session.scalars(query, {"assignment": assignment.id, "member": member.id})
    return {variant.problem_id: variant for variant in found}


def given_ids(session: Session, assignment: Assignment, member: Member) -> dict[str, str | None]:
    """Return the id of each variant that `given` returns, or None, for every problem in its order."""
    last = MAX_ROUNDS if assignment.mode is Mode.PRACTICE else 0
    return dict(session.execute(_IDS, {"assignment": assignment.id, "member": member.id, "last": last}).all())


def current(session: Session, problem: AssignedProblem, member: Member) -> StudentVariant:
    """Return the variant that the member is working on, giving them one if they have none."""
    variant = given(session, problem.assignment, member).get(problem.id)
    return note_seen(session, variant) if variant else variant_for(session, problem, member)


def new_for_practice(session: Session, variant: StudentVariant) -> StudentVariant:
    """Return a variant to practise on. Asking again from the same one gives the same, so a double click makes one."""
    if variant.problem.assignment.is_own_practice:  # It has its own limits, and its own choice of template.
        raise Forbidden(Message("practice.ask_by_topic"))
    if not policy_for(variant.problem.assignment, variant.member).allows_practice(now()):
        raise Forbidden(Message("assignments.no_practice_yet"))
    newest = select(func.max(StudentVariant.round)).filter_by(
        problem_id=variant.problem_id, member_id=variant.member_id
    )
    round = max(variant.round + 1, session.scalar(newest) or 0)
    if round > MAX_ROUNDS:
        raise Conflict(Message("assignments.too_many_rounds", limit=MAX_ROUNDS))
    return variant_for(session, variant.problem, variant.member, round)


def _find_or_create(
    session: Session, problem: AssignedProblem, member: Member, round: int, *, unseen: bool
) -> StudentVariant:
    which = {"problem": problem.id, "member": member.id, "round": round}
    if variant := session.scalar(_ONE, which):
        return variant
    archiving.check_not_archived(member.course)  # Merely opening a problem leads here.
    uses_pool = round == 0 and not member.is_staff
    if uses_pool and (variant := give_from_pool(session, [problem], member, unseen=unseen).get(problem.id)):
        return variant
    generated = variant_pool.generate_for(problem, round)
    with writing(session):
        lock(session, member)
        # Another tab may have made one meanwhile, and its student may already be reading it.
        variant = session.scalar(_ONE, which)
        variant = variant or StudentVariant(
            problem=problem, member=member, round=round, unseen=unseen, **generated._asdict()
        )
        session.add(variant)
    return variant


def _renewed(variant: StudentVariant) -> dict[str, Any]:
    """Return new content if the template or the signs have changed. The seed stays, as on the paper."""
    problem = variant.problem
    exercise = variant.exercise
    signs = Signs.from_json(problem.assignment.course.signs)
    if (exercise.version, exercise.signs) == (problem.template_version, signs):
        return {}
    return {"content": variant_pool.regenerate(problem, variant.seed).content}


def _change_unseen(session: Session, variant: StudentVariant, **values: Any) -> None:
    """Change a variant unless its student has seen it meanwhile."""
    if not values:
        return
    with writing(session):
        lock(session, variant.member)
        still_there = select(StudentVariant).filter_by(id=variant.id).with_for_update(key_share=True)
        if session.scalar(still_there.execution_options(populate_existing=True)) is None:
            raise NotFound  # The assignment's problems were changed.
        variant.forget_exercise()
        if variant.unseen:
            for name, value in values.items():
                setattr(variant, name, value)
