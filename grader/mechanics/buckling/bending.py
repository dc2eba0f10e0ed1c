"""One member's part in buckling: the ways in which it can bend, and the work that its axial force does in them.

Between two breaks of N, the curvature is a sum of Legendre polynomials, and so is the shear strain if there is one.
Their amplitudes are scaled so that twice the strain energy is the sum of their squares.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from grader.mechanics import polynomial
from grader.mechanics.model import Member
from grader.mechanics.piecewise import Piece, Piecewise

Array: TypeAlias = NDArray[np.floating[Any]]

_FEWEST_TERMS = 3
_MOST_TERMS = 80


class Stretch(NamedTuple):
    """A length of a member along which N is one polynomial, of one sign."""

    start: float
    length: float
    piece: Piece

    def N(self, xi: Array) -> Array:
        """Return N at some places, which run from −1 at the stretch's start to 1 at its end."""
        past_piece = self.start - float(self.piece.start) + (xi + 1) * self.length / 2
        return np.polyval([float(each) for each in reversed(self.piece.coefficients)], past_piece)

    def terms_needed(self, EI: float, factor: float) -> int:
        """Return how many polynomials give the buckling factor to about ten figures, if it is near this one."""
        kL = self.length * math.sqrt(factor * np.abs(self.N(np.linspace(-1, 1, 5))).max() / EI)
        for_varying_N = 2 * (len(self.piece.coefficients) - 1) if kL else 0
        return min(_FEWEST_TERMS + math.ceil(3.5 * math.sqrt(kL)) + for_varying_N, _MOST_TERMS)


def stretches_of(N: Piecewise) -> list[Stretch]:
    """Cut a member wherever N jumps, changes its law or changes its sign."""
    found: list[Stretch] = []
    for piece in N.pieces:
        start, width = float(piece.start), float(piece.end - piece.start)
        if len(piece.coefficients) == 1 and abs(float(piece.coefficients[0])) <= N.noise:
            piece = piece._replace(coefficients=(0.0,))
        if found and len(piece.coefficients) == 1 and found[-1].piece.coefficients == piece.coefficients:
            found[-1] = found[-1]._replace(length=found[-1].length + width)
            continue
        zeros = map(float, polynomial.crossings(piece.coefficients, width))
        found += [Stretch(start + low, high - low, piece) for low, high in pairwise([0.0, *zeros, width])]
    return found


class Bending:
    """A member's shapes, for a trial buckling factor that sets how many there are.

    Its coordinates are its chord's rotation, then the rotation of each of its `joined` ends, then the amplitudes of
    `inner_count` shapes which leave those at rest. Each has a unit stiffness, and is coupled to no other.
    """

    def __init__(self, member: Member, stretches: list[Stretch], factor: float) -> None:
        self.stretches = stretches
        self.joined: list[str] = []
        self.inner_count = 0
        self._slopes = [np.ones((1, 1)) for _ in stretches]  # Each column has a coordinate's Legendre coefficients.
        if member.EI is not None:
            self._add_shapes(member, float(member.EI), factor)

    def _add_shapes(self, member: Member, EI: float, factor: float) -> None:
        counts = [stretch.terms_needed(EI, factor) for stretch in self.stretches]
        curvatures = sum(counts)
        size = curvatures if member.GA is None else 2 * curvatures
        slopes = []  # These are measured from the rotation of the first end.
        turned = np.zeros(size)  # Each amplitude has turned the section by so much, since the first end.
        first = 0
        for stretch, count in zip(self.stretches, counts, strict=True):
            scales = np.sqrt((2 * np.arange(count) + 1) / stretch.length)
            slope = np.zeros((count + 1, size))
            slope[0] = turned
            slope[:, first : first + count] = _integrals(count) * scales * stretch.length / (2 * math.sqrt(EI))
            if member.GA is not None:
                shear = curvatures + first
                slope[:count, shear : shear + count] = np.diag(scales / math.sqrt(member.GA))
            turned[first] = math.sqrt(stretch.length / EI)
            slopes.append(slope)
            first += count
        mean = np.average([slope[0] for slope in slopes], axis=0, weights=[each.length for each in self.stretches])

        from_chord = {member.start: -mean, member.end: turned - mean}
        self.joined = [node for node in member.ends if not member.is_hinged_at(node)]
        ends = len(self.joined)
        basis, triangle = np.linalg.qr(
            np.reshape([from_chord[node] for node in self.joined], (ends, size)).T, "complete"
        )
        # Of all the shapes that turn an end, the one of least energy is the one that the solver assumes.
        turning = basis[:, :ends] @ np.linalg.inv(triangle[:ends].T)
        amplitudes = np.hstack([-turning.sum(axis=1, keepdims=True), turning, basis[:, ends:]])
        self.inner_count = size - ends
        self._slopes = []
        for slope in slopes:
            slope[0] -= mean
            in_coordinates = slope @ amplitudes
            in_coordinates[0, 0] += 1
            self._slopes.append(in_coordinates)

    def softening(self) -> Array:
        """Return the matrix of −∫N·w′² ds, by which compression takes stiffness away."""
        parts = []
        for stretch, slope in zip(self.stretches, self._slopes, strict=True):
            places, weights, polynomials = _gauss(len(slope), len(stretch.piece.coefficients))
            at_places = polynomials @ slope
            parts.append(at_places.T * (-stretch.N(places) * weights * stretch.length / 2) @ at_places)
        return np.asarray(np.sum(parts, axis=0))

    def deflections(self, coordinates: Array, places: Array) -> Array:
        """Return how much further than the first end each place s deflects."""
        found = np.zeros(len(places))
        for stretch, slope in zip(self.stretches, self._slopes, strict=True):
            xi = np.clip(2 * (places - stretch.start) / stretch.length - 1, -1, 1)
            found += legendre.legval(xi, _integrals(len(slope)) @ slope @ coordinates) * stretch.length / 2
        return found


@cache
def _integrals(count: int) -> Array:
    """Return, in columns, the Legendre coefficients of the integrals from −1 of the first Legendre polynomials."""
    return np.asarray(legendre.legint(np.eye(count), lbnd=-1), dtype=np.float64)


@cache
def _gauss(count: int, extra: int) -> tuple[Array, Array, Array]:
    """Return Gauss's places and weights, with the first `count` Legendre polynomials at those places."""
    places, weights = legendre.leggauss(count + extra)
    return places, weights, np.asarray(legendre.legvander(places, count - 1), dtype=np.float64)
