"""Tries a draft at the ends of its ranges, to see whether every variant is still the structure that was drawn."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from random import Random

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import without_line
from grader.exercises.editing.varying.chains import Chains
from grader.exercises.editing.varying.lengths import label_of
from grader.exercises.editing.varying.sampling import Extremes, samples, variant
from grader.exercises.editing.varying.shapes import is_straight, lines_of_members
from grader.exercises.rendering.illustration import illustrate
from grader.figures.floats.structure import FloatStructure
from grader.mechanics import Polygon
from grader.messages import GraderError, Message

_EXTREMES_MEASURED = 48
_EXTREMES_BUILT = 12
_FIGURES_TRIED = 4


def fault_of(draft: Draft) -> Message | None:
    """Return what goes wrong in some variant, if anything is found to."""
    try:
        return next(_faults(draft), None)
    except GraderError as error:
        return without_line(error)


def require_sound(before: Draft, after: Draft) -> None:
    """Refuse a change that spoils some variants. A draft that was spoiled already may be changed, so as to mend it."""
    if fault := after.fault():
        raise fault
    if (found := fault_of(after)) and not fault_of(before):
        raise GraderError(Message("vary.unsound", cause=found))


def is_legible(draft: Draft) -> bool:
    """Say whether most figures have room for their labels. The others are passed over when variants are issued."""
    crowded = 0
    for sample in samples(draft, Random(0), _FIGURES_TRIED):
        solved = variant(draft, sample).solved
        crowded += solved is not None and any(figure.colliding_labels for figure in illustrate(solved, "fr", ()))
    return crowded <= 1


def _faults(draft: Draft) -> Iterator[Message]:
    extremes = list(samples(draft, Extremes(0), _EXTREMES_MEASURED))
    if not extremes:
        yield Message("vary.no_variant")
    if chains := Chains.of(draft):
        for gap in chains.gaps():
            if any(chains.written(gap).value(sample.scope) < 1e-6 * chains.length(gap) for sample in extremes):
                yield Message("vary.length_vanishes", length=label_of(chains, gap), sum=str(chains.written(gap)))
    # Requirements on results, and mechanisms that are allowed, are left to `verify`.
    is_stable = draft.frame is not None and draft.frame.frame.is_stable and not draft.get("mechanisms")
    lines = lines_of_members(chains.structure) if chains else []
    for sample in extremes[:_EXTREMES_BUILT]:
        other = variant(draft, sample)
        if other.frame is not None:
            if is_stable and not other.frame.frame.is_stable:
                yield Message("vary.mechanism")
            structure = FloatStructure(other.frame.stated)
            yield from (Message("vary.bent", nodes=list(line)) for line in lines if not is_straight(structure, line))
        if _words(other) == _words(draft) and _ways_of_edges(other) != _ways_of_edges(draft):
            yield Message("vary.section_changes")


def _words(draft: Draft) -> list[str]:
    return [value for value in draft.scope.names.values() if isinstance(value, str)]


def _ways_of_edges(draft: Draft) -> list[tuple[bool, ...]]:
    """Return which way each level or upright edge of a section runs. One turns round if a wall outgrows a size."""
    section = draft.section.section if draft.section else None
    if not isinstance(section, Polygon):
        return []
    loops = [[(float(z), float(y)) for z, y in (*loop, loop[0])] for loop in (section.outline, *section.holes)]
    edges = [(z1 - z0, y1 - y0) for loop in loops for (z0, y0), (z1, y1) in pairwise(loop)]
    return [(dz > 0, dy > 0) if dz * dy == 0 else () for dz, dy in edges]
