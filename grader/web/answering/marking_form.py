"""The review page's form: `score.ID`, `comment.ID` and `seen.ID` for each question, and the button `give`."""

from typing import NamedTuple

from flask import request

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.attempts.teacher_marks import read_teacher_marks
from grader.classroom.grades.typed_marks import read_score
from grader.classroom.reviewing.question_marks import Marking, tidy_comment
from grader.messages import GraderError, Message
from grader.web.shell.forms import InvalidForm


class SentMarkings(NamedTuple):
    changed: dict[str, Marking]
    seen: dict[str, str]


def stored(variant: StudentVariant) -> dict[str, Marking]:
    """Return what the form starts from, for every question."""
    marks = read_teacher_marks(variant.teacher_marks)
    return {id: Marking.of(marks.get(id)) for id in variant.question_ids}


def pressed() -> tuple[str, str]:
    """Return the question whose own button was pressed, if one was, and the score on that button."""
    question_id, _, score = request.form.get("give", "").rpartition("=")
    return question_id, score


def read(variant: StudentVariant) -> SentMarkings:
    """Return the markings that differ from what the page had shown, or raise `InvalidForm` with every error."""
    pressed_id, pressed_score = pressed()
    sent = SentMarkings({}, {})
    errors: dict[str, Message] = {}
    for id in variant.question_ids:
        if f"seen.{id}" not in request.form:
            continue
        text = pressed_score if id == pressed_id else request.form.get(f"score.{id}", "")
        score, comment = None, ""
        try:
            score = read_score(text, 100) if text.strip() else None
        except GraderError as error:
            errors[f"score.{id}"] = error.message
        try:
            comment = tidy_comment(request.form.get(f"comment.{id}", ""))
        except GraderError as error:
            errors[f"comment.{id}"] = error.message
        sent.seen[id] = request.form[f"seen.{id}"]
        if Marking(score, comment).fingerprint != sent.seen[id]:
            sent.changed[id] = Marking(score, comment)
    if errors:
        raise InvalidForm(errors)
    return sent
