"""A short way through a truss's joints to the few bars that are asked."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.mechanics import Structure
from grader.mechanics.topology import members_at
from grader.methods.trusses.bars import along, cross


class Visit(NamedTuple):
    """A joint, and the bars that are found there."""

    node: str
    bars: tuple[str, ...]


class _Deduction(NamedTuple):
    node: str
    found: tuple[str, ...]
    used: frozenset[str]  # These bars' forces must be known first.


def route_to(structure: Structure, wanted: Collection[str], zero_bars: Collection[str]) -> list[Visit]:
    """Return the visits that the wanted bars rest on, in order. The method of joints must suit the truss."""
    routes = [_visits(structure, wanted, zero_bars, _deduce_all(structure, zero_bars, way)) for way in (1, -1, 0)]
    return min(routes, key=len)


def _visits(
    structure: Structure, wanted: Collection[str], zero_bars: Collection[str], how_found: Mapping[str, _Deduction]
) -> list[Visit]:
    needed: list[_Deduction] = []
    waiting = [bar for bar in wanted if bar not in zero_bars]
    while waiting:
        deduction = how_found[waiting.pop()]
        if deduction not in needed:
            needed.append(deduction)
            waiting += sorted(deduction.used)

    known: set[str] = set()

    def drawbacks(deduction: _Deduction) -> tuple[float, ...]:
        here = [each for each in needed if each.node == deduction.node]
        available = known.union(*(each.found for each in here))
        must_come_back = any(not each.used <= available for each in here)
        return must_come_back, *map(float, structure.nodes[deduction.node])

    visits: list[Visit] = []
    while needed:
        ready = [each for each in needed if each.used <= known]
        at_last_joint = [each for each in ready if visits and each.node == visits[-1].node]
        chosen = min(at_last_joint or ready, key=drawbacks)
        before = visits.pop().bars if at_last_joint else ()
        visits.append(Visit(chosen.node, before + chosen.found))
        known.update(chosen.found)
        needed.remove(chosen)
    return visits


def _deduce_all(structure: Structure, zero_bars: Collection[str], way: int) -> dict[str, _Deduction]:
    """Return how each bar is found, working rightward (`way` 1), leftward (−1), or from its nearer end (0)."""
    meeting = {node: [bar for bar in bars if bar not in zero_bars] for node, bars in members_at(structure).items()}
    how_found: dict[str, _Deduction] = {}
    rests_on: dict[str, set[str]] = {}

    def joints_behind(deduction: _Deduction) -> set[str]:
        return {deduction.node}.union(*(rests_on[bar] for bar in deduction.used))

    def drawbacks(deduction: _Deduction) -> tuple[float, ...]:
        x, _ = structure.nodes[deduction.node]
        return way * float(x), len(joints_behind(deduction)), len(deduction.found)

    while possible := [each for node in meeting for each in _deductions(structure, node, meeting[node], how_found)]:
        chosen = min(possible, key=drawbacks)
        for bar in chosen.found:
            how_found[bar], rests_on[bar] = chosen, joints_behind(chosen)
    return how_found


def _deductions(structure: Structure, node: str, bars: Sequence[str], known: Collection[str]) -> Iterator[_Deduction]:
    """Yield each bar that is the only unknown along an axis, or two that are the unknowns along both."""
    unknown = tuple(bar for bar in bars if bar not in known)
    counts = []
    for axis in (0, 1):
        projected = [bar for bar in bars if along(structure, bar)[axis]]
        found = tuple(bar for bar in unknown if bar in projected)
        counts.append(len(found))
        if len(found) == 1:
            yield _Deduction(node, found, frozenset(projected).difference(found))
    if len(unknown) == 2 and counts == [2, 2] and cross(*(along(structure, bar) for bar in unknown)):
        yield _Deduction(node, unknown, frozenset(bars).difference(unknown))
