"""Recognises a straight column, and which of Euler's cases its supports make."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from grader.figures.diagrams.buckled import HalfWave
from grader.mechanics import Axis, Num, Structure, Support
from grader.mechanics.arithmetic import difference
from grader.mechanics.buckling.columns import length_ratios
from grader.messages import Message
from grader.methods.core.problem import Problem, Unsuitable
from grader.structures.reader import name_in

RESTRAINTS = {"free": (), "pinned": ("y",), "guided": ("rot",), "fixed": ("y", "rot")}
"""What each sort of restraint holds, with x along the column and y across it."""


class Column(NamedTuple):
    """`places` has each node's distance from the foot, in order. The foot is held along the axis."""

    places: Mapping[str, Num]
    axis: Axis

    @property
    def foot(self) -> str:
        return next(iter(self.places))

    @property
    def head(self) -> str:
        return list(self.places)[-1]

    @property
    def length(self) -> Num:
        return self.places[self.head]


class Bracing(NamedTuple):
    """How a column is held in one plane: a word of `RESTRAINTS` for each node, and the case that those make."""

    restraints: Mapping[str, str]
    case: str
    braces: list[str]  # These nodes, between the ends, divide the column into equal spans.


def straight_column(problem: Problem) -> Column | None:
    """Return the structure as a column, or None unless its members follow each other in one line."""
    nodes, members, supports = problem.structure
    axis = next(iter(problem.frame.axes.values()))
    if any(difference(axis.cos * each.sin, axis.sin * each.cos) for each in problem.frame.axes.values()):
        return None
    along = {node: axis.local(*point)[0] for node, point in nodes.items()}
    order = sorted(along, key=lambda node: float(along[node]))
    if sorted(map(sorted, pairwise(order))) != sorted(sorted(member.ends) for member in members.values()):
        return None
    if "x" not in _held(supports.get(order[0]), axis):
        order.reverse()
        axis = axis._replace(cos=-axis.cos, sin=-axis.sin)
        along = {node: -place for node, place in along.items()}
    first = next(iter(members.values()))
    for member in members.values():
        is_hinged_inside = any(member.is_hinged_at(node) for node in member.ends if node in order[1:-1])
        if member.EI is None or member.GA or is_hinged_inside or (member.EI, member.EIy) != (first.EI, first.EIy):
            raise Unsuitable(Message("buckling.needs_uniform_column"))
    return Column({node: along[node] - along[order[0]] for node in order}, axis)


def _held(support: Support | None, axis: Axis) -> set[str]:
    """Return what a support holds, with x along the column and y across it."""
    if support is None:
        return set()
    held = set(support.hold & {"x", "y", "rot"})
    cos, sin = support.axis
    is_parallel = not difference(cos * axis.sin, sin * axis.cos)
    is_square = not difference(cos * axis.cos, -sin * axis.sin)
    if support.spring or not (is_parallel or is_square or len(held - {"rot"}) != 1):
        raise Unsuitable(Message("buckling.not_eulers_case"))
    return {{"x": "y", "y": "x"}.get(way, way) for way in held} if is_square else held


def in_the_plane(problem: Problem, column: Column) -> Bracing:
    """Return the bracing that the structure's supports give."""
    restraints = {}
    for node in column.places:
        held = _held(problem.structure.supports.get(node), column.axis) - {"x"}
        if any(member.is_hinged_at(node) for member in problem.structure.members.values() if node in member.ends):
            held.discard("rot")
        restraints[node] = next(word for word, ways in RESTRAINTS.items() if held == set(ways))
    return _recognised(column, restraints)


def out_of_the_plane(problem: Problem, column: Column, in_plane: Bracing) -> Bracing:
    """Return the bracing in the other plane, which is the same but for the nodes that the option names."""
    assert problem.frame_model is not None
    for field in problem.frame_model.fields["supports"].named().values():
        entries = field.named().items() if isinstance(field.value, Mapping) else ()
        held = {each.text().lower() for key, entry in entries if key.lower() == "hold" for each in entry.items()}
        if held & {"z", "rotx", "roty"} and "out_of_plane" not in problem.options:
            raise Unsuitable(Message("buckling.needs_other_plane"))
    restraints = dict(in_plane.restraints)
    for name, field in problem.options["out_of_plane"].named().items() if "out_of_plane" in problem.options else ():
        restraints[name_in(field._replace(value=name), column.places, "node")] = field.word(RESTRAINTS)
    return _recognised(column, restraints)


def _recognised(column: Column, restraints: Mapping[str, str]) -> Bracing:
    case = "_".join(sorted((restraints[column.foot], restraints[column.head])))
    braces = [node for node in list(column.places)[1:-1] if restraints[node] != "free"]
    are_even = all(
        restraints[node] == "pinned" and not difference(column.places[node] * (len(braces) + 1), column.length * rank)
        for rank, node in enumerate(braces, 1)
    )
    if case not in length_ratios(1.0) or (braces and not (case == "pinned_pinned" and are_even)):
        raise Unsuitable(Message("buckling.not_eulers_case"))
    return Bracing(restraints, case, braces)


def held_as(structure: Structure, column: Column, bracing: Bracing) -> Structure:
    """Return the column on the supports of another plane, laid in this one so that it can be solved and drawn."""
    supports = {}
    for node, word in bracing.restraints.items():
        if held := {*RESTRAINTS[word], *(("x",) if node == column.foot else ())}:
            supports[node] = Support(frozenset(held), (column.axis.cos, column.axis.sin))
    members = {name: member._replace(bar=False, hinges=()) for name, member in structure.members.items()}
    return Structure(structure.nodes, members, supports)


def half_wave(structure: Structure, column: Column, bracing: Bracing, label: str) -> HalfWave:
    """Return where the effective length lies: from a point of inflection, toward an end that cannot turn."""
    rank = ("pinned", "free", "fixed", "guided")
    first, last = sorted((column.foot, column.head), key=lambda node: rank.index(bracing.restraints[node]))
    start = {"fixed_fixed": 1 / 4, "fixed_guided": 1 / 2}.get(bracing.case, 0.0)
    end = start + float(length_ratios(1.0)[bracing.case]) / (len(bracing.braces) + 1)
    origin, far_end = (complex(*map(float, structure.nodes[node])) for node in (first, last))
    one, other = (origin + share * (far_end - origin) for share in (start, end))
    return HalfWave((one.real, one.imag), (other.real, other.imag), label, last if end > 1 else None)
