"""The chains of lengths along x and y, from one node or load's place to the next."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.places import Place, places_of
from grader.exercises.editing.varying.shapes import lines_of_members, ratio
from grader.figures.floats.structure import FloatStructure

AXES = "xy"


class Stretch(NamedTuple):
    """The length along an axis between two stations, given by their ranks. Neighbours have a gap between them."""

    axis: int
    first: int
    last: int

    @property
    def gaps(self) -> range:
        return range(self.first, self.last)

    def overlaps(self, other: Stretch) -> bool:
        return self.axis == other.axis and self.first < other.last and other.first < self.last


class Station(NamedTuple):
    """A coordinate at which there are nodes, or places of loads."""

    value: float
    written: Linear
    nodes: tuple[str, ...]
    loads: tuple[int, ...]


class Chains:
    """A structure's stations, and the gaps between them. `resize` changes the gaps, and `entries` writes them out."""

    def __init__(self, draft: Draft, structure: FloatStructure, nodes: Mapping[str, Sequence[Linear]]) -> None:
        self.structure = structure
        self._scope = draft.scope
        self._nodes = nodes
        self._places = list(places_of(draft, structure))
        self._noise = 1e-6 * max(structure.lengths.values())
        self.stations = [self._stations(axis) for axis in range(len(AXES))]
        self._gaps = [[high.written - low.written for low, high in pairwise(chain)] for chain in self.stations]

    @classmethod
    def of(cls, draft: Draft) -> Chains | None:
        """Return None unless the template itself places every node, by sums. Other variants might break otherwise."""
        written = draft.get("structure", "nodes")
        if draft.frame is None or "family" in draft.template.fields or draft.get("structure", "parts"):
            return None
        structure = FloatStructure(draft.frame.stated)
        if not isinstance(written, Mapping) or written.keys() != structure.nodes.keys():
            return None
        nodes = {}
        for name, point in written.items():
            sums = [Linear.read(each, draft.scope) for each in point]
            nodes[name] = [each for each in sums if each is not None]
        return cls(draft, structure, nodes) if all(len(point) == len(AXES) for point in nodes.values()) else None

    def _stations(self, axis: int) -> list[Station]:
        marks = [
            Station(point[axis].value(self._scope), point[axis], (name,), ()) for name, point in self._nodes.items()
        ]
        for place in self._places:
            if place.axis == axis and place.load is not None:
                written = self._coordinate(place)
                marks.append(Station(written.value(self._scope), written, (), (place.load,)))
        stations: list[Station] = []
        for mark in sorted(marks, key=lambda mark: mark.value):
            if stations and mark.value - stations[-1].value <= self._noise:
                earlier = stations.pop()
                written = earlier.written if earlier.written.factors else mark.written
                mark = Station(earlier.value, written, earlier.nodes + mark.nodes, earlier.loads + mark.loads)
            stations.append(mark)
        return stations

    def _coordinate(self, place: Place) -> Linear:
        assert place.axis is not None
        return self._nodes[place.start][place.axis] + place.distance * place.way

    def gaps(self) -> list[Stretch]:
        return [Stretch(axis, rank, rank + 1) for axis, gaps in enumerate(self._gaps) for rank in range(len(gaps))]

    def between_nodes(self) -> list[Stretch]:
        """Return the stretches from each node to the next, whatever loads stand between them."""
        return [
            Stretch(axis, *ranks)
            for axis, chain in enumerate(self.stations)
            for ranks in pairwise(rank for rank, station in enumerate(chain) if station.nodes)
        ]

    def spanned_by(self, nodes: Sequence[str]) -> list[Stretch]:
        """Return the width and the height of some nodes, less one that is zero."""
        found = []
        for axis, chain in enumerate(self.stations):
            ranks = [rank for rank, station in enumerate(chain) if not set(nodes).isdisjoint(station.nodes)]
            if len(ranks) > 1:
                found.append(Stretch(axis, ranks[0], ranks[-1]))
        return found

    def in_proportion(self) -> list[list[Stretch]]:
        """Return the groups of stretches that must keep their ratios, for sloping members in line to stay so."""
        panels = self.between_nodes()
        groups: list[set[Stretch]] = []
        for line in lines_of_members(self.structure):
            spans = self.spanned_by(line)
            if len(spans) == len(AXES):
                for span in spans:
                    group = {panel for panel in panels if panel.overlaps(span)}
                    joined = group.union(*(other for other in groups if other & group))
                    groups = [*(other for other in groups if not other & group), joined]
        return [sorted(group) for group in groups]

    def length(self, stretch: Stretch) -> float:
        """Return a length as it is drawn."""
        chain = self.stations[stretch.axis]
        return chain[stretch.last].value - chain[stretch.first].value

    def written(self, stretch: Stretch) -> Linear:
        return sum(self._gaps[stretch.axis][stretch.first : stretch.last], Linear())

    def is_plain(self, stretch: Stretch) -> bool:
        """Say whether a length has no letter of its own. It is a number, or what other lengths leave of a number."""
        return all(factor < 0 for factor in self.written(stretch).factors.values())

    def resize(self, lengths: Mapping[Stretch, Linear]) -> None:
        """Give lengths to stretches. What lies beyond one moves with it, unless it is part of a lettered length."""
        for stretch, length in lengths.items():
            change = length - self.written(stretch)
            remainders = [gap for gap in self.remainders(stretch) if not any(map(gap.overlaps, lengths))]
            for gaps, sign in ((self.longest_gaps(stretch), 1), (remainders, -1)):
                for gap in gaps:
                    self._gaps[gap.axis][gap.first] += change * Fraction(sign, len(gaps))

    def longest_gaps(self, stretch: Stretch) -> list[Stretch]:
        """Return the gaps that take up a change of a stretch. Equal ones share it, so that symmetry is kept."""
        gaps = [Stretch(stretch.axis, rank, rank + 1) for rank in stretch.gaps]
        gaps = list(filter(self._is_remainder, gaps)) or list(filter(self.is_plain, gaps)) or gaps
        longest = max(map(self.length, gaps))
        return [gap for gap in gaps if self.length(gap) >= longest - self._noise]

    def remainders(self, stretch: Stretch) -> list[Stretch]:
        """Return the gaps that make up the rest of a lettered length around a stretch, as `L - a` does for `a`."""
        others = [gap for gap in self.gaps() if gap.axis == stretch.axis and not gap.overlaps(stretch)]
        others = list(filter(self._is_remainder, others))
        if not others:
            return []
        around = [
            Stretch(stretch.axis, first, last)
            for first, last in combinations(range(len(self.stations[stretch.axis])), 2)
            if first <= stretch.first and stretch.last <= last
        ]
        for whole in sorted(around, key=lambda whole: len(whole.gaps)):
            written = self.written(whole)
            if written.only_letter and written.factors[written.only_letter].denominator == 1:
                return [gap for gap in others if gap.overlaps(whole)]
        return []

    def _is_remainder(self, gap: Stretch) -> bool:
        written = self.written(gap)
        factors = written.factors.values()
        is_partial = written.constant < 0 or any(factor < 0 or factor.denominator > 1 for factor in factors)
        return is_partial and not self.is_plain(gap)

    def entries(self) -> dict[Path, Any]:
        """Return the coordinates and the places that the new lengths change."""
        entries: dict[Path, Any] = {}
        nodes = {}
        for name, point in self._nodes.items():
            nodes[name] = [self._moved(axis, each) for axis, each in enumerate(point)]
            for axis, each in enumerate(nodes[name]):
                if each != point[axis]:
                    entries["structure", "nodes", name, axis] = str(each)
        for place in reversed(self._places):  # From the last, since one text may hold several.
            distance: Linear | str
            if place.axis is not None:
                distance = (
                    self._moved(place.axis, self._coordinate(place)) - nodes[place.start][place.axis]
                ) * place.way
            elif self._is_resized(place.member, nodes):
                distance = place.as_share(self.structure.lengths[place.member])
            else:
                continue
            if distance != place.distance:
                entries[place.path] = place.rewritten(entries.get(place.path), str(distance))
        return entries

    def _is_resized(self, member: str, nodes: Mapping[str, Sequence[Linear]]) -> bool:
        start, end = (nodes[name] for name in self.structure.members[member].ends)
        return any((high - low).factors for low, high in zip(start, end, strict=True))

    def _moved(self, axis: int, coordinate: Linear) -> Linear:
        """Return a coordinate with the new lengths. One between two stations keeps its share of their gap."""
        chain, value = self.stations[axis], coordinate.value(self._scope)
        rank = max((rank for rank, each in enumerate(chain) if each.value <= value + self._noise), default=0)
        station, moved = chain[rank], chain[0].written + self.written(Stretch(axis, 0, rank))
        if value - station.value <= self._noise or rank == len(chain) - 1:
            return moved + (coordinate - station.written) if coordinate.factors else moved
        gap = Stretch(axis, rank, rank + 1)
        share = ratio(value - station.value, self.length(gap))
        was = station.written + (chain[gap.last].written - station.written) * share
        now = moved + self.written(gap) * share
        return now if not coordinate.factors and now != was else coordinate + now - was
