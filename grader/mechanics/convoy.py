"""The worst place of a convoy. Its effect is a polynomial between the places where an axle meets a break."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import polynomial
from grader.mechanics.arithmetic import cleaned, first_largest, order
from grader.mechanics.influence import InfluenceLine, Leg, Path
from grader.mechanics.model import Axle, Num
from grader.mechanics.piecewise import Piecewise, in_order
from grader.mechanics.polynomial import Polynomial


class Placement(NamedTuple):
    value: Num
    places: tuple[Num, ...]  # Of each axle along the path; some may be off it.


def worst_placement(influence: InfluenceLine, axles: Sequence[Axle], way: int) -> Placement:
    """The largest (`way` 1) or smallest (`way` -1) effect, crossing in either direction, partly on the path too."""
    line = influence.line
    first, *inner, last = line.breaks
    # Anywhere else the effect is continuous, and the polynomials' ends cover it.
    jumps = [first, *(s for s in inner if cleaned(line.at(s) - line.before(s), line.noise)), last]
    found = [Placement(0 * line.length, tuple(-line.length - axle.behind for axle in axles))]
    for offsets in _headings(axles):
        for start, end in pairwise(_stops(line, offsets)):
            effect = _effect(line, axles, offsets, start)
            found += _peaks(effect, start, end, offsets, way)
        for stop in in_order((jump - offset for jump in jumps for offset in offsets), line.length):
            places = tuple(stop + offset for offset in offsets)
            for side in (line.before, line.at):
                ordinates = (_standing(influence, place, side(place)) for place in places)
                found.append(Placement(sum(a.load * y for a, y in zip(axles, ordinates, strict=True)), places))
    return _worst(found, way, line.noise and line.noise * sum(abs(axle.load) for axle in axles))


def worst_moment(path: Path, member: str, axles: Sequence[Axle], way: int) -> Placement:
    """The extreme moment anywhere on a member: M is straight between axles, so it is at an end or under an axle."""
    length = path.analysis.axes[member].length
    first = path.influence(lambda solution: solution.at("M", member, 0))
    last = path.influence(lambda solution: solution.at("M", member, length))
    found = [worst_placement(first, axles, way), worst_placement(last, axles, way)]
    for leg in path.legs:
        if leg.member == member and not path.analysis.structure.members[member].bar:
            entry, exit_ = (first.line, last.line) if leg.forward else (last.line, first.line)
            found += _under_axles(leg, path.analysis.axes[member].cos, entry, exit_, axles, way)
    return _worst(found, way, first.line.noise and first.line.noise * sum(abs(axle.load) for axle in axles))


def _under_axles(
    leg: Leg, cos: Num, entry: Piecewise, exit_: Piecewise, axles: Sequence[Axle], way: int
) -> Iterator[Placement]:
    L = leg.length
    for offsets in _headings(axles):
        for start, end in pairwise(_stops(entry, offsets)):
            into = [start + offset - leg.offset for offset in offsets]
            aboard = [
                (a, axle.load) for a, axle in zip(into, axles, strict=True) if order(a, 0, L) >= 0 > order(a, L, L)
            ]
            if not aboard:
                continue
            M1, M2 = _effect(entry, axles, offsets, start), _effect(exit_, axles, offsets, start)
            for s, _ in aboard:
                moment = polynomial.add(polynomial.multiply(M1, (L - s, -1)), polynomial.multiply(M2, (s, 1)))
                for a, load in aboard:
                    simple = polynomial.multiply((min(a, s), 1), (L - max(a, s), -1))
                    moment = polynomial.add(moment, polynomial.scale(simple, load * cos))
                yield from _peaks(polynomial.scale(moment, 1 / L), start, end, offsets, way)


def _headings(axles: Sequence[Axle]) -> list[list[Num]]:
    return [[heading * axle.behind for axle in axles] for heading in (-1, 1)]


def _stops(line: Piecewise, offsets: Sequence[Num]) -> list[Num]:
    return in_order((place - offset for place in line.breaks for offset in offsets), line.length)


def _effect(line: Piecewise, axles: Sequence[Axle], offsets: Sequence[Num], start: Num) -> Polynomial:
    """In powers of the distance that the convoy has gone past `start`."""
    length = line.length
    total: Polynomial = (0 * length,)
    for axle, offset in zip(axles, offsets, strict=True):
        place = start + offset
        if order(place, 0, length) >= 0 > order(place, length, length):
            total = polynomial.add(total, polynomial.scale(line.piece_after(place).seen_from(place), axle.load))
    return total


def _peaks(effect: Polynomial, start: Num, end: Num, offsets: Sequence[Num], way: int) -> list[Placement]:
    width = end - start
    xs = (0 * width, *polynomial.crossings(polynomial.derivative(effect), width, -way), width)
    return [Placement(polynomial.value(effect, x), tuple(start + x + offset for offset in offsets)) for x in xs]


def _standing(influence: InfluenceLine, place: Num, inside: Num) -> Num:
    """The ordinate under an axle that may stand right on an end of the path, or off it."""
    length = influence.line.length
    from_start, from_end = order(place, 0, length), order(place, length, length)
    if from_start < 0 or from_end > 0:
        return 0 * length
    return influence.ends[0] if from_start == 0 else influence.ends[1] if from_end == 0 else inside


def _worst(found: Sequence[Placement], way: int, noise: float) -> Placement:
    value, places = found[first_largest([way * placement.value for placement in found], noise)]
    return Placement(cleaned(value, noise), places)
