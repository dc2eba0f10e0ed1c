"""Decides which lengths share a letter, which letter they get, and how far they may vary."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import isclose
from typing import NamedTuple

from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.varying.chains import AXES, Chains, Station, Stretch
from grader.exercises.editing.varying.ranges import round_range
from grader.exercises.editing.varying.shapes import ROUNDING, is_round, ratio
from grader.messages import Message

REACH = 1 / 3  # A length varies by this share of itself, each way.
_SHORT = 0.12  # A length under this share of the structure's size has little room for its label.
_ALONG_X = ("a", "b", "c", "d")


class SharedLength(NamedTuple):
    """Stretches that are multiples of one letter, which is drawn at `value`."""

    multiples: dict[Stretch, Fraction]
    value: float

    @classmethod
    def of(cls, chains: Chains, stretches: Sequence[Stretch], value: float | None = None) -> SharedLength:
        """Unless `value` is given, the letter is the shortest length, or the sum if only that is round."""
        lengths = [chains.length(stretch) for stretch in stretches]
        if value is None:
            are_multiples = all(ratio(length, min(lengths)).denominator == 1 for length in lengths)
            is_shortest = (are_multiples and is_round(min(lengths))) or not is_round(sum(lengths))
            value = min(lengths) if is_shortest else sum(lengths)
        return cls({stretch: ratio(length, value) for stretch, length in zip(stretches, lengths, strict=True)}, value)

    def lengths(self, size: Linear) -> dict[Stretch, Linear]:
        return {stretch: size * multiple for stretch, multiple in self.multiples.items()}

    def habits(self, chains: Chains) -> Sequence[str]:
        """Return the usual letters: h for a height, L for a span, and a, b, c for the parts of one."""
        stretch, multiple = next(iter(self.multiples.items()))
        if AXES[stretch.axis] == "y":
            return ("h",)
        stations = chains.stations[stretch.axis]
        ends = (stations[stretch.first], stations[stretch.last])
        is_span = all(any(node in chains.structure.supports for node in end.nodes) for end in ends)
        is_whole = len(stretch.gaps) == len(stations) - 1 or multiple < 1
        return ("L", "L1") if is_span or is_whole else _ALONG_X

    def range(self, chains: Chains, unit: str, narrowing: float = 1) -> dict[str, str]:
        """Return round values that leave room for the loads inside a length, and for the rest of one around it."""
        reach, shortest = self.value * REACH, self.value
        for stretch, multiple in self.multiples.items():
            inside = chains.longest_gaps(stretch)
            reach = min(reach, sum(map(chains.length, inside)) * REACH / multiple)
            if around := chains.remainders(stretch):
                reach = min(reach, sum(map(chains.length, around)) / 4 / multiple)
            shortest = min(shortest, chains.length(stretch))
        size = max(chain[-1].value - chain[0].value for chain in chains.stations)
        is_crowded = shortest < _SHORT * size and len(self.multiples) < 3
        return round_range(self.value, unit, max(reach, self.value / 10) * narrowing, may_shrink=not is_crowded)


def pointed_at(chains: Chains, stretch: Stretch, *, with_equals: bool = False) -> SharedLength:
    """Return a stretch with those that must follow it to keep members in line, and if asked with its equals."""
    stretches = [stretch, *(equals_of(chains, stretch) if with_equals else ())]
    panels = chains.between_nodes()
    for group in chains.in_proportion():
        for each in list(stretches):
            inside = [panel for panel in panels if panel.overlaps(each)]
            is_between_nodes = (inside[0].first, inside[-1].last) == (each.first, each.last)
            if is_between_nodes and not set(group).isdisjoint(inside):
                stretches = [*(other for other in stretches if other != each), *inside, *group]
    return SharedLength.of(chains, list(dict.fromkeys(stretches)), chains.length(stretch))


def equals_of(chains: Chains, stretch: Stretch) -> list[Stretch]:
    """Return the other lengths on a stretch's axis that are as long as it, and have no letter yet."""
    peers = chains.between_nodes() if stretch in chains.between_nodes() else chains.gaps()
    return [
        other
        for other in peers
        if _are_equal(chains, stretch, other) and not other.overlaps(stretch) and chains.is_plain(other)
    ]


def _are_equal(chains: Chains, first: Stretch, second: Stretch) -> bool:
    return first.axis == second.axis and isclose(chains.length(first), chains.length(second), rel_tol=ROUNDING)


def shared_lengths(chains: Chains, stretches: Iterable[Stretch]) -> list[SharedLength]:
    """Group those of the stretches that have no letter: equal ones, and ones that keep members in line, share one."""
    plain = list(filter(chains.is_plain, stretches))
    links = [{other for other in plain if _are_equal(chains, stretch, other)} for stretch in plain]
    links += [set(group) for group in chains.in_proportion() if set(group) <= set(plain)]
    groups: list[set[Stretch]] = []
    for link in links:
        joined = link.union(*(group for group in groups if group & link))
        groups = [*(group for group in groups if not group & link), joined]
    return [SharedLength.of(chains, group) for group in sorted(map(sorted, groups))]


def subject_of(stretch: Stretch) -> Subject:
    return Subject("length", f"{AXES[stretch.axis]}-{stretch.first}-{stretch.last}")


def label_of(chains: Chains, stretch: Stretch) -> Message:
    low, high = (chains.stations[stretch.axis][rank] for rank in (stretch.first, stretch.last))
    joined = (each.ends for each in chains.structure.members.values())
    pairs = [pair for ends in joined for pair in (ends, ends[::-1]) if pair[0] in low.nodes and pair[1] in high.nodes]
    start, end = pairs[0] if pairs else (_name_of(low), _name_of(high))
    nodes = chains.structure.nodes
    across = {round(nodes[name][1 - stretch.axis], 9) for name in (start, end) if isinstance(name, str)}
    return Message(f"vary.{'along' if len(across) < 2 else 'apart'}_{AXES[stretch.axis]}", start=start, end=end)


def _name_of(station: Station) -> str | Message:
    return station.nodes[0] if station.nodes else Message("vary.load_number", number=station.loads[0] + 1)
