"""Poses questions on a draft's variants, to learn their labels and keys, or why they cannot be asked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from random import Random
from typing import Any, NamedTuple

from grader.exercises.editing.asking.written import Entry
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import without_line
from grader.exercises.generation.posing import WrittenQuestion, pose, read_questions
from grader.exercises.generation.requirements import require_of_parameters, require_of_structure
from grader.exercises.kinds.decisions import bound
from grader.exercises.templates.expansion import Expander
from grader.exercises.templates.params import ParamSampler, Rejected
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures.floats.curves import float_pieces, value_at
from grader.messages import GraderError, Message
from grader.methods.core.query import queries_in
from grader.methods.core.signs import DEFAULT_SIGNS, Signs
from grader.structures import Field

NO_METHOD: list[Any] = []
"""As a `solution`, this leaves the solver alone to answer, which is quick."""

_SAMPLES = 16
_FEWEST_VARIANTS, _MOST_VARIANTS = 3, 6
_PLACES_COMPARED = 100
_OF_REDUNDANTS = re.compile(r"\b([Dd]elta|X)\(")
_PLACE_OF_PEAK = re.compile(r"arg(?P<extreme>max|min)\(M\((?P<member>\w+)\)\)")


class Outcome(NamedTuple):
    """What one entry gives: no question if its `when` fails, and several if it has a `for`."""

    questions: Sequence[Question] = ()
    fault: Message | None = None
    is_rejected: bool = False  # The fault is one for which a template only draws other values.

    @property
    def needs_stiffness(self) -> bool:
        return self.fault is not None and self.fault.code == "structures.needs_stiffness"


class Trial:
    """Some entries of `questions`, posed together on the variant that is drawn. Each fails or not by itself."""

    def __init__(self, draft: Draft, entries: Sequence[Any], solution: Any, signs: Signs = DEFAULT_SIGNS) -> None:
        self._draft = draft
        self._signs = signs
        self._faults: dict[int, GraderError] = {}
        self.written: list[list[WrittenQuestion]] = [self._read(*each) for each in enumerate(entries)]
        self.method_fault: Message | None = None
        try:
            self.solved = self._solved(solution)
            _ = self.solved.working
        except GraderError as error:
            self.method_fault = without_line(error)
            self.solved = self._solved(NO_METHOD)

    def _read(self, index: int, entry: Any) -> list[WrittenQuestion]:
        solved = self._draft.solved
        assert solved is not None, "there is something to ask about"
        try:
            copies = Expander().expand(Field([entry], "questions"), solved.scope)
            written = read_questions(copies) if copies.value else []
            for text in (text for question in written for text in question.asks()):
                for call in queries_in(solved.scope.parse(text)):
                    if call.function != "step":
                        solved.evaluate(call)
        except GraderError as error:
            self._faults[index] = error
            return []
        return written

    def _solved(self, solution: Any) -> SolvedProblem:
        drawn = self._draft.solved
        assert drawn is not None
        questions = [question for copies in self.written for question in copies]
        spec = drawn.spec._replace(
            solution=None if solution is None else Expander().expand(Field(solution, "solution"), drawn.scope),
            asks=tuple(text for question in questions for text in question.asks()),
            curves=tuple(sorted({curve for question in questions for curve in question.curves()})),
        )
        return SolvedProblem(spec.under(self._signs), drawn.scope)

    def outcomes(self) -> list[Outcome]:
        return [self._outcome(index) for index in range(len(self.written))]

    def _outcome(self, index: int) -> Outcome:
        try:
            if index in self._faults:
                raise self._faults[index]
            for written in self.written[index]:
                self._require_one_peak(written)
            return Outcome([pose(written, self.solved, self._signs) for written in self.written[index]])
        except GraderError as error:
            return Outcome(fault=without_line(error), is_rejected=isinstance(error, Rejected))

    def _require_one_peak(self, written: WrittenQuestion) -> None:
        """Refuse to ask where a moment peaks if it does so in several places, since any of them would be right."""
        found = _PLACE_OF_PEAK.fullmatch("".join(written.asks()).replace(" ", ""))
        if found is None:
            return
        frame, member = self.solved.problem.frame, found["member"]
        pieces = float_pieces(frame.solution.diagram("M", member), 1 if found["extreme"] == "max" else -1)
        length = float(frame.axes[member].length)
        grid = (length * step / _PLACES_COMPARED for step in range(_PLACES_COMPARED + 1))
        values = {s: value_at(pieces, s) for s in (*grid, *(piece.start for piece in pieces))}
        least = max(values.values()) - 1e-9 * max(map(abs, values.values()))
        peaks = [s for s, value in values.items() if value >= least]
        if max(peaks) - min(peaks) > 2 * length / _PLACES_COMPARED:
            raise GraderError(Message("asking.several_peaks"))

    def fault_of_whole(self, outcomes: Sequence[Outcome]) -> Message | None:
        """Return what keeps the method from these questions, or the questions from standing together."""
        asks = {question.id: question.asks() for copies in self.written for question in copies}
        in_order = [question for copies in self.written for question in copies]
        choice = next((index for index, question in enumerate(in_order) if question.kind == "redundants"), 0)
        if any(_OF_REDUNDANTS.search(text) for question in in_order[:choice] for text in question.asks()):
            return Message("asking.choice_first")
        try:
            bound([question for outcome in outcomes for question in outcome.questions], asks, self.solved)
        except GraderError as error:
            return self.method_fault or without_line(error)
        return self.method_fault


def within_reach(draft: Draft, candidates: Sequence[Entry], solution: Any, beside: Sequence[Any] = ()) -> list[Entry]:
    """Return the candidates that do not make the method fail, when they are asked `beside` other questions."""

    def is_taken(entries: Sequence[Entry]) -> bool:
        return Trial(draft, [*beside, *entries], solution).method_fault is None

    if is_taken(candidates):
        return list(candidates)
    # Ritter's method takes a reaction only beside a bar, so each is tried with one that passes alone.
    first = next((each for each in candidates if is_taken([each])), None)
    return [] if first is None else [each for each in candidates if each is first or is_taken([first, each])]


def can_work(draft: Draft, solution: Any, asks: Iterable[str]) -> bool:
    """Say whether a method takes the structure and these queries."""
    drawn = draft.solved
    assert drawn is not None
    try:
        spec = drawn.spec._replace(solution=Field(solution, "solution"), asks=tuple(asks))
        return bool(SolvedProblem(spec, drawn.scope).working.steps)
    except GraderError:
        return False


def variants_of(draft: Draft) -> list[Draft]:
    """Return the variant that is drawn, then a few that students may get, with as many shapes as can be found."""
    sampler = ParamSampler(draft.template, draft.scope.units)
    random = Random(0)
    variants, shapes = [draft], {repr(draft.structure.value)}
    for _ in range(_SAMPLES):
        with suppress(GraderError):  # Such values would not be given to a student, or `verify` tells of them.
            other = draft.at(sampler.sample(random))
            requirements = require_of_parameters(draft.template.requirements, other.scope)
            shape = repr(other.structure.value)
            is_wanted = len(variants) < (_FEWEST_VARIANTS if shape in shapes else _MOST_VARIANTS)
            if is_wanted and all(other.sample.params != each.sample.params for each in variants) and other.solved:
                require_of_structure(requirements, other.solved)
                other.solved.model.check()
                variants.append(other)
                shapes.add(shape)
    return variants


def faults_in_any(variants: Sequence[Draft], entries: Sequence[Any], solution: Any) -> list[Message | None]:
    """Return, for each entry, the first fault that would keep the template from being published."""
    rows = [Trial(variant, entries, solution).outcomes() for variant in variants]
    return [
        next((each.fault for each in outcomes if each.fault and not each.is_rejected), None)
        for outcomes in zip(*rows, strict=True)
    ]
