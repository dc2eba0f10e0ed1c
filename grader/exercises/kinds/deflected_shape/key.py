"""What any right sketch must show, as the solver finds it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.kinds.deflected_shape.form import SketchForm, SketchMember, Tangent
from grader.exercises.kinds.deflected_shape.sketch import SHARES, Sketch
from grader.figures.floats.values import float_point
from grader.mechanics.loads import MemberLoad
from grader.structures.frame import Frame

_CLEAR_MOVE = 0.15  # A displacement, or a bow, has a sense to get right from this share of the largest.
_CLEAR_ROTATION = 0.2
_VISIBLE_BOW = 0.05  # Below this share of the largest displacement, a member looks straight.
_CROSSING = 0.02  # A member that also lies on the other side of its chord, by this share of its bow, is an S.
_OPPOSED = 0.02  # A part of a rotation works against it from this share.
_NO_STRETCH = 0.02
_DRAWN_SIZE = 0.1  # The model answer's largest displacement is this share of the longest member.


class Hold(NamedTuple):
    """A support holds this node along the unit vector (x, y)."""

    node: str
    x: float
    y: float


class SketchKey(NamedTuple):
    senses: Mapping[str, int]  # Each value that is clearly not zero has its sign, 1 or −1.
    holds: list[Hold]
    fixed_tangents: list[str]
    rigid_members: list[str]  # These keep their length.
    unloaded_members: list[str]

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {"holds": [hold._asdict() for hold in self.holds]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> SketchKey:
        return cls(**{**data, "holds": [Hold(**hold) for hold in data["holds"]]})


class TrueShape:
    """The solver's displacements, as x + iy at even steps along each member."""

    def __init__(self, frame: Frame, form: SketchForm) -> None:
        self._frame = frame
        self._form = form
        self._moves: dict[str, list[complex]] = {}
        self._rotations: dict[str, list[float]] = {}
        for member in form.members:
            ux, uy, self._rotations[member.name] = (self._along(kind, member) for kind in ("ux", "uy", "rot"))
            self._moves[member.name] = list(map(complex, ux, uy))
        self._largest = max(abs(move) for moves in self._moves.values() for move in moves)

    def sketch(self) -> Sketch:
        """Return the shape at a size that can be seen, which is the same whatever the size of the loads."""
        longest = max(abs(self._form.chord(member)) for member in self._form.members)
        scale = _DRAWN_SIZE * longest / self._largest if self._largest else 0.0
        return Sketch(self._form, {name: value * scale for name, value in self._values().items()})

    def key(self) -> SketchKey:
        form = self._form
        loaded = {load.member for load in self._frame.loads if isinstance(load, MemberLoad)}
        return SketchKey(
            senses=self._senses(),
            holds=self._holds(),
            fixed_tangents=self._fixed_tangents(),
            rigid_members=[member.name for member in form.members if self._keeps_its_length(member)],
            unloaded_members=[member.name for member in form.members if member.name not in loaded],
        )

    def _along(self, kind: str, member: SketchMember) -> list[float]:
        curve = self._frame.solution.diagram(kind, member.name)
        return [float(curve.at(share * curve.length)) for share in SHARES]

    def _offsets(self, member: SketchMember) -> list[float]:
        """Return how far a member stands from its displaced chord, along its normal."""
        moves, chord = self._moves[member.name], self._form.chord(member)
        start, end = moves[0], moves[-1]
        return [
            ((move - start - share * (end - start)) / chord).imag * abs(chord)
            for share, move in zip(SHARES, moves, strict=True)
        ]

    def _values(self) -> dict[str, float]:
        form = self._form
        values = dict.fromkeys(form.names, 0.0)
        for member in form.members:
            for name, index in ((member.start, 0), (member.end, -1)):
                node, move = form.node(name), self._moves[member.name][index]
                values[node.ux], values[node.uy] = move.real, move.imag
                if member.bow:
                    values[form.tangent(member.name, name).name] = self._rotations[member.name][index]
            if member.bow:
                values[member.bow] = self._offsets(member)[len(SHARES) // 2]
        return values

    def _senses(self) -> dict[str, int]:
        form, values = self._form, self._values()
        largest_rotation = max(abs(each) for rotations in self._rotations.values() for each in rotations)
        largest_bow = max(abs(each) for member in form.members for each in self._offsets(member))
        plain_tangents = [tangent for tangent in form.tangents if self._turns_plainly(tangent, values[tangent.name])]
        least = {name: _CLEAR_MOVE * self._largest for node in form.nodes for name in (node.ux, node.uy)}
        least |= {tangent.name: _CLEAR_ROTATION * largest_rotation for tangent in plain_tangents}
        for member in form.members:
            if member.bow and self._bows_to_one_side(member):
                least[member.bow] = max(_CLEAR_MOVE * largest_bow, _VISIBLE_BOW * self._largest)
        return {name: 1 if values[name] > 0 else -1 for name, limit in least.items() if abs(values[name]) > limit}

    def _turns_plainly(self, tangent: Tangent, rotation: float) -> bool:
        """Say whether a rotation's sense follows from the senses of a member's tilt and bending, whatever their sizes.

        A span that hangs from a sinking hinge tilts one way and sags the other, and a sketch may let either win.
        """
        for member in self._form.members:
            if member.name in tangent.members:
                moves = self._moves[member.name]
                tilt = ((moves[-1] - moves[0]) / self._form.chord(member)).imag
                if all(part * rotation >= -_OPPOSED * rotation**2 for part in (tilt, rotation - tilt)):
                    return True
        return False

    def _bows_to_one_side(self, member: SketchMember) -> bool:
        """The middle of an S may fairly be drawn on either side, so only its ends are judged."""
        offsets = self._offsets(member)
        lesser, greater = sorted((max(offsets), -min(offsets)))
        return lesser <= _CROSSING * greater

    def _keeps_its_length(self, member: SketchMember) -> bool:
        moves, chord = self._moves[member.name], self._form.chord(member)
        return abs(((moves[-1] - moves[0]) / chord).real) * abs(chord) <= _NO_STRETCH * self._largest

    def _holds(self) -> list[Hold]:
        holds = []
        for node, support in self._frame.structure.supports.items():
            cos, sin = float_point(support.axis)
            for direction, vector in (("x", (cos, sin)), ("y", (-sin, cos))):
                if direction in support.hold and not support.move.get(direction):
                    holds.append(Hold(node, *vector))
        return holds

    def _fixed_tangents(self) -> list[str]:
        structure = self._frame.structure
        fixed = []
        for tangent in self._form.tangents:
            support = structure.supports.get(tangent.node)
            is_hinged = structure.members[tangent.members[0]].is_hinged_at(tangent.node)
            if support and "rot" in support.hold and not support.move.get("rot") and not is_hinged:
                fixed.append(tangent.name)
        return fixed
