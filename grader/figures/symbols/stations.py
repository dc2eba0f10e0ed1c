"""The places that a figure's dimensions must fix."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import FloatPoint, point_of
from grader.figures.symbols.annotations import Annotation, Pole, Release, SectionMark
from grader.mechanics import Exact, Point, Structure
from grader.mechanics.geometry import axes_of
from grader.mechanics.loads import Load, MemberLoad


class Stations(NamedTuple):
    shown: list[FloatPoint]  # The view must hold all of these.
    chained: list[FloatPoint]  # The chains along x and y run through these.
    along: dict[str, list[float]]  # A chain beside each of these sloping members runs through these values of s.


def stations_of(structure: FloatStructure, loads: Sequence[Load], annotations: Sequence[Annotation]) -> Stations:
    """Return the nodes and poles, and the places inside members where a load or an annotation stands."""
    poles = [point_of(structure.nodes, pole.at) for pole in annotations if isinstance(pole, Pole)]
    shown = [*structure.nodes.values(), *poles]
    chained = list(shown)
    along: dict[str, set[float]] = {}
    for member, s in _places_on_members(structure, loads, annotations):
        length = structure.lengths[member]
        if not 1e-9 < s / length < 1 - 1e-9:
            continue
        x, y = structure.point_on(member, s)
        shown.append((x, y))
        if is_measured_along(structure, member, s):
            along.setdefault(member, {0.0}).add(s)
        else:
            # Its x alone fixes the place, unless the member is upright.
            x0, y0 = structure.point_on(member, 0)
            is_upright = abs(x - x0) < 1e-9 * length
            chained.append((x, y) if is_upright else (x, y0))
    return Stations(shown, chained, {member: sorted(places) for member, places in along.items()})


def exact_stations(structure: Structure, loads: Sequence[Load]) -> list[Point]:
    """Return the nodes and the places of the loads, if the structure is in letters."""
    one = next(
        (each.letters.number(1) for point in structure.nodes.values() for each in point if isinstance(each, Exact)),
        None,
    )
    if one is None:
        return []
    axes = axes_of(structure, one)
    points = list(structure.nodes.values())
    for load in loads:
        if isinstance(load, MemberLoad):
            axis, (x, y) = axes[load.member], structure.nodes[structure.members[load.member].start]
            points += [(x + s * axis.cos, y + s * axis.sin) for s in load.places(axis.length)]
    return points


def is_measured_along(structure: FloatStructure, member: str, s: float) -> bool:
    """Say whether a place is dimensioned by its s, as it is on a sloping member when its x is no round number."""
    x0, y0 = structure.point_on(member, 0)
    x, y = structure.point_on(member, s)
    run, rise = abs(x - x0), abs(y - y0)
    is_sloping = min(run, rise) > 1e-9 * s
    is_round = abs(float(f"{run:.3g}") - run) <= 1e-6 * run
    return is_sloping and not is_round


def _places_on_members(
    structure: FloatStructure, loads: Sequence[Load], annotations: Sequence[Annotation]
) -> Iterator[tuple[str, float]]:
    for load in loads:
        if isinstance(load, MemberLoad):
            for s in structure.places_of(load):
                yield load.member, s
    for annotation in annotations:
        if isinstance(annotation, Release) and structure.members[annotation.member].bar:
            continue  # Where a bar is cut does not matter.
        if isinstance(annotation, SectionMark | Release) and annotation.at is not None:
            yield annotation.member, annotation.at
