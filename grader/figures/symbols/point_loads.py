"""Forces and couples at one place. Each component is an arrow the way it acts, labelled with its size."""

from __future__ import annotations

from collections.abc import Mapping
from math import hypot
from typing import NamedTuple

from grader.figures.canvas.geometry import slope_in_degrees
from grader.figures.canvas.ink import RED
from grader.figures.canvas.wording import Wording
from grader.figures.floats.values import FloatPoint, float_point, float_values
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.arrows import draw_angle, draw_couple, draw_force
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.scene import Scene
from grader.mechanics.loads import NodeLoad, PointLoad

_INCLINED = "F"  # This name stands for Fx and Fy together.

# The components are listed in the order in which they are drawn.
_VECTOR_AXES = {"Fy": "y", "Fx": "x", "Fz": "z", "M": "z", "Mx": "x", "My": "y"}
_SENSE_AXES = {"Fy": "y", "Fx": "x", "Fz": "z", "M": "rot", "Mx": "rotx", "My": "roty"}


class _Component(NamedTuple):
    name: str
    value: float
    text: str


def draw_point_loads(scene: Scene, loads: Mapping[int, NodeLoad | PointLoad], labels: Labels) -> None:
    # Couples come last: they can turn to any free side, and forces cannot.
    couples = []
    for index, load in loads.items():
        for component in _components(load, index, scene.wording, labels):
            if component.name == "M":
                couples.append((load, index, component))
            else:
                _draw_component(scene, load, index, component)
    for load, index, component in couples:
        _draw_component(scene, load, index, component)


def describe_point_load(places: PlaceNamer, load: NodeLoad | PointLoad, index: int, labels: Labels) -> list[str]:
    """Return a sentence for each of the load's arrows."""
    wording = places.wording
    if isinstance(load, NodeLoad):
        place = wording.say("figures.at", place=load.node)
    else:
        (s,) = places.structure.places_of(load)
        place = wording.say("figures.on", member=load.member, place=places.on_member(load.member, s))
    sentences = []
    for name, value, text in _components(load, index, wording, labels):
        sense = (
            wording.direction(_force_in_plane(load)) if name == _INCLINED else wording.sense(_SENSE_AXES[name], value)
        )
        code = "figures.force" if _is_force(name) else "figures.couple"
        sentences.append(wording.say(code, size=text, way=sense, place=place))
    return sentences


def _components(load: NodeLoad | PointLoad, index: int, wording: Wording, labels: Labels) -> list[_Component]:
    """Return one component for each arrow. A label for the whole load goes to the first."""
    sizes = float_values(load.sizes())
    values = {name: sizes[name] for name in _VECTOR_AXES if name in sizes}
    if index in labels.loads and load.Fx and load.Fy:
        magnitude = hypot(values.pop("Fx"), values.pop("Fy"))
        values = {_INCLINED: magnitude, **values}
    components: list[_Component] = []
    for name, value in values.items():
        size = wording.quantity(abs(value), "force" if _is_force(name) else "moment")
        label_of = labels.of_component if components else labels.of_load
        components.append(_Component(name, value, label_of(index, name, size, wording.lang)))
    return components


def _is_force(name: str) -> bool:
    return name.startswith("F")


def _force_in_plane(load: NodeLoad | PointLoad) -> FloatPoint:
    return float_point((load.Fx, load.Fy))


def _draw_component(scene: Scene, load: NodeLoad | PointLoad, index: int, component: _Component) -> None:
    name, value, text = component
    if isinstance(load, NodeLoad):
        point = scene.nodes[load.node]
    else:
        (s,) = scene.structure.places_of(load)
        point = scene.point_on(load.member, s)
    with scene.canvas.group("load", str(index)):
        if name == _INCLINED:
            force = _force_in_plane(load)
            free_end = draw_force(scene, point, scene.view.direction(force), text, RED)
            draw_angle(scene.canvas, point, free_end - point, scene.wording.degrees(slope_in_degrees(*force)), RED)
        elif name == "M" and not scene.view.oblique:
            draw_couple(scene, point, value, text, RED)
        else:
            axis = scene.view.axis_direction(_VECTOR_AXES[name])
            draw_force(scene, point, axis if value > 0 else -axis, text, RED, double_headed=not _is_force(name))
