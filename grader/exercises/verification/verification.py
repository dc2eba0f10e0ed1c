"""Generates many variants of a template, and checks each as a careful teacher would."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from grader.exercises.generation.building import Generated
from grader.exercises.generation.evenness import SAMPLE, usual_among
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.generation.pinned_variants import as_drawn
from grader.exercises.generation.workload import Workload, workload_of
from grader.exercises.kinds import KINDS
from grader.exercises.kinds.decisions import depends_on
from grader.exercises.marking.marking import mark
from grader.exercises.rendering.solution import notes_without_stage, solution_html
from grader.exercises.templates.name_clashes import CLASH
from grader.exercises.templates.template import Template
from grader.exercises.variants.variant import Variant
from grader.exercises.verification.book.checks import run_checks
from grader.exercises.verification.givens import values_not_given
from grader.exercises.verification.second_derivation import FormulaCheck
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.structures import read_model

MAX_REPORTED = 5

_ALL_SIGNS = [
    Signs(*settings)  # type: ignore[arg-type]  # `product` widens the literal types to `str`.
    for settings in product(
        ("dM/dx", "-dM/dx"), ("tension", "compression"), ("tension", "compression"), ("counterclockwise", "clockwise")
    )
]


class SeedMessage(NamedTuple):
    """A fault or a warning, with the seed of a variant that shows it. One about a book's numbers has none."""

    seed: int | None
    message: Message


class VerificationReport(NamedTuple):
    """Only `faults` fail a template. A template's version stores the report under the names of these fields."""

    drawn: int  # This many seeds were tried.
    distinct: int  # They gave this many different variants,
    shapes: int  # and this many that differ in more than their numbers.
    faults: list[SeedMessage]
    unworked: list[str]  # The questions with these ids have no step in the worked solution.
    warnings: list[SeedMessage]  # Each stands once, with the first seed that shows it.
    spread: float = 1.0  # The longest solution is this many times as long as the shortest.
    even: int = 0  # This many of the variants are alike enough to be given for marks,
    minutes: int = 0  # and each takes about this long.
    agreed: int = 0  # This many of the book's answers in `checks` agree with the keys.


def verify(
    template: Template, seeds: Iterable[int], progress: Callable[[], object] = lambda: None
) -> VerificationReport:
    """Check the variant of each seed, and call `progress` after each. Stop once there are enough faults to act on."""
    tried = 0
    variants: set[str] = set()
    book = run_checks(template)
    faults = [SeedMessage(None, message) for message in book.faults]
    unworked: dict[str, None] = {}
    first_seeds: dict[Message, int] = {}
    workloads: list[Workload] = []
    formula_check = FormulaCheck()
    for seed in seeds:
        tried += 1
        try:
            generated = generate_in_full(template, seed, _signs_for(seed))
            workload = workload_of(generated)
            faults += [SeedMessage(seed, message) for message in _faults(template, generated)]
            faults += [SeedMessage(seed, message) for message in formula_check.faults(generated, workload.shape)]
        except GraderError as error:
            faults.append(SeedMessage(seed, error.message))
        else:
            variant = generated.variant
            variants.add(variant.appearance)
            workloads.append(workload)
            unworked |= dict.fromkeys(_unworked_questions(generated))
            for warning in (*variant.warnings, *notes_without_stage(variant)):
                first_seeds.setdefault(warning, seed)
        progress()
        if len(faults) >= MAX_REPORTED:
            break
    warnings = [SeedMessage(seed, warning) for warning, seed in first_seeds.items()]
    warnings += [SeedMessage(None, warning) for warning in _stale_values(template)]
    shapes = {workload.shape for workload in workloads}
    report = VerificationReport(tried, len(variants), len(shapes), faults[:MAX_REPORTED], list(unworked), warnings)
    report = report._replace(agreed=book.agreed)
    return _with_evenness(report, workloads) if workloads else report


def _stale_values(template: Template) -> list[Message]:
    """Return a warning for each entry of `drawn_with` that cannot be used."""
    with suppress(GraderError):  # The variants show any other fault.
        return as_drawn(template).stale if "drawn_with" in template.fields else []
    return []


def _with_evenness(report: VerificationReport, workloads: Sequence[Workload]) -> VerificationReport:
    usual = usual_among(workloads[: len(SAMPLE)])
    sizes = [workload.symbols for workload in workloads]
    even = sum(map(usual.admits, workloads))
    return report._replace(spread=round(max(sizes) / min(sizes), 1), even=even, minutes=usual.minutes)


def _signs_for(seed: int) -> Signs:
    """Return one of the sixteen sets of signs. The stride makes a few seeds in a row vary every setting."""
    return _ALL_SIGNS[(seed * 7 + seed // 16) % len(_ALL_SIGNS)]


def _faults(template: Template, generated: Generated) -> Iterator[Message]:
    """Yield a variant's faults. Generating it has checked equilibrium, and that the hand methods match the solver."""
    if generated.faults:
        cause = generated.faults[0]
        yield cause if cause.code == CLASH else Message("exercises.some_draws_fail", cause=cause)
    yield from filter(None, (generated.units_fault, generated.flaw))
    stored = Variant.from_json(json.loads(json.dumps(generated.variant.to_json())))
    yield from _keys_refused(stored)
    _print_solution(stored, generated.solved.completed.working)
    yield from _wrong_answers_accepted(stored)
    yield from _keys_unlike_the_file(stored)
    yield from values_not_given(template, generated)


def _keys_refused(variant: Variant) -> Iterator[Message]:
    keys = {question.id: question.answer for question in variant.questions}
    for lang in LANGUAGES:
        for given in mark(variant, keys, lang).questions:
            if given.score != 1:
                yield Message("exercises.key_refused", question=given.id, why=given.message)


def _print_solution(variant: Variant, working: WorkedSolution) -> None:
    """Print the solution only to raise any error in doing so. Typesetting is slow, so it is done in one language."""
    for message in _messages_in(working):
        for lang in LANGUAGES:
            message.text(lang)
    solution_html(variant, LANGUAGES[variant.seed % len(LANGUAGES)])


def _messages_in(working: WorkedSolution) -> Iterator[Message]:
    waiting: list[object] = list(working.blocks)
    while waiting:
        part = waiting.pop()
        if isinstance(part, Message):
            yield part
        elif isinstance(part, tuple | list):
            waiting += part


def _wrong_answers_accepted(variant: Variant) -> Iterator[Message]:
    decisions = {id: variant.question(id).answer for id in depends_on(variant).values()}
    for question in variant.questions:
        marks = mark(variant, decisions | {question.id: KINDS[question.kind].spoiled(question)}).questions
        if any(given.id == question.id and given.verdict not in ("incorrect", "partial") for given in marks):
            yield Message("exercises.spoiled_accepted", question=question.id)


def _keys_unlike_the_file(variant: Variant) -> Iterator[Message]:
    """Yield a fault for each key that the structure as it is published, solved afresh, does not give."""
    model = read_model(variant.structure)
    for question in variant.questions:
        if not KINDS[question.kind].agrees_with_file(question, model):
            yield Message("exercises.file_differs", question=question.id)


def _unworked_questions(generated: Generated) -> Iterator[str]:
    for question in generated.expanded.questions:
        if not KINDS[question.kind].is_worked(question.source(generated.solved.completed, generated.variant.signs)):
            yield question.id
