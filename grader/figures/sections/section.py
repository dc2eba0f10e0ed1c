"""A cross-section with its dimensions, centroid, loads, neutral axis and kern. Points are (z, y)."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain, pairwise
from math import cos, degrees, radians, sin
from types import MappingProxyType
from typing import Literal

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP, Box, path_data, unit
from grader.figures.canvas.ink import BLUE, GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.section import FloatSection, NeutralAxis, neutral_axis_of
from grader.figures.floats.values import FloatPoint, float_point
from grader.figures.sections.description import (
    describe_kern,
    describe_neutral_axis,
    describe_point,
    describe_section_load,
    describe_shape,
)
from grader.figures.sections.part_marks import describe_parts, draw_part_marks, joints_path, loop_path, part_label
from grader.figures.symbols.annotations import DimensionLine, EccentricForce, InclinedLoad
from grader.figures.symbols.arrows import draw_angle, draw_arrow, draw_arrowhead, label_arrow
from grader.figures.symbols.dimensions import draw_dimensions
from grader.figures.symbols.measurements import (
    DimensionRow,
    X,
    Y,
    chain_through,
    dimension_rows,
    hides_a_value,
    in_letters,
)
from grader.mechanics import Composed, Point, Polygon, Ring, Section, Stress
from grader.structures import Units

_SIZE = 190
_SIZE_WITH_HULL = 280  # The kern is small, and each of its corners has a name.
_CROWDED = 18  # A name beside one of two points that are closer than this could be taken for the other's.
_MOST_CORNERS = 24  # Past this an outline is a curve, and only its overall size is dimensioned.
_MATERIAL = pen(INK, 1.8, fill="#e6e6e6") + ' fill-rule="evenodd"'
_MILLIMETRES = Units("mm", "N")
_NO_POINTS: Mapping[str, Point] = MappingProxyType({})


def draw_section(
    section: Section,
    lang: str = "en",
    units: Units = _MILLIMETRES,
    *,
    load: EccentricForce | InclinedLoad | None = None,
    stress: Stress | None = None,
    show: Collection[Literal["centroid", "dimensions", "kern", "hull"]] = ("centroid", "dimensions"),
    points: Mapping[str, Point] = _NO_POINTS,
    dimensions: Sequence[DimensionLine] = (),
    parts: Sequence[tuple[Point, Point]] = (),
    outlines: Sequence[Sequence[FloatPoint]] = (),
    principal_angle: float | None = None,
) -> Figure:
    """Draw a cross-section, with the neutral axis of `stress` if there is one.

    `points` are measured from the centroid, and `dimensions` are in the outline's own coordinates. So are the
    `parts`, which are rectangles to number, each given by its upper left corner and its lower right one. Parts of
    other shapes are given as `outlines`. With a `principal_angle`, in radians, the principal axes are drawn.
    """
    wording = Wording(lang, units)
    drawn = FloatSection(section)
    neutral_axis = neutral_axis_of(stress)
    offsets = {name: float_point(point) for name, point in points.items()}
    corners = corners_of(drawn)
    # A round section is dimensioned across only: its diameter, or its walls and bore.
    chained = [(z, y) for z, y in corners if not y] if drawn.is_round else corners
    if drawn.composed:
        chained = list(map(float_point, drawn.composed.anchors))
    rows = dimension_rows({}, chained, dimensions, wording)
    labels: list[str] = []
    if isinstance(section, Composed):
        rows = in_letters(rows, section.anchors)
        labels = [part_label(part, wording) for part in section.parts]
    elif isinstance(section, Polygon):
        rows = in_letters(rows, list(chain(section.outline, *section.holes)))
    elif isinstance(section, Ring):
        radii = section.outer_radius, section.inner_radius
        rows = in_letters(rows, [(side * radius, 0) for radius in radii for side in (-1, 1)])

    links = list(chain.from_iterable(rows))
    if drawn.composed:
        sentences = list(describe_parts(drawn.composed, labels, wording, hides_values=hides_a_value(links, wording)))
        sentences += [f"{link.text}." for link in links if link.is_custom]
    else:
        sentences = list(describe_shape(drawn, links, wording))
    if principal_angle is not None:
        sentences.append(wording.say("composed.figure_principal", angle=wording.degrees(degrees(principal_angle))))
    if "centroid" in show:
        sentences.append(wording.say("figures.section.centroid"))
    sentences += [describe_point(name, offset, wording) for name, offset in offsets.items()]
    if load is not None:
        sentences.append(describe_section_load(load, wording))
    if neutral_axis is not None:
        sentences.append(describe_neutral_axis(neutral_axis, wording))
    if "kern" in show:
        sentences.append(describe_kern(drawn, wording))

    if "hull" in show:
        sentences.append(wording.say("figures.section.hull"))
    if parts:
        sentences.append(wording.say("figures.section.parts", count=len(parts)))

    marked = dict(offsets)
    if isinstance(load, EccentricForce):
        marked[load.label] = float_point(load.at)
        rows = [*_eccentricities(drawn, load, wording), *rows]
    shown = [*corners, *map(drawn.from_centroid, marked.values())]
    if "kern" in show and dimensions:  # The kern's own dimensions need guides.
        shown += [drawn.centroid, *map(drawn.from_centroid, drawn.kern_outline())]
    guided = [*chained, *shown[len(corners) :]] if drawn.composed else shown
    size = _SIZE_WITH_HULL if "hull" in show else _SIZE

    def draw(zoom: float) -> Figure:
        canvas = Canvas(View.fitting(shown, size * zoom * 1.15, size * zoom))
        box = Box.holding(map(canvas.view.place, corners))
        draw_material(canvas, drawn)
        _draw_parts(canvas, parts)
        for outline in outlines:
            canvas.line(list(map(canvas.view.place, [*outline, outline[0]])), pen(BLUE, 0.9, dashes="4 3"))
        if drawn.composed and "dimensions" in show:
            draw_part_marks(canvas, drawn.composed, labels, wording)
        if principal_angle is not None:
            _draw_principal_axes(canvas, drawn, principal_angle)
        if "kern" in show:
            _draw_kern(canvas, drawn, wording)
        if "hull" in show:
            _draw_hull(canvas, drawn)
        if parts or outlines:
            _draw_centres(canvas, drawn, offsets, box)
        elif "centroid" in show:
            draw_centroidal_axes(canvas, canvas.view.place(drawn.centroid), box, with_leader="hull" in show)
        if neutral_axis is not None:
            _draw_neutral_axis(canvas, drawn, neutral_axis, box, wording)
        if not parts and not outlines:
            for name, offset in offsets.items():
                draw_point(canvas, drawn, offset, name, 2.8, INK)
        if isinstance(load, EccentricForce):
            draw_point(canvas, drawn, float_point(load.at), load.label, 4, RED)
        elif isinstance(load, InclinedLoad):
            _draw_inclined_load(canvas, drawn, load, wording)
        if "dimensions" in show:
            draw_dimensions(canvas, [*guided, drawn.centroid] if marked else guided, rows, units.length)
        return canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)


def corners_of(section: FloatSection) -> list[FloatPoint]:
    """Return the points that the dimensions run through."""
    if section.is_round:
        outer, *bores = section.radii
        corners: list[FloatPoint] = [(-outer, 0.0), (outer, 0.0), (0.0, -outer), (0.0, outer)]
        for inner in bores:
            corners += [(-inner, 0.0), (inner, 0.0)]
        return corners
    corners = list(chain.from_iterable(section.loops))
    if len(corners) > _MOST_CORNERS:
        zs, ys = zip(*corners, strict=True)
        return [(min(zs), min(ys)), (max(zs), max(ys))]
    return corners


def _eccentricities(section: FloatSection, force: EccentricForce, wording: Wording) -> list[DimensionRow]:
    """Return a row for each distance from the centroid to the force that is not zero."""
    ends = [section.centroid, section.from_centroid(float_point(force.at))]
    rows = []
    for axis, label in zip((X, Y), force.offsets, strict=True):
        for link in chain_through(ends, axis, wording):
            rows.append([link._replace(text=label or link.text)])
    return rows


def _spots_near(point: complex, away: complex) -> Iterator[Spot]:
    return around(point, unit(away), (5, 9, 14, 20, 28, 38))


def material_path(view: View, section: FloatSection) -> str:
    """Return the SVG path of the outline and its holes."""
    if section.edges:
        return "".join(loop_path(view, loop) for loop in section.edges)
    return path_data(closed_loops(view, section))


def closed_loops(view: View, section: FloatSection) -> list[list[complex]]:
    loops = [_circle(radius) for radius in section.radii] if section.is_round else section.loops
    return [list(map(view.place, [*loop, loop[0]])) for loop in loops]


def draw_material(canvas: Canvas, section: FloatSection) -> None:
    canvas.add_markup(f'<path d="{material_path(canvas.view, section)}" {_MATERIAL}/>')
    if section.composed and not any(part.is_hole for part in section.composed.parts):
        canvas.add_markup(f'<path d="{joints_path(canvas.view, section.composed)}" {pen(INK, 0.7)}/>')
    for path in closed_loops(canvas.view, section):
        for start, end in pairwise(path):
            canvas.obstacles.add_segment(start, end)


def _circle(radius: float) -> list[FloatPoint]:
    return [(radius * cos(radians(angle)), radius * sin(radians(angle))) for angle in range(0, 360, 4)]


def _draw_parts(canvas: Canvas, parts: Sequence[tuple[Point, Point]]) -> None:
    """Outline each rectangle, and write its number in a corner."""
    for number, corners in enumerate(parts, 1):
        first, last = (canvas.view.place(float_point(corner)) for corner in corners)
        outline = [first, complex(last.real, first.imag), last, complex(first.real, last.imag)]
        canvas.line([*outline, first], pen(BLUE, 0.9, dashes="4 3"))
        inward = (RIGHT + DOWN, LEFT + DOWN, LEFT + UP, RIGHT + UP)
        spots = [Spot(corner, unit(way), 5) for corner, way in zip(outline, inward, strict=True)]
        beside = around(outline[0] / 4 + outline[3] * 3 / 4, LEFT)
        canvas.label(Label(str(number), chain(spots, beside), BLUE, rank=2))


def _draw_centres(canvas: Canvas, section: FloatSection, offsets: Mapping[str, FloatPoint], box: Box) -> None:
    """Mark G and the centres of the parts. Names of points that crowd each other stand off, on leader lines."""
    centre = canvas.view.place(section.centroid)
    _draw_axes(canvas, centre, box)
    points = {name: canvas.view.place(section.from_centroid(offset)) for name, offset in offsets.items()}
    at_centroid = [name for name, point in points.items() if abs(point - centre) < 1e-3]
    points = {name: point for name, point in points.items() if name not in at_centroid}
    points[" = ".join(["G", *at_centroid])] = centre
    for rank, (name, point) in enumerate(sorted(points.items(), key=lambda named: named[1].imag)):
        is_crowded = sum(abs(point - other) < _CROWDED for other in points.values()) > 1
        toward = (RIGHT if rank % 2 else LEFT) + (UP if point.imag <= centre.imag else DOWN)
        spots = around(point, unit(toward), (26, 34, 44) if is_crowded else (5, 9, 26, 34, 44))
        canvas.circle(point, 2.4, f'fill="{INK}"')
        canvas.label(Label(name, spots, rank=0, leads_to=point))


def _draw_hull(canvas: Canvas, section: FloatSection) -> None:
    """Draw the convex outline with its sides numbered, and name the corner of the kern that each side gives."""
    centre = canvas.view.place(section.centroid)
    hull = [canvas.view.place(section.from_centroid(corner)) for corner in section.hull()]
    canvas.line([*hull, hull[0]], pen(RED, 1.3, dashes="6 4"))
    sides = pairwise([*hull, hull[0]])
    for number, ((start, end), corner) in enumerate(zip(sides, section.kern_outline(), strict=True), 1):
        outward = unit(end - start) * 1j
        spots = [Spot(start + (end - start) * share, outward, 4) for share in (0.5, 0.3, 0.7)]
        canvas.label(Label(str(number), chain(spots, around((start + end) / 2, outward)), RED))
        point = canvas.view.place(section.from_centroid(corner))
        canvas.circle(point, 1.8, f'fill="{BLUE}"')
        canvas.label(Label(f"P_{number}", _spots_near(point, point - centre), BLUE, leads_to=point))


def _draw_kern(canvas: Canvas, section: FloatSection, wording: Wording) -> None:
    kern = [canvas.view.place(section.from_centroid(corner)) for corner in section.kern_outline()]
    canvas.line([*kern, kern[0]], pen(BLUE, 1.4, fill="#b9d0f2"))
    lower_right = max(kern, key=lambda point: point.real + point.imag)
    canvas.label(Label(wording.say("figures.section.kern.label"), _spots_near(lower_right, RIGHT + DOWN), BLUE, rank=2))


def draw_point(
    canvas: Canvas, section: FloatSection, offset: FloatPoint, text: str, radius: float, colour: str
) -> None:
    point = canvas.view.place(section.from_centroid(offset))
    canvas.circle(point, radius, f'fill="{colour}"')
    canvas.label(Label(text, _spots_near(point, point - canvas.view.place(section.centroid)), colour))


def draw_centroidal_axes(canvas: Canvas, centre: complex, box: Box, *, with_leader: bool = False) -> None:
    """Draw Gz and Gy, and name G. A leader line may join that name to G, if a thin web keeps it far off."""
    _draw_axes(canvas, centre, box)
    canvas.circle(centre, 2.4, f'fill="{INK}"')
    canvas.label(Label("G", _spots_near(centre, LEFT + DOWN), rank=0, leads_to=centre if with_leader else None))


def _draw_axes(canvas: Canvas, centre: complex, box: Box) -> None:
    for name, direction, tail, tip in (
        ("z", RIGHT, complex(box.left - 8, centre.imag), complex(box.right + 24, centre.imag)),
        ("y", UP, complex(centre.real, box.bottom + 8), complex(centre.real, box.top - 24)),
    ):
        canvas.line((tail, tip), pen(GREY, 0.8, dashes="9 3 1 3"))
        draw_arrowhead(canvas, tip, direction, GREY, 7)
        canvas.label(Label(name, around(tip, direction), GREY, rank=0))


def _draw_principal_axes(canvas: Canvas, section: FloatSection, angle: float) -> None:
    """Draw the axes 1 and 2 right across the section, and the angle from Gz to the first."""
    centre, scale = canvas.view.place(section.centroid), abs(canvas.view.ex)
    for name, (z, y) in (("1", (cos(angle), sin(angle))), ("2", (-sin(angle), cos(angle)))):
        direction = canvas.view.direction((z, y))
        tip = centre + direction * (section.reach(z, y) * scale + 24)
        canvas.line((centre - direction * (section.reach(-z, -y) * scale + 8), tip), pen(RED, 1.3))
        draw_arrowhead(canvas, tip, direction, RED, 8)
        canvas.label(Label(name, around(tip, direction), RED, rank=0))
        if name == "1" and abs(angle) > 0.02:
            radius = 0.8 * scale * min(section.reach(1, 0), section.reach(z, y))
            draw_angle(canvas, centre, direction, "θ_1", RED, radius, base=RIGHT)


def _draw_neutral_axis(canvas: Canvas, section: FloatSection, axis: NeutralAxis, box: Box, wording: Wording) -> None:
    """Draw the axis across the section's box. An axis far from the section is left to the description."""
    middle = canvas.view.place(section.from_centroid(axis.nearest_point))
    tension_side = canvas.view.direction(axis.gradient)
    half = tension_side * 1j * 10 * _SIZE
    first, last = middle - half, middle + half
    crossing = box.grown(16).crossing(first, last) or box.grown(_SIZE / 2).crossing(first, last)
    if crossing is None:
        return
    start, end = sorted((middle + half * (2 * share - 1) for share in crossing), key=lambda point: point.real)
    canvas.line((start, end), pen(RED, 1.6, dashes="7 4"))
    name = wording.say("figures.section.neutral.label")
    canvas.label(Label(name, [*around(start, unit(start - end)), *around(end, unit(end - start))], RED))
    for sign, side in (("+", tension_side), ("−", -tension_side)):
        spots = [Spot(end + (start - end) * share + side * 11, 0) for share in (0.02, 0.98, 0.2, 0.8, 0.35)]
        canvas.label(Label(sign, spots, RED, rank=3, optional=True))


def _draw_inclined_load(canvas: Canvas, section: FloatSection, load: InclinedLoad, wording: Wording) -> None:
    centre = canvas.view.place(section.centroid)
    z, y = sin(radians(load.angle)), cos(radians(load.angle))
    outward = canvas.view.direction((z, y))
    # The arrow stops where its line leaves the section's bounding box, by the top or bottom if it is steep.
    distance = section.reach(0, y) / y**2 if abs(y) > 0.7 else section.reach(z, 0) / z**2
    reach = distance * abs(canvas.view.ex)
    tip = centre + outward * (reach + 3)
    tail = tip + outward * 42
    canvas.line((centre, tip), pen(RED, 0.7, dashes="3 3"))
    draw_arrow(canvas, tail, tip, RED)
    label_arrow(canvas, load.label, tail, outward, RED)
    if load.angle % 90:
        from_vertical = min(load.angle % 180, -load.angle % 180)
        draw_angle(canvas, centre, outward, wording.degrees(from_vertical), RED, 0.6 * reach, base=UP)
