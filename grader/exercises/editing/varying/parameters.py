"""Reads, narrows, renames and takes off a template's parameters, whoever wrote them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.amounts import amounts_of
from grader.exercises.editing.varying.places import places_of, texts_under
from grader.exercises.editing.varying.ranges import BOUNDS, quantity, size_of
from grader.exercises.editing.varying.writing import letters_used, renamed, with_entries, without_if_empty
from grader.exercises.templates.template import load_template
from grader.figures.floats.structure import FloatStructure
from grader.messages import GraderError, Message
from grader.notation.tree import Symbol

Form = Literal["range", "list", "fixed", "options", "other"]


def form_of(draft: Draft, name: str) -> Form:
    """Say how a parameter is written. `list` chooses among numbers, and `options` among words or sets of values."""
    entry, param = draft.template.params[name].value, draft.sample.params.get(name)
    is_number = param is not None and param.unit is not None
    if not isinstance(entry, Mapping):
        written = Linear.read(entry, draft.scope) if is_number else None
        return "fixed" if written and not written.factors else "other"
    if entry.keys() == {"choose"} and isinstance(entry["choose"], list):
        return "list" if is_number and all(isinstance(each, str) for each in entry["choose"]) else "options"
    return "range" if is_number and entry.keys() <= set(BOUNDS) else "other"


def unit_of(draft: Draft, name: str) -> str:
    return draft.sample.params[name].unit or ""


def drawn_value(draft: Draft, name: str) -> float:
    """Return a parameter's value in the drawing, in its own unit."""
    return float(draft.scope.value(Symbol(name)).number) / size_of(unit_of(draft, name), draft.scope)


def family_entry(draft: Draft, name: str) -> Any:
    """Return what the template's family, if it has one, says of a parameter."""
    if "family" not in draft.template.fields:
        return None
    outline = "{id: a, topic: statics, title: a, statement: a, questions: [], family: %s}"
    field = load_template(outline % draft.template.fields["family"].text()).params.get(name)
    return field and field.value


def options_of(draft: Draft, name: str) -> list[Any]:
    """Return a choice's options, with those of the family that it has left out, so that they can be taken back."""
    own, inherited = draft.template.params[name].value["choose"], family_entry(draft, name)
    offered = inherited.get("choose", []) if isinstance(inherited, Mapping) else []
    return [*offered, *(option for option in own if option not in offered)]


def with_values(draft: Draft, name: str, entry: Mapping[str, Any]) -> Draft:
    """Give a number other values, and keep the drawing as it is."""
    entries: dict[Path, Any] = {("params", name): entry}
    if draft.get("drawn_with", name) is None:
        entries["drawn_with", name] = quantity(drawn_value(draft, name), unit_of(draft, name))
    return with_entries(draft, entries)


def with_options(draft: Draft, name: str, options: list[Any]) -> Draft:
    draft = draft.with_entry(("params", name), {"choose": options})
    if draft.get("drawn_with", name) not in (None, *options):
        draft = without_if_empty(draft.without(("drawn_with", name)), "drawn_with")
    return draft


def with_name(draft: Draft, old: str, new: str) -> Draft:
    """Rename a letter, unless that would change the problem, as when a node has the same name."""
    if family_entry(draft, old) is not None:
        raise GraderError(Message("vary.letter_of_family", letter=old))
    after = renamed(draft, old, new)
    if after.fault() or _problem(after) != _problem(draft):
        raise GraderError(Message("vary.rename_in_text", letter=old))
    return after


def _problem(draft: Draft) -> list[Any]:
    return [model.to_document() for model in (draft.frame, draft.section, draft.plane_stress) if model]


def taken_off(draft: Draft, name: str) -> Draft:
    """Put a letter's drawn value in its place. If more than the drawing uses the letter, it stays, with that value."""
    plain = with_entries(draft, _as_numbers(draft, name))
    if name in letters_used(plain):
        draft = draft.with_entry(("params", name), quantity(drawn_value(draft, name), unit_of(draft, name)))
        return without_if_empty(draft.without(("drawn_with", name)), "drawn_with")
    return without_letters(plain, {name})


def _as_numbers(draft: Draft, name: str) -> dict[Path, str]:
    scope = draft.scope
    value = Linear.number(scope.value(Symbol(name)).number)
    entries = {}
    for path, text in texts_under(("structure", "nodes"), draft.get("structure", "nodes")):
        if (written := Linear.read(text, scope)) and name in written.factors:
            entries[path] = str(written.replacing(name, value))
    for place in reversed(list(places_of(draft, FloatStructure(draft.frame.stated)))) if draft.frame else ():
        if name in place.distance.factors:
            entries[place.path] = place.rewritten(entries.get(place.path), str(place.distance.replacing(name, value)))
    for amount in amounts_of(draft):
        # A section's sizes keep their letters, which its figure shows.
        if amount.load and amount.letters == [name]:
            for component in amount.components:
                entries[component.path] = f"{component.value * size_of(component.unit, scope):.10g}"
    return entries


def without_letters(draft: Draft, names: set[str]) -> Draft:
    holders: list[Path] = [("params",), ("drawn_with",)]
    holders += [("checks", rank, "set") for rank in range(len(draft.items("checks")))]
    for holder in holders:
        for name in names.intersection(draft.get(*holder) or ()):
            draft = draft.without((*holder, name))
    return without_if_empty(draft, "params", "drawn_with")


def without_orphans(before: Draft, after: Draft) -> Draft:
    """Remove the letters whose last use has just gone, as when their load is deleted."""
    names = set(after.get("params") or ())
    unused = names - letters_used(after) if names else set()
    orphans = {name for name in unused & letters_used(before) if name in after.scope.names} if unused else set()
    return without_letters(after, orphans) if orphans else after
