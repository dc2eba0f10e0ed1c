"""Credit for an answer that is right given the student's own earlier wrong ones."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from grader.exercises.kinds.kind import tolerance_of
from grader.exercises.marks import Rules
from grader.exercises.replay import expression_of, key_from
from grader.exercises.situation import Situation
from grader.exercises.variant import Question
from grader.methods.terms import OTHER_ROUTE
from grader.notation import Quantity, QuantityForm, QuantityReading, compare_quantity, parse_unit

_PLAUSIBLE = 50  # A wrong value this many times too large or too small is no slip in a calculation.


class Typed(NamedTuple):
    """A quantity that a student gave."""

    question: Question
    reading: QuantityReading
    is_right: bool

    @property
    def value(self) -> float:
        return float(self.reading.value.value)

    @property
    def key(self) -> float:
        return float(self.question.key["value"]["value"])


def follows(situation: Situation, typed: Typed, earlier: Sequence[Typed], rules: Rules) -> bool:
    if not typed.value or all(each.is_right for each in earlier):
        return False
    question, form = typed.question, QuantityForm.from_json(typed.question.form)
    own = situation.step_for(expression_of(situation, question))
    every, wrong = steps_given(situation, earlier), steps_given(situation, [e for e in earlier if not e.is_right])
    # The student may have used their right answers as they typed them, or worked them out again from the wrong ones.
    for given, route in product((every, wrong) if wrong else (), (None, OTHER_ROUTE)):
        steps = situation.sheet.replay({name: value for name, value in given.items() if name != own}, route)
        value = key_from(situation, question, steps)
        if math.isfinite(value) and value:
            expected = Quantity(value, form.dimension)
            if (
                compare_quantity(expected, typed.reading, form, tolerance=tolerance_of(question, rules)).verdict
                == "correct"
            ):
                return True
    return False


def steps_given(situation: Situation, answers: Sequence[Typed]) -> dict[str, float]:
    """The student's own values of the method's steps, in the solver's units and signs. Trivial ones are left out."""
    given = {}
    for typed in answers:
        name = situation.step_for(expression_of(situation, typed.question))
        if name is not None and (typed.is_right or not _is_trivial(typed)):
            value = typed.value / typed.question.key["to_si"]
            magnitude = typed.question.form["magnitude"]
            given[name] = math.copysign(value, situation.sheet.values[name]) if magnitude else value
    return given


def _is_trivial(typed: Typed) -> bool:
    """A 0, a 1 or a wild guess makes what follows from it too easy. A wrong power of ten is an honest slip."""
    size = abs(typed.key) or typed.question.key["scale"]
    if not typed.value or not size or abs(typed.reading.value.in_unit(parse_unit(typed.reading.unit))) == 1:
        return True
    decades = math.log10(abs(typed.value) / size)
    return abs(decades) > math.log10(_PLAUSIBLE) and abs(decades - round(decades)) > 0.005
