"""The named mistakes that a student has made in more than one problem."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.practice.tried import TriedProblem
from grader.exercises import Mark

_PROBLEMS_READ = 100  # An older mistake no longer says much about the student.
_MOST_SHOWN = 5


class Example(NamedTuple):
    """One answer that had the mistake, as it was given. The student may have put it right since."""

    problem: TriedProblem
    answer: Any
    mark: Mark


@dataclass(frozen=True)
class RepeatedMistake:
    code: str
    problem_count: int
    example: Example  # This is the latest.
    variant: StudentVariant  # The example is in this one.


def repeated_mistakes(session: Session, problems: Sequence[TriedProblem]) -> list[RepeatedMistake]:
    """Return the mistakes made in at least two of these problems, which come oldest first. The commonest is first."""
    by_variant = {problem.variant_id: problem for problem in problems[-_PROBLEMS_READ:]}
    sent = select(Submission.variant_id, Submission.answers, Submission.marks).where(
        Submission.variant_id.in_(by_variant)
    )
    examples: defaultdict[str, list[Example]] = defaultdict(list)
    for variant_id, answers, marks in session.execute(sent.order_by(Submission.created_at)):
        for mark in marks:
            if mark["mistake"] and mark["id"] in answers:
                examples[mark["mistake"]].append(
                    Example(by_variant[variant_id], answers[mark["id"]], Mark.from_json(mark))
                )
    counts = {code: len({one.problem.variant_id for one in found}) for code, found in examples.items()}
    codes = sorted((code for code, count in counts.items() if count > 1), key=lambda code: (-counts[code], code))
    repeated = []
    for code in codes[:_MOST_SHOWN]:
        latest = examples[code][-1]
        variant = session.get_one(StudentVariant, latest.problem.variant_id)
        repeated.append(RepeatedMistake(code, counts[code], latest, variant))
    return repeated
