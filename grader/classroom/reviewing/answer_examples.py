"""One student's answer, to illustrate a common mistake or what could not be read."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts.models import Submission
from grader.classroom.courses.models import Member
from grader.classroom.reviewing.insight import LikeAnswers
from grader.exercises import Mark, Question, Variant, as_decided, decision_in, depends_on
from grader.storage.rows import now


class Example(NamedTuple):
    student: Member
    variant_id: str
    answer: Any
    mark: Mark
    keyed: Question | None  # This has the student's own key. It is None if the reader may not see keys.


def examples(session: Session, found: Sequence[LikeAnswers], reader: Member) -> list[Example]:
    """Return the first student's answer in each set of like answers, all from one assignment."""
    if not found:
        return []
    shows_keys = policy_for(found[0].asked.problem.assignment, reader).shows_solutions(now())
    ids = {answers.authors[0].sent.variant_id for answers in found}
    with_content = select(StudentVariant).where(StudentVariant.id.in_(ids)).options(undefer(StudentVariant.content))
    variants = {variant.id: variant for variant in session.scalars(with_content)}
    sent = defaultdict(list)
    for one in session.scalars(select(Submission).where(Submission.variant_id.in_(ids)).order_by(Submission.number)):
        sent[one.variant_id].append(one)

    def example(like: LikeAnswers) -> Example:
        student, (variant_id, number) = like.authors[0]
        id = like.asked.question.id
        so_far = [one for one in sent[variant_id] if one.number <= number]
        answers = {question: answer for one in so_far for question, answer in one.answers.items()}
        mark = next(Mark.from_json(mark) for mark in so_far[-1].marks if mark["id"] == id)
        keyed = _with_own_key(variants[variant_id].exercise, id, answers) if shows_keys else None
        return Example(student, variant_id, answers.get(id), mark, keyed)

    return [example(like) for like in found]


def _with_own_key(exercise: Variant, question_id: str, answers: dict[str, Any]) -> Question | None:
    """A key that follows from the student's choice, such as of redundants, is known only for a valid choice."""
    if question_id not in depends_on(exercise):
        return exercise.question(question_id)
    return as_decided(exercise, answers).question(question_id) if decision_in(exercise, answers) else None
