"""Work by hand, to four significant figures, must land within the tolerance."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from grader.exercises.kinds.kind import tolerance_of
from grader.exercises.marks import Rules
from grader.exercises.situation import Situation
from grader.exercises.variant import Question
from grader.messages import GraderError, Message
from grader.notation import Quantity
from grader.notation.tree import Call
from grader.structures import Value

_SHARE_OF_TOLERANCE = 0.5  # The student rounds in other places than we do.


def key_from(situation: Situation, question: Question, steps: Mapping[str, float]) -> float:
    """A quantity's key, in SI and the course's signs, had the method's steps come out at these values."""

    def queries(call: Call) -> Value | None:
        value, name = situation.queries(call), situation.step_for(call)
        return value if value is None or name is None else value._replace(number=steps[name])

    try:
        number = float(situation.scope.value(situation.scope.parse(question.key["expression"]), queries).number)
    except GraderError:
        return float("nan")
    number *= float(question.key["to_si"])
    return abs(number) if question.form["magnitude"] else number


def unfairness(situation: Situation, questions: Iterable[Question]) -> Message | None:
    by_hand = situation.sheet.replay(rounding=lambda value: float(f"{value:.4g}"))
    for question in questions:
        if question.kind == "quantity":
            key = Quantity.from_json(question.key["value"])
            margin = tolerance_of(question, Rules()).margin(key.value or question.key["scale"], key.dimension)
            allowed = _SHARE_OF_TOLERANCE * margin + 1e-9 * abs(key.value)
            if not abs(key_from(situation, question, by_hand) - key.value) <= allowed:
                return Message("exercises.unfair", question=question.id)
    return None
