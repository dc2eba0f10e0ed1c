"""A shaft seen from the side: as a problem gives it, or isolated under its couples."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import LEFT, RIGHT
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.description import describe_structure
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import NO_LABELS, Annotation, Labels, check_names
from grader.figures.symbols.dimensions import draw_dimensions
from grader.figures.symbols.measurements import dimension_rows, in_letters
from grader.figures.symbols.scene import HEIGHT, Scene
from grader.figures.symbols.shafts import Cylinder, SideView, Torque, applied_torques, draw_torques
from grader.figures.symbols.stations import exact_stations, stations_of
from grader.mechanics.loads import Load
from grader.mechanics.model import Structure
from grader.mechanics.shaft import Shaft
from grader.structures import Units

_WIDTH = 350
_ISOLATED_WIDTH = 250
_BESIDE_A_TORQUE = 17  # A bearing is drawn this many pixels aside, to leave room for the torque's ring.


class RoundSection(NamedTuple):
    """A member's diameters, in any one unit, and the lines that give them on the figure."""

    diameter: float
    bore: float
    lines: Sequence[str] = ()


def cylinders_of(shaft: Shaft, sections: Mapping[str, RoundSection]) -> dict[str, Cylinder]:
    """Return each member's cylinder. One whose section is not known is as thick as the thickest."""
    unknown = RoundSection(max((section.diameter for section in sections.values()), default=1), 0)
    cylinders: dict[str, Cylinder] = {}
    for part in shaft.parts:
        diameter, bore, _ = sections.get(part.member, unknown)
        start = cylinders[part.member].start if part.member in cylinders else float(part.start.x)
        cylinders[part.member] = Cylinder(start, float(part.end.x), diameter, bore)
    return cylinders


def draw_shaft(
    shaft: Shaft,
    structure: Structure,
    loads: Sequence[Load],
    sections: Mapping[str, RoundSection],
    wording: Wording,
    *,
    labels: Labels = NO_LABELS,
    annotations: Sequence[Annotation] = (),
) -> Figure:
    """Draw a shaft with its supports, torques, diameters and lengths."""
    check_names(structure, labels, annotations)
    drawn = FloatStructure(structure)
    stations = stations_of(drawn, loads, annotations)
    rows = dimension_rows(drawn.nodes, stations.chained, annotations, wording)
    rows = in_letters(rows, exact_stations(structure, loads))
    cylinders = cylinders_of(shaft, sections)
    lines = {name: list(sections[name].lines) if name in sections else [] for name in cylinders}
    for name, label in labels.members.items():
        lines[name].append(label)
    in_words = labels._replace(members={name: ", ".join(texts) for name, texts in lines.items()})
    description = describe_structure(drawn, loads, wording, labels=in_words, annotations=annotations, rows=rows)
    _, y = stations.shown[0]
    labelled = lines
    if len(set(map(tuple, lines.values()))) == 1:  # A uniform shaft needs its data once.
        middle = list(lines)[len(lines) // 2]
        labelled = {middle: lines[middle]}

    def draw(zoom: float) -> Figure:
        scene = Scene(drawn, wording, View.fitting(stations.shown, _WIDTH * zoom, HEIGHT))
        canvas = scene.canvas
        view = SideView(canvas, y, list(cylinders.values()), max(each.diameter for each in cylinders.values()))
        for name, cylinder in cylinders.items():
            with canvas.group("member", name):
                view.draw_cylinder(cylinder)
        _draw_supports(view, shaft, structure)
        view.draw_axis()
        draw_torques(view, applied_torques(shaft, loads, wording, labels))
        draw_annotations(scene, annotations)
        for node, (x, _) in drawn.nodes.items():
            view.name(x, node)
        for name, texts in labelled.items():
            if texts:
                view.label_cylinder(cylinders[name], texts)
        draw_dimensions(canvas, stations.shown, rows, wording.units.length)
        return canvas.finish(f"{wording.say('torsion.side_view')} {description}")

    return at_best_zoom(draw)


def _draw_supports(view: SideView, shaft: Shaft, structure: Structure) -> None:
    sides = {shaft.stations[0].node: LEFT, shaft.stations[-1].node: RIGHT}
    for x, node, loads, is_held in shaft.stations:
        if node not in structure.supports:
            continue
        with view.canvas.group("support", node):
            if is_held and node in sides:
                view.draw_wall(float(x), sides[node])
                continue
            shift = _BESIDE_A_TORQUE * sides.get(node, RIGHT).real if loads else 0
            if shift and node in sides:
                view.draw_stub(float(x), shift)
            view.draw_collar(float(x), shift, is_bearing=not is_held)


def draw_isolated_shaft(
    cylinders: Sequence[Cylinder],
    names: Mapping[str, float],
    torques: Sequence[Torque],
    lang: str,
    between: tuple[float, float],
) -> Figure:
    """Draw what lies `between` two abscissas, at the scale of the whole shaft, under the torques that are given."""
    wording = Wording(lang, Units())
    low, high = between
    kept = [
        each._replace(start=max(low, each.start), end=min(high, each.end))
        for each in cylinders
        if each.start < high and each.end > low
    ]
    nodes = {name: x for name, x in names.items() if low <= x <= high}
    sentences = [wording.say("torsion.isolated", nodes=list(nodes))]
    for torque in sorted(torques):
        sentences.append(wording.say("torsion.vector", label=torque.label, way=wording.sense("x", torque.sense)))

    def draw(zoom: float) -> Figure:
        ends = [(cylinders[0].start, 0.0), (cylinders[-1].end, 0.0)]
        canvas = Canvas(View.fitting(ends, _ISOLATED_WIDTH * zoom, HEIGHT))
        view = SideView(canvas, 0, kept, max(each.diameter for each in cylinders))
        for cylinder in kept:
            view.draw_cylinder(cylinder)
        view.draw_axis()
        draw_torques(view, dict(enumerate(torques)))
        for name, x in nodes.items():
            view.name(x, name)
        return canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)
