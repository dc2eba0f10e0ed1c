"""A teacher's own mark and comment on one question of a student's variant."""

import hashlib
from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import Mode, StudentVariant
from grader.classroom.attempts import replay
from grader.classroom.attempts.teacher_marks import TeacherMark, read_teacher_marks, teacher_scores
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField
from grader.classroom.grades import grades
from grader.classroom.reviewing.reports import paragraphs
from grader.messages import Message
from grader.notation.printing.rounding import round_mark
from grader.storage.database import lock, writing
from grader.storage.rows import now


class Marking(NamedTuple):
    """What a question is to have. With neither a score nor a comment, the teacher's mark is taken back."""

    score: float | None = None
    comment: str = ""

    @classmethod
    def of(cls, mark: TeacherMark | None) -> "Marking":
        return cls(mark.score, mark.comment) if mark else cls()

    @property
    def fingerprint(self) -> str:
        """Return a text that tells two markings apart, as far as a page shows them."""
        percent = None if self.score is None else float(round_mark(self.score, 100))
        return hashlib.sha256(repr((percent, self.comment)).encode()).hexdigest()[:16]


class MarkedMeanwhile(Conflict):
    """Someone else has changed a question's marking since the caller read it."""

    def __init__(self, question_id: str, present: TeacherMark | None) -> None:
        message = Message("review.taken_back_meanwhile")
        if present:
            score = "–" if present.score is None else Message("review.percent", percent=100.0 * present.score)
            message = Message("review.marked_meanwhile", author=present.author, score=score, comment=present.comment)
        super().__init__(message)
        self.question_id = question_id


def counts(variant: StudentVariant) -> bool:
    """Say whether the variant earns a mark, as practice and the staff's own trials do not."""
    return not (variant.round or variant.member.is_staff or variant.problem.assignment.mode is Mode.PRACTICE)


def tidy_comment(text: str) -> str:
    return paragraphs(text, "comment", Message("review.comment"))


def give(
    session: Session,
    variant: StudentVariant,
    author: Member,
    markings: Mapping[str, Marking],
    seen: Mapping[str, str] | None = None,
) -> None:
    """Store these markings, by question, all or none, and bring the problem's score and the grade into line.

    `seen` holds the fingerprint of what the author last read for each question, so that they replace nothing unseen.
    """
    if not counts(variant):
        raise Conflict(Message("review.earns_no_mark"))
    checked = {id: _checked(variant, id, marking) for id, marking in markings.items()}
    assignment, student = variant.problem.assignment, variant.member
    with writing(session):
        lock(session, student)
        replay.catch_up(session, assignment, student)
        session.flush()
        session.refresh(variant, ["standing", "score", "teacher_marks"])
        marks = read_teacher_marks(variant.teacher_marks)
        changed = {id: marking for id, marking in checked.items() if marking != Marking.of(marks.get(id))}
        if not changed:
            return
        for id, marking in changed.items():
            if seen and id in seen and seen[id] != Marking.of(marks.get(id)).fingerprint:
                raise MarkedMeanwhile(id, marks.get(id))
            marks[id] = TeacherMark(marking.score, marking.comment, author.name, now())
        before = teacher_scores(variant.teacher_marks)
        variant.teacher_marks = {id: mark.to_json() for id, mark in marks.items() if Marking.of(mark) != Marking()}
        variant.unseen = False  # A variant that was only printed must now stay as it was marked.
        if explanation := _explanation(variant, before):
            replay.rescore(variant)
            grades.update_grades(session, assignment, {student: Cause(ChangeKind.QUESTION, explanation, author.name)})


def _checked(variant: StudentVariant, question_id: str, marking: Marking) -> Marking:
    if question_id not in variant.question_ids:
        unknown = Message("classroom.unknown_question", id=question_id[: fields.MAX_LENGTH], known=variant.question_ids)
        raise InvalidField("marks", unknown)
    if marking.score is not None and not 0 <= marking.score <= 1:
        raise InvalidField("score", Message("review.bad_score"))
    return Marking(marking.score, tidy_comment(marking.comment))


def _explanation(variant: StudentVariant, before: Mapping[str, float]) -> Message | None:
    """Say which scores have changed, for the grade's history. A comment alone changes none."""
    after = teacher_scores(variant.teacher_marks)
    changes = []
    for number, id in enumerate(variant.question_ids, 1):
        if id in after and after[id] != before.get(id):
            changes.append(Message("history.question_marked", number=number, percent=100.0 * after[id]))
        elif id in before and id not in after:
            changes.append(Message("history.question_taken_back", number=number))
    return Message("history.in_problem", problem=variant.problem.position, changes=changes) if changes else None
