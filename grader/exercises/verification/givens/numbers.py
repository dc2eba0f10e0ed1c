"""Finds the numbers that a key depends on, and that the page neither gives nor determines.

Each datum is scaled a little in turn, to see how everything on the page moves with it. The combinations of data that
move nothing on the page are the null space of those rates. A key that moves along one of them cannot be worked out.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import is_dataclass
from fractions import Fraction
from functools import partial
from math import isclose
from typing import TypeAlias

from grader.exercises.generation.building import Generated
from grader.exercises.generation.posing import WrittenQuestion
from grader.exercises.kinds import KINDS
from grader.exercises.templates.expansion import names_in_controls, plain_number
from grader.exercises.templates.template import Template
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.verification.givens.in_figures import figure_labels, given_by_figures, parameter
from grader.exercises.verification.givens.in_structure import Given
from grader.exercises.verification.givens.in_words import TypedNumber, numbers_typed, words_of
from grader.exercises.verification.givens.missing import MissingValues
from grader.exercises.verification.givens.scaling import Datum, Scaler, WrittenConstant
from grader.messages import LANGUAGES, GraderError
from grader.methods.core.signs import Signs
from grader.notation.dimension import LENGTH
from grader.structures import Value

_STEP = -3e-6  # It is downward, so that a place at the end of a member stays on it.
_NO_RATE = 1e-4  # A rate below this share of the largest in its row is only the error of the step.
_LEAST_DEPENDENCE = 1e-3  # A key that moves by less than this share of what a datum does, does not need it.

# A choice changes only when a limit is crossed, so its data are moved far. A constant is moved less far than a
# parameter, since it may be the margin within which something counts as zero.
_FACTORS_FOR_CONSTANTS = (1.05, 1.3, 3, 30)
_FACTORS_FOR_PARAMETERS = (*_FACTORS_FOR_CONSTANTS, 10_000)

Rates: TypeAlias = dict[Datum, float]
"""Says how fast something moves with each datum, or each datum along a direction. Zeros are left out."""


def hidden_numbers(template: Template, generated: Generated) -> Iterator[MissingValues]:
    """Yield, for each question and language, the data that its key needs and that the student cannot know."""
    sensitivities = _Sensitivities(template, generated)
    for question in generated.expanded.questions:
        for lang in LANGUAGES:
            if names := sensitivities.hidden_from(question, lang):
                yield MissingValues(question.id, lang, names)


class _Sensitivities:
    """Knows how one variant's page and keys move with each datum."""

    def __init__(self, template: Template, generated: Generated) -> None:
        self._variant = generated.variant
        self._solved = generated.solved
        self._questions = generated.expanded.questions
        self._words = words_of(generated.expanded.statement, self._questions)
        self._typed = {lang: self._typed_in(lang) for lang in LANGUAGES}
        self._scaler = Scaler(template, generated.solved)

        # Reading the keys and the page once finds all the constants that they hold.
        base = self._scaler.scaled({})
        self._keys = {question.id: self._key(question, base) for question in self._questions}
        figures = given_by_figures(generated.solved, generated.variant.questions, self._is_length_in_words)
        self._givens: list[Given] = [*figures, *self._given_by_questions()]
        self._givens += [partial(parameter, name) for name in _counts(template, generated.solved)]
        self._page = self._read_page(base)

        self._stepped: dict[Datum, SolvedProblem] = {}
        self._page_rates = self._find_page_rates()
        self._moved: dict[tuple[tuple[Datum, float], ...], SolvedProblem | None] = {}
        self._directions: dict[frozenset[Datum], list[Rates]] = {}
        self._told = {lang: self._told_in(lang) for lang in LANGUAGES}

    def hidden_from(self, question: WrittenQuestion, lang: str) -> tuple[str, ...]:
        """Return the data, as their author wrote them, that move this key and nothing on the page."""
        letters = KINDS[question.kind].letters(question.source(self._solved, self._variant.signs))
        told = self._told[lang].union(letters)
        if told not in self._directions:
            rows = [*self._page_rates, *map(self._rates_of, sorted(told, key=str))]
            self._directions[told] = _null_space(rows, list(self._stepped))
        hidden: Rates = {}
        for direction in self._directions[told]:
            if self._moves_key(question, direction, told):
                hidden |= direction
        return tuple(spelling for datum, spelling in self._scaler.data.items() if datum in hidden)

    def _key(self, question: WrittenQuestion, solved: SolvedProblem) -> list[float]:
        return KINDS[question.kind].key_numbers(question.source(solved, self._variant.signs))

    def _given_by_questions(self) -> Iterator[Given]:
        for question in self._questions:
            if "label" not in question.options:
                yield partial(_in_own_label, question, self._variant.signs)

    def _read_page(self, solved: SolvedProblem) -> list[float]:
        return list(_flattened([given(solved) for given in self._givens]))

    def _find_page_rates(self) -> list[Rates]:
        """Step each datum in turn, keep the problem that this gives, and return the rates of the page's numbers."""
        rows: list[Rates] = [{} for _ in self._page]
        for datum in list(self._scaler.data):
            try:
                solved = self._scaler.scaled({datum: 1 + _STEP})
                page = self._read_page(solved)
            except GraderError:
                continue  # It cannot change at all, so the rest of the problem fixes it.
            if len(page) == len(self._page):
                self._stepped[datum] = solved
                for row, before, after in zip(rows, self._page, page, strict=True):
                    row |= _rate(datum, before, after)
        return rows

    def _typed_in(self, lang: str) -> list[TypedNumber]:
        texts = [self._variant.titles[lang], *self._words[lang].texts, *figure_labels(self._solved, lang)]
        if self._variant.picture:
            texts.append(self._variant.picture.description(lang))
        return list(numbers_typed(texts, self._solved.scope.units))

    def _is_length_in_words(self, size: float) -> bool:
        length = Value(size, LENGTH)
        return all(any(number.gives(length) for number in typed) for typed in self._typed.values())

    def _told_in(self, lang: str) -> frozenset[Datum]:
        """Return the parameters and constants whose values the words of the page give."""
        scope, words, typed = self._solved.scope, self._words[lang], self._typed[lang]
        values: dict[Datum, Value] = {name: value for name, value in scope.names.items() if isinstance(value, Value)}
        for datum in self._stepped:
            if isinstance(datum, WrittenConstant):
                values[datum] = Value(datum.size, datum.dimension)
        given = (datum for datum, value in values.items() if any(number.gives(value) for number in typed))
        return frozenset((*(words.placed & values.keys()), *given))

    def _rates_of(self, told: Datum) -> Rates:
        """Return how a value that the page's words give moves with each datum."""
        if isinstance(told, WrittenConstant):
            return {told: 1.0}
        row: Rates = {}
        for datum, solved in self._stepped.items():
            row |= _rate(datum, _number_of(told, self._solved), _number_of(told, solved))
        return row

    def _moves_key(self, question: WrittenQuestion, direction: Rates, told: frozenset[Datum]) -> bool:
        before = self._keys[question.id]
        if not before:
            return False
        noise = _LEAST_DEPENDENCE * abs(_STEP) * (max(map(abs, before)) or 1.0)
        factors = [1 + _STEP]
        if KINDS[question.kind].has_stepwise_key:
            has_constants = any(isinstance(datum, WrittenConstant) for datum in direction)
            upward = _FACTORS_FOR_CONSTANTS if has_constants else _FACTORS_FOR_PARAMETERS
            factors = [each for factor in upward for each in (factor, 1 / factor)]
        for factor in factors:
            solved = self._along(direction, factor)
            if solved is None or not self._looks_the_same(solved, told):
                continue
            try:
                after = self._key(question, solved)
            except GraderError:
                continue
            if len(after) != len(before) or any(abs(a - b) > noise for a, b in zip(after, before, strict=True)):
                return True
        return False

    def _along(self, direction: Rates, factor: float) -> SolvedProblem | None:
        """Return the variant moved along this direction, or None if there is no such variant."""
        factors = tuple((datum, factor**rate) for datum, rate in direction.items())
        if factors not in self._moved:
            try:
                self._moved[factors] = self._scaler.scaled(dict(factors))
            except GraderError:
                self._moved[factors] = None
        return self._moved[factors]

    def _looks_the_same(self, solved: SolvedProblem, told: frozenset[Datum]) -> bool:
        """Say whether a moved variant has the same page.

        A direction holds the page still only for a small step, unless its data are related as products.
        """
        names = [name for name in told if isinstance(name, str)]
        try:
            after = [*self._read_page(solved), *(_number_of(name, solved) for name in names)]
        except GraderError:
            return False
        before = [*self._page, *(_number_of(name, self._solved) for name in names)]
        return len(after) == len(before) and all(map(partial(isclose, rel_tol=1e-6, abs_tol=1e-14), after, before))


