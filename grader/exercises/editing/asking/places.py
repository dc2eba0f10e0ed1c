"""Writes a place on a member so that it stays right when lengths vary."""

from __future__ import annotations

from fractions import Fraction
from math import isclose
from typing import NamedTuple

from grader.exercises.editing.asking.written import as_entry
from grader.exercises.editing.core.draft import Draft
from grader.notation.dimension import LENGTH
from grader.structures import Field
from grader.structures.fields import items_under


class LoadPlace(NamedTuple):
    """Where a load stands, starts or ends."""

    s: float
    text: str


def distance(draft: Draft, text: str) -> float:
    assert draft.solved is not None
    return float(draft.scope.number(Field(text), LENGTH, draft.solved.queries))


def length_of(draft: Draft, member: str) -> float:
    assert draft.frame is not None
    return float(draft.frame.frame.axes[member].length)


def is_same(first: float, second: float) -> bool:
    return isclose(first, second, rel_tol=1e-9, abs_tol=1e-12)


def load_places(draft: Draft, member: str) -> list[LoadPlace]:
    """Return the places that a member's loads name, in the order in which they are written."""
    assert draft.frame is not None
    loads = [as_entry(field.value) for field in items_under(draft.frame.fields, "loads")]
    on_it = [load for load in loads if load.get("member") == member]
    texts = [str(load[key]) for load in on_it for key in ("at", "from", "to") if key in load]
    return [LoadPlace(distance(draft, text), text) for text in texts]


def breaks(draft: Draft, member: str) -> list[str]:
    """Return the member's ends and its loads' places, in order along it. N, V and M have one formula between two."""
    length = length_of(draft, member)
    places = {round(s / length, 9): s for s in (0, length, *(place.s for place in load_places(draft, member)))}
    return [place_text(draft, member, places[share]) for share in sorted(places)]


def place_text(draft: Draft, member: str, s: float) -> str:
    """Return a place as an end, as the place of a load that stands there, or else as a share of the member."""
    length = length_of(draft, member)
    if 1e-9 < s / length < 1 - 1e-9:
        for place in load_places(draft, member):
            if is_same(place.s, s):
                return place.text
    share = Fraction(s / length).limit_denominator(1000)
    if not is_same(float(share), s / length):
        return f"{s / length:.10g}*length({member})"
    if not share:
        return "0"
    times = "" if share.numerator == 1 else f"{share.numerator}*"
    return f"{times}length({member})" + ("" if share.denominator == 1 else f"/{share.denominator}")
