"""What a figure shows of a composed section's parts: their joints, names, radii and angles."""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterator, Sequence
from math import degrees

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import View
from grader.figures.canvas.formulas import formula_text, has_letters
from grader.figures.canvas.geometry import LEFT, RIGHT, UP, coordinates, unit
from grader.figures.canvas.ink import GREY, INK, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.wording import Wording
from grader.figures.floats.values import float_point
from grader.figures.symbols.arrows import draw_angle
from grader.mechanics import Composed, Num, Part, Ring, Rolled, Sector
from grader.mechanics.sections.boundary import Arc, Edge, as_complex, outer_loops

_CROSS = 5  # A centre is marked by two strokes, which reach so many pixels from it.
_GAPS = (14, 22, 32, 44, 60, 80)


def _placed(view: View, point: complex) -> complex:
    return view.place((point.real, point.imag))


def loop_path(view: View, loop: Sequence[Edge]) -> str:
    """Return the SVG path of a closed loop. An arc is drawn in halves, since SVG cannot draw a whole circle as one."""
    path = f"M{coordinates([_placed(view, loop[0].point_at(0))])}"
    for edge in loop:
        if isinstance(edge, Arc):
            radius = float(edge.radius) * abs(view.ex)
            for share in (0.5, 1):
                end = coordinates([_placed(view, edge.point_at(share))])
                path += f"A{radius:.2f},{radius:.2f} 0 0 {int(not edge.is_convex)} {end}"
        else:
            path += f"L{coordinates([_placed(view, edge.point_at(1))])}"
    return f"{path}Z"


def joints_path(view: View, section: Composed) -> str:
    """Return the SVG path of the solids' own outlines, which shows where they touch."""
    return "".join(
        loop_path(view, loop) for part in section.parts if not part.is_hole for loop in outer_loops(part.boundary)
    )


def part_label(part: Part, wording: Wording) -> str:
    """Return a part's name and its round sizes, such as "Ø 80 mm", or nothing for a plain rectangle."""

    def size(length: Num) -> str:
        return formula_text(length) if has_letters(length) else wording.quantity(float(length), "length")

    shape = part.shape
    words = [part.name] if part.name else []
    if isinstance(shape, Rolled):
        words.append(shape.profile.name)
    elif isinstance(shape, Sector):
        words.append(f"R {size(shape.radius)}")
    elif isinstance(shape, Ring):
        words += [f"Ø {size(2 * radius)}" for radius in part.radii]
    return ", ".join(words)


def draw_part_marks(canvas: Canvas, section: Composed, labels: Sequence[str], wording: Wording) -> None:
    """Mark each round part's centre and each sloping radius, and tie each label to its part. `section` is on floats."""
    view = canvas.view
    for part, label in zip(section.parts, labels, strict=True):
        origin = view.place(float_point(part.at))
        if part.radii:
            canvas.symbol([(origin - way * _CROSS, origin + way * _CROSS) for way in (RIGHT, UP)], pen(INK, 0.8))
        if isinstance(part.shape, Sector):
            _draw_slopes(canvas, origin, part.shape, wording)
        if label:
            target, away = _target(view, part)
            spots = [*(Spot(target, away, gap) for gap in _GAPS), *around(target, away, _GAPS)]
            canvas.circle(target, 1.5, f'fill="{INK}"')
            canvas.label(Label(label, spots, rank=1, leads_to=target))


def _target(view: View, part: Part) -> tuple[complex, complex]:
    """Return the point of a part's outline that its label points to, and the way in which the label stands off."""
    shape, origin = part.shape, as_complex(part.at)
    if isinstance(shape, Rolled):
        return _placed(view, origin + complex(-float(shape.tw) / 2, float(shape.h) / 5)), LEFT
    if part.radii:
        angle = float(shape.first + 0.7 * shape.sweep) if isinstance(shape, Sector) else 2.7
        point = _placed(view, origin + rect(float(part.radii[0]), angle))
        return point, unit(point - _placed(view, origin))
    middles = [_placed(view, edge.point_at(0.5)) for edge in part.boundary]
    return min(middles, key=lambda point: point.real), LEFT


def _draw_slopes(canvas: Canvas, apex: complex, sector: Sector, wording: Wording) -> None:
    """Give the angle to the horizontal of each radius that slopes."""
    length = float(sector.radius) * abs(canvas.view.ex)
    for share, angle in ((0.7, float(sector.first)), (0.3, float(sector.first + sector.sweep))):
        if slope := round(min(degrees(angle) % 180, -degrees(angle) % 180), 6) % 90:
            along = rect(1, -angle)
            level = RIGHT if along.real > 0 else LEFT
            canvas.line((apex, apex + level * (share * length + 8)), pen(GREY, 0.6, dashes="3 3"))
            draw_angle(canvas, apex, along, wording.degrees(slope), INK, share * length, base=level)


def describe_parts(section: Composed, labels: Sequence[str], wording: Wording, *, hides_values: bool) -> Iterator[str]:
    """Describe each part. If the figure hides a value, no coordinate is given."""
    yield wording.say("composed.figure")
    for number, (part, label) in enumerate(zip(section.parts, labels, strict=True), 1):
        words = [wording.say(f"composed.kind_{part.kind}"), *([label] if label else [])]
        if isinstance(shape := part.shape, Sector):
            first, last = (wording.degrees(degrees(float(each))) for each in (shape.first, shape.first + shape.sweep))
            words.append(wording.say("composed.figure_angles", first=first, last=last))
        if not hides_values:
            places = ", ".join(wording.coordinates(float_point(anchor)) for anchor in part.anchors)
            code = "composed.figure_centre" if part.radii else "composed.figure_corners"
            words.append(wording.say(code, places=places, unit=wording.length_unit))
        code = "composed.figure_hole" if part.is_hole else "composed.figure_solid"
        yield wording.say(code, number=number, what=", ".join(words))
