"""Makes the variant of a template that has pinned parameters. Its requirements are then met only if they can be."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import NamedTuple

from grader.exercises.generation.building import Generated, build
from grader.exercises.generation.generation import generate_in_full, sample_in_its_units
from grader.exercises.generation.requirements import require_of_parameters, require_of_structure
from grader.exercises.templates.param_definitions import definitions_of
from grader.exercises.templates.params import Rejected, SampledParams
from grader.exercises.templates.pinning import LastResortSampler, PinError, PinnedSampler, pinned
from grader.exercises.templates.section_units import requirements_with_units
from grader.exercises.templates.structure_units import structure_units
from grader.exercises.templates.template import Template
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.messages import GraderError, Message
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.structures import Field

MAX_PINS = 160
_MOST_SAMPLES = 50


class Drawn(NamedTuple):
    """The values at which the editor draws a template. `template` has the entries of `drawn_with` as its pins."""

    template: Template
    sample: SampledParams
    stale: list[Message]  # Each tells of an entry that could not be used.


def pinned_sample(template: Template) -> SampledParams:
    """Return always the same sample: the first that meets the conditions on the parameters, or else the nearest."""
    units = structure_units(template.structures).units
    sampler, random = PinnedSampler(template, units), Random(0)
    tried: list[tuple[int, SampledParams]] = []
    for _ in range(_MOST_SAMPLES):
        with suppress(Rejected):
            sample, _ = sample_in_its_units(template, sampler, random)
            unmet = len(_unmet(template.requirements, sample))
            if not unmet:
                return sample
            tried.append((unmet, sample))
    if tried:
        return min(tried, key=lambda each: each[0])[1]
    return sample_in_its_units(template, LastResortSampler(template, units), Random(0))[0]


def as_drawn(template: Template) -> Drawn:
    """Apply the template's `drawn_with`, less any entry that no longer fits its parameters."""
    pins: dict[str, Field] = {}
    faults: list[GraderError] = []
    try:
        pins = template.fields.get("drawn_with", Field(None)).named(MAX_PINS)
    except GraderError as error:
        faults.append(error)
    while True:
        try:
            held = pinned(template, pins)
            sample = pinned_sample(held)
            _refuse_other_words(held, sample)
        except PinError as error:
            faults.append(error)
            del pins[error.name]
        else:
            return Drawn(held, sample, [Message("book.stale", cause=fault.message) for fault in faults])


def _refuse_other_words(template: Template, sample: SampledParams) -> None:
    """Refuse a word that is no longer an option, since the structure may have no part for it."""
    sampler, scope = PinnedSampler(template, sample.scope.units), sample.scope
    definitions = definitions_of(template)
    for name, pin in template.pins:
        word = scope.names[name]
        if isinstance(word, str) and not any(sampler.admits(each, word, scope) for each in definitions[name]):
            raise PinError(name, pin, sampler.never_drawn(name, sample))


def build_pinned(template: Template, sample: SampledParams, seed: int = 0) -> Generated:
    """Return the variant that has these values, whatever the template requires."""
    return _with_remarks(template, build(template, seed, DEFAULT_SIGNS, sample, ()))


def generate_pinned(template: Template, values: Mapping[str, Field], seed: int) -> Generated:
    """Return a seed's variant, with these values held. Its warnings tell of any that a student would not get."""
    template = pinned(template, values)
    nearest = pinned_sample(template)
    hopeless = _unmet(template.requirements, nearest)
    reachable = [each for each in template.requirements if each not in hopeless]
    of_structure = require_of_parameters(reachable, nearest.scope)
    of_parameters = [each for each in reachable if each not in of_structure]
    for requirements in (reachable, of_parameters):
        with suppress(GraderError):
            return _with_remarks(template, generate_in_full(replace(template, requirements=tuple(requirements)), seed))
    return build_pinned(template, nearest, seed)


def remarks_on(template: Template, sample: SampledParams, solved: SolvedProblem | None = None) -> list[Message]:
    """Return the reasons why no student would get these values."""
    remarks = list(PinnedSampler(template, sample.scope.units).remarks(sample))
    unmet = _unmet(template.requirements, sample, solved)
    return remarks + [Message("book.unmet", requirement=each.text()) for each in unmet]


def _with_remarks(template: Template, generated: Generated) -> Generated:
    solved = generated.solved
    return generated._replace(
        remarks=tuple(remarks_on(template, SampledParams(solved.spec.params, solved.scope), solved))
    )


def _unmet(requirements: Iterable[Field], sample: SampledParams, solved: SolvedProblem | None = None) -> list[Field]:
    """Return the conditions that fail. Those on the structure are tested only if it is `solved`."""
    unmet = []
    for requirement in requirements:
        try:
            left = require_of_parameters([requirement], sample.scope)
            if solved is not None:
                require_of_structure(requirements_with_units(left, sample.scope, solved.spec.section_units), solved)
        except Rejected:
            unmet.append(requirement)
        except GraderError:
            # A condition may have a value only where an earlier one holds.
            if not unmet and solved is None:
                raise
    return unmet
