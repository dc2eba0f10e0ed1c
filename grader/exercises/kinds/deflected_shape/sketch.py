"""A sketch, how it is read from its JSON, and the curve that it stands for. Nothing here sees the key."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.kinds.deflected_shape.form import SketchForm, SketchMember
from grader.exercises.kinds.kind import as_object
from grader.figures.floats.curves import FloatPiece
from grader.messages import GraderError, Message

MAX_TEXT = 20_000
_LARGEST = 1e15
_LONGEST_NAME = 40
_UNTOUCHED = "untouched"  # The page lists here the values that it chose itself. Marking takes no notice.
SHARES = [step / 16 for step in range(17)]  # A member is looked at in these places, as shares of its length.


class Sketch(NamedTuple):
    """`values` has a number for each of the form's names. Vectors in the plane are x + iy."""

    form: SketchForm
    values: Mapping[str, float]

    def move(self, node: str) -> complex:
        at = self.form.node(node)
        return complex(self.values[at.ux], self.values[at.uy])

    def curve(self, member: SketchMember) -> tuple[FloatPiece, FloatPiece]:
        """Return a member's ux and uy: the polynomials of least degree through its ends, tangents and middle."""
        chord = self.form.chord(member)
        length = abs(chord)
        start, end = self.move(member.start), self.move(member.end)
        in_shares = [start, end - start]
        if member.bow:
            tilt = ((end - start) / chord).imag
            first, last = (
                length * (self.values[self.form.tangent(member.name, node).name] - tilt)
                for node in (member.start, member.end)
            )
            swell = 16 * self.values[member.bow] - 2 * (first - last)
            normal = 1j * chord / length
            in_shares[1] += first * normal
            in_shares += [each * normal for each in (swell - 2 * first - last, first + last - 2 * swell, swell)]
        terms = [each / length**power for power, each in enumerate(in_shares)]
        return (
            FloatPiece(0.0, length, tuple(each.real for each in terms)),
            FloatPiece(0.0, length, tuple(each.imag for each in terms)),
        )

    def sizes(self) -> Sizes:
        move = rotation = 0.0
        for member in self.form.members:
            chord = self.form.chord(member)
            ux, uy = self.curve(member)
            slope_x, slope_y = ux.slope(), uy.slope()
            for s in (share * abs(chord) for share in SHARES):
                move = max(move, abs(complex(ux.at(s), uy.at(s))))
                rotation = max(rotation, abs((complex(slope_x.at(s), slope_y.at(s)) / chord).imag) * abs(chord))
        return Sizes(move, rotation)


class Sizes(NamedTuple):
    """The largest displacement and the largest rotation of a shape, beside which the others are large or small."""

    move: float
    rotation: float


def read_sketch(answer: Any, form: SketchForm) -> Sketch:
    """Return the sketch that an answer describes, or raise GraderError. A value that is left out is zero."""
    if isinstance(answer, str) and len(answer) > MAX_TEXT:
        raise GraderError(Message("sketch.too_long", limit=MAX_TEXT))
    values = dict.fromkeys(form.names, 0.0)
    given = as_object(answer)
    if not given:
        raise GraderError(Message("sketch.malformed", names=list(values)))
    for name, number in given.items():
        if name == _UNTOUCHED:
            continue
        if name not in values:
            shown = "".join(filter(str.isprintable, str(name)[:_LONGEST_NAME]))
            raise GraderError(Message("sketch.unknown_name", name=shown, names=list(values)))
        if not isinstance(number, int | float) or isinstance(number, bool) or not -_LARGEST < number < _LARGEST:
            raise GraderError(Message("sketch.number_expected", name=name))
        values[name] = float(number)
    return Sketch(form, values)
