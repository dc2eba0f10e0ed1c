"""Free bodies: the whole structure, one side of a cut, or a single joint. Unknowns are drawn the positive way."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain
from math import isclose
from types import MappingProxyType

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import RIGHT, UP, slope_in_degrees
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import FloatPoint, point_of
from grader.figures.structures.cutting import CutFace, FreeBody, cut_out
from grader.figures.structures.description import describe_loads_and_annotations, describe_structure
from grader.figures.structures.structure import draw_structure_and_loads
from grader.figures.structures.unknowns import (
    ForceNames,
    describe_face_force,
    draw_face_forces,
    forces_on_face,
    reactions_of,
)
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import (
    NO_LABELS,
    Annotation,
    DimensionLine,
    Labels,
    Pole,
    SlopeMark,
    check_names,
)
from grader.figures.symbols.dimensions import draw_dimensions, draw_dimensions_along
from grader.figures.symbols.measurements import DimensionRow, Measurement, dimension_rows, in_letters
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.scene import HEIGHT, WIDTH, Scene
from grader.figures.symbols.stations import Stations, exact_stations, is_measured_along, stations_of
from grader.mechanics.loads import Load, NodeLoad
from grader.mechanics.model import Structure
from grader.mechanics.topology import is_truss
from grader.structures import Units

_DEFAULT_NAMES: ForceNames = MappingProxyType({})
_SOLVER_SIGNS: Mapping[str, int] = MappingProxyType({})
_STUB_PIXELS = 46  # An isolated joint keeps this much of each bar.
_PANEL_PIXELS = 80  # A bar this long has room for a stub and its arrow, or for a force's label at each end.


def draw_free_body(
    structure: Structure,
    loads: Sequence[Load] = (),
    lang: str = "en",
    units: Units = METRIC,
    *,
    keep: str | None = None,
    cuts: Mapping[str, float | None] | None = None,
    names: ForceNames = _DEFAULT_NAMES,
    signs: Mapping[str, int] = _SOLVER_SIGNS,
    labels: Labels = NO_LABELS,
    annotations: Sequence[Annotation] = (),
    size: float = 1,
) -> Figure:
    """Draw the part that holds the node `keep`, once each member in `cuts` is cut at its s (None if any will do).

    Reactions stand in for supports. `signs` of −1 turn the arrows of N, V or M round, for a course's conventions.
    A `size` below 1 draws the body smaller, with the same lettering.
    """
    check_names(structure, labels, annotations)
    wording = Wording(lang, units)
    whole = FloatStructure(structure)
    cut_places = {}
    for member, s in (cuts or {}).items():
        cut_places[member] = whole.lengths[member] / 2 if s is None else s
    body = cut_out(structure, loads, keep or next(iter(structure.nodes)), cut_places)
    cut_bars = [face for face in body.faces if is_truss(structure) and (cuts or {})[face.member] is None]
    if cut_bars:  # Short stubs leave room for the arrows of two bars that meet beyond the cut.
        cut_places |= {face.member: whole.lengths[face.member] * (0.5 - face.sense / 6) for face in cut_bars}
        body = cut_out(structure, loads, keep or next(iter(structure.nodes)), cut_places)
    annotations = [_by_coordinates(annotation, whole, body) for annotation in annotations]
    diagram = _FreeBodyDiagram(body, wording, names, signs, labels, annotations)

    stations = _stations(diagram)
    rows = dimension_rows(whole.nodes, stations.chained, annotations, wording)
    rows = in_letters(rows, exact_stations(structure, loads))
    rows = _without_fixed_distances_to_a_moving_cut(rows, [diagram.structure.nodes[face.node] for face in body.faces])
    layout = describe_structure(
        diagram.structure, diagram.loads, wording, labels=diagram.labels, annotations=diagram.annotations, rows=rows
    )
    description = " ".join([wording.say("figures.free_body"), layout, *diagram.describe_faces()])
    whole_view = View.fitting(whole.nodes.values(), WIDTH, HEIGHT)

    width = WIDTH if is_truss(structure) and not body.faces else WIDTH - 60
    least_scale = min(_least_scale(whole, body, cut_bars), 1.6 * abs(whole_view.ex))

    def draw(zoom: float) -> Figure:
        view = View.fitting(stations.shown, width * zoom * size, (HEIGHT - 20) * zoom * size)
        if abs(view.ex) > 2 * zoom * abs(whole_view.ex):  # A small part is not blown up to fill the page.
            view = View(0j, 2 * zoom * whole_view.ex, 2 * zoom * whole_view.ey)
        if least_scale > abs(view.ex):
            growth = least_scale / abs(view.ex)
            view = View(0j, growth * view.ex, growth * view.ey)
        scene = diagram.draw(view)
        draw_dimensions_along(scene, stations.along)
        draw_dimensions(scene.canvas, stations.shown, rows, units.length)
        return scene.canvas.finish(description)

    return at_best_zoom(draw)


def _least_scale(whole: FloatStructure, body: FreeBody, cut_bars: Sequence[CutFace]) -> float:
    """Return the pixels to a unit of length that a truss needs for its cut bars' arrows and its forces' labels."""
    if not is_truss(body.structure):
        return 0
    loaded = {load.node for load in body.loads.values() if isinstance(load, NodeLoad)}
    lengths = [whole.lengths[face.member] for face in cut_bars]
    for name, member in body.structure.members.items():
        if loaded.union(body.structure.supports).issuperset(member.ends) and not whole.vector_along(name)[1]:
            lengths.append(whole.lengths[name])
    return _PANEL_PIXELS / min(lengths) if lengths else 0


def _by_coordinates(annotation: Annotation, whole: FloatStructure, body: FreeBody) -> Annotation:
    """Put coordinates in place of node names, since a pole or a dimension may name a node that was cut away."""
    if isinstance(annotation, Pole) and isinstance(annotation.at, str) and annotation.at not in body.structure.nodes:
        return annotation._replace(at=point_of(whole.nodes, annotation.at))
    if isinstance(annotation, DimensionLine):
        start, end = point_of(whole.nodes, annotation.start), point_of(whole.nodes, annotation.end)
        return annotation._replace(start=start, end=end)
    return annotation


def _stations(diagram: _FreeBodyDiagram) -> Stations:
    """Return the body's stations. A cut is dimensioned like any place on its member, and not like a node."""
    structure = diagram.structure
    stations = stations_of(structure, diagram.loads, diagram.annotations)
    for face in diagram.face_forces:
        length = structure.lengths[face.member]
        if structure.members[face.member].bar:  # Where a bar is cut does not matter.
            stations.chained.remove(structure.nodes[face.node])
        elif is_measured_along(structure, face.member, length):
            stations.chained.remove(structure.nodes[face.node])
            stations.along.setdefault(face.member, [0.0]).append(length)
    return stations


