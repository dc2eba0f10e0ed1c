"""The deflected shape, exaggerated, over the structure at rest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import UP, unit
from grader.figures.canvas.ink import BLUE, pen
from grader.figures.canvas.labels import Label, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.at_rest import draw_at_rest
from grader.figures.diagrams.plot import OVERLAY_STYLE
from grader.figures.floats.curves import FloatPiece, float_pieces, value_at
from grader.figures.floats.structure import FloatStructure
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.scene import HEIGHT, WIDTH, Scene
from grader.mechanics import Piecewise, Structure
from grader.mechanics.topology import is_truss
from grader.structures import Units

_LARGEST_PIXELS = 24  # The largest displacement is drawn this long, or half as long in a truss.
_STEPS = 20


class MarkedPoint(NamedTuple):
    """A text to write where the point at s on a member has moved to."""

    member: str
    s: float
    text: str


class _DisplacedPoint(NamedTuple):
    member: str
    s: float
    moves: tuple[float, ...]  # They are along x, y and z.


class _LargestMove(NamedTuple):
    axis: str
    value: float
    point: _DisplacedPoint


def draw_deflection(
    structure: Structure,
    ux: Mapping[str, Piecewise],
    uy: Mapping[str, Piecewise],
    lang: str = "en",
    units: Units = METRIC,
    *,
    uz: Mapping[str, Piecewise] | None = None,
    marks: Sequence[MarkedPoint] | None = None,
    overlay: Mapping[str, tuple[FloatPiece, FloatPiece]] | None = None,
) -> Figure:
    """Draw the shape that each member's displacements along the global axes give. With `uz`, the view is oblique.

    The `marks` are labelled, or else the largest displacement along each axis. `overlay` has each member's ux and uy
    in another shape, which is drawn dashed and as large as the first.
    """
    wording = Wording(lang, units)
    drawn = FloatStructure(structure)
    curves = {}
    for name in structure.members:
        curves[name] = [float_pieces(ux[name]), float_pieces(uy[name]), float_pieces(uz[name]) if uz else []]
    shapes = [_displaced_points(drawn, name, curves[name]) for name in structure.members]
    extremes = _largest_moves(list(chain.from_iterable(shapes)))
    largest = max(abs(extreme.value) for extreme in extremes)
    sentences = [wording.say("figures.deflection")]
    if marks is None:
        labelled = [extreme for extreme in extremes if abs(extreme.value) > 0.05 * largest]
        sentences += [_describe(structure, wording, extreme) for extreme in labelled]
        labels = [(point, f"u_{axis} = {wording.displacement(value)}") for axis, value, point in labelled]
    else:
        sentences += [plain_text(f"{mark.text}.") for mark in marks]
        labels = [(_displaced(member, s, curves[member]), text) for member, s, text in marks]
    largest_pixels = _LARGEST_PIXELS / 2 if is_truss(structure) else _LARGEST_PIXELS
    other_shapes = _overlaid_shapes(drawn, overlay or {}, largest)

    def draw(zoom: float) -> Figure:
        view = View.fitting(drawn.nodes.values(), WIDTH * zoom, HEIGHT * zoom, oblique=uz is not None)
        scene = Scene(drawn, wording, view)
        exaggeration = largest_pixels / (largest * abs(view.ex)) if largest else 0

        def on_page(point: _DisplacedPoint) -> complex:
            x, y = drawn.point_on(point.member, point.s)
            dx, dy, dz = (exaggeration * move for move in point.moves)
            return view.place((x + dx, y + dy)) + UP * dz * abs(view.ex)

        draw_at_rest(scene)
        for shape in shapes:
            scene.canvas.line([on_page(point) for point in shape], pen(BLUE, 2.2))
        for shape in other_shapes:
            scene.canvas.line([on_page(point) for point in shape], OVERLAY_STYLE)
        for point, text in labels:
            moved = on_page(point)
            move = moved - scene.point_on(point.member, point.s)
            away = unit(move) if abs(move) > 1e-6 else UP
            scene.canvas.circle(moved, 2.6, f'fill="{BLUE}"')
            scene.canvas.label(Label(text, around(moved, away, (6, 12, 20, 30, 42, 56)), BLUE, leads_to=moved))
        label_nodes(scene)
        scene.canvas.caption(wording.say("figures.deflection.title"), UP)
        return scene.canvas.finish(" ".join(sentences))

    return at_best_zoom(draw)


def _describe(structure: Structure, wording: Wording, extreme: _LargestMove) -> str:
    axis, value, point = extreme
    return wording.say(
        "figures.deflection.largest",
        value=f"u{axis} = {wording.displacement(value)}",
        member=point.member,
        distance=wording.quantity(point.s, "length"),
        node=structure.members[point.member].start,
    )


def _displaced(member: str, s: float, curves: Sequence[Sequence[FloatPiece]]) -> _DisplacedPoint:
    return _DisplacedPoint(member, s, tuple(value_at(pieces, s) if pieces else 0.0 for pieces in curves))


def _displaced_points(
    structure: FloatStructure, member: str, curves: Sequence[Sequence[FloatPiece]]
) -> list[_DisplacedPoint]:
    """Return evenly spaced points and every turning point, so that the true extremes are among them."""
    steps = 1 if structure.members[member].bar else _STEPS
    places = {structure.lengths[member] * step / steps for step in range(steps + 1)}
    for piece in chain.from_iterable(curves):
        places.update(piece.key_places())
    return [_displaced(member, s, curves) for s in sorted(places)]


def _overlaid_shapes(
    structure: FloatStructure, overlay: Mapping[str, tuple[FloatPiece, FloatPiece]], largest: float
) -> list[list[_DisplacedPoint]]:
    """Return the points of another shape, scaled so that its largest displacement is `largest`."""
    shapes = [_displaced_points(structure, name, [[ux], [uy], []]) for name, (ux, uy) in overlay.items()]
    own_largest = max((abs(move) for shape in shapes for point in shape for move in point.moves), default=0.0)

    def scaled(point: _DisplacedPoint) -> _DisplacedPoint:
        return point._replace(moves=tuple(move / (own_largest or 1) * largest for move in point.moves))

    return [list(map(scaled, shape)) for shape in shapes]


def _largest_moves(points: Sequence[_DisplacedPoint]) -> list[_LargestMove]:
    extremes = []
    for index, axis in enumerate("xyz"):
        sizes = [abs(point.moves[index]) for point in points]
        furthest = points[sizes.index(max(sizes))]
        extremes.append(_LargestMove(axis, furthest.moves[index], furthest))
    return extremes
