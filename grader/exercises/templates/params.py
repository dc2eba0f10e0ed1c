"""Samples a template's parameters."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from random import Random
from typing import NamedTuple

from grader.exercises.templates.expansion import fill, holds, plain_number
from grader.exercises.templates.phrases import Phrase, is_phrase, read_phrase
from grader.exercises.templates.template import MAX_PARAMS, Template
from grader.messages import GraderError, Message, in_language
from grader.notation import Tree, Unit, format_quantity, parse_unit
from grader.notation.dimension import EXPANSION, NUMBER, TEMPERATURE
from grader.notation.walk import nodes, symbols_in
from grader.structures import Field, Scope, Units, Value
from grader.structures.document import Map
from grader.structures.files import check_letter
from grader.structures.values import bare

MAX_OPTIONS = 200

_FIRST_NAME = re.compile(r"[^\W\d]\w*(?!\w|\()")
_ARITHMETIC = re.compile(r" *[*^]| */ *\d| [-+] \d")  # This follows a misspelt name, as in `l/2`, but no word.
_BARE = re.compile(r"-?[\d.]*[1-9][\d.]*")
_MEASURED = re.compile(r"-?[\d.]+ +[^\W\d]\S*")


class Param(NamedTuple):
    """A value, as the text that gives it, or a word. A `free` value becomes a letter in formulas."""

    text: str | Phrase
    unit: str | None = None  # A value is shown in this unit. A word has None.
    free: bool = False


class SampledParams(NamedTuple):
    """One sample of a template's parameters, with a scope that holds their values."""

    params: Mapping[str, Param]
    scope: Scope


class Sampled(NamedTuple):
    param: Param
    value: Value | str


class Rejected(GraderError):
    """These values of the parameters will not do, and others may."""


def param_text(param: Param, value: Value | str | None, scope: Scope, lang: str) -> str:
    """Return a parameter as a student reads it."""
    if not isinstance(value, Value) or param.unit is None:
        return param.text if isinstance(param.text, str) else in_language(param.text, lang)
    return format_quantity(_in_unit(value, param.unit, scope), param.unit, lang, 6)


def _in_unit(value: Value, unit: str, scope: Scope) -> float:
    return float(value.number / scope.unit(parse_unit(unit)).number)


