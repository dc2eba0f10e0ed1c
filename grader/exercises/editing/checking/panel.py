"""What the step shows: the drawn values, the keys beside the book's answers, and the recorded checks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.exercises.editing.checking.drawn_check import drawn_check, written_checks
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request, without_line
from grader.exercises.generation.pinned_variants import build_pinned, remarks_on
from grader.exercises.templates.param_definitions import definitions_of
from grader.exercises.templates.params import param_text
from grader.exercises.templates.pinning import PinnedSampler
from grader.exercises.variants.variant import Variant
from grader.exercises.verification.book.agreement import Comparison, can_be_checked, compare
from grader.exercises.verification.book.checks import Check, problems_of, read_check
from grader.exercises.verification.book.parameters import used, varying
from grader.messages import GraderError, Message
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.structures import Field


class ValueBox(NamedTuple):
    name: str
    text: str
    options: list[str]  # A parameter that is a word is chosen from these.
    is_main: bool  # It varies and this variant uses it, or it is held at another value than its own.


class AnswerRow(NamedTuple):
    id: str
    label_html: str
    key_html: str
    options: list[tuple[str, str]]
    book: str
    comparison: Comparison | None


class CheckRow(NamedTuple):
    source: str
    values: str
    answers: int
    problems: list[Message]
    is_drawn: bool


class Panel(NamedTuple):
    values: list[ValueBox]
    remarks: list[Message]
    answers: list[AnswerRow]
    no_answers: Message | None  # This says why there are no keys.
    source: str
    checks: list[CheckRow]
    has_other_signs: bool  # The course has its own signs, which a template's checks do not follow.


def panel(draft: Draft, request: Request) -> Panel:
    index, check = drawn_check(draft) or (None, None)
    remarks, answers, no_answers = remarks_on(draft.drawn.template, draft.sample), [], None
    if draft.solved is None or not draft.items("questions"):
        no_answers = Message("book.ask_first")
    else:
        try:
            generated = build_pinned(draft.drawn.template, draft.sample)
        except GraderError as error:
            no_answers = Message("book.no_variant", cause=without_line(error))
        else:
            remarks, answers = list(generated.remarks), list(_answers(generated.variant, check, request.lang))
            no_answers = None if answers else Message("book.only_drawn")
    return Panel(
        values=list(_values(draft, request.lang)),
        remarks=[*draft.drawn.stale, *remarks],
        answers=answers,
        no_answers=no_answers,
        source=check.source if check else "",
        checks=[_check(draft, field, place == index) for place, field in enumerate(written_checks(draft))],
        has_other_signs=request.signs != DEFAULT_SIGNS,
    )


def _values(draft: Draft, lang: str) -> Iterator[ValueBox]:
    template, sample, scope = draft.drawn.template, draft.sample, draft.scope
    sampler, definitions = PinnedSampler(template, scope.units), definitions_of(template)
    main = {*varying(template, sample), *sampler.pins} & used(template, sample)
    # A section's name stands only in the statement, and is the easy way to set its group.
    groups = {definitions[name][0].entry for name in main}
    for name, param in sample.params.items():
        words: list[str] = []
        if param.unit is None:
            examples = list(sampler.examples(definitions[name], scope))
            if all(isinstance(each.value, str) for each in examples):
                words = list(dict.fromkeys(param_text(*each, scope, lang) for each in examples))
        if len(words) != 1:
            is_main = name in main or (bool(words) and definitions[name][0].entry in groups)
            yield ValueBox(name, param_text(param, scope.names[name], scope, lang), words, is_main)


def _answers(variant: Variant, check: Check | None, lang: str) -> Iterator[AnswerRow]:
    for question in filter(can_be_checked, variant.questions):
        written = check.answers.get(question.id) if check else None
        book, comparison = "", None
        if written is not None:
            try:
                book = written.text()
                comparison = compare(variant, question, book, lang)
            except GraderError as error:
                comparison = Comparison(False, without_line(error))
        label, key = question.label_html(lang), question.answer_html(lang)
        yield AnswerRow(question.id, label, key, question.options(lang), book, comparison)


def _check(draft: Draft, field: Field, is_drawn: bool) -> CheckRow:
    try:
        check = read_check(field)
    except GraderError as error:
        return CheckRow("", "", 0, [without_line(error)], is_drawn=False)
    values = "; ".join(f"{name} = {value.value}" for name, value in check.values.items())
    problems = [without_line(problem) for problem in problems_of(draft.template, check)]
    return CheckRow(check.source, values, len(check.answers), problems, is_drawn)
