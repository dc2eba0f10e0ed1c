"""Distributed loads: a band of arrows on the outer side of the member, stacked where several share it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.geometry import UP, Pixel, Segment, dot, path_data, pixel, unit
from grader.figures.canvas.ink import RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import float_values
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.arrows import arrowhead
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.scene import Band, Scene
from grader.mechanics import polynomial
from grader.mechanics.loads import LineLoad, PolynomialLoad
from grader.mechanics.polynomial import Polynomial

_DEEPEST, _SHALLOWEST = 27, 15
_AXIAL_DEPTH = 9
ARROW_SPACING = 15
_STANDOFF = 3
_LABEL_ROW = 22  # Stacked bands are this far apart, which leaves room for the lower one's label.
_ARROWS = pen(RED, 0.9, fill=RED)


class _LoadEnd(NamedTuple):
    s: float
    q: float
    text: str


class _LabelledLoad(NamedTuple):
    load: LineLoad
    first: _LoadEnd
    last: _LoadEnd

    @property
    def peak(self) -> float:
        """Return the intensity at the heavier end, with its sign."""
        return max(self.first.q, self.last.q, key=abs)

    @property
    def is_uniform(self) -> bool:
        return self.first.q == self.last.q


def _labelled(structure: FloatStructure, load: LineLoad, index: int, wording: Wording, labels: Labels) -> _LabelledLoad:
    """Return the load with the label of each end. A label for the whole load goes to the heavier end."""
    sizes = float_values(load.sizes())
    heaviest = max(map(abs, sizes.values()), default=0.0)

    def end(name: str, s: float) -> _LoadEnd:
        q = sizes.get(name, 0.0)
        size = wording.quantity(abs(q), "line_load")
        label_of = labels.of_load if abs(q) == heaviest else labels.of_component
        return _LoadEnd(s, q, label_of(index, name, size, wording.lang))

    first_place, last_place = structure.places_of(load)
    return _LabelledLoad(load, end("q1", first_place), end("q2", last_place))


def sense_in_words(structure: FloatStructure, wording: Wording, load: LineLoad | PolynomialLoad, q: float) -> str:
    """Say which way a load acts where it has this intensity."""
    if load.direction != "n":
        return wording.sense(load.direction, q)
    x, y = structure.vector_across(load.member)
    return wording.say("figures.way.normal", side=wording.main_sense((x * q, y * q)))


def describe_line_load(places: PlaceNamer, load: LineLoad, index: int, labels: Labels) -> str:
    structure, wording = places.structure, places.wording
    labelled = _labelled(structure, load, index, wording, labels)

    def intensity(end: _LoadEnd) -> str:
        if not end.q:
            return "0"
        return f"{end.text} {sense_in_words(structure, wording, load, end.q)}"

    return wording.say(
        "figures.uniform" if labelled.is_uniform else "figures.varying",
        member=load.member,
        start=places.on_member(load.member, labelled.first.s),
        end=places.on_member(load.member, labelled.last.s),
        first=intensity(labelled.first),
        last=intensity(labelled.last),
        per=wording.say("figures.per.projection" if load.projected else "figures.per.length"),
    )


def draw_line_loads(scene: Scene, loads: Mapping[int, LineLoad], labels: Labels) -> None:
    """Draw the loads that are not zero. The deeper a band, the heavier its load."""
    drawn: dict[int, _LabelledLoad] = {}
    for index, load in loads.items():
        if load.sizes():
            drawn[index] = _labelled(scene.structure, load, index, scene.wording, labels)
    heaviest = max((abs(labelled.peak) for labelled in drawn.values()), default=0)

    def stacking_order(index: int) -> tuple[bool, float]:
        """The longest go underneath, and projected loads, which stand off a slope, go on top."""
        load, first, last = drawn[index]
        return load.projected, first.s - last.s

    labelled_corners: set[tuple[str, Pixel]] = set()
    for index in sorted(drawn, key=stacking_order):
        labelled = drawn[index]
        with scene.canvas.group("load", str(index)):
            outer_edge, side = _draw_band(scene, labelled, heaviest)
        if labelled.is_uniform:
            # One label is enough for a load that runs on from member to member.
            text = labelled.first.text
            corners = {(text, pixel(corner)) for corner in outer_edge}
            runs_on = not corners.isdisjoint(labelled_corners)
            scene.canvas.label(Label(text, _spots_along(outer_edge, side), RED, optional=runs_on, is_blank=runs_on))
            labelled_corners |= corners
        else:
            _label_both_ends(scene.canvas, labelled, outer_edge, side)


def _label_both_ends(canvas: Canvas, labelled: _LabelledLoad, outer_edge: Segment, side: complex) -> None:
    first, last = outer_edge
    for end, corner, other_corner in ((labelled.first, first, last), (labelled.last, last, first)):
        if end.q:
            toward = side if end.q * labelled.peak > 0 else -side
            along_edge = [Spot(corner + unit(other_corner - corner) * step, toward) for step in (0, 15, 30)]
            canvas.label(Label(end.text, [*along_edge, *around(corner, toward)], RED))


def _spots_along(outer_edge: Segment, side: complex) -> Iterator[Spot]:
    first, last = outer_edge
    across = unit(last - first) * 1j
    across *= 1 if dot(across, side) > 0 else -1
    if abs(across.real) > 0.9:  # A label above an upright band keeps the figure narrow.
        yield Spot(min(first, last, key=lambda point: point.imag), UP + across * 0.1)
    for gap in (3, 10, 22):
        for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95):
            yield Spot(first + (last - first) * share, across, gap)
    yield from around(first, first - last)
    yield from around(last, last - first)


class BandPlace(NamedTuple):
    """Where a load's arrows stand, and the way in which they act at its peak."""

    inner_edge: Segment
    side: complex
    depth: float
    acting: complex
    is_axial: bool
    stands_off: bool  # It is too far from the member for that to serve as its inner edge.


