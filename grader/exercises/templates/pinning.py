"""Holds some of a template's parameters at given values, such as a book's numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from math import isclose
from random import Random

from grader.exercises.templates.param_definitions import Definition, definitions_in, definitions_of, entries_of
from grader.exercises.templates.params import (
    Param,
    ParamSampler,
    Rejected,
    Sampled,
    SampledParams,
    is_allowed,
    param_text,
    unit_for,
    written_out,
)
from grader.exercises.templates.template import Template
from grader.messages import LANGUAGES, GraderError, Message
from grader.notation import parse_unit
from grader.notation.dimension import NUMBER
from grader.structures import Field, FileError, Scope, Units, Value
from grader.structures.fields import not_one_of

MAX_WORD = 80
_STARTS_AS_A_NUMBER = re.compile(r"[-+−]?[.,]?\d")


class PinError(FileError):
    """The value that is given for one parameter cannot be used."""

    def __init__(self, name: str, field: Field, problem: Message) -> None:
        super().__init__(field, problem)
        self.name = name


def pinned(template: Template, values: Mapping[str, Field]) -> Template:
    """Return the template with these parameters held. A value is read, and may be refused, when it is sampled."""
    known = definitions_of(template)
    for name, field in values.items():
        if name in known:
            continue
        if members := [member for member, each in known.items() if each[0].entry == name]:
            raise PinError(name, field, Message("book.is_a_group", name=name, members=members))
        problem = Message("book.unknown_parameter", **not_one_of(name, known).values)
        raise PinError(name, field, problem if known else Message("book.no_parameters"))
    return replace(template, pins=tuple(values.items()))


def sampler_for(template: Template, units: Units) -> ParamSampler:
    return (PinnedSampler if template.pins else ParamSampler)(template, units)


def is_same(first: Value | str | None, second: Value | str | None) -> bool:
    if isinstance(first, Value) and isinstance(second, Value):
        return first.dimension == second.dimension and isclose(float(first.number), float(second.number), rel_tol=1e-9)
    return first == second


class PinnedSampler(ParamSampler):
    """A pinned parameter is sampled all the same, so that the others keep the values that the seed gives them."""

    def __init__(self, template: Template, units: Units) -> None:
        super().__init__(template, units)
        self.pins = dict(template.pins)
        self._unpinned = ParamSampler(template, units)

    def _sample_values(self, name: str, field: Field, scope: Scope, random: Random) -> Iterator[tuple[str, Sampled]]:
        if name not in self.pins or any(each.option for each in definitions_in(name, field)):
            yield from super()._sample_values(name, field, scope, random)
            return
        with suppress(GraderError):
            list(self._unpinned._sample_values(name, field, scope, random))
        try:
            sampled = self._read_pin(name, list(definitions_in(name, field)), scope)
        except GraderError as error:
            raise PinError(name, self.pins[name], getattr(error, "problem", error.message)) from None
        yield name, sampled

    def _choose(self, field: Field, scope: Scope, random: Random) -> Field:
        """Take the option that fits the pins best, so that naming a section brings its own I."""
        options = entries_of(field)["choose"].items()
        definitions = [each for each in definitions_in("", field) if each.name in self.pins]
        if not definitions:
            return super()._choose(field, scope, random)
        with suppress(Rejected):
            options.insert(0, super()._choose(field, scope, random))
        return max(options, key=lambda option: (self.fit(option, definitions, scope), is_allowed(option, scope)))

    def fit(self, option: Field, definitions: Iterable[Definition], scope: Scope) -> int:
        """Return how many of the pinned values one option of a group could give."""
        fitting = set()
        for each in definitions:
            if each.option == option and each.name in self.pins:
                with suppress(GraderError):
                    if self.admits(each, self._read_pin(each.name, [each], scope).value, scope):
                        fitting.add(each.name)
        return len(fitting)

    def examples(self, definitions: Iterable[Definition], scope: Scope) -> Iterator[Sampled]:
        """Yield the value of each definition that has one. For a range it is the lower end."""
        for each in definitions:
            with suppress(GraderError):
                yield self._example(each, scope)

    def _example(self, definition: Definition, scope: Scope) -> Sampled:
        if definition.bounds is None:
            [(_, sampled)] = self._unpinned._sample_values(definition.name, definition.field, scope, Random(0))
            return sampled
        fields = list(entries_of(definition.field).values())
        values = [scope.read(field) for field in fields]
        model = next((value for value in values if value.nature != "bare"), values[0])
        low = scope.arithmetic.in_unit_of(model, scope.read(definition.bounds[0]))
        return written_out(definition.field, low, unit_for(scope, low, *fields), scope)

    def admits(self, definition: Definition, value: Value | str | None, scope: Scope) -> bool:
        """Say whether a definition could give a value. One between the steps of a range counts as in it."""
        if definition.bounds is None:
            return any(is_same(example.value, value) for example in self.examples([definition], scope))
        if not isinstance(value, Value):
            return False
        low, high = (scope.arithmetic.in_unit_of(value, scope.read(bound)) for bound in definition.bounds)
        return is_same(value, low) or is_same(value, high) or low.number < value.number < high.number

    def _read_pin(self, name: str, definitions: list[Definition], scope: Scope) -> Sampled:
        pin, examples = self.pins[name], list(self.examples(definitions, scope))
        text = pin.text()
        words = [each for each in examples if isinstance(each.value, str)]
        numbers = [each for each in examples if isinstance(each.value, Value)]
        for spelled in (str, str.casefold):
            for word in words:
                if spelled(text) in {spelled(param_text(*word, scope, lang)) for lang in LANGUAGES}:
                    return word
        if words and not (numbers and _STARTS_AS_A_NUMBER.match(text)):
            if _STARTS_AS_A_NUMBER.match(text) or not 0 < len(text) <= MAX_WORD or not text.isprintable():
                raise GraderError(Message("book.expected_word", name=name, example=words[0].param.text))
            return Sampled(Param(text), text)
        return _as_number(pin, numbers, scope)

    def remarks(self, sample: SampledParams) -> Iterator[Message]:
        """Yield a remark on each pinned value that no student would be given."""
        scope = sample.scope
        for name, definitions in definitions_of(self._template).items():
            if name not in self.pins or name not in sample.params:
                continue
            if not any(self.admits(each, scope.names[name], scope) for each in definitions):
                yield self.never_drawn(name, sample)

    def never_drawn(self, name: str, sample: SampledParams) -> Message:
        scope = sample.scope
        value = _in_each_language(Sampled(sample.params[name], scope.names[name] or ""), scope)
        usual = self._usual(definitions_of(self._template)[name], scope)
        return Message("book.never_drawn", name=name, value=value, usual=usual)

    def _usual(self, definitions: list[Definition], scope: Scope) -> Message:
        first, examples = definitions[0], list(self.examples(definitions, scope))
        if len(definitions) == len(examples) == 1 and first.bounds and isinstance(examples[0].value, Value):
            high = scope.arithmetic.in_unit_of(examples[0].value, scope.read(first.bounds[1]))
            ends = examples[0], examples[0]._replace(value=high)
            return Message(
                "book.from_to", low=_in_each_language(ends[0], scope), high=_in_each_language(ends[1], scope)
            )
        texts = {str(each.param.text): _in_each_language(each, scope) for each in examples}
        return Message("book.values", values=list(texts.values()))


class LastResortSampler(PinnedSampler):
    """Takes the lower end of a range that the pinned values have left empty."""

    def _sample_values(self, name: str, field: Field, scope: Scope, random: Random) -> Iterator[tuple[str, Sampled]]:
        try:
            yield from super()._sample_values(name, field, scope, random)
        except Rejected:
            definition = Definition(name, field, name)
            if definition.bounds is None:
                raise
            yield name, self._example(definition, scope)


def _as_number(pin: Field, examples: list[Sampled], scope: Scope) -> Sampled:
    """Read a value of the same kind as one of the examples. A bare number takes the unit in which they are written."""
    try:
        # The m of `6 m` is the unit, even if a parameter has that name.
        reader = Scope(scope.units)
        value = reader.read(pin)
    except GraderError:
        reader, value = scope, scope.read(pin)
    models = [(each.param.unit or "", each.value) for each in examples if isinstance(each.value, Value)]
    unit, model = next(
        (each for each in models if each[1].dimension == value.dimension), next(iter(models), ("", value))
    )
    if value.nature != "bare":
        value.within(model.dimension)
        if value.nature != "angle" and model.nature == "angle":
            raise GraderError(Message("structures.angle_needs_unit"))
        unit = unit_for(reader, value, pin)
    elif model.nature == "angle":
        value = reader.angle(reader.parse(pin.text()))
    elif model.dimension != NUMBER:
        value = scope.arithmetic.apply("*", value, scope.unit(parse_unit(unit)))
    else:
        unit = ""
    sampled = written_out(pin, value, unit, scope)
    # A derived parameter that is held at its own value stays derived, so that a formula keeps its letters.
    derived = (each for each in examples if not each.param.free and is_same(each.value, sampled.value))
    return next(derived, sampled)


def _in_each_language(sampled: Sampled, scope: Scope) -> dict[str, str]:
    return {lang: param_text(*sampled, scope, lang) for lang in LANGUAGES}