def _without_fixed_distances_to_a_moving_cut(
    rows: Sequence[DimensionRow], cuts: Sequence[FloatPoint]
) -> list[DimensionRow]:
    """Drop the chain's link to a cut that a dimension such as x runs to: it would hold for only one value of x."""

    def reaches_a_cut(measurement: Measurement) -> bool:
        for cut in cuts:
            if any(isclose(cut[measurement.axis], end, abs_tol=1e-9) for end in (measurement.low, measurement.high)):
                return True
        return False

    moving_axes = {link.axis for link in chain.from_iterable(rows) if link.is_custom and reaches_a_cut(link)}

    def is_kept(measurement: Measurement) -> bool:
        return measurement.is_custom or measurement.axis not in moving_axes or not reaches_a_cut(measurement)

    kept_rows = [list(filter(is_kept, row)) for row in rows]
    return [row for row in kept_rows if row]


def draw_joint(
    structure: Structure,
    node: str,
    loads: Sequence[Load] = (),
    lang: str = "en",
    units: Units = METRIC,
    *,
    names: ForceNames = _DEFAULT_NAMES,
    signs: Mapping[str, int] = _SOLVER_SIGNS,
    labels: Labels = NO_LABELS,
    angles: Mapping[str, str] | None = None,
) -> Figure:
    """Draw one node with its own loads, its reactions, the forces of its members and the slope of each.

    `angles` names the slopes of the members that should show one. Without it, each slope is given in degrees.
    """
    wording = Wording(lang, units)
    whole = FloatStructure(structure)
    members = whole.members_at[node]
    stub_length = min(whole.lengths[name] for name in members) / 2
    cuts = {}
    for name in members:
        starts_here = structure.members[name].start == node
        cuts[name] = stub_length if starts_here else whole.lengths[name] - stub_length
    body = cut_out(structure, loads, node, cuts)
    body = body._replace(loads={index: load for index, load in body.loads.items() if isinstance(load, NodeLoad)})
    if angles is None:
        angles = _slopes_in_degrees(whole, members, wording)
    slopes = [SlopeMark(name, node, angles[name]) for name in members if name in angles]
    diagram = _FreeBodyDiagram(body, wording, names, signs, labels, slopes)

    places = PlaceNamer(diagram.structure, wording, hides_distances=False)
    actions = describe_loads_and_annotations(places, diagram.loads, diagram.labels, diagram.annotations)
    description = plain_text(" ".join([wording.say("figures.joint", node=node), *actions, *diagram.describe_faces()]))
    enlargement = 1.1 if is_truss(body.structure) else 1.4  # A beam's cut face needs room for three arrows.
    if len({slope.label for slope in slopes}) > 1:
        enlargement = 2.1  # The arcs of different slopes may be nested.

    def draw(zoom: float) -> Figure:
        scale = _STUB_PIXELS * zoom / stub_length * enlargement
        return diagram.draw(View(0j, RIGHT * scale, UP * scale)).canvas.finish(description)

    return at_best_zoom(draw)


def _slopes_in_degrees(structure: FloatStructure, members: Sequence[str], wording: Wording) -> dict[str, str]:
    slopes = {name: slope_in_degrees(*structure.vector_along(name)) for name in members}
    return {name: wording.degrees(round(slope, 1)) for name, slope in slopes.items() if 0.01 < slope < 89.99}


class _FreeBodyDiagram:
    """A free body as it is drawn: with reactions in place of its supports, and forces on its cut faces."""

    def __init__(
        self,
        body: FreeBody,
        wording: Wording,
        names: ForceNames,
        signs: Mapping[str, int],
        labels: Labels,
        annotations: Sequence[Annotation],
    ) -> None:
        self.wording = wording
        self.structure = FloatStructure(body.structure._replace(supports={}))
        self.loads = list(body.loads.values())
        self.labels = labels.for_part(list(body.loads), body.structure.members)
        self.annotations = [*reactions_of(body, names, signs), *annotations]
        self.face_forces = {face: forces_on_face(body, face, names, signs) for face in body.faces}

    def draw(self, view: View) -> Scene:
        scene = Scene(self.structure, self.wording, view, cut_ends=[face.node for face in self.face_forces])
        draw_structure_and_loads(scene, self.loads, self.labels)
        for face, forces in self.face_forces.items():
            draw_face_forces(scene, face, forces)
        draw_annotations(scene, self.annotations)
        label_nodes(scene)
        return scene

    def describe_faces(self) -> list[str]:
        sentences = []
        for face, forces in self.face_forces.items():
            sentences += [describe_face_force(self.structure, self.wording, face, force) for force in forces]
        return sentences