def place_band(scene: Scene, load: LineLoad | PolynomialLoad, peak: float, full_depth: float) -> BandPlace:
    """Take room for a load beside its member, beyond the bands that are already there."""
    start, end = (scene.point_on(load.member, s) for s in scene.structure.places_of(load))
    acting = _positive_direction(scene, load) * (1 if peak > 0 else -1)
    tangent = scene.tangent(load.member)
    is_axial = abs(dot(acting, tangent)) > 0.97
    if is_axial:
        side = scene.outward((start + end) / 2, tangent * 1j)
    elif abs(acting.imag) > 0.5:
        side = acting if acting.imag < 0 else -acting
    else:
        side = scene.outward((start + end) / 2, acting)

    inner_edge = clear_of_other_bands(scene, start, end, side)
    if load.projected and not is_axial:
        inner_edge = _squared_off(inner_edge, side, tangent)
    first_foot, last_foot = inner_edge
    for point, foot in ((start, first_foot), (end, last_foot)):
        if abs(foot - point) > 2 * _STANDOFF:
            scene.canvas.guide(point, foot)
    depth = _AXIAL_DEPTH if is_axial else full_depth
    lift = max(dot(first_foot - start, side), dot(last_foot - end, side))
    scene.bands.append(Band(start, end, side, lift + depth))
    stands_off = abs(first_foot - start) + abs(last_foot - end) > 3 * _STANDOFF
    return BandPlace(inner_edge, side, depth, acting, is_axial, stands_off)


def _draw_band(scene: Scene, labelled: _LabelledLoad, heaviest: float) -> tuple[Segment, complex]:
    """Draw a load's arrows, and return the band's outer edge and the side of the member on which it stands."""
    load, first, last = labelled
    peak = labelled.peak
    full_depth = max(_SHALLOWEST, _DEEPEST * abs(peak) / heaviest)
    inner_edge, side, depth, acting, is_axial, stands_off = place_band(scene, load, peak, full_depth)
    first_foot, last_foot = inner_edge
    if is_axial:
        line = (first_foot + side * 5, last_foot + side * 5)
        draw_axial_arrows(scene.canvas, line, acting, (first.q / peak, last.q / peak - first.q / peak))
        return (first_foot + side * depth, last_foot + side * depth), side
    outer_edge = (first_foot + side * depth * first.q / peak, last_foot + side * depth * last.q / peak)
    draw_row_of_arrows(scene.canvas, inner_edge, outer_edge, pushing=dot(side, acting) < 0)
    if stands_off:
        scene.canvas.line(inner_edge, pen(RED, 0.6))
    return outer_edge, side


