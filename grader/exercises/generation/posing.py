"""Reads a template's questions, and poses them for one variant."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.kind import QuestionSource
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.question_labels import with_reference
from grader.exercises.variants.wording.statement import filled
from grader.messages import LANGUAGES, Message
from grader.methods.core.signs import Signs
from grader.notation.dimension import NUMBER
from grader.structures import Field

MAX_QUESTIONS = 40
MAX_WEIGHT = 100


class WrittenQuestion(NamedTuple):
    """A question as its template writes it, once `when`, `for` and `$` have been applied."""

    field: Field
    id: str
    kind: str
    options: Mapping[str, Field]

    @property
    def ask_field(self) -> Field:
        """Return the place to blame for a fault in what the question asks."""
        return self.options.get("ask", self.field)

    def asks(self) -> list[str]:
        """Return the expressions that the worked solution must reach for this question."""
        return KINDS[self.kind].asks(self.options)

    def curves(self) -> list[str]:
        """Return the results that the worked solution must write out as functions of x."""
        return KINDS[self.kind].curves(self.options)

    def source(self, solved: SolvedProblem, signs: Signs) -> QuestionSource:
        """Return the question on one problem, as its kind takes it."""
        return QuestionSource(self.field, self.options, solved, signs)


def read_questions(field: Field) -> list[WrittenQuestion]:
    """Read a template's `questions`, and check their keys and ids."""
    questions: dict[str, WrittenQuestion] = {}
    for item in field.items(MAX_QUESTIONS):
        kind = _read_kind(item)
        options = item.keyed(("id", "answer", "label", "weight", *KINDS[kind].options), ["id"])
        id = options["id"].text()
        if not re.fullmatch(r"\w[\w-]{0,39}", id) or id in questions:
            raise options["id"].fault(Message("exercises.bad_question_id"))
        questions[id] = WrittenQuestion(item, id, kind, options)
    if not questions:
        raise field.fault(Message("exercises.no_questions"))
    return list(questions.values())


def _read_kind(field: Field) -> str:
    entries = {key.lower(): entry for key, entry in field.named().items()}
    if "answer" not in entries:
        return "choice" if "options" in entries else "quantity"
    kind = entries["answer"].text().lower()
    if kind not in KINDS:
        raise entries["answer"].fault(Message("exercises.bad_kind", kinds=", ".join(KINDS)))
    return kind


def pose(written: WrittenQuestion, solved: SolvedProblem, signs: Signs) -> Question:
    """Return the question with its wording and its key for this problem."""
    kind, options = KINDS[written.kind], written.options
    with written.ask_field.blamed():
        content = kind.pose(written.source(solved, signs))
    label = filled(options["label"], solved) if "label" in options else content.label
    if label and "label" in options and "ask" in options and written.kind in ("quantity", "formula"):
        label = with_reference(label, options["ask"].text(), solved, signs, lettered=written.kind == "formula")
    if label is None and kind.needs_label:
        raise written.field.fault(Message("structures.missing_key", key="label"))
    weight = float(solved.scope.number(options["weight"], NUMBER)) if "weight" in options else 1.0
    if not 0 < weight <= MAX_WEIGHT:
        raise options["weight"].fault(Message("exercises.bad_weight"))
    return Question(
        id=written.id,
        kind=written.kind,
        weight=weight,
        labels=label or dict.fromkeys(LANGUAGES, f"`{written.id}`"),
        hints=content.hint,
        ask=content.ask,
        form=content.form,
        key=content.key,
        answer=content.answer,
        shown=content.shown,
    )
