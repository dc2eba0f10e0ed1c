"""Piecewise polynomials on floats, and the values that a diagram reads from them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader.mechanics import Exact, Num, Piece, Piecewise, polynomial

NOISE = 1e-7
"""A value smaller than this share of the largest ordinate is rounding error."""


class FloatPiece(Piece):
    """One polynomial piece of a curve, whose numbers are known to be floats."""

    start: float
    end: float
    coefficients: tuple[float, ...]

    @staticmethod
    def of(piece: Piece) -> FloatPiece:
        if isinstance(piece, FloatPiece):
            return piece
        return FloatPiece(float(piece.start), float(piece.end), tuple(map(float, piece.coefficients)))

    def at(self, s: Num) -> float:
        return float(polynomial.value(self.coefficients, s - self.start))

    def whole_area(self) -> float:
        return float(self.area(self.start, self.end))

    def slope(self) -> FloatPiece:
        return FloatPiece(self.start, self.end, polynomial.derivative(self.coefficients))

    def zeros(self) -> list[float]:
        """Return the places strictly inside the piece where it changes sign."""
        return [self.start + float(x) for x in polynomial.crossings(self.coefficients, self.end - self.start)]

    def turning_points(self) -> list[float]:
        return self.slope().zeros() if len(self.coefficients) > 2 else []

    def key_places(self) -> list[float]:
        """Return the places where the piece may have an extreme: its ends and its turning points."""
        return [self.start, *self.turning_points(), self.end]

    def is_straight(self, noise: float) -> bool:
        width = self.end - self.start
        curved_terms = enumerate(self.coefficients[2:], start=2)
        return all(abs(coefficient) * width**power <= noise for power, coefficient in curved_terms)


def float_pieces(curve: Piecewise, factor: float = 1) -> list[FloatPiece]:
    """Return the curve's pieces times a factor. A piece that is only rounding error is made zero."""
    pieces = []
    for piece in map(FloatPiece.of, curve.pieces):
        coefficients = polynomial.scale(piece.coefficients, factor) if peak([piece]) > curve.noise else (0.0,)
        pieces.append(FloatPiece(piece.start, piece.end, coefficients))
    return pieces


def peak(pieces: Iterable[Piece]) -> float:
    """Return the largest absolute value that the pieces reach."""
    largest = 0.0
    for piece in map(FloatPiece.of, pieces):
        for s in piece.key_places():
            largest = max(largest, abs(piece.at(s)))
    return largest


def value_at(pieces: Sequence[Piece], s: float, jump_side: int = 1) -> float:
    """Return the value at s. At a jump, it is the higher one if `jump_side` is 1, and the lower one if it is −1."""
    slack = 1e-9 * pieces[-1].end
    values = [float(piece.at(s)) for piece in pieces if piece.start - slack <= s <= piece.end + slack]
    return max(values, key=lambda value: jump_side * value, default=0.0)


class ExactOrdinate(NamedTuple):
    place: float
    value: Exact


def exact_key_values(curves: Iterable[Piecewise], factor: int = 1) -> list[ExactOrdinate]:
    """Return the values, times a factor, at the ends and the peaks of curves that are in letters."""
    ordinates = []
    for piece in (piece for curve in curves for piece in curve.pieces):
        places = [piece.start, piece.end]
        if isinstance(width := piece.end - piece.start, Exact) and FloatPiece.of(piece).turning_points():
            places += [piece.start + x for x in polynomial.crossings(polynomial.derivative(piece.coefficients), width)]
        for s in places:
            if isinstance(value := factor * piece.at(s), Exact):
                ordinates.append(ExactOrdinate(float(s), value))
    return ordinates
