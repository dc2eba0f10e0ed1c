"""Proposes a range for every length and load that has none, and narrows the ranges until the variants are sound."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from math import isclose
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.amounts import Amount, amounts_of
from grader.exercises.editing.varying.chains import Chains
from grader.exercises.editing.varying.lengths import shared_lengths
from grader.exercises.editing.varying.letters import free_letter, names_taken
from grader.exercises.editing.varying.parameters import drawn_value
from grader.exercises.editing.varying.ranges import quantity, round_range
from grader.exercises.editing.varying.soundness import fault_of, is_legible
from grader.exercises.editing.varying.writing import WORD, with_entries
from grader.messages import GraderError, Message
from grader.notation import parse_unit
from grader.notation.dimension import LENGTH

_LOAD_REACH = 1 / 2
_SECTION_REACH = 1 / 4
_NARROWINGS = (1, 0.6, 0.3)  # Lengths vary by these shares of their usual reach, in turn.


class _Letter(NamedTuple):
    name: str
    drawn: str
    range: Callable[[float], Mapping[str, str]]  # It takes one of the narrowings.


def range_about(value: float, unit: str, narrowing: float = 1) -> dict[str, str]:
    """Return a round range for a size outside the chains. A load spoils no shape, so it is never narrowed."""
    reach = _SECTION_REACH * narrowing if parse_unit(unit).dimension == LENGTH else _LOAD_REACH
    return round_range(value, unit, value * reach)


def proposed(draft: Draft) -> tuple[Draft, list[str]]:
    """Return the draft with its new ranges, and their letters."""
    taken = names_taken(draft)
    entries: dict[Path, Any] = {}
    letters = [*_of_lengths(draft, taken, entries), *_of_amounts(draft, taken, entries), *_of_fixed_letters(draft)]
    if not letters:
        return draft, []
    entries |= {("drawn_with", letter.name): letter.drawn for letter in letters}
    lettered, earlier_fault = with_entries(draft, entries), fault_of(draft)
    widest_sound, fault = None, None
    for narrowing in _NARROWINGS:
        tried = with_entries(lettered, {("params", letter.name): letter.range(narrowing) for letter in letters})
        if (fault := fault_of(tried)) and fault != earlier_fault:
            continue
        widest_sound = widest_sound or tried
        if is_legible(tried):
            return tried, [letter.name for letter in letters]
    if widest_sound is None:
        raise GraderError(Message("vary.no_proposal", cause=fault))
    return widest_sound, [letter.name for letter in letters]  # Labels are crowded as drawn, and narrowing is no help.


def _claim(habits: Sequence[str], taken: set[str]) -> str:
    letter = free_letter(habits, taken)
    taken.add(letter)
    return letter


def _of_lengths(draft: Draft, taken: set[str], entries: dict[Path, Any]) -> Iterator[_Letter]:
    """Letter the lengths between nodes, and then the places of the loads inside them."""
    chains = Chains.of(draft)
    if chains is None:
        return
    unit = draft.scope.units.length
    for stretches in (chains.between_nodes(), chains.gaps()):
        for shared in shared_lengths(chains, stretches):
            name = _claim(shared.habits(chains), taken)
            ranges = {narrowing: shared.range(chains, unit, narrowing) for narrowing in _NARROWINGS}
            chains.resize(shared.lengths(Linear.letter(name)))
            yield _Letter(name, quantity(shared.value, unit), ranges.__getitem__)
    entries |= chains.entries()


def _of_amounts(draft: Draft, taken: set[str], entries: dict[Path, Any]) -> Iterator[_Letter]:
    names: list[tuple[Amount, str]] = []
    for amount in amounts_of(draft):
        if amount.letters or not amount.is_proposed:
            continue
        name = next((name for other, name in names if are_equal_loads(amount, other)), None)
        if name is None:
            name = _claim(amount.habits, taken)
            names.append((amount, name))
            yield _Letter(name, quantity(amount.value, amount.unit), partial(range_about, amount.value, amount.unit))
        entries |= amount.entries(Linear.letter(name))


def are_equal_loads(first: Amount, second: Amount) -> bool:
    return bool(first.load and second.load) and first.unit == second.unit and isclose(first.value, second.value)


def _of_fixed_letters(draft: Draft) -> Iterator[_Letter]:
    """Yield the template's own letters that have one value and give a length or a load, such as a section's sizes."""
    shaping = [draft.get("structure", key) for key in ("nodes", "loads", "section", "actions", "stress")]
    used = WORD.findall(str([shaping, draft.get("cross_section"), draft.get("stress")]))
    for name, entry in (draft.get("params") or {}).items():
        param = draft.sample.params.get(name)
        if name in used and isinstance(entry, str) and param and param.unit:
            written = Linear.read(entry, draft.scope)
            if written and not written.factors and written.constant > 0 and param.free:
                value = drawn_value(draft, name)
                yield _Letter(name, quantity(value, param.unit), partial(range_about, value, param.unit))
