"""A typed quantity as follow-through and diagnosis see it, and the answers that they must not take as work."""

from __future__ import annotations

import math

from grader.exercises.kinds.kind import Answer, StudentWork, tolerance_of
from grader.exercises.kinds.quantity.directions import turned_toward
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.exercises.reasoning.findings import USUAL_FIGURES, Target, half_figure
from grader.exercises.variants.marks import Rules
from grader.exercises.variants.question import Question
from grader.methods.core.expressions import FunctionCall
from grader.notation import QuantityForm, QuantityReading, parse_unit

_MOST_FIGURES = 9
_PLAUSIBLE = 50  # A wrong value this many times too large or too small is no slip in a calculation.


def working_figures(question: Question, rules: Rules) -> int:
    """Return the significant figures that a question calls for: three, or more under a tolerance that needs them."""
    tolerance = tolerance_of(question, rules)
    figures = max(USUAL_FIGURES, QuantityForm.from_json(question.form).figures or 0)
    while tolerance.absolute is None and half_figure(1.0, figures) > 1.001 * tolerance.relative:
        if figures == _MOST_FIGURES:
            break
        figures += 1
    return figures


def target_of(work: StudentWork, answer: Answer[QuantityReading]) -> Target | None:
    """Return the answer in the solver's units and signs."""
    question, key = answer.question, QuantityKey.from_json(answer.question.key)
    term = work.variant.workings.term_for(key.expression)
    if term is None:
        return None
    to_si, tolerance = key.to_si, tolerance_of(question, work.rules)
    if QuantityForm.from_json(question.form).magnitude:
        term, to_si = FunctionCall("abs", (term,)), abs(to_si)

    def margin(value: float) -> float:
        return float(tolerance.margin(value * to_si or key.scale, key.value.dimension)) / abs(to_si)

    value, number = float(answer.reading.value.value) / to_si, _number(answer)
    rounding = abs(value / number) * half_figure(number, max(_figures_in(number), USUAL_FIGURES)) if number else 0.0
    value = float(turned_toward(key, answer.reading).value.value) / to_si
    return Target(question.id, term, value, rounding, margin, working_figures(question, work.rules))


def is_trivial(answer: Answer[QuantityReading]) -> bool:
    """Say whether a wrong value would make what follows too easy: a 0, a 1 or a wild guess, but not a power of ten."""
    key, value = QuantityKey.from_json(answer.question.key), float(answer.reading.value.value)
    size = abs(key.in_si) or key.scale
    if not value or not size or abs(_number(answer)) == 1:
        return True
    decades = math.log10(abs(value) / size)
    return abs(decades) > math.log10(_PLAUSIBLE) and abs(decades - round(decades)) > 0.005


def is_one_number_everywhere(work: StudentWork, answer: Answer[QuantityReading]) -> bool:
    """Say whether a wrong answer is a round number that the student has also given to unlike questions."""
    number = _number(answer)
    if answer.mark.verdict == "correct" or _figures_in(number) >= USUAL_FIGURES:
        return False
    keys = set()
    for other in work.answers.values():
        if isinstance(other.reading, QuantityReading) and other.mark.verdict != "correct" and _number(other) == number:
            keys.add(f"{abs(QuantityKey.from_json(other.question.key).in_si):.3g}")
    quantities = sum(isinstance(other.reading, QuantityReading) for other in work.answers.values())
    return len(keys) >= min(3, max(2, quantities))


def _number(answer: Answer[QuantityReading]) -> float:
    """Return the number in the unit that the student wrote."""
    return float(answer.reading.value.in_unit(parse_unit(answer.reading.unit)))


def _figures_in(number: float) -> int:
    for figures in range(1, _MOST_FIGURES):
        if math.isclose(float(f"{number:.{figures}g}"), number, rel_tol=1e-11):
            return figures
    return _MOST_FIGURES
