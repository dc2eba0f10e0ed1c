"""The handbook's formulas for one piece of a section: its area, its centroid and its own second moments."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from grader.mechanics import Num, Rolled, Sector
from grader.mechanics.arithmetic import difference, pi_like, sign
from grader.messages import Message
from grader.methods.core.expressions import PI, ZERO, Term, call, term, with_dimension, with_mistake
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections import mistakes
from grader.methods.sections.pieces import Piece
from grader.methods.sections.scale import SectionScale
from grader.notation.dimension import LENGTH, NUMBER

_ABOUT_BASE = Message("mistakes.own_moment_about_base")
_WRONG_CENTROID = Message("mistakes.piece_centroid_halfway")


class PieceFormulas:
    """Gives the terms of a piece, as if it were solid. Its sizes are data, whose symbols end with its `number`."""

    def __init__(self, working: WorkedSolution, piece: Piece, number: str, scale: SectionScale) -> None:
        self._working, self._piece, self._number, self._scale = working, piece, number, scale

    def words(self) -> Message:
        """Say what the piece is."""
        piece = self._piece
        sizes = {letter: f"`{self._symbol(letter)}`" for letter in "bhDr"}
        if piece.part is not None and isinstance(piece.part.shape, Rolled):
            return Message("composed.piece_rolled", name=piece.part.shape.profile.name)
        if piece.kind in ("sector", "tube"):
            first, last = ("φ_a", "φ_b") if piece.kind == "sector" else ("D_e", "D_i")
            sizes |= {"first": f"`{first}{self._number}`", "last": f"`{last}{self._number}`"}
        return Message(f"composed.piece_{piece.kind}", **sizes)

    def _symbol(self, letter: str) -> str:
        return f"{letter}_{self._number}" if self._number and "_" not in letter else f"{letter}{self._number}"

    def _size(self, letter: str, value: Num) -> Term:
        return self._working.given(self._symbol(letter), value, LENGTH)

    def _from_catalogue(self, value: Num, power: int) -> Term:
        return with_dimension(term(value), LENGTH**power)

    @property
    def _b(self) -> Term:
        letter = {"rectangle": "b", "triangle": "b", "circle": "D", "tube": "D_e"}.get(self._piece.kind, "r")
        return self._size(letter, self._piece.b)

    @property
    def _h(self) -> Term:
        return self._size("D_i" if self._piece.kind == "tube" else "h", self._piece.h)

    def _less_bore(self, power: int) -> Term:
        return self._b**power + (mistakes.signed(self._h**power, -1) if self._piece.kind == "tube" else ZERO)

    @property
    def _sector(self) -> Sector:
        assert self._piece.part is not None
        assert isinstance(self._piece.part.shape, Sector)
        return self._piece.part.shape

    @cached_property
    def _angles(self) -> list[Term]:
        sector = self._sector
        ends = {"φ_a": sector.first, "φ_b": sector.first + sector.sweep}
        return [self._working.given(self._symbol(name), angle, NUMBER, unit="deg") for name, angle in ends.items()]

    def _between_angles(self, function: Callable[[Term], Term]) -> Term:
        first, last = self._angles
        return function(last) - function(first)

    def _share_of_disc(self, whole: Term) -> Term:
        return whole * term(self._sector.sweep * 180 / pi_like(self._working.one)) / 360

    def area(self) -> Term:
        piece = self._piece
        match piece.kind:
            case "rectangle":
                return self._b * self._h
            case "triangle":
                return with_mistake(self._b * self._h / 2, self._b * self._h, Message("mistakes.whole_area_for_piece"))
            case "circle" | "tube":
                return mistakes.round_area(self._less_bore(2))
            case "half" | "quarter":
                disc = PI * self._b**2
                area = disc / (2 if piece.kind == "half" else 4)
                return with_mistake(area, disc, Message("mistakes.whole_area_for_piece"))
            case "sector":
                return self._share_of_disc(PI * self._b**2)
        assert piece.part is not None
        return self._from_catalogue(piece.part.shape.area, 2)

    def _way(self, axis: str) -> int:
        """Return the side of its apex or its right angle on which the piece's centroid lies, along an axis."""
        index = "zy".index(axis)
        return self._piece.legs[index] if self._piece.kind == "triangle" else sign(self._sector.centroid[index])

    def centroid(self, axis: str, area: Term) -> Term | None:
        """Return a coordinate of the centroid, or None if the figure gives it, as it does a rectangle's."""
        piece = self._piece
        if piece.kind not in ("triangle", "half", "quarter", "sector") or not self._way(axis):
            return None
        origin = with_dimension(term(piece.origin["zy".index(axis)]), LENGTH, is_measure=True)
        if piece.kind == "sector":
            spread = self._between_angles(lambda angle: call("sin", angle) if axis == "z" else -call("cos", angle))
            return origin + self._b**3 * spread / (3 * area)
        side = self._h if piece.kind == "triangle" and axis == "y" else self._b
        offset = side / 3 if piece.kind == "triangle" else 4 * side / (3 * PI)
        offset = with_mistake(offset, side - offset, Message("mistakes.piece_centroid_from_far_side"))
        return origin + self._way(axis) * with_mistake(offset, side / 2, _WRONG_CENTROID)

    def _from_apex(self, axis: str) -> Term:
        index = "zy".index(axis)
        return with_dimension(term(difference(self._piece.centre[index], self._piece.origin[index])), LENGTH)

    def second_moment(self, about: str, area: Term) -> Term:
        """Return the second moment about the axis through the piece's own centroid."""
        piece, across = self._piece, "y" if about == "z" else "z"
        match piece.kind:
            case "rectangle" | "triangle":
                width, depth = (self._b, self._h) if about == "z" else (self._h, self._b)
                if piece.kind == "rectangle":
                    return mistakes.rectangle_moment(width, depth, self._scale.factor)
                own = with_mistake(width * depth**3 / 36, depth * width**3 / 36, Message("mistakes.b_and_h_swapped"))
                return with_mistake(own, width * depth**3 / 12, _ABOUT_BASE)
            case "circle" | "tube":
                return mistakes.round_moment(self._less_bore(4))
            case "half" | "quarter":
                about_base = PI * self._b**4 / (8 if piece.kind == "half" else 16)
                if not self._way(across):
                    return about_base
                return with_mistake(about_base - area * (4 * self._b / (3 * PI)) ** 2, about_base, _ABOUT_BASE)
            case "sector":
                spread = self._b**4 * self._between_angles(lambda angle: call("sin", 2 * angle)) / 16
                about_apex = area * self._b**2 / 4 + (spread if about == "y" else -spread)
                if not self._way(across):
                    return about_apex
                return with_mistake(about_apex - area * self._from_apex(across) ** 2, about_apex, _ABOUT_BASE)
        assert piece.part is not None
        own_value, other = (getattr(piece.part.shape, f"I{axis}") for axis in (about, across))
        return with_mistake(self._from_catalogue(own_value, 4), other, Message("mistakes.rolled_other_axis"))

    def product(self, area: Term) -> Term:
        """Return the product of area about the piece's own centroid. It is zero if an axis is one of symmetry."""
        piece = self._piece
        if piece.kind == "triangle":
            return -self._way("z") * self._way("y") * (self._b**2 * self._h**2 / 72)
        if piece.kind == "quarter":
            return self._way("z") * self._way("y") * (self._b**4 / 8 - area * (4 * self._b / (3 * PI)) ** 2)
        if piece.kind == "sector" and self._sector.Iyz:
            about_apex = self._b**4 * self._between_angles(lambda angle: call("sin", angle) ** 2) / 8
            return about_apex - area * self._from_apex("z") * self._from_apex("y")
        return ZERO
