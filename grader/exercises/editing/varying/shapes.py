"""What a drawing shows of its author's intent: simple ratios, and members that are in line."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations
from math import isclose

from grader.figures.floats.structure import FloatStructure

ROUNDING = 1e-3  # Numbers that differ by less than this share were meant to be equal, as are 1.333 and 4/3.


def simple_ratio(part: float, whole: float) -> Fraction | None:
    share = Fraction(part / whole).limit_denominator(12)
    return share if isclose(share, part / whole, rel_tol=ROUNDING) else None


def ratio(part: float, whole: float) -> Fraction:
    return simple_ratio(part, whole) or Fraction(part / whole).limit_denominator(10_000)


def is_round(value: float) -> bool:
    return isclose(float(f"{value:.3g}"), value, rel_tol=1e-6)


def axis_of(structure: FloatStructure, member: str) -> int | None:
    """Return the axis along which a member runs, or None if it slopes."""
    vector, noise = structure.vector_along(member), 1e-9 * structure.lengths[member]
    return next((axis for axis in (0, 1) if abs(vector[1 - axis]) <= noise), None)


def lines_of_members(structure: FloatStructure) -> list[tuple[str, str, str]]:
    """Return the three nodes of each two members that continue each other in a straight line."""
    lines = []
    for node, members in structure.members_at.items():
        neighbours = sorted({end for member in members for end in structure.members[member].ends} - {node})
        lines += [(first, node, last) for first, last in combinations(neighbours, 2)]
    return [line for line in lines if is_straight(structure, line)]


def is_straight(structure: FloatStructure, line: tuple[str, str, str]) -> bool:
    first, middle, last = (complex(*structure.nodes[node]) for node in line)
    turn = (last - middle) * (middle - first).conjugate()
    return abs(turn.imag) < ROUNDING * turn.real