def _number_of(name: str, solved: SolvedProblem) -> float:
    number = parameter(name, solved)
    assert number is not None, "a datum is never a word"
    return number


def _counts(template: Template, solved: SolvedProblem) -> Iterator[str]:
    """Yield the whole numbers that shape the page, such as a number of panels, and so can be read from it."""
    for name in sorted(names_in_controls(template)):
        value = solved.scope.names.get(name)
        if isinstance(value, Value) and value.nature == "bare" and plain_number(value) % 1 == 0:
            yield name


def _in_own_label(question: WrittenQuestion, signs: Signs, solved: SolvedProblem) -> list[float]:
    return KINDS[question.kind].numbers_in_label(question.source(solved, signs))


def _flattened(shown: object) -> Iterator[float]:
    """Yield every number in a value, which may be made of records, mappings and lists."""
    if is_dataclass(shown):
        shown = vars(shown)
    if isinstance(shown, Mapping):
        shown = list(shown.values())
    if isinstance(shown, list | tuple):
        for part in shown:
            yield from _flattened(part)
    elif isinstance(shown, float | int | Fraction):
        yield float(shown)


def _rate(datum: Datum, before: float, after: float) -> Rates:
    return {} if isclose(before, after, rel_tol=1e-11) else {datum: after - before}


