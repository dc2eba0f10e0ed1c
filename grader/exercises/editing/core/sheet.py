"""The editor's drawing, and the things in it that can be pointed at."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.figures import Figure, View, draw_structure
from grader.figures.floats.structure import FloatStructure
from grader.mechanics.loads import MemberLoad
from grader.messages import Message
from grader.structures import FrameModel
from grader.structures.fields import items_under

_SYMBOL_OFFSET = 22j  # A support is drawn about this far below its node, and a load as far above its place.


class Target(NamedTuple):
    """Its points are in the figure's units. One that has `to` is a line."""

    subject: Subject
    label: Message
    at: complex
    to: complex | None = None


class Sheet(NamedTuple):
    figure: Figure | None
    targets: Sequence[Target] = ()
    window: str = ""  # This says what part of the plane is shown. The page sends it back.


def sheet_of(draft: Draft, lang: str, window: str) -> Sheet:
    if draft.solved is None or draft.frame is None:
        return Sheet(None)
    model = draft.frame
    figure = draw_structure(model.stated, model.frame.loads, lang, model.units, labels=draft.solved.problem.labels)
    return Sheet(figure, list(_targets(model, figure.view)), window)


def _targets(model: FrameModel, view: View) -> Iterator[Target]:
    structure = FloatStructure(model.stated)
    nodes = {name: view.place(point) for name, point in structure.nodes.items()}
    for name, point in nodes.items():
        yield Target(Subject("node", name), Message("editor.node", name=name), point)
    for name, member in structure.members.items():
        yield Target(Subject("member", name), Message("editor.member", name=name), *(nodes[end] for end in member.ends))
    for name in structure.supports:
        yield Target(Subject("support", name), Message("editor.support", name=name), nodes[name] + _SYMBOL_OFFSET)
    paths = [field.path for field in model.load_fields]
    for index, field in enumerate(items_under(model.fields, "loads")):
        load = model.frame.loads[paths.index(field.path)]
        if isinstance(load, MemberLoad):
            points = [view.place(structure.point_on(load.member, s)) for s in structure.places_of(load)]
        else:
            points = [nodes[load.node]]
        label = Message("editor.load", number=index + 1)
        yield Target(Subject("load", str(index)), label, *(point - _SYMBOL_OFFSET for point in points[:2]))
