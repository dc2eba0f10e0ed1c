"""Samples a template's parameters until they give a good variant."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from random import Random

from grader.exercises.generation.building import Generated, build
from grader.exercises.generation.requirements import require_of_parameters
from grader.exercises.templates.name_clashes import with_name_clash
from grader.exercises.templates.params import ParamSampler, Rejected, SampledParams
from grader.exercises.templates.pinning import sampler_for
from grader.exercises.templates.structure_units import structure_units
from grader.exercises.templates.template import Template
from grader.exercises.variants.variant import Variant
from grader.messages import GraderError, Message
from grader.methods.core.signs import DEFAULT_SIGNS, Signs
from grader.structures import Field

MAX_REJECTIONS = 2000  # Most are of the parameters alone, which is quick.
MAX_STRUCTURES = 150
MAX_FAULTS = 20
MAX_FLAWED = 12


def generate(template: Template, seed: int, signs: Signs = DEFAULT_SIGNS) -> Variant:
    """Return a variant. The same template, seed and signs always give the same one.

    The signs never change its structure.
    """
    return generate_in_full(template, seed, signs).variant


def generate_in_full(template: Template, seed: int, signs: Signs = DEFAULT_SIGNS) -> Generated:
    """Return the first variant that has no flaw, or the first flawed one if the tries run out."""
    random = Random(f"{template.id} {seed}")
    sampler = sampler_for(template, structure_units(template.structures).units)
    builder = _Builder(template, seed, signs)
    rejections: list[Message] = []
    faults: list[GraderError] = []
    flawed: list[Generated] = []
    structures = 0
    while len(rejections) < MAX_REJECTIONS and structures < MAX_STRUCTURES and len(flawed) < MAX_FLAWED:
        try:
            sample, units_fault = sample_in_its_units(template, sampler, random)
            requirements_left = require_of_parameters(template.requirements, sample.scope)
            structures += 1
            generated = builder.build(sample, requirements_left)
        except RecursionError:
            # A worked solution nests its sums one level a term, so hundreds of loads run out of stack.
            raise GraderError(Message("exercises.too_many_terms")) from None
        except Rejected as rejection:
            rejections.append(rejection.message)
            continue
        except GraderError as fault:
            faults.append(with_name_clash(template, fault))
            if len(faults) < MAX_FAULTS:
                continue
            if flawed:
                break
            raise faults[0] from None
        generated = generated._replace(faults=tuple(fault.message for fault in faults), units_fault=units_fault)
        if generated.flaw is None:
            return generated
        flawed.append(generated)
    if flawed:
        return flawed[0]
    [(cause, count)] = Counter(rejections).most_common(1)
    raise GraderError(Message("exercises.no_variant", tries=len(rejections) + len(faults), count=count, cause=cause))


def sample_in_its_units(
    template: Template, sampler: ParamSampler, random: Random
) -> tuple[SampledParams, Message | None]:
    """Return the next sample, and the reason why the units that its structure's parts set cannot be used, if any."""
    state = random.getstate()
    sample = sampler.sample(random)
    units, units_fault = structure_units(template.structures, sample.scope)
    if units != sample.scope.units:
        # A part that only some samples keep has set other units, so the same sample is taken again in those.
        random.setstate(state)
        sample = type(sampler)(template, units).sample(random)
    return sample, units_fault


class _Builder:
    """Builds the variants that are tried for one seed.

    A sample that repeats has its earlier outcome, and is not built again. It still counts as a try, so that each seed
    keeps its variant.
    """

    def __init__(self, template: Template, seed: int, signs: Signs) -> None:
        self._template = template
        self._seed = seed
        self._signs = signs
        self._outcomes: dict[str, Generated | GraderError] = {}

    def build(self, sample: SampledParams, requirements: Sequence[Field]) -> Generated:
        key = repr((sample.params, sample.scope.names, sample.scope.units))
        if key not in self._outcomes:
            try:
                self._outcomes[key] = build(self._template, self._seed, self._signs, sample, requirements)
            except GraderError as error:
                self._outcomes[key] = error
        outcome = self._outcomes[key]
        if isinstance(outcome, GraderError):
            raise outcome
        return outcome
