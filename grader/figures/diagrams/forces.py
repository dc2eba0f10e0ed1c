"""N, V and M diagrams on beams and frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias

from grader.figures.canvas.figure import Figure
from grader.figures.canvas.formulas import without_units
from grader.figures.canvas.geometry import UP, Pixel, unit
from grader.figures.canvas.ink import GREY, INK, pen
from grader.figures.canvas.labels import Label
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.description import describe_curve
from grader.figures.diagrams.plot import OVERLAY_STYLE, Plot
from grader.figures.floats.curves import NOISE, FloatPiece, exact_key_values, float_pieces, peak
from grader.figures.floats.structure import FloatStructure
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import NO_LABELS, Annotation
from grader.figures.symbols.members import draw_joints, draw_members, label_nodes, spots_beside
from grader.figures.symbols.scene import Scene
from grader.figures.symbols.supports import draw_supports
from grader.mechanics import Piecewise, Structure
from grader.structures import Units

DiagramKind: TypeAlias = Literal["N", "V", "M", "Mt"]

_BEAM_DEPTH, _FRAME_DEPTH = 52, 36  # The largest ordinate is drawn this many pixels long.


def draw_diagram(
    structure: Structure,
    kind: DiagramKind,
    curves: Mapping[str, Piecewise],
    lang: str = "en",
    units: Units = METRIC,
    *,
    sign: int = 1,
    side: Literal["tension", "compression"] = "tension",
    title: str = "",
    overlay: Mapping[str, Piecewise] | None = None,
    annotations: Sequence[Annotation] | None = None,
    size: float = 1,
) -> Figure:
    """Draw each member's curve. `curves` are in the solver's signs, and `sign` turns them into the course's.

    M is drawn on the `side` asked for; the others are positive on the side of a member's normal. `overlay` is a second
    diagram, which is drawn dashed to the same scale. With `annotations`, the supports are drawn too. `size` scales
    the structure, but not the lettering.
    """
    wording = Wording(lang, units, exact_key_values(curves.values(), sign))
    drawn = FloatStructure(structure)
    title = title or _default_title(kind, wording)
    if wording.ordinates:
        title = without_units(title)
    main = {name: float_pieces(curve, sign) for name, curve in curves.items()}
    overlaid = {name: float_pieces(curve, sign) for name, curve in (overlay or {}).items()}
    largest = max(map(peak, [*main.values(), *overlaid.values()]), default=0) or 1
    noise = NOISE * largest

    sentences = [wording.say("figures.diagram", title=title)]
    for code, diagram in (("figures.diagram.member", main), ("figures.diagram.overlaid", overlaid)):
        for name, pieces in diagram.items():
            start = structure.members[name].start
            sentences.append(wording.say(code, member=name, node=start, arcs=describe_curve(pieces, wording, noise)))

    is_level_beam = len({y for _, y in drawn.nodes.values()}) == 1
    depth = _BEAM_DEPTH if is_level_beam else _FRAME_DEPTH
    positive_side = 1  # It is 1 for the side of the member's normal, and −1 for the other.
    if kind == "M":
        positive_side = -sign if side == "tension" else sign

    def draw(zoom: float) -> Figure:
        scene = Scene.fitted(drawn, wording, zoom * size)
        scale = positive_side * depth * zoom * size**0.5 / largest  # A small diagram stays deep enough to read.

        def plot_on(member: str) -> Plot:
            along = scene.tangent(member) * abs(scene.view.ex)
            across = scene.normal(member) * scale
            start, _ = scene.ends[member]
            return Plot(scene.canvas, start, along, across, noise)

        written: set[tuple[str, Pixel]] = set()
        for name, pieces in main.items():
            plot = plot_on(name)
            plot.shade(pieces)
            plot.trace(pieces)
            plot.label_values(pieces, wording, written)
            _keep_node_names_off(scene, name, plot, pieces)
        if not written:
            longest = max(drawn.lengths, key=lambda name: drawn.lengths[name])
            scene.canvas.label(Label("0", spots_beside(scene, longest, scene.normal(longest))))
        for name, pieces in overlaid.items():
            plot_on(name).trace(pieces, OVERLAY_STYLE)
        draw_members(scene, pen(INK, 2.2))
        if annotations is not None:
            draw_supports(scene, NO_LABELS)
        draw_joints(scene)
        draw_annotations(scene, annotations or ())
        label_nodes(scene, GREY, rank=2)
        scene.canvas.caption(title, UP)
        return scene.canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)


def _default_title(kind: DiagramKind, wording: Wording) -> str:
    symbol = "M_t" if kind == "Mt" else kind
    return wording.title_with_unit(symbol, "moment" if kind in ("M", "Mt") else "force")


def _keep_node_names_off(scene: Scene, member: str, plot: Plot, pieces: Sequence[FloatPiece]) -> None:
    """Take the side on which the diagram stands at each end of a member, so that the node's name goes elsewhere."""
    end_values = pieces[0].at(0), pieces[-1].at(pieces[-1].end)
    for point, value in zip(scene.ends[member], end_values, strict=True):
        if abs(value) > plot.noise:
            scene.take_direction(point, unit(plot.across * value))
