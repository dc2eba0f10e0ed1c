"""Measures and names the places of a baseline as the statement's figure does."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from grader.exercises.kinds.diagram.form import Baseline, DiagramForm, Ruler
from grader.exercises.variants.marked_sections import MarkedSection
from grader.mechanics import Structure
from grader.messages import Message

SAME_PLACE = 1e-6  # Two places are one within this share of their baseline.


def ruler_of(baseline: Baseline, structure: Structure, sections: Iterable[MarkedSection] = ()) -> Ruler:
    """Measure as a figure's dimensions do: to the right, or up a vertical member.

    The origin is the node that is on the structure's axis, or else the leftmost or the lowest.
    """
    xs, ys = ([float(structure.nodes[node][axis]) for node in baseline.nodes] for axis in (0, 1))
    coordinates = next(filter(_runs_one_way, (xs, ys)), list(baseline.places))
    origin = coordinates.index(0 if 0 in coordinates else min(coordinates))
    places = {each.label: place_on(baseline, structure, each.member, float(each.at)) for each in sections}
    return Ruler(
        origin=baseline.nodes[origin],
        distances=[coordinate - coordinates[origin] for coordinate in coordinates],
        is_projected=coordinates is xs and max(ys) - min(ys) > SAME_PLACE * baseline.length,
        sections={label: at for label, at in places.items() if label and at is not None},
    )


def _runs_one_way(coordinates: Sequence[float]) -> bool:
    steps = [after - before for before, after in pairwise(coordinates)]
    return min(steps) > SAME_PLACE or max(steps) < -SAME_PLACE


def place_on(baseline: Baseline, structure: Structure, member: str, s: float) -> float | None:
    """Return where a member's point lies on the baseline, or None if the member is not part of it."""
    for (first, second), (start, end) in zip(pairwise(baseline.nodes), pairwise(baseline.places), strict=True):
        if set(structure.members[member].ends) == {first, second}:
            return start + s if structure.members[member].start == first else end - s
    return None


def place_in_words(form: DiagramForm, baseline: Baseline, at: float) -> str | Message:
    """Return the name of a node or a section, or else words such as "the point 2 m from A"."""
    return _name_at(baseline, at) or Message("diagram.point_at", distance=distance_in_words(form, baseline, at))


def distance_in_words(form: DiagramForm, baseline: Baseline, at: float) -> Message:
    ruler = _ruler(baseline)
    code = "diagram.from_origin_projected" if ruler.is_projected else "diagram.from_origin"
    return Message(code, distance=_length(form, baseline, at), node=ruler.origin)


def stretch_in_words(form: DiagramForm, baseline: Baseline, start: float, end: float) -> Message:
    """Return words such as "Between A and S"."""
    if _name_at(baseline, start) or _name_at(baseline, end):
        first, last = (place_in_words(form, baseline, at) for at in (start, end))
        return Message("diagram.between", start=first, end=last)
    return Message("diagram.between", start=_length(form, baseline, start), end=distance_in_words(form, baseline, end))


def located_stretch(form: DiagramForm, baseline: Baseline, start: float, end: float) -> Message:
    """Return a stretch in words, with its baseline where a distance could be along another."""
    words = stretch_in_words(form, baseline, start, end)
    if len(form.baselines) == 1 or (_name_at(baseline, start) and _name_at(baseline, end)):
        return words
    return Message("diagram.place_title", place=words, name=baseline.name)


def _ruler(baseline: Baseline) -> Ruler:
    return baseline.ruler or Ruler(baseline.nodes[0], baseline.places, is_projected=False, sections={})


def _name_at(baseline: Baseline, at: float) -> str | None:
    named = [*zip(baseline.nodes, baseline.places, strict=True), *_ruler(baseline).sections.items()]
    return next((name for name, place in named if abs(place - at) <= SAME_PLACE * baseline.length), None)


def _length(form: DiagramForm, baseline: Baseline, at: float) -> float | Message:
    places, distances = baseline.places, _ruler(baseline).distances
    after = next((index for index in range(1, len(places)) if at <= places[index]), len(places) - 1)
    share = (at - places[after - 1]) / (places[after] - places[after - 1])
    distance = round(distances[after - 1] + share * (distances[after] - distances[after - 1]), 9) + 0.0
    return Message("diagram.length", number=distance, unit=form.places.unit) if form.places.unit else distance
