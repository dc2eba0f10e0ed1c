"""A surface that takes strokes and labels, keeps the labels clear of all else, and writes the SVG.

Only presentation attributes are written, and no id, so that figures can share a page under a strict
Content-Security-Policy.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, pairwise
from math import ceil, floor

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import Box, Segment, coordinates, path_data
from grader.figures.canvas.ink import GREY, INK, PAPER, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.obstacles import Obstacles
from grader.figures.canvas.text import FONT, FONT_SIZE, escaped, typeset

_CLEARANCE = 1.8  # A label keeps this far from all else.
_MARGIN = 5
_LEADER_DISTANCE = 11  # A label further than this from its point is joined to it by a leader line.
_NATURAL_ZOOM = 1.2
_DISPLACED_GAPS = range(14, 100, 9)
_BASELINE = 0.82 * FONT_SIZE  # It is measured from the top of a label's box.


class Canvas:
    """Strokes are drawn at once. Labels wait for `place_labels`, so that they also avoid later strokes."""

    def __init__(self, view: View) -> None:
        self.view = view
        self.obstacles = Obstacles()
        self.omitted_labels: list[Label] = []
        self._background: list[str] = []
        self._strokes: list[str] = []
        self._texts: list[str] = []
        self._waiting_labels: list[Label] = []
        self._label_boxes: list[Box] = []
        self._guides: list[Segment] = []
        self._colliding_labels: list[str] = []
        self._displaced_count = 0

    def line(self, points: Sequence[complex], style: str) -> None:
        """Draw a line through the points, which labels will avoid."""
        self._strokes.append(f'<path d="M{coordinates(points)}" {style}/>')
        for start, end in pairwise(points):
            self.obstacles.add_segment(start, end)

    def symbol(self, paths: Sequence[Sequence[complex]], style: str) -> None:
        """Draw small strokes that labels will avoid as one block."""
        self._strokes.append(f'<path d="{path_data(paths)}" {style}/>')
        self.obstacles.add_box(Box.holding(chain.from_iterable(paths)))

    def circle(self, centre: complex, radius: float, style: str) -> None:
        self._strokes.append(f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{radius}" {style}/>')
        self.obstacles.add_box(Box.around(centre, 2 * radius, 2 * radius))

    def shading(self, paths: Sequence[Sequence[complex]], style: str) -> None:
        """Draw behind all else. A label may stand on what is drawn."""
        self.add_background(f'<path d="{path_data(paths)}" {style}/>')

    def guide(self, start: complex, end: complex) -> None:
        """Draw a faint line that breaks off wherever a label stands."""
        self._guides.append((start, end))

    def add_background(self, markup: str) -> None:
        """Add raw SVG behind all else."""
        self._background.append(markup)

    def add_markup(self, markup: str) -> None:
        """Add raw SVG among the strokes. Labels avoid it only if the caller adds it to `obstacles`."""
        self._strokes.append(markup)

    @contextmanager
    def group(self, kind: str, name: str) -> Iterator[None]:
        """Tag what is drawn inside with `data-<kind>`, for a page's script to find."""
        self._strokes.append(f'<g data-{kind}="{escaped(name)}">')
        yield
        self._strokes.append("</g>")

    def redraw(self, room: Callable[[], None], strokes: Callable[[], None]) -> None:
        """Show what `strokes` draws, while labels avoid what `room` would have drawn."""
        count = len(self._strokes)
        room()
        del self._strokes[count:]
        obstacles, self.obstacles = self.obstacles, Obstacles()
        strokes()
        self.obstacles = obstacles

    def label(self, label: Label) -> None:
        """Add a label to those that wait for a place. An empty one is ignored."""
        if label.text:
            self._waiting_labels.append(label)

    def caption(self, text: str, side: complex, colour: str = INK) -> None:
        """Write a line of text above or below all that is drawn so far."""
        self.place_labels()
        bounds = self.obstacles.bounds()
        anchor = complex(bounds.centre.real, bounds.top if side.imag < 0 else bounds.bottom)
        self._place(Label(text, [Spot(anchor, side, 5)], colour))

    def place_labels(self) -> None:
        """Give each waiting label its place, in order of rank."""
        for label in sorted(self._waiting_labels, key=lambda label: label.rank):
            self._place(label)
        self._waiting_labels.clear()

    def finish(self, description: str, frame: Box | None = None) -> Figure:
        """Place the last labels, and return the figure in this frame, or by default in one that holds all of it."""
        self.place_labels()
        if frame is None:
            bounds = self.obstacles.bounds().grown(_MARGIN)
            frame = Box(floor(bounds.left), floor(bounds.top), ceil(bounds.right), ceil(bounds.bottom))
        self._draw_guides()
        transform = " ".join(f"{number + 0:.8g}" for number in self.view.matrix)  # Adding 0 turns −0 into 0.
        content = "".join([_blank(frame), *self._background, *self._strokes, *self._texts])
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{frame.left} {frame.top} {frame.width} {frame.height}" '
            f'width="{frame.width * _NATURAL_ZOOM:.0f}" height="{frame.height * _NATURAL_ZOOM:.0f}" '
            f'role="img" aria-label="{escaped(description)}" data-transform="{transform}" '
            f'font-family="{FONT}" font-size="{FONT_SIZE}" text-anchor="middle" '
            f'stroke-linecap="round" stroke-linejoin="round">{content}</svg>'
        )
        return Figure(svg, description, tuple(self._colliding_labels), self._displaced_count, self.view, frame)

    def _draw_guides(self) -> None:
        visible: list[Segment] = []
        for start, end in self._guides:
            visible += self._parts_between_labels(start, end)
        if visible:
            self.shading(visible, pen(GREY, 0.6, dashes="1.5 3"))

    def _place(self, label: Label) -> None:
        """Put a label on the first of its spots that is free, or else further off, or else over something."""
        text = typeset(label.text)
        width, height = (text.width, text.height) if label.upright else (text.height, text.width)
        width += 2 * label.side_room

        def first_free(spots: Iterable[Spot]) -> Box | None:
            for spot in spots:
                box = spot.box(width, height)
                if self.obstacles.is_free(box.grown(_CLEARANCE), label.may_cover):
                    return box
            return None

        spots = iter(label.spots)
        preferred = next(spots)
        target = label.leads_to
        box = first_free(chain([preferred], spots))
        if box is None:
            if label.optional:
                self.omitted_labels.append(label)
                return
            self._displaced_count += label.displaced_weight
            if target is None:
                target = preferred.anchor
            box = first_free(around(target, preferred.toward, _DISPLACED_GAPS))
        if box is None:
            self._colliding_labels.append(label.text)
            box = preferred.box(width, height)
        elif target is not None:
            self._draw_leader(target, box, label.colour)
        self._write(label, text.markup, box)

    def _draw_leader(self, target: complex, box: Box, colour: str) -> None:
        edge = box.nearest_to(target)
        if abs(edge - target) > _LEADER_DISTANCE:
            for part in self._parts_between_labels(target, edge):
                self.line(part, pen(colour, 0.9, dashes="0.5 2.2"))  # A solid line could pass for a minus sign.

    def _write(self, label: Label, markup: str, box: Box) -> None:
        self.obstacles.add_box(box)
        if label.is_blank:
            return
        self._label_boxes.append(box)
        if label.may_cover:
            self._texts.append(_blank(box))
        if label.upright:
            position = f'x="{box.centre.real:.1f}" y="{box.top + _BASELINE:.1f}"'
        else:
            position = f'transform="translate({box.left + _BASELINE:.1f} {box.centre.imag:.1f}) rotate(-90)"'
        self._texts.append(f'<text {position} fill="{label.colour}">{markup}</text>')

    def _parts_between_labels(self, start: complex, end: complex) -> Iterator[Segment]:
        """Yield the parts of a segment that no label covers."""
        span = Box.holding((start, end)).grown(_CLEARANCE)
        covered = []
        for box in filter(span.overlaps, self._label_boxes):
            if crossing := box.grown(_CLEARANCE).crossing(start, end):
                covered.append(crossing)
        done = 0.0
        for enters, leaves in [*sorted(covered), (1.0, 1.0)]:
            if enters > done:
                yield start + (end - start) * done, start + (end - start) * enters
            done = max(done, leaves)


def _blank(box: Box) -> str:
    return (
        f'<rect x="{box.left:.1f}" y="{box.top:.1f}" width="{box.width:.1f}" height="{box.height:.1f}" fill="{PAPER}"/>'
    )
