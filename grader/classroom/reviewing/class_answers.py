"""How each student's answer to each question of an assignment came out. No variant's content is read for it."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, Counts, StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.attempts.teacher_marks import teacher_scores
from grader.classroom.reviewing.asked_questions import QuestionKey
from grader.exercises import NO_DECISION
from grader.storage.database import run

Outcome = Literal["right", "right_later", "partial", "wrong", "unreadable", "blank"]
# An answer that was left unmarked for one of these reasons is not unreadable.
NOT_READ = frozenset({"empty", "no_attempts_left", "choice_refused", NO_DECISION})


class AnswerResult(NamedTuple):
    """Scores are before penalties. `first` and `best` are None where the answer says nothing of the difficulty."""

    variant_id: str
    outcome: Outcome
    score: float | None = None  # This is the staff's mark, or else that of the attempt that counts.
    first: float | None = None
    best: float | None = None


class SentAnswer(NamedTuple):
    """Where an answer is found: in a variant's submission of that number."""

    variant_id: str
    number: int


SentByStudent = dict[str, SentAnswer]


@dataclass(frozen=True)
class ClassAnswers:
    """Each mapping leads from a question to its students, by member id."""

    results: Mapping[QuestionKey, dict[str, AnswerResult]]
    mistakes: Mapping[QuestionKey, dict[str, SentByStudent]]  # The mistake's code comes between the two.
    unreadable: Mapping[QuestionKey, SentByStudent]  # These students have no mark for the question as a result.


def class_answers(session: Session, assignment: Assignment, student_ids: Collection[str]) -> ClassAnswers:
    """Gather these students' answers, in two queries. A mistake counts even if it was then put right."""
    mistakes: defaultdict[QuestionKey, dict[str, SentByStudent]] = defaultdict(dict)
    unread: defaultdict[QuestionKey, SentByStudent] = defaultdict(dict)
    for problem_id, member_id, variant_id, number, marks in run(session, _imperfect_submissions(assignment)):
        for mark in marks if member_id in student_ids else ():
            if code := mark["mistake"]:
                makers = mistakes[QuestionKey(problem_id, mark["id"])].setdefault(code, {})
                makers.setdefault(member_id, SentAnswer(variant_id, number))
            elif mark["verdict"] == "invalid" and mark["reason"] not in NOT_READ:
                unread[QuestionKey(problem_id, mark["id"])][member_id] = SentAnswer(variant_id, number)

    results: defaultdict[QuestionKey, dict[str, AnswerResult]] = defaultdict(dict)
    unreadable: defaultdict[QuestionKey, SentByStudent] = defaultdict(dict)
    counts = assignment.counts
    for problem_id, member_id, variant_id, ids, standing, by_staff in run(session, _seen_variants(assignment)):
        given = teacher_scores(by_staff)
        for id in ids if member_id in student_ids else ():
            key = QuestionKey(problem_id, id)
            if id in standing:
                result = _marked(variant_id, standing[id]["attempts"], counts)
            elif member_id in unread[key]:
                result = AnswerResult(variant_id, "unreadable")
            else:
                # A blank scores 0 only beside other answers, since the student may not have reached the problem.
                zero = 0.0 if standing else None
                result = AnswerResult(variant_id, "blank", first=zero, best=zero)
            if id in given:
                result = result._replace(outcome=_outcome(given[id]), score=given[id])
            if result.outcome == "unreadable":
                unreadable[key][member_id] = unread[key][member_id]
            results[key][member_id] = result
    return ClassAnswers(results, mistakes, unreadable)


def _marked(variant_id: str, attempts: list[list[Any]], counts: Counts) -> AnswerResult:
    scores = [score for score, *_ in attempts]
    best = max(scores)
    score = best if counts is Counts.BEST else scores[-1]
    outcome = "right_later" if score >= 1 > scores[0] else _outcome(score)
    return AnswerResult(variant_id, outcome, score, scores[0], best)


def _outcome(score: float) -> Outcome:
    if score >= 1:
        return "right"
    return "partial" if score > 0 else "wrong"


def _imperfect_submissions(assignment: Assignment) -> Select[str, str, str, int, list[dict[str, Any]]]:
    """Full marks leave no room for a mistake, unless it was in a question that has been dropped."""
    with_drops = [problem.id for problem in assignment.problems if problem.dropped]
    return (
        select(
            StudentVariant.problem_id, StudentVariant.member_id, StudentVariant.id, Submission.number, Submission.marks
        )
        .join(Submission.variant)
        .join(StudentVariant.problem)
        .where(AssignedProblem.assignment_id == assignment.id, StudentVariant.round == 0)
        .where((Submission.score < 1) | StudentVariant.problem_id.in_(with_drops))
        .order_by(Submission.number)
    )


def _seen_variants(assignment: Assignment) -> Select[str, str, str, list[str], dict[str, Any], dict[str, Any]]:
    return (
        select(
            StudentVariant.problem_id,
            StudentVariant.member_id,
            StudentVariant.id,
            StudentVariant.question_ids,
            StudentVariant.standing,
            StudentVariant.teacher_marks,
        )
        .join(StudentVariant.problem)
        .where(AssignedProblem.assignment_id == assignment.id, StudentVariant.round == 0)
        .where(~StudentVariant.unseen | StudentVariant.score.is_not(None))
    )
