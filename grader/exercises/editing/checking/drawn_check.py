"""The check that is made at the values which are drawn."""

from __future__ import annotations

from contextlib import suppress

from grader.exercises.editing.core.draft import Draft
from grader.exercises.generation.pinned_variants import pinned_sample
from grader.exercises.templates.params import Param
from grader.exercises.templates.pinning import is_same, pinned
from grader.exercises.verification.book.checks import MAX_CHECKS, Check, read_check
from grader.exercises.verification.book.parameters import unset, used, varying
from grader.messages import GraderError, in_language
from grader.structures import Field
from grader.structures.fields import items_under


def written_checks(draft: Draft) -> list[Field]:
    return items_under(draft.template.fields, "checks")[: MAX_CHECKS + 1]


def drawn_check(draft: Draft) -> tuple[int, Check] | None:
    """Return the first check that has the drawn values, with its index."""
    names = used(draft.drawn.template, draft.sample)
    for index, field in enumerate(written_checks(draft)):
        with suppress(GraderError):
            check = read_check(field)
            held = pinned(draft.template, check.values)
            sample = pinned_sample(held)
            if all(is_same(sample.scope.names[name], draft.scope.names[name]) for name in names) and not unset(
                held, sample
            ):
                return index, check
    return None


def drawn_values(draft: Draft, *, only_used: bool = False) -> dict[str, str]:
    """Return the values that hold the drawing as it is, as a template writes them."""
    template, sample = draft.drawn.template, draft.sample
    names = {*varying(template, sample), *dict(template.pins)}
    if only_used:
        names &= used(template, sample)
    return {name: as_written(param) for name, param in sample.params.items() if name in names}


def as_written(param: Param) -> str:
    return param.text if isinstance(param.text, str) else in_language(param.text, "en")
