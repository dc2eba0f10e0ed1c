"""Finds the parameters that a check must set: those that vary, and that its variant uses."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from grader.exercises.templates.expansion import Expander, names_in_controls
from grader.exercises.templates.param_definitions import Definition, definitions_of
from grader.exercises.templates.params import SampledParams, is_allowed
from grader.exercises.templates.pinning import PinnedSampler
from grader.exercises.templates.template import Template
from grader.messages import GraderError
from grader.notation.walk import symbols_in
from grader.structures import Scope

_KEYS_OF_WORDS = ("id", "label", "text", "node", "member", "hinges")


def varying(template: Template, sample: SampledParams) -> list[str]:
    """Return the parameters that could have another value, if no pin held them or their group."""
    definitions = definitions_of(template)
    return [name for name in sample.params if _varies(_open(definitions[name], sample.scope))]


def unset(template: Template, sample: SampledParams) -> list[str]:
    """Return the parameters on which the answers may depend, and that the template's pins leave to chance."""
    sampler, scope = PinnedSampler(template, sample.scope.units), sample.scope
    definitions = definitions_of(template)
    every = [each for own in definitions.values() for each in own]
    needed = used(template, sample)
    left = []
    for name in sample.params:
        if name in sampler.pins or name not in needed:
            continue
        group = [each for each in every if each.entry == definitions[name][0].entry and each.name in sampler.pins]
        own = definitions[name]
        fits = [sampler.fit(each.option, group, scope) if each.option else 0 for each in own]
        if _varies(_open([each for each, fit in zip(own, fits, strict=True) if fit == max(fits)], scope)):
            left.append(name)
    return left


def used(template: Template, sample: SampledParams) -> set[str]:
    """Return the parameters that shape this variant or stand in it, directly or through others."""
    scope, expander = sample.scope, Expander()
    keys = ("cross_section", "stress", "solution", "questions")
    entries = [template.fields[key] for key in keys if key in template.fields]
    names = names_in_controls(template)
    for field in (*template.structures, *entries):
        names.update(_names_in(expander.expand(field, scope).value, scope))
    definitions, pins = definitions_of(template), dict(template.pins)
    for name in reversed(list(sample.params)):  # A parameter can use only those above it.
        if name in names and name not in pins:
            for each in definitions[name]:
                names.update(_names_in(each.field.value, scope))
    return names & sample.params.keys()


def _open(definitions: list[Definition], scope: Scope) -> list[Definition]:
    return [each for each in definitions if each.option is None or is_allowed(each.option, scope)]


def _varies(definitions: list[Definition]) -> bool:
    has_range = any(each.bounds and each.bounds[0].value != each.bounds[1].value for each in definitions)
    return has_range or len({str(each.field.value) for each in definitions}) > 1


def _names_in(value: Any, scope: Scope) -> Iterator[str]:
    if isinstance(value, Mapping):
        for key, child in value.items():
            yield from () if key in _KEYS_OF_WORDS else _names_in(child, scope)
    elif isinstance(value, list):
        for child in value:
            yield from _names_in(child, scope)
    elif isinstance(value, str):
        yield from re.findall(r"[^\W\d]\w*", value)
        with suppress(GraderError):  # This finds the letters that are run together, as in qL.
            yield from symbols_in(scope.parse(value))
