"""Draws the sign conventions, for `docs/signs.md`. Every diagram comes from the solver."""

from cmath import rect
from collections.abc import Iterator

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP
from grader.figures.canvas.ink import BLUE, GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, around
from grader.figures.diagrams.forces import draw_diagram
from grader.figures.plane_stress.element import Element, FaceStress, InclinedFace, draw_element
from grader.figures.results import curves_of
from grader.figures.sections.section import draw_section
from grader.figures.structures.structure import draw_structure
from grader.figures.symbols.annotations import Arrow, Couple
from grader.figures.symbols.arrows import draw_arc_arrow, draw_arrow, draw_arrowhead
from grader.structures import read_model
from tools.pictures.files import save_figures

_BEAM = """
nodes: {A: [0, 0], B: [6, 0]}
members: {AB: [A, B]}
supports: {A: pin, B: roller}
loads: [{member: AB, qy: -10}]
"""
_PROPPED_BEAM = "{nodes: {A: [0, 0], B: [6, 0]}, members: {AB: [A, B]}, supports: {A: fixed, B: roller}}"
_SECTION = "{units: {length: mm}, section: {rectangle: {b: 100, h: 200}}, actions: {Mz: 10 kN*m}}"


def make() -> None:
    figures = {
        "axes": _axes(),
        "member-axes": _member_axes(),
        "internal-forces": _internal_forces(),
        "torque": _torque(),
        "reactions": _reactions(),
        "end-moments": _end_moments(),
        "section": _section(),
        "plane-stress": _plane_stress(),
        **dict(_settings()),
    }
    save_figures("signs", {name: figure.svg for name, figure in figures.items()})


def _canvas() -> Canvas:
    return Canvas(View(0j, RIGHT, UP))


def _name(canvas: Canvas, text: str, point: complex, side: complex, colour: str = INK) -> None:
    canvas.label(Label(text, around(point, side), colour))


def _arrow(canvas: Canvas, text: str, tail: complex, step: complex, colour: str) -> None:
    draw_arrow(canvas, tail, tail + step, colour)
    _name(canvas, text, tail + step, step / abs(step), colour)


def _member(canvas: Canvas, start: complex, end: complex) -> None:
    canvas.line((start, end), pen(INK, 3))
    _name(canvas, "A", start, DOWN)
    _name(canvas, "B", end, DOWN)


def _piece(canvas: Canvas, centre: complex) -> None:
    canvas.line([centre + corner for corner in (-30 - 14j, 30 - 14j, 30 + 14j, -30 + 14j, -30 - 14j)], pen(INK, 1.6))


def _axes() -> Figure:
    canvas = _canvas()
    _arrow(canvas, "x", 0j, 90 * RIGHT, INK)
    _arrow(canvas, "y", 0j, 90 * UP, INK)
    canvas.circle(0j, 6, pen(INK, 1.2, fill="white"))
    canvas.circle(0j, 1.5, pen(INK, 1, fill=INK))
    _name(canvas, "z", 6 * (LEFT + DOWN), LEFT)
    draw_arc_arrow(canvas, 0j, rect(52, -0.785), 1, BLUE, sweep=65)
    _name(canvas, "+", rect(56, -0.785), RIGHT + UP, BLUE)
    return canvas.finish("x runs right, y up and z toward the reader. Counter-clockwise is positive.")


def _member_axes() -> Figure:
    canvas, along = _canvas(), rect(1, -0.4)
    normal = along * -1j
    _member(canvas, 0j, 210 * along)
    canvas.line((20 * along - 7 * normal, 195 * along - 7 * normal), pen(GREY, 1, dashes="4 3"))
    _name(canvas, "−n side", 130 * along - 16 * normal, DOWN + RIGHT, GREY)
    _arrow(canvas, "s", 12 * normal, 55 * along, BLUE)
    _arrow(canvas, "n", 12 * normal, 55 * normal, BLUE)
    return canvas.finish("s runs from A to B, and n is s turned a quarter-turn counter-clockwise.")


def _internal_forces() -> Figure:
    canvas = _canvas()
    axial, shear, bending = 0j, 175 + 0j, 335 + 0j
    for name, centre in (("N > 0", axial), ("V > 0", shear), ("M > 0", bending)):
        _piece(canvas, centre)
        _name(canvas, name, centre + 30 * DOWN, DOWN)
    for side in (-1, 1):
        draw_arrow(canvas, axial + 34 * side, axial + 70 * side, RED)
        draw_arrow(canvas, shear + side * (39 + 22 * UP), shear + side * (39 + 22 * DOWN), RED)
        draw_arc_arrow(canvas, bending + 22 * side, 26 * side, side, RED, sweep=120)
    return canvas.finish("Positive N pulls. Positive V acts up on the left and down on the right. Positive M sags.")


def _torque() -> Figure:
    canvas = _canvas()
    _piece(canvas, 0j)
    for side in (-1, 1):
        draw_arrow(canvas, 34 * side, 78 * side, RED)
        draw_arrowhead(canvas, 70 * side, side, RED)
    _name(canvas, "M_t > 0", 20 * DOWN, DOWN)
    return canvas.finish("The vector of a positive torque points out of each cut face.")


def _reactions() -> Figure:
    reactions = [
        Arrow("A", (1, 0), "Rx(A)"),
        Arrow("A", (0, 1), "Ry(A)"),
        Couple("A", "Rm(A)"),
        Arrow("B", (0, 1), "Ry(B)"),
    ]
    structure = read_model(_PROPPED_BEAM).frame.structure
    return draw_structure(structure, annotations=reactions, omit=("dimensions", "axes"), size=0.7)


def _end_moments() -> Figure:
    canvas = _canvas()
    _member(canvas, 0j, 180 + 0j)
    for name, end, side in (("M_AB", 0j, LEFT), ("M_BA", 180 + 0j, RIGHT)):
        draw_arc_arrow(canvas, end, 26 * side, 1, RED, sweep=140)
        _name(canvas, name, end + 30 * side, side, RED)
    return canvas.finish("Both end moments are positive counter-clockwise on the member.")


def _section() -> Figure:
    model = read_model(_SECTION)
    return draw_section(model.section, "en", model.units, stress=model.stress, show=("centroid",))


def _plane_stress() -> Figure:
    element = Element(FaceStress(1, "σ_x"), FaceStress(1, "σ_y"), FaceStress(1, "τ_xy"))
    return draw_element(element, "en", [InclinedFace(0.5, "θ")])


def _settings() -> Iterator[tuple[str, Figure]]:
    """Yield one beam's diagrams under each setting."""
    model = read_model(_BEAM)
    structure, solution = model.frame.structure, model.frame.solution
    yield "beam", draw_structure(structure, model.frame.loads, size=0.7)
    for name, kind, options in (
        ("shear-plus", "V", {"sign": 1}),
        ("shear-minus", "V", {"sign": -1}),
        ("moment-tension", "M", {"side": "tension"}),
        ("moment-compression", "M", {"side": "compression"}),
    ):
        yield name, draw_diagram(structure, kind, curves_of(structure, solution, kind), size=0.7, **options)
