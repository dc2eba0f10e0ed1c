"""A few variants of a draft, for its author to see side by side before publishing it."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from grader.classroom.authoring.process_pool import POOL
from grader.classroom.authoring.template_checks import PREVIEW_SECONDS, TemplatePreview, check_drawn, preview_of
from grader.exercises import Signs, Template, Variant, generate, load_template
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.wording.reminder import reminder_of
from grader.exercises.generation.generation import generate_in_full
from grader.messages import GraderError, Message

SHOWN = 3
_FURTHER_TRIES = 10  # A template with few variants may well give the same one three times.


class Comparison(NamedTuple):
    previews: list[TemplatePreview]
    faults: list[tuple[int | None, Message]]  # Each comes with the seed that shows it, if it depends on one.
    never_varies: bool = False
    reminder: Message | None = None  # This says that the statement may be out of date.


def compare(text: str, first_seed: int, signs: Signs, lang: str, author_id: str) -> Comparison:
    """Generate the variants from `first_seed` on, with their solutions and the faults that were met on the way."""
    seeds = range(first_seed, first_seed + SHOWN)
    return POOL.run(author_id, partial(_compared, text, seeds, signs, lang), PREVIEW_SECONDS)


def _compared(text: str, seeds: range, signs: Signs, lang: str) -> Comparison:
    try:
        template = load_template(text)
        check_drawn(text)
    except GraderError as error:
        return Comparison([], [(None, error.message)])
    previews = []
    faults: list[tuple[int | None, Message]] = []
    for seed in seeds:
        try:
            generated = generate_in_full(template, seed, signs)
            previews.append(preview_of(generated.variant, generated.warnings, lang))
        except GraderError as error:
            faults.append((seed, error.message))
            continue
        if generated.faults:
            faults.append((seed, Message("exercises.some_draws_fail", cause=generated.faults[0])))
        if generated.flaw:
            faults.append((seed, generated.flaw))
    variants = [preview.variant for preview in previews]
    never_varies = len(variants) == SHOWN and _never_varies(template, variants)
    return Comparison(previews, faults, never_varies, reminder_of(Draft(text)))


def _never_varies(template: Template, variants: Sequence[Variant]) -> bool:
    last = variants[-1]
    if any(variant.appearance != last.appearance for variant in variants):
        return False
    seeds = range(last.seed + 1, last.seed + 1 + _FURTHER_TRIES) if template.params else ()
    with suppress(GraderError):
        return all(generate(template, seed, last.signs).appearance == last.appearance for seed in seeds)
    return False
