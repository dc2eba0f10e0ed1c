"""What a sample student answers: the right values, a typical mistake, or something that cannot be read."""

from random import Random
from typing import Any

from babel.numbers import get_decimal_symbol

from grader.exercises import KINDS, Question, Variant
from grader.messages import Message, babel_locale

Answers = dict[str, Any]
_UNREADABLE_UNITS = ("kN,m", "kilo", "k N ?")


class Answerer:
    """Works out once the answers that the students of one variant may give."""

    def __init__(self, exercise: Variant, lang: str) -> None:
        self._questions = exercise.questions
        self.right: Answers = {one.id: KINDS[one.kind].key_text(one, lang) for one in exercise.questions}
        by_mistake: dict[Message, Answers] = {}
        for question in exercise.questions:
            for mistake, answer in KINDS[question.kind].mistaken_answers(exercise, question).items():
                by_mistake.setdefault(mistake, {})[question.id] = _as_typed(answer, question, lang)
        self._mistakes = list(by_mistake.values()) or [{}]

    def with_a_mistake(self, chance: Random) -> Answers:
        """Return the answers after one of the usual mistakes. A few of those are much the commonest, as in a class."""
        weights = [1 / rank**2 for rank in range(1, len(self._mistakes) + 1)]
        [mistaken] = chance.choices(self._mistakes, weights)
        return self.right | mistaken

    def with_one_unreadable(self, answers: Answers, chance: Random) -> Answers:
        """Spoil the unit of the last number that is asked."""
        for question in reversed(self._questions):
            if question.kind == "quantity":
                number = answers[question.id].split()[0]
                return answers | {question.id: f"{number} {chance.choice(_UNREADABLE_UNITS)}"}
        return answers


def _as_typed(answer: Any, question: Question, lang: str) -> Any:
    """Write a mistaken quantity as its key is written: rounded, and with the language's decimal mark."""
    if question.kind != "quantity":
        return answer
    number, _, unit = answer.partition(" ")
    return f"{float(number):.4g} {unit}".strip().replace(".", get_decimal_symbol(babel_locale(lang)))
