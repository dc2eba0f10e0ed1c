"""A structure's figure in words: enough to solve the problem without seeing it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import assert_never

from grader.figures.canvas.text import plain_text
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure, FloatSupport
from grader.figures.floats.values import float_point
from grader.figures.symbols.annotations import (
    Annotation,
    Arrow,
    Couple,
    CutLine,
    DimensionLine,
    Highlight,
    Labels,
    OmittedDimension,
    Pole,
    Release,
    SectionMark,
    SlopeMark,
)
from grader.figures.symbols.loads import describe_loads
from grader.figures.symbols.measurements import DimensionRow, Measurement, X, hides_a_value
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.supports import inclination, settlement_text, spring_text
from grader.mechanics.loads import Load

_SUPPORT_CODES = {
    "x y rot": "figures.support.fixed",
    "x y": "figures.support.pin",
    "x": "figures.support.roller",
    "y": "figures.support.roller",
    "x rot": "figures.support.guided",
    "y rot": "figures.support.guided",
    "rot": "figures.support.clamp",
}


def describe_structure(
    structure: FloatStructure,
    loads: Sequence[Load],
    wording: Wording,
    *,
    labels: Labels,
    annotations: Sequence[Annotation],
    rows: Sequence[DimensionRow],
) -> str:
    """Describe a whole figure. If a dimension's label hides its value, no coordinates give that value away."""
    measurements = list(chain.from_iterable(rows))
    places = PlaceNamer(structure, wording, hides_distances=hides_a_value(measurements, wording))
    # These are worked out first, because they name the points that the layout then fixes.
    actions = describe_loads_and_annotations(places, loads, labels, annotations)
    is_horizontal = any(load.leaves_the_plane for load in loads)
    sentences = [*_layout(places, measurements, is_horizontal), *_members(structure, wording, labels)]
    for node, support in structure.supports.items():
        sentences += _support(node, support, wording, labels)
    return plain_text(" ".join([*sentences, *actions]))


def describe_loads_and_annotations(
    places: PlaceNamer, loads: Sequence[Load], labels: Labels, annotations: Sequence[Annotation]
) -> list[str]:
    sentences = describe_loads(places, loads, labels)
    for annotation in annotations:
        if sentence := _annotation(places, annotation):
            sentences.append(sentence)
    return sentences


def _layout(places: PlaceNamer, measurements: Sequence[Measurement], is_horizontal: bool) -> Iterator[str]:
    nodes, wording = places.structure.nodes, places.wording
    if places.hides_distances:
        yield wording.say("figures.nodes.named", nodes=", ".join(nodes))
    else:
        listed = ", ".join(f"{name} {wording.coordinates(point)}" for name, point in nodes.items())
        code = "figures.nodes.plan" if is_horizontal else "figures.nodes"
        yield wording.say(code, nodes=listed, unit=wording.length_unit)
    for measurement in measurements:
        if measurement.text and (places.hides_distances or measurement.is_custom):
            tolerance = 1e-5 * measurement.size
            yield wording.say(
                "figures.dimension.x" if measurement.axis == X else "figures.dimension.y",
                start=places.level_with(measurement.axis, measurement.low, tolerance),
                end=places.level_with(measurement.axis, measurement.high, tolerance),
                size=measurement.text,
            )


def _members(structure: FloatStructure, wording: Wording, labels: Labels) -> Iterator[str]:
    beams = [name for name, member in structure.members.items() if not member.bar]
    bars = [name for name, member in structure.members.items() if member.bar]
    for code, names in (("figures.beams", beams), ("figures.bars", bars)):
        if names:
            listed = ", ".join(_member(structure, name, wording, labels) for name in names)
            yield wording.say(code, members=listed, count=len(names))
    if rigid := [name for name, member in structure.members.items() if member.rigid]:
        yield wording.say("rigid.described", members=rigid, count=len(rigid))
    for name in beams:
        for node in structure.members[name].hinges:
            yield wording.say("figures.hinge", member=name, node=node)


def _member(structure: FloatStructure, name: str, wording: Wording, labels: Labels) -> str:
    """Return the member's name with its label, and with its ends unless the name spells them."""
    start, end = structure.members[name].ends
    notes = []
    if name != start + end:
        notes.append(wording.say("figures.from_to", start=start, end=end))
    if label := labels.members.get(name):
        notes.append(label)
    return f"{name} ({', '.join(notes)})" if notes else name


def _support(node: str, support: FloatSupport, wording: Wording, labels: Labels) -> Iterator[str]:
    held_in_plane = [direction for direction in ("x", "y", "rot") if direction in support.hold]
    if node in labels.jacks:
        yield wording.say("figures.support.jack", node=node, axis="y" if "y" in support.hold else "x")
    elif held_in_plane:
        yield wording.say(_SUPPORT_CODES[" ".join(held_in_plane)], node=node, axis=held_in_plane[0])
    elif support.hold:
        yield wording.say("figures.support.roller", node=node, axis=", ".join(sorted(support.hold)))
    angle = inclination(support)
    if abs(angle) > 0.01:
        code = "figures.support.turned" if angle > 0 else "figures.support.turned_clockwise"
        yield wording.say(code, node=node, angle=wording.degrees(abs(angle)))
    for direction, stiffness in support.spring.items():
        size = spring_text(wording, labels, node, direction, stiffness)
        code = "figures.spring.rot" if direction.startswith("rot") else "figures.spring"
        yield wording.say(code, node=node, axis=direction, size=size)
    for direction, move in support.move.items():
        size = settlement_text(wording, labels, node, direction, move)
        yield wording.say("figures.settlement", node=node, size=size, way=wording.sense(direction, move))


def _annotation(places: PlaceNamer, annotation: Annotation) -> str:
    wording = places.wording
    match annotation:
        case Arrow(at, direction, label):
            place = wording.say("figures.at", place=places.of_place(at))
            return wording.say("figures.force", size=label, way=wording.direction(float_point(direction)), place=place)
        case Couple(at, label, sense):
            place = wording.say("figures.at", place=places.of_place(at))
            return wording.say("figures.couple", size=label, way=wording.sense("rot", sense), place=place)
        case Release(kind, member, s, label):
            place = wording.say("figures.middle") if s is None else places.on_member(member, s)
            force = f"{kind} = {label}" if label else kind
            return wording.say("figures.release", force=force, member=member, place=place)
        case SectionMark(member, s, label):
            return wording.say("figures.section_mark", label=label, member=member, place=places.on_member(member, s))
        case Pole(at, label):
            return wording.say("figures.pole", label=label, place=places.of_place(at))
        case CutLine(members):
            return wording.say("figures.cut_line", members=members)
        case Highlight(member):
            return wording.say("figures.highlight", member=member)
        case SlopeMark(member, _, label):
            return wording.say("figures.slope", member=member, angle=label)
        case DimensionLine() | OmittedDimension():
            return ""  # It is described with the layout.
        case _:
            assert_never(annotation)
