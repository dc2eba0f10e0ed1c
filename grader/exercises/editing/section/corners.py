"""The actions on the corners of a free outline, and on holes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice, pairwise, product

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.section.drawn_section import Corner, DrawnSection, Loop, editable_section
from grader.exercises.editing.section.typed import typed_number
from grader.mechanics import Polygon
from grader.mechanics.sections.outline import outline_fault
from grader.messages import GraderError, Message
from grader.notation.dimension import LENGTH
from grader.structures import Units

MAX_CORNERS = 60  # A longer table is better typed in the text.
_MOST_PLACES_TRIED = 60


def move_corner(draft: Draft, request: Request) -> Change:
    drawn = editable_section(draft)
    loop, index = _corner(drawn, request)
    for place, (axis, present) in enumerate(zip("zy", loop.corners[index], strict=True)):
        number = typed_number(request, axis, LENGTH, Units(drawn.unit), present)
        if number != present:
            draft = draft.with_entry((*loop.path, index, place), drawn.written(number))
    return _checked(draft)


def add_corner(draft: Draft, request: Request) -> Change:
    """Add a corner in the middle of the side that follows this one."""
    drawn = editable_section(draft)
    loop, index = _corner(drawn, request)
    _refuse_too_many(drawn, 1)
    ends = zip(loop.corners[index], loop.corners[(index + 1) % len(loop.corners)], strict=True)
    corners = draft.items(*loop.path)
    corners.insert(index + 1, [drawn.written((start + end) / 2) for start, end in ends])
    return _checked(draft.with_entry(loop.path, corners))


def remove_corner(draft: Draft, request: Request) -> Change:
    loop, index = _corner(editable_section(draft), request)
    return _checked(draft.without((*loop.path, index)))


def add_hole(draft: Draft, request: Request) -> Change:
    drawn = editable_section(draft)
    outline = drawn.outline
    _refuse_too_many(drawn, 4)
    if isinstance(outline, Polygon):
        for hole in islice(_rectangles_within(outline), _MOST_PLACES_TRIED):
            if outline_fault(outline.outline, [*outline.holes, hole]) is None:
                corners = [[drawn.written(z), drawn.written(y)] for z, y in hole]
                return _checked(draft.with_item((drawn.key, "section", "holes"), corners))
    raise GraderError(Message("section_editor.no_room"))


def remove_hole(draft: Draft, request: Request) -> Change:
    drawn = editable_section(draft)
    holes = (drawn.key, "section", "holes")
    loop = _loop(drawn, request)
    if loop.hole:
        draft = draft.without(loop.path if len(draft.items(*holes)) > 1 else holes)
    return _checked(draft)


def _rectangles_within(section: Polygon) -> Iterator[list[Corner]]:
    """Yield a rectangle in each cell of the grid through the section's corners, the roomiest first."""
    corners = [(float(z), float(y)) for loop in (section.outline, *section.holes) for z, y in loop]
    zs, ys = (sorted(set(values)) for values in zip(*corners, strict=True))
    # A sloping side crosses its cell, but leaves a quarter of it whole.
    cells = [*product(pairwise(zs), pairwise(ys)), *product(_halves(zs), _halves(ys))]
    cells.sort(key=lambda cell: -min(high - low for low, high in cell))
    for across, upward in cells:
        (left, right), (bottom, top) = _middle_part(*across), _middle_part(*upward)
        if left < right and bottom < top:
            yield [(left, bottom), (right, bottom), (right, top), (left, top)]


def _halves(values: list[float]) -> list[tuple[float, float]]:
    return [half for low, high in pairwise(values) for half in pairwise((low, (low + high) / 2, high))]


def _middle_part(low: float, high: float) -> tuple[float, float]:
    """Return about the middle half of a stretch, in round numbers."""
    quarter = (high - low) / 4
    digits = -math.floor(math.log10(quarter))
    return round(low + quarter, digits), round(high - quarter, digits)


def _refuse_too_many(drawn: DrawnSection, more: int) -> None:
    count = more + sum(len(loop.corners) for loop in drawn.loops)
    if count > MAX_CORNERS:
        raise GraderError(Message("section_editor.too_many_corners", limit=MAX_CORNERS))


def _loop(drawn: DrawnSection, request: Request) -> Loop:
    for loop in drawn.loops:
        if str(loop.hole) == request.values.get("hole"):
            return loop
    raise GraderError(Message("section_editor.corner_gone"))


def _corner(drawn: DrawnSection, request: Request) -> tuple[Loop, int]:
    loop = _loop(drawn, request)
    for index in range(len(loop.corners)):
        if str(index) == request.values.get("corner"):
            return loop, index
    raise GraderError(Message("section_editor.corner_gone"))


def _checked(draft: Draft) -> Change:
    editable_section(draft)
    return Change(draft, said=Message("section_editor.changed"))
