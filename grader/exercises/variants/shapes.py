"""Tells variants apart by the shape of their structure, and not by its numbers."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import Composed, Polygon, Ring
from grader.mechanics.arithmetic import sign
from grader.structures import FrameModel, SectionModel


def shape_of(solved: SolvedProblem) -> str:
    """Return a text that two problems share if they differ only in their numbers."""
    features: list[object] = []
    if solved.frame is not None:
        features += _structure_features(solved.frame)
    if solved.section is not None:
        features += _section_features(solved.section)
    if solved.plane_stress is not None:
        stress = solved.plane_stress.stress
        features.append((sign(stress.sx), sign(stress.sy), sign(stress.txy)))
    return repr(features)


def _structure_features(model: FrameModel) -> Iterator[object]:
    structure = model.stated
    for name, member in structure.members.items():
        axis = model.frame.axes[name]
        yield member.start, member.end, member.bar, member.hinges, sign(axis.cos), sign(axis.sin)
    for node, support in structure.supports.items():
        is_inclined = support.axis != (1, 0)
        yield node, sorted(support.hold), is_inclined, list(support.spring), list(support.move)
    for load in model.frame.loads:
        yield load.pattern()
    yield len(structure.nodes)


def _section_features(model: SectionModel) -> Iterator[object]:
    section, stress = model.section, model.stress
    if isinstance(section, Polygon):
        for loop in (section.outline, *section.holes):
            yield [(sign(z1 - z0), sign(y1 - y0)) for (z0, y0), (z1, y1) in pairwise(loop)]
    if isinstance(section, Composed):
        zc, yc = section.centroid
        for part in section.parts:
            z, y = part.centroid
            yield part.kind, part.is_hole, sign(z - zc, 1e-9), sign(y - yc, 1e-9)
    yield isinstance(section, Ring) and bool(section.inner_radius)
    yield sign(stress.N), sign(stress.My), sign(stress.Mz)
