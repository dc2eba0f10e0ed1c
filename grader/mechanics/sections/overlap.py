"""Checks, on floats, that a section's solids do not overlap and that its holes lie within them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, pairwise, product

from grader.mechanics.sections.boundary import Arc, Edge, Segment, as_complex, extent
from grader.mechanics.sections.sides import sides_of
from grader.messages import Message


def parts_fault(boundaries: Sequence[Sequence[Edge]], are_holes: Sequence[bool]) -> Message | None:
    """Say why these parts make no section, or return None if they do. Each boundary is that of a solid shape."""
    noise = 1e-8 * extent(list(chain(*boundaries)))
    sides = [(part, side) for part, boundary in enumerate(boundaries) for side in sides_of(boundary)]
    levels = {float(level) for _, side in sides for level in (side.low, side.high)}
    for first, second in combinations(boundaries, 2):
        levels.update(point.imag for pair in product(first, second) for point in _meeting_points(*pair))
    has_area = False
    # No edges meet between two of these levels, so one level line meets every region of that band.
    for low, high in pairwise(sorted(levels)):
        if high - low <= noise:
            continue
        y = (low + high) / 2
        crossings = sorted((side.z_at(y), part, side.winding) for part, side in sides if side.low < y < side.high)
        windings = [0] * len(boundaries)
        for (z, part, winding), (next_z, _, _) in pairwise(crossings):
            windings[part] += winding
            if next_z - z > noise:
                inside = [index for index, each in enumerate(windings) if each]
                solids = [index + 1 for index in inside if not are_holes[index]]
                holes = [index + 1 for index in inside if are_holes[index]]
                if fault := _fault_in_region(solids, holes):
                    return fault
                has_area |= len(solids) > len(holes)
    return None if has_area else Message("mechanics.no_area")


def _fault_in_region(solids: Sequence[int], holes: Sequence[int]) -> Message | None:
    if len(solids) > 1:
        return Message("composed.solids_overlap", first=solids[0], second=solids[1])
    if len(holes) > 1:
        return Message("composed.holes_overlap", first=holes[0], second=holes[1])
    return Message("composed.hole_outside", part=holes[0]) if holes and not solids else None


def _meeting_points(first: Edge, second: Edge) -> list[complex]:
    if isinstance(first, Segment):
        points = _lines_meet(first, second) if isinstance(second, Segment) else _line_meets_circle(first, second)
    else:
        points = _circles_meet(first, second) if isinstance(second, Arc) else _line_meets_circle(second, first)
    return [point for point in points if 0 <= first.share_at(point) <= 1 and 0 <= second.share_at(point) <= 1]


def _lines_meet(first: Segment, second: Segment) -> Iterator[complex]:
    start = as_complex(first.start)
    along = as_complex(first.end) - start
    before, after = (((as_complex(end) - start) / along).imag for end in second)
    if before * after < 0:
        yield second.point_at(before / (before - after))


def _line_meets_circle(line: Segment, arc: Arc) -> Iterator[complex]:
    centre = as_complex(arc.centre)
    foot = line.point_at(line.share_at(centre))
    square = float(arc.radius) ** 2 - abs(foot - centre) ** 2
    yield from _either_side(foot, as_complex(line.end) - as_complex(line.start), square)


def _circles_meet(first: Arc, second: Arc) -> Iterator[complex]:
    centre = as_complex(first.centre)
    if between := as_complex(second.centre) - centre:
        r1, r2, distance = float(first.radius), float(second.radius), abs(between)
        reach = (distance**2 + r1**2 - r2**2) / (2 * distance)
        yield from _either_side(centre + between * reach / distance, between * 1j, r1**2 - reach * reach)


def _either_side(middle: complex, along: complex, half_chord_squared: float) -> Iterator[complex]:
    if half_chord_squared >= 0:
        half_chord = along / abs(along) * math.sqrt(half_chord_squared)
        yield from (middle - half_chord, middle + half_chord)
