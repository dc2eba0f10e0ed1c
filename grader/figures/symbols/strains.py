"""Imposed strains: a dashed line along each face whose temperature changes, and two ticks across a misfit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grader.figures.canvas.ink import RED, pen
from grader.figures.canvas.labels import Label, Spot
from grader.figures.canvas.wording import Wording
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.members import spots_beside
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.scene import Scene
from grader.mechanics.loads import Gradient, ImposedStrain, Misfit

_FACE = pen(RED, 1.2, dashes="5 3")
_FACE_OFFSET = 4.5
_END_GAP = 9  # The dashes stop short of the joints.
_SIDE_ROOM = 22  # Without it, "2EI" beside "ΔT = +40 °C" reads as a product.
_FACE_SIDES = {"top": 1, "bottom": -1}
_FAHRENHEIT_PER_KELVIN = 1.8


def draw_strains(scene: Scene, loads: Mapping[int, ImposedStrain], labels: Labels) -> None:
    for index, load in loads.items():
        member, texts = load.member, _texts(load, index, scene.wording, labels)
        with scene.canvas.group("load", str(index)):
            if isinstance(load, Misfit):
                _draw_ticks(scene, member)
            else:
                _draw_faces(scene, member)
        is_level = abs(scene.tangent(member).imag) < 1e-6
        room = _SIDE_ROOM if is_level and isinstance(load, Gradient) else 0
        for name, text in texts.items():
            if name in _FACE_SIDES:
                spots = _spots_on_face(scene, member, scene.normal(member) * _FACE_SIDES[name])
            else:
                spots = _spots_on_either_face(scene, member)
            scene.canvas.label(Label(text, spots, RED, side_room=room))


def describe_strain(places: PlaceNamer, load: ImposedStrain, index: int, labels: Labels) -> str:
    wording = places.wording
    texts = _texts(load, index, wording, labels)
    if not isinstance(load, Gradient):
        code = "strains.described_misfit" if isinstance(load, Misfit) else "strains.described_warming"
        return wording.say(code, member=load.member, **texts)
    x, y = places.structure.vector_across(load.member)
    sides = {"top_side": wording.main_sense((x, y)), "bottom_side": wording.main_sense((-x, -y))}
    return wording.say("strains.described_gradient", member=load.member, **texts, **sides)


def _texts(load: ImposedStrain, index: int, wording: Wording, labels: Labels) -> dict[str, str]:
    """Return the label of each of the load's sizes. A temperature keeps its sign, and a misfit's is put in words."""
    if isinstance(load, Misfit):
        size = labels.of_load(index, "misfit", wording.displacement(abs(float(load.misfit))), wording.lang)
        return {"misfit": wording.say("strains.too_short" if float(load.misfit) < 0 else "strains.too_long", size=size)}
    texts = {}
    for name in load.SIZES:
        change = _temperature(float(getattr(load, name)), wording)
        is_named = index in labels.loads or (index, name) in labels.loads
        texts[name] = labels.of_load(index, name, change, wording.lang) if is_named else f"ΔT = {change}"
    return texts


def _temperature(kelvins: float, wording: Wording) -> str:
    degrees, unit = (kelvins, "°C") if wording.units.is_metric else (kelvins * _FAHRENHEIT_PER_KELVIN, "°F")
    return f"{'+' if degrees > 0 else ''}{wording.number(degrees)}\u00a0{unit}"


def _draw_faces(scene: Scene, member: str) -> None:
    start, end = scene.ends[member]
    inset = scene.tangent(member) * min(_END_GAP, abs(end - start) / 4)
    for side in _FACE_SIDES.values():
        offset = scene.normal(member) * side * _FACE_OFFSET
        scene.canvas.line((start + inset + offset, end - inset + offset), _FACE)


def _draw_ticks(scene: Scene, member: str) -> None:
    """Draw the ticks away from the middle, where two diagonals may cross."""
    start, end = scene.ends[member]
    centre, along, across = start + (end - start) * 0.3, scene.tangent(member) * 2.5, scene.normal(member) * 7
    ticks = [(centre + shift - across, centre + shift + across) for shift in (along, -along)]
    scene.canvas.symbol(ticks, pen(RED, 1.8))


def _spots_on_face(scene: Scene, member: str, side: complex) -> Iterator[Spot]:
    """Yield spots on one side only, since the side says which face is meant. The last are beyond any line load."""
    start, end = scene.ends[member]
    beyond = scene.depth_of_loads(scene.middle(member), side)
    for gap in (8, 14, beyond + 4, beyond + 22):
        for share in (0.5, 0.35, 0.65, 0.22, 0.78):
            yield Spot(start + (end - start) * share, side, gap)


def _spots_on_either_face(scene: Scene, member: str) -> Iterator[Spot]:
    for spot in spots_beside(scene, member, scene.outer_side(member)):
        yield spot._replace(gap=spot.gap + _FACE_OFFSET)
