"""Chooses, among a template's seeds, those that give every student the same questions and about the same work."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import islice
from typing import NamedTuple

from grader.exercises.generation.building import Generated
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.generation.workload import Workload, outline_of, workload_of
from grader.exercises.templates.library import library
from grader.exercises.templates.template import Template, load_template
from grader.methods.core.signs import DEFAULT_SIGNS, Signs
from grader.shipped import shipped

SAMPLE = range(1, 25)
"""A template's usual work is measured on these seeds, so that every process finds the same."""

MOST_SPREAD = 1.25
"""The longest even solution is at most this many times as long as the shortest."""

TYPICAL_SEEDS = shipped("problems") / "typical-seeds.json"
"""This records the typical seed of each built-in template, so that no request has to find it."""

_MOST_TRIES = 200
_MINUTES_TO_READ = 3
_SYMBOLS_A_MINUTE = 16


class UsualWork(NamedTuple):
    """The work that a template's even variants have in common."""

    typical: Workload

    def admits(self, workload: Workload) -> bool:
        return self.distance(workload) <= math.log(MOST_SPREAD) / 2

    def distance(self, workload: Workload) -> float:
        """Return how far a variant is from the usual. Other questions, or another degree, are infinitely far."""
        if not workload.outline.is_like(self.typical.outline):
            return math.inf
        return abs(math.log(workload.symbols / self.typical.symbols))

    @property
    def minutes(self) -> int:
        """Return a rough time for a student to solve a variant. From a quarter of an hour on, it goes by fives."""
        minutes = _MINUTES_TO_READ + self.typical.symbols / _SYMBOLS_A_MINUTE
        return round(minutes) if minutes < 15 else 5 * round(minutes / 5)


def usual_among(workloads: Sequence[Workload]) -> UsualWork:
    """Return the work around which most of these variants lie."""

    def merit(usual: UsualWork) -> float:
        even = [workload for workload in workloads if usual.admits(workload)]
        # One shape for all would make copying pay, and a question that repeats another's answer tests nothing.
        return len(even) * min(len({workload.shape for workload in even}), 2) / (1 + 2 * usual.typical.outline.repeats)

    return max(map(UsualWork, workloads), key=merit)


def typical_seed(template: Template) -> int:
    """Return the seed of the sample around which most of the others lie."""
    workloads = [workload_of(generate_in_full(template, seed)) for seed in SAMPLE]
    return SAMPLE[workloads.index(usual_among(workloads).typical)]


def usual_work(template: Template) -> UsualWork:
    """Return the template's usual work. It is measured once in each process."""
    return _measured(template.source)


@lru_cache(maxsize=512)
def _measured(source: str) -> UsualWork:
    template = load_template(source)
    is_built_in = template.id in _recorded_seeds() and library()[template.id].source == source
    seed = _recorded_seeds()[template.id] if is_built_in else typical_seed(template)
    return UsualWork(workload_of(generate_in_full(template, seed)))


@cache
def _recorded_seeds() -> dict[str, int]:
    seeds: dict[str, int] = json.loads(TYPICAL_SEEDS.read_bytes())
    return seeds


def generate_even(template: Template, seeds: Iterable[int], signs: Signs = DEFAULT_SIGNS) -> Generated:
    """Return the variant of the first of these seeds that is even, or the nearest one if the tries run out."""
    usual = usual_work(template)
    tried = []
    for seed in islice(seeds, _MOST_TRIES):
        generated = generate_in_full(template, seed, signs)
        if not outline_of(generated).is_like(usual.typical.outline):  # This spares printing the solution.
            tried.append((math.inf, seed))
            continue
        workload = workload_of(generated)
        if usual.admits(workload):
            return generated
        tried.append((usual.distance(workload), seed))
    _, nearest = min(tried)
    return generate_in_full(template, nearest, signs)
