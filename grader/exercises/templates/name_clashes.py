"""Explains the faults that come from a parameter which is named like a node or a member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grader.exercises.templates.expansion import names_in_controls
from grader.exercises.templates.template import Template
from grader.messages import GraderError, Message
from grader.structures import Field
from grader.structures.fields import items_under

CLASH = "book.name_clash"


def with_name_clash(template: Template, fault: GraderError) -> GraderError:
    """Return a sample's fault, with a word on any option that is read as a parameter where a name was meant."""
    places = {name for layer in template.structures for name in _place_names(layer.value)}
    clashing = places & template.params.keys()
    for name in sorted(names_in_controls(template) & template.params.keys()) if clashing else ():
        for option in _options(template.params[name]):
            if isinstance(option.value, str) and option.value in clashing:
                clash = option.fault(Message("book.read_as_parameter", name=option.value)).message
                return GraderError(Message(CLASH, cause=fault.message, clash=clash))
    return fault


def _options(field: Field) -> list[Field]:
    return items_under(field.named(), "choose") if isinstance(field.value, Mapping) else [field]


def _place_names(part: object) -> Iterator[str]:
    for key, entries in part.items() if isinstance(part, Mapping) else ():
        if key.lower() in ("nodes", "members") and isinstance(entries, Mapping):
            yield from entries
        elif key == "parts":
            for inner in Field(entries).items():
                yield from _place_names(inner.value)