class ParamSampler:
    """Samples one template's parameters. What a seed gives depends on the order of its calls to `random`."""

    def __init__(self, template: Template, units: Units) -> None:
        self._template = template
        self._units = units
        self._names = dict.fromkeys(_all_names(template))
        if len(self._names) > 2 * MAX_PARAMS:
            raise GraderError(Message("structures.too_many", count=len(self._names), limit=2 * MAX_PARAMS))

    def sample(self, random: Random) -> SampledParams:
        """Sample every parameter in turn, so that each may use those above it."""
        values: dict[str, Value | str | None] = dict(self._names)
        scope = Scope(self._units, values)  # It sees each value that is added to `values` below.
        params = {}
        for entry_name, field in self._template.params.items():
            for name, sampled in self._sample_entry(entry_name, field, scope, random):
                params[name] = sampled.param
                values[name] = sampled.value
        return SampledParams(params, scope)

    def resample(self, chosen_name: str, earlier: SampledParams, random: Random) -> SampledParams:
        """Return an earlier sample with one parameter sampled again, along with those that depend on it."""
        values = dict(earlier.scope.names)
        scope = Scope(self._units, values)
        params = dict(earlier.params)
        changed: set[str] = set()
        for entry_name, field in self._template.params.items():
            if entry_name == chosen_name or not changed.isdisjoint(re.findall(r"\w+", str(field.value))):
                for name, sampled in self._sample_entry(entry_name, field, scope, random):
                    if sampled.value != values[name]:
                        changed.add(name)
                    params[name] = sampled.param
                    values[name] = sampled.value
        return SampledParams(params, scope)

    def _sample_entry(self, name: str, field: Field, scope: Scope, random: Random) -> Iterator[tuple[str, Sampled]]:
        """Yield the parameters that one entry of `params` sets. An option of `choose` may set several."""
        written, is_letter = without_letter(field)
        for found_name, sampled in self._sample_values(name, written, scope, random):
            yield found_name, _as_letter(field, sampled, scope) if is_letter else sampled

    def _sample_values(self, name: str, field: Field, scope: Scope, random: Random) -> Iterator[tuple[str, Sampled]]:
        if not has_entries(field):
            yield name, self._fixed(name, field, scope)
            return
        keys = field.keyed(("choose", "from", "to", "step", "value", "letter"))
        if "choose" in keys:
            option = self._choose(field, scope, random)
            if has_entries(option):
                for inner_name, entry in option.named().items():
                    if inner_name != "when":
                        yield from self._sample_entry(inner_name, entry, scope, random)
            else:
                yield from self._sample_values(name, option, scope, random)
        elif "value" in keys:
            yield name, _rounded_to_step(field, scope)
        else:
            yield name, _in_range(field, scope, random)

    def _choose(self, field: Field, scope: Scope, random: Random) -> Field:
        options = [option for option in field.keyed(["choose"])["choose"].items() if is_allowed(option, scope)]
        if not options:
            raise Rejected(field.fault(Message("exercises.nothing_to_choose")).message)
        return random.choice(options)

    def _fixed(self, name: str, field: Field, scope: Scope) -> Sampled:
        """Read a parameter that is written out, as a phrase, a word or an expression."""
        if is_phrase(field):
            phrase = read_phrase(field)
            return Sampled(Param(phrase), phrase["en"])
        text = fill(field, scope)
        if self._is_word(text):
            return Sampled(Param(text), text)
        with field.blamed():
            tree = scope.parse(text)
            value = scope.evaluate(tree)
        if isinstance(value, bool):
            return Sampled(Param(str(int(value)), unit=""), bare(int(value)))
        if isinstance(value, str):
            return Sampled(Param(value), value)
        unit = unit_for(scope, value, field._replace(value=text))
        number = _in_unit(value, unit, scope)
        has_many_figures = abs(float(f"{number:.6g}") - number) > 1e-12 * abs(number)
        if has_many_figures and "{" + name + "}" in self._template.source:
            # The key must come from the value that the student reads.
            return _from_text(field, f"{number:.4g} {unit}", unit, scope)
        return Sampled(Param(text, unit, free=value.dimension != NUMBER and not _uses_quantities(tree, scope)), value)

    def _is_word(self, text: str) -> bool:
        """Say whether a text is a word, such as `roller`, and not an expression."""
        first = _FIRST_NAME.match(text)
        if first is None or first[0] in self._names or first[0] == "pi":
            return False
        return not _ARITHMETIC.match(text, first.end())


def has_entries(field: Field) -> bool:
    return isinstance(field.value, Mapping) and not is_phrase(field)


def without_letter(field: Field) -> tuple[Field, bool]:
    """Return a parameter's entry less its key `letter`, and whether that says that it stays a letter in formulas."""
    if not isinstance(field.value, Mapping) or "letter" not in map(str.lower, field.value):
        return field, False
    entries = {key.lower(): entry for key, entry in field.named().items()}
    is_letter = entries.pop("letter").flag()
    if entries.keys() == {"value"}:
        return entries["value"], is_letter
    rest = Map()
    for key, entry in entries.items():
        rest[key], rest.lines[key] = entry.value, entry.line
    return field._replace(value=rest), is_letter


def _as_letter(field: Field, sampled: Sampled, scope: Scope) -> Sampled:
    param, value = sampled
    if not isinstance(value, Value) or (not param.free and symbols_in(scope.parse(str(param.text)))):
        raise field.fault(Message("book.cannot_be_letter"))
    return Sampled(param._replace(free=True), value)


def _all_names(template: Template) -> Iterator[str]:
    """Check and yield the name of every parameter, including those that an option of `choose` sets."""
    for name, field in template.params.items():
        check_letter(field, name)
        yield name
        if not isinstance(field.value, Mapping) or "choose" not in field.value:
            continue
        options = field.named()["choose"].items(MAX_OPTIONS)
        _refuse_lost_units(options)
        for option in filter(has_entries, options):
            for inner_name, entry in option.named().items():
                check_letter(entry, inner_name)
                if inner_name != "when":
                    yield inner_name


