"""A sheet that takes strokes and labels, keeps the labels clear of all else, and writes the SVG.

Only presentation attributes are written, and no id, so that figures can share a page under a strict
Content-Security-Policy.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

from grader.figures.figure import Figure, View
from grader.figures.geometry import COMPASS, Box, coordinates, dot
from grader.figures.space import Space
from grader.figures.text import FONT, SIZE, escaped, typeset

INK, GREY, RED, BLUE, PAPER = "#111", "#666", "#a8201a", "#0b4fb3", "#fff"
_CLEARANCE = 1.8
_MARGIN = 5
_FAR = 11
_NATURAL_ZOOM = 1.2
_ZOOMS = (1.0, 1.2, 1.45)


def pen(colour: str, width: float, *, fill: str = "none", dashes: str = "") -> str:
    return f'stroke="{colour}" stroke-width="{width}" fill="{fill}"' + (dashes and f' stroke-dasharray="{dashes}"')


class Spot(NamedTuple):
    """A place for a label: `gap` away from `anchor`, in the unit direction `toward` (0 to centre it there)."""

    anchor: complex
    toward: complex
    gap: float = 4

    def box(self, width: float, height: float) -> Box:
        x, y = self.toward.real, self.toward.imag
        # A label sits square above or beside its anchor, and by a corner on a slant.
        shift = complex(max(-1, min(1, 2 * x)) * width, max(-1, min(1, 2 * y)) * height) / 2
        return Box.around(self.anchor + self.toward * self.gap + shift, width, height)


def around(anchor: complex, toward: complex, gaps: Iterable[float] = (5, 10, 16, 23)) -> Iterator[Spot]:
    """Spots on widening rings, each starting on the side preferred."""
    directions = sorted(COMPASS, key=lambda direction: -round(dot(direction, toward), 3))
    return (Spot(anchor, direction, gap) for gap in gaps for direction in directions)


def outer_first(anchor: complex, toward: complex, gaps: Sequence[float]) -> Iterator[Spot]:
    """Like `around`, but tries every ring on the side preferred before any spot on the other."""
    for outer in (True, False):
        yield from (spot for spot in around(anchor, toward, gaps) if (dot(spot.toward, toward) > -0.1) == outer)


class Label(NamedTuple):
    text: str
    spots: Iterable[Spot]
    colour: str = INK
    rank: int = 1  # Lower ranks choose their place first.
    upright: bool = True
    optional: bool = False  # Left out, not reported, when there is no room.
    leads_to: complex | None = None  # The point that a thin line joins it to, if it ends up far away.
    astride: tuple[complex, complex] | None = None  # A line that the label may interrupt.


class Canvas:
    def __init__(self, view: View) -> None:
        self.view = view
        self.space = Space()
        self._behind: list[str] = []
        self._strokes: list[str] = []
        self._texts: list[str] = []
        self._waiting: list[Label] = []
        self._label_boxes: list[Box] = []
        self._guides: list[tuple[complex, complex]] = []
        self._collisions: list[str] = []

    def line(self, points: Sequence[complex], style: str) -> None:
        self._strokes.append(f'<path d="M{coordinates(points)}" {style}/>')
        for start, end in pairwise(points):
            self.space.add_segment(start, end)

    def symbol(self, paths: Sequence[Sequence[complex]], style: str) -> None:
        """Small strokes that a label must avoid as one block."""
        self._strokes.append(f'<path d="{path_data(paths)}" {style}/>')
        self.space.add_box(Box.holding(point for path in paths for point in path))

    def circle(self, centre: complex, radius: float, style: str) -> None:
        self._strokes.append(f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{radius}" {style}/>')
        self.space.add_box(Box.around(centre, 2 * radius, 2 * radius))

    def wash(self, paths: Sequence[Sequence[complex]], style: str) -> None:
        """Shading behind all else, over which a label may stand."""
        self.behind(f'<path d="{path_data(paths)}" {style}/>')

    def behind(self, markup: str) -> None:
        self._behind.append(markup)

    def guide(self, start: complex, end: complex) -> None:
        """A faint line that breaks off wherever a label stands."""
        self._guides.append((start, end))

    def element(self, markup: str) -> None:
        self._strokes.append(markup)

    @contextmanager
    def group(self, kind: str, name: str) -> Iterator[None]:
        """Tags what is drawn inside with `data-<kind>`, for a page's script to find."""
        self._strokes.append(f'<g data-{kind}="{escaped(name)}">')
        yield
        self._strokes.append("</g>")

    def label(self, label: Label) -> None:
        if label.text:
            self._waiting.append(label)

    def caption(self, text: str, side: complex, colour: str = INK) -> None:
        """A line of text above or below all that is drawn so far."""
        self.place_labels()
        bounds = self.space.bounds()
        anchor = complex(bounds.centre.real, bounds.top if side.imag < 0 else bounds.bottom)
        self._place(Label(text, [Spot(anchor, side, 5)], colour))

    def place_labels(self) -> None:
        for label in sorted(self._waiting, key=lambda label: label.rank):
            self._place(label)
        self._waiting.clear()

    def finish(self, description: str) -> Figure:
        self.place_labels()
        bounds = self.space.bounds().grown(_MARGIN)
        frame = Box(floor(bounds.left), floor(bounds.top), ceil(bounds.right), ceil(bounds.bottom))
        if guides := [piece for guide in self._guides for piece in self._between_labels(*guide)]:
            self.wash(guides, pen(GREY, 0.6, dashes="1.5 3"))
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{frame.left} {frame.top} {frame.width} {frame.height}" '
            f'width="{frame.width * _NATURAL_ZOOM:.0f}" height="{frame.height * _NATURAL_ZOOM:.0f}" '
            f'role="img" aria-label="{escaped(description)}" '
            f'data-transform="{" ".join(f"{number + 0:.8g}" for number in self.view.matrix)}" '
            f'font-family="{FONT}" font-size="{SIZE}" text-anchor="middle" '
            'stroke-linecap="round" stroke-linejoin="round">'
            f"{_blank(frame)}{''.join(self._behind)}{''.join(self._strokes)}{''.join(self._texts)}</svg>"
        )
        return Figure(svg, description, tuple(self._collisions), self.view, frame)

    def _place(self, label: Label) -> None:
        text = typeset(label.text)
        size = (text.width, text.height) if label.upright else (text.height, text.width)
        boxes = (spot.box(*size) for spot in label.spots)
        box = preferred = next(boxes)
        while not self.space.is_free(box.grown(_CLEARANCE), label.astride):
            if (box := next(boxes, preferred)) is preferred:
                if label.optional:
                    return
                self._collisions.append(label.text)
                break
        self.space.add_box(box)
        self._label_boxes.append(box)
        if label.astride:
            self._texts.append(_blank(box))
        if (point := label.leads_to) is not None:
            nearest = box.nearest_to(point)
            if abs(nearest - point) > _FAR:
                self.element(f'<path d="M{coordinates((point, nearest))}" {pen(label.colour, 0.6)}/>')
        baseline = 0.82 * SIZE
        if label.upright:
            position = f'x="{box.centre.real:.1f}" y="{box.top + baseline:.1f}"'
        else:
            position = f'transform="translate({box.left + baseline:.1f} {box.centre.imag:.1f}) rotate(-90)"'
        self._texts.append(f'<text {position} fill="{label.colour}">{text.markup}</text>')

    def _between_labels(self, start: complex, end: complex) -> Iterator[tuple[complex, complex]]:
        span = Box.holding((start, end)).grown(_CLEARANCE)
        near = (
            box.grown(_CLEARANCE)
            for box in self._label_boxes
            if box.left < span.right and box.right > span.left and box.top < span.bottom and box.bottom > span.top
        )
        done = 0.0
        for enters, leaves in [*sorted(filter(None, (box.crossing(start, end) for box in near))), (1.0, 1.0)]:
            if enters > done:
                yield start + (end - start) * done, start + (end - start) * enters
            done = max(done, leaves)


def _blank(box: Box) -> str:
    return (
        f'<rect x="{box.left:.1f}" y="{box.top:.1f}" width="{box.width:.1f}" height="{box.height:.1f}" fill="{PAPER}"/>'
    )


def path_data(paths: Iterable[Sequence[complex]]) -> str:
    return "".join([f"M{coordinates(path)}" for path in paths])


def roomiest(draw: Callable[[float], Figure]) -> Figure:
    """Draws again, larger against its lettering, while labels collide."""
    attempts = []
    for zoom in _ZOOMS:
        attempts.append(draw(zoom))
        if not attempts[-1].collisions:
            break
    return min(attempts, key=lambda figure: len(figure.collisions))
