"""Measures how much work a variant is, from its own worked solution."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from grader.exercises.generation.building import Generated
from grader.exercises.kinds import KINDS
from grader.exercises.variants.marks import Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.shapes import shape_of
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.messages import GraderError
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.methods.rendering.printing import Printer

_FOR_AN_ANSWER = 3  # An answer has its symbol, its value and its unit.


class Outline(NamedTuple):
    """What can be said of a variant's work without printing its solution."""

    questions: tuple[tuple[str, float, str], ...]  # Each has its kind, its weight and its dimension.
    degree: int  # This is the degree of static indeterminacy.
    repeats: int  # This many answers are the same as an earlier one.

    def is_like(self, usual: Outline) -> bool:
        return (self.questions, self.degree) == (usual.questions, usual.degree) and self.repeats <= usual.repeats


class Workload(NamedTuple):
    outline: Outline
    symbols: int  # The worked solution has this many numbers and letters.
    shape: str


def outline_of(generated: Generated) -> Outline:
    questions = generated.variant.questions
    return Outline(
        questions=tuple((each.kind, each.weight, repr(each.form.get("dimension"))) for each in questions),
        degree=_degree(generated.solved),
        repeats=sum(_repeats(generated.variant, *each) for each in enumerate(questions)),
    )


def _repeats(variant: Variant, position: int, question: Question) -> bool:
    """Say whether a question has the answer of an earlier one. Two formulas may be written differently, and be one."""
    kind = KINDS[question.kind]
    if kind.takes_one_option:
        return False
    for earlier in variant.questions[:position]:
        if earlier.answer == question.answer:
            return True
        if kind.is_in_letters(question) and earlier.kind == question.kind:
            with suppress(GraderError):  # It may have other letters, or another dimension.
                reading = kind.read(variant, question, earlier.answer, "en")
                if kind.mark(variant, question, reading, "en", Rules()).verdict == "correct":
                    return True
    return False


def workload_of(generated: Generated) -> Workload:
    solved = generated.solved
    printer = Printer(solved.completed.working, solved.scope.units, DEFAULT_SIGNS, "en")
    symbols = len(generated.variant.questions) * _FOR_AN_ANSWER + printer.count_symbols()
    return Workload(outline_of(generated), symbols, shape_of(solved))


def _degree(solved: SolvedProblem) -> int:
    """Where the task is only to count, the degree adds no work, and to fix it would give everyone one answer."""
    only_counts = all(use.name == "counting" for use in solved.uses)
    if solved.frame is None or only_counts or not solved.frame.frame.is_stable:
        return 0
    return solved.frame.frame.analysis.degree
