"""An isolated body with its loads: blank, for a student to put the unknowns on, or with those unknowns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import COMPASS, DOWN, LEFT, RIGHT, UP, Box
from grader.figures.canvas.ink import BLUE
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.cutting import FreeBody
from grader.figures.structures.description import describe_loads_and_annotations
from grader.figures.structures.structure import draw_structure_and_loads
from grader.figures.symbols.annotation_symbols import draw_annotations
from grader.figures.symbols.annotations import Annotation, Labels
from grader.figures.symbols.members import label_nodes, label_points
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.scene import Scene
from grader.messages import FALLBACK_LANGUAGE
from grader.structures import Units

_WIDTH, _HEIGHT = 220, 150  # The arrows need the rest of a phone's width.
_LONGEST_STUB = 64  # A lone joint is not blown up to fill the page.
_LEAST_GAP = 36  # A finger can tell two places apart at this distance.
_MOST_GROWTH = 1.8
_ARROW_REACH = 44
_RING = 26  # A place needs this much room for its ring, and for a couple.


class BodyAlone:
    def __init__(self, body: FreeBody, units: Units, labels: Labels, sections: Mapping[str, str]) -> None:
        """`sections` maps the name of each marked section to the cut end that stands there."""
        self._sections = sections
        self._structure = FloatStructure(body.structure._replace(supports={}))
        self._loads = list(body.loads.values())
        self._labels = labels.for_part(list(body.loads), ())
        self._cut_ends = [face.node for face in body.faces]
        self._units = units

    def blank(self, lang: str) -> Figure:
        """Draw the body with no unknowns. Every node's name leaves room for a force along each axis."""
        scene = self._scene(lang, zoom=1)
        scene.canvas.place_labels()
        for point in scene.nodes.values():
            scene.canvas.obstacles.add_box(Box.around(point, _RING, _RING))
            for side in (LEFT, RIGHT, UP, DOWN):
                scene.canvas.obstacles.add_segment(point, point + side * _ARROW_REACH)
        self._label_places(scene)
        return scene.canvas.finish(self._description(scene, ()))

    def with_unknowns(self, unknowns: Sequence[Annotation], lang: str) -> Figure:
        def draw(zoom: float) -> Figure:
            scene = self._scene(lang, zoom)
            draw_annotations(scene, unknowns)
            self._label_places(scene)
            return scene.canvas.finish(self._description(scene, unknowns))

        return at_best_zoom(draw)

    def taken_directions(self) -> dict[str, list[complex]]:
        """Return the directions on the page in which a member or a load leaves each node of the blank figure."""
        scene = self._scene(FALLBACK_LANGUAGE, zoom=1)
        taken = {}
        for node, point in scene.nodes.items():
            under_loads = [side for side in COMPASS if scene.depth_of_loads(point, side, least_cosine=0.9)]
            taken[node] = [*scene.taken_directions(point), *under_loads]
        return taken

    def _label_places(self, scene: Scene) -> None:
        label_nodes(scene)
        label_points(scene, {name: scene.nodes[node] for name, node in self._sections.items()}, BLUE)

    def _scene(self, lang: str, zoom: float) -> Scene:
        scale = self._scale() * zoom
        scene = Scene(self._structure, Wording(lang, self._units), View(0j, RIGHT * scale, UP * scale), self._cut_ends)
        draw_structure_and_loads(scene, self._loads, self._labels)
        return scene

    def _scale(self) -> float:
        structure = self._structure
        points = [complex(*point) for point in structure.nodes.values()]
        scale = abs(View.fitting(structure.nodes.values(), _WIDTH, _HEIGHT).ex)
        if len(self._cut_ends) == len(points) - 1 > 1:
            scale = _LONGEST_STUB / max(structure.lengths.values())
        gap = min(abs(one - other) for one, other in combinations(points, 2) if one != other)
        return min(max(scale, _LEAST_GAP / gap), _MOST_GROWTH * scale)

    def _description(self, scene: Scene, unknowns: Sequence[Annotation]) -> str:
        opening = scene.wording.say("free_body.figure", members=list(self._structure.members))
        places = PlaceNamer(self._structure, scene.wording, hides_distances=False)
        actions = describe_loads_and_annotations(places, self._loads, self._labels, unknowns)
        return plain_text(" ".join([opening, *actions]))
