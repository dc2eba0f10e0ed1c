"""Reads and runs a template's `checks`. They are no part of any variant, so no student sees them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.exercises.generation.pinned_variants import MAX_PINS, build_pinned, pinned_sample
from grader.exercises.generation.posing import MAX_QUESTIONS
from grader.exercises.templates.pinning import pinned
from grader.exercises.templates.template import Template
from grader.exercises.variants.variant import Variant
from grader.exercises.verification.book.agreement import compare
from grader.exercises.verification.book.parameters import unset
from grader.messages import GraderError, Message
from grader.structures import Field
from grader.structures.fields import items_under, not_one_of

MAX_CHECKS = 20
MAX_SOURCE = 200


class Check(NamedTuple):
    """A book's numbers, and its answers by question."""

    field: Field
    values: Mapping[str, Field]
    answers: Mapping[str, Field]
    source: str


class Outcome(NamedTuple):
    agreed: int  # This many answers agree with the keys.
    faults: list[Message]


def read_check(field: Field) -> Check:
    fields = field.keyed(("set", "answers", "source"))
    absent = Field(None)
    source = fields["source"].text() if fields.get("source", absent).value else ""
    if len(source) > MAX_SOURCE:
        raise fields["source"].fault(Message("exercises.text_too_long", limit=MAX_SOURCE))
    values, answers = fields.get("set", absent).named(MAX_PINS), fields.get("answers", absent).named(MAX_QUESTIONS)
    return Check(field, values, answers, source)


def run_checks(template: Template) -> Outcome:
    """Run every check of a template. Each fault names its place, and the check's source if it has one."""
    try:
        checks = [read_check(field) for field in items_under(template.fields, "checks", MAX_CHECKS)]
    except GraderError as error:
        return Outcome(0, [error.message])
    agreed, faults = 0, []
    for check in checks:
        problems = list(problems_of(template, check))
        agreed += 0 if problems else len(check.answers)
        for problem in problems:
            message = problem.message
            faults.append(Message("book.in_source", fault=message, source=check.source) if check.source else message)
    return Outcome(agreed, faults)


def problems_of(template: Template, check: Check) -> Iterator[GraderError]:
    """Yield what keeps a check from being run, or else each answer that differs."""
    try:
        variant = _variant_of(template, check)
    except GraderError as error:
        yield error
        return
    for question_id, answer in check.answers.items():
        try:
            with answer.blamed():
                _require_agreement(variant, question_id, answer.text())
        except GraderError as error:
            yield error


def _variant_of(template: Template, check: Check) -> Variant:
    held = pinned(template, check.values)
    sample = pinned_sample(held)
    if names := unset(held, sample):
        raise check.field.fault(Message("book.unset", names=names))
    try:
        return build_pinned(held, sample).variant
    except GraderError as error:
        raise check.field.fault(Message("book.no_variant", cause=error.message)) from None


def _require_agreement(variant: Variant, question_id: str, text: str) -> None:
    known = [question.id for question in variant.questions]
    if question_id not in known:
        raise GraderError(Message("book.unknown_question", **not_one_of(question_id, known).values))
    comparison = compare(variant, variant.question(question_id), text)
    if not comparison.agrees:
        raise GraderError(Message("book.of_question", question=question_id, fault=comparison.message))
