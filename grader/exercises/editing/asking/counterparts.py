"""Finds what has become of each node, member and place after a change to the drawing."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.places import distance, is_same, load_places, place_text
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.messages import GraderError
from grader.notation.walk import symbols_in

_NOISE = 1e-9


class Gone(Exception):
    """What a question is about has been deleted."""


class Place(NamedTuple):
    member: str
    at: str


class Counterparts:
    """A name that only other variants have is left as it is. Nodes and members are otherwise matched by position."""

    def __init__(self, before: Draft, after: Draft) -> None:
        self.old, self.new = Outline(before), Outline(after)

    def _is_deleted(self, kind: str, name: str) -> bool:
        path = self.old.draft.path_of(Subject(kind, name))
        return path is not None and self.new.draft.get(*path) is None

    def node(self, name: str) -> str:
        if name not in self.old.points or not self._is_deleted("node", name):
            return name
        for other, point in self.new.points.items():
            if abs(point - self.old.points[name]) < _NOISE:
                return other
        raise Gone

    def support(self, name: str, way: str) -> str:
        """Return the node of a support that still holds in this direction."""
        node, old = self.node(name), self.old.structure.supports.get(name)
        new = self.new.structure.supports.get(node)
        if old and new is None and self._is_deleted("support", name) and not self._is_in_a_part(node):
            raise Gone
        if old and new and way in old.restrained - new.restrained and not (new.is_inclined or self.new.varies):
            raise Gone
        return node

    def _is_in_a_part(self, node: str) -> bool:
        parts = range(len(self.new.draft.items("structure", "parts")))
        return any(self.new.draft.get("structure", "parts", index, "supports", node) for index in parts)

    def is_unchanged(self, member: str) -> bool:
        old, new = self.old.structure.members.get(member), self.new.structure.members.get(member)
        if old is None or new is None:
            return old is None or not self._is_deleted("member", member)
        return old.ends == new.ends or not self._along(member)

    def pieces(self, member: str) -> list[str]:
        """Return the members that stand where this one stood, in order along it."""
        pieces = [member] if self.is_unchanged(member) else self._along(member)
        if not pieces:
            raise Gone
        return pieces

    def _along(self, member: str) -> list[str]:
        start, end = self.old.ends(member)
        found = {}
        for name, other in self.new.structure.members.items():
            first, second = ((point - start) / (end - start) for point in self.new.ends(name))
            low, high = sorted((first.real, second.real))
            is_in_line = max(abs(first.imag), abs(second.imag)) < _NOISE
            was_there = name != member and self.old.structure.members.get(name, ())[:2] == other.ends
            if is_in_line and low < 1 - _NOISE and high > _NOISE and not was_there:
                found[name] = low
        return sorted(found, key=found.__getitem__)

    def place(self, member: str, at: str) -> Place:
        s = self.old_distance(member, at)
        if self.is_unchanged(member):
            return Place(member, at if s is None else self._on_same_member(member, at, s))
        if s is None:
            raise Gone
        piece = self.piece_at(member, s)
        return Place(piece, self.on_piece(member, s, piece))

    def old_distance(self, member: str, at: str) -> float | None:
        """Return a place as it was, or None for one such as x, or one in another variant."""
        with suppress(GraderError):
            return distance(self.old.draft, at) if member in self.old.structure.members else None
        return None

    def piece_at(self, member: str, s: float) -> str:
        """Return the piece that holds a place. At a joint it is the later one, as a query is just after its place."""
        for piece in reversed(self.pieces(member)):
            if -_NOISE <= self._share(member, s, piece) <= 1 + _NOISE:
                return piece
        raise Gone

    def on_piece(self, member: str, s: float, piece: str) -> str:
        """Return the place on a piece that is nearest to an old one."""
        share = min(1.0, max(0.0, self._share(member, s, piece)))
        return place_text(self.new.draft, piece, share * self.new.length(piece))

    def _share(self, member: str, s: float, piece: str) -> float:
        point = self.old.ends(member)[0] + s * self.old.direction(member)
        start, end = self.new.ends(piece)
        return ((point - start) / (end - start)).real

    def _on_same_member(self, member: str, at: str, s: float) -> str:
        """Keep a place under its load, or at its end. One that is lost becomes the share of the member that it was."""
        if member not in self.new.structure.members or not s:
            return at
        old, new = ([place.text for place in load_places(outline.draft, member)] for outline in (self.old, self.new))
        length = self.new.length(member)
        if at in old and at not in new and len(old) == len(new):
            return new[old.index(at)]
        with suppress(GraderError):
            now = distance(self.new.draft, at)
            is_number = "length" not in at and not symbols_in(self.new.draft.scope.parse(at))
            lost_its_load = is_number and at in old and at not in new
            lost_its_end = is_same(s, self.old.length(member)) and not is_same(now, length)
            if now <= length * (1 + _NOISE) and not lost_its_load and not lost_its_end:
                return at
        return place_text(self.new.draft, member, s / self.old.length(member) * length)
