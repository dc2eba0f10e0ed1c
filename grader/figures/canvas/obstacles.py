"""What is already on the page, so that a label can find a free place."""

from __future__ import annotations

from collections import defaultdict

from grader.figures.canvas.geometry import Box, Segment, dot

_CELL = 64

# This is a bounding box, then a segment's start and its vector to the end. A solid box has a zero vector.
# It is a plain tuple for speed: `is_free` is the inner loop of every figure.
_Obstacle = tuple[float, float, float, float, complex, complex]


class Obstacles:
    """Segments and solid boxes, filed under each square cell of the page that they touch."""

    def __init__(self) -> None:
        self._all: list[_Obstacle] = []
        self._cells: defaultdict[tuple[int, int], list[_Obstacle]] = defaultdict(list)

    def add_segment(self, start: complex, end: complex) -> None:
        left, right = (start.real, end.real) if start.real < end.real else (end.real, start.real)
        top, bottom = (start.imag, end.imag) if start.imag < end.imag else (end.imag, start.imag)
        self._add((left, top, right, bottom, start, end - start))

    def add_box(self, box: Box) -> None:
        self._add((*box, 0j, 0j))

    def __len__(self) -> int:
        return len(self._all)

    def since(self, count: int) -> tuple[list[Segment], list[Box]]:
        """Return the segments and the solid boxes that were added after the first `count` obstacles."""
        added = self._all[count:]
        segments = [(start, start + run) for *_, start, run in added if run]
        return segments, [Box(left, top, right, bottom) for left, top, right, bottom, _, run in added if not run]

    def is_free(self, box: Box, may_cover: Segment | None = None) -> bool:
        """Say whether the box is clear of every obstacle, except perhaps the segment `may_cover`."""
        left, top, right, bottom = box
        ignored = (may_cover[0], may_cover[1] - may_cover[0]) if may_cover else None
        for column in range(int(left // _CELL), int(right // _CELL) + 1):
            for row in range(int(top // _CELL), int(bottom // _CELL) + 1):
                # Labels come last, and in a crowded cell are the likeliest to be in the way.
                for x0, y0, x1, y1, start, run in reversed(self._cells.get((column, row), ())):
                    if x0 >= right or x1 <= left or y0 >= bottom or y1 <= top:
                        continue
                    if ignored and (start, run) == ignored:
                        continue
                    # The bounding boxes meet, so only the segment's own normal can still separate the two.
                    across = run.real * (top + bottom - 2 * start.imag) - run.imag * (left + right - 2 * start.real)
                    if abs(across) <= abs(run.real) * (bottom - top) + abs(run.imag) * (right - left):
                        return False
        return True

    def bounds(self) -> Box:
        lefts, tops, rights, bottoms, _, _ = zip(*self._all, strict=True)
        return Box(min(lefts), min(tops), max(rights), max(bottoms))

    def reach(self, direction: complex) -> float:
        """Return how far the drawing extends along a unit direction."""
        x, y = direction.real, direction.imag
        reaches = []
        for left, top, right, bottom, start, run in self._all:
            if run:
                reaches += [dot(start, direction), dot(start + run, direction)]
            else:
                far_x = right if x > 0 else left
                far_y = bottom if y > 0 else top
                reaches.append(far_x * x + far_y * y)
        return max(reaches)

    def _add(self, obstacle: _Obstacle) -> None:
        self._all.append(obstacle)
        left, top, right, bottom, _, _ = obstacle
        for column in range(int(left // _CELL), int(right // _CELL) + 1):
            for row in range(int(top // _CELL), int(bottom // _CELL) + 1):
                self._cells[column, row].append(obstacle)