def _null_space(rows: Sequence[Rates], data: Sequence[Datum]) -> list[Rates]:
    """Return a basis of the directions in which every row stays still, by Gauss–Jordan elimination."""
    reduced: dict[Datum, Rates] = {}
    for given in rows:
        largest = max(map(abs, given.values()), default=1.0)
        row = {datum: rate / largest for datum, rate in given.items()}
        for pivot in [datum for datum in row if datum in reduced]:
            row = _without(row, pivot, reduced[pivot])
        row = {datum: rate for datum, rate in row.items() if abs(rate) > _NO_RATE}
        if row:
            pivot = max(row, key=lambda datum: abs(row[datum]))
            row = {datum: rate / row[pivot] for datum, rate in row.items()}
            reduced = {datum: _without(other, pivot, row) for datum, other in reduced.items()}
            reduced[pivot] = row
    directions = []
    for free in data:
        if free not in reduced:
            rates = {pivot: _tidied(-row.get(free, 0.0)) for pivot, row in reduced.items()}
            directions.append({free: 1.0} | {datum: rate for datum, rate in rates.items() if rate})
    return directions


def _without(row: Rates, pivot: Datum, pivot_row: Rates) -> Rates:
    """Return a row less the multiple of the pivot's row that eliminates the pivot."""
    if pivot not in row:
        return row
    combined = dict(row)
    for datum, rate in pivot_row.items():
        combined[datum] = combined.get(datum, 0.0) - row[pivot] * rate
    del combined[pivot]
    return combined


def _tidied(rate: float) -> float:
    """Round a rate that is nearly a simple fraction. Most are powers in a product, which a step gives only nearly."""
    simple = float(Fraction(rate).limit_denominator(12))
    return simple if abs(simple - rate) < abs(5 * _STEP) * max(1.0, abs(rate)) else rate
