"""The units of a template's structure, which the structure or any of its `parts` may set."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.exercises.templates.expansion import Expander
from grader.messages import GraderError, Message
from grader.notation import parse_unit
from grader.structures import Field, Scope, Units
from grader.structures.fields import items_under
from grader.structures.units import read_units


class ChosenUnits(NamedTuple):
    """With a `fault`, the parts' units are set aside, so that a template in use still gives variants."""

    units: Units
    fault: Message | None = None


def structure_units(layers: Sequence[Field], scope: Scope | None = None) -> ChosenUnits:
    """Return the units of the last layer that sets any, so a template's own replace its family's.

    `scope` holds the parameters of one variant. Without it, the parts and units that depend on them are left out.
    """
    chosen = ChosenUnits(Units())
    for layer in layers:
        outer = _units_entry(layer)
        if outer is not None and "$" in str(outer.value):
            outer = None if scope is None else Expander().expand(outer, scope)
        if outer is not None:
            chosen = ChosenUnits(read_units(outer))
        found = _units_in_fixed_parts(layer) if scope is None else _units_in_kept_parts(layer, scope, Expander())
        try:
            if in_parts := list(found):
                chosen = ChosenUnits(_combined(in_parts if outer is None else [outer, *in_parts]))
        except GraderError as error:
            chosen = chosen._replace(fault=error.message)
    return chosen


def _units_entry(field: Field) -> Field | None:
    return next((entry for key, entry in field.named().items() if key.lower() == "units"), None)


def _parts(field: Field) -> list[Field]:
    return items_under(field.named(), "parts")


def _sets_units(part: Field) -> bool:
    return isinstance(part.value, Mapping) and (_units_entry(part) is not None or any(map(_sets_units, _parts(part))))


def _units_in_fixed_parts(field: Field) -> Iterator[Field]:
    """Yield the `units` of the parts that every variant has, at any depth."""
    for part in filter(_sets_units, _parts(field)):
        if "when" not in part.value and "for" not in part.value:
            if (entry := _units_entry(part)) is not None and "$" not in str(entry.value):
                yield entry
            yield from _units_in_fixed_parts(part)


def _units_in_kept_parts(field: Field, scope: Scope, expander: Expander) -> Iterator[Field]:
    """Yield the `units` of the parts that one variant has, at any depth."""
    for part in filter(_sets_units, _parts(field)):
        entry = _units_entry(part)
        for inner in expander.cases(part, scope):
            if entry is not None:
                yield from (expander.expand(entry, case) for case in expander.cases(entry, inner))
            yield from _units_in_kept_parts(part, inner, expander)


def _combined(entries: Sequence[Field]) -> Units:
    """Return the units that several entries set. One may give the length and another the force, if none disagree."""
    given: dict[str, Field] = {}
    for entry in entries:
        read_units(entry)
        for key, field in entry.keyed(Units._fields).items():
            first = given.setdefault(key, field)
            if parse_unit(first.text()).factor != parse_unit(field.text()).factor:
                units = {"unit": field.text(), "other": first.text()}
                raise field.fault(Message("exercises.units_conflict", key=key, first=first.line or 1, **units))
    return read_units(Field({key: field.value for key, field in given.items()}))
