"""Draws and describes loads of every type.

This is the only module of the package that lists the types of load. For a new type, write its symbol and its sentence
in a module beside this one, and add a case to each function here.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import assert_never

from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.line_loads import describe_line_load, draw_line_loads
from grader.figures.symbols.places import PlaceNamer
from grader.figures.symbols.point_loads import describe_point_load, draw_point_loads
from grader.figures.symbols.polynomial_loads import describe_polynomial_load, draw_polynomial_loads
from grader.figures.symbols.scene import Scene
from grader.figures.symbols.strains import describe_strain, draw_strains
from grader.mechanics.loads import ImposedStrain, LineLoad, Load, NodeLoad, PointLoad, PolynomialLoad


def draw_loads(scene: Scene, loads: Sequence[Load], labels: Labels) -> None:
    """Draw the loads. Those of one type are drawn together, each keyed by its index, as its labels are."""
    line_loads: dict[int, LineLoad] = {}
    polynomial_loads: dict[int, PolynomialLoad] = {}
    point_loads: dict[int, NodeLoad | PointLoad] = {}
    strains: dict[int, ImposedStrain] = {}
    for index, load in enumerate(loads):
        match load:
            case LineLoad():
                line_loads[index] = load
            case PolynomialLoad():
                polynomial_loads[index] = load
            case NodeLoad() | PointLoad():
                point_loads[index] = load
            case ImposedStrain():
                strains[index] = load
            case _:
                assert_never(load)
    # Line loads come first, so that the arrow of a point load can be made long enough to stand out from them.
    draw_line_loads(scene, line_loads, labels)
    draw_polynomial_loads(scene, polynomial_loads, labels)
    draw_point_loads(scene, point_loads, labels)
    draw_strains(scene, strains, labels)


def describe_loads(places: PlaceNamer, loads: Sequence[Load], labels: Labels) -> list[str]:
    """Return the sentences that describe the loads, in their order."""
    sentences = []
    for index, load in enumerate(loads):
        match load:
            case LineLoad():
                sentences.append(describe_line_load(places, load, index, labels))
            case PolynomialLoad():
                sentences += describe_polynomial_load(places, load, index, labels)
            case NodeLoad() | PointLoad():
                sentences += describe_point_load(places, load, index, labels)
            case ImposedStrain():
                sentences.append(describe_strain(places, load, index, labels))
            case _:
                assert_never(load)
    return sentences
