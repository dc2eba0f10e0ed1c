"""The shear stress that a torque causes across a round section."""

from __future__ import annotations

from grader.figures.canvas.canvas import Canvas
from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP
from grader.figures.canvas.ink import BLUE, GREY, INK, PAPER, RED, pen
from grader.figures.canvas.labels import Label, around
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.symbols.arrows import draw_arc_arrow, draw_arrow

_RADIUS = 52
_LONGEST_ARROW = 44
_ARROW_SPACING = 10


def draw_torsion_stresses(bore_ratio: float, sense: float, outer: str, inner: str, lang: str) -> Figure:
    """Draw the face that looks along +x, with the stress along a diameter and its labels at the surface and the bore.

    A torque of positive `sense` turns counter-clockwise on that face.
    """
    canvas = Canvas(View(0j, RIGHT, UP))
    bore = round(_RADIUS * bore_ratio, 1)
    canvas.add_background(f'<circle r="{_RADIUS}" {pen(INK, 1.8, fill="#e6e6e6")}/>')
    if bore:
        canvas.add_background(f'<circle r="{bore}" {pen(INK, 1.8, fill=PAPER)}/>')
    for axis in (RIGHT, UP):
        canvas.line((axis * (_RADIUS + 5), -axis * (_RADIUS + 5)), pen(GREY, 0.7, dashes="9 3 1 3"))
    way = UP if sense > 0 else DOWN

    def tip(radius: float) -> complex:
        return radius + way * _LONGEST_ARROW * radius / _RADIUS

    count = max(1, round((_RADIUS - bore) / _ARROW_SPACING))
    for side in (1, -1):
        for step in range(count + 1):
            if radius := side * (bore + (_RADIUS - bore) * step / count):
                draw_arrow(canvas, radius, tip(radius), BLUE, 0.9)
        canvas.line((tip(side * bore), tip(side * _RADIUS)), pen(BLUE, 1.3))
    if bore:
        canvas.shading([(tip(-bore), tip(bore))], pen(BLUE, 0.7, dashes="3 3"))
        canvas.label(Label(inner, around(LEFT * _RADIUS + way * 30, LEFT), BLUE, leads_to=-bore))
    canvas.label(Label(outer, around(tip(_RADIUS), RIGHT), BLUE, rank=0))
    draw_arc_arrow(canvas, 0j, UP * (_RADIUS + 13), sense, RED, 60)
    canvas.label(Label("M_t", around(UP * (_RADIUS + 15), UP), RED))
    values = f"{outer}, {inner}" if inner else outer
    return canvas.finish(plain_text(Wording(lang, METRIC).say("torsion.stress_figure", values=values)))
