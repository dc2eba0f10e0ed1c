"""A structure on an editor's grid, with the places where its parts were drawn."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import Box, Segment
from grader.figures.canvas.grid import Window, grid_markup
from grader.figures.canvas.labels import Label
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.description import describe_structure
from grader.figures.structures.structure import draw_structure_and_loads
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import Annotation, Labels
from grader.figures.symbols.dimensions import draw_dimensions, draw_dimensions_along
from grader.figures.symbols.measurements import Measurement, dimension_rows
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.scene import Scene
from grader.figures.symbols.shafts import Cylinder, SideView, applied_torques, draw_torques
from grader.figures.symbols.stations import stations_of
from grader.mechanics import Load, Structure
from grader.mechanics.shaft import shaft_of


@dataclass
class Marks:
    """What was drawn for one part: its lines, the boxes of its small symbols, and the middles of its labels."""

    lines: list[Segment] = field(default_factory=list)
    symbols: list[Box] = field(default_factory=list)
    labels: list[complex] = field(default_factory=list)


class DrawnDimension(NamedTuple):
    measurement: Measurement
    line: Segment


class FigureOnGrid(NamedTuple):
    figure: Figure
    marks: dict[tuple[str, str], Marks]  # A key is such as ("support", "A") or ("load", "0").
    dimensions: list[DrawnDimension]
    extent: Box  # This holds all that is drawn, which may go beyond the frame.


class _RecordingCanvas(Canvas):
    """It notes what each group draws. A label belongs to the last group that was opened."""

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.marks: defaultdict[tuple[str, str], Marks] = defaultdict(Marks)
        self._latest = Marks()
        self._labelled: list[tuple[Label, Marks]] = []

    @contextmanager
    def group(self, kind: str, name: str) -> Iterator[None]:
        self._latest = marks = self.marks[kind, name]
        count = len(self.obstacles)
        with super().group(kind, name):
            yield
        lines, symbols = self.obstacles.since(count)
        marks.lines += lines
        marks.symbols += symbols

    def label(self, label: Label) -> None:
        self._labelled.append((label, self._latest))
        super().label(label)

    def _write(self, label: Label, markup: str, box: Box) -> None:
        super()._write(label, markup, box)
        for each, marks in self._labelled:
            if each is label and not label.is_blank:
                marks.labels.append(box.centre)


def draw_empty_grid(window: Window, wording: Wording) -> Figure:
    canvas = Canvas(window.view())
    canvas.add_background(grid_markup(window, wording))
    return canvas.finish(wording.say("sheet.empty_grid"), window.frame)


def draw_on_grid(
    structure: Structure,
    loads: Sequence[Load],
    wording: Wording,
    window: Window,
    labels: Labels,
    annotations: Sequence[Annotation] = (),
) -> FigureOnGrid:
    """Draw a structure as its problem's figure does. An oblique view, for loads out of the plane, has no grid."""
    drawn = FloatStructure(structure)
    stations = stations_of(drawn, loads, annotations)
    rows = dimension_rows(drawn.nodes, stations.chained, annotations, wording)
    shaft = shaft_of(structure, loads)
    view = window.view(oblique=not shaft and any(load.leaves_the_plane for load in loads))
    scene = Scene(drawn, wording, view)
    scene.canvas = canvas = _RecordingCanvas(view)
    if not view.oblique:
        canvas.add_background(grid_markup(window, wording))
    draw_structure_and_loads(scene, () if shaft else loads, labels)
    if shaft:  # It stays a line, so that it can be drawn on like any member.
        line = Cylinder(float(shaft.stations[0].x), float(shaft.stations[-1].x), diameter=0)
        draw_torques(SideView(canvas, stations.shown[0][1], [line], 1), applied_torques(shaft, loads, wording, labels))
    draw_annotations(scene, annotations)
    label_nodes(scene)
    draw_dimensions_along(scene, stations.along)
    canvas.place_labels()
    dimensions: list[DrawnDimension] = []
    for row in rows:
        count = len(canvas.obstacles)
        draw_dimensions(canvas, stations.shown, [row], wording.units.length)
        lines, _ = canvas.obstacles.since(count)
        shown = [link for link in row if link.text or not link.is_omitted]
        dimensions += map(DrawnDimension, shown, lines)  # A row draws its own lines first, and then any leaders.
    description = describe_structure(drawn, loads, wording, labels=labels, annotations=annotations, rows=rows)
    return FigureOnGrid(canvas.finish(description, window.frame), canvas.marks, dimensions, canvas.obstacles.bounds())
