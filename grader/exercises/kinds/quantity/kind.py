"""A number with its unit."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from html import escape, unescape
from typing import Any

from grader.exercises.kinds.kind import (
    Answer,
    Kind,
    QuestionContent,
    QuestionSource,
    StudentWork,
    marked,
    tolerance_of,
    typed_text,
    unless_unreadable,
)
from grader.exercises.kinds.quantity.as_number import is_one_number_everywhere, is_trivial, target_of, working_figures
from grader.exercises.kinds.quantity.directions import is_direction, require_one_direction, turned_toward
from grader.exercises.kinds.quantity.form import form_for, hint_for
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.exercises.reasoning.findings import Finding, Target
from grader.exercises.reasoning.suspects import value_of
from grader.exercises.templates.phrases import worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.replay import key_from, key_term
from grader.exercises.variants.solution_coverage import can_be_worked
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.key_signs import sign_of
from grader.exercises.variants.wording.question_labels import default_label, numbers_in_default_label
from grader.mechanics.loads import MemberLoad
from grader.messages import LANGUAGES, Message
from grader.methods.core.query import queries_in
from grader.notation import (
    Dimension,
    Quantity,
    QuantityForm,
    QuantityReading,
    Tolerance,
    compare_quantity,
    format_quantity,
    parse_unit,
    read_quantity,
)
from grader.notation.checking.doubtful_numbers import is_often_in_thousands
from grader.notation.dimension import FORCE, MOMENT, NUMBER
from grader.notation.units.quantity import size_of
from grader.structures import Model
from grader.structures.frame import Frame
from grader.structures.writing import query_text

_SHARE_FOR_ROUNDING = 0.5  # Our rounding may use this share of the tolerance, since a student rounds in other places.


class QuantityKind(Kind[QuantityReading]):
    options = ("ask", "also", "unit", "fixed_unit", "tolerance", "significant_figures", "magnitude")
    is_shown_by_working = False

    def pose(self, source: QuestionSource) -> QuestionContent:
        solved, tree = source.solved, source.tree()
        value = solved.evaluate(tree)
        sign = sign_of(solved, tree, source.signs)
        form = form_for(source, tree, value, sign)
        if tolerance := source.tolerance():
            with source.options["tolerance"].blamed():
                Tolerance.parse(tolerance).margin(1, value.dimension)  # This refuses one of another dimension.
        number = abs(float(value.number)) if form.magnitude else sign * float(value.number) + 0.0
        unit_size = float(solved.scope.units.size(value.dimension))
        key = QuantityKey(
            value=Quantity(number * unit_size, value.dimension),
            scale=0.0 if number else _typical_size(solved, value.dimension) * unit_size,
            tolerance=tolerance,
            expression=source.options["ask"].text(),
            to_si=sign * unit_size,
            is_direction=form.angle and not form.magnitude and is_direction(solved, tree),
        )
        require_one_direction(solved, tree)
        if also := source.options.get("also"):
            other = float(solved.scope.number(also, value.dimension, solved.queries)) * key.to_si
            key = key._replace(also=abs(other) if form.magnitude else other)
        if key.is_direction and not number:
            key = key._replace(scale=math.pi / 4)  # A direction of zero has no other angle to be measured against.
        structure_unit = "rad" if form.angle else solved.scope.units.text(value.dimension)
        shown_in = form.unit or form.shown_in or ""
        shown = _in_unit(key.in_si, shown_in)
        if value.dimension == NUMBER / MOMENT and shown_in.startswith("1/"):  # This is a rotation under a unit couple.
            shown_in = "rad" + shown_in.removeprefix("1")
        return QuestionContent(
            label=default_label(solved, tree, source.signs),
            hint=worded(hint_for(form, shown_in)),
            ask=query_text(tree, solved.scope) if solved.is_plain_query(tree) and not form.magnitude else None,
            form=form.to_json(),
            key=key.to_json(),
            answer=_as_answer(key.in_si, form.unit or structure_unit, form),
            shown={lang: escape(format_quantity(shown, shown_in, lang, form.figures or 4)) for lang in LANGUAGES},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> QuantityReading:
        return unless_unreadable(read_quantity(typed_text(answer), lang, QuantityForm.from_json(question.form)))

    def preview(self, variant: Variant, question: Question, reading: QuantityReading, lang: str) -> Preview:
        return Preview(reading.mathml, reading.read_as)

    def mark(self, variant: Variant, question: Question, reading: QuantityReading, lang: str, rules: Rules) -> Mark:
        form = QuantityForm.from_json(question.form)
        key = QuantityKey.from_json(question.key)
        tolerance = tolerance_of(question, rules)
        reading = turned_toward(key, reading)
        mark = marked(question, compare_quantity(key.value, reading, form, tolerance=tolerance, scale=key.scale))
        if key.also is not None and mark.verdict == "incorrect":
            also = Quantity(key.also, key.value.dimension)
            other = marked(question, compare_quantity(also, reading, form, tolerance=tolerance, scale=key.scale))
            return other if other.verdict == "correct" else mark
        return mark

    def as_number(self, work: StudentWork, answer: Answer[QuantityReading]) -> Target | None:
        return None if is_one_number_everywhere(work, answer) else target_of(work, answer)

    def findings(self, work: StudentWork, answer: Answer[QuantityReading], *, is_right: bool) -> list[Finding]:
        return super().findings(work, answer, is_right=is_right) if is_right or not is_trivial(answer) else []

    def precision(self, question: Question, rules: Rules) -> int | None:
        if QuantityForm.from_json(question.form).figures:
            return None  # Its own hint says how many.
        return working_figures(question, rules)

    def key_text(self, question: Question, lang: str) -> str:
        """Return the key rounded, and in the unit that students are told."""
        return unescape(question.answer_html(lang))

    def value_text(self, question: Question, reading: QuantityReading) -> str:
        return f"{float(reading.value.value) + 0.0:.12g}"  # Fewer digits than a float has, since π rounds degrees.

    def spoiled(self, question: Question) -> str:
        key = QuantityKey.from_json(question.key)
        margin = key.margin(tolerance_of(question, Rules()))
        wrong = 1.37 * key.in_si + math.copysign(3 * margin or 1, key.in_si)
        if key.also is not None and abs(wrong - key.also) < 0.2 * abs(key.also):
            wrong *= 2
        return _as_answer(wrong, _answer_unit(question), QuantityForm.from_json(question.form))

    def mistaken_answers(self, variant: Variant, question: Question) -> dict[Message, Any]:
        key = QuantityKey.from_json(question.key)
        unit = _answer_unit(question)
        workings, answers = variant.workings, {}
        term = workings.term_for(key.expression)
        if term is None:
            return {}
        for mistake, changed in workings.misreadings:
            in_si = key.to_si * value_of(term, {**workings.values, **changed})
            if not math.isclose(in_si, key.in_si, rel_tol=0.05) and math.isfinite(in_si):
                answers[mistake] = f"{_in_unit(in_si, unit):.4g} {unit}".strip()
        return answers

    def passes_by_hand(self, question: Question, solved: SolvedProblem, by_hand: Mapping[str, float]) -> bool:
        key = QuantityKey.from_json(question.key)
        allowed = _SHARE_FOR_ROUNDING * key.margin(tolerance_of(question, Rules())) + 1e-9 * abs(key.in_si)
        return error_by_hand(question, solved, by_hand) <= allowed

    def agrees_with_file(self, question: Question, model: Model) -> bool:
        if not question.ask:
            return True
        key = QuantityKey.from_json(question.key)
        from_file = float(model.ask(question.ask).value) * key.to_si
        return abs(from_file - key.in_si) <= 1e-7 * abs(key.in_si) + 1e-9 * key.scale

    def is_worked(self, source: QuestionSource) -> bool:
        return can_be_worked(source.solved, source.tree())

    def key_numbers(self, source: QuestionSource) -> list[float]:
        return [float(source.solved.evaluate(source.tree()).number)]

    def numbers_in_label(self, source: QuestionSource) -> list[float]:
        return numbers_in_default_label(source.solved, source.tree())


def error_by_hand(question: Question, solved: SolvedProblem, by_hand: Mapping[str, float]) -> float:
    """Return how far from the key these rounded values of the steps lead, in SI. It is NaN if they lead nowhere."""
    return abs(key_from(key_term(solved, question), by_hand) - QuantityKey.from_json(question.key).in_si)


def _in_unit(in_si: float, unit: str) -> float:
    return in_si / float(size_of(parse_unit(unit)))


def _as_answer(in_si: float, unit: str, form: QuantityForm) -> str:
    """Return a value as an answer in this unit, with as many figures as the form asks for."""
    number = _in_unit(in_si, unit)
    digits = f"{number:.{form.figures - 1}e}" if form.figures and number else f"{number:.10g}"
    if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits) and is_often_in_thousands(unit):
        digits += "0"  # In French, the point of 36.888 cm⁴ could mark thousands.
    return f"{digits} {unit}".strip()


def _answer_unit(question: Question) -> str:
    """Return the unit in which the question's own right answer is written."""
    _, _, unit = str(question.answer).partition(" ")
    return unit


def _typical_size(solved: SolvedProblem, dimension: Dimension) -> float:
    """Return the size of the problem's other quantities of this dimension, in the structure's units."""
    if dimension == NUMBER:
        working = solved.working
        rotations = [float(value) for id, value in working.values.items() if working.steps[id].kind == "rot"]
        return max(map(abs, rotations), default=0.0)
    largest = 0.0
    for text in solved.spec.asks:
        for call in queries_in(solved.scope.parse(text)):
            value = solved.evaluate(call)
            if value.dimension == dimension:
                largest = max(largest, abs(float(value.number)))
    is_force_or_moment = dimension.force == 1 and dimension.length in (0, 1)
    if not largest and is_force_or_moment and solved.frame is not None:
        return _size_from_loads(solved.frame.frame, dimension)
    return largest


def _size_from_loads(frame: Frame, dimension: Dimension) -> float:
    """Return the largest load as a force, or its moment over the longest member."""
    span = max(float(axis.length) for axis in frame.axes.values())
    largest = 0.0
    for load in frame.loads:
        length = float(frame.axes[load.member].length) if isinstance(load, MemberLoad) else span
        largest = max(largest, load.typical_force(length, span))
    return largest * span if (dimension / FORCE).length else largest
