"""Decides which of a variant's parameters may still vary once its structure is fixed."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from grader.exercises.templates.expansion import Expander, fill, holds, names_in_controls
from grader.exercises.templates.params import SampledParams
from grader.exercises.templates.phrases import is_phrase, read_phrase
from grader.exercises.templates.template import Template
from grader.messages import GraderError
from grader.notation.walk import symbols_in
from grader.structures import Field, Value

_NAME = re.compile(r"[^\W\d]\w*")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_TEXT_KEYS = ("statement", "label", "text", "en", "fr")
_WORD_KEYS = ("id", "topic", "answer", "type", "per", "hold", "picture")
_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")


def names_in(text: str, sample: SampledParams) -> set[str]:
    """Return the parameters that an expression may use. It errs on the side of too many."""
    words = set(_NAME.findall(_QUOTED.sub("", text)))
    if any(name in word for word in words - sample.params.keys() for name in sample.params):
        with suppress(GraderError):  # A product may be written without its sign, as in `qL`.
            words |= symbols_in(sample.scope.plus({"x": "x"}).parse(text))
    return words & sample.params.keys()


def names_used(value: Any, sample: SampledParams, key: str = "") -> set[str]:
    """Return the parameters that some entries of a template may use. `key` is the one that they stand under."""
    if key in _WORD_KEYS:
        return set()
    if isinstance(value, Mapping):
        # A support's word is no expression, although `pin` could be read as π·n.
        entries = {inner: child for inner, child in value.items() if key != "supports" or not isinstance(child, str)}
        return set().union(*(names_used(child, sample, inner) for inner, child in entries.items()))
    if isinstance(value, list):
        return set().union(*(names_used(child, sample, key) for child in value))
    if key.lower() in _TEXT_KEYS:
        return set(_PLACEHOLDER.findall(str(value))) & sample.params.keys()
    return names_in(str(value), sample)


class Parameters:
    """`fixed` holds the words, whatever a `when`, `for` or `$` uses, and all that those depend on."""

    def __init__(self, template: Template, sample: SampledParams) -> None:
        self.sample = sample
        self._written: dict[str, Field] = {}  # Of a group of parameters, this holds the option that was chosen.
        for name, field in template.params.items():
            self._written.update(self._entries_behind(name, field))
        # A family's parameters have their own `when` and `$`.
        controls = names_in_controls(replace(template, structures=(*template.structures, *template.params.values())))
        self.fixed = {
            name
            for name, param in sample.params.items()
            if param.unit is None or name in controls or name not in self._written
        }
        # A parameter can use only those above it, so one pass upward finds all that the fixed ones depend on.
        for name, field in reversed(self._written.items()):
            if name in self.fixed:
                for text in _texts_in(field.value):
                    is_word = sample.params[name].unit is None and re.fullmatch(r"[\w-]+", text)
                    self.fixed |= {text} & sample.params.keys() if is_word else names_in(text, sample)

    def with_sources(self, names: Iterable[str]) -> set[str]:
        """Return these parameters and those that they are worked out from."""
        found = set(names)
        for name in reversed(list(self.sample.params)):
            if name in found and self.sample.params[name].unit is not None:
                for text in _texts_in(self._entry(name)):
                    found |= names_in(text, self.sample)
        return found

    def entries(self, names: set[str]) -> dict[str, Any]:
        """Return the `params` of the plain template."""
        return {name: self._entry(name) for name in self.sample.params if name in names}

    def values(self, names: set[str]) -> dict[str, Any]:
        """Return the value in this variant of each parameter that is still drawn at random."""
        return {
            name: self.sample.params[name].text
            for name, entry in self.entries(names - self.fixed).items()
            if isinstance(entry, Mapping) and "value" not in entry
        }

    def varies(self, name: str) -> bool:
        return bool(self.values(self.with_sources([name])))

    def allows(self, name: str, text: str) -> bool:
        """Say whether the plain template's structure is the right one for this value of a parameter."""
        return name not in self.fixed or self._can_give(name, Field(text))

    def _entry(self, name: str) -> Any:
        if name in self.fixed or name not in self._written:
            return self.sample.params[name].text
        return Expander().expand(self._written[name], self.sample.scope).value

    def _entries_behind(self, name: str, field: Field) -> Iterator[tuple[str, Field]]:
        """Yield each parameter that an entry of `params` set in this variant, with the entry that gave its value."""
        options = _options(field)
        if not any(map(_is_group, options)):
            yield name, field
            return
        for option in filter(_is_group, options):
            entries = option.named()
            condition = entries.pop("when", None)
            is_open = condition is None or holds(condition, self.sample.scope)
            if is_open and all(self._can_give(*entry) for entry in entries.items()):
                for entry in entries.items():
                    yield from self._entries_behind(*entry)
                return

    def _can_give(self, name: str, field: Field) -> bool:
        """Say whether an entry could have given a parameter the value that it has."""
        if name not in self.sample.params:
            return False
        scope, text = self.sample.scope, self.sample.params[name].text
        value = scope.names[name]
        if is_phrase(field):
            return read_phrase(field) == text
        if options := _options(field):
            return any(self._can_give(name, option) for option in options if not _is_group(option))
        if not isinstance(field.value, Mapping) and fill(field, scope) == text:
            return True
        if not isinstance(value, Value):
            return False
        keys = {key.lower(): entry for key, entry in field.named().items()} if _is_group(field) else {}
        if "value" in keys:
            return True
        try:
            low, high = (float(scope.read(keys.get(bound, field)).number) for bound in ("from", "to"))
        except GraderError:
            return False
        number = float(value.number)
        return low <= number <= high or math.isclose(number, low) or math.isclose(number, high)


def _is_group(field: Field) -> bool:
    return isinstance(field.value, Mapping) and not is_phrase(field)


def _options(field: Field) -> list[Field]:
    entries = field.named() if _is_group(field) else {}
    return next((entry.items() for key, entry in entries.items() if key.lower() == "choose"), [])


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, Mapping | list):
        for child in value.values() if isinstance(value, Mapping) else value:
            yield from _texts_in(child)
    else:
        yield str(value)
