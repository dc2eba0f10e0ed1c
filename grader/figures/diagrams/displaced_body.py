"""A rigid body on its rods, at rest and displaced. The triangles between the two positions are similar."""

from __future__ import annotations

from collections.abc import Mapping

from grader.figures.canvas.figure import Figure
from grader.figures.canvas.geometry import unit
from grader.figures.canvas.ink import BLUE, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.diagrams.at_rest import draw_at_rest
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import FloatPoint
from grader.figures.symbols.arrows import draw_arrow
from grader.figures.symbols.dimensions import draw_dimensions
from grader.figures.symbols.measurements import dimension_rows, in_letters
from grader.figures.symbols.members import label_nodes
from grader.figures.symbols.scene import Scene
from grader.mechanics import Structure
from grader.structures import Units

_LARGEST_MOVE = 58  # In pixels.
_SHORTEST_ARROW = 9
_SWEPT = 'fill="#dbe6f6"'


def draw_displaced_body(
    structure: Structure, moves: Mapping[str, FloatPoint], names: Mapping[str, str], lang: str, units: Units
) -> Figure:
    """Draw the body's nodes moved by `moves`, much enlarged. The moves of the nodes in `names` are lettered."""
    wording, drawn = Wording(lang, units), FloatStructure(structure)
    points = [drawn.nodes[node] for node in moves]
    rows = in_letters(dimension_rows(drawn.nodes, points, (), wording), [structure.nodes[node] for node in moves])
    sentences = [wording.say("axial.figure_displaced")]
    for node, name in names.items():
        if any(moves[node]):
            sentences.append(wording.say("axial.figure_move", node=node, name=name, way=wording.direction(moves[node])))
    largest = max(abs(complex(*move)) for move in moves.values()) or 1

    def draw(zoom: float) -> Figure:
        scene = Scene.fitted(drawn, wording, zoom)
        draw_at_rest(scene)
        moved = dict(scene.nodes)
        for node, (x, y) in moves.items():
            moved[node] += complex(x, -y) * _LARGEST_MOVE * zoom / largest
        for name, member in structure.members.items():
            if not member.bar:
                start, end = moved[member.start], moved[member.end]
                scene.canvas.shading([(*scene.ends[name], end, start)], _SWEPT)
                scene.canvas.line((start, end), pen(BLUE, 3.2))
        for node, name in names.items():
            _draw_move(scene, scene.nodes[node], moved[node], name)
        label_nodes(scene, INK, rank=2)
        draw_dimensions(scene.canvas, points, rows, units.length)
        return scene.canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)


def _draw_move(scene: Scene, start: complex, end: complex, name: str) -> None:
    if abs(end - start) > _SHORTEST_ARROW:
        draw_arrow(scene.canvas, start, end, RED, 1.2)
    way = unit(end - start)
    scene.take_direction(start, way)
    beside = [Spot((start + end) / 2, way * side, 5) for side in (-1j, 1j)]
    scene.canvas.label(Label(name, [Spot(end, way, 7), Spot(end, way, 12), *beside, *around(end, way)], RED, rank=0))
