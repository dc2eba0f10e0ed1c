"""What pages show of a variant's marks. Whatever the reader may not know is left out here, not in a template."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from grader.classroom.attempts import question_hints
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.attempts.standing import read_standing
from grader.classroom.attempts.taken_hints import read_taken_hints
from grader.classroom.attempts.teacher_marks import TeacherMark, read_teacher_marks
from grader.classroom.attempts.variant_state import LatestSubmission, VariantState
from grader.classroom.courses.models import Scale
from grader.exercises import Mark
from grader.storage.rows import now


@dataclass(frozen=True)
class HintState:
    """A question's hint, which has been taken or is on offer."""

    variant_id: str
    question_id: str
    cost: float
    taken_at: datetime | None


@dataclass(frozen=True)
class QuestionResult:
    """A question's latest answer, with its mark unless that is hidden. `credit` is what counts, after penalties."""

    mark: Mark | None
    answer: Any
    credit: float | None
    attempts: int
    max_attempts: int | None
    dropped: bool
    hint: HintState | None
    by_teacher: TeacherMark | None = None


@dataclass(frozen=True)
class Feedback:
    status: Status | None
    score: float | None
    scale: Scale
    questions: dict[str, QuestionResult]
    automatic: bool


def marked(submission: Submission | LatestSubmission) -> dict[str, Mark]:
    """Return the marks of the questions that the submission answered, by id."""
    marks = (Mark.from_json(stored) for stored in submission.marks)
    return {mark.id: mark for mark in marks if mark.id in submission.answers}


def hint_states(state: VariantState) -> dict[str, HintState]:
    """Return the hints that are taken or on offer, by question. They tell verdicts, and are hidden with them."""
    policy = state.policy(now())
    offered = question_hints.on_offer(state, now())
    states = {id: HintState(state.variant_id, id, policy.hint_cost, None) for id in offered}
    for id, taken in read_taken_hints(state.taken_hints).items():
        states[id] = HintState(state.variant_id, id, taken.cost, taken.taken_at)
    return states


def feedback_on(state: VariantState, *, for_staff: bool) -> Feedback:
    """Return each question's latest answer and mark, as far as the reader may know them."""
    last = state.latest
    policy = state.policy(now())
    fresh = marked(last) if last and last.status is not Status.PENDING else {}
    standing = read_standing(state.standing)
    shows_all = for_staff and not state.owner_policy.is_student_view
    shows_verdicts = shows_all or policy.shows_verdicts(now())
    shows_scores = shows_all or policy.shows_scores(now())
    hints = hint_states(state) if shows_verdicts else {}
    by_teacher = read_teacher_marks(state.teacher_marks) if shows_scores else {}
    results = {}
    for id in state.question_ids:
        record = standing.get(id)
        mark, answer = (record.mark, record.answer) if record else (None, None)
        if last and id in fresh:
            mark, answer = fresh[id], last.answers[id]
        results[id] = QuestionResult(
            mark=mark if mark and (shows_verdicts or mark.verdict == "invalid") else None,
            answer=answer,
            credit=record.credit(policy) if record and shows_scores and shows_verdicts else None,
            attempts=record.attempts_spent if record else 0,
            max_attempts=policy.max_attempts,
            dropped=id in state.dropped,
            hint=hints.get(id),
            by_teacher=by_teacher.get(id),
        )
    return Feedback(
        status=last.status if last else None,
        score=state.score if shows_scores else None,
        scale=state.scale,
        questions=results,
        automatic=bool(last and last.automatic),
    )