def _refuse_lost_units(options: list[Field]) -> None:
    """Refuse a bare number among quantities. YAML reads `[7,5 kN]` as two options."""
    texts = [str(option.value) for option in options if not isinstance(option.value, Mapping)]
    bare_texts = list(filter(_BARE.fullmatch, texts))
    if bare_texts and any(map(_MEASURED.fullmatch, texts)):
        raise options[0].fault(Message("exercises.option_without_unit", text=bare_texts[0]))


def is_allowed(option: Field, scope: Scope) -> bool:
    return not isinstance(option.value, Mapping) or "when" not in option.value or holds(option.named()["when"], scope)


def _uses_quantities(tree: Tree, scope: Scope) -> bool:
    values = (scope.names[name] for name in symbols_in(tree))
    return any(isinstance(value, Value) and value.dimension != NUMBER for value in values)


def _rounded_to_step(field: Field, scope: Scope) -> Sampled:
    keys = field.keyed(("value", "step"), ("value", "step"))
    value, step = _read_alike(scope, keys["value"], keys["step"])
    steps = math.floor(plain_number(value) / _step_size(keys["step"], step) + Fraction(1, 2))
    return written_out(field, value._replace(number=steps * step.number), unit_for(scope, value, keys["step"]), scope)


def _in_range(field: Field, scope: Scope, random: Random) -> Sampled:
    keys = field.keyed(("from", "to", "step"), ("from", "to"))
    if "step" not in keys and scope.read(keys["from"]).nature != "bare":
        raise field.fault(Message("structures.missing_key", key="step"))
    step_field = keys.get("step", field._replace(value="1"))
    first, last, step = _read_alike(scope, keys["from"], keys["to"], step_field)
    size = _step_size(step_field, step)
    start = plain_number(first)
    if symbols_in(scope.parse(keys["from"].text())):
        start = math.ceil(start / size - 1e-9) * size  # A bound worked out from other values need not be round.
    count = math.floor((plain_number(last) - start) / size + 1e-9) + 1
    if count < 1:
        raise Rejected(field.fault(Message("exercises.empty_range")).message)
    unit = unit_for(scope, first, keys["from"], keys["to"], step_field)
    return written_out(field, first._replace(number=start + random.randrange(count) * size), unit, scope)


def _read_alike(scope: Scope, *fields: Field) -> list[Value]:
    """Read values that must have one dimension. Bare ones take that of the first which is not."""
    values = [scope.read(field) for field in fields]
    model = next((value for value in values if value.nature != "bare"), values[0])
    for index, field in enumerate(fields):
        with field.blamed():
            _, values[index] = scope.arithmetic.alike(model, values[index])
    return values


def _step_size(field: Field, step: Value) -> Fraction | float:
    """Return a step's number, which must be positive. A whole one is made a fraction, so that it divides exactly."""
    number = plain_number(step)
    if number <= 0:
        raise field.fault(Message("structures.not_positive"))
    return Fraction(number) if isinstance(number, int) else number


def unit_for(scope: Scope, value: Value, *fields: Field) -> str:
    """Return the unit to show a value in, which is the first that its author wrote in these fields, if any."""
    for field in fields:
        for node in nodes(scope.parse(field.text())):
            if isinstance(node, Unit) and node.dimension == value.dimension:
                return node.text
            if isinstance(node, Unit) and (node.dimension, value.dimension) == (TEMPERATURE, EXPANSION):
                return f"1/{node.text}"  # As in 12e-6/°C.
    return "deg" if value.nature == "angle" else scope.units.text(value.dimension)


def written_out(field: Field, value: Value, unit: str, scope: Scope) -> Sampled:
    return _from_text(field, f"{_in_unit(value, unit, scope):.12g} {unit}", unit, scope)


def _from_text(field: Field, text: str, unit: str, scope: Scope) -> Sampled:
    # It is read without the template's names, of which one might be spelled like the unit.
    value = Scope(scope.units).read(field._replace(value=text.strip()))
    return Sampled(Param(text.strip(), unit, free=value.dimension != NUMBER), value)
