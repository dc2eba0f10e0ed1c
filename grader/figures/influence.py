"""An influence line under its structure, with a convoy or a uniform load standing on it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import dist

from grader.figures.annotations import draw_marks
from grader.figures.arrows import arrow
from grader.figures.canvas import GREY, INK, RED, Canvas, Label, Spot, around, pen, roomiest
from grader.figures.curves import NOISE, OVERLAID, Plot, arcs_of, describe_arcs, key_places, peak, value_at
from grader.figures.figure import Figure, View
from grader.figures.geometry import DOWN, RIGHT, UP
from grader.figures.line_loads import draw_arrows
from grader.figures.marks import Mark
from grader.figures.members import draw_joints, draw_members, name_nodes
from grader.figures.scene import WIDTH, Scene
from grader.figures.supports import draw_supports
from grader.figures.text import spoken
from grader.figures.wording import METRIC, Units, Wording
from grader.mechanics import Piece, Piecewise, Structure

_DEPTH = 44


def draw_influence(
    structure: Structure,
    path: Sequence[str],
    line: Piecewise,
    title: str,
    lang: str = "en",
    units: Units = METRIC,
    *,
    sign: int = 1,
    axles: Sequence[tuple[float, float]] = (),
    uniform: Sequence[tuple[float, float, float]] = (),
    marks: Sequence[Mark] = (),
    over: Piecewise | None = None,
) -> Figure:
    """`line` runs along the nodes of `path`, and is drawn positive upward, times `sign`.

    Axles are (place, load) and uniform loads (from, to, intensity), measured along the path; an axle off the path is
    left out. `over` is a second line, dashed. A path that is not one straight run is drawn unrolled.
    """
    wording = Wording(lang, units)
    arcs, overlaid = arcs_of(line, sign), arcs_of(over, sign) if over else []
    largest = max(peak(arcs), peak(overlaid)) or 1
    stations = list(accumulate((dist(*map(structure.nodes.__getitem__, pair)) for pair in pairwise(path)), initial=0.0))
    standing = [(s, load) for s, load in axles if -1e-9 <= s / stations[-1] <= 1 + 1e-9]
    description = _describe(title, path, arcs, standing, uniform, wording)
    if overlaid:
        description += " " + wording.say(
            "figures.influence.overlaid", arcs=describe_arcs(overlaid, wording, NOISE * largest)
        )

    def draw(zoom: float) -> Figure:
        scene = Scene(structure, wording, View.fitting(structure.nodes.values(), WIDTH * zoom, 150 * zoom))
        canvas = scene.canvas
        draw_members(scene)
        draw_supports(scene, None)
        draw_joints(scene)
        draw_marks(scene, marks)
        name_nodes(scene)
        canvas.caption(title, DOWN)

        points = [scene.nodes[node] for node in path]
        along = (points[-1] - points[0]).real / stations[-1]
        aligned = all(
            abs((point - points[0]).real - along * s) < 0.5 for point, s in zip(points, stations, strict=True)
        )
        aligned = aligned and abs(along) * stations[-1] > WIDTH / 2
        left, along = (
            (points[0].real, along) if aligned else (scene.centre.real - WIDTH * zoom / 2, WIDTH * zoom / stations[-1])
        )
        loads_foot = canvas.space.bounds().bottom + (64 if standing else 0) + (42 if uniform else 0)
        highest = max(0, *(arc.at(s) for arc in arcs + overlaid for s in key_places(arc)))
        baseline = loads_foot + 24 + _DEPTH * highest / largest
        plot = Plot(canvas, complex(left, baseline), along * RIGHT, UP * _DEPTH / largest, NOISE * largest)
        plot.shade(arcs)
        plot.trace(arcs)
        if overlaid:
            plot.trace(overlaid, OVERLAID)
        canvas.line((plot.point(0), plot.point(stations[-1])), pen(INK, 1.6))
        for node, point, s in zip(path, points, stations, strict=True):
            canvas.circle(plot.point(s), 2, f'fill="{INK}"')
            if aligned:
                canvas.guide(point, plot.point(s))
            else:
                canvas.label(Label(node, around(plot.point(s), DOWN), GREY, rank=2))
        said: set[tuple[str, int, int]] = set()
        _draw_axles(plot, arcs, standing, loads_foot - (42 if uniform else 0), wording, said)
        _draw_uniform(canvas, plot, uniform, loads_foot, wording)
        plot.label_values(arcs, wording, said)
        return canvas.finish(description)

    return roomiest(draw)


def _draw_axles(
    plot: Plot,
    arcs: Sequence[Piece],
    axles: Sequence[tuple[float, float]],
    level: float,
    wording: Wording,
    said: set[tuple[str, int, int]],
) -> None:
    tips = [complex(plot.point(s).real, level) for s, _ in axles]
    for (s, load), tip in zip(axles, tips, strict=True):
        arrow(plot.canvas, tip + UP * 26, tip, RED)
        plot.canvas.guide(tip, plot.point(s))
        spots = [Spot(tip + UP * 26 + shift, UP, gap) for gap in (3, 19) for shift in (0, -6, 6, -12, 12)]
        plot.canvas.label(Label(wording.number(load), spots, RED))
        value = value_at(arcs, s)
        if abs(value) > plot.noise:
            point, text = plot.point(s, value), wording.result(value)
            plot.canvas.circle(point, 2.4, f'fill="{RED}"')
            plot.ordinate(s, value, text, RED)
            said.add((text, round(point.real), round(point.imag)))
    if tips and wording.units.force:
        last = max(tips, key=lambda tip: tip.real)
        plot.canvas.label(Label(f"({wording.units.force})", around(last + UP * 16, RIGHT, (7, 14, 22)), RED, rank=2))


def _draw_uniform(
    canvas: Canvas, plot: Plot, uniform: Sequence[tuple[float, float, float]], level: float, wording: Wording
) -> None:
    for start, end, intensity in uniform:
        feet = [complex(plot.point(s).real, level) for s in (start, end)]
        draw_arrows(canvas, feet, [foot + UP * 16 for foot in feet], pushing=True)
        for foot, s in zip(feet, (start, end), strict=True):
            canvas.guide(foot, plot.point(s))
        canvas.label(Label(wording.quantity(intensity, "line_load"), around(sum(feet) / 2 + UP * 16, UP), RED))


def _describe(
    title: str,
    path: Sequence[str],
    arcs: Sequence[Piece],
    axles: Sequence[tuple[float, float]],
    uniform: Sequence[tuple[float, float, float]],
    wording: Wording,
) -> str:
    say, quantity = wording.say, wording.quantity
    shape = describe_arcs(arcs, wording, NOISE * peak(arcs))
    sentences = [say("figures.influence", title=spoken(title), path="–".join(path), arcs=shape)]
    for s, load in axles:
        value = wording.result(round(value_at(arcs, s), 12))
        sentences.append(
            say("figures.influence.axle", size=quantity(load, "force"), place=quantity(s, "length"), value=value)
        )
    for start, end, intensity in uniform:
        size = quantity(intensity, "line_load")
        sentences.append(
            say("figures.influence.uniform", size=size, start=quantity(start, "length"), end=quantity(end, "length"))
        )
    return " ".join(sentences)
