"""Where a draft's nodes and members lie, and how to write a new place so that it follows them when they vary."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count
from string import ascii_uppercase
from typing import Any, NamedTuple

from grader.exercises.editing.core import yaml_changes
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.entries import PLACES, loads_on
from grader.exercises.editing.drawing.values import between, number_of, plain, sum_of, varies
from grader.figures.canvas.geometry import dot
from grader.mechanics import Member
from grader.messages import GraderError, Message
from grader.notation.dimension import LENGTH

_PRECISION = 1e-5  # The page's points come through a figure, so they match to this share of the structure's size.


class OnMember(NamedTuple):
    member: str
    s: float


class Layout:
    """A point is a complex number, x + iy, in the template's units."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._written: Mapping[str, Any] = yaml_changes.find(draft.structure.value, ("nodes",)) or {}
        self.nodes = {name: self._point(name) for name in self._written}
        self.members: Mapping[str, Member] = draft.frame.stated.members if draft.frame else {}
        self.tolerance = _PRECISION * max(map(abs, self.nodes.values()), default=0)

    def _point(self, node: str) -> complex:
        pair = self._written[node]
        if not isinstance(pair, list) or len(pair) != 2:
            raise GraderError(Message("structures.expected_pair"))
        x, y = (number_of(self.draft, each, LENGTH) for each in pair)
        return complex(x, y)

    def check(self, subject: Subject) -> None:
        """Refuse a change to what is not drawn, as after an undo."""
        frame = self.draft.frame
        names: Mapping[str, Any] = {
            "node": self.nodes,
            "member": self.members,
            "support": frame.stated.supports if frame else {},
            "load": [str(index) for index in range(len(self.draft.structure.value.get("loads", ())))],
        }
        if subject.name not in names.get(subject.kind, ()):
            raise GraderError(Message("draw.not_drawn"))

    def ends(self, member: str) -> tuple[complex, complex]:
        return self.nodes[self.members[member].start], self.nodes[self.members[member].end]

    def run(self, member: str) -> complex:
        start, end = self.ends(member)
        return end - start

    def length(self, member: str) -> float:
        return abs(self.run(member))

    def is_upright(self, member: str) -> bool:
        return abs(self.run(member).real) <= self.tolerance

    def members_at(self, node: str) -> list[str]:
        return [name for name, member in self.members.items() if node in member.ends]

    def beams_at(self, node: str) -> list[str]:
        return [name for name in self.members_at(node) if not self.members[name].bar]

    def point_of(self, place: OnMember) -> complex:
        start, end = self.ends(place.member)
        return start + (end - start) * place.s / abs(end - start)

    def node_at(self, point: complex) -> str | None:
        return next((name for name, each in self.nodes.items() if abs(each - point) <= self.tolerance), None)

    def projected(self, point: complex, member: str) -> OnMember:
        """Return the place on a member that is nearest to a point."""
        start, end = self.ends(member)
        length = abs(end - start)
        return OnMember(member, min(length, max(0.0, dot(point - start, end - start) / length)))

    def nearest(self, point: complex) -> OnMember:
        """Return the nearest place on any member. A beam wins a tie with a bar."""
        names = sorted(self.members, key=lambda name: self.members[name].bar)
        places = [self.projected(point, name) for name in names]
        return min(places, key=lambda place: round(abs(self.point_of(place) - point) / self.tolerance))

    def member_at(self, point: complex) -> OnMember | None:
        place = self.nearest(point) if self.members else None
        return place if place and abs(self.point_of(place) - point) <= self.tolerance else None

    def coordinate(self, axis: int, number: float, *, without: str = "") -> str:
        """Write a coordinate as that of a node that it lines up with, or else from the nodes on either side."""
        stations = {
            (point.real, point.imag)[axis]: self._written[name][axis]
            for name, point in reversed(self.nodes.items())
            if name != without
        }
        for station, written in stations.items():
            if abs(station - number) <= self.tolerance:
                return str(written)
        below = max((each for each in stations if each < number), default=None)
        above = min((each for each in stations if each > number), default=None)
        sides = [each for each in (below, above) if each is not None]
        if not any(varies(self.draft, stations[side]) for side in sides):
            return plain(number)
        sums = [sum_of(self.draft, stations[side]) for side in sides]
        if len(sides) == 1:
            return str(sums[0] + Linear.number(float(plain(number - sides[0]))))
        return str(between(sums[0], sums[1], (number - sides[0]) / (sides[1] - sides[0])))

    def coordinates_on(self, place: OnMember) -> list[str]:
        """Write a point of a member so that it stays on that member."""
        run = self.run(place.member)
        start, end = (self._written[node] for node in self.members[place.member].ends)
        if abs(run.imag) <= self.tolerance:
            return [self._coordinate_among_loads(0, place), str(start[1])]
        if abs(run.real) <= self.tolerance:
            return [str(start[0]), self._coordinate_among_loads(1, place)]
        sums = [(sum_of(self.draft, start[axis]), sum_of(self.draft, end[axis])) for axis in (0, 1)]
        return [str(between(first, second, place.s / abs(run))) for first, second in sums]

    def _coordinate_among_loads(self, axis: int, place: OnMember) -> str:
        """Write a point of a level or upright member so that it keeps its rank among the loads, whose places vary."""
        point, run = (_along(axis, each) for each in (self.point_of(place), self.run(place.member)))
        start, end = (self._written[node][axis] for node in self.members[place.member].ends)
        origin, way = sum_of(self.draft, start), 1 if run > 0 else -1
        stops = {
            distance.value(self.draft.scope): origin + distance * way
            for _, load in loads_on(self.draft, "member", place.member)
            for key in PLACES
            if key in load and (distance := Linear.read(load[key], self.draft.scope)) is not None
        }
        is_in_line = any(abs(_along(axis, node) - point) <= self.tolerance for node in self.nodes.values())
        if is_in_line or not any((stop - origin).factors for stop in stops.values()):
            return self.coordinate(axis, point)
        stops |= {0.0: origin, abs(run): sum_of(self.draft, end)}
        low = max(s for s in stops if s <= place.s + self.tolerance)
        if place.s - low <= self.tolerance:
            return str(stops[low])
        high = min(s for s in stops if s > low)
        return str(between(stops[low], stops[high], (place.s - low) / (high - low)))

    def written_length(self, first: str, second: str, member: str) -> Linear:
        """Return the distance between two nodes, which are the ends of the member of this name."""
        run = self.nodes[second] - self.nodes[first]
        pairs = zip(self._written[first], self._written[second], strict=True)
        along_x, along_y = (sum_of(self.draft, end) - sum_of(self.draft, start) for start, end in pairs)
        if along_y == Linear():
            return along_x * (1 if run.real > 0 else -1)
        if along_x == Linear():
            return along_y * (1 if run.imag > 0 else -1)
        return Linear.letter(f"length({member})") if along_x.factors or along_y.factors else Linear.number(abs(run))

    def distance(self, place: OnMember) -> str:
        """Write a distance along a member. If the member's length varies, it is a share of that length."""
        length = self.written_length(*self.members[place.member].ends, place.member)
        return str(between(Linear(), length, place.s / self.length(place.member)))

    def taken_names(self) -> set[str]:
        """Return the names in use, with those of the entries that this variant leaves out."""
        written = [*(self.draft.get("structure", "nodes") or ()), *(self.draft.get("structure", "members") or ())]
        return {*self.nodes, *self.members, *written}

    def free_node_name(self) -> str:
        taken = self.taken_names() | set(self.draft.scope.names)
        return next(name for name in _node_names() if name not in taken)

    def free_member_name(self, start: str, end: str) -> str:
        taken = self.taken_names()
        names = (f"{start}{end}" if number == 1 else f"{start}{end}_{number}" for number in count(1))
        return next(name for name in names if name not in taken)


def _along(axis: int, point: complex) -> float:
    return point.imag if axis else point.real


def _node_names() -> Iterator[str]:
    yield from ascii_uppercase
    for number in count(1):
        yield from (f"{letter}{number}" for letter in ascii_uppercase)
