"""Finds the parameters that stay letters when a problem is worked in letters."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from grader.exercises.variants.spec import VariantSpec
from grader.messages import GraderError, Message
from grader.notation.walk import symbols_in
from grader.structures import Scope, Value
from grader.structures.files import MAX_LETTERS

_KEYS_OF_NAMES = ("nodes", "hinges", "node", "member", "path", "hold", "type", "per")


def free_letters(spec: VariantSpec, scope: Scope) -> dict[str, Value]:
    """Return the free parameters that the problem uses, directly or through others, with their values."""
    names = letters_used(spec, scope)
    if not 0 < len(names) <= MAX_LETTERS:
        raise GraderError(Message("exercises.letters_needed", limit=MAX_LETTERS))
    letters = {}
    for name in names:
        value = scope.names[name]
        if not isinstance(value, Value) or value.number <= 0:
            raise GraderError(Message("exercises.letter_not_positive", name=name))
        letters[name] = value
    return letters


def letters_used(spec: VariantSpec, scope: Scope) -> list[str]:
    """Return the names of the free parameters that the problem uses. There may be none."""
    used = _parameters_used(spec, scope)
    return [name for name, param in spec.params.items() if param.free and name in used]


def _parameters_used(spec: VariantSpec, scope: Scope) -> set[str]:
    texts = [*_expressions_in(spec.structure.value), *spec.asks]
    if spec.cross_section is not None:
        texts += _expressions_in(spec.cross_section.value)
    if spec.stress is not None:
        texts += _expressions_in(spec.stress.value)
    used: set[str] = set()
    for text in texts:
        used |= _names_in(text, scope)
    # A parameter can use only those above it, so one pass upward finds them all.
    for name, param in reversed(list(spec.params.items())):
        if name in used and not param.free and isinstance(param.text, str):
            used |= _names_in(param.text, scope)
    return used


def _names_in(text: str, scope: Scope) -> set[str]:
    if not re.search(r"[^\W\d]", text):
        return set()
    try:
        return symbols_in(scope.parse(text))
    except GraderError:
        return set()  # It is a word, such as `roller`.


def _expressions_in(value: Any, key: str = "") -> Iterator[str]:
    """Yield the texts of a structure that may be expressions. `key` is the one that this value stands under."""
    if isinstance(value, Mapping):
        # A mapping under `nodes` holds coordinates, even for a node whose name is one of our keys.
        for inner_key, child in value.items():
            yield from _expressions_in(child, "" if key == "nodes" else inner_key)
    elif isinstance(value, list):
        for child in value:
            yield from _expressions_in(child, key)
    elif isinstance(value, str) and key not in _KEYS_OF_NAMES:
        yield value
