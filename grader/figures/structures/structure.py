"""The figure of a problem: a structure to scale, with its supports, loads, dimensions and names."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Literal

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.description import describe_structure
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import NO_LABELS, Annotation, Labels, check_names
from grader.figures.symbols.axes import draw_axes
from grader.figures.symbols.dimensions import draw_dimensions, draw_dimensions_along
from grader.figures.symbols.loads import draw_loads
from grader.figures.symbols.measurements import Measurement, dimension_rows, in_letters
from grader.figures.symbols.members import draw_joints, draw_members, label_members, label_nodes, set_thicknesses
from grader.figures.symbols.polynomial_loads import write_laws
from grader.figures.symbols.scene import HEIGHT, WIDTH, Scene
from grader.figures.symbols.stations import exact_stations, stations_of
from grader.figures.symbols.supports import draw_supports
from grader.mechanics.loads import Load
from grader.mechanics.model import Structure
from grader.structures import Units

OptionalFeature = Literal["dimensions", "axes", "names"]


def draw_structure(
    structure: Structure,
    loads: Sequence[Load] = (),
    lang: str = "en",
    units: Units = METRIC,
    *,
    labels: Labels = NO_LABELS,
    annotations: Sequence[Annotation] = (),
    omit: Collection[OptionalFeature] = (),
    size: float = 1,
) -> Figure:
    """Draw a structure with its loads. The view is oblique, with z up, when a load acts out of the plane."""
    check_names(structure, labels, annotations)
    wording = Wording(lang, units)
    drawn = FloatStructure(structure)
    stations = stations_of(drawn, loads, annotations)
    rows = dimension_rows(drawn.nodes, stations.chained, annotations, wording)
    rows = in_letters(rows, exact_stations(structure, loads))
    description = describe_structure(drawn, loads, wording, labels=labels, annotations=annotations, rows=rows)
    oblique = any(load.leaves_the_plane for load in loads)
    if oblique:
        description = f"{wording.say('figures.oblique')} {description}"

    def draw(zoom: float) -> Figure:
        view = View.fitting(stations.shown, WIDTH * zoom * size, HEIGHT * zoom * size, oblique=oblique)
        scene = Scene(drawn, wording, view)
        draw_structure_and_loads(scene, loads, labels)
        draw_annotations(scene, annotations)
        if "names" not in omit:
            label_nodes(scene)
        if "dimensions" not in omit:
            draw_dimensions_along(scene, stations.along)
            draw_dimensions(scene.canvas, stations.shown, rows, units.length)
        if "axes" not in omit:
            draw_axes(scene.canvas)
        write_laws(scene, loads, labels)
        return scene.canvas.finish(description)

    return at_best_zoom(draw)


def measurements_of(
    structure: Structure, loads: Sequence[Load], annotations: Sequence[Annotation]
) -> list[Measurement]:
    """Return the distances along x and y that `draw_structure` dimensions, with those that it leaves out."""
    drawn = FloatStructure(structure)
    points = stations_of(drawn, loads, annotations).chained
    return [link for row in dimension_rows(drawn.nodes, points, annotations, Wording("en", METRIC)) for link in row]


def draw_structure_and_loads(scene: Scene, loads: Sequence[Load], labels: Labels) -> None:
    set_thicknesses(scene, labels.thicknesses)
    draw_members(scene)
    draw_supports(scene, labels)
    draw_loads(scene, loads, labels)
    draw_joints(scene)
    label_members(scene, labels.members)
