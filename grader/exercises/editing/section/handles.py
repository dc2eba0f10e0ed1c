"""The section's sheet, and the handles on it by which a size, a corner or an eccentric force is dragged."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import Sheet, Target
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.section import forces
from grader.exercises.editing.section.corners import MAX_CORNERS
from grader.exercises.editing.section.drawn_section import Corner, DrawnSection, Loop, drawn_section
from grader.exercises.editing.section.shapes import Size, value_of
from grader.exercises.rendering.illustration import figure_options
from grader.exercises.rendering.section_figure import section_figure
from grader.messages import Message

FORCE_HANDLE = Subject("force", "N")


class _Handle(NamedTuple):
    subject: Subject
    label: Message
    at: Corner


def sheet(draft: Draft, request: Request) -> Sheet:
    drawn = drawn_section(draft)
    if drawn is None:
        return Sheet(None, window=request.window)
    figure = section_figure(drawn.solved, figure_options(drawn.solved), request.lang, with_neutral_axis=True)
    handles = () if drawn.is_generated else _handles(drawn)
    return Sheet(
        figure, [Target(subject, label, figure.view.place(at)) for subject, label, at in handles], request.window
    )


def listed_loops(drawn: DrawnSection) -> list[Loop]:
    return drawn.loops if sum(len(loop.corners) for loop in drawn.loops) <= MAX_CORNERS else []


def size_name(size: Size) -> Message:
    return Message(f"section_editor.size_{size.role}")


def corner_name(loop: Loop, index: int) -> Message:
    code = "section_editor.hole_corner" if loop.hole else "section_editor.corner"
    return Message(code, number=index + 1, hole=loop.hole)


def corner_handle(loop: Loop, index: int) -> Subject:
    return Subject("corner", f"{loop.hole}.{index}")


def growth(drawn: DrawnSection, letter: str, size: Size) -> float:
    """Return how much a size grows when its handle moves by one unit."""
    end, sizes = size.ends[1], drawn.sizes
    return round(1 / (value_of(end, sizes | {letter: sizes[letter] + 1}) - value_of(end, sizes)), 6)


def _handles(drawn: DrawnSection) -> Iterator[_Handle]:
    for letter, size in drawn.shape.sizes.items() if drawn.shape else ():
        along, across = value_of(size.ends[1], drawn.sizes), value_of(size.across, drawn.sizes)
        yield _Handle(
            Subject("size", letter), size_name(size), (along, across) if size.axis == "z" else (across, along)
        )
    for loop in listed_loops(drawn):
        for index, corner in enumerate(loop.corners):
            yield _Handle(corner_handle(loop, index), corner_name(loop, index), corner)
    if not forces.are_from_structure(drawn) and forces.value_of(drawn, forces.FORCES["N"]):
        z, y = (forces.value_of(drawn, forces.FORCES[axis]) for axis in "zy")
        zc, yc = map(float, drawn.outline.centroid)
        yield _Handle(FORCE_HANDLE, Message("section_editor.force_point"), (zc + z, yc + y))
