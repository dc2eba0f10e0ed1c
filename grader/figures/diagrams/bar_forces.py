"""The forces in a truss, written on its bars."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from grader.figures.canvas.figure import Figure
from grader.figures.canvas.formulas import has_letters, value_text, without_units
from grader.figures.canvas.geometry import DOWN, UP
from grader.figures.canvas.ink import BLUE, GREY, INK, RED, pen
from grader.figures.canvas.labels import Label, Spot
from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import METRIC, Wording
from grader.figures.canvas.zoom import at_best_zoom
from grader.figures.floats.curves import NOISE
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import float_values
from grader.figures.symbols.members import draw_joints, label_nodes, spots_beside
from grader.figures.symbols.scene import Scene
from grader.figures.symbols.supports import draw_supports_without_data
from grader.mechanics import Num, Structure
from grader.structures import Units

_VALUES_PER_LINE = 3


class _BarState(NamedTuple):
    message_code: str
    colour: str
    style: str


_TENSION = _BarState("figures.bar.tension", BLUE, pen(BLUE, 1.6))
_COMPRESSION = _BarState("figures.bar.compression", RED, pen(RED, 4))
_ZERO_FORCE = _BarState("figures.bar.idle", GREY, pen(GREY, 1.2, dashes="4 4"))


class _BarForce(NamedTuple):
    state: _BarState
    text: str


def draw_bar_forces(
    structure: Structure,
    forces: Mapping[str, Num],
    lang: str = "en",
    units: Units = METRIC,
    *,
    sign: int = 1,
    title: str = "",
) -> Figure:
    """Draw a truss with its forces, which are given positive in tension and are written times `sign`.

    A bar in compression is thick, and a zero-force bar is dashed.
    """
    wording = Wording(lang, units)
    drawn = FloatStructure(structure)
    title = title or wording.title_with_unit("N", "force")
    if any(map(has_letters, forces.values())):
        title = without_units(title)
    bars = _bar_forces(forces, sign, wording)
    sentences = [wording.say("figures.bar.forces", title=title)]
    sentences += [wording.say(bar.state.message_code, member=name, value=bar.text) for name, bar in bars.items()]

    def draw(zoom: float) -> Figure:
        scene = Scene.fitted(drawn, wording, zoom * 1.1)
        canvas = scene.canvas
        labels = {}
        for name, ends in scene.ends.items():
            with canvas.group("member", name):
                canvas.line(ends, bars[name].state.style if name in bars else pen(INK, 2))
            if name in bars:
                labels[name] = _bar_label(scene, name, bars[name])
                canvas.label(labels[name])
        draw_supports_without_data(scene)
        draw_joints(scene)
        label_nodes(scene)
        canvas.caption(title, UP)
        # Values with no room on their bars are listed underneath, where they cannot be taken for a neighbour's.
        listed = [f"N_{{{name}}} = {label.text}" for name, label in labels.items() if label in canvas.omitted_labels]
        for first in range(0, len(listed), _VALUES_PER_LINE):
            canvas.caption("\u2003".join(listed[first : first + _VALUES_PER_LINE]), DOWN)
        canvas.caption(wording.say("figures.bar.legend"), DOWN, GREY)
        return canvas.finish(plain_text(" ".join(sentences)))

    return at_best_zoom(draw)


def _bar_forces(exact: Mapping[str, Num], sign: int, wording: Wording) -> dict[str, _BarForce]:
    forces = float_values(exact)
    noise = NOISE * max(map(abs, forces.values()), default=0)
    bars = {}
    for name, force in forces.items():
        if abs(force) > noise:
            plus = "+" if sign * force > 0 else ""
            bars[name] = _BarForce(
                _TENSION if force > 0 else _COMPRESSION, plus + value_text(sign * exact[name], wording.lang)
            )
        else:
            bars[name] = _BarForce(_ZERO_FORCE, wording.result(0.0))
    return bars


def _bar_label(scene: Scene, name: str, bar: _BarForce) -> Label:
    """Return a label that runs along a chord or a post, and across a diagonal."""
    start, end = scene.ends[name]
    side = scene.outer_side(name)
    beside = spots_beside(scene, name, side)
    is_post, is_chord = abs(side.real) > 0.99, abs(side.imag) > 0.9
    if is_post and bar.state != _ZERO_FORCE:
        return Label(bar.text, beside, bar.state.colour, rank=2, upright=False, optional=True)
    spots = [Spot(start + (end - start) * share, 0) for share in (0.5, 0.4, 0.6, 0.32, 0.68, 0.25, 0.75)]
    if is_chord:
        spots.insert(0, Spot(scene.middle(name), side, 5))
    return Label(bar.text, [*spots, *beside], bar.state.colour, rank=2, optional=True, may_cover=(start, end))
