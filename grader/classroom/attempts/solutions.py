"""Worked solutions, for whoever may see them: whole once they are open, and a stage at a time in practice."""

from dataclasses import dataclass

from sqlalchemy import update
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import policy_for, variant_policy
from grader.classroom.attempts import sittings
from grader.classroom.attempts.standing import answers_in, read_standing
from grader.classroom.courses.models import Member
from grader.classroom.errors import Forbidden
from grader.exercises import solution_html, solution_stages
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now


@dataclass(frozen=True)
class Hints:
    uncovered: list[str]  # Each stage is HTML.
    total: int


def solution_for(session: Session, variant: StudentVariant, reader: Member, lang: str) -> str | None:
    """Return the worked solution as HTML if it is open to the reader, and note that they have seen it."""
    assignment = variant.problem.assignment
    if reader.is_staff and not (variant.member_id == reader.id and reader.views_as_student(assignment.id)):
        is_open = reader.teaches
    else:  # A variant for practice has hints instead.
        is_open = variant.round == 0 and policy_for(assignment, reader).shows_solutions(now())
    if not is_open:
        return None
    sittings.note_solutions_seen(session, assignment, reader)
    standing = read_standing(variant.standing)
    return solution_html(variant.exercise, lang, answers_in(standing), [stood.mark for stood in standing.values()])


def hints_of(variant: StudentVariant, lang: str) -> Hints | None:
    """Return the stages that the variant's owner has uncovered, or None where there are no hints."""
    if not variant_policy(variant, now()).gives_hints:
        return None
    standing = read_standing(variant.standing)
    stages = solution_stages(variant.exercise, lang, answers_in(standing), [stood.mark for stood in standing.values()])
    return Hints(stages[: variant.hints], len(stages))


def uncover(session: Session, variant: StudentVariant, count: int) -> None:
    """Uncover the first `count` stages. Naming the number means that a double click uncovers only one more."""
    hints = hints_of(variant, "en")
    if hints is None:
        raise Forbidden(Message("assignments.no_hints"))
    count = max(0, min(count, hints.total))
    if variant.round:
        sittings.note_solutions_seen(session, variant.problem.assignment, variant.member)
    with writing(session):
        session.execute(
            update(StudentVariant)
            .where(StudentVariant.id == variant.id, StudentVariant.hints < count)
            .values(hints=count)
        )
