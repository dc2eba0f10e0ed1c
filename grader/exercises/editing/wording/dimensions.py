"""Leaves a dimension out of the figure, or brings it back. A dimension's subject is its index among the links."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import dist, isclose
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import Sheet, Target
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.wording.texts import index_among, without_entry
from grader.exercises.rendering.illustration import read_omission, structure_annotations
from grader.figures import Annotation, DimensionLine, OmittedDimension
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.structure import measurements_of
from grader.figures.symbols.measurements import Measurement
from grader.messages import GraderError, Message
from grader.structures import Field

OMISSIONS = ("figure", "omit_dimensions")


class DimensionState(NamedTuple):
    number: int  # This is its index among the links.
    name: Message
    is_omitted: bool


def _annotations(draft: Draft) -> list[Annotation]:
    return structure_annotations(draft.solved, ()) if draft.solved and draft.frame else []


def annotations_on_sheet(draft: Draft, lang: str) -> list[Annotation]:
    """Return the author's annotations. A dimension that is left out keeps its line, so that it can be pointed at."""
    stand_in = Message("wording.stand_in").text(lang)
    return [
        each._replace(stand_in=stand_in) if isinstance(each, OmittedDimension) else each for each in _annotations(draft)
    ]


def _links(draft: Draft, only: OmittedDimension | None = None) -> list[Measurement]:
    """Return the links of both chains. With `only`, no other omission is applied."""
    if draft.frame is None:
        return []
    unwanted = DimensionLine if only is None else (DimensionLine, OmittedDimension)
    annotations = [each for each in _annotations(draft) if not isinstance(each, unwanted)]
    return measurements_of(draft.frame.stated, draft.frame.frame.loads, [*annotations, *filter(None, [only])])


def dimension_targets(draft: Draft, sheet: Sheet, lang: str) -> Iterator[Target]:
    links = _links(draft)
    for index, link in enumerate(links):
        for drawn, (start, end) in sheet.dimensions:
            if drawn.axis == link.axis and isclose(drawn.low, link.low) and isclose(drawn.high, link.high):
                yield Target(Subject("dimension", str(index)), _name(draft, link, lang), start, end)
                break


def dimension_state(draft: Draft, subject: Subject, lang: str) -> DimensionState:
    link = _links(draft)[int(subject.name)]
    return DimensionState(int(subject.name), _name(draft, link, lang), link.is_omitted)


def _name(draft: Draft, link: Measurement, lang: str) -> Message:
    start, end = _nodes_around(draft, link)
    size = Wording(lang, draft.scope.units).quantity(link.size, "length")
    return Message(
        "wording.dimension_omitted" if link.is_omitted else "wording.dimension", size=size, start=start, end=end
    )


def omit_dimension(draft: Draft, request: Request) -> Change:
    links = _links(draft)
    index = index_among(len(links), request)
    if not links[index].is_omitted:
        draft = draft.with_item(OMISSIONS, _entry_for(draft, links, index))
        _annotations(draft)  # This refuses too many.
    return Change(draft, Subject("dimension", str(index)), Message("wording.dimension_is_out"))


def restore_dimension(draft: Draft, request: Request) -> Change:
    """Remove the entries that leave this link out. Any other link of theirs gets an entry of its own."""
    links = _links(draft)
    index = index_among(len(links), request)
    assert draft.frame is not None, "only a structure has links"
    changed = draft
    for place, entry in reversed(list(enumerate(draft.items(*OMISSIONS)))):
        if is_generated(entry):
            continue
        omitted = _links(draft, only=read_omission(Field(entry), draft.frame.stated))
        if omitted[index].is_omitted:
            for other in (other for other, link in enumerate(omitted) if link.is_omitted and other != index):
                changed = changed.with_item(OMISSIONS, _entry_for(draft, links, other))
            changed = without_entry(changed, (*OMISSIONS, place))
    if _links(changed)[index].is_omitted:
        raise GraderError(Message("wording.omitted_by_rule"))
    return Change(changed, Subject("dimension", str(index)), Message("wording.dimension_is_back"))


def is_generated(entry: Any) -> bool:
    """Say whether an entry differs between variants, by a `when`, a `for` or a `$`."""
    return "$" in str(entry) or (isinstance(entry, dict) and not entry.keys().isdisjoint(("when", "for")))


def _nodes_around(draft: Draft, link: Measurement) -> tuple[str, str]:
    """Return the nearest nodes that have the link between them on its axis."""
    assert draft.frame is not None, "only a structure has links"
    nodes, axis, noise = FloatStructure(draft.frame.stated).nodes, link.axis, link.size / 1000
    before = [name for name, point in nodes.items() if point[axis] < link.low + noise]
    after = [name for name, point in nodes.items() if point[axis] > link.high - noise]

    def distances(pair: tuple[str, str]) -> tuple[float, float]:
        start, end = (nodes[name] for name in pair)
        return round(end[axis] - start[axis], 9), dist(start, end)

    return min(product(before, after), key=distances)


def _entry_for(draft: Draft, links: Sequence[Measurement], index: int) -> Any:
    """Return the shortest entry that leaves out this link alone, whatever sizes its structure takes."""
    assert draft.frame is not None, "only a structure has links"
    link, nodes = links[index], FloatStructure(draft.frame.stated).nodes
    start, end = _nodes_around(draft, link)
    axis, across = link.axis, 1 - link.axis
    inside = [
        each for each in links if each.axis == axis and nodes[start][axis] < each.low + each.size / 2 < nodes[end][axis]
    ]
    if len(inside) == 1 and isclose(nodes[start][across], nodes[end][across]):
        return [start, end]
    part = {"part": inside.index(link) + 1} if len(inside) > 1 else {}
    return {"between": [start, end], "along": "xy"[axis], **part}