def _positive_direction(scene: Scene, load: LineLoad | PolynomialLoad) -> complex:
    if load.direction == "n":
        return scene.view.direction(scene.structure.vector_across(load.member))
    return scene.view.axis_direction(load.direction)


def clear_of_other_bands(scene: Scene, start: complex, end: complex, side: complex) -> Segment:
    """Return a band's inner edge: just off the member, or beyond the bands that are already there."""
    probes = (start + (end - start) * share for share in (0.02, 0.25, 0.5, 0.75, 0.98))
    occupied = max(scene.depth_of_loads(point, side) for point in probes)
    lift = occupied + _LABEL_ROW if occupied else _STANDOFF
    return start + side * lift, end + side * lift


def _squared_off(edge: Segment, side: complex, tangent: complex) -> Segment:
    """Return the edge made square to the load, which shows that the load is given per unit of projection."""
    first, last = edge
    is_sloping = abs(dot(tangent, side)) > 0.01
    level = max(dot(first, side), dot(last, side)) + (5 if is_sloping else 0)
    return first + side * (level - dot(first, side)), last + side * (level - dot(last, side))


def draw_row_of_arrows(canvas: Canvas, inner_edge: Segment, outer_edge: Segment, *, pushing: bool) -> None:
    """Fill a band with arrows. They point to its inner edge if they are `pushing`, and otherwise away from it."""
    first_foot, last_foot = inner_edge
    first_top, last_top = outer_edge
    count = max(2, round(abs(last_foot - first_foot) / ARROW_SPACING))
    feet = [first_foot + (last_foot - first_foot) * step / count for step in range(count + 1)]
    tops = [first_top + (last_top - first_top) * step / count for step in range(count + 1)]
    draw_arrows(canvas, zip(feet, tops, strict=True), pushing=pushing)
    canvas.line(outer_edge, pen(RED, 1.2))
    canvas.obstacles.add_segment(first_foot, first_top)
    canvas.obstacles.add_segment(last_foot, last_top)
    for share in (1 / 3, 2 / 3):  # These lines are too close together for a letter to stand between them.
        first = first_foot + (first_top - first_foot) * share
        last = last_foot + (last_top - last_foot) * share
        canvas.obstacles.add_segment(first, last)


def draw_arrows(canvas: Canvas, ordinates: Iterable[Segment], *, pushing: bool) -> None:
    """Draw an arrow between each foot and its top, where there is room for one."""
    paths: list[Sequence[complex]] = []
    for foot, top in ordinates:
        tail, tip = (top, foot) if pushing else (foot, top)
        if abs(tip - tail) > 6:
            paths += [(tail, tip), arrowhead(tip, unit(tip - tail), 5.5)]
    canvas.add_markup(f'<path d="{path_data(paths)}" {_ARROWS}/>')


def draw_axial_arrows(canvas: Canvas, line: Segment, acting: complex, shares: Polynomial) -> None:
    """Draw arrows end to end along a line. `shares` gives the intensity over its peak, from 0 to 1 along the line."""
    start, end = line
    count = max(2, round(abs(end - start) / 20))
    for step in range(count):
        along = (step + 0.5) / count
        share = float(polynomial.value(shares, along))
        half = acting * (3 + 4.5 * abs(share)) * (1 if share >= 0 else -1)
        middle = start + (end - start) * along
        canvas.symbol([(middle - half, middle + half), arrowhead(middle + half, unit(half), 5.5)], _ARROWS)
