"""Samples a draft's variants without their questions, to show them, to count them, and to try their extremes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from random import Random
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.varying.writing import WORD
from grader.exercises.generation.requirements import require_of_parameters
from grader.exercises.templates.params import ParamSampler, Rejected, SampledParams
from grader.exercises.templates.structure_units import structure_units

_TRIES_PER_SAMPLE = 20
_COUNTED_SAMPLES = 100


class Extremes(Random):
    """It takes the first or the last value of each range, and any option of a list."""

    def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
        return (start - 1) * self.getrandbits(1)


class _Counting(Random):
    """It notes among how many values each parameter was chosen."""

    def __init__(self) -> None:
        super().__init__(0)
        self.counts: list[int] = []

    def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
        self.counts.append(start)
        return super().randrange(start)

    def choice(self, seq: Any) -> Any:
        return seq[self.randrange(len(seq))]


class Count(NamedTuple):
    variants: int
    is_exact: bool


def samples(draft: Draft, random: Random, wanted: int) -> Iterator[SampledParams]:
    """Yield different samples that meet the requirements on parameters. There may be fewer than are wanted."""
    sampler = _sampler(draft)
    seen = set()
    for _ in range(wanted * _TRIES_PER_SAMPLE):
        if (sample := _accepted(draft, sampler, random)) is None:
            continue
        key = repr(sample.params)
        if key not in seen:
            yield sample
        seen.add(key)
        wanted -= 1
        if not wanted:
            return


def variant(draft: Draft, sample: SampledParams) -> Draft:
    """Return the same draft, drawn at other values."""
    other = Draft(draft.text)
    other.sample = sample
    return other


def _sampler(draft: Draft) -> ParamSampler:
    return ParamSampler(draft.template, structure_units(draft.template.structures).units)


def _accepted(draft: Draft, sampler: ParamSampler, random: Random) -> SampledParams | None:
    try:
        sample = sampler.sample(random)
        require_of_parameters(draft.template.requirements, sample.scope)
    except Rejected:
        return None
    return sample


def count_variants(draft: Draft) -> Count:
    """Count the variants as the mean, over some samples, of the product of the choices that led to each.

    That is exact if the ranges are independent, and otherwise Knuth's estimate of the leaves of a tree.
    """
    sampler, random = _sampler(draft), _Counting()
    params = draft.template.params
    chosen = [name for name, field in params.items() if isinstance(field.value, dict) and _is_chosen(field.value)]
    unused: dict[tuple[str, ...], set[str]] = {}
    products = []
    for _ in range(_COUNTED_SAMPLES):
        random.counts.clear()
        sample = _accepted(draft, sampler, random)
        if sample is None:
            products.append(0)
            continue
        words = tuple(value for value in sample.scope.names.values() if isinstance(value, str))
        if words not in unused:
            unused[words] = _left_out(variant(draft, sample), chosen)
        names = chosen if len(chosen) == len(random.counts) else [""] * len(random.counts)
        products.append(math.prod(n for name, n in zip(names, random.counts, strict=True) if name not in unused[words]))
    if len(set(products)) == 1:
        return Count(products[0], is_exact=True)
    mean = sum(products) // len(products)
    return Count(max(1, round(mean, 2 - len(str(mean)))), is_exact=False)


def _is_chosen(entry: dict[str, Any]) -> bool:
    return "choose" in entry or "from" in entry


def _left_out(draft: Draft, names: Sequence[str]) -> set[str]:
    """Return the quantities that the structure has in other variants but not in this one, as of an absent load."""
    template = draft.template
    derived = [field.value for name, field in template.params.items() if name not in names]
    kept = WORD.findall(str([draft.structure.value, derived]))
    written = WORD.findall(str([field.value for field in template.structures]))
    quantities = {name for name, param in draft.sample.params.items() if param.unit}
    return quantities.intersection(written).difference(kept)
