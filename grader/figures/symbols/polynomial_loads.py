"""Polynomial loads: arrows under their curve, their peak value, and their law in a caption.

Such a load has three labels. "name" is its letter, "peak" stands on its curve, and "law" follows `q(x) =`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.figures.canvas.geometry import UP, dot
from grader.figures.canvas.ink import RED, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.canvas.wording import Wording, unit_of
from grader.figures.floats.structure import FloatStructure
from grader.figures.symbols.annotations import VALUE, Labels
from grader.figures.symbols.line_loads import ARROW_SPACING, draw_arrows, draw_axial_arrows, place_band, sense_in_words
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.scene import Scene
from grader.mechanics import polynomial
from grader.mechanics.loads import Load, PolynomialLoad

_DEPTH = 34
_CURVE_STEPS = 32
_POWERS = ("", "x", "x²", "x³", "x⁴", "x⁵", "x⁶")


class _Texts(NamedTuple):
    on_curve: str
    law: str  # It is empty where the values are hidden.
    reading: str  # It says which way the law counts, and where its x starts.


def _texts(structure: FloatStructure, wording: Wording, load: PolynomialLoad, index: int, labels: Labels) -> _Texts:
    peak, lang = float(load.peak(structure.lengths[load.member]).value), wording.lang
    name = labels.of_component(index, "name", "q", lang)
    if load.is_clipped:
        return _Texts(f"{name}(x)", "", "")
    labels = labels._replace(loads={(index, "peak"): f"{name}_{{max}} = {VALUE}", **labels.loads})
    on_curve = labels.of_component(index, "peak", wording.quantity(abs(peak), "line_load"), lang)
    in_numbers = wording.say(
        "laws.in_units",
        law=_in_numbers(wording, [float(each) if peak > 0 else -float(each) for each in load.coefficients]),
        unit=unit_of(wording.units, "line_load"),
        length=wording.length_unit,
    )
    law = labels.of_component(index, "law", in_numbers, lang)
    sense, origin = sense_in_words(structure, wording, load, peak), structure.members[load.member].start
    reading = wording.say("laws.reading", member=load.member, sense=sense, node=origin)
    return _Texts(on_curve, law and f"{name}(x) = {law}", reading)


def _in_numbers(wording: Wording, coefficients: Sequence[float]) -> str:
    text = ""
    for size, power in zip(coefficients, _POWERS, strict=False):
        if size:
            factor = "" if power and abs(size) == 1 else wording.number(abs(size))
            text += f" {'−' if size < 0 else '+'} {factor} {power}".replace("  ", " ").rstrip()
    return text.removeprefix(" + ").strip()


def describe_polynomial_load(places: PlaceNamer, load: PolynomialLoad, index: int, labels: Labels) -> list[str]:
    if not load.sizes():
        return []
    structure, wording = places.structure, places.wording
    texts = _texts(structure, wording, load, index, labels)
    start, end = (places.on_member(load.member, s) for s in structure.places_of(load))
    per = wording.say("figures.per.projection" if load.projected else "figures.per.length")
    sense = sense_in_words(structure, wording, load, float(load.peak(structure.lengths[load.member]).value))
    sentence = wording.say(
        "laws.curved", member=load.member, start=start, end=end, per=per, label=texts.on_curve, sense=sense
    )
    return [sentence, f"{texts.law}, {texts.reading}."] if texts.law else [sentence]


def draw_polynomial_loads(scene: Scene, loads: Mapping[int, PolynomialLoad], labels: Labels) -> None:
    for index, load in loads.items():
        if load.sizes():
            with scene.canvas.group("load", str(index)):
                top, side = _draw_curve(scene, load)
            text = _texts(scene.structure, scene.wording, load, index, labels).on_curve
            scene.canvas.label(Label(text, [Spot(top, side), *around(top, side)], RED))


def _draw_curve(scene: Scene, load: PolynomialLoad) -> tuple[complex, complex]:
    """Draw a load's arrows and its curve. Return the point of its peak, and the side on which it stands."""
    canvas = scene.canvas
    start, end = scene.structure.places_of(load)
    peak, place = map(float, load.peak(scene.structure.lengths[load.member]))
    from_start = polynomial.shifted(tuple(map(float, load.coefficients)), start)
    shares = tuple(size * (end - start) ** power / peak for power, size in enumerate(from_start))
    band = place_band(scene, load, peak, _DEPTH)
    first, last = band.inner_edge

    def ordinate(along: float) -> tuple[complex, complex]:
        foot = first + (last - first) * along
        return foot, foot + band.side * band.depth * (1 if band.is_axial else float(polynomial.value(shares, along)))

    if band.is_axial:
        draw_axial_arrows(canvas, (first + band.side * 5, last + band.side * 5), band.acting, shares)
    else:
        count = max(2, round(abs(last - first) / ARROW_SPACING))
        ordinates = [ordinate(step / count) for step in range(count + 1)]
        draw_arrows(canvas, ordinates, pushing=dot(band.side, band.acting) < 0)
        for foot, top in ordinates:
            canvas.obstacles.add_segment(foot, top)
        canvas.line([ordinate(step / _CURVE_STEPS)[1] for step in range(_CURVE_STEPS + 1)], pen(RED, 1.2))
        if band.stands_off:
            canvas.line(band.inner_edge, pen(RED, 0.6))
    _, top = ordinate((place - start) / (end - start))
    return top, band.side


def write_laws(scene: Scene, loads: Sequence[Load], labels: Labels) -> None:
    """Write the law of each polynomial load under the whole figure."""
    for index, load in enumerate(loads):
        if isinstance(load, PolynomialLoad) and load.sizes():
            texts = _texts(scene.structure, scene.wording, load, index, labels)
            if texts.law:
                scene.canvas.caption(texts.law, -UP, RED)
                scene.canvas.caption(texts.reading, -UP, RED)
