"""What the figure of a structure gives of its lengths and loads, some of which its author may have left out."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from math import isclose
from typing import TypeAlias

from grader.exercises.rendering.illustration import structure_annotations
from grader.exercises.variants.load_labels import own_labels
from grader.exercises.variants.marked_sections import marked_sections
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures import OmittedDimension
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import FloatPoint
from grader.figures.structures.structure import measurements_of
from grader.figures.symbols.stations import is_measured_along
from grader.mechanics.loads import MemberLoad

Given: TypeAlias = Callable[[SolvedProblem], object]
"""Reads something that the page shows from a variant, scaled or not. It gives a number, or a collection of them."""


def given_lengths(
    solved: SolvedProblem, questions: Sequence[Question], is_in_words: Callable[[float], bool]
) -> Iterator[Given]:
    """Yield the lengths that the figure fixes. One that it leaves out still counts if it `is_in_words`."""
    annotations = structure_annotations(solved, questions)
    if not any(isinstance(annotation, OmittedDimension) for annotation in annotations):
        yield _whole_layout
        return
    frame, points = solved.problem.frame, _points(solved)
    noise = 1e-6 * max(float(axis.length) for axis in frame.axes.values())

    def point_at(axis: int, coordinate: float) -> int:
        return min(range(len(points)), key=lambda index: abs(points[index][axis] - coordinate))

    distances = [
        (link.axis, point_at(link.axis, link.low), point_at(link.axis, link.high))
        for link in measurements_of(frame.structure, frame.loads, annotations)
        if not link.is_omitted or is_in_words(link.size)
    ]
    # Points that are level, or one above another, are seen to be so.
    for axis in (0, 1):
        for (first, one), (second, other) in combinations(enumerate(points), 2):
            if isclose(one[axis], other[axis], abs_tol=noise) and first == point_at(axis, one[axis]):
                distances.append((axis, first, second))
    yield partial(_distances, distances)
    drawn = FloatStructure(frame.structure)
    for index, (member, s) in enumerate(_places(solved)):
        if 0 < s < drawn.lengths[member] - noise and is_measured_along(drawn, member, s):
            yield partial(_place_along, index)


def given_loads(solved: SolvedProblem) -> Iterator[Given]:
    """Yield the sizes of the loads. Of one whose value is hidden, only the direction of an inclined force is shown."""
    hidden = {index for index, label in own_labels(solved.problem).items() if label.hides_value}
    yield partial(_sizes, hidden)
    for index in hidden & solved.problem.labels.loads.keys():
        yield partial(_slope, index)


def _whole_layout(solved: SolvedProblem) -> object:
    return solved.problem.frame.structure.nodes, [s for _, s in _places(solved)]


def _places(solved: SolvedProblem) -> list[tuple[str, float]]:
    """Return where loads act, start or end on members, and the marked sections."""
    frame = solved.problem.frame
    places = [(section.member, float(section.at)) for section in marked_sections(solved)]
    for load in frame.loads:
        if isinstance(load, MemberLoad):
            places += [(load.member, float(s)) for s in load.places(frame.axes[load.member].length)]
    return places


def _points(solved: SolvedProblem) -> list[FloatPoint]:
    drawn = FloatStructure(solved.problem.frame.structure)
    return [*drawn.nodes.values(), *(drawn.point_on(member, s) for member, s in _places(solved))]


def _distances(pairs: Sequence[tuple[int, int, int]], solved: SolvedProblem) -> list[float]:
    """Return the distance between each two points on an axis. Rounding error must not pass for a movement."""
    points = _points(solved)
    ends = ((points[low][axis], points[high][axis]) for axis, low, high in pairs)
    return [0.0 if isclose(low, high, rel_tol=1e-12, abs_tol=1e-12) else high - low for low, high in ends]


def _place_along(index: int, solved: SolvedProblem) -> float:
    _, s = _places(solved)[index]
    return s


def _sizes(hidden: set[int], solved: SolvedProblem) -> object:
    return [load.sizes() for index, load in enumerate(solved.problem.frame.loads) if index not in hidden]


def _slope(index: int, solved: SolvedProblem) -> float:
    sizes = solved.problem.frame.loads[index].sizes()
    return float(sizes["Fy"] / sizes["Fx"])
