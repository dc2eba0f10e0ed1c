"""The ways in which a template defines each parameter, whether alone or in the options of a `choose`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.exercises.templates.params import MAX_OPTIONS, has_entries, without_letter
from grader.exercises.templates.template import Template
from grader.structures import Field


class Definition(NamedTuple):
    """A range, or a fixed or derived value. A parameter that is chosen has one for each option."""

    name: str
    field: Field
    entry: str  # It stands under this key of `params`, which for a group is not the parameter's name.
    option: Field | None = None  # This is the option of a group that holds it.

    @property
    def bounds(self) -> tuple[Field, Field] | None:
        """Return the two ends of a range."""
        keys = entries_of(self.field)
        return (keys["from"], keys["to"]) if "from" in keys and "to" in keys else None


def definitions_of(template: Template) -> dict[str, list[Definition]]:
    """Return the definitions by parameter, in the template's order."""
    found: dict[str, list[Definition]] = {}
    for name, field in template.params.items():
        for definition in definitions_in(name, field):
            found.setdefault(definition.name, []).append(definition)
    return found


def definitions_in(name: str, field: Field) -> Iterator[Definition]:
    """Yield the definitions in one entry of `params`."""
    field, _ = without_letter(field)
    keys = entries_of(field)
    if "choose" not in keys:
        yield Definition(name, field, name)
        return
    for option in keys["choose"].items(MAX_OPTIONS):
        if not has_entries(option):
            yield Definition(name, option, name)
            continue
        for member, entry in option.named().items():
            if member != "when":
                yield from (each._replace(entry=name, option=option) for each in definitions_in(member, entry))


def entries_of(field: Field) -> dict[str, Field]:
    """Return the keys of a range, a choice or a rounded value. A value that is written out has none."""
    return {key.lower(): entry for key, entry in field.named().items()} if has_entries(field) else {}
